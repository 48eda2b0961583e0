use core::cmp::Ordering;

use super::formula::{Distances, InSphere, Volume};
use super::sign::{self, Offsets, bareiss, elimination, solid};
use super::{Formula, Fraction, Orientation, Point, Scalar};
use crate::kernels::compare;
use crate::{Exact, Filtered, Float, Kernel, Lazy, Side};

/// A point in space constructed by the kernel `K`.
pub type ClosedPoint<K> = Point<<<K as SpaceKernel>::ClosedSpace as SpaceKernel>::Scalar>;

/// A kernel that also works in any number of dimensions, as all four of this crate do.
///
/// A point is a slice of [`Scalar`](Self::Scalar)s. The [module's](super) functions are the
/// predicates, and [`Points`](super::Points) holds many points. The trait is sealed.
pub trait SpaceKernel: Kernel {
    /// A coordinate.
    type Scalar: Scalar;

    /// The [closed](Kernel::Closed) kernel, which works in space too.
    type ClosedSpace: SpaceKernel<ClosedSpace = Self::ClosedSpace, Closed = Self::ClosedSpace>;

    /// Whether signs can be wrong, so that an algorithm must guard against contradictions.
    const ROUNDS: bool = false;

    /// The sign of a formula's polynomial, as its order against zero.
    fn formula_sign(formula: &impl Formula, points: &[&[Self::Scalar]]) -> Ordering;

    /// Its argument has no name outside this crate, which seals the trait.
    #[doc(hidden)]
    fn determinant_sign(matrix: Offsets<'_, Self::Scalar>) -> Ordering;

    #[doc(hidden)]
    #[inline]
    fn distances_sign(points: [&[Self::Scalar]; 4]) -> Ordering {
        Self::formula_sign(&Distances::between(points), &points)
    }

    /// The [`orientation`](super::orientation) of a tetrahedron: positive if the first three points
    /// run counter-clockwise as seen from the fourth.
    #[inline(always)]
    fn orientation_3d(points: [&[Self::Scalar; 3]; 4]) -> Orientation {
        Orientation::from_sign(Self::formula_sign(&Volume, &points.map(|point| &point[..])))
    }

    /// Where the fifth point lies relative to the sphere of a positive tetrahedron. Inside and
    /// outside trade places for a negative one.
    #[inline(always)]
    fn in_sphere_3d(points: [&[Self::Scalar; 3]; 5]) -> Side {
        Side::from_sign(Self::formula_sign(&InSphere, &points.map(|point| &point[..])))
    }
}

impl SpaceKernel for Float {
    type Scalar = f64;
    type ClosedSpace = Self;
    const ROUNDS: bool = true;

    #[inline(always)]
    fn formula_sign(formula: &impl Formula, points: &[&[f64]]) -> Ordering {
        compare(formula.value(|point, axis| points[point][axis]), 0.0)
    }

    #[inline]
    fn determinant_sign(matrix: Offsets<'_, f64>) -> Ordering {
        elimination::in_doubles(matrix).sign
    }
}

impl SpaceKernel for Filtered {
    type Scalar = f64;
    type ClosedSpace = Lazy;

    #[inline]
    fn formula_sign(formula: &impl Formula, points: &[&[f64]]) -> Ordering {
        sign::filtered(formula, points)
    }

    #[inline]
    fn determinant_sign(matrix: Offsets<'_, f64>) -> Ordering {
        sign::filtered_determinant(matrix)
    }

    #[inline(always)]
    fn distances_sign(points: [&[f64]; 4]) -> Ordering {
        sign::filtered_distances(points)
    }

    #[inline(always)]
    fn orientation_3d(points: [&[f64; 3]; 4]) -> Orientation {
        let sign = solid::floating_volume(points);
        Orientation::from_sign(sign.unwrap_or_else(|| solid::exact_volume(points)))
    }

    #[inline(always)]
    fn in_sphere_3d(points: [&[f64; 3]; 5]) -> Side {
        let sign = solid::floating_in_sphere(points);
        Side::from_sign(sign.unwrap_or_else(|| solid::exact_in_sphere(points)))
    }
}

impl SpaceKernel for Lazy {
    type Scalar = Fraction;
    type ClosedSpace = Self;

    #[inline]
    fn formula_sign(formula: &impl Formula, points: &[&[Fraction]]) -> Ordering {
        sign::filtered(formula, points)
    }

    #[inline]
    fn determinant_sign(matrix: Offsets<'_, Fraction>) -> Ordering {
        sign::filtered_determinant(matrix)
    }

    #[inline]
    fn orientation_3d(points: [&[Fraction; 3]; 4]) -> Orientation {
        match all_doubles(points) {
            Some(doubles) => Filtered::orientation_3d(doubles.each_ref()),
            None => Orientation::from_sign(sign::filtered(&Volume, &points.map(|p| &p[..]))),
        }
    }

    #[inline]
    fn in_sphere_3d(points: [&[Fraction; 3]; 5]) -> Side {
        match all_doubles(points) {
            Some(doubles) => Filtered::in_sphere_3d(doubles.each_ref()),
            None => Side::from_sign(sign::filtered(&InSphere, &points.map(|p| &p[..]))),
        }
    }
}

#[inline(always)]
fn all_doubles<const N: usize>(points: [&[Fraction; 3]; N]) -> Option<[[f64; 3]; N]> {
    let (mut doubles, mut exact) = ([[0.0; 3]; N], true);
    for (double, [x, y, z]) in doubles.iter_mut().zip(points) {
        *double = [x.nearest(), y.nearest(), z.nearest()];
        exact &= x.is_double() & y.is_double() & z.is_double();
    }
    exact.then_some(doubles)
}

impl SpaceKernel for Exact {
    type Scalar = Fraction;
    type ClosedSpace = Self;

    fn formula_sign(formula: &impl Formula, points: &[&[Fraction]]) -> Ordering {
        sign::exact(formula, points)
    }

    #[inline]
    fn determinant_sign(matrix: Offsets<'_, Fraction>) -> Ordering {
        bareiss::in_big_integers(matrix)
    }
}
