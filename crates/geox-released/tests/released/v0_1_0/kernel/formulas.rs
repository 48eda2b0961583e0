//! Formulas and a kernel of the caller's, with only the methods that the release requires.
//!
//! Released in 0.1.0: never edit this file to get a pass.

use std::cmp::Ordering;

use geo_kernel::formula::*;
use geo_kernel::{
    BigInt, ExactKernel, Filtered, Kernel, Lazy, LazyPoint, Point, Rational, RationalPoint, Vector,
};

use crate::v0_1_0::{FAN, Verdict, point};

implement!([Ring] for f64, BigInt, Rational);
implement!([Real] for f64);

/// Positive if the angle at the middle point is acute.
struct Acute;

impl Predicate<3> for Acute {
    fn value<R: Ring>([a, b, c]: &[Vector<R>; 3]) -> R {
        (a - b).dot(&(c - b))
    }
}

/// A third of the way from one point to another.
struct Third;

impl Construction<2> for Third {
    fn offset<R: Ring>([a, b]: &[Vector<R>; 2]) -> (Vector<R>, R) {
        (b - a, R::from_integer(3))
    }
}

/// The distance from the first point to the nearer of the others.
struct Nearer;

impl RootPredicate<3> for Nearer {
    fn value<R: Real>([a, b, c]: &[Vector<R>; 3]) -> R {
        (b - a).squared_length().sqrt().lesser((c - a).squared_length().sqrt())
    }
}

impl Length<3> for Nearer {
    fn quotient<R: Real>(points: &[Vector<R>; 3]) -> (R, R) {
        (Self::value(points), R::from_integer(1))
    }
}

/// Half the sum and half the difference of a point's coordinates.
struct Halves;

impl Lengths<1, 2> for Halves {
    fn quotients<R: Real>([a]: &[Vector<R>; 1]) -> ([R; 2], R) {
        ([a.x.plus(&a.y), a.x.minus(&a.y)], R::from_integer(1).times(&R::from_integer(2)))
    }
}

#[derive(Clone, Copy, Debug, Default)]
struct Own;

impl ExactKernel for Own {}

impl Kernel for Own {
    type Point = Point;
    type Closed = Lazy;

    fn point(coordinates: [f64; 2]) -> Option<Point> {
        Point::new(coordinates)
    }
    fn lift(point: &Point) -> LazyPoint {
        (*point).into()
    }
    fn nearest(point: &Point) -> [f64; 2] {
        [point.x(), point.y()]
    }
    fn to_rational(point: &Point) -> RationalPoint {
        (*point).into()
    }
    fn from_rational(point: &RationalPoint) -> Option<LazyPoint> {
        Some(point.into())
    }
    fn sign<F: Predicate<N>, const N: usize>(points: [&Point; N]) -> Ordering {
        Filtered::sign::<F, N>(points)
    }
    fn construct<F: Construction<N>, const N: usize>(points: [&Point; N]) -> Option<LazyPoint> {
        Filtered::construct::<F, N>(points)
    }
}

#[test]
fn a_kernel_evaluates_the_callers_formulas() {
    let [a, b, c] = &[point(0.0, 0.0), point(4.0, 0.0), point(0.0, 3.0)];
    assert!(Filtered::sign::<Acute, 3>([b, a, c]).is_eq());
    assert_eq!(Filtered::construct::<Third, 2>([a, c]).unwrap().nearest(), [0.0, 1.0]);
    assert!(Filtered::root_sign::<Nearer, 3>([a, b, c]).is_gt());
    assert_eq!(Filtered::nearest_length::<Nearer, 3>([a, b, c]), Some(3.0));
    assert_eq!(Filtered::nearest_lengths::<Halves, 1, 2>([c]), Some([1.5, -1.5]));
    assert_eq!(Filtered::nearest_length::<Distance, 2>([b, c]), Some(5.0));
    assert_eq!(Filtered::construct::<Circumcenter, 3>([a, b, c]).unwrap().nearest(), [2.0, 1.5]);
}

#[test]
fn a_ring_has_the_operators() {
    fn polynomial<R: Ring>(x: R) -> R {
        -x.clone() * x.clone() + x - R::from_integer(1)
    }
    assert_eq!(polynomial(3.0), -7.0);
}

#[test]
fn seven_methods_make_a_kernel() -> Verdict {
    super::plane::answers_on_a_square::<Own>();
    assert_eq!(geo_hull::Hull::<Own>::new(&FAN)?.vertices(), [0, 1, 2]);
    Ok(())
}
