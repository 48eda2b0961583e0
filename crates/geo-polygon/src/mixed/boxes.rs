//! Trees of boxes that are searched with many probes at once. They hold nearest doubles, and rounding
//! is monotone, so what they find apart is apart under every kernel.

use alloc::vec::Vec;
use core::ops::Range;

use geo_kernel::Kernel;
use geo_support::box_tree::{Bounds, sort_by_place};

/// A convex set around some points, which a search is about: what their box has of a slab along its
/// diagonal.
#[derive(Clone, Copy, Debug)]
pub(super) struct Probe {
    bounds: Bounds<2>,
    slope: f64,
    /// The slab is where y less the slope times x lies between these.
    offsets: [f64; 2],
    /// What the caller knows it by.
    pub(super) name: usize,
}

impl Probe {
    pub(super) fn of_box(bounds: Bounds<2>) -> Self {
        Self { bounds, slope: 0.0, offsets: [bounds.low[1], bounds.high[1]], name: 0 }
    }

    /// The probe around some points, of which there is at least one.
    ///
    /// With u = 2⁻⁵³, an offset is off by at most 3u times its `size`, |y| + |slope x|, counting the
    /// rounding of its point. That holds for the corners that are tested too, which lie in the box. So
    /// a margin of 32u covers both, and the other term underflow. If it overflows, the box is the probe.
    #[inline]
    pub(super) fn around(points: impl Iterator<Item = [f64; 2]> + Clone, name: usize) -> Self {
        let bounds =
            points.clone().map(Bounds::at).reduce(Bounds::union).expect("a probe has a point");
        let Bounds { low, high } = bounds;
        let rise = (high[1] - low[1]) / (high[0] - low[0]);
        let [x, y] = [0, 1].map(|axis| low[axis].abs().max(high[axis].abs()));
        let size = y + rise * x;
        let margin = (16.0 * size) * f64::EPSILON + (1.0 + rise) * f64::MIN_POSITIVE;
        if !margin.is_finite() {
            return Self { name, ..Self::of_box(bounds) };
        }
        let [rising, falling] = [rise, -rise].map(|slope| {
            let offsets = points.clone().map(|[x, y]| Bounds::at([y - slope * x]));
            let Bounds { low: [least], high: [most] } =
                offsets.reduce(Bounds::union).expect("as above");
            Self { bounds, slope, offsets: [least - margin, most + margin], name }
        });
        let width = |probe: &Self| probe.offsets[1] - probe.offsets[0];
        if width(&rising) < width(&falling) { rising } else { falling }
    }

    #[inline]
    fn may_meet(&self, other: Bounds<2>) -> bool {
        self.bounds.meets(other) && {
            // Only what lies in its own box counts.
            let ([left, bottom], [right, top]) = (other.low, other.high);
            let Bounds { low, high } = self.bounds;
            let [left, right] = [left.max(low[0]), right.min(high[0])].map(|x| self.slope * x);
            let is_below = top.min(high[1]) - left.min(right) < self.offsets[0];
            let is_above = bottom.max(low[1]) - left.max(right) > self.offsets[1];
            !(is_below | is_above)
        }
    }
}

/// The box of some points, of which there is at least one.
pub(super) fn bounds_of<K: Kernel>(points: &[K::Point]) -> Bounds<2> {
    let boxes = points.iter().map(|point| Bounds::at(K::nearest(point)));
    boxes.reduce(Bounds::union).expect("a part has a vertex")
}

/// Hears of each leaf that some probes come near, with those; and of each largest run of leaves that
/// none comes near, by its first. It hears of them in order.
pub(super) type Visit<'a> = &'a mut dyn FnMut(usize, &[Probe]);

/// Binary trees over runs of leaves. Each node is followed by its first subtree, and then its second.
#[derive(Debug)]
pub(super) struct Forest(Vec<Bounds<2>>);

/// A tree of a forest, or a subtree.
#[derive(Clone, Debug)]
pub(super) struct Tree {
    root: usize,
    leaves: Range<usize>,
}

impl Tree {
    fn halves(&self) -> [Self; 2] {
        // It parts them where `sort_by_place` does.
        let half = self.leaves.len().next_power_of_two() / 2;
        let Range { start, end } = self.leaves;
        [
            Self { root: self.root + 1, leaves: start..start + half },
            Self { root: self.root + 2 * half, leaves: start + half..end },
        ]
    }
}

impl Forest {
    /// Room for trees with this many leaves in all.
    pub(super) fn with_capacity(leaves: usize) -> Self {
        Self(Vec::with_capacity(2 * leaves))
    }

    /// Adds a tree over this many leaves, which lie in a good order.
    pub(super) fn grow(&mut self, leaves: usize, leaf: &dyn Fn(usize) -> Bounds<2>) -> Tree {
        let tree = Tree { root: self.0.len(), leaves: 0..leaves };
        if leaves > 0 {
            self.0.resize(tree.root + 2 * leaves - 1, Bounds::at([0.0; 2]));
            self.fill(&tree, leaf);
        }
        tree
    }

    /// Adds a tree over boxes in any order, and tells which box each leaf has.
    pub(super) fn grow_by_place(&mut self, boxes: &[Bounds<2>]) -> (Tree, Vec<usize>) {
        let mut order = Vec::from_iter(0..boxes.len());
        let middle =
            |at: usize| [0, 1].map(|axis| boxes[at].low[axis].midpoint(boxes[at].high[axis]));
        sort_by_place(&mut order, &middle);
        (self.grow(order.len(), &|leaf| boxes[order[leaf]]), order)
    }

    fn fill(&mut self, tree: &Tree, leaf: &dyn Fn(usize) -> Bounds<2>) -> Bounds<2> {
        self.0[tree.root] = if tree.leaves.len() == 1 {
            leaf(tree.leaves.start)
        } else {
            let [first, second] = tree.halves();
            self.fill(&first, leaf).union(self.fill(&second, leaf))
        };
        self.0[tree.root]
    }

    /// The box around a tree that has a leaf.
    pub(super) fn bounds(&self, tree: &Tree) -> Bounds<2> {
        self.0[tree.root]
    }

    pub(super) fn search(&self, tree: &Tree, probes: &[Probe], visit: Visit) {
        if !tree.leaves.is_empty() {
            let mut stack = Vec::with_capacity(4 * probes.len() + 16);
            stack.extend_from_slice(probes);
            self.descend(tree, &mut stack, 0, visit);
        }
    }

    /// The probes that come near the parent are those of the stack from `first` on.
    fn descend(&self, tree: &Tree, stack: &mut Vec<Probe>, first: usize, visit: Visit) {
        let (bounds, end) = (self.bounds(tree), stack.len());
        for at in first..end {
            if stack[at].may_meet(bounds) {
                stack.push(stack[at]);
            }
        }
        if stack.len() == end || tree.leaves.len() == 1 {
            visit(tree.leaves.start, &stack[end..]);
        } else {
            tree.halves().iter().for_each(|half| self.descend(half, stack, end, visit));
        }
        stack.truncate(end);
    }
}
