use crate::{Coordinates, Vector};

/// Two finite doubles: the point of [`Float`](crate::Float) and [`Filtered`](crate::Filtered).
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Point([f64; 2]);

impl Point {
    /// The point with these coordinates, or `None` if one is NaN or infinite.
    #[inline]
    pub fn new(coordinates: [f64; 2]) -> Option<Self> {
        (coordinates[0].is_finite() & coordinates[1].is_finite()).then_some(Self(coordinates))
    }

    /// The x coordinate.
    #[inline]
    pub fn x(self) -> f64 {
        self.0[0]
    }

    /// The y coordinate.
    #[inline]
    pub fn y(self) -> f64 {
        self.0[1]
    }

    #[inline(always)]
    pub(crate) fn vector<R: From<f64>>(&self) -> Vector<R> {
        Vector { x: self.0[0].into(), y: self.0[1].into() }
    }
}

impl Eq for Point {}

impl Coordinates for Point {
    #[inline]
    fn coordinates(&self) -> [f64; 2] {
        self.0
    }
}
