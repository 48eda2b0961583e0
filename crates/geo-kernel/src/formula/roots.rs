//! Formulas with square roots. A root halves the degree, and the whole must stay homogeneous.

use core::marker::PhantomData;

use super::Real;
use crate::Vector;

/// A homogeneous expression with square roots, whose sign answers a question.
///
/// Take each root once and reuse it: an exact answer costs several times more for each.
///
/// ```
/// use geo_kernel::formula::{Real, RootPredicate};
/// use geo_kernel::{Filtered, Kernel, Point, Vector};
///
/// /// How much longer the way from `a` to `c` is by way of `b`.
/// struct Detour;
///
/// impl RootPredicate<3> for Detour {
///     fn value<R: Real>([a, b, c]: &[Vector<R>; 3]) -> R {
///         let distance = |from, to: &Vector<R>| (to - from).squared_length().sqrt();
///         distance(a, b) + distance(b, c) - distance(a, c)
///     }
/// }
///
/// // √2 + √18 = √32.
/// let [a, b, c] = [[0.0, 0.0], [1.0, 1.0], [4.0, 4.0]].map(|xy| Point::new(xy).unwrap());
/// assert!(Filtered::root_sign::<Detour, 3>([&a, &b, &c]).is_eq());
/// ```
pub trait RootPredicate<const N: usize> {
    /// The value of the expression.
    fn value<R: Real>(points: &[Vector<R>; N]) -> R;
}

/// A distance or a coordinate, as a quotient of homogeneous expressions with square roots.
pub trait Length<const N: usize> {
    /// The numerator and the denominator. The numerator's degree is one more.
    fn quotient<R: Real>(points: &[Vector<R>; N]) -> (R, R);
}

/// `M` lengths over one denominator, which share the work of finding them.
pub trait Lengths<const N: usize, const M: usize> {
    /// The numerators and the denominator. The numerators' degree is one more.
    fn quotients<R: Real>(points: &[Vector<R>; N]) -> ([R; M], R);
}

/// A [`Length`] as a list of one.
pub(crate) struct Single<F>(PhantomData<F>);

impl<F: Length<N>, const N: usize> Lengths<N, 1> for Single<F> {
    #[inline(always)]
    fn quotients<R: Real>(points: &[Vector<R>; N]) -> ([R; 1], R) {
        let (numerator, denominator) = F::quotient(points);
        ([numerator], denominator)
    }
}

/// The distance between two points.
///
/// ```
/// use geo_kernel::formula::Distance;
/// use geo_kernel::{Filtered, Kernel, Point};
///
/// let [a, b] = [[0.0, 0.0], [3e300, 4e300]].map(|xy| Point::new(xy).unwrap());
/// assert_eq!(Filtered::nearest_length::<Distance, 2>([&a, &b]), Some(5e300));
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Distance;

impl Length<2> for Distance {
    #[inline(always)]
    fn quotient<R: Real>([a, b]: &[Vector<R>; 2]) -> (R, R) {
        ((b - a).squared_length().sqrt(), R::from_integer(1))
    }
}
