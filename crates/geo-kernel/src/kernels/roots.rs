//! The tiers for formulas with square roots: balls, double-doubles, and then surds.

use core::cmp::Ordering;

use crate::formula::{Lengths, RootPredicate};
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
pub(super) fn lengths<F: Lengths<N, M>, P: Tiered, const N: usize, const M: usize>(
    points: [&P; N],
) -> Option<[f64; M]> {
    let (numerators, denominator) = F::quotients(&points.map(P::as_wide));
    let settled = numerators.map(|numerator| (numerator / denominator).normalized().nearest());
    if settled.contains(&None) {
        return Homogeneous::nearest_lengths::<F, N, M>(points.map(P::as_exact).each_ref());
    }
    Some(settled.map(Option::unwrap_or_default))
}
