//! Shamos and Hoey's intersection of convex polygons. The vertices of both cut the plane into slabs,
//! in each of which a polygon has one lower and one upper edge. That yields, in order, the vertices of
//! each that lie in the other and the crossings of their edges.

use alloc::vec::Vec;

use geo_hull::ConvexPolygon;
use geo_kernel::{ClosedPoint, Error, Kernel, Orientation, Side};

use super::{Line, crossing};

/// The extreme points of what two convex polygons share, in O(n + m) time.
///
/// They run counter-clockwise from the lexicographically smallest. One is a point, and two are a
/// segment.
///
/// ```
/// use geo_polygon::{ConvexPolygon, intersect_convex};
///
/// let square = |x, y| <ConvexPolygon>::new(&[[x, y], [x + 2, y], [x + 2, y + 2], [x, y + 2]]);
/// for (x, y, vertices) in [(1, 1, 4), (2, 1, 2), (2, 2, 1), (3, 0, 0)] {
///     assert_eq!(intersect_convex(&square(0, 0)?, &square(x, y)?)?.len(), vertices);
/// }
/// # Ok::<(), geo_polygon::Error>(())
/// ```
pub fn intersect_convex<K: Kernel>(
    a: &ConvexPolygon<K>,
    b: &ConvexPolygon<K>,
) -> Result<Vec<ClosedPoint<K>>, Error> {
    for (small, other) in [(a, b), (b, a)] {
        match small.points() {
            [point] if other.side(point)? != Side::Outside => return Ok([K::lift(point)].into()),
            [] | [_] => return Ok(Vec::new()),
            _ => {}
        }
    }
    let mut walks = [a, b].map(|polygon| Walk::<K>::new(polygon.points()));
    let mut start = core::cmp::max_by(&a.points()[0], &b.points()[0], |p, q| K::compare_xy(p, q));
    let (mut hull, mut found, mut is_last) = ([Vec::new(), Vec::new()], Vec::new(), false);
    while !is_last && walks.iter_mut().all(|walk| walk.reach(start)) {
        let [own, other] = walks.each_ref().map(Walk::edges);
        let ends = own.iter().chain(&other).map(|edge| edge[1]);
        let end = ends.min_by(|p, q| K::compare_xy(p, q)).unwrap_or(start);
        is_last = K::compare_xy(end, start).is_le()
            || walks.iter().any(|walk| K::compare_xy(walk.greatest(), end).is_eq());
        let [left, right] = [start, end].map(K::lift);
        for (edges, across) in [(own, other), (other, own)] {
            let vertices = edges.as_flattened().iter().filter(|point| holds::<K>(across, point));
            found.extend(vertices.map(|point| K::lift(point)));
        }
        for (first, second) in own.into_iter().flat_map(|edge| other.map(|other| (edge, other))) {
            if straddles::<K>(first, second) && straddles::<K>(second, first) {
                found.push(crossing::<K>(first, second)?);
            }
        }
        let order = K::Closed::compare_xy;
        found.retain(|point| order(&left, point).is_le() && order(point, &right).is_le());
        found.sort_by(order);
        found.drain(..).for_each(|point| extend::<K::Closed>(&mut hull, point));
        start = end;
    }
    let [mut lower, upper] = hull;
    lower.extend(upper.into_iter().skip(1).rev().skip(1));
    Ok(lower)
}

/// The lower and the upper chain of a polygon, from its least vertex to its greatest.
struct Walk<'a, K: Kernel> {
    points: &'a [K::Point],
    greatest: usize,
    /// The positions at which the current edges start. The upper chain counts down.
    lower: usize,
    upper: usize,
}

impl<'a, K: Kernel> Walk<'a, K> {
    fn new(points: &'a [K::Point]) -> Self {
        let rises = |pair: &&[K::Point]| K::compare_xy(&pair[0], &pair[1]).is_lt();
        let greatest = points.windows(2).take_while(rises).count().max(1);
        Self { points, greatest, lower: 0, upper: points.len() }
    }

    fn greatest(&self) -> &'a K::Point {
        &self.points[self.greatest]
    }

    fn edges(&self) -> [Line<'a, K>; 2] {
        let positions = [[self.lower, self.lower + 1], [self.upper, self.upper - 1]];
        positions.map(|edge| edge.map(|at| &self.points[at % self.points.len()]))
    }

    /// Moves on to the edges that end after a point, or to the last. It is false if those end before.
    fn reach(&mut self, point: &K::Point) -> bool {
        let is_behind = |at: usize| K::compare_xy(&self.points[at], point).is_le();
        while self.lower + 1 < self.greatest && is_behind(self.lower + 1) {
            self.lower += 1;
        }
        while self.upper - 1 > self.greatest && is_behind(self.upper - 1) {
            self.upper -= 1;
        }
        K::compare_xy(point, self.greatest()).is_le()
    }
}

fn holds<K: Kernel>([lower, upper]: [Line<K>; 2], point: &K::Point) -> bool {
    K::orientation(lower[0], lower[1], point) != Orientation::Clockwise
        && K::orientation(upper[0], upper[1], point) != Orientation::CounterClockwise
}

fn straddles<K: Kernel>([a, b]: Line<K>, ends: Line<K>) -> bool {
    let [first, second] = ends.map(|end| K::orientation(a, b, end) as i8);
    first * second < 0
}

/// Adds a point to the lower and the upper hull of some that come no later.
fn extend<K: Kernel>(chains: &mut [Vec<K::Point>; 2], point: K::Point) {
    if chains[0].last().is_some_and(|last| K::compare_xy(last, &point).is_eq()) {
        return;
    }
    for (chain, turn) in
        chains.iter_mut().zip([Orientation::CounterClockwise, Orientation::Clockwise])
    {
        while matches!(&chain[..], [.., a, b] if K::orientation(a, b, &point) != turn) {
            chain.pop();
        }
        chain.push(point.clone());
    }
}
