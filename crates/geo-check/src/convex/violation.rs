use core::fmt;

use crate::Violation;

/// Why a measure of a hull, an intersection of convex sets or the answer to a linear program is wrong.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ConvexViolation {
    /// The hull that comes with the result is wrong.
    Hull(Violation),
    /// A coordinate is NaN or infinite.
    NotFinite,
    /// The result names this item, which the input does not have.
    OutOfRange(usize),
    /// These points are further apart than the ends of the diameter.
    Further([usize; 2]),
    /// The corners do not run counter-clockwise around a rectangle.
    NotARectangle,
    /// This point lies outside the rectangle.
    Uncovered(usize),
    /// A narrower strip or a smaller rectangle lies along this edge of the hull.
    NotLeast([usize; 2]),
    /// The two points of this half-plane coincide.
    NoDirection(usize),
    /// This side does not follow the one before it, counter-clockwise around a convex set.
    MisplacedSide(usize),
    /// The vertex at this position is missing, or is not the corner of its sides.
    WrongVertex(usize),
    /// Some of the result lies outside this half-plane.
    Violates(usize),
    /// The half-planes that should conflict have a common point, or are more than three.
    NoConflict,
    /// The optimum is not on the boundary of this half-plane of its basis.
    Slack(usize),
    /// The basis does not stop the objective from growing.
    NotOptimal,
    /// The objective does not grow along the ray.
    NoGain,
    /// The vertex at this position does not lie in both of the sets that were intersected.
    NotCommon(usize),
    /// Some point of both sets lies outside the result.
    Incomplete,
}

impl fmt::Display for ConvexViolation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Hull(violation) => violation.fmt(f),
            Self::NotFinite => f.write_str("a coordinate is NaN or infinite"),
            Self::OutOfRange(index) => write!(f, "there is no item {index}"),
            Self::Further(ends) => write!(f, "points {ends:?} are further apart than the diameter"),
            Self::NotARectangle => f.write_str("the corners are not those of a rectangle"),
            Self::Uncovered(point) => write!(f, "point {point} lies outside the rectangle"),
            Self::NotLeast(edge) => write!(f, "edge {edge:?} of the hull gives a smaller measure"),
            Self::NoDirection(plane) => write!(f, "the points of half-plane {plane} coincide"),
            Self::MisplacedSide(plane) => write!(f, "half-plane {plane} is not the next side"),
            Self::WrongVertex(at) => write!(f, "vertex {at} is not the corner of its sides"),
            Self::Violates(plane) => write!(f, "the result leaves half-plane {plane}"),
            Self::NoConflict => f.write_str("the half-planes named do not conflict"),
            Self::Slack(plane) => write!(f, "the optimum is not on the line of half-plane {plane}"),
            Self::NotOptimal => f.write_str("the basis does not bound the objective"),
            Self::NoGain => f.write_str("the objective does not grow along the ray"),
            Self::NotCommon(at) => write!(f, "vertex {at} does not lie in both sets"),
            Self::Incomplete => f.write_str("the result lacks a point that both sets have"),
        }
    }
}

impl core::error::Error for ConvexViolation {}
