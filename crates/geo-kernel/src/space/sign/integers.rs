//! Coordinates as integers. One positive factor for all leaves the sign of a homogeneous polynomial
//! as it is.

use alloc::vec::Vec;

use num_bigint::BigInt;
use num_traits::float::FloatCore;
use num_traits::{One, Zero};

use crate::Rational;
use crate::number::power_of_two;
use crate::space::Scalar;

/// The positive number 2^`exponent` / `divisor`.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::space) struct Unit {
    divisor: BigInt,
    exponent: i32,
}

impl Unit {
    /// The number `numerator / denominator` times the unit to a power.
    pub(in crate::space) fn measure(
        &self,
        numerator: BigInt,
        denominator: &BigInt,
        power: u32,
    ) -> Rational {
        let twos = i64::from(self.exponent) * i64::from(power);
        let denominator = denominator * self.divisor.pow(power);
        Rational::new(numerator << twos.max(0), denominator << (-twos).max(0))
    }
}

/// The points as integer multiples of one unit.
pub(in crate::space) fn big<S: Scalar>(points: &[&[S]]) -> (Vec<Vec<BigInt>>, Unit) {
    let (mut multiple, mut least) = (BigInt::one(), f64::MAX_EXP);
    for scalar in points.iter().copied().flatten() {
        if let Some(inexact) = scalar.inexact() {
            let denominator = inexact.value.denom();
            if (denominator % &multiple).is_zero() {
                multiple.clone_from(denominator);
            } else if !(&multiple % denominator).is_zero() {
                multiple *= denominator;
            }
            least = least.min(0);
        } else if let Some((_, exponent)) = odd_part(scalar.nearest()) {
            least = least.min(exponent);
        }
    }
    let integer = |scalar: &S| match (scalar.inexact(), odd_part(scalar.nearest())) {
        (Some(inexact), _) => {
            (inexact.value.numer() * (&multiple / inexact.value.denom())) << -least
        }
        (None, Some((odd, exponent))) => (&multiple * odd) << (exponent - least),
        (None, None) => BigInt::ZERO,
    };
    let integers = points.iter().map(|point| point.iter().map(integer).collect()).collect();
    (integers, Unit { divisor: multiple, exponent: least })
}

/// A double other than zero as an odd number and a power of two.
fn odd_part(value: f64) -> Option<(i64, i32)> {
    let (mantissa, exponent, sign) = value.integer_decode();
    let twos = mantissa.trailing_zeros();
    let odd = mantissa.checked_shr(twos)? as i64;
    Some((odd * i64::from(sign), i32::from(exponent) + twos as i32))
}

/// Writes the offsets of the points from the first, times one power of two, and returns a number of
/// bits that holds each magnitude: at most 61. It declines unless the coordinates are doubles that
/// fit 60 bits of one common scale.
#[inline(always)]
pub(super) fn small<S: Scalar>(points: &[&[S]], offsets: &mut [i64]) -> Option<u32> {
    let (mut largest, mut exact) = (0, true);
    for scalar in points.iter().copied().flatten() {
        largest = largest.max(scalar.nearest().abs().to_bits());
        exact &= scalar.is_double();
    }
    // Every coordinate is below 2^top. The floor keeps both scales normal.
    let top = ((largest >> 52) as i32 - 1022).max(-960);
    let (scale, inverse) = (power_of_two(60 - top), power_of_two(top - 60));
    let dimension = points[0].len();
    for (point, offset) in points.iter().zip(offsets.chunks_exact_mut(dimension)) {
        for (scalar, integer) in point.iter().zip(offset) {
            *integer = (scalar.nearest() * scale) as i64;
            exact &= *integer as f64 * inverse == scalar.nearest();
        }
    }
    if !exact {
        return None;
    }
    let mut bits = 0;
    for index in (0..offsets.len()).rev() {
        offsets[index] -= offsets[index % dimension];
        bits |= offsets[index].unsigned_abs();
    }
    let twos = bits.trailing_zeros() % 64;
    offsets.iter_mut().for_each(|offset| *offset >>= twos);
    Some(64 - (bits >> twos).leading_zeros())
}
