use alloc::vec::Vec;
use core::cmp::Ordering;
use core::ops::Index;

use geo_kernel::{ClosedPoint, Kernel};

use super::ends::same;
use super::formulas::{CrossingLessCrossing, CrossingLessPoint, CrossingSide};
use crate::NONE;

/// A directed line, as the positions of two points in a table of [`Points`].
pub(crate) type Line = [u32; 2];

/// An exact point in 32 bytes and no allocation: its nearest doubles, and what defines it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Node {
    pub(crate) nearest: [f64; 2],
    /// Positions in a table of [`Points`], padded with `NONE`. With none the node is its nearest
    /// doubles, and with one it is that point. Four give two lines that cross at the node, the
    /// second turned counter-clockwise from the first.
    pub(super) defining: [u32; 4],
}

impl Node {
    pub(crate) fn from_doubles(nearest: [f64; 2]) -> Self {
        Self { nearest, defining: [NONE; 4] }
    }

    /// [`Points::crossing`], for a caller that has the points at hand as well as their positions.
    #[inline(always)]
    pub(crate) fn crossing<K: Kernel>(points: [&K::Point; 4], positions: [u32; 4]) -> Option<Self> {
        let rounded = K::nearest_crossing(points)?;
        let defining = if rounded.exact { [NONE; 4] } else { positions };
        Some(Self { nearest: rounded.nearest, defining })
    }

    /// Whether the node is known to equal its nearest doubles.
    #[inline]
    pub(crate) fn is_doubles(&self) -> bool {
        self.defining[0] == NONE
    }

    /// Whether it is defined by two lines.
    #[inline]
    pub(crate) fn is_crossing(&self) -> bool {
        self.defining[1] != NONE
    }

    /// The same node for another table, given each point's position there.
    #[inline]
    pub(crate) fn renumbered(self, mut position: impl FnMut(u32) -> u32) -> Self {
        let defining =
            self.defining.map(|point| if point == NONE { NONE } else { position(point) });
        Self { defining, ..self }
    }
}

/// The input points that lines and nodes refer to.
///
/// Rounding is monotone, so nearest doubles settle every comparison in which they differ.
#[derive(Clone, Debug)]
pub(crate) struct Points<K: Kernel>(pub(crate) Vec<K::Point>);

impl<K: Kernel> Default for Points<K> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<K: Kernel> Index<u32> for Points<K> {
    type Output = K::Point;

    #[inline]
    fn index(&self, position: u32) -> &K::Point {
        &self.0[position as usize]
    }
}

impl<K: Kernel> Points<K> {
    /// The node at one of the points.
    #[inline]
    pub(crate) fn node(&self, position: u32) -> Node {
        let point = &self[position];
        let own = if K::is_doubles(point) { NONE } else { position };
        Node { nearest: K::nearest(point), defining: [own, NONE, NONE, NONE] }
    }

    /// The node where two lines cross, the second being turned counter-clockwise from the first.
    /// It is `None` only under a kernel that rounds.
    #[inline]
    pub(crate) fn crossing(&self, [a, b]: Line, [c, d]: Line) -> Option<Node> {
        Node::crossing::<K>([&self[a], &self[b], &self[c], &self[d]], [a, b, c, d])
    }

    /// The node as a point of the closed kernel.
    pub(crate) fn closed(&self, node: &Node) -> ClosedPoint<K> {
        if !node.is_crossing() {
            return self.with_point(node, K::lift);
        }
        let [a, b, c, d] = node.defining.map(|position| &self[position]);
        K::crossing(a, b, c, d).expect("the lines of a crossing are not parallel")
    }

    /// Applies a function to a node that is not a crossing.
    #[inline(always)]
    fn with_point<T>(&self, node: &Node, function: impl FnOnce(&K::Point) -> T) -> T {
        match node.defining[0] {
            NONE => function(&K::point(node.nearest).expect("a node of doubles is finite")),
            position => function(&self[position]),
        }
    }

    /// `Greater` if the second line is turned counter-clockwise from the first. Of two lines that
    /// run in lexicographic order, the second is then the steeper.
    #[inline]
    pub(crate) fn turn(&self, [a, b]: Line, [c, d]: Line) -> Ordering {
        K::turn(&self[a], &self[b], &self[c], &self[d]).sign()
    }

    /// `Greater` if the node lies left of the line through two points. If they come in
    /// lexicographic order, that is above it.
    #[inline(always)]
    pub(crate) fn side(&self, [from, to]: [&K::Point; 2], node: &Node) -> Ordering {
        if node.is_crossing() {
            return self.crossing_side([from, to], node);
        }
        self.with_point(
            node,
            #[inline(always)]
            |point| K::orientation(from, to, point).sign(),
        )
    }

    #[inline(never)]
    fn crossing_side(&self, [from, to]: [&K::Point; 2], node: &Node) -> Ordering {
        let [a, b, c, d] = node.defining.map(|position| &self[position]);
        // No filter can prove that a crossing lies on its own lines, and that is the common tie.
        let same = same::<K>;
        if (same(from, a) && same(to, b)) || (same(from, c) && same(to, d)) {
            return Ordering::Equal;
        }
        K::sign::<CrossingSide, 6>([from, to, a, b, c, d])
    }

    /// The lexicographic order of two nodes.
    #[inline(always)]
    pub(crate) fn compare(&self, first: &Node, second: &Node) -> Ordering {
        let along = |axis: usize| {
            let (a, b) = (first.nearest[axis], second.nearest[axis]);
            (a > b).cmp(&(a < b))
        };
        along(0).then_with(|| {
            if first.is_doubles() && second.is_doubles() {
                return along(1);
            } else if along(1).is_eq() && self.cross_alike(first, second) {
                return Ordering::Equal;
            }
            let in_x = self.break_tie::<0>(first, second);
            in_x.then(along(1)).then_with(|| self.break_tie::<1>(first, second))
        })
    }

    /// Whether the [`crossing`](Self::crossing) of two lines comes before a node.
    pub(crate) fn cross_before(&self, first: Line, second: Line, node: &Node) -> bool {
        if node.is_crossing() {
            return self.crossing(first, second).is_some_and(|at| self.compare(&at, node).is_lt());
        }
        self.with_point(node, |point| {
            let points =
                [&self[first[0]], &self[first[1]], &self[second[0]], &self[second[1]], point];
            let in_x = K::sign::<CrossingLessPoint<0>, 5>(points);
            in_x.then_with(|| K::sign::<CrossingLessPoint<1>, 5>(points)).is_lt()
        })
    }

    /// The order of two coordinates with the same nearest double.
    #[inline(never)]
    fn break_tie<const AXIS: usize>(&self, first: &Node, second: &Node) -> Ordering {
        if first.defining == second.defining {
            return Ordering::Equal;
        }
        let (first, second) = (self.simplest::<AXIS>(first), self.simplest::<AXIS>(second));
        let lines = |node: &Node| node.defining.map(|position| &self[position]);
        let less_point = |crossing: &Node, point: &Node| {
            let [a, b, c, d] = lines(crossing);
            self.with_point(point, |p| K::sign::<CrossingLessPoint<AXIS>, 5>([a, b, c, d, p]))
        };
        match (first.is_crossing(), second.is_crossing()) {
            (false, false) => {
                self.with_point(&first, |p| self.with_point(&second, |q| compare::<K, AXIS>(p, q)))
            }
            (true, false) => less_point(&first, &second),
            (false, true) => less_point(&second, &first).reverse(),
            (true, true) => {
                let ([a, b, c, d], [e, f, g, h]) = (lines(&first), lines(&second));
                K::sign::<CrossingLessCrossing<AXIS>, 8>([a, b, c, d, e, f, g, h])
            }
        }
    }

    /// Whether two nodes are crossings of lines through the same points, as they are wherever an edge
    /// crosses a border that two polygons share. No filter can prove them equal.
    #[inline(never)]
    fn cross_alike(&self, first: &Node, second: &Node) -> bool {
        let same = |p, q| same::<K>(&self[p], &self[q]);
        let alike =
            |[a, b]: Line, [c, d]: Line| (same(a, c) && same(b, d)) || (same(a, d) && same(b, c));
        let ([a, b, c, d], [e, f, g, h]) = (first.defining, second.defining);
        first.is_crossing()
            && second.is_crossing()
            && ((alike([a, b], [e, f]) && alike([c, d], [g, h]))
                || (alike([a, b], [g, h]) && alike([c, d], [e, f])))
    }

    /// A node with the same coordinate, which for a crossing on a level line is a point of that line.
    fn simplest<const AXIS: usize>(&self, node: &Node) -> Node {
        let level = |line: &&Line| {
            let (p, q) = (&self[line[0]], &self[line[1]]);
            K::nearest(p)[AXIS] == K::nearest(q)[AXIS] && compare::<K, AXIS>(p, q).is_eq()
        };
        let lines = if node.is_crossing() { node.defining.as_chunks().0 } else { &[] };
        lines.iter().find(level).map_or(*node, |line| self.node(line[0]))
    }
}

fn compare<K: Kernel, const AXIS: usize>(a: &K::Point, b: &K::Point) -> Ordering {
    if AXIS == 0 { K::compare_x(a, b) } else { K::compare_y(a, b) }
}
