//! The tiers for formulas with square roots: balls, double-doubles, 384 bits, and then surds.

use core::cmp::Ordering;

use crate::formula::{Lengths, RootPredicate};
use crate::number::{Ball, Homogeneous, Long, Wide};
use crate::{Coordinates, LazyPoint, Point, Vector};

/// A point in the numbers of each tier.
pub(super) trait Tiered {
    fn as_ball(&self) -> Vector<Ball>;
    fn as_wide(&self) -> Vector<Wide>;
    /// `None` unless it is a pair of doubles.
    fn as_point(&self) -> Option<Point>;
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

    fn as_point(&self) -> Option<Point> {
        Some(*self)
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

    fn as_point(&self) -> Option<Point> {
        self.as_doubles()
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
        .or_else(|| long_sign::<F, P, N>(points))
        .unwrap_or_else(|| Homogeneous::root_sign::<F, N>(points.map(P::as_exact).each_ref()))
}

#[inline]
pub(super) fn lengths<F: Lengths<N, M>, P: Tiered, const N: usize, const M: usize>(
    points: [&P; N],
) -> Option<[f64; M]> {
    let (numerators, denominator) = F::quotients(&points.map(P::as_wide));
    let settled = numerators.map(|numerator| (numerator / denominator).normalized().nearest());
    if settled.contains(&None) {
        return long_lengths::<F, P, N, M>(points, settled).or_else(|| {
            Homogeneous::nearest_lengths::<F, N, M>(points.map(P::as_exact).each_ref())
        });
    }
    Some(settled.map(Option::unwrap_or_default))
}

fn as_longs<P: Tiered, const N: usize>(points: [&P; N]) -> Option<[Vector<Long>; N]> {
    let mut longs = [Point::default().vector(); N];
    for (long, point) in longs.iter_mut().zip(points) {
        *long = point.as_point()?.vector();
    }
    Some(longs)
}

#[inline(never)]
fn long_sign<F: RootPredicate<N>, P: Tiered, const N: usize>(points: [&P; N]) -> Option<Ordering> {
    F::value(&as_longs(points)?).sign()
}

/// Fills in the lengths that are not `settled` yet.
#[inline(never)]
fn long_lengths<F: Lengths<N, M>, P: Tiered, const N: usize, const M: usize>(
    points: [&P; N],
    settled: [Option<f64>; M],
) -> Option<[f64; M]> {
    let ((numerators, denominator), mut lengths) = (F::quotients(&as_longs(points)?), [0.0; M]);
    for at in 0..M {
        lengths[at] = settled[at].or_else(|| numerators[at].quotient(denominator)?.nearest())?;
    }
    Some(lengths)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::formula::Real;

    /// How far from the first point a circle has its centre, if it touches the first line there and
    /// also touches the second. The divisor cancels twice as many bits as the lines' angle has zeros.
    struct Radius;

    impl Lengths<4, 1> for Radius {
        fn quotients<R: Real>([a, b, c, d]: &[Vector<R>; 4]) -> ([R; 1], R) {
            let (own, other) = (b - a, d - c);
            let lengths = [&own, &other].map(|line| line.squared_length().sqrt());
            (
                [lengths[0].times(&other.cross(&(a - c)))],
                lengths[0].times(&lengths[1]) - own.dot(&other),
            )
        }
    }

    #[test]
    fn a_turned_line_needs_no_surds() {
        let on_line =
            |at: u32| Point::new([0.8, 0.6].map(|step| step * 0.1 * f64::from(at))).unwrap();
        let (mut hard, mut left) = (0, 0);
        for start in 0..200 {
            let points = [0, 1, 2, 3].map(|at| on_line(start + at));
            let exact = points.map(|point| point.as_exact());
            // Lines that are truly parallel have no such circle.
            let Some(exact) = Homogeneous::nearest_lengths::<Radius, 4, 1>(exact.each_ref()) else {
                continue;
            };
            let ([numerator], denominator) =
                Radius::quotients(&points.map(|point| point.as_wide()));
            hard += usize::from((numerator / denominator).normalized().nearest().is_none());
            let long = long_lengths::<Radius, _, 4, 1>(points.each_ref(), [None]);
            assert!(long.is_none_or(|long| long == exact));
            left += usize::from(long.is_none());
        }
        assert!(hard > 50 && left == 0, "{hard}, {left}");
    }
}
