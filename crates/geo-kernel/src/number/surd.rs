//! Exact numbers with square roots: the integers, extended by one root after another.
//!
//! A number is a + b√r, where a, b and r have only lesser roots. Its sign is plain unless a and b
//! disagree, and then follows from that of a² - b²r. This needs no separation bound, and holds even
//! if roots depend on each other. Each distinct root multiplies the cost by about five.

use alloc::rc::Rc;
use core::cmp::Ordering;
use core::ops::{Add, Mul, Neg, Sub};

use num_bigint::BigInt;
use num_traits::{Signed, Zero};

use super::ring::sealed::Sealed;
use super::{Rational, Real, Ring, nearest_double};

#[derive(Clone, Debug)]
pub(crate) enum Surd {
    Integer(BigInt),
    Extended(Rc<Extension>),
}

/// The number `whole + factor · root`.
#[derive(Debug)]
pub(crate) struct Extension {
    whole: Surd,
    factor: Surd,
    root: Rc<Root>,
}

#[derive(Debug)]
struct Root {
    /// Positive.
    radicand: Surd,
    /// More than that of any root in the radicand.
    depth: usize,
}

/// The fractional bits of an estimate.
const PRECISION: usize = 128;

impl Surd {
    /// Orders numbers by their greatest root. Addresses tell roots of one depth apart; no sign
    /// depends on which comes first.
    fn rank(&self) -> (usize, usize) {
        match self {
            Self::Integer(_) => (0, 0),
            Self::Extended(own) => (own.root.depth, Rc::as_ptr(&own.root).addr()),
        }
    }

    fn extended(whole: Self, factor: Self, root: &Rc<Root>) -> Self {
        match factor {
            Self::Integer(factor) if factor.is_zero() => whole,
            factor => Self::Extended(Rc::new(Extension { whole, factor, root: root.clone() })),
        }
    }

    /// The two operands, by the greatest root in either.
    fn pair<'a>(&'a self, other: &'a Self) -> Pair<'a> {
        match (self, other, self.rank().cmp(&other.rank())) {
            (Self::Integer(a), Self::Integer(b), _) => Pair::Integers(a, b),
            (Self::Extended(a), Self::Extended(b), Ordering::Equal) => Pair::Level(a, b),
            (Self::Extended(greater), lesser, Ordering::Greater)
            | (Self::Extended(greater), lesser @ Self::Integer(_), _)
            | (lesser, Self::Extended(greater), _) => Pair::Uneven(greater, lesser),
        }
    }

    pub(crate) fn sign(&self) -> Ordering {
        let Extension { whole, factor, root } = match self {
            Self::Integer(value) => return value.cmp(&BigInt::ZERO),
            Self::Extended(own) => &**own,
        };
        let (first, second) = (whole.sign(), factor.sign());
        if first.is_eq() || first != second.reverse() {
            return first.then(second);
        }
        let norm = whole.times(whole) - factor.times(factor).times(&root.radicand);
        if first.is_gt() { norm.sign() } else { norm.sign().reverse() }
    }

    /// About the number times two to the `PRECISION`. Cancellation can spoil it.
    fn estimate(&self) -> BigInt {
        match self {
            Self::Integer(value) => value << PRECISION,
            Self::Extended(own) => {
                let root = (own.root.radicand.estimate().abs() << PRECISION).sqrt();
                own.whole.estimate() + ((own.factor.estimate() * root) >> PRECISION)
            }
        }
    }

    /// The double nearest to a quotient, ties to even, or `None` if the divisor is zero.
    pub(crate) fn nearest_quotient(self, divisor: Self) -> Option<f64> {
        let (own, other) = (self.sign(), Some(divisor.sign()).filter(|sign| sign.is_ne())?);
        if own.is_eq() {
            return Some(0.0);
        }
        let magnitude = |value: Self, sign: Ordering| if sign.is_lt() { -value } else { value };
        let (dividend, divisor) = (magnitude(self, own), magnitude(divisor, other));
        // Positive doubles are in the order of their bits.
        let rounds_above = |bits: u64| {
            let (field, fraction) = (bits >> 52, bits & ((1 << 52) - 1));
            let halfway = BigInt::from(2 * (fraction | field.min(1) << 52) + 1);
            let exponent = field.max(1) as i64 - 1076;
            let left = dividend.times(&Self::Integer(BigInt::from(1) << (-exponent).max(0)));
            let right = divisor.times(&Self::Integer(halfway << exponent.max(0)));
            (left - right).sign().then((bits & 1).cmp(&0)).is_gt()
        };
        let guess = Rational::new_raw(dividend.estimate().abs(), divisor.estimate().abs() + 1);
        let guess = nearest_double(&guess).to_bits();
        let (mut low, mut high) = (0, f64::INFINITY.to_bits());
        let mut probes = [guess.saturating_sub(1), guess].into_iter();
        while low < high {
            let probe = probes.next().unwrap_or(low.midpoint(high)).clamp(low, high - 1);
            (low, high) = if rounds_above(probe) { (probe + 1, high) } else { (low, probe) };
        }
        Some(if own == other { f64::from_bits(low) } else { 0.0 - f64::from_bits(low) })
    }
}

enum Pair<'a> {
    Integers(&'a BigInt, &'a BigInt),
    /// Both have the greatest root.
    Level(&'a Extension, &'a Extension),
    /// Only the first has it.
    Uneven(&'a Extension, &'a Surd),
}

impl Sealed for Surd {}

impl Ring for Surd {
    fn from_integer(value: i32) -> Self {
        Self::Integer(value.into())
    }

    fn plus(&self, other: &Self) -> Self {
        match self.pair(other) {
            Pair::Integers(a, b) => Self::Integer(a + b),
            Pair::Level(a, b) => {
                Self::extended(a.whole.plus(&b.whole), a.factor.plus(&b.factor), &a.root)
            }
            Pair::Uneven(a, b) => Self::extended(a.whole.plus(b), a.factor.clone(), &a.root),
        }
    }

    fn times(&self, other: &Self) -> Self {
        match self.pair(other) {
            Pair::Integers(a, b) => Self::Integer(a * b),
            Pair::Level(a, b) => Self::extended(
                a.whole.times(&b.whole) + a.factor.times(&b.factor).times(&a.root.radicand),
                a.whole.times(&b.factor) + a.factor.times(&b.whole),
                &a.root,
            ),
            Pair::Uneven(a, b) => Self::extended(a.whole.times(b), a.factor.times(b), &a.root),
        }
    }
}

impl Real for Surd {
    fn sqrt(&self) -> Self {
        if self.sign().is_le() {
            return Self::from_integer(0);
        }
        if let Self::Integer(value) = self
            && let root = value.sqrt()
            && &root * &root == *value
        {
            return Self::Integer(root);
        }
        let root = Rc::new(Root { radicand: self.clone(), depth: self.rank().0 + 1 });
        Self::extended(Self::from_integer(0), Self::from_integer(1), &root)
    }

    fn lesser(self, other: Self) -> Self {
        if self.minus(&other).sign().is_lt() { self } else { other }
    }
}

impl Add for Surd {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        self.plus(&other)
    }
}

impl Mul for Surd {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        self.times(&other)
    }
}

impl Neg for Surd {
    type Output = Self;

    fn neg(self) -> Self {
        match self {
            Self::Integer(value) => Self::Integer(-value),
            Self::Extended(own) => {
                Self::extended(-own.whole.clone(), -own.factor.clone(), &own.root)
            }
        }
    }
}

impl Sub for Surd {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        self + -other
    }
}
