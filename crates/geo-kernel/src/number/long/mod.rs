//! Floating-point numbers of 384 bits with a running error bound.
//!
//! It is the third filter for formulas with square roots. Two lines that are parallel but for the
//! rounding of their ends cancel a hundred bits, which is all that double-doubles have, and a circle that
//! touches both cancels them twice. The exponent is an integer of its own, so no number is out of
//! range. The bound stays zero while no bit is lost.

use core::cmp::Ordering;
use core::ops::{Add, Mul, Neg, Sub};

use num_traits::float::FloatCore;

use super::ring::sealed::Sealed;
use super::{INFLATION, Real, Ring, Wide, power_of_two};

const LIMBS: usize = 6;
const BITS: i32 = 64 * LIMBS as i32;

/// An exact sum or product of two magnitudes, least limb first.
type Double = [u64; 2 * LIMBS];

/// A real number that lies within `radius` of `±magnitude`, all times two to the `exponent`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Long {
    /// Least limb first. It is zero, or has its top bit set.
    magnitude: [u64; LIMBS],
    is_negative: bool,
    exponent: i64,
    /// Zero, or at least one. It settles nothing once it is infinite or NaN.
    radius: f64,
}

/// The limbs shifted left by fewer bits than they have.
#[inline(always)]
fn shifted(limbs: Double, bits: u32) -> Double {
    let mut padded = [0; 4 * LIMBS + 1];
    padded[2 * LIMBS + 1..].copy_from_slice(&limbs);
    let window = &padded[2 * LIMBS - (bits / 64) as usize % (2 * LIMBS)..][..=2 * LIMBS];
    let pair = |at: usize| u128::from(window[at + 1]) << 64 | u128::from(window[at]);
    core::array::from_fn(|at| (pair(at) << (bits % 64) >> 64) as u64)
}

impl Long {
    /// Cuts a result to its leading bits, which loses less than one of the last. The `exponent` and
    /// the `radius` count in units of its upper half.
    #[inline(always)]
    fn cut(whole: Double, is_negative: bool, exponent: i64, radius: f64) -> Self {
        let top = whole.iter().rposition(|&limb| limb != 0);
        let zeros =
            top.map_or(0, |top| 64 * (2 * LIMBS - 1 - top) as u32 + whole[top].leading_zeros());
        let whole = shifted(whole, zeros);
        let is_exact = radius == 0.0 && whole[..LIMBS] == [0; LIMBS];
        let radius = (radius * power_of_two(zeros as i32) + 1.0) * INFLATION;
        Self {
            magnitude: core::array::from_fn(|at| whole[LIMBS + at]),
            is_negative,
            exponent: exponent - i64::from(zeros),
            radius: if is_exact { 0.0 } else { radius },
        }
    }

    fn has_magnitude(&self) -> bool {
        self.magnitude[LIMBS - 1] != 0
    }

    fn is_zero(&self) -> bool {
        !self.has_magnitude() && self.radius == 0.0
    }

    /// The magnitude, shifted left by so many bits.
    #[inline(always)]
    fn widened(&self, bits: u32) -> Double {
        shifted(core::array::from_fn(|at| self.magnitude.get(at).copied().unwrap_or(0)), bits)
    }

    /// The magnitude cut to the 53 bits of a double.
    fn head(&self) -> f64 {
        (self.magnitude[LIMBS - 1] >> 11) as f64 * power_of_two(BITS - 53)
    }

    /// A bound on the size of the number, in its own units.
    fn reach(&self) -> f64 {
        (self.head() + self.radius) * INFLATION
    }

    /// Any number whose size is at most `radius` times two to the `exponent`.
    fn around_zero(radius: f64, exponent: i64) -> Self {
        let radius = if radius == 0.0 { 0.0 } else { (radius + 1.0) * INFLATION };
        Self { magnitude: [0; LIMBS], is_negative: false, exponent, radius }
    }

    fn center(self) -> Self {
        Self { radius: 0.0, ..self }
    }

    /// The number times a power of two.
    fn scaled(self, exponent: i64) -> Self {
        Self { exponent: self.exponent + exponent, ..self }
    }

    /// The sign, if the bound settles it.
    pub(crate) fn sign(self) -> Option<Ordering> {
        let sign = if self.is_negative { Ordering::Less } else { Ordering::Greater };
        if self.is_zero() {
            Some(Ordering::Equal)
        } else {
            (self.head() > self.radius).then_some(sign)
        }
    }

    /// The number over two to the `exponent`, unless that is far from the size of one.
    ///
    /// It takes the first 106 bits, and the rest is less than the last of those.
    fn to_wide(self, exponent: i64) -> Option<Wide> {
        if self.is_zero() {
            return Some(Wide::from(0.0));
        }
        let last = self.exponent + i64::from(BITS - 106) - exponent;
        let unit = power_of_two(Some(last).filter(|last| last.abs() < 800)? as i32);
        let [.., second, first] = self.magnitude;
        let bits = (u128::from(first) << 64 | u128::from(second)) >> 22;
        let [high, low] = [bits >> 53, bits % (1 << 53)].map(|part| part as u64 as f64 * unit);
        let is_exact = self.radius == 0.0
            && second << 42 == 0
            && self.magnitude[..LIMBS - 2] == [0; LIMBS - 2];
        let radius = (self.radius * power_of_two(106 - BITS) + 1.0) * INFLATION * unit;
        let size = Wide {
            high: high * power_of_two(53),
            low,
            radius: if is_exact { 0.0 } else { radius },
        };
        Some(if self.is_negative { -size } else { size })
    }

    /// A normalized quotient, unless it is near either end of the range of doubles.
    pub(crate) fn quotient(self, divisor: Self) -> Option<Wide> {
        let exponent = divisor.exponent + i64::from(BITS);
        Some((self.to_wide(exponent)? / divisor.to_wide(exponent)?).normalized())
    }
}

impl From<f64> for Long {
    /// The double must be finite.
    fn from(value: f64) -> Self {
        let (mantissa, exponent, sign) = value.integer_decode();
        let (mut magnitude, zeros) = ([0; LIMBS], mantissa.leading_zeros() % 64);
        magnitude[LIMBS - 1] = mantissa << zeros;
        let exponent = i64::from(exponent) - i64::from(zeros) - i64::from(BITS - 64);
        Self { magnitude, is_negative: sign < 0, exponent, radius: 0.0 }
    }
}

impl Add for Long {
    type Output = Self;

    /// The radii add. An operand that lies wholly below the other's last bit joins the radius.
    fn add(self, other: Self) -> Self {
        if self.is_zero() || other.is_zero() {
            return if self.is_zero() { other } else { self };
        }
        let (large, small) =
            if self.exponent >= other.exponent { (self, other) } else { (other, self) };
        let gap = (large.exponent - small.exponent).min(BITS.into()) as i32;
        let radius = large.radius + small.radius * power_of_two(-gap);
        if gap == BITS {
            return Self { radius: (radius + 1.0) * INFLATION, ..large };
        }
        // One bit is left free for the carry.
        let [mut sum, mut term] =
            [large.widened(BITS as u32 - 1), small.widened((BITS - 1 - gap) as u32)];
        let (is_difference, mut is_negative) =
            (large.is_negative != small.is_negative, large.is_negative);
        if is_difference {
            if sum.iter().rev().lt(term.iter().rev()) {
                (sum, term, is_negative) = (term, sum, small.is_negative);
            }
            term = term.map(|limb| !limb);
        }
        let mut carry = is_difference;
        for (limb, term) in sum.iter_mut().zip(term) {
            (*limb, carry) = limb.carrying_add(term, carry);
        }
        Self::cut(sum, is_negative, large.exponent + 1, radius / 2.0)
    }
}

impl Mul for Long {
    type Output = Self;

    /// The radii are inherited as for a ball.
    fn mul(self, other: Self) -> Self {
        let mut product = [0; 2 * LIMBS];
        for (shift, factor) in self.magnitude.into_iter().enumerate() {
            let mut carry = 0;
            for (limb, other) in product[shift..].iter_mut().zip(other.magnitude) {
                (*limb, carry) = factor.carrying_mul_add(other, *limb, carry);
            }
            product[shift + LIMBS] = carry;
        }
        // A head is short of its magnitude by at most 2u, which the inflation covers.
        let inherited = self.head() * other.radius + (other.head() + other.radius) * self.radius;
        let exponent = self.exponent + other.exponent + i64::from(BITS);
        Self::cut(
            product,
            self.is_negative != other.is_negative,
            exponent,
            inherited * power_of_two(-BITS),
        )
    }
}

impl Neg for Long {
    type Output = Self;

    fn neg(self) -> Self {
        Self { is_negative: !self.is_negative, ..self }
    }
}

impl Sub for Long {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

impl Sealed for Long {}

impl Ring for Long {
    fn from_integer(value: i32) -> Self {
        Self::from(f64::from(value))
    }
}

impl Real for Long {
    /// For positive x and s, |√x - s| = |x - s²| / (√x + s) < |x - s²| / s, however s was found. Each of
    /// Newton's steps with the slope of the first adds fifty bits to it.
    fn sqrt(&self) -> Self {
        let (half, odd) =
            (self.exponent.div_euclid(2), power_of_two(self.exponent.rem_euclid(2) as i32));
        match self.sign() {
            Some(Ordering::Greater) => {}
            Some(_) => return Self::from(0.0),
            None => return Self::around_zero(libm::sqrt(self.reach() * odd), half),
        }
        let guess = libm::sqrt(self.head() * odd);
        let slope = Self::from(0.5 / guess).scaled(-half);
        let step = |root: Self, _| (root + (self.center() - root * root).center() * slope).center();
        let root = (0..=LIMBS).fold(Self::from(guess).scaled(half), step);
        let rest = *self - root * root;
        // The root's magnitude has its top bit set.
        root + Self::around_zero(rest.reach(), rest.exponent - root.exponent - i64::from(BITS - 1))
    }

    /// If the order is in doubt, the result is no further from `other` than `self` is.
    fn lesser(self, other: Self) -> Self {
        let gap = self - other;
        match gap.sign() {
            Some(sign) if sign.is_lt() => self,
            Some(_) => other,
            None => other + Self::around_zero(gap.reach(), gap.exponent),
        }
    }
}

#[cfg(test)]
mod tests;
