use core::fmt;
use core::hash::{Hash, Hasher};

use crate::number::Homogeneous;
use crate::{Coordinates, Kernel, Point, Rational, ToPoint, Vector};

/// A point with rational coordinates of any size: the point of [`Exact`](crate::Exact).
#[derive(Clone)]
pub struct RationalPoint {
    /// In lowest terms.
    exact: Homogeneous,
    nearest: [f64; 2],
}

impl RationalPoint {
    /// The point with these coordinates.
    pub fn new(x: &Rational, y: &Rational) -> Self {
        Self::from_homogeneous(Homogeneous::from_rationals(x, y))
    }

    /// The exact coordinates: the vector from the origin.
    pub fn to_vector(&self) -> Vector<Rational> {
        let [x, y] = self.exact.fractions().map(|value| value.reduced());
        Vector { x, y }
    }

    /// The double nearest to each coordinate; infinite beyond the range of doubles.
    #[inline]
    pub fn nearest(&self) -> [f64; 2] {
        self.nearest
    }

    pub(crate) fn from_homogeneous(exact: Homogeneous) -> Self {
        Self { nearest: exact.nearest(), exact: exact.reduced() }
    }

    pub(crate) fn homogeneous(&self) -> &Homogeneous {
        &self.exact
    }
}

impl From<Point> for RationalPoint {
    fn from(point: Point) -> Self {
        let nearest = point.coordinates();
        Self { exact: Homogeneous::from_doubles(nearest), nearest }
    }
}

impl From<Vector<Rational>> for RationalPoint {
    fn from(vector: Vector<Rational>) -> Self {
        Self::new(&vector.x, &vector.y)
    }
}

impl<K: Kernel<Closed = K>> ToPoint<K> for RationalPoint {
    fn to_point(&self) -> Option<K::Point> {
        K::from_rational(self)
    }

    #[inline]
    fn to_nearest(&self) -> [f64; 2] {
        self.nearest
    }
}

impl PartialEq for RationalPoint {
    fn eq(&self, other: &Self) -> bool {
        self.exact == other.exact
    }
}

impl Eq for RationalPoint {}

impl Hash for RationalPoint {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.exact.hash(state);
    }
}

impl fmt::Debug for RationalPoint {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Vector { x, y } = self.to_vector();
        write!(f, "RationalPoint({x}, {y})")
    }
}
