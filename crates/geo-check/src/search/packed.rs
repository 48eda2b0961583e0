//! An R-tree of points, packed bottom-up by the sort-tile-recursive rule of Leutenegger, Lopez and
//! Edgington. The packing decides only its speed.

use alloc::vec;
use alloc::vec::Vec;
use core::hint::select_unpredictable;
use core::ops::Range;

use geo_kernel::batch;
use geo_kernel::space::{Scalar, compare_points};
use geo_support::{parallel, sort};

const FAN: usize = 12;

/// The fewest rows that repay a thread.
const SHARE: usize = 1 << 13;

/// A set of points, which may depend on their indices.
pub(super) trait Region<S> {
    /// For each axis, the closed range in which the nearest doubles of its points lie.
    fn bounds(&self) -> &[[f64; 2]];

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
    indices: Vec<u32>,
    /// From the bottom up, the nodes and their low and high corners.
    levels: Vec<(Vec<Node>, Vec<S>)>,
}

impl<S: Scalar> Packed<S> {
    /// The points must number at most `u32::MAX`.
    pub(super) fn new(scalars: &[S], dimension: usize) -> Self {
        let dimension = dimension.max(1);
        let indices = tiles(scalars, dimension, dimension);
        let scalars = gathered(scalars, dimension, &indices);
        let mut levels = Vec::new();
        let point = |at: usize| (1, indices[at] as usize);
        let mut level = group(&scalars, dimension, dimension, &point);
        while level.0.len() > FAN {
            let order = tiles(&level.1, 2 * dimension, dimension);
            let nodes = Vec::from_iter(order.iter().map(|&at| level.0[at as usize].clone()));
            let corners = gathered(&level.1, 2 * dimension, &order);
            level = group(&corners, 2 * dimension, dimension, &|at| {
                (nodes[at].size, nodes[at].least_index)
            });
            levels.push((nodes, corners));
        }
        levels.push(level);
        Self { dimension, scalars, indices, levels }
    }

    /// The indices, in an order that keeps close points together.
    pub(super) fn indices(&self) -> &[u32] {
        &self.indices
    }

    pub(super) fn count(&self, region: &impl Region<S>) -> usize {
        self.search(region, &mut |_| {})
    }

    /// Counts the points in a region, and visits those that it does not take with a whole node.
    pub(super) fn search(&self, region: &impl Region<S>, visit: &mut impl FnMut(usize)) -> usize {
        let top = self.levels.last().map_or(0, |level| level.0.len());
        match self.dimension {
            2 => self.descend::<2>(&self.levels, 0..top, region, visit),
            _ => self.descend::<0>(&self.levels, 0..top, region, visit),
        }
    }

    /// `D` is the dimension, or zero if that is not a constant.
    fn descend<const D: usize>(
        &self,
        levels: &[(Vec<Node>, Vec<S>)],
        positions: Range<usize>,
        region: &impl Region<S>,
        visit: &mut impl FnMut(usize),
    ) -> usize {
        let dimension = if D == 0 { self.dimension } else { D };
        let Some(bounds) = region.bounds().get(..dimension) else { return 0 };
        let mut count = 0;
        let [below @ .., (nodes, corners)] = levels else {
            for at in meeting(bounds, &self.scalars, dimension, positions) {
                let index = self.indices[at] as usize;
                if region.holds(&self.scalars[at * dimension..][..dimension], index) {
                    visit(index);
                    count += 1;
                }
            }
            return count;
        };
        for at in meeting(bounds, corners, 2 * dimension, positions) {
            let (low, high) = corners[2 * at * dimension..][..2 * dimension].split_at(dimension);
            count += match region.holds_all(low, high, &nodes[at]) {
                Some(true) => nodes[at].size,
                Some(false) => 0,
                None => self.descend::<D>(below, nodes[at].children.clone(), region, visit),
            };
        }
        count
    }
}

/// Those of a few rows, which are points or boxes, that meet some bounds. It finds them without a branch.
#[inline(always)]
fn meeting<S: Scalar>(
    bounds: &[[f64; 2]],
    rows: &[S],
    width: usize,
    Range { start, end }: Range<usize>,
) -> impl Iterator<Item = usize> {
    let mut set = 0;
    for row in rows[start * width..end * width].chunks_exact(width).rev() {
        let mut meets = true;
        for (axis, &[from, to]) in bounds.iter().enumerate() {
            let (low, high) = (&row[axis], &row[width - bounds.len() + axis]);
            meets &= (from <= high.nearest()) & (low.nearest() <= to);
        }
        set = set << 1 | u64::from(meets);
    }
    batch::rows(set).map(move |row| start + row)
}

fn gathered<S: Scalar>(rows: &[S], width: usize, order: &[u32]) -> Vec<S> {
    let mut gathered = S::from_double(0.0).map_or(Vec::new(), |zero| vec![zero; rows.len()]);
    parallel::rows_mut(&mut gathered, width, SHARE, |first, share| {
        for (place, &row) in share.chunks_exact_mut(width).zip(&order[first..]) {
            let scalars = &rows[row as usize * width..];
            place.iter_mut().zip(scalars).for_each(|(place, scalar)| place.clone_from(scalar));
        }
    });
    gathered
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
        let start = corners.len();
        corners.extend(chunk[..dimension].iter().chain(&chunk[..dimension]).cloned());
        let (low, high) = corners[start..].split_at_mut(dimension);
        for (axis, (low, high)) in low.iter_mut().zip(high).enumerate() {
            for scalar in chunk[axis..].iter().step_by(dimension) {
                *low = select_unpredictable(scalar.compare(low).is_lt(), scalar, low).clone();
                *high = select_unpredictable(scalar.compare(high).is_gt(), scalar, high).clone();
            }
        }
    }
    (nodes, corners)
}

/// An order of some rows in which each run of [`FAN`] is a tile, by their first `dimension` scalars.
pub(super) fn tiles<S: Scalar>(rows: &[S], width: usize, dimension: usize) -> Vec<u32> {
    let rest = |row: u32, axis: usize| &rows[row as usize * width..][axis..dimension];
    let key = |row: u32, axis: usize| rows[row as usize * width + axis].nearest();
    let compare = |a, b, axis| compare_points(rest(a, axis), rest(b, axis)).then(a.cmp(&b));
    let all = 0..(rows.len() / width) as u32;
    let mut order = sort::by_estimate(all, |row| key(row, 0), |a, b| compare(a, b, 0));
    let mut size = order.len().max(1);
    for axis in 1..dimension {
        let tiles = size.div_ceil(FAN);
        let cuts = libm::ceil(libm::pow(tiles as f64, 1.0 / (dimension + 1 - axis) as f64));
        size = FAN * tiles.div_ceil(cuts as usize);
        parallel::rows_mut(&mut order, size, SHARE.div_ceil(size), |_, slabs| {
            for slab in slabs.chunks_mut(size) {
                let keys = Vec::from_iter(slab.iter().map(|&row| key(row, axis)));
                let row = |at: u32| slab[at as usize];
                let (all, key) = (0..slab.len() as u32, |at: u32| keys[at as usize]);
                let mut sorted = sort::by_estimate(all, key, |a, b| compare(row(a), row(b), axis));
                sorted.iter_mut().for_each(|at| *at = row(*at));
                slab.copy_from_slice(&sorted);
            }
        });
    }
    order
}
