//! Trees of boxes that are searched with many probes at once. They hold nearest doubles, and rounding
//! is monotone, so what they find apart is apart under every kernel.

use alloc::vec::Vec;
use core::ops::Range;

use geo_kernel::{Filtered, Kernel, Orientation, Point};
use geo_support::box_tree::{Bounds, sort_by_place};

/// A box or a segment that a search is about.
#[derive(Clone, Copy, Debug)]
pub(super) struct Probe {
    bounds: Bounds<2>,
    segment: Option<[[f64; 2]; 2]>,
    /// What the caller knows it by.
    pub(super) name: usize,
}

impl Probe {
    pub(super) fn of_box(bounds: Bounds<2>) -> Self {
        Self { bounds, segment: None, name: 0 }
    }

    pub(super) fn of_segment([from, to]: [[f64; 2]; 2], name: usize) -> Self {
        Self { bounds: Bounds::at(from).union(Bounds::at(to)), segment: Some([from, to]), name }
    }

    #[inline]
    fn may_meet(&self, other: Bounds<2>) -> bool {
        let breadth = |Bounds { low, high }: Bounds<2>| (high[0] - low[0]).min(high[1] - low[1]);
        let length = |Bounds { low, high }: Bounds<2>| (high[0] - low[0]).max(high[1] - low[1]);
        // Only a long diagonal is worth a second look.
        self.bounds.meets(other) && !(breadth(self.bounds) > length(other) && self.passes_by(other))
    }

    /// Whether a box lies on one side of the segment's line, by more than either was rounded.
    #[inline(never)]
    fn passes_by(&self, other: Bounds<2>) -> bool {
        let Some([from, to]) = self.segment else { return false };
        let Bounds { low, high } = self.bounds.union(other);
        let largest =
            low.iter().chain(&high).fold(f64::MIN_POSITIVE, |most, at| at.abs().max(most));
        let margin = 4.0 * f64::EPSILON * largest;
        let ([left, bottom], [right, top]) =
            (other.low.map(|at| at - margin), other.high.map(|at| at + margin));
        let rises = (from[0] < to[0]) == (from[1] < to[1]);
        let [c, d] =
            if rises { [[left, top], [right, bottom]] } else { [[left, bottom], [right, top]] };
        let [Some(a), Some(b), Some(c), Some(d)] = [from, to, c, d].map(Point::new) else {
            return false;
        };
        let side = Filtered::orientation(&a, &b, &c);
        side != Orientation::Collinear && side == Filtered::orientation(&a, &b, &d)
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
#[derive(Debug, Default)]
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
