//! Weights, radii and ratios as the arguments of formulas.

use geo_kernel::space::Scalar;
use geo_kernel::{ClosedPoint, Kernel, Rational, RationalPoint};

/// The point `(number, 1)`, if the number is finite. The one lets a formula stay homogeneous: `x` is
/// a length, `x · y` an area, and `x : y` a ratio.
pub(crate) fn as_point<K: Kernel>(number: &impl Scalar) -> Option<ClosedPoint<K>> {
    if number.is_double() {
        return K::Closed::point([number.nearest(), 1.0]);
    }
    K::from_rational(&RationalPoint::new(&number.to_rational(), &Rational::from_integer(1.into())))
}
