//! Each operation must enclose its result for the worst operands, and lose few bits.

use num_traits::{Signed, Zero};

use super::*;
use crate::tests::samples::Samples;
use crate::{BigInt, Rational, nearest_double};

/// An integer times a power of two.
#[derive(Clone)]
struct Dyadic(BigInt, i64);

impl Dyadic {
    fn of(value: f64) -> Self {
        let (mantissa, exponent, sign) = value.integer_decode();
        Self(BigInt::from(mantissa) * sign, exponent.into())
    }

    fn plus(&self, sign: i32, other: &Self) -> Self {
        let least = self.1.min(other.1);
        Self((&self.0 << (self.1 - least)) + (&other.0 << (other.1 - least)) * sign, least)
    }

    fn times(&self, other: &Self) -> Self {
        Self(&self.0 * &other.0, self.1 + other.1)
    }

    fn is_at_most(&self, other: &Self) -> bool {
        !self.plus(-1, other).0.is_positive()
    }

    fn is_within(&self, [low, high]: &[Self; 2]) -> bool {
        low.is_at_most(self) && self.is_at_most(high)
    }
}

fn ends(long: Long) -> [Dyadic; 2] {
    let size = long.magnitude.iter().rev().fold(BigInt::ZERO, |all, &limb| (all << 64) + limb);
    let center = Dyadic(if long.is_negative { -size } else { size }, 0);
    let ends = [-1, 1].map(|sign| center.plus(sign, &Dyadic::of(long.radius)));
    ends.map(|end| Dyadic(end.0, end.1 + long.exponent))
}

/// Pairs of operands: exact or blurred, short or full, cancelling or far apart.
fn operands() -> impl Iterator<Item = [Long; 2]> {
    let mut samples = Samples::new();
    (0..6000).map(move |_| {
        let mut limb = || {
            [0, u64::MAX, samples.unit().to_bits().wrapping_mul(0x9e37_79b9_7f4a_7c15)]
                [samples.below(4).min(2)]
        };
        let (first, mut second): ([u64; LIMBS], [u64; LIMBS]) =
            (core::array::from_fn(|_| limb()), core::array::from_fn(|_| limb()));
        let shared = samples.below(LIMBS + 1);
        second[shared..].copy_from_slice(&first[shared..]);
        [first, second].map(|mut magnitude| {
            magnitude[LIMBS - 1] |= 1 << 63;
            Long {
                magnitude: if samples.below(12) == 0 { [0; LIMBS] } else { magnitude },
                is_negative: samples.below(2) == 0,
                exponent: [0, 0, 0, 0, 1, -64, 383, 384, -(samples.below(500) as i64)]
                    [samples.below(9)],
                radius: [0.0, 0.0, 0.0, 1.0, 1e3, 1e40, 2.4e115][samples.below(7)],
            }
        })
    })
}

#[test]
fn sums_products_and_minima_enclose_their_results() {
    for [a, b] in operands() {
        let [sum, product, least] = [a + b, a * b, a.lesser(b)].map(ends);
        for (x, y) in ends(a).iter().flat_map(|x| ends(b).map(|y| (x, y))) {
            assert!(x.plus(1, &y).is_within(&sum), "{a:?} + {b:?}");
            assert!(x.times(&y).is_within(&product), "{a:?} * {b:?}");
            assert!(if x.is_at_most(&y) { x } else { &y }.is_within(&least), "{a:?}, {b:?}");
        }
    }
}

#[test]
fn a_root_encloses_its_result_and_keeps_over_360_bits() {
    for [a, _] in operands() {
        let root = a.sqrt();
        let at_least_zero = |end: Dyadic| Dyadic(end.0.max(BigInt::ZERO), end.1);
        let squares = ends(root).map(at_least_zero).map(|end| end.times(&end));
        assert!(ends(a).map(at_least_zero).iter().all(|end| end.is_within(&squares)), "{a:?}");
        assert!(a.radius > 1.0 || !a.has_magnitude() || root.radius < 65_536.0, "{a:?}: {root:?}");
    }
}

#[test]
fn signs_and_quotients_hold_for_all_that_is_enclosed() {
    let fraction = |a: &Dyadic, b: &Dyadic| {
        Rational::new_raw(&a.0 << (a.1 - b.1).max(0), &b.0 << (b.1 - a.1).max(0))
    };
    let mut settled = 0;
    for [a, b] in operands() {
        for end in ends(a) {
            assert!(a.sign().is_none_or(|sign| sign == end.0.cmp(&BigInt::zero())), "{a:?}");
            let Wide { high, low, radius } = a.to_wide(0).unwrap();
            let center = Dyadic::of(high).plus(1, &Dyadic::of(low));
            assert!(
                end.is_within(&[-1, 1].map(|sign| center.plus(sign, &Dyadic::of(radius)))),
                "{a:?}"
            );
            if let Some(quotient) = a.quotient(b).and_then(Wide::nearest) {
                assert!(ends(b).iter().all(|by| nearest_double(&fraction(&end, by)) == quotient));
                settled += 1;
            }
        }
    }
    assert!(settled > 6000, "{settled}");
}

#[test]
fn a_double_is_kept_exactly() {
    let mut samples = Samples::new();
    for value in (0..500).map(|_| samples.double()).chain([0.0, 5e-324, f64::MAX]) {
        let exact = [value; 2].map(Dyadic::of);
        assert!(ends(value.into()).iter().all(|end| end.is_within(&exact)), "{value}");
    }
}
