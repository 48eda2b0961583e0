//! Polynomials in the coordinates of points in space.

use core::array;

use crate::formula::Ring;

/// A homogeneous polynomial in the coordinates of some points, whose sign answers a question.
///
/// ```
/// use geo_kernel::Filtered;
/// use geo_kernel::formula::Ring;
/// use geo_kernel::space::{Formula, SpaceKernel};
///
/// /// Positive if the first point is higher than the midpoint of the other two.
/// struct AboveMiddle;
///
/// impl Formula for AboveMiddle {
///     fn value<R: Ring>(&self, at: impl Fn(usize, usize) -> R) -> R {
///         (at(0, 2) - at(1, 2)) + (at(0, 2) - at(2, 2))
///     }
/// }
///
/// let points: [&[f64]; 3] = [&[0.0, 0.0, 0.2], &[1.0, 0.0, 0.1], &[0.0, 1.0, 0.3]];
/// assert!(Filtered::formula_sign(&AboveMiddle, &points).is_gt());
/// ```
pub trait Formula {
    /// The value of the polynomial, where `at(point, axis)` is a coordinate.
    fn value<R: Ring>(&self, at: impl Fn(usize, usize) -> R) -> R;
}

#[inline(always)]
pub(super) fn sum<R: Ring>(terms: impl Iterator<Item = R>) -> R {
    terms.reduce(R::add).unwrap_or_else(|| R::from_integer(0))
}

/// The squared distance between two of a formula's points.
#[inline(always)]
pub(super) fn squared_distance<R: Ring>(
    at: impl Fn(usize, usize) -> R,
    [a, b]: [usize; 2],
    dimension: usize,
) -> R {
    sum((0..dimension).map(|axis| {
        let difference = at(a, axis) - at(b, axis);
        difference.times(&difference)
    }))
}

/// The squared distance between the first two points less that between the last two, each pair in
/// its own dimension.
pub(super) struct Distances(pub(super) usize, pub(super) usize);

impl Distances {
    /// The shorter point of a pair sets its dimension.
    #[inline]
    pub(super) fn between<S>([a, b, c, d]: [&[S]; 4]) -> Self {
        Self(a.len().min(b.len()), c.len().min(d.len()))
    }
}

impl Formula for Distances {
    #[inline(always)]
    fn value<R: Ring>(&self, at: impl Fn(usize, usize) -> R) -> R {
        squared_distance(&at, [0, 1], self.0) - squared_distance(&at, [2, 3], self.1)
    }
}

/// The offset of one point from another, in three dimensions.
#[inline(always)]
fn offset<R: Ring>(at: impl Fn(usize, usize) -> R, point: usize, origin: usize) -> [R; 3] {
    array::from_fn(|axis| at(point, axis) - at(origin, axis))
}

/// The minor of two vectors' x and y components.
#[inline(always)]
fn minor<R: Ring>(a: &[R; 3], b: &[R; 3]) -> R {
    a[0].times(&b[1]) - a[1].times(&b[0])
}

/// Six times the signed volume of a tetrahedron.
pub(super) struct Volume;

impl Formula for Volume {
    #[inline(always)]
    fn value<R: Ring>(&self, at: impl Fn(usize, usize) -> R) -> R {
        let (a, b, c) = (offset(&at, 1, 0), offset(&at, 2, 0), offset(&at, 3, 0));
        a[2].times(&minor(&b, &c)) + b[2].times(&minor(&c, &a)) + c[2].times(&minor(&a, &b))
    }
}

/// Positive if the fifth point is inside the sphere of a positive tetrahedron.
pub(super) struct InSphere;

impl InSphere {
    /// The determinant, and the lifts of the first four points once the fifth is the origin.
    #[inline(always)]
    pub(super) fn with_lifts<R: Ring>(at: impl Fn(usize, usize) -> R) -> (R, [R; 4]) {
        let (a, b) = (offset(&at, 0, 4), offset(&at, 1, 4));
        let (c, d) = (offset(&at, 2, 4), offset(&at, 3, 4));
        let lift = |[x, y, z]: &[R; 3]| x.times(x) + y.times(y) + z.times(z);
        let lifts = [lift(&a), lift(&b), lift(&c), lift(&d)];
        let (ab, ac, ad) = (minor(&a, &b), minor(&a, &c), minor(&a, &d));
        let (bc, bd, cd) = (minor(&b, &c), minor(&b, &d), minor(&c, &d));
        let bcd = b[2].times(&cd) - c[2].times(&bd) + d[2].times(&bc);
        let acd = a[2].times(&cd) - c[2].times(&ad) + d[2].times(&ac);
        let abd = a[2].times(&bd) - b[2].times(&ad) + d[2].times(&ab);
        let abc = a[2].times(&bc) - b[2].times(&ac) + c[2].times(&ab);
        let determinant = (lifts[0].times(&bcd) - lifts[1].times(&acd))
            + (lifts[2].times(&abd) - lifts[3].times(&abc));
        (determinant, lifts)
    }
}

impl Formula for InSphere {
    #[inline(always)]
    fn value<R: Ring>(&self, at: impl Fn(usize, usize) -> R) -> R {
        Self::with_lifts(at).0
    }
}
