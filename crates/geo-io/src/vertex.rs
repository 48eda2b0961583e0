//! The two kinds of point that a file can be read as.

use std::borrow::Cow;
use std::fmt::Debug;

use geo_kernel::{Point, Rational, RationalPoint};

use crate::read::{self, Content};
use crate::{Layer, Number, ReadError, ReadOptions};

/// A point as a reader gives it: `[f64; 2]` or [`RationalPoint`]. The trait is sealed.
pub trait Vertex: Readable + Clone + Debug + PartialEq + Send + Sync + 'static {
    /// One coordinate.
    type Number: Number;

    /// The point with these coordinates.
    fn new(x: Self::Number, y: Self::Number) -> Self;

    /// Its coordinates.
    fn numbers(&self) -> [Self::Number; 2];

    /// The point that two numbers spell. NaN and infinity are errors.
    #[inline]
    fn parse(x: &str, y: &str) -> Result<Self, ReadError> {
        Ok(Self::new(Number::parse(x)?, Number::parse(y)?))
    }

    /// The same point.
    fn from_point(point: Point) -> Self;

    /// The exact coordinates, or `None` if one is not finite.
    fn to_rational(&self) -> Option<RationalPoint>;

    /// The nearest doubles to each point.
    fn to_doubles(points: &[Self]) -> Cow<'_, [[f64; 2]]>;
}

/// Seals [`Vertex`], and has the readers compiled here and not again in each crate that calls them.
#[allow(unreachable_pub)]
pub trait Readable: Sized {
    /// Whether a number is read as its nearest double.
    const ROUNDS: bool;

    fn layer(content: Content, options: &ReadOptions) -> Result<Layer<Self>, ReadError>
    where
        Self: Vertex;
}

impl Readable for [f64; 2] {
    const ROUNDS: bool = true;

    #[inline(never)]
    fn layer(content: Content, options: &ReadOptions) -> Result<Layer<Self>, ReadError> {
        read::layer(content, options)
    }
}

impl Vertex for [f64; 2] {
    type Number = f64;

    #[inline]
    fn new(x: f64, y: f64) -> Self {
        [x, y]
    }

    fn numbers(&self) -> [f64; 2] {
        *self
    }

    #[inline]
    fn from_point(point: Point) -> Self {
        [point.x(), point.y()]
    }

    fn to_rational(&self) -> Option<RationalPoint> {
        Point::new(*self).map(RationalPoint::from)
    }

    fn to_doubles(points: &[Self]) -> Cow<'_, [[f64; 2]]> {
        Cow::Borrowed(points)
    }
}

impl Readable for RationalPoint {
    const ROUNDS: bool = false;

    #[inline(never)]
    fn layer(content: Content, options: &ReadOptions) -> Result<Layer<Self>, ReadError> {
        read::layer(content, options)
    }
}

impl Vertex for RationalPoint {
    type Number = Rational;

    fn new(x: Rational, y: Rational) -> Self {
        Self::new(&x, &y)
    }

    fn numbers(&self) -> [Rational; 2] {
        let vector = self.to_vector();
        [vector.x, vector.y]
    }

    fn from_point(point: Point) -> Self {
        point.into()
    }

    fn to_rational(&self) -> Option<RationalPoint> {
        Some(self.clone())
    }

    fn to_doubles(points: &[Self]) -> Cow<'_, [[f64; 2]]> {
        points.iter().map(Self::nearest).collect()
    }
}
