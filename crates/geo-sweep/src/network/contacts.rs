//! The points where segments of rings meet, other than from one to the next.
//!
//! A segment here has its start and not its end, so each vertex belongs to one segment. Where two
//! overlap, the vertices at both ends of the overlap are contacts.

use alloc::vec::Vec;

use geo_kernel::Kernel;

use super::join::Budget;
use super::survey::Survey;
use super::tree::Tree;
use crate::exact::Node;
use crate::{NONE, Rings, Segments};

/// What a contact costs, beyond the test that found it.
const WORK: usize = 4;

#[derive(Default)]
pub(super) struct Contacts {
    pub(super) nodes: Vec<Node>,
    /// For each of the two segments: twice its number, plus one unless the contact is its start. If
    /// both are odd they cross, and the second is turned counter-clockwise from the first. The
    /// second is `NONE` for a vertex that only needs to be a junction.
    pub(super) stops: Vec<[u32; 2]>,
}

impl Contacts {
    /// All contacts, the start of each ring among them, or `None` if the budget runs out.
    pub(super) fn find<K: Kernel>(
        rings: &Rings<K>,
        survey: &Survey,
        tree: &Tree,
        budget: &Budget,
    ) -> Option<Self> {
        let segments = rings.segments();
        let tasks = tree.join(budget, |found: &mut Self, pairs| {
            let before = found.nodes.len();
            found.reserve(pairs.len().min(32) + 2);
            pairs.iter().for_each(|&[first, second]| found.test(segments, first, second));
            budget.spend(WORK * (found.nodes.len() - before))
        })?;
        let total: usize = tasks.iter().map(|task| task.nodes.len()).sum();
        let mut tasks = tasks.into_iter();
        let mut all = tasks.next().unwrap_or_default();
        all.reserve(total + rings.len() - all.nodes.len());
        for task in tasks {
            all.nodes.extend(task.nodes);
            all.stops.extend(task.stops);
        }
        for ring in (0..rings.len()).map(|ring| rings.ring(ring)).filter(|ring| !ring.is_empty()) {
            all.push(segments.start_node(ring.start as u32), [2 * ring.start as u32, NONE]);
        }
        for &[before, segment] in &survey.spikes {
            // At the tip of a spike, a segment is in contact with itself.
            all.push(segments.start_node(segment), [2 * segment; 2]);
            all.test(segments, before, segment);
        }
        Some(all)
    }

    fn reserve(&mut self, more: usize) {
        self.nodes.reserve(more);
        self.stops.reserve(more);
    }

    #[inline]
    fn push(&mut self, node: Node, stops: [u32; 2]) {
        self.nodes.push(node);
        self.stops.push(stops);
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
        if a as i8 * b as i8 + c as i8 * d as i8 == -2 {
            let [right, left] = if d.is_gt() { [first, second] } else { [second, first] };
            let lines = [segments.directed_line(right, true), segments.directed_line(left, true)];
            if let Some(node) = segments.points.crossing(lines[0], lines[1]) {
                self.push(node, [2 * right + 1, 2 * left + 1]);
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
            self.push(a, [2 * first, 2 * second]);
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
            self.push(node, [2 * own, 2 * other + 1]);
        }
    }
}
