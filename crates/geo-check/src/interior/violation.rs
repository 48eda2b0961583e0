use core::fmt;

/// Why triangles, guards, a view or a path in a polygon are wrong.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum InteriorViolation {
    /// A coordinate is NaN or infinite.
    NotFinite,
    /// The result names this point, which does not exist.
    OutOfRange(u32),
    /// The triangle with these corners is flat or clockwise.
    NotPositive([u32; 3]),
    /// Triangles overlap at this edge, or a corner lies inside it.
    Overlap([u32; 2]),
    /// This edge has a triangle on one side only, but is not on the boundary of the polygon.
    StrayEdge([u32; 2]),
    /// No triangle borders on some of the polygon's edge that starts here, counting ring after ring.
    BareEdge(usize),
    /// This inner edge is not locally Delaunay.
    NotDelaunay([u32; 2]),
    /// No corner of this triangle has a guard.
    Unguarded([u32; 3]),
    /// There are more guards than this bound.
    TooManyGuards(usize),
    /// The ring does not pass each distinct point once.
    NotThroughAll,
    /// The ring turns back at this position, as seen from its eye.
    NotStarShaped(usize),
    /// The edge of the view that starts at this position is not all seen, or is not on a wall.
    WrongView(usize),
    /// The view lacks a direction in which the eye sees something, or has one too many.
    IncompleteView,
    /// These points see each other and have no edge, or have one and should not.
    WrongSight([u32; 2]),
    /// The path does not lead from its start to its end along edges.
    NotAPath,
    /// There is a shorter path, or one where none was found.
    NotShortest,
}

impl fmt::Display for InteriorViolation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NotFinite => f.write_str("a coordinate is NaN or infinite"),
            Self::OutOfRange(point) => write!(f, "there is no point {point}"),
            Self::NotPositive(corners) => write!(f, "triangle {corners:?} is flat or clockwise"),
            Self::Overlap(edge) => {
                write!(f, "triangles overlap at edge {edge:?}, or a corner lies inside it")
            }
            Self::StrayEdge(edge) => {
                write!(f, "edge {edge:?} bounds the triangles, but not the polygon")
            }
            Self::BareEdge(at) => write!(f, "the polygon's edge from vertex {at} lacks a triangle"),
            Self::NotDelaunay(edge) => write!(f, "edge {edge:?} is not locally Delaunay"),
            Self::Unguarded(corners) => write!(f, "triangle {corners:?} has no guard"),
            Self::TooManyGuards(bound) => write!(f, "there are more guards than {bound}"),
            Self::NotThroughAll => f.write_str("the ring does not pass each distinct point once"),
            Self::NotStarShaped(at) => write!(f, "the ring turns back at vertex {at}"),
            Self::WrongView(at) => write!(f, "edge {at} of the view is not a wall that is seen"),
            Self::IncompleteView => f.write_str("the view does not fill the directions of the eye"),
            Self::WrongSight(pair) => write!(f, "the graph is wrong about the points {pair:?}"),
            Self::NotAPath => f.write_str("the path does not join its ends along edges"),
            Self::NotShortest => f.write_str("there is a shorter path"),
        }
    }
}

impl core::error::Error for InteriorViolation {}
