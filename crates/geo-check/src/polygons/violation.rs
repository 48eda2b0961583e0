use core::fmt;

/// The rule that polygons break, and the place.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct PolygonViolation {
    /// What is wrong.
    pub rule: PolygonRule,
    /// The nearest doubles of a point where it is wrong, unless no point is to blame.
    pub place: Option<[f64; 2]>,
}

/// A way for polygons to be wrong.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum PolygonRule {
    /// A coordinate is NaN or infinite.
    NotFinite,
    /// There are more points than the checker can number.
    TooLarge,
    /// A ring has fewer than three edges of some length.
    TooFewPoints,
    /// Two edges cross, or two rings cross at a vertex.
    Crossing,
    /// Two edges run along each other.
    Overlap,
    /// A ring passes a point twice.
    SelfTouch,
    /// A hole lies outside its shell.
    HoleOutsideShell,
    /// A hole lies in another hole.
    NestedHoles,
    /// A shell lies in the interior of another polygon.
    NestedShells,
    /// The rings of a polygon touch so as to cut its interior apart.
    DisconnectedInterior,
    /// A ring does not have the interior on its left.
    Orientation,
    /// A cycle comes before one that encloses it.
    NestingOrder,
    /// A vertex lies inside an edge, where rings must share their vertices.
    UnsharedVertex,
    /// Two faces of an overlay share some area.
    OverlappingFaces,
    /// The result lacks area that it should have.
    Missing,
    /// The result has area that it should not have, or gives it to the wrong features.
    Excess,
    /// A line has no two distinct points.
    ShortLine,
    /// A ring does not end where it starts.
    OpenRing,
}

impl PolygonRule {
    pub(super) fn at(self, place: [f64; 2]) -> PolygonViolation {
        PolygonViolation { rule: self, place: Some(place) }
    }

    pub(super) fn anywhere(self) -> PolygonViolation {
        PolygonViolation { rule: self, place: None }
    }
}

impl fmt::Display for PolygonRule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::NotFinite => "a coordinate is NaN or infinite",
            Self::TooLarge => "there are too many points",
            Self::TooFewPoints => "a ring has too few points",
            Self::Crossing => "the boundary crosses itself",
            Self::Overlap => "the boundary runs along itself",
            Self::SelfTouch => "a ring touches itself",
            Self::HoleOutsideShell => "a hole lies outside its shell",
            Self::NestedHoles => "a hole lies in another hole",
            Self::NestedShells => "a shell lies in another polygon",
            Self::DisconnectedInterior => "the interior is disconnected",
            Self::Orientation => "a ring runs the wrong way",
            Self::NestingOrder => "a cycle comes before one that encloses it",
            Self::UnsharedVertex => "a vertex lies inside an edge",
            Self::OverlappingFaces => "two faces overlap",
            Self::ShortLine => "a line has too few points",
            Self::OpenRing => "a ring is not closed",
            Self::Missing => "the result lacks some area",
            Self::Excess => "the result has some area that it should not",
        })
    }
}

impl fmt::Display for PolygonViolation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.rule.fmt(f)?;
        self.place.map_or(Ok(()), |[x, y]| write!(f, " at ({x:?}, {y:?})"))
    }
}

impl core::error::Error for PolygonViolation {}
