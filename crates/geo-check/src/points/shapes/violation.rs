use core::fmt;

use crate::{PolygonViolation, ProximityViolation, Violation};

/// Why an alpha shape, a concave hull, a weighted triangulation, its cells or a relaxation is wrong.
///
/// Every number is the index of a point.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum SiteViolation {
    /// The input, an index or the triangulation is wrong.
    Mesh(Violation),
    /// The polygons are not valid.
    Polygon(PolygonViolation),
    /// The cells are wrong.
    Cells(ProximityViolation),
    /// A radius, a length or a ratio is out of its range, or a list has not one item for each point.
    BadParameter,
    /// The result has too many or too few polygons, or a hole, a path or a point that it may not have.
    WrongParts,
    /// The edge from the first point to the second is missing.
    MissingEdge([usize; 2]),
    /// This edge does not belong, runs the wrong way or comes twice.
    ExtraEdge([usize; 2]),
    /// This point is wrongly listed as loose or as hidden, or wrongly not.
    WronglyListed(usize),
    /// This point lies outside the hull.
    LeftOut(usize),
    /// The boundary passes this point twice.
    Pinched(usize),
    /// This long edge could give way, and has not.
    TooLong([usize; 2]),
    /// This triangle is left out, although no way across long edges leads to it.
    TooTight([usize; 3]),
    /// This site has less power at some place than the sites that should share it.
    NotRegular(usize),
    /// This site has not moved to the centroid of its cell, or should have stayed.
    Misplaced(usize),
}

impl From<Violation> for SiteViolation {
    fn from(violation: Violation) -> Self {
        Self::Mesh(violation)
    }
}

impl fmt::Display for SiteViolation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Mesh(violation) => violation.fmt(f),
            Self::Polygon(violation) => violation.fmt(f),
            Self::Cells(violation) => violation.fmt(f),
            Self::BadParameter => f.write_str("a number or the length of a list is out of range"),
            Self::WrongParts => f.write_str("the result does not have the parts that it should"),
            Self::MissingEdge(edge) => write!(f, "the shape lacks edge {edge:?}"),
            Self::ExtraEdge(edge) => write!(f, "the shape should not have edge {edge:?}"),
            Self::WronglyListed(p) => write!(f, "point {p} is wrongly listed, or wrongly not"),
            Self::LeftOut(p) => write!(f, "point {p} lies outside the concave hull"),
            Self::Pinched(p) => write!(f, "the boundary passes point {p} twice"),
            Self::TooLong(edge) => write!(f, "long edge {edge:?} should have given way"),
            Self::TooTight(corners) => write!(f, "no long edges lead to triangle {corners:?}"),
            Self::NotRegular(p) => write!(f, "the cell of site {p} is larger than the mesh allows"),
            Self::Misplaced(p) => write!(f, "site {p} is not where the step should take it"),
        }
    }
}

impl core::error::Error for SiteViolation {}
