//! The named predicates.

/// A relation of one geometry to another. [`Matrix::satisfies`](crate::Matrix::satisfies) defines each.
///
/// The dimension of a collection is the greatest among its members. An empty geometry is disjoint from
/// all, equals another empty one, and satisfies nothing else.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Predicate {
    /// They share a point.
    Intersects,
    /// They share none.
    Disjoint,
    /// The first covers the second, and their interiors meet.
    Contains,
    /// The second contains the first.
    Within,
    /// They meet, and every point of the second is one of the first.
    Covers,
    /// The second covers the first.
    CoveredBy,
    /// They meet, but their interiors do not.
    Touches,
    /// Their interiors meet, and the one of lower dimension also leaves the other. Two lines cross if
    /// their interiors meet in points alone.
    Crosses,
    /// They have one dimension, their interiors meet, and each leaves the other. Two lines must share
    /// a stretch.
    Overlaps,
    /// They have the same points.
    Equals,
}

impl Predicate {
    /// Every predicate.
    pub const ALL: &[Self] = &[
        Self::Intersects,
        Self::Disjoint,
        Self::Contains,
        Self::Within,
        Self::Covers,
        Self::CoveredBy,
        Self::Touches,
        Self::Crosses,
        Self::Overlaps,
        Self::Equals,
    ];

    /// Its name in lower case, with a hyphen between words.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Intersects => "intersects",
            Self::Disjoint => "disjoint",
            Self::Contains => "contains",
            Self::Within => "within",
            Self::Covers => "covers",
            Self::CoveredBy => "covered-by",
            Self::Touches => "touches",
            Self::Crosses => "crosses",
            Self::Overlaps => "overlaps",
            Self::Equals => "equals",
        }
    }
}
