use core::cmp::Ordering;

use super::{compare, vectorized};
use crate::batch::{Column, Signs};
use crate::formula::{Construction, Lengths, Predicate, RootPredicate};
use crate::{Coordinates, Kernel, Point, RationalPoint};

/// Plain doubles: the speed baseline, and a way to see what rounding breaks.
///
/// Its predicates can be wrong and can contradict each other. An algorithm then gives a wrong
/// result or [`Error::Inconsistent`](crate::Error::Inconsistent), but it always returns.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Float;

impl Kernel for Float {
    type Point = Point;
    type Closed = Self;

    #[inline]
    fn point(coordinates: [f64; 2]) -> Option<Point> {
        Point::new(coordinates)
    }

    #[inline]
    fn lift(point: &Point) -> Point {
        *point
    }

    #[inline]
    fn nearest(point: &Point) -> [f64; 2] {
        point.coordinates()
    }

    #[inline]
    fn nearest_crossing(points: [&Point; 4]) -> Option<super::Rounded> {
        super::crossing::float(points)
    }

    #[inline]
    fn is_doubles(_: &Point) -> bool {
        true
    }

    fn to_rational(point: &Point) -> RationalPoint {
        (*point).into()
    }

    fn from_rational(point: &RationalPoint) -> Option<Point> {
        Point::new(point.nearest())
    }

    #[inline(always)]
    fn sign<F: Predicate<N>, const N: usize>(points: [&Point; N]) -> Ordering {
        compare(F::value(&points.map(Point::vector::<f64>)), 0.0)
    }

    #[inline]
    fn orientations(columns: [&Column<Point>; 3], count: usize) -> Signs {
        vectorized::orientations::<false>(columns, count)
    }

    #[inline]
    fn in_circles(columns: [&Column<Point>; 4], count: usize) -> Signs {
        vectorized::in_circles::<false>(columns, count)
    }

    #[inline]
    fn root_sign<F: RootPredicate<N>, const N: usize>(points: [&Point; N]) -> Ordering {
        compare(F::value(&points.map(Point::vector::<f64>)), 0.0)
    }

    #[inline]
    fn nearest_lengths<F: Lengths<N, M>, const N: usize, const M: usize>(
        points: [&Point; N],
    ) -> Option<[f64; M]> {
        let (numerators, denominator) = F::quotients(&points.map(Point::vector::<f64>));
        Some(numerators.map(|numerator| numerator / denominator + 0.0))
            .filter(|lengths| lengths.iter().all(|length| length.is_finite()))
    }

    #[inline]
    fn construct<F: Construction<N>, const N: usize>(points: [&Point; N]) -> Option<Point> {
        let points = points.map(Point::vector::<f64>);
        let (offset, divisor) = F::offset(&points);
        Point::new((points.first()? + &offset.map(|value| value / divisor)).into())
    }
}
