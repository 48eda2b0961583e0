//! Square roots in each kind of number that approximates.

use super::{Ball, INFLATION, ROUNDOFF, Ring, UNDERFLOW, Wide};

/// A [`Ring`] with square roots, which may be nested to any depth.
pub trait Real: Ring {
    /// The square root. That of a negative number is zero.
    #[must_use]
    fn sqrt(&self) -> Self;

    /// The lesser of two numbers. With it, one formula can ask whether several are all positive.
    #[must_use]
    fn lesser(self, other: Self) -> Self;
}

impl Real for f64 {
    #[inline(always)]
    fn sqrt(&self) -> Self {
        if *self < 0.0 { 0.0 } else { libm::sqrt(*self) }
    }

    #[inline(always)]
    fn lesser(self, other: Self) -> Self {
        self.min(other)
    }
}

/// A bound on the root of any number up to `reach`. No root underflows.
#[inline(always)]
fn largest_root(reach: f64) -> f64 {
    libm::sqrt(reach) * INFLATION
}

impl Real for Ball {
    /// For positive x and c, |√x - √c| = |x - c| / (√x + √c) ≤ |x - c| / √c.
    #[inline(always)]
    fn sqrt(&self) -> Self {
        if self.center > self.radius {
            let center = libm::sqrt(self.center);
            Self { center, radius: (self.radius / center + ROUNDOFF * center) * INFLATION }
        } else {
            Self { center: 0.0, radius: largest_root(self.center.abs() + self.radius) }
        }
    }

    /// If the order is in doubt, the result is no further from `other` than `self` is.
    #[inline(always)]
    fn lesser(self, other: Self) -> Self {
        let gap = self - other;
        match gap.sign() {
            Some(sign) if sign.is_lt() => self,
            Some(_) => other,
            None => {
                let reach = gap.center.abs() + gap.radius;
                Self { radius: (other.radius + reach) * INFLATION, ..other }
            }
        }
    }
}

impl Real for Wide {
    /// For positive x and s, Newton's step q = (x - s²) / 2s overshoots: s + q - √x is
    /// (x - s²)² / 2s(√x + s)², which is at most 2q²/s.
    #[inline]
    fn sqrt(&self) -> Self {
        let reach = |wide: Self| wide.high.abs() + wide.low.abs() + wide.radius;
        if !self.sign().is_some_and(|sign| sign.is_gt()) {
            return Self { high: 0.0, low: 0.0, radius: largest_root(reach(*self)) };
        }
        let guess = libm::sqrt(self.high + self.low);
        let step = (*self - Self::from(guess) * Self::from(guess)) / Self::from(2.0 * guess);
        let (root, size) = (Self::from(guess) + step, reach(step));
        let overshoot = if size == 0.0 { 0.0 } else { 2.0 * size * (size / guess) + UNDERFLOW };
        Self { radius: (root.radius + overshoot) * INFLATION, ..root }
    }

    /// If the order is in doubt, the result is no further from `other` than `self` is.
    #[inline(always)]
    fn lesser(self, other: Self) -> Self {
        let gap = self - other;
        match gap.sign() {
            Some(sign) if sign.is_lt() => self,
            Some(_) => other,
            None => {
                let reach = (gap.high + gap.low).abs() + gap.radius;
                Self { radius: (other.radius + reach) * INFLATION, ..other }
            }
        }
    }
}
