//! A kd-tree, cut at the medians of a sample, that deals the points into blocks.
//!
//! It compares nearest doubles only. Rounding is monotone, so each cut separates the exact points
//! too, and equal points share a block.

use alloc::vec;
use alloc::vec::Vec;

use geo_kernel::Kernel;
use geo_support::parallel;
use ordered_float::OrderedFloat;
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg32;

use super::curve::extent;
use super::input::Input;
use crate::merge::Axis;

const SAMPLES_PER_BLOCK: usize = 128;

/// A complete binary tree, in which node `n` has the children `2n` and `2n + 1`.
pub(super) struct Partition {
    cuts: Vec<Cut>,
    /// Where each leaf's points start in `rows`, and where the last one's end.
    starts: Vec<u32>,
    rows: Vec<u32>,
}

/// A point goes to the second child if its coordinate is at least `at`. NaN sends all to the first.
#[derive(Clone, Copy)]
struct Cut {
    axis: Axis,
    at: f64,
}

pub(super) enum Node<'a> {
    /// The increasing indices of some points. Unless it is the only block, at least two differ.
    Block(&'a [u32]),
    /// Two children, the first with `count` points.
    Cut { axis: Axis, count: usize, children: [usize; 2] },
}

impl Partition {
    pub(super) const ROOT: usize = 1;

    pub(super) fn new<K: Kernel>(points: &dyn Input<K>, block_size: usize) -> Self {
        let leaves = points.len().div_ceil(block_size).next_power_of_two().min(1 << 16);
        let mut cuts = vec![Cut { axis: Axis::X, at: f64::NAN }; leaves];
        if leaves == 1 {
            let count = points.len() as u32;
            return Self { cuts, starts: vec![0, count], rows: (0..count).collect() };
        }
        let mut random = Pcg32::seed_from_u64(0);
        let mut sample = vec![[0.0; 2]; leaves * SAMPLES_PER_BLOCK];
        for point in sample.chunks_mut(1) {
            points.nearest(random.random_range(0..points.len() as u32) as usize, point);
        }
        sample.retain(|point| point.iter().all(|value| value.is_finite()));
        sample.as_flattened_mut().iter_mut().for_each(|value| *value += 0.0);
        sample.sort_unstable_by_key(|point| point.map(OrderedFloat));
        sample.dedup();
        choose_cuts(&mut cuts, Self::ROOT, &mut sample);

        let mut leaf_of = vec![0; points.len()];
        parallel::rows_mut(&mut leaf_of, 1, block_size, |first, leaves| {
            descend(&cuts, points, first, leaves);
        });
        let mut starts = vec![0; leaves + 1];
        leaf_of.iter().for_each(|&leaf| starts[usize::from(leaf)] += 1);
        (1..=leaves).for_each(|leaf| starts[leaf] += starts[leaf - 1]);
        let mut rows = vec![0; points.len()];
        for (row, &leaf) in leaf_of.iter().enumerate().rev() {
            let slot = &mut starts[usize::from(leaf)];
            *slot -= 1;
            rows[*slot as usize] = row as u32;
        }
        Self { cuts, starts, rows }
    }

    pub(super) fn node(&self, node: usize) -> Node<'_> {
        match self.cuts.get(node) {
            Some(&Cut { axis, at }) if !at.is_nan() => {
                let children = [2 * node, 2 * node + 1];
                Node::Cut { axis, count: self.rows_below(children[0]).len(), children }
            }
            _ => Node::Block(self.rows_below(node)),
        }
    }

    fn rows_below(&self, node: usize) -> &[u32] {
        let leaves = self.cuts.len();
        let height = leaves.ilog2() - node.ilog2();
        let [start, end] = [node, node + 1].map(|node| self.starts[(node << height) - leaves]);
        &self.rows[start as usize..end as usize]
    }
}

/// Halves a sample of distinct points across its longer side, leaving at least two in each half.
fn choose_cuts(cuts: &mut [Cut], node: usize, sample: &mut [[f64; 2]]) {
    if node >= cuts.len() || sample.len() < 4 {
        return;
    }
    let [low, high] = extent(sample.iter().copied());
    let wide = high[0] - low[0] >= high[1] - low[1];
    for axis in if wide { [Axis::X, Axis::Y] } else { [Axis::Y, Axis::X] } {
        if let Some((count, at)) = halve(sample, axis) {
            cuts[node] = Cut { axis, at };
            choose_cuts(cuts, 2 * node, &mut sample[..count]);
            choose_cuts(cuts, 2 * node + 1, &mut sample[count..]);
            return;
        }
    }
}

/// Moves the points below some value to the front, as near to half of them as ties allow and at least
/// two from either end. It returns their number and the value.
fn halve(sample: &mut [[f64; 2]], axis: Axis) -> Option<(usize, f64)> {
    let along = |point: &[f64; 2]| point[axis as usize];
    let key = |point: &[f64; 2]| OrderedFloat(along(point));
    let half = sample.len() / 2;
    let (below, median, _) = sample.select_nth_unstable_by_key(half, key);
    if below.iter().all(|point| along(point) < along(median)) {
        return Some((half, along(median)));
    }
    sample.sort_unstable_by_key(key);
    let gaps = (2..sample.len() - 1).filter(|&at| along(&sample[at - 1]) < along(&sample[at]));
    gaps.min_by_key(|count| count.abs_diff(half)).map(|count| (count, along(&sample[count])))
}

/// Finds the leaves of the rows from `first` on. They descend side by side, so that loads overlap.
fn descend<K: Kernel>(cuts: &[Cut], points: &dyn Input<K>, first: usize, leaves: &mut [u16]) {
    const LANES: usize = 8;
    for (row, leaves) in (first..).step_by(LANES).zip(leaves.chunks_mut(LANES)) {
        let mut nearest = [[0.0; 2]; LANES];
        points.nearest(row, &mut nearest);
        let mut nodes = [Partition::ROOT; LANES];
        for _ in 0..cuts.len().ilog2() {
            for (node, point) in nodes.iter_mut().zip(&nearest) {
                let cut = cuts[*node];
                *node = 2 * *node + usize::from(point[cut.axis as usize] >= cut.at);
            }
        }
        leaves.iter_mut().zip(nodes).for_each(|(leaf, node)| *leaf = (node - cuts.len()) as u16);
    }
}
