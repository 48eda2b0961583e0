//! An R-tree of points, packed bottom-up by the sort-tile-recursive rule of Leutenegger, Lopez and
//! Edgington. The packing decides only its speed.

use alloc::vec::Vec;
use core::ops::Range;

use geo_kernel::sort::ordered_bits;
use geo_kernel::space::{Scalar, compare_points};

const FAN: usize = 12;

/// A set of points, which may depend on their indices.
pub(super) trait Region<S> {
    fn holds(&self, point: &[S], index: usize) -> bool;

    /// Whether it holds all the points of a node or none, if that is plain from their box.
    fn holds_all(&self, low: &[S], high: &[S], node: &Node) -> Option<bool>;
}

#[derive(Clone)]
pub(super) struct Node {
    /// Positions on the level below.
    children: Range<usize>,
    pub(super) size: usize,
    pub(super) least_index: usize,
}

pub(super) struct Packed<S> {
    dimension: usize,
    scalars: Vec<S>,
    indices: Vec<usize>,
    /// From the bottom up, the nodes and their low and high corners.
    levels: Vec<(Vec<Node>, Vec<S>)>,
}

impl<S: Scalar> Packed<S> {
    pub(super) fn new(scalars: &[S], dimension: usize) -> Self {
        let dimension = dimension.max(1);
        let indices = tiles(scalars, dimension, dimension);
        let scalars = permuted(scalars, dimension, &indices);
        let mut levels = Vec::new();
        let point = |at: usize| (1, indices[at]);
        let mut level = group(&scalars, dimension, dimension, &point);
        while level.0.len() > FAN {
            let order = tiles(&level.1, 2 * dimension, dimension);
            let (nodes, corners) =
                (permuted(&level.0, 1, &order), permuted(&level.1, 2 * dimension, &order));
            level = group(&corners, 2 * dimension, dimension, &|at| {
                (nodes[at].size, nodes[at].least_index)
            });
            levels.push((nodes, corners));
        }
        levels.push(level);
        Self { dimension, scalars, indices, levels }
    }

    /// The indices, in an order that keeps close points together.
    pub(super) fn indices(&self) -> &[usize] {
        &self.indices
    }

    pub(super) fn count(&self, region: &impl Region<S>) -> usize {
        self.search(region, &mut |_| {})
    }

    /// Counts the points in a region, and visits those that it does not take with a whole node.
    pub(super) fn search(&self, region: &impl Region<S>, visit: &mut impl FnMut(usize)) -> usize {
        let top = self.levels.last().map_or(0, |level| level.0.len());
        self.descend(&self.levels, 0..top, region, visit)
    }

    fn descend(
        &self,
        levels: &[(Vec<Node>, Vec<S>)],
        positions: Range<usize>,
        region: &impl Region<S>,
        visit: &mut impl FnMut(usize),
    ) -> usize {
        let dimension = self.dimension;
        let [below @ .., (nodes, corners)] = levels else {
            let holds = |&at: &usize| {
                region.holds(&self.scalars[at * dimension..][..dimension], self.indices[at])
            };
            return positions.filter(holds).map(|at| visit(self.indices[at])).count();
        };
        let count = |at: usize| {
            let (low, high) = corners[2 * at * dimension..][..2 * dimension].split_at(dimension);
            match region.holds_all(low, high, &nodes[at]) {
                Some(true) => nodes[at].size,
                Some(false) => 0,
                None => self.descend(below, nodes[at].children.clone(), region, visit),
            }
        };
        positions.map(count).sum()
    }
}

fn permuted<T: Clone>(rows: &[T], width: usize, order: &[usize]) -> Vec<T> {
    let mut permuted = Vec::with_capacity(rows.len());
    permuted.extend(order.iter().flat_map(|&row| &rows[row * width..][..width]).cloned());
    permuted
}

/// The nodes over consecutive rows, which are points or boxes, and the corners of those nodes.
fn group<S: Scalar>(
    rows: &[S],
    width: usize,
    dimension: usize,
    size_and_least: &dyn Fn(usize) -> (usize, usize),
) -> (Vec<Node>, Vec<S>) {
    let (mut nodes, mut corners) = (Vec::new(), Vec::new());
    for (number, chunk) in rows.chunks(FAN * width).enumerate() {
        let children = number * FAN..number * FAN + chunk.len() / width;
        let merge = |a: (usize, usize), b: (usize, usize)| (a.0 + b.0, a.1.min(b.1));
        let (size, least_index) = children.clone().map(size_and_least).fold((0, usize::MAX), merge);
        nodes.push(Node { children, size, least_index });
        let column = |axis: usize| chunk[axis..].iter().step_by(dimension);
        corners.extend(
            (0..dimension).filter_map(|axis| column(axis).min_by(|a, b| a.compare(b))).cloned(),
        );
        corners.extend(
            (0..dimension).filter_map(|axis| column(axis).max_by(|a, b| a.compare(b))).cloned(),
        );
    }
    (nodes, corners)
}

/// An order of some rows in which each run of [`FAN`] is a tile, by their first `dimension` scalars.
pub(super) fn tiles<S: Scalar>(rows: &[S], width: usize, dimension: usize) -> Vec<usize> {
    let mut order: Vec<_> = (0..rows.len() / width).map(|row| (0, row)).collect();
    let mut slab = order.len().max(1);
    for axis in 0..dimension {
        order
            .iter_mut()
            .for_each(|(key, row)| *key = ordered_bits(rows[*row * width + axis].nearest()));
        let rest = |row: usize| &rows[row * width..][axis..dimension];
        for slab in order.chunks_mut(slab) {
            slab.sort_unstable_by_key(|entry| entry.0);
            for run in slab.chunk_by_mut(|a, b| a.0 == b.0) {
                run.sort_unstable_by(|a, b| {
                    compare_points(rest(a.1), rest(b.1)).then(a.1.cmp(&b.1))
                });
            }
        }
        let tiles = slab.div_ceil(FAN);
        let cuts = libm::ceil(libm::pow(tiles as f64, 1.0 / (dimension - axis) as f64));
        slab = FAN * tiles.div_ceil(cuts as usize);
    }
    order.into_iter().map(|(_, row)| row).collect()
}
