//! The terms that Delaunay structures share with their checkers.

/// Which sites a Delaunay or Voronoi structure is about.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Proximity {
    /// No site lies strictly inside the circle of a Delaunay face.
    #[default]
    Nearest,
    /// No site lies strictly outside it. Only the extreme points of the hull are vertices.
    Furthest,
}

/// The part that an edge of a Delaunay triangulation plays in the Delaunay diagram.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum EdgeLabel {
    /// It lies on the boundary of the convex hull, and belongs to the diagram.
    Hull,
    /// It parts two triangles with different circles, and belongs to the diagram.
    Diagram,
    /// It parts two triangles with the same circle, so the diagram leaves it out.
    NonDiagram,
}

/// What owns a cell in the Voronoi diagram of points and open segments.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Site {
    /// The point with this index. The ends of every segment are points.
    Point(usize),
    /// The left side of the segment with this index.
    Left(usize),
    /// Its right side.
    Right(usize),
}
