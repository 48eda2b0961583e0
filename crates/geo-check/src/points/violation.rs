use core::fmt;

use geo_map::{EdgeLabel, TriangulationError};

/// Why a hull, a triangulation or another map on input points is wrong.
///
/// Every number is the index of a point, unless it says otherwise.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Violation {
    /// This input point has a NaN or infinite coordinate.
    NotFinite(usize),
    /// The result names this point, which the input does not have.
    OutOfRange(usize),
    /// The triangles do not join into a mesh.
    Mesh(TriangulationError),
    /// The dart with this index breaks a law of [`PlaneMap`](geo_map::PlaneMap).
    BrokenDart(usize),
    /// This point should be a vertex, and is not.
    MissingPoint(usize),
    /// A repeated point goes by a row other than its first.
    NotFirstRow {
        /// The row that the result uses.
        vertex: usize,
        /// An earlier row with the same coordinates.
        first: usize,
    },
    /// No edge reaches this vertex.
    IsolatedVertex(usize),
    /// This vertex is not an extreme point of the hull, where only those are allowed.
    NotExtreme(usize),
    /// The hull starts elsewhere than at this vertex, its lexicographically smallest.
    WrongStart(usize),
    /// This point lies outside the hull.
    Outside(usize),
    /// The ends of this edge coincide.
    ZeroLength([usize; 2]),
    /// A boundary that should be convex and counter-clockwise turns right, or doubles back, at the
    /// second of these three vertices.
    NotConvex([usize; 3]),
    /// A boundary that always turns left starts a second lap at this vertex.
    WindsTwice(usize),
    /// A face has only this many vertices, fewer than three.
    TooFewVertices(usize),
    /// The edge between these vertices lies outside the one path that collinear points allow.
    NotAPath([usize; 2]),
    /// The result has no face, although these points are not collinear.
    NotCollinear([usize; 3]),
    /// The face left of the edge from the first vertex to the second is not a triangle.
    NotATriangle([usize; 2]),
    /// This triangle is clockwise or flat.
    NotCounterClockwise([usize; 3]),
    /// Left of the edge from the first vertex to the second, the mesh has a hole or an inverted cell.
    NotATiling([usize; 2]),
    /// A point lies on the forbidden side of a face's circle.
    NotDelaunay {
        /// Three vertices of the face. The edge between the first two parts it from the point.
        triangle: [usize; 3],
        /// The point inside the circle or, for furthest sites, outside it.
        point: usize,
    },
    /// These vertices of one face of a diagram are not on one circle.
    NotCocircular([usize; 4]),
    /// This edge of a diagram parts two faces with the same circle.
    NeedlessEdge([usize; 2]),
    /// An edge has the wrong label.
    WrongLabel {
        /// The origin and the target of the dart that has it.
        edge: [usize; 2],
        /// The right label.
        expected: EdgeLabel,
    },
    /// These points are said to be joined by a constrained edge, and no edge joins them.
    NotAnEdge([usize; 2]),
    /// The segment with this index is not a path of constrained edges.
    LostConstraint(usize),
    /// This constrained edge lies on no segment.
    FalseConstraint([usize; 2]),
    /// This added point is neither an end nor a crossing of segments.
    NeedlessPoint(usize),
    /// The query does not lie in the part that its location names.
    Elsewhere,
    /// This point shows that a location names no part of a Delaunay triangulation.
    NotAPart(usize),
    /// Across an edge at this point, the winding numbers differ by other than the rings along it.
    WrongWinding(usize),
}

impl fmt::Display for Violation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NotFinite(p) => write!(f, "point {p} has a NaN or infinite coordinate"),
            Self::OutOfRange(p) => write!(f, "there is no point {p}"),
            Self::Mesh(error) => error.fmt(f),
            Self::BrokenDart(dart) => write!(f, "the links of dart {dart} are broken"),
            Self::MissingPoint(p) => write!(f, "point {p} is missing from the result"),
            Self::NotFirstRow { vertex, first } => {
                write!(f, "point {vertex} repeats point {first}, which should stand for it")
            }
            Self::IsolatedVertex(p) => write!(f, "no edge reaches point {p}"),
            Self::NotExtreme(p) => write!(f, "point {p} is not an extreme point of the hull"),
            Self::WrongStart(p) => write!(f, "the hull should start at point {p}"),
            Self::Outside(p) => write!(f, "point {p} lies outside the hull"),
            Self::ZeroLength(edge) => write!(f, "edge {edge:?} has zero length"),
            Self::NotConvex([a, b, c]) => {
                write!(f, "the boundary is not convex at point {b}, between points {a} and {c}")
            }
            Self::WindsTwice(p) => write!(f, "the boundary starts a second lap at point {p}"),
            Self::TooFewVertices(count) => write!(f, "a face has only {count} vertices"),
            Self::NotAPath(edge) => write!(f, "edge {edge:?} is not on the path along the line"),
            Self::NotCollinear(points) => {
                write!(f, "there is no face, although points {points:?} are not collinear")
            }
            Self::NotATriangle(edge) => write!(f, "the face left of edge {edge:?} is no triangle"),
            Self::NotCounterClockwise(triangle) => {
                write!(f, "triangle {triangle:?} is clockwise or flat")
            }
            Self::NotATiling(edge) => {
                write!(f, "there is a hole or an inverted cell on the left of edge {edge:?}")
            }
            Self::NotDelaunay { triangle, point } => {
                write!(f, "point {point} is on the wrong side of the circle through {triangle:?}")
            }
            Self::NotCocircular(points) => {
                write!(f, "points {points:?} share a face but not a circle")
            }
            Self::NeedlessEdge(edge) => write!(f, "edge {edge:?} parts two faces of one circle"),
            Self::WrongLabel { edge, expected } => {
                write!(f, "edge {edge:?} should have the label {expected:?}")
            }
            Self::NotAnEdge(edge) => write!(f, "constrained edge {edge:?} is not an edge"),
            Self::LostConstraint(index) => {
                write!(f, "segment {index} is not a path of constrained edges")
            }
            Self::FalseConstraint(edge) => write!(f, "constrained edge {edge:?} is on no segment"),
            Self::NeedlessPoint(p) => write!(f, "added point {p} is no end and no crossing"),
            Self::Elsewhere => f.write_str("the query is not where its location says"),
            Self::NotAPart(p) => write!(f, "point {p} rules out the part that the location names"),
            Self::WrongWinding(p) => write!(f, "a winding number beside point {p} is wrong"),
        }
    }
}

impl core::error::Error for Violation {}
