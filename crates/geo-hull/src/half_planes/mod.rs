//! Closed half-planes: their intersection, and linear programs over them.

mod frame;
mod intersection;
mod program;

use core::cmp::Ordering;

pub use frame::frame_half_planes;
use geo_kernel::formula::{Construction, Predicate, Ring};
use geo_kernel::{
    ClosedPoint, Error, Filtered, Kernel, Orientation, Rational, RationalPoint, ToPoint, Vector,
};
pub use intersection::{ConvexSet, Shape, intersect_half_planes};
pub use program::{Outcome, maximize};

use crate::formulas::origin;

/// A closed half-plane, given by a directed line or by an inequality. Both forms are kept exactly.
#[derive(Clone, Debug)]
pub struct HalfPlane<K: Kernel = Filtered> {
    /// It holds the points p with (to - from) × (p - from) + slack.x · slack.y ≥ 0.
    from: K::Point,
    to: K::Point,
    /// The constant term and the number one, which keeps the formulas homogeneous.
    slack: K::Point,
}

impl<K: Kernel> HalfPlane<K> {
    /// The points (x, y) with ax + by ≤ c. It fails if a and b are zero, or a number is not finite.
    pub fn new(a: f64, b: f64, c: f64) -> Result<Self, Error> {
        let [Some(to), Some(slack)] = [[-b, a], [c, 1.0]].map(K::point) else {
            return Err(Error::Invalid("a half-plane has a NaN or infinite coefficient"));
        };
        Self { from: origin::<K>(), to, slack }.checked("a half-plane has no x and no y term")
    }

    /// The same for exact coefficients, under a closed kernel.
    pub fn from_rationals(a: &Rational, b: &Rational, c: &Rational) -> Result<Self, Error>
    where
        K: Kernel<Closed = K>,
    {
        let points =
            [RationalPoint::new(&-b, a), RationalPoint::new(c, &Rational::from_integer(1.into()))];
        let [Some(to), Some(slack)] = points.each_ref().map(K::from_rational) else {
            return Err(Error::Invalid(
                "a half-plane has a coefficient beyond the range of doubles",
            ));
        };
        Self { from: origin::<K>(), to, slack }.checked("a half-plane has no x and no y term")
    }

    /// The points on or to the left of the line from one point through another, distinct one.
    pub fn left_of(from: &impl ToPoint<K>, to: &impl ToPoint<K>) -> Result<Self, Error> {
        let from = from.to_point().ok_or(Error::NotFinite { index: 0 })?;
        let to = to.to_point().ok_or(Error::NotFinite { index: 1 })?;
        Self { from, to, slack: origin::<K>() }.checked("a half-plane's two points coincide")
    }

    /// Two exact points of its boundary, such that it is [`left_of`](Self::left_of) them.
    ///
    /// It fails only if a kernel that rounds overflows.
    pub fn boundary(&self) -> Result<[ClosedPoint<K>; 2], Error> {
        Ok([self.foot(&self.from)?, self.foot(&self.to)?])
    }

    fn checked(self, fault: &'static str) -> Result<Self, Error> {
        if self.heading().is_eq() { Err(Error::Invalid(fault)) } else { Ok(self) }
    }

    /// Less if the boundary runs in lexicographic order, and so bounds from below.
    fn heading(&self) -> Ordering {
        K::compare_xy(&self.from, &self.to)
    }

    fn direction(&self) -> [&K::Point; 2] {
        [&self.from, &self.to]
    }

    fn turn(&self, other: &Self) -> Orientation {
        K::turn(&self.from, &self.to, &other.from, &other.to)
    }

    fn turns_left(&self, other: &Self) -> bool {
        self.turn(other) == Orientation::CounterClockwise
    }

    /// The point where its boundary crosses another.
    fn corner(&self, other: &Self) -> Result<ClosedPoint<K>, Error> {
        let points = [&self.from, &self.to, &self.slack, &other.from, &other.to, &other.slack];
        K::construct::<Corner, 6>(points).ok_or(Error::Inconsistent)
    }

    /// The point of its boundary that is nearest to `point`.
    fn foot(&self, point: &K::Point) -> Result<ClosedPoint<K>, Error> {
        let points = [point, &self.from, &self.to, &self.slack];
        K::construct::<Foot, 4>(points).ok_or(Error::Inconsistent)
    }

    /// Greater if the point is strictly inside, and equal if it is on the boundary.
    fn at_point(&self, point: &K::Point) -> Ordering {
        K::sign::<AtPoint, 4>([point, &self.from, &self.to, &self.slack])
    }

    /// The same for the corner of two half-planes, the second of which turns left from the first.
    fn at_corner(&self, a: &Self, b: &Self) -> Ordering {
        let planes = [a, b, self].map(|plane| [&plane.from, &plane.to, &plane.slack]);
        K::sign::<AtCorner, 9>(core::array::from_fn(|at| planes[at / 3][at % 3]))
    }

    /// The same for the [`foot`](Self::foot) of a point on another half-plane.
    fn at_foot(&self, other: &Self, point: &K::Point) -> Ordering {
        let Self { from, to, slack } = other;
        K::sign::<AtFoot, 7>([point, from, to, slack, &self.from, &self.to, &self.slack])
    }

    /// The same for every point of a parallel boundary.
    fn at_parallel(&self, other: &Self) -> Ordering {
        self.at_foot(other, &other.from)
    }
}

/// The direction of a half-plane, which is three points, and the value of its inequality at a point.
#[inline(always)]
fn evaluate<R: Ring>(plane: &[Vector<R>], point: &Vector<R>) -> (Vector<R>, R) {
    let direction = &plane[1] - &plane[0];
    let value = direction.cross(&(point - &plane[0])) + plane[2].x.times(&plane[2].y);
    (direction, value)
}

struct Corner;

impl Construction<6> for Corner {
    fn offset<R: Ring>(points: &[Vector<R>; 6]) -> (Vector<R>, R) {
        let [(a, at_a), (b, at_b)] = [0, 3].map(|at| evaluate(&points[at..], &points[0]));
        (&a.scaled(&at_b) - &b.scaled(&at_a), a.cross(&b))
    }
}

struct Foot;

impl Construction<4> for Foot {
    fn offset<R: Ring>(points: &[Vector<R>; 4]) -> (Vector<R>, R) {
        let (direction, value) = evaluate(&points[1..], &points[0]);
        (direction.scaled(&-value).perpendicular(), direction.squared_length())
    }
}

struct AtPoint;

impl Predicate<4> for AtPoint {
    fn value<R: Ring>(points: &[Vector<R>; 4]) -> R {
        evaluate(&points[1..], &points[0]).1
    }
}

/// The determinant of three inequalities.
struct AtCorner;

impl Predicate<9> for AtCorner {
    fn value<R: Ring>(points: &[Vector<R>; 9]) -> R {
        let (a, at_a) = evaluate(points, &points[0]);
        let (b, at_b) = evaluate(&points[3..], &points[0]);
        let (c, at_c) = evaluate(&points[6..], &points[0]);
        at_a * b.cross(&c) + at_b * c.cross(&a) + at_c * a.cross(&b)
    }
}

struct AtFoot;

impl Predicate<7> for AtFoot {
    fn value<R: Ring>(points: &[Vector<R>; 7]) -> R {
        let [(a, at_a), (b, at_b)] = [1, 4].map(|at| evaluate(&points[at..], &points[0]));
        at_b * a.squared_length() - at_a * a.dot(&b)
    }
}
