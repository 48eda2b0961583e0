/// Where a point lies in a triangulation, by the vertices of the part that holds it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Location<V = usize> {
    /// It coincides with this vertex.
    Vertex(V),
    /// It lies inside the edge between these vertices.
    Edge([V; 2]),
    /// It lies inside the triangle with these counter-clockwise corners.
    Face([V; 3]),
    /// It lies outside the hull, strictly left of the hull edge from the first to the second.
    Outside([V; 2]),
    /// It and all the vertices are collinear, and it lies past this last or only one.
    Beyond(V),
    /// There is no vertex.
    Empty,
}

impl<V> Location<V> {
    /// The same location under other names for the vertices.
    pub fn map<W>(self, mut name: impl FnMut(V) -> W) -> Location<W> {
        match self {
            Self::Vertex(vertex) => Location::Vertex(name(vertex)),
            Self::Edge(ends) => Location::Edge(ends.map(name)),
            Self::Face(corners) => Location::Face(corners.map(name)),
            Self::Outside(ends) => Location::Outside(ends.map(name)),
            Self::Beyond(vertex) => Location::Beyond(name(vertex)),
            Self::Empty => Location::Empty,
        }
    }
}
