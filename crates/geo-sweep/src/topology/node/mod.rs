//! The points where segments of chains meet, other than from one to the next.
//!
//! Chains are coherent: the segments that follow each other lie close together, and most meet nothing
//! else. So nothing is sorted along an axis. A [`tree`] of boxes is [`join`]ed with itself, and exact
//! tests find the contacts.
//!
//! A segment here has its start and not its end, so each vertex belongs to one segment. Where two
//! overlap, the vertices at both ends of the overlap are contacts.

mod join;
mod survey;
mod tree;

use alloc::vec::Vec;
use core::cmp::Ordering;

use geo_kernel::Kernel;
pub(super) use join::Budget;
pub(super) use survey::{Survey, is_hatched};
pub(super) use tree::Tree;

use super::Chains;
use crate::exact::Node;
use crate::{NONE, Segments};

/// What a contact costs, beyond the test that found it.
const WORK: usize = 4;

/// The start or the inside of a segment. Stops sort in the order of the chains.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Stop(pub(super) u32);

impl Stop {
    pub(super) const NONE: Self = Self(NONE);

    fn at_start(segment: u32) -> Self {
        Self(2 * segment)
    }

    fn inside(segment: u32) -> Self {
        Self(2 * segment + 1)
    }

    pub(super) fn segment(self) -> u32 {
        self.0 / 2
    }

    pub(super) fn is_inside(self) -> bool {
        self.0 % 2 == 1
    }
}

#[derive(Default)]
pub(super) struct Contacts {
    pub(super) nodes: Vec<Node>,
    /// Where each lies on its two segments. If it is inside both they cross, and the second is turned
    /// counter-clockwise from the first. The second is `Stop::NONE` at the start of a ring.
    pub(super) stops: Vec<[Stop; 2]>,
}

/// Whether two segments cross, given the sides on which the ends of each lie of the other.
#[inline(always)]
fn straddle([a, b]: [Ordering; 2], [c, d]: [Ordering; 2]) -> bool {
    a as i8 * b as i8 + c as i8 * d as i8 == -2
}

impl Contacts {
    /// All contacts, the start of each ring and the ends of each path among them, or `None` if the budget runs out.
    pub(super) fn find<K: Kernel>(
        chains: &Chains<K>,
        survey: &Survey,
        tree: &Tree,
        budget: &Budget,
    ) -> Option<Self> {
        let segments = chains.segments();
        let tasks = tree.join(budget, |found: &mut Self, pairs| {
            let before = found.nodes.len();
            found.reserve(pairs.len().min(32) + 2);
            pairs.iter().for_each(|&[first, second]| found.test(segments, first, second));
            budget.spend(WORK * (found.nodes.len() - before))
        })?;
        let total: usize = tasks.iter().map(|task| task.nodes.len()).sum();
        let mut tasks = tasks.into_iter();
        let mut all = tasks.next().unwrap_or_default();
        all.reserve(total + chains.len() - all.nodes.len());
        for task in tasks {
            all.nodes.extend(task.nodes);
            all.stops.extend(task.stops);
        }
        for chain in chains.ranges().filter(|chain| !chain.is_empty()) {
            let [first, last] = [chain.start as u32, chain.end as u32 - 1];
            if chains.is_path(&chain) {
                all.push_dead_end(segments, first);
                all.push_dead_end(segments, last);
            } else {
                all.push(segments.start_node(first), [Stop::at_start(first), Stop::NONE]);
            }
        }
        for &[before, segment] in &survey.spikes {
            all.push_dead_end(segments, segment);
            all.test_seldom(segments, before, segment);
        }
        Some(all)
    }

    /// Whether a sample of the segments have more than `crowd` contacts each, on average.
    pub(super) fn are_crowded<K: Kernel>(
        segments: &Segments<K>,
        tree: &Tree,
        crowd: usize,
    ) -> bool {
        let (mut found, samples) = (Self::default(), (segments.len() / 256).min(64));
        (1..=samples as u32).any(|sample| {
            // Multiples of the golden ratio fall in step with no length of ring.
            let fraction = u64::from(sample.wrapping_mul(0x9e37_79b9));
            let own = ((fraction * segments.len() as u64) >> 32) as u32;
            let near = tree.near(segments.nearest_ends(own as usize), 32 * crowd);
            for other in near.into_iter().filter(|&other| other != own) {
                found.test_seldom(segments, own, other);
            }
            found.nodes.len() > crowd * samples
        })
    }

    fn reserve(&mut self, more: usize) {
        self.nodes.reserve(more);
        self.stops.reserve(more);
    }

    /// Where a path ends or a spike turns back, a segment is in contact with itself.
    fn push_dead_end<K: Kernel>(&mut self, segments: &Segments<K>, segment: u32) {
        self.push(segments.start_node(segment), [Stop::at_start(segment); 2]);
    }

    #[inline]
    fn push(&mut self, node: Node, stops: [Stop; 2]) {
        self.nodes.push(node);
        self.stops.push(stops);
    }

    /// One copy of the test for the callers that are in no hurry.
    #[inline(never)]
    fn test_seldom<K: Kernel>(&mut self, segments: &Segments<K>, first: u32, second: u32) {
        self.test(segments, first, second);
    }

    #[inline(always)]
    fn test<K: Kernel>(&mut self, segments: &Segments<K>, first: u32, second: u32) {
        let ([a, b], [c, d]) =
            (segments.nearest_ends(first as usize), segments.nearest_ends(second as usize));
        let same = |p: [f64; 2], q: [f64; 2]| (p[0] == q[0]) & (p[1] == q[1]);
        // No filter can prove that a shared end lies on a line, so it is not asked.
        if (same(a, c) | same(a, d) | same(b, c) | same(b, d))
            && self.test_shared_ends(segments, first, second)
        {
            return;
        }
        let [c, d] = segments.sides(first, second);
        if c == d && c.is_ne() {
            return;
        }
        let [a, b] = segments.sides(second, first);
        if straddle([a, b], [c, d]) {
            let [right, left] = if d.is_gt() { [first, second] } else { [second, first] };
            let lines = [segments.directed_line(right, true), segments.directed_line(left, true)];
            if let Some(node) = segments.points.crossing(lines[0], lines[1]) {
                self.push(node, [Stop::inside(right), Stop::inside(left)]);
            }
            return;
        }
        if c.is_eq() {
            self.test_start(segments, second, first);
        }
        if a.is_eq() {
            self.test_start(segments, first, second);
        }
    }

    /// Deals with two segments if they share an end, and tells whether they do.
    #[inline(never)]
    fn test_shared_ends<K: Kernel>(
        &mut self,
        segments: &Segments<K>,
        first: u32,
        second: u32,
    ) -> bool {
        let [a, b] = [segments.start_node(first), segments.end_node(first)];
        let [c, d] = [segments.start_node(second), segments.end_node(second)];
        let same =
            |p: &Node, q: &Node| p.nearest == q.nearest && segments.points.compare(p, q).is_eq();
        if same(&a, &c) {
            self.push(a, [Stop::at_start(first), Stop::at_start(second)]);
            return true;
        }
        let (a_is_d, c_is_b) = (same(&a, &d), same(&c, &b));
        if !(a_is_d || c_is_b || same(&b, &d)) {
            return false;
        }
        for (own, other, start, is_end) in [(first, second, a, a_is_d), (second, first, c, c_is_b)]
        {
            if !is_end && segments.side_of(other, &start).is_eq() {
                self.test_start(segments, own, other);
            }
        }
        true
    }

    /// Adds the start of `own`, which is on the line of `other`, if it lies between the ends.
    #[inline(never)]
    fn test_start<K: Kernel>(&mut self, segments: &Segments<K>, own: u32, other: u32) {
        let node = segments.start_node(own);
        let before = segments.points.compare(&segments.start_node(other), &node);
        if before.is_ne() && before == segments.points.compare(&node, &segments.end_node(other)) {
            self.push(node, [Stop::at_start(own), Stop::inside(other)]);
        }
    }
}
