//! Exact sums and products of doubles, which need no greatest common divisor.

use core::ops::{Add, Mul, Neg, Sub};

use geo_kernel::{BigInt, Rational};
use num_traits::float::FloatCore;
use num_traits::{Signed, Zero};

/// An integer times a power of two.
#[derive(Clone, Debug, Default)]
pub(super) struct Dyadic {
    integer: BigInt,
    exponent: i32,
}

impl Dyadic {
    pub(super) fn new(integer: impl Into<BigInt>, exponent: i32) -> Self {
        Self { integer: integer.into(), exponent }
    }

    /// A finite double.
    pub(super) fn of(value: f64) -> Self {
        let (mantissa, exponent, sign) = FloatCore::integer_decode(value);
        Self::new(i64::from(sign) * mantissa as i64, exponent.into())
    }

    pub(super) fn is_negative(&self) -> bool {
        self.integer.is_negative()
    }

    /// The same number, in lowest terms.
    pub(super) fn to_rational(&self) -> Rational {
        let Some(zeros) = self.integer.trailing_zeros() else { return Rational::zero() };
        let (odd, exponent) = (&self.integer >> zeros, i64::from(self.exponent) + zeros as i64);
        Rational::new_raw(odd << exponent.max(0), BigInt::from(1) << (-exponent).max(0))
    }
}

impl Add<&Self> for Dyadic {
    type Output = Self;

    fn add(self, other: &Self) -> Self {
        match self.exponent - other.exponent {
            _ if other.integer.is_zero() => self,
            _ if self.integer.is_zero() => other.clone(),
            gap @ 0.. => Self::new((self.integer << gap) + &other.integer, other.exponent),
            gap => Self::new(self.integer + (&other.integer << -gap), self.exponent),
        }
    }
}

impl Sub<Self> for Dyadic {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        self + &-other
    }
}

impl Neg for Dyadic {
    type Output = Self;

    fn neg(self) -> Self {
        Self::new(-self.integer, self.exponent)
    }
}

impl Mul for &Dyadic {
    type Output = Dyadic;

    fn mul(self, other: Self) -> Dyadic {
        Dyadic::new(&self.integer * &other.integer, self.exponent + other.exponent)
    }
}
