use alloc::vec::Vec;
use core::ops::{Add, Deref, Neg, Sub};

use num_traits::Zero;

use crate::Rational;
use crate::space::{ClosedPoint, Point, Scalar, SpaceKernel};

/// An exact displacement in any dimension. Add and subtract vectors by reference.
///
/// Where two vectors differ in dimension, the missing components count as zero.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Vector(Vec<Rational>);

impl Vector {
    /// The displacement from the origin to a point.
    pub fn from_point<S: Scalar>(point: &[S]) -> Self {
        point.iter().map(S::to_rational).collect()
    }

    /// The displacement from one point to another.
    pub fn between<S: Scalar>(from: &[S], to: &[S]) -> Self {
        &Self::from_point(to) - &Self::from_point(from)
    }

    /// The point at this displacement from the origin. It is `None` only if a kernel that rounds
    /// overflows.
    pub fn into_point<K: SpaceKernel>(self) -> Option<ClosedPoint<K>> {
        Point::from_rationals(self.0)
    }

    /// The dot product.
    pub fn dot(&self, other: &Self) -> Rational {
        self.iter().zip(other.iter()).map(|(a, b)| a * b).sum()
    }

    /// The square of the length.
    pub fn squared_length(&self) -> Rational {
        self.dot(self)
    }

    /// The vector times a number.
    #[must_use]
    pub fn scaled(&self, factor: &Rational) -> Self {
        self.iter().map(|component| component * factor).collect()
    }

    fn combine(&self, other: &Self, function: fn(&Rational, &Rational) -> Rational) -> Self {
        let zero = Rational::zero();
        (0..self.len().max(other.len()))
            .map(|axis| function(self.get(axis).unwrap_or(&zero), other.get(axis).unwrap_or(&zero)))
            .collect()
    }
}

impl FromIterator<Rational> for Vector {
    fn from_iter<I: IntoIterator<Item = Rational>>(components: I) -> Self {
        Self(components.into_iter().collect())
    }
}

impl Deref for Vector {
    type Target = [Rational];

    fn deref(&self) -> &[Rational] {
        &self.0
    }
}

impl Add for &Vector {
    type Output = Vector;

    fn add(self, other: Self) -> Vector {
        self.combine(other, |a, b| a + b)
    }
}

impl Sub for &Vector {
    type Output = Vector;

    fn sub(self, other: Self) -> Vector {
        self.combine(other, |a, b| a - b)
    }
}

impl Neg for Vector {
    type Output = Self;

    fn neg(self) -> Self {
        self.0.into_iter().map(Rational::neg).collect()
    }
}
