//! Checkers for whole layers: a [`simplification`], a [`coverage`] and a [`cleaning`].

mod coverages;
mod junctions;
mod simplified;
#[cfg(test)]
mod tests;

use core::fmt;

pub use coverages::{cleaning, coverage};
pub use simplified::simplification;

use super::{PolygonRule, PolygonViolation};

/// The rule that a layer breaks, and the place.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct LayerViolation {
    /// What is wrong.
    pub rule: LayerRule,
    /// The nearest doubles of a point where it is wrong, unless no point is to blame.
    pub place: Option<[f64; 2]>,
}

/// A way for a layer to be wrong.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum LayerRule {
    /// The result has not one item for each of the input, or a length is negative or not finite.
    Malformed,
    /// A part is gone, or an end of a path.
    LostPart,
    /// A vertex is further than the tolerance from the edge that replaces it.
    TooFar,
    /// A point stays in one part that has it as a vertex, and not in another.
    Unshared,
    /// Parts meet where they did not, or not as they did.
    MeetsDifferently,
    /// A part lies on another side of the others.
    ChangesSides,
    /// Ground that some rows covered is in none of those.
    LostGround,
    /// Bare ground is covered, though it is not narrow.
    WideGap,
    /// Polygons break this rule.
    Polygon(PolygonRule),
}

impl LayerRule {
    fn at(self, place: [f64; 2]) -> LayerViolation {
        LayerViolation { rule: self, place: Some(place) }
    }

    fn anywhere(self) -> LayerViolation {
        LayerViolation { rule: self, place: None }
    }
}

impl From<PolygonViolation> for LayerViolation {
    fn from(PolygonViolation { rule, place }: PolygonViolation) -> Self {
        Self { rule: LayerRule::Polygon(rule), place }
    }
}

impl fmt::Display for LayerRule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Malformed => "the result does not fit the input, or a length is out of range",
            Self::LostPart => "a part or an end of a path is lost",
            Self::TooFar => "a vertex is further away than the tolerance",
            Self::Unshared => "a shared vertex stays in only some parts",
            Self::MeetsDifferently => "parts meet differently",
            Self::ChangesSides => "a part changes sides",
            Self::LostGround => "some ground is in none of the rows that had it",
            Self::WideGap => "a gap is closed that is not narrow",
            Self::Polygon(rule) => return rule.fmt(f),
        })
    }
}

impl fmt::Display for LayerViolation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.rule.fmt(f)?;
        self.place.map_or(Ok(()), |[x, y]| write!(f, " at ({x:?}, {y:?})"))
    }
}

impl core::error::Error for LayerViolation {}
