use alloc::vec::Vec;
use core::fmt;

use geo_kernel::Error;

/// Why a hull, a Delaunay complex or a depth order is wrong. Lists hold the indices of points.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Violation {
    /// The input itself cannot be used.
    Input(Error),
    /// The result names this item, which the input does not have.
    OutOfRange(usize),
    /// These points should be a facet or a simplex, but span another dimension or repeat an index.
    WrongDimension(Vec<u32>),
    /// There is nothing on the other side of this ridge.
    Open(Vec<u32>),
    /// The links between neighbours are not mutual, or join simplices that share no facet.
    Unlinked,
    /// Two cells lie on the same side of this face.
    Overlap(Vec<u32>),
    /// A point lies strictly beyond a simplex of the boundary.
    Beyond {
        /// The corners of the simplex.
        facet: Vec<u32>,
        /// The point.
        point: u32,
    },
    /// The boundary winds around more than once, so that one ray from inside meets both of these.
    WindsTwice([Vec<u32>; 2]),
    /// This vertex is not an extreme point.
    NotExtreme(u32),
    /// The facets at these positions lie in one hyperplane.
    Unmerged([usize; 2]),
    /// This point should be a vertex.
    MissingPoint(u32),
    /// A vertex repeats an earlier point, which should stand for it.
    NotFirstRow {
        /// The vertex.
        vertex: u32,
        /// The earlier point.
        first: u32,
    },
    /// A point lies on the wrong side of the sphere of a simplex.
    NotDelaunay {
        /// The corners of the simplex.
        simplex: Vec<u32>,
        /// The point.
        point: u32,
    },
    /// The fragments of this triangle are not convex polygons that tile it.
    NotTiled(usize),
    /// The fragment at the first position hides part of the later one.
    Hides([usize; 2]),
    /// The corners of this facet or simplex are in the wrong order.
    WrongOrder(Vec<u32>),
}

impl fmt::Display for Violation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Input(error) => error.fmt(f),
            Self::OutOfRange(index) => write!(f, "there is no item {index}"),
            Self::WrongDimension(cell) => {
                write!(f, "points {cell:?} repeat, or do not span the dimension that they should")
            }
            Self::Open(ridge) => write!(f, "the boundary is open at {ridge:?}"),
            Self::Unlinked => f.write_str("some neighbours do not share a facet, or not mutually"),
            Self::Overlap(face) => write!(f, "two cells lie on the same side of {face:?}"),
            Self::Beyond { facet, point } => write!(f, "point {point} lies beyond facet {facet:?}"),
            Self::WindsTwice([a, b]) => {
                write!(f, "the boundary winds more than once: a ray meets both {a:?} and {b:?}")
            }
            Self::NotExtreme(vertex) => write!(f, "vertex {vertex} is not an extreme point"),
            Self::Unmerged([a, b]) => write!(f, "facets {a} and {b} lie in one hyperplane"),
            Self::MissingPoint(point) => write!(f, "point {point} should be a vertex"),
            Self::NotFirstRow { vertex, first } => {
                write!(f, "vertex {vertex} repeats point {first}, which should stand for it")
            }
            Self::NotDelaunay { simplex, point } => {
                write!(f, "point {point} is on the wrong side of the sphere of {simplex:?}")
            }
            Self::WrongOrder(cell) => write!(f, "the corners {cell:?} are in the wrong order"),
            Self::NotTiled(index) => write!(f, "the fragments of triangle {index} do not tile it"),
            Self::Hides([a, b]) => write!(f, "fragment {a} hides part of the later fragment {b}"),
        }
    }
}

impl core::error::Error for Violation {}
