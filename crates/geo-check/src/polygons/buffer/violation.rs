use core::fmt;

use crate::PolygonViolation;

/// Why a buffer or an offset curve is wrong.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum BufferViolation {
    /// A number of the reach is not finite, or is too small to mean anything.
    UnusableReach,
    /// The result is not valid, or the input not finite.
    Invalid(PolygonViolation),
    /// A buffer lacks this point, or those next to it.
    Missing([f64; 2]),
    /// A buffer holds this point, and should not.
    Excess([f64; 2]),
    /// An offset curve is too near to its path at this point.
    TooNear([f64; 2]),
    /// An offset curve is too far from its path at this point.
    TooFar([f64; 2]),
}

impl From<PolygonViolation> for BufferViolation {
    fn from(violation: PolygonViolation) -> Self {
        Self::Invalid(violation)
    }
}

impl fmt::Display for BufferViolation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (fault, [x, y]) = match self {
            Self::UnusableReach => return f.write_str("the distance or tolerance is unusable"),
            Self::Invalid(violation) => return violation.fmt(f),
            Self::Missing(place) => ("the buffer lacks some area", place),
            Self::Excess(place) => ("the buffer has some area that it should not", place),
            Self::TooNear(place) => ("the offset curve is too near", place),
            Self::TooFar(place) => ("the offset curve is too far", place),
        };
        write!(f, "{fault} at ({x:?}, {y:?})")
    }
}

impl core::error::Error for BufferViolation {}
