//! Sides that turn left once around, with no edge of negative length, bound a convex set. It is the
//! whole intersection if each other half-plane holds the one corner that lies furthest out of it.

use alloc::vec::Vec;
use core::cmp::Ordering;

use geo_kernel::{ExactKernel, Kernel, ToPoint};

use super::{ConvexViolation, cross, dot, finite};
use crate::ensure;

/// Checks that the intersection of half-planes is that of `sides` alone, and has these vertices.
///
/// A half-plane is what lies on or left of a line through two points. The sides run
/// counter-clockwise, from infinity if the set is unbounded. The vertices are the distinct corners
/// between them, from the one before the first side if there is one. It takes O(n log n) time.
///
/// ```
/// use geo_check::{ConvexViolation, half_plane_intersection};
/// use geo_check::Lazy;
///
/// let lines = [[[0, 1], [0, 0]], [[0, 0], [1, 0]], [[0, 2], [1, 2]]];
/// assert_eq!(half_plane_intersection::<Lazy>(&lines, &[0, 2], &[[0, 2]]), Ok(()));
/// let wrong = half_plane_intersection::<Lazy>(&lines, &[0, 1], &[[0, 0]]);
/// assert_eq!(wrong, Err(ConvexViolation::Violates(2)));
/// ```
pub fn half_plane_intersection<K: ExactKernel<Closed = K>>(
    lines: &[[impl ToPoint<K>; 2]],
    sides: &[usize],
    vertices: &[impl ToPoint<K>],
) -> Result<(), ConvexViolation> {
    let planes = Planes::<K>::new(lines)?;
    planes.require(sides)?;
    let corners = planes.corners(sides)?;

    let mut expected: Vec<_> = corners.iter().flatten().collect();
    let same = |a: &K::Point, b: &K::Point| K::compare_xy(a, b).is_eq();
    expected.dedup_by(|a, b| same(a, b));
    if expected.len() > 1 && same(expected[0], expected[expected.len() - 1]) {
        expected.pop();
    }
    for at in 0..expected.len().max(vertices.len()) {
        let given = vertices.get(at).map(finite::<K>).transpose()?;
        let is_right = expected.get(at).zip(given).is_some_and(|(a, b)| same(a, &b));
        ensure(is_right, ConvexViolation::WrongVertex(at))?;
    }

    (0..lines.len()).try_for_each(|plane| {
        let at = sides.partition_point(|&side| planes.sweep(sides[0], side, plane).is_lt());
        let furthest = match sides.get(at) {
            Some(&side) if planes.sweep(sides[0], side, plane).is_eq() => {
                Some(planes.line(side)[0])
            }
            _ => corners.get(at).or(corners.first()).and_then(Option::as_ref),
        };
        let holds = furthest.is_some_and(|point| planes.side(plane, point).is_ge());
        ensure(holds, ConvexViolation::Violates(plane))
    })
}

/// Checks that two or three of the half-planes have no common point, and so all have none.
pub fn half_plane_conflict<K: ExactKernel<Closed = K>>(
    lines: &[[impl ToPoint<K>; 2]],
    conflict: &[usize],
) -> Result<(), ConvexViolation> {
    let planes = Planes::<K>::new(lines)?;
    planes.require(conflict)?;
    let are_apart = |a, b| {
        planes.turn(a, b).is_eq()
            && dot::<K>(planes.line(a), planes.line(b)).is_lt()
            && planes.side(a, planes.line(b)[0]).is_lt()
    };
    let conflicts = match *conflict {
        [a, b] => are_apart(a, b),
        [a, b, c] => {
            let surround = [planes.turn(b, c), planes.turn(c, a)] == [planes.turn(a, b); 2];
            let misses = planes.crossing(a, b).is_some_and(|point| planes.side(c, &point).is_lt());
            (surround && misses) || are_apart(a, b) || are_apart(b, c) || are_apart(c, a)
        }
        _ => false,
    };
    ensure(conflicts, ConvexViolation::NoConflict)
}

/// Half-planes, each left of a line through two distinct points.
pub(super) struct Planes<K: Kernel>(Vec<[K::Point; 2]>);

impl<K: Kernel<Closed = K>> Planes<K> {
    pub(super) fn new(lines: &[[impl ToPoint<K>; 2]]) -> Result<Self, ConvexViolation> {
        let plane = |(index, [from, to]): (usize, &[_; 2])| {
            let (from, to) = (finite::<K>(from)?, finite::<K>(to)?);
            ensure(K::compare_xy(&from, &to).is_ne(), ConvexViolation::NoDirection(index))?;
            Ok([from, to])
        };
        lines.iter().enumerate().map(plane).collect::<Result<_, _>>().map(Self)
    }

    pub(super) fn require(&self, planes: &[usize]) -> Result<(), ConvexViolation> {
        planes.iter().try_for_each(|&at| ensure(at < self.0.len(), ConvexViolation::OutOfRange(at)))
    }

    pub(super) fn line(&self, plane: usize) -> [&K::Point; 2] {
        self.0[plane].each_ref()
    }

    pub(super) fn side(&self, plane: usize, point: &K::Point) -> Ordering {
        let [from, to] = self.line(plane);
        K::orientation(from, to, point).sign()
    }

    pub(super) fn turn(&self, a: usize, b: usize) -> Ordering {
        cross::<K>(self.line(a), self.line(b))
    }

    fn crossing(&self, a: usize, b: usize) -> Option<K::Point> {
        let ([p, q], [r, s]) = (self.line(a), self.line(b));
        K::crossing(p, q, r, s)
    }

    /// The order of two directions, counter-clockwise from that of `start`.
    fn sweep(&self, start: usize, a: usize, b: usize) -> Ordering {
        let is_late = |plane| {
            self.turn(start, plane)
                .then_with(|| dot::<K>(self.line(start), self.line(plane)))
                .is_lt()
        };
        is_late(a).cmp(&is_late(b)).then_with(|| self.turn(b, a))
    }

    /// The corner before each side, if it has one, once the sides are found to bound a convex set.
    fn corners(&self, sides: &[usize]) -> Result<Vec<Option<K::Point>>, ConvexViolation> {
        let mut corners = Vec::with_capacity(sides.len());
        for (at, &side) in sides.iter().enumerate() {
            let previous = sides[(at + sides.len() - 1) % sides.len()];
            let turn = self.turn(previous, side);
            let is_strip =
                sides.len() == 2 && turn.is_eq() && self.side(side, self.line(previous)[0]).is_ge();
            let follows =
                self.sweep(sides[0], previous, side).is_lt() && (turn.is_gt() || is_strip);
            ensure(at == 0 || follows, ConvexViolation::MisplacedSide(side))?;
            corners.push(turn.is_gt().then(|| self.crossing(previous, side)).flatten());
        }
        for (at, &side) in sides.iter().enumerate() {
            if let (Some(start), Some(end)) = (&corners[at], &corners[(at + 1) % sides.len()]) {
                let [from, to] = self.line(side);
                let runs_back = K::compare_xy(end, start) == K::compare_xy(from, to);
                ensure(!runs_back, ConvexViolation::MisplacedSide(side))?;
            }
        }
        Ok(corners)
    }
}
