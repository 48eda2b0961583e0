//! Predicates on segments by their numbers, for algorithms that do not sort the ends.

use core::cmp::Ordering;

use geo_kernel::Kernel;

use super::segments::CUT;
use super::{Line, Node, Segments};

/// Whether two points are equal.
#[inline(always)]
pub(super) fn same<K: Kernel>(a: &K::Point, b: &K::Point) -> bool {
    K::nearest(a) == K::nearest(b) && K::compare_xy(a, b).is_eq()
}

impl<K: Kernel> Segments<K> {
    #[inline(always)]
    pub(crate) fn start_node(&self, segment: u32) -> Node {
        self.node(self.records[segment as usize].ends[0])
    }

    #[inline(always)]
    pub(crate) fn end_node(&self, segment: u32) -> Node {
        self.node(self.records[segment as usize].ends[1])
    }

    /// Whether a segment is the one of zero length that ends a path among [`Chains`](super::Chains).
    #[inline(always)]
    pub(crate) fn is_tip(&self, segment: u32) -> bool {
        let [from, to] = self.records[segment as usize].line;
        from == to
    }

    /// The line of a segment, along it or against it.
    #[inline(always)]
    pub(crate) fn directed_line(&self, segment: u32, forward: bool) -> Line {
        let [from, to] = self.records[segment as usize].line;
        if forward { [from, to] } else { [to, from] }
    }

    /// Whether a line runs in lexicographic order.
    #[inline(always)]
    pub(crate) fn ascends(&self, [from, to]: Line) -> bool {
        K::compare_xy(&self.points[from], &self.points[to]).is_lt()
    }

    /// Whether two lines are given by equal points.
    #[inline(always)]
    pub(crate) fn same_line(&self, [a, b]: Line, [c, d]: Line) -> bool {
        let equal = |p, q| p == q || same::<K>(&self.points[p], &self.points[q]);
        equal(b, d) && equal(a, c)
    }

    /// `Greater` if a node lies left of the line of a segment.
    #[inline]
    pub(crate) fn side_of(&self, segment: u32, node: &Node) -> Ordering {
        let [from, to] = self.records[segment as usize].line;
        self.points.side([&self.points[from], &self.points[to]], node)
    }

    /// That side, for the start and the end of another segment.
    #[inline(always)]
    pub(crate) fn sides(&self, segment: u32, other: u32) -> [Ordering; 2] {
        let [start, end] = self.records[other as usize].ends;
        if start | end >= CUT {
            return [
                self.side_of(segment, &self.node(start)),
                self.side_of(segment, &self.node(end)),
            ];
        }
        let ([from, to], points) = (self.records[segment as usize].line, &self.points);
        let (from, to) = (&points[from], &points[to]);
        [
            K::orientation(from, to, &points[start]).sign(),
            K::orientation(from, to, &points[end]).sign(),
        ]
    }

    /// Whether a segment runs back along the one that ends at its start.
    #[inline(always)]
    pub(crate) fn doubles_back(&self, before: u32, segment: u32) -> bool {
        let (first, second) = (self.directed_line(before, true), self.directed_line(segment, true));
        let step = |[from, to]: Line| {
            let (from, to) = (K::nearest(&self.points[from]), K::nearest(&self.points[to]));
            [to[0] - from[0], to[1] - from[1]]
        };
        // Rounding is monotone, so two lines that run the same way along an axis are not opposite.
        let (a, b) = (step(first), step(second));
        !((a[0] * b[0] > 0.0) | (a[1] * b[1] > 0.0))
            && self.points.turn(first, second).is_eq()
            && self.ascends(first) != self.ascends(second)
    }
}
