use core::ops::{Add, Neg, Sub};

use crate::formula::Ring;

/// A displacement in the plane, in any kind of number. Add and subtract vectors by reference.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Vector<R> {
    /// The component along the x axis.
    pub x: R,
    /// The component along the y axis.
    pub y: R,
}

impl<R> Vector<R> {
    /// Applies a function to each component.
    #[inline(always)]
    pub fn map<S>(self, function: impl Fn(R) -> S) -> Vector<S> {
        Vector { x: function(self.x), y: function(self.y) }
    }
}

impl<R: Ring> Vector<R> {
    /// The dot product.
    #[inline(always)]
    pub fn dot(&self, other: &Self) -> R {
        self.x.times(&other.x) + self.y.times(&other.y)
    }

    /// The cross product: positive if `other` points to the left of this vector.
    #[inline(always)]
    pub fn cross(&self, other: &Self) -> R {
        self.x.times(&other.y) - self.y.times(&other.x)
    }

    /// The square of the length.
    #[inline(always)]
    pub fn squared_length(&self) -> R {
        self.dot(self)
    }

    /// The vector times a number.
    #[inline(always)]
    #[must_use]
    pub fn scaled(&self, factor: &R) -> Self {
        Self { x: self.x.times(factor), y: self.y.times(factor) }
    }

    /// The vector turned a quarter counter-clockwise.
    #[inline(always)]
    #[must_use]
    pub fn perpendicular(self) -> Self {
        Self { x: -self.y, y: self.x }
    }
}

impl<R: Ring> Add for &Vector<R> {
    type Output = Vector<R>;

    #[inline(always)]
    fn add(self, other: Self) -> Vector<R> {
        Vector { x: self.x.plus(&other.x), y: self.y.plus(&other.y) }
    }
}

impl<R: Ring> Sub for &Vector<R> {
    type Output = Vector<R>;

    #[inline(always)]
    fn sub(self, other: Self) -> Vector<R> {
        Vector { x: self.x.minus(&other.x), y: self.y.minus(&other.y) }
    }
}

impl<R: Ring> Neg for Vector<R> {
    type Output = Self;

    #[inline(always)]
    fn neg(self) -> Self {
        self.map(R::neg)
    }
}

impl<R> From<[R; 2]> for Vector<R> {
    #[inline(always)]
    fn from([x, y]: [R; 2]) -> Self {
        Self { x, y }
    }
}

impl<R> From<Vector<R>> for [R; 2] {
    #[inline(always)]
    fn from(vector: Vector<R>) -> Self {
        [vector.x, vector.y]
    }
}
