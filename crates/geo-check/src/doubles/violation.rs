use core::fmt;

use crate::Violation;

/// Why the doubles that stand for an exact result are wrong.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum NumberViolation {
    /// The triangulation that comes with the result is wrong.
    Delaunay(Violation),
    /// A number is NaN, or a coordinate is infinite.
    NotFinite,
    /// The result does not have the number of items that it should.
    WrongCount {
        /// The right number.
        expected: usize,
    },
    /// This point is on the wrong side of the rounded shape.
    NotEnclosed(usize),
    /// The rounded shape is further from the exact one than it need be.
    Loose,
    /// The exact length or area is below the range given for it.
    Overstated,
    /// The exact length or area is above the range given for it.
    Understated,
    /// This point is not on the grid.
    OffGrid(usize),
    /// The value at this query is wrong, or is missing, or should be.
    WrongValue(usize),
    /// The centroid is elsewhere, or is missing, or should be.
    OffCentre,
    /// The point is not inside the geometry, or is missing.
    NotInside,
}

impl fmt::Display for NumberViolation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Delaunay(violation) => violation.fmt(f),
            Self::NotFinite => f.write_str("a number is NaN or infinite"),
            Self::WrongCount { expected } => write!(f, "the result should have {expected} items"),
            Self::NotEnclosed(p) => write!(f, "rounding leaves point {p} on the wrong side"),
            Self::Loose => f.write_str("rounding has moved the boundary too far"),
            Self::Overstated => f.write_str("a length or an area is too large"),
            Self::Understated => f.write_str("a length or an area is too small"),
            Self::OffGrid(p) => write!(f, "point {p} is not on the grid"),
            Self::WrongValue(query) => write!(f, "the value at query {query} is wrong"),
            Self::OffCentre => f.write_str("the centroid is wrong"),
            Self::NotInside => f.write_str("the point is not inside"),
        }
    }
}

impl core::error::Error for NumberViolation {}
