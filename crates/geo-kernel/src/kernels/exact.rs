use core::cmp::Ordering;

use crate::formula::{Construction, Predicate};
use crate::number::Homogeneous;
use crate::{ExactKernel, Kernel, Point, RationalPoint};

/// Big rationals with no filter: the reference that the faster kernels must agree with.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Exact;

impl ExactKernel for Exact {}

impl Kernel for Exact {
    type Point = RationalPoint;
    type Closed = Self;

    fn point(coordinates: [f64; 2]) -> Option<RationalPoint> {
        Point::new(coordinates).map(RationalPoint::from)
    }

    fn lift(point: &RationalPoint) -> RationalPoint {
        point.clone()
    }

    #[inline]
    fn nearest(point: &RationalPoint) -> [f64; 2] {
        point.nearest()
    }

    #[inline]
    fn nearest_crossing(points: [&RationalPoint; 4]) -> Option<super::Rounded> {
        super::crossing::exact(points)
    }

    fn to_rational(point: &RationalPoint) -> RationalPoint {
        point.clone()
    }

    fn from_rational(point: &RationalPoint) -> Option<RationalPoint> {
        Some(point.clone())
    }

    fn sign<F: Predicate<N>, const N: usize>(points: [&RationalPoint; N]) -> Ordering {
        Homogeneous::sign::<F, N>(points.map(RationalPoint::homogeneous))
    }

    fn construct<F: Construction<N>, const N: usize>(
        points: [&RationalPoint; N],
    ) -> Option<RationalPoint> {
        Homogeneous::construct::<F, N>(points.map(RationalPoint::homogeneous))
            .map(RationalPoint::from_homogeneous)
    }
}
