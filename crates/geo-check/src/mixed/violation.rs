use core::fmt;

use crate::PolygonViolation;

/// What is wrong with a result of points, lines and areas. A place is given by its nearest doubles.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum MixedViolation {
    /// Its polygons are wrong.
    Area(PolygonViolation),
    /// It lacks a line that leaves or reaches this place.
    MissingLine([f64; 2]),
    /// It has a line or a border there that it should not have, or has it too often.
    ExcessLine([f64; 2]),
    /// It lacks this point.
    MissingPoint([f64; 2]),
    /// It should not have this point.
    ExcessPoint([f64; 2]),
    /// A line runs the wrong way there.
    Reversed([f64; 2]),
    /// A line is broken there for no reason.
    Broken([f64; 2]),
    /// A line or an area should be cut there.
    Uncut([f64; 2]),
    /// A dangle there is given as a bridge, or a bridge as a dangle.
    Misfiled([f64; 2]),
    /// The lines enclose this many faces, which is not the number of polygons.
    FaceCount(usize),
    /// The written points and lines are not the nearest doubles of the exact ones.
    Misrounded,
    /// The merged lines do not have this path once, whole and as it may run.
    Path(usize),
    /// The merged line with this number is not the paths that are listed for it.
    Line(usize),
}

impl From<PolygonViolation> for MixedViolation {
    fn from(violation: PolygonViolation) -> Self {
        Self::Area(violation)
    }
}

impl fmt::Display for MixedViolation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (fault, [x, y]) = match *self {
            Self::Area(violation) => return violation.fmt(f),
            Self::FaceCount(count) => return write!(f, "there should be {count} faces"),
            Self::Misrounded => return f.write_str("the written lines are not the exact ones"),
            Self::Path(path) => return write!(f, "path {path} is lost, repeated or turned"),
            Self::Line(line) => return write!(f, "line {line} is not made of its paths"),
            Self::MissingLine(at) => ("the result lacks a line", at),
            Self::ExcessLine(at) => ("the result has a line that it should not", at),
            Self::MissingPoint(at) => ("the result lacks the point", at),
            Self::ExcessPoint(at) => ("the result should not have the point", at),
            Self::Reversed(at) => ("a line runs the wrong way", at),
            Self::Broken(at) => ("a line is broken for no reason", at),
            Self::Uncut(at) => ("a cut is missing", at),
            Self::Misfiled(at) => ("dangles and bridges are mixed up", at),
        };
        write!(f, "{fault} at ({x:?}, {y:?})")
    }
}

impl core::error::Error for MixedViolation {}
