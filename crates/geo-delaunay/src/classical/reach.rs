//! How far a circle reaches along the x axis.

use geo_kernel::Vector;
use geo_kernel::formula::{Circumcenter, Construction, Length, Real, RootPredicate};

/// The greatest x on the circle of a counter-clockwise triangle, and the least for a clockwise one.
pub(super) struct Reach;

impl Length<3> for Reach {
    #[inline(always)]
    fn quotient<R: Real>(corners: &[Vector<R>; 3]) -> (R, R) {
        let (offset, divisor) = Circumcenter::offset(corners);
        (corners[0].x.times(&divisor) + (offset.squared_length().sqrt() + offset.x), divisor)
    }
}

/// The reach of a counter-clockwise triangle less the x of a fourth point.
impl RootPredicate<4> for Reach {
    fn value<R: Real>([a, b, c, point]: &[Vector<R>; 4]) -> R {
        Self::quotient(&[a - point, b - point, c - point]).0
    }
}

/// The reach of one counter-clockwise triangle less that of another.
impl RootPredicate<6> for Reach {
    fn value<R: Real>([a, b, c, d, e, f]: &[Vector<R>; 6]) -> R {
        let [first, second] =
            [[a, b, c], [d, e, f]].map(|corners| Self::quotient(&corners.map(|at| at - d)));
        first.0 * second.1 - second.0 * first.1
    }
}
