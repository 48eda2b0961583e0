//! How callers name the parts of an editable map, and what they hear when a name does not fit.

use core::fmt;

slotmap::new_key_type! {
    /// A vertex of an [`EditableMap`](crate::EditableMap).
    pub struct VertexId;
    /// A directed edge of an [`EditableMap`](crate::EditableMap).
    pub struct DartId;
    /// A face cycle of an [`EditableMap`](crate::EditableMap).
    pub struct FaceId;
}

/// Where a new edge joins a vertex. Both kinds of handle convert into it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Corner {
    /// At this vertex, last in its star. The choice is free only if it has less than two darts.
    At(VertexId),
    /// At the origin of this dart, in the face on its left: next to it, counter-clockwise.
    LeftOf(DartId),
}

impl From<VertexId> for Corner {
    fn from(vertex: VertexId) -> Self {
        Self::At(vertex)
    }
}

impl From<DartId> for Corner {
    fn from(dart: DartId) -> Self {
        Self::LeftOf(dart)
    }
}

/// Why an editable map refused a request. The map is then unchanged.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum EditError {
    /// The vertex has been removed.
    StaleVertex(VertexId),
    /// The dart has been removed.
    StaleDart(DartId),
    /// The face has been removed.
    StaleFace(FaceId),
    /// The two darts have different faces, so there is no one face to split.
    DifferentFaces,
    /// The edge has one face on both sides, so there are not two to join or flip.
    SameFace,
    /// A face beside the edge is not a triangle.
    NotATriangle(FaceId),
    /// The vertex does not lie between exactly two edges.
    NotDegreeTwo(VertexId),
    /// The list does not hold each dart of the vertex exactly once.
    NotTheStar(VertexId),
}

impl fmt::Display for EditError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::StaleVertex(vertex) => write!(f, "{vertex:?} is not in the map"),
            Self::StaleDart(dart) => write!(f, "{dart:?} is not in the map"),
            Self::StaleFace(face) => write!(f, "{face:?} is not in the map"),
            Self::DifferentFaces => f.write_str("the darts have different faces"),
            Self::SameFace => f.write_str("the edge has the same face on both sides"),
            Self::NotATriangle(face) => write!(f, "{face:?} is not a triangle"),
            Self::NotDegreeTwo(vertex) => write!(f, "{vertex:?} is not between exactly two edges"),
            Self::NotTheStar(vertex) => write!(f, "the list is not the darts of {vertex:?}"),
        }
    }
}

impl core::error::Error for EditError {}
