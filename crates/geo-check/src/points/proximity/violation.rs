use core::fmt;

use geo_kernel::Point;

use crate::Violation;

/// Why a Voronoi diagram, a neighbour, a tree, a circle or a crust is wrong.
///
/// Every number is the index of a point, unless it says otherwise.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ProximityViolation {
    /// The input, an index or the Delaunay structure behind the result is wrong.
    Delaunay(Violation),
    /// The result does not have the number of items that it should.
    WrongCount {
        /// The right number.
        expected: usize,
    },
    /// The Voronoi edge between these sites ends at a vertex that is misplaced or used twice.
    WrongVertex([usize; 2]),
    /// A vertex of a cell or a corner of the clip is NaN or infinite.
    NotFinite,
    /// This site should have no cell, or has two.
    NoCell(usize),
    /// The rings of a cell cross, touch away from their vertices, or wind the wrong way.
    BrokenCell {
        /// Whose cell it is.
        site: usize,
        /// A vertex next to the fault.
        near: Point,
    },
    /// The cell of the first site reaches into that of the second.
    Trespass([usize; 2]),
    /// At this place the cells overlap, leave a gap or leave the clip.
    NotTiled(Point),
    /// This edge closes a cycle, or joins a point to itself.
    Cycle([usize; 2]),
    /// An edge should have been taken in place of a longer one.
    Shorter {
        /// The shorter edge.
        edge: [usize; 2],
        /// The edge of the result.
        than: [usize; 2],
    },
    /// This point is not on the circle that it is listed for.
    OffCircle(usize),
    /// This point is on the forbidden side of a circle or a line.
    WrongSide(usize),
    /// Moving the centre or turning the lines a little gives a better result.
    NotOptimal,
    /// The centre lies outside this edge of the hull.
    CenterOutside([usize; 2]),
    /// A larger empty circle passes through these points.
    Larger([usize; 2]),
    /// This edge is missing.
    MissingEdge([usize; 2]),
    /// This edge does not belong, or comes twice.
    ExtraEdge([usize; 2]),
}

impl From<Violation> for ProximityViolation {
    fn from(violation: Violation) -> Self {
        Self::Delaunay(violation)
    }
}

impl fmt::Display for ProximityViolation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Delaunay(violation) => violation.fmt(f),
            Self::WrongCount { expected } => write!(f, "the result should have {expected} items"),
            Self::WrongVertex(sites) => {
                write!(f, "the edge between sites {sites:?} ends at a wrong vertex")
            }
            Self::NotFinite => f.write_str("a cell or the clip is not finite"),
            Self::NoCell(p) => write!(f, "site {p} has a cell too many"),
            Self::BrokenCell { site, near } => {
                write!(
                    f,
                    "the cell of site {site} is invalid near ({:?}, {:?})",
                    near.x(),
                    near.y()
                )
            }
            Self::Trespass([own, other]) => {
                write!(f, "the cell of site {own} reaches into that of site {other}")
            }
            Self::NotTiled(at) => {
                write!(f, "the cells do not tile the clip at ({:?}, {:?})", at.x(), at.y())
            }
            Self::Cycle(edge) => write!(f, "edge {edge:?} closes a cycle"),
            Self::Shorter { edge, than } => write!(f, "edge {edge:?} is shorter than {than:?}"),
            Self::OffCircle(p) => write!(f, "point {p} is not on its circle"),
            Self::WrongSide(p) => write!(f, "point {p} is on the wrong side of the boundary"),
            Self::NotOptimal => f.write_str("a small move gives a better result"),
            Self::CenterOutside(edge) => write!(f, "the centre is outside hull edge {edge:?}"),
            Self::Larger(points) => write!(f, "a larger empty circle passes through {points:?}"),
            Self::MissingEdge(edge) => write!(f, "edge {edge:?} is missing"),
            Self::ExtraEdge(edge) => write!(f, "edge {edge:?} does not belong"),
        }
    }
}

impl core::error::Error for ProximityViolation {}
