use core::cmp::Ordering;
use core::fmt::Debug;

use crate::batch::{Column, Signs};
use crate::formula::{self, Construction, Length, Lengths, Predicate, RootPredicate};
use crate::number::Homogeneous;
use crate::{Orientation, RationalPoint, Rounded, Side, ToPoint};

/// A point constructed by the kernel `K`.
pub type ClosedPoint<K> = <<K as Kernel>::Closed as Kernel>::Point;

/// A kind of point, and a way to evaluate [formulas](crate::formula) on it.
///
/// A kernel supplies the required methods. Every named predicate and construction has a default
/// body in terms of them, which the kernel may replace with a faster one.
pub trait Kernel: Copy + Debug + Default + Send + Sync + 'static {
    /// A point with finite coordinates.
    type Point: ToPoint<Self> + ToPoint<Self::Closed> + Clone + Debug + Send + Sync + 'static;

    /// The kernel whose points can hold this one's constructions, and its own.
    type Closed: Kernel<Closed = Self::Closed>;

    /// The point with these coordinates, or `None` if one is NaN or infinite.
    fn point(coordinates: [f64; 2]) -> Option<Self::Point>;

    /// The same point in the closed kernel.
    fn lift(point: &Self::Point) -> ClosedPoint<Self>;

    /// The double nearest to each coordinate, ties to even; infinite beyond the range of doubles.
    ///
    /// Rounding is monotone: where two results differ, the coordinates differ the same way.
    fn nearest(point: &Self::Point) -> [f64; 2];

    /// The exact coordinates.
    fn to_rational(point: &Self::Point) -> RationalPoint;

    /// The point with these exact coordinates. A kernel that rounds gives `None` on overflow.
    fn from_rational(point: &RationalPoint) -> Option<ClosedPoint<Self>>;

    /// The sign of a predicate's polynomial, as its order against zero.
    fn sign<F: Predicate<N>, const N: usize>(points: [&Self::Point; N]) -> Ordering;

    /// A constructed point, or `None` if its denominator is zero or a kernel that rounds overflows.
    fn construct<F: Construction<N>, const N: usize>(
        points: [&Self::Point; N],
    ) -> Option<ClosedPoint<Self>>;

    /// The sign of an expression with square roots, as its order against zero.
    fn root_sign<F: RootPredicate<N>, const N: usize>(points: [&Self::Point; N]) -> Ordering {
        let points = points.map(Self::to_rational);
        Homogeneous::root_sign::<F, N>(points.each_ref().map(RationalPoint::homogeneous))
    }

    /// The double nearest to a length, as for [`nearest`](Self::nearest). It is `None` if the
    /// denominator is zero or a kernel that rounds overflows.
    fn nearest_length<F: Length<N>, const N: usize>(points: [&Self::Point; N]) -> Option<f64> {
        Self::nearest_lengths::<formula::Single<F>, N, 1>(points).map(|[length]| length)
    }

    /// [`nearest_length`](Self::nearest_length) for several lengths at once.
    fn nearest_lengths<F: Lengths<N, M>, const N: usize, const M: usize>(
        points: [&Self::Point; N],
    ) -> Option<[f64; M]> {
        let points = points.map(Self::to_rational);
        Homogeneous::nearest_lengths::<F, N, M>(points.each_ref().map(RationalPoint::homogeneous))
    }

    /// The order of the x coordinates.
    #[inline]
    fn compare_x(a: &Self::Point, b: &Self::Point) -> Ordering {
        Self::sign::<formula::Difference<0>, 2>([a, b])
    }

    /// The order of the y coordinates.
    #[inline]
    fn compare_y(a: &Self::Point, b: &Self::Point) -> Ordering {
        Self::sign::<formula::Difference<1>, 2>([a, b])
    }

    /// The lexicographic order: by x, then by y. It is total under every kernel.
    #[inline]
    fn compare_xy(a: &Self::Point, b: &Self::Point) -> Ordering {
        Self::compare_x(a, b).then_with(|| Self::compare_y(a, b))
    }

    /// Which way the path `a`, `b`, `c` turns. Coincident points are collinear.
    #[inline]
    fn orientation(a: &Self::Point, b: &Self::Point, c: &Self::Point) -> Orientation {
        Orientation::from_sign(Self::sign::<formula::Area, 3>([a, b, c]))
    }

    /// Which way the direction from `a` to `b` turns to reach the direction from `c` to `d`.
    #[inline]
    fn turn(a: &Self::Point, b: &Self::Point, c: &Self::Point, d: &Self::Point) -> Orientation {
        Orientation::from_sign(Self::sign::<formula::Cross, 4>([a, b, c, d]))
    }

    /// Where `d` lies relative to the circle through the counter-clockwise points `a`, `b`, `c`.
    ///
    /// Inside and outside trade places if the three run clockwise. If they are collinear, the
    /// circle is their line.
    #[inline]
    fn in_circle(a: &Self::Point, b: &Self::Point, c: &Self::Point, d: &Self::Point) -> Side {
        Side::from_sign(Self::sign::<formula::InCircle, 4>([a, b, c, d]))
    }

    /// [`orientation`](Self::orientation) on the first `count` rows of a [batch](crate::batch).
    #[doc(hidden)]
    fn orientations([a, b, c]: [&Column<Self::Point>; 3], count: usize) -> Signs {
        Signs::evaluate(count, |row| Self::orientation(&a[row], &b[row], &c[row]).sign())
    }

    /// [`in_circle`](Self::in_circle) on the first `count` rows of a [batch](crate::batch).
    #[doc(hidden)]
    fn in_circles([a, b, c, d]: [&Column<Self::Point>; 4], count: usize) -> Signs {
        let side = |row: usize| Self::in_circle(&a[row], &b[row], &c[row], &d[row]);
        Signs::evaluate(count, |row| (side(row) as i8).cmp(&0))
    }

    /// The order of the distance from `a` to `b` against the distance from `c` to `d`.
    #[inline]
    fn compare_distances(
        a: &Self::Point,
        b: &Self::Point,
        c: &Self::Point,
        d: &Self::Point,
    ) -> Ordering {
        Self::sign::<formula::Distances, 4>([a, b, c, d])
    }

    /// The order of the slope of `ab` against that of `cd`.
    ///
    /// Vertical is the greatest slope, and a pair of coincident points counts as vertical.
    #[inline]
    fn compare_slopes(
        a: &Self::Point,
        b: &Self::Point,
        c: &Self::Point,
        d: &Self::Point,
    ) -> Ordering {
        match (Self::compare_x(a, b), Self::compare_x(c, d)) {
            (first, second) if first.is_eq() || second.is_eq() => {
                first.is_eq().cmp(&second.is_eq())
            }
            (first, second) if first == second => Self::turn(c, d, a, b).sign(),
            _ => Self::turn(a, b, c, d).sign(),
        }
    }

    /// The order of the direction from `a` to `b` against that from `c` to `d`, by their angles in
    /// [0, 2π) counter-clockwise from the positive x axis. A zero vector comes before all others.
    #[inline]
    fn compare_angles(
        a: &Self::Point,
        b: &Self::Point,
        c: &Self::Point,
        d: &Self::Point,
    ) -> Ordering {
        let half =
            |from, to| match Self::compare_y(from, to).then_with(|| Self::compare_x(from, to)) {
                Ordering::Equal => 0,
                Ordering::Less => 1,
                Ordering::Greater => 2,
            };
        half(a, b).cmp(&half(c, d)).then_with(|| Self::turn(c, d, a, b).sign())
    }

    /// The point halfway between `a` and `b`. It is `None` only if a kernel that rounds overflows.
    fn midpoint(a: &Self::Point, b: &Self::Point) -> Option<ClosedPoint<Self>> {
        Self::construct::<formula::Midpoint, 2>([a, b])
    }

    /// The one point that the lines `ab` and `cd` share, or `None` if they are parallel.
    #[inline]
    fn crossing(
        a: &Self::Point,
        b: &Self::Point,
        c: &Self::Point,
        d: &Self::Point,
    ) -> Option<ClosedPoint<Self>> {
        Self::construct::<formula::Crossing, 4>([a, b, c, d])
    }

    /// The nearest doubles of the [`crossing`](Self::crossing), without the cost of making it.
    #[doc(hidden)]
    fn nearest_crossing(points: [&Self::Point; 4]) -> Option<Rounded> {
        let [a, b, c, d] = points;
        let nearest = Self::Closed::nearest(&Self::crossing(a, b, c, d)?);
        Some(Rounded { nearest, exact: false })
    }

    /// Whether a point is known to equal its nearest doubles. `false` claims nothing.
    #[inline]
    #[doc(hidden)]
    fn is_doubles(_point: &Self::Point) -> bool {
        false
    }

    /// The centre of the circle through three points, or `None` if they are collinear.
    #[inline]
    fn circumcenter(
        a: &Self::Point,
        b: &Self::Point,
        c: &Self::Point,
    ) -> Option<ClosedPoint<Self>> {
        Self::construct::<formula::Circumcenter, 3>([a, b, c])
    }

    /// Fills `centers` with the nearest doubles of the [`circumcenter`](Self::circumcenter) of each of
    /// the first rows of a [batch](crate::batch). It gives `None` if one has no centre.
    #[doc(hidden)]
    fn nearest_circumcenters(
        [a, b, c]: [&Column<Self::Point>; 3],
        centers: &mut [[f64; 2]],
    ) -> Option<()> {
        for (center, row) in centers.iter_mut().zip(0..a.len()) {
            *center = Self::Closed::nearest(&Self::circumcenter(&a[row], &b[row], &c[row])?);
        }
        Some(())
    }
}

/// A kernel whose predicates and constructions are never wrong. Checkers require one.
pub trait ExactKernel: Kernel {}
