//! Exact evaluation in big integers, without a gcd.

use core::cmp::Ordering;

use num_bigint::{BigInt, Sign};
use num_integer::Integer;
use num_traits::float::FloatCore;
use num_traits::{One, Signed, Zero};

use super::{Rational, Surd, nearest_double};
use crate::Vector;
use crate::formula::{Construction, Lengths, Predicate, RootPredicate};

/// The point `numerator · 2^exponent / denominator`, with an odd positive denominator.
///
/// Keeping the powers of two apart leaves every double with denominator one, whatever its size.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Homogeneous {
    numerator: Vector<BigInt>,
    denominator: BigInt,
    exponent: i64,
}

impl Homogeneous {
    /// Moves signs and powers of two into place. The denominator must not be zero.
    fn new(numerator: Vector<BigInt>, denominator: BigInt, exponent: i64) -> Self {
        let twos =
            [&numerator.x, &numerator.y].into_iter().filter_map(BigInt::trailing_zeros).min();
        let Some(twos) = twos else {
            return Self { numerator, denominator: BigInt::one(), exponent: 0 };
        };
        let halves = denominator.trailing_zeros().unwrap_or(0);
        let numerator = numerator.map(|value| value >> twos);
        Self {
            numerator: if denominator.is_negative() { -numerator } else { numerator },
            denominator: denominator.abs() >> halves,
            exponent: exponent + twos as i64 - halves as i64,
        }
    }

    /// The point with these finite coordinates, in lowest terms.
    pub(crate) fn from_doubles(coordinates: [f64; 2]) -> Self {
        let parts = coordinates.map(FloatCore::integer_decode);
        let least = parts.iter().filter(|part| part.0 != 0).map(|part| part.1).min().unwrap_or(0);
        let [x, y] = parts.map(|(mantissa, exponent, sign)| {
            BigInt::from(mantissa as i64 * i64::from(sign)) << (exponent - least).max(0)
        });
        Self::new(Vector { x, y }, BigInt::one(), least.into())
    }

    pub(crate) fn from_rationals(x: &Rational, y: &Rational) -> Self {
        let numerator = Vector { x: x.numer() * y.denom(), y: y.numer() * x.denom() };
        Self::new(numerator, x.denom() * y.denom(), 0)
    }

    /// The same point in lowest terms, which are unique.
    pub(crate) fn reduced(self) -> Self {
        if self.denominator.is_one() {
            return self;
        }
        let divisor = self.denominator.gcd(&self.numerator.x).gcd(&self.numerator.y);
        Self {
            numerator: self.numerator.map(|value| value / &divisor),
            denominator: self.denominator / divisor,
            exponent: self.exponent,
        }
    }

    /// The coordinates, not in lowest terms.
    pub(crate) fn fractions(&self) -> [Rational; 2] {
        let (up, down) = (self.exponent.max(0), (-self.exponent).max(0));
        [&self.numerator.x, &self.numerator.y]
            .map(|value| Rational::new_raw(value << up, &self.denominator << down))
    }

    /// The nearest doubles. Zero is always positive.
    pub(crate) fn nearest(&self) -> [f64; 2] {
        self.fractions().map(|value| nearest_double(&value) + 0.0)
    }

    pub(crate) fn sign<F: Predicate<N>, const N: usize>(points: [&Self; N]) -> Ordering {
        match F::value(&Self::clear_denominators(points).0).sign() {
            Sign::Minus => Ordering::Less,
            Sign::NoSign => Ordering::Equal,
            Sign::Plus => Ordering::Greater,
        }
    }

    pub(crate) fn construct<F: Construction<N>, const N: usize>(
        points: [&Self; N],
    ) -> Option<Self> {
        let (integers, exponent) = Self::clear_denominators(points);
        let (offset, divisor) = F::offset(&integers);
        if divisor.is_zero() {
            return None;
        }
        let numerator = &integers.first()?.scaled(&divisor) + &offset;
        let denominator = Self::denominators(&points).fold(divisor, |product, next| product * next);
        Some(Self::new(numerator, denominator, exponent))
    }

    pub(crate) fn root_sign<F: RootPredicate<N>, const N: usize>(points: [&Self; N]) -> Ordering {
        F::value(&Self::clear_denominators(points).0.map(|point| point.map(Surd::Integer))).sign()
    }

    pub(crate) fn nearest_lengths<F: Lengths<N, M>, const N: usize, const M: usize>(
        points: [&Self; N],
    ) -> Option<[f64; M]> {
        let (integers, exponent) = Self::clear_denominators(points);
        let (numerators, denominator) =
            F::quotients(&integers.map(|point| point.map(Surd::Integer)));
        let up = Surd::Integer(BigInt::one() << exponent.max(0));
        let down = Self::denominators(&points).product::<BigInt>() << (-exponent).max(0);
        let (divisor, mut lengths) = (denominator * Surd::Integer(down), [0.0; M]);
        for (length, numerator) in lengths.iter_mut().zip(numerators) {
            *length = (numerator * up.clone()).nearest_quotient(divisor.clone())?;
        }
        Some(lengths)
    }

    /// The distinct denominators other than one.
    fn denominators<'a>(points: &'a [&'a Self]) -> impl Iterator<Item = &'a BigInt> {
        points.iter().enumerate().filter_map(|(index, point)| {
            let own = &point.denominator;
            let new =
                !own.is_one() && points[..index].iter().all(|other| other.denominator != *own);
            new.then_some(own)
        })
    }

    /// The points times the product of [`Self::denominators`], over two to the returned exponent.
    /// One positive factor for all leaves the sign of a homogeneous polynomial as it is.
    fn clear_denominators<const N: usize>(points: [&Self; N]) -> ([Vector<BigInt>; N], i64) {
        let least = points.iter().map(|point| point.exponent).min().unwrap_or(0);
        let integers = points.map(|point| {
            let shift = point.exponent - least;
            let shifted = Vector { x: &point.numerator.x << shift, y: &point.numerator.y << shift };
            Self::denominators(&points)
                .filter(|&other| *other != point.denominator)
                .fold(shifted, |vector, other| vector.scaled(other))
        });
        (integers, least)
    }
}
