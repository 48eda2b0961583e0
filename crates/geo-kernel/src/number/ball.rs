//! Midpoint-radius arithmetic: the first filter for any formula.

use core::cmp::Ordering;
use core::ops::{Add, Mul, Neg, Sub};

use super::{INFLATION, ROUNDOFF, UNDERFLOW};

/// A real number that lies within `radius` of `center`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Ball {
    pub(super) center: f64,
    pub(super) radius: f64,
}

impl Ball {
    /// Any number whose nearest double is `center`.
    #[inline(always)]
    pub(crate) fn rounding_to(center: f64) -> Self {
        Self { center, radius: (ROUNDOFF * center.abs() + UNDERFLOW) * INFLATION }
    }

    /// The sign, if the ball excludes zero.
    #[inline(always)]
    pub(crate) fn sign(self) -> Option<Ordering> {
        let sign = if self.center > 0.0 { Ordering::Greater } else { Ordering::Less };
        (self.center.abs() > self.radius).then_some(sign)
    }
}

impl From<f64> for Ball {
    #[inline(always)]
    fn from(center: f64) -> Self {
        Self { center, radius: 0.0 }
    }
}

impl Add for Ball {
    type Output = Self;

    /// The radii add, and so does the rounding of the sum.
    #[inline(always)]
    fn add(self, other: Self) -> Self {
        let center = self.center + other.center;
        Self { center, radius: (self.radius + other.radius + ROUNDOFF * center.abs()) * INFLATION }
    }
}

impl Mul for Ball {
    type Output = Self;

    /// For |α| ≤ r and |β| ≤ s, |(a + α)(b + β) - ab| ≤ |a|s + (|b| + s)r. The rounding of ab adds
    /// u|ab|, and `UNDERFLOW` covers what the four products can lose below the normal range.
    #[inline(always)]
    fn mul(self, other: Self) -> Self {
        let center = self.center * other.center;
        let inherited =
            self.center.abs() * other.radius + (other.center.abs() + other.radius) * self.radius;
        Self { center, radius: (inherited + (ROUNDOFF * center.abs() + UNDERFLOW)) * INFLATION }
    }
}

impl Neg for Ball {
    type Output = Self;

    #[inline(always)]
    fn neg(self) -> Self {
        Self { center: -self.center, radius: self.radius }
    }
}

impl Sub for Ball {
    type Output = Self;

    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        self + -other
    }
}
