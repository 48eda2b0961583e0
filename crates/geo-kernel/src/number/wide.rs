//! Double-double arithmetic with a running error bound, on the error-free transformations of Knuth
//! and Dekker.
//!
//! It is the second filter for any formula, and it finds the nearest doubles of constructed points.
//! The bound stays zero while no bit is lost, so it also proves ties between short numbers.

use core::cmp::Ordering;
use core::ops::{Add, Div, Mul, Neg, Sub};

use super::{INFLATION, ROUNDOFF, UNDERFLOW, power_of_two};

/// A real number that lies within `radius` of the exact sum of `high` and `low`.
///
/// After cancellation `low` need not be small beside `high`. No bound below assumes that it is.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Wide {
    pub(super) high: f64,
    pub(super) low: f64,
    pub(super) radius: f64,
}

/// The rounded sum and its exact error.
#[inline(always)]
pub(super) fn two_sum(a: f64, b: f64) -> (f64, f64) {
    let sum = a + b;
    let b_share = sum - a;
    (sum, (a - (sum - b_share)) + (b - b_share))
}

/// The value rounded to 26 bits (Veltkamp), or NaN if it is too large to split.
#[inline(always)]
pub(super) fn head(value: f64) -> f64 {
    let spread = value * (power_of_two(27) + 1.0);
    spread - (spread - value)
}

/// The rounded product and its error: exact if the product is at least `EXACT_PRODUCT`, and off by
/// a few multiples of 2⁻¹⁰⁷⁴ otherwise.
#[inline(always)]
fn two_product(a: f64, b: f64) -> (f64, f64) {
    let split = |value: f64| (head(value), value - head(value));
    let (product, (a_head, a_tail), (b_head, b_tail)) = (a * b, split(a), split(b));
    (product, (a_head * b_head - product + a_head * b_tail + a_tail * b_head) + a_tail * b_tail)
}

/// A product this large has its 106th bit well above 2⁻¹⁰⁷⁴.
const EXACT_PRODUCT: f64 = power_of_two(-900);

impl Wide {
    /// Any number that differs from `high` by an amount whose nearest double is `low`.
    pub(crate) fn rounding_to(high: f64, low: f64) -> Self {
        Self { high, low, radius: (ROUNDOFF * low.abs() + UNDERFLOW) * INFLATION }
    }

    /// Whether the number is known to equal its high part.
    #[inline(always)]
    pub(crate) fn is_double(self) -> bool {
        (self.low == 0.0) & (self.radius == 0.0)
    }

    #[inline(always)]
    fn is_zero(self) -> bool {
        self.is_double() & (self.high == 0.0)
    }

    /// The same number, with `high` the double nearest to `high + low`.
    #[inline(always)]
    pub(crate) fn normalized(self) -> Self {
        let (high, low) = two_sum(self.high, self.low);
        Self { high, low, radius: self.radius }
    }

    /// A double near the number, with no bound on how near.
    pub(crate) fn estimate(self) -> f64 {
        self.high + self.low
    }

    /// The sign, if the bound settles it.
    #[inline(always)]
    pub(crate) fn sign(self) -> Option<Ordering> {
        // The sum is off by at most u times itself, which the inflation covers.
        let center = self.high + self.low;
        let settled = center.abs() > self.radius * INFLATION || self.radius == 0.0;
        center.partial_cmp(&0.0).filter(|_| settled && center.is_finite())
    }

    /// The nearest double of a normalized number, if the bound settles it.
    #[inline(always)]
    pub(crate) fn nearest(self) -> Option<f64> {
        // Rounding is monotone. If both ends of a range around the number round to `high`, so does
        // the number. Without a radius, `high` is the hardware's own rounding, ties included.
        let reach = (self.low.abs() + self.radius) * INFLATION;
        let settled = (self.high + reach == self.high) & (self.high - reach == self.high);
        ((settled | (self.radius == 0.0)) & self.high.is_finite() & self.low.is_finite())
            .then_some(self.high + 0.0)
    }
}

impl From<f64> for Wide {
    #[inline(always)]
    fn from(high: f64) -> Self {
        Self { high, low: 0.0, radius: 0.0 }
    }
}

impl Add for Wide {
    type Output = Self;

    /// Only the two sums of low parts round. The second is off by at most u|low|, and also by at
    /// most |lows|, since `error` itself was a candidate for its result.
    #[inline(always)]
    fn add(self, other: Self) -> Self {
        let (high, error) = two_sum(self.high, other.high);
        let lows = self.low + other.low;
        let low = lows + error;
        let rounding = ROUNDOFF * lows.abs() + if lows == 0.0 { 0.0 } else { ROUNDOFF * low.abs() };
        Self { high, low, radius: (self.radius + other.radius + rounding) * INFLATION }
    }
}

impl Mul for Wide {
    type Output = Self;

    /// (a + a′)(b + b′) = ab + ab′ + a′(b + b′). The first term is exact, the second rounds once and
    /// the third twice; adding those two costs u of each again, and adding `error` costs u|low|. The
    /// radii are inherited as for a ball.
    #[inline(always)]
    fn mul(self, other: Self) -> Self {
        let (high, error) = two_product(self.high, other.high);
        let (second, third) = (self.high * other.low, self.low * (other.high + other.low));
        let low = (second + third) + error;
        let rounding = ROUNDOFF * (3.0 * (second.abs() + third.abs()) + low.abs()) + UNDERFLOW;
        let inherited = (self.high.abs() + self.low.abs()) * other.radius
            + (other.high.abs() + other.low.abs() + other.radius) * self.radius;
        let exact = (self.is_double() & other.is_double() & (high.abs() >= EXACT_PRODUCT))
            | self.is_zero()
            | other.is_zero();
        Self { high, low, radius: if exact { 0.0 } else { (inherited + rounding) * INFLATION } }
    }
}

impl Div for Wide {
    type Output = Self;

    /// For any q, n/d = q + r/d with r = n - qd. Let r and d lie within ρ and δ of the doubles r₀ and
    /// d₀, with δ < |d₀|. Then r/d differs from r₀/d₀ by at most (ρ + |r₀/d₀|δ) / (|d₀| - δ), and
    /// that quotient rounds once more. A divisor that may be zero gives an infinite radius.
    #[inline(always)]
    fn div(self, other: Self) -> Self {
        let divisor = other.normalized();
        let high = (self.high + self.low) / divisor.high;
        let rest = self - Self::from(high) * divisor;
        let rest_center = rest.high + rest.low;
        let low = rest_center / divisor.high;
        let rho = rest.radius + ROUNDOFF * rest_center.abs() + UNDERFLOW;
        let delta = (divisor.radius + divisor.low.abs()) * INFLATION;
        let clearance = divisor.high.abs() - delta;
        let low_bound = low.abs() + UNDERFLOW;
        let radius = (rho + low_bound * delta) / clearance + ROUNDOFF * low.abs() + UNDERFLOW;
        let exact = (rest_center == 0.0) & (rest.radius == 0.0);
        let radius = if exact { 0.0 } else { radius * INFLATION };
        Self { high, low, radius: if clearance > 0.0 { radius } else { f64::INFINITY } }
    }
}

impl Neg for Wide {
    type Output = Self;

    #[inline(always)]
    fn neg(self) -> Self {
        Self { high: -self.high, low: -self.low, radius: self.radius }
    }
}

impl Sub for Wide {
    type Output = Self;

    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        self + -other
    }
}
