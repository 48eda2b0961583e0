use core::fmt;

use crate::{InteriorViolation, PolygonViolation, SegmentViolation};

/// Why a quality mesh is wrong. Triangles go by their positions, and edges by their ends.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum QualityViolation {
    /// The data cannot be read, for this reason.
    Malformed(&'static str),
    /// No triangle has this point.
    UnusedPoint(u32),
    /// This point is not the vertex that it is said to be, or is new on a boundary that was to be kept.
    StrayPoint(u32),
    /// The triangles are no tiling, or not constrained Delaunay.
    Tiling(InteriorViolation),
    /// This edge bounds the mesh or a region, and is not listed.
    UnlistedEdge([u32; 2]),
    /// This listed edge is no edge, comes twice, is of the other kind or is not on its segment.
    WrongEdge([u32; 2]),
    /// The listed edges and what was omitted are not the segments.
    Segments(SegmentViolation),
    /// What was omitted at this position lies in the mesh.
    Omitted(usize),
    /// The triangles do not cover just the polygons.
    Cover(PolygonViolation),
    /// This triangle lies in another region.
    WrongRegion(usize),
    /// A point lies inside the circle that has this edge for its diameter.
    Encroached([u32; 2]),
    /// This triangle is too large.
    Large(usize),
    /// This triangle is thin, and not listed.
    Thin(usize),
    /// This listed triangle is not thin, or its excuse is not true.
    FalseExcuse(usize),
    /// The least angle is another.
    LeastAngle,
}

impl From<InteriorViolation> for QualityViolation {
    fn from(violation: InteriorViolation) -> Self {
        Self::Tiling(violation)
    }
}

impl From<SegmentViolation> for QualityViolation {
    fn from(violation: SegmentViolation) -> Self {
        Self::Segments(violation)
    }
}

impl fmt::Display for QualityViolation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Malformed(cause) => f.write_str(cause),
            Self::UnusedPoint(point) => write!(f, "no triangle has point {point}"),
            Self::StrayPoint(point) => write!(f, "point {point} is no vertex of the input"),
            Self::Tiling(violation) => violation.fmt(f),
            Self::UnlistedEdge(edge) => {
                write!(f, "edge {edge:?} bounds a region, and is not listed")
            }
            Self::WrongEdge(edge) => write!(f, "edge {edge:?} is not what it is listed as"),
            Self::Segments(violation) => violation.fmt(f),
            Self::Omitted(at) => write!(f, "omitted stretch {at} lies in the mesh"),
            Self::Cover(violation) => violation.fmt(f),
            Self::WrongRegion(at) => write!(f, "triangle {at} lies in another region"),
            Self::Encroached(edge) => write!(f, "the circle on edge {edge:?} holds a point"),
            Self::Large(at) => write!(f, "triangle {at} is too large"),
            Self::Thin(at) => write!(f, "triangle {at} is thin, and not listed"),
            Self::FalseExcuse(at) => write!(f, "triangle {at} is not thin for the reason given"),
            Self::LeastAngle => f.write_str("the least angle is another"),
        }
    }
}

impl core::error::Error for QualityViolation {}
