//! The tiers for formulas with square roots: balls, double-doubles, and then surds.

use core::cmp::Ordering;

use crate::formula::{Length, RootPredicate};
use crate::number::{Ball, Homogeneous, Wide};
use crate::{Coordinates, LazyPoint, Point, Vector};

/// A point in the numbers of each tier.
pub(super) trait Tiered {
    fn as_ball(&self) -> Vector<Ball>;
    fn as_wide(&self) -> Vector<Wide>;
    fn as_exact(&self) -> Homogeneous;
}

impl Tiered for Point {
    #[inline(always)]
    fn as_ball(&self) -> Vector<Ball> {
        self.vector()
    }

    #[inline(always)]
    fn as_wide(&self) -> Vector<Wide> {
        self.vector()
    }

    fn as_exact(&self) -> Homogeneous {
        Homogeneous::from_doubles(self.coordinates())
    }
}

impl Tiered for LazyPoint {
    #[inline(always)]
    fn as_ball(&self) -> Vector<Ball> {
        self.ball()
    }

    #[inline(always)]
    fn as_wide(&self) -> Vector<Wide> {
        self.wide()
    }

    fn as_exact(&self) -> Homogeneous {
        self.homogeneous().into_owned()
    }
}

#[inline]
pub(super) fn sign<F: RootPredicate<N>, P: Tiered, const N: usize>(points: [&P; N]) -> Ordering {
    F::value(&points.map(P::as_ball))
        .sign()
        .or_else(|| F::value(&points.map(P::as_wide)).sign())
        .unwrap_or_else(|| Homogeneous::root_sign::<F, N>(points.map(P::as_exact).each_ref()))
}

#[inline]
pub(super) fn length<F: Length<N>, P: Tiered, const N: usize>(points: [&P; N]) -> Option<f64> {
    let (numerator, denominator) = F::quotient(&points.map(P::as_wide));
    let settled = (numerator / denominator).normalized().nearest();
    settled.or_else(|| Homogeneous::nearest_length::<F, N>(points.map(P::as_exact).each_ref()))
}
