use core::cmp::Ordering;

use super::compare;
use crate::formula::{self, Construction, Lengths, Predicate, RootPredicate};
use crate::number::Homogeneous;
use crate::{ExactKernel, Filtered, Kernel, LazyPoint, Orientation, Point, RationalPoint, Side};

/// [`Filtered`] for constructed and rational points.
///
/// A predicate tries the nearest doubles, then double-doubles, and only then evaluates its points
/// exactly. On points that are plain doubles it is `Filtered`'s own.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Lazy;

impl ExactKernel for Lazy {}

impl Kernel for Lazy {
    type Point = LazyPoint;
    type Closed = Self;

    #[inline]
    fn point(coordinates: [f64; 2]) -> Option<LazyPoint> {
        Point::new(coordinates).map(LazyPoint::from)
    }

    #[inline]
    fn lift(point: &LazyPoint) -> LazyPoint {
        point.clone()
    }

    #[inline]
    fn nearest(point: &LazyPoint) -> [f64; 2] {
        point.nearest()
    }

    #[inline]
    fn nearest_crossing(points: [&LazyPoint; 4]) -> Option<super::Rounded> {
        super::crossing::lazy(points)
    }

    #[inline]
    fn is_doubles(point: &LazyPoint) -> bool {
        point.as_doubles().is_some()
    }

    fn to_rational(point: &LazyPoint) -> RationalPoint {
        point.to_rational()
    }

    fn from_rational(point: &RationalPoint) -> Option<LazyPoint> {
        Some(point.into())
    }

    #[inline]
    fn sign<F: Predicate<N>, const N: usize>(points: [&LazyPoint; N]) -> Ordering {
        F::value(&points.map(LazyPoint::ball))
            .sign()
            .unwrap_or_else(|| refined_sign::<F, N>(points))
    }

    #[inline]
    fn root_sign<F: RootPredicate<N>, const N: usize>(points: [&LazyPoint; N]) -> Ordering {
        super::roots::sign::<F, _, N>(points)
    }

    #[inline]
    fn nearest_lengths<F: Lengths<N, M>, const N: usize, const M: usize>(
        points: [&LazyPoint; N],
    ) -> Option<[f64; M]> {
        super::roots::lengths::<F, _, N, M>(points)
    }

    #[inline]
    fn construct<F: Construction<N>, const N: usize>(points: [&LazyPoint; N]) -> Option<LazyPoint> {
        if let Some(doubles) = all_doubles(points) {
            return LazyPoint::construct::<F, N>(doubles);
        }
        // Evaluating now keeps definitions flat, and reducing keeps the numbers from growing.
        let exact = points.map(LazyPoint::homogeneous);
        let result = Homogeneous::construct::<F, N>(exact.each_ref().map(|point| &**point))?;
        Some(LazyPoint::from_homogeneous(result.reduced()))
    }

    #[inline]
    fn compare_x(a: &LazyPoint, b: &LazyPoint) -> Ordering {
        compare_along::<0>(a, b)
    }

    #[inline]
    fn compare_y(a: &LazyPoint, b: &LazyPoint) -> Ordering {
        compare_along::<1>(a, b)
    }

    #[inline]
    fn orientation(a: &LazyPoint, b: &LazyPoint, c: &LazyPoint) -> Orientation {
        match all_doubles([a, b, c]) {
            Some([a, b, c]) => Filtered::orientation(&a, &b, &c),
            None => Orientation::from_sign(Self::sign::<formula::Area, 3>([a, b, c])),
        }
    }

    #[inline]
    fn turn(a: &LazyPoint, b: &LazyPoint, c: &LazyPoint, d: &LazyPoint) -> Orientation {
        match all_doubles([a, b, c, d]) {
            Some([a, b, c, d]) => Filtered::turn(&a, &b, &c, &d),
            None => Orientation::from_sign(Self::sign::<formula::Cross, 4>([a, b, c, d])),
        }
    }

    #[inline]
    fn in_circle(a: &LazyPoint, b: &LazyPoint, c: &LazyPoint, d: &LazyPoint) -> Side {
        match all_doubles([a, b, c, d]) {
            Some([a, b, c, d]) => Filtered::in_circle(&a, &b, &c, &d),
            None => {
                let ball = formula::InCircle::value(&[a, b, c, d].map(LazyPoint::ball));
                Side::from_sign(ball.sign().unwrap_or_else(|| refined_in_circle([a, b, c, d])))
            }
        }
    }
}

#[inline(always)]
fn all_doubles<const N: usize>(points: [&LazyPoint; N]) -> Option<[Point; N]> {
    let mut doubles = [Point::default(); N];
    for (double, point) in doubles.iter_mut().zip(points) {
        *double = point.as_doubles()?;
    }
    Some(doubles)
}

/// Rounding is monotone, so only equal nearest doubles leave any doubt.
#[inline(always)]
fn compare_along<const AXIS: usize>(a: &LazyPoint, b: &LazyPoint) -> Ordering {
    compare(a.nearest()[AXIS], b.nearest()[AXIS]).then_with(|| {
        if all_doubles([a, b]).is_some() || a.is_copy_of(b) {
            return Ordering::Equal;
        }
        refined_sign::<formula::Difference<AXIS>, 2>([a, b])
    })
}

/// The formula measures from its last point. If that is remote from two others, as the centre of a
/// sliver is, it cancels more bits than double-doubles have. So one of the closest pair goes last.
#[inline(never)]
fn refined_in_circle(points: [&LazyPoint; 4]) -> Ordering {
    let gap = |&[first, second]: &[usize; 2]| {
        let ([a, b], [c, d]) = (points[first].nearest(), points[second].nearest());
        (a - c).abs().max((b - d).abs()).to_bits()
    };
    let pairs = [[0, 3], [1, 3], [2, 3], [0, 2], [1, 2], [0, 1]];
    let last = pairs.into_iter().min_by_key(gap).map_or(3, |pair| pair[1]);
    // Two swaps keep the sign.
    refined_sign::<formula::InCircle, 4>(core::array::from_fn(|at| points[at ^ 3 ^ last]))
}

/// The sign in double-doubles or, failing that, in big integers.
#[inline(never)]
pub(super) fn refined_sign<F: Predicate<N>, const N: usize>(points: [&LazyPoint; N]) -> Ordering {
    F::value(&points.map(LazyPoint::wide)).sign().unwrap_or_else(|| {
        let exact = points.map(LazyPoint::homogeneous);
        Homogeneous::sign::<F, N>(exact.each_ref().map(|point| &**point))
    })
}
