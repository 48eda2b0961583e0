//! Integers of a fixed width, for formulas whose value is known to fit it.

use core::cmp::Ordering;
use core::ops::{Add, Mul, Neg, Sub};

/// An integer modulo 2^(64 N), in two's complement, least limb first.
///
/// Only the final value of a formula has to fit: what wraps on the way cancels.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Limbs<const N: usize>([u64; N]);

impl<const N: usize> Limbs<N> {
    #[inline(always)]
    pub(crate) fn sign(self) -> Ordering {
        if (self.0[N - 1] as i64) < 0 { Ordering::Less } else { (self.0 != [0; N]).cmp(&false) }
    }

    #[inline(always)]
    fn add_with_carry(mut self, other: [u64; N], mut carry: bool) -> Self {
        for (limb, other) in self.0.iter_mut().zip(other) {
            (*limb, carry) = limb.carrying_add(other, carry);
        }
        self
    }
}

impl<const N: usize> From<i64> for Limbs<N> {
    #[inline(always)]
    fn from(value: i64) -> Self {
        let mut limbs = [(value >> 63) as u64; N];
        limbs[0] = value as u64;
        Self(limbs)
    }
}

impl<const N: usize> Add for Limbs<N> {
    type Output = Self;

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        self.add_with_carry(other.0, false)
    }
}

impl<const N: usize> Sub for Limbs<N> {
    type Output = Self;

    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        self.add_with_carry(other.0.map(|limb| !limb), true)
    }
}

impl<const N: usize> Neg for Limbs<N> {
    type Output = Self;

    #[inline(always)]
    fn neg(self) -> Self {
        Self([0; N]) - self
    }
}

impl<const N: usize> Mul for Limbs<N> {
    type Output = Self;

    #[inline(always)]
    fn mul(self, other: Self) -> Self {
        let mut product = [0; N];
        for (shift, factor) in self.0.into_iter().enumerate() {
            let mut carry = 0;
            for (limb, other) in product[shift..].iter_mut().zip(other.0) {
                (*limb, carry) = factor.carrying_mul_add(other, *limb, carry);
            }
        }
        Self(product)
    }
}
