//! The numbers in which formulas are evaluated, from the cheapest to the exact.
//!
//! Error bounds here assume IEEE 754 doubles that round to nearest, with gradual underflow. With
//! u = 2⁻⁵³, a sum that rounds to r is off by at most u|r|, and a product or quotient by at most
//! u|r| + 2⁻¹⁰⁷⁵. Overflow leaves an infinity or a NaN, for which every deciding comparison fails.

mod ball;
mod circumcenter;
mod homogeneous;
mod limbs;
mod long;
mod real;
mod ring;
pub(crate) mod split;
mod surd;
#[cfg(test)]
mod tests;
mod wide;

pub(crate) use ball::Ball;
pub(crate) use circumcenter::circumcenter;
pub(crate) use homogeneous::Homogeneous;
pub(crate) use limbs::Limbs;
pub(crate) use long::Long;
use num_traits::ToPrimitive;
pub use real::Real;
pub use ring::Ring;
pub(crate) use surd::Surd;
pub(crate) use wide::Wide;

/// A fraction of big integers.
pub type Rational = num_rational::BigRational;

/// The unit roundoff u.
pub(crate) const ROUNDOFF: f64 = power_of_two(-53);

/// More than any handful of underflows can lose, and yet a normal number: subnormals are slow.
pub(crate) const UNDERFLOW: f64 = power_of_two(-1000);

/// A bound that is computed in k roundings may come out (1 - u)ᵏ too small. This factor, 1 + 32u,
/// makes up for thirty.
const INFLATION: f64 = 1.0 + 32.0 * ROUNDOFF;

/// Two to a power from -1022 to 1023.
pub(crate) const fn power_of_two(exponent: i32) -> f64 {
    f64::from_bits(((exponent + 1023) as u64) << 52)
}

/// The double nearest to a fraction, ties to even; infinite beyond the range of doubles.
///
/// ```
/// use geo_kernel::{Rational, nearest_double};
///
/// assert_eq!(nearest_double(&Rational::new(1.into(), 10.into())), 0.1);
/// ```
pub fn nearest_double(value: &Rational) -> f64 {
    value.to_f64().unwrap_or(f64::NAN)
}
