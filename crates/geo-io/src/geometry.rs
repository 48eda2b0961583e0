//! The simple features of the OGC, as lists of indices.

pub(crate) use geo_kernel::Role;
use geo_kernel::Row;

/// The type of a geometry.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Kind {
    /// One point, or none.
    Point,
    /// A path of straight edges.
    LineString,
    /// A shell and its holes.
    Polygon,
    /// Any number of points.
    MultiPoint,
    /// Any number of paths.
    MultiLineString,
    /// Any number of polygons.
    MultiPolygon,
    /// Any points, paths and polygons. A row that has no geometry holds an empty collection.
    Collection,
}

impl Kind {
    /// In the order of their codes in WKB, which start at 1.
    pub(crate) const ALL: [Self; 7] = [
        Self::Point,
        Self::LineString,
        Self::Polygon,
        Self::MultiPoint,
        Self::MultiLineString,
        Self::MultiPolygon,
        Self::Collection,
    ];

    /// The name in GeoJSON. WKT has the same in capitals.
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Point => "Point",
            Self::LineString => "LineString",
            Self::Polygon => "Polygon",
            Self::MultiPoint => "MultiPoint",
            Self::MultiLineString => "MultiLineString",
            Self::MultiPolygon => "MultiPolygon",
            Self::Collection => "GeometryCollection",
        }
    }

    pub(crate) fn from_name(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|kind| kind.name().eq_ignore_ascii_case(name))
    }

    /// The type of a member with a part in this role.
    pub(crate) fn of(role: Role) -> Self {
        match role {
            Role::Point => Self::Point,
            Role::Path => Self::LineString,
            Role::Shell | Role::Hole => Self::Polygon,
        }
    }

    /// The type of the members, if this is a multiple of one type.
    pub(crate) fn member(self) -> Option<Self> {
        match self {
            Self::MultiPoint => Some(Self::Point),
            Self::MultiLineString => Some(Self::LineString),
            Self::MultiPolygon => Some(Self::Polygon),
            _ => None,
        }
    }
}

/// A point, path or ring.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Part {
    pub(crate) role: Role,
    pub(crate) vertices: Vec<u32>,
}

/// A geometry to write, whose vertices are indices into the points of a
/// [`Document`](crate::Document). A ring need not repeat its first vertex: the writers close it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Geometry {
    pub(crate) kind: Kind,
    /// None is without vertices.
    pub(crate) parts: Vec<Part>,
}

impl Geometry {
    /// One point.
    pub fn point(vertex: u32) -> Self {
        Self::new(Kind::Point, [(Role::Point, vec![vertex])])
    }

    /// One path, which is empty if it has no vertex.
    pub fn line(vertices: Vec<u32>) -> Self {
        Self::new(Kind::LineString, [(Role::Path, vertices)])
    }

    /// A shell and then its holes. It is empty if there is no ring.
    pub fn polygon(rings: impl IntoIterator<Item = Vec<u32>>) -> Self {
        let rings = rings.into_iter().filter(|ring| !ring.is_empty()).enumerate();
        Self::new(Kind::Polygon, rings.map(|(position, ring)| (Role::of_ring(position), ring)))
    }

    /// Any number of paths.
    pub fn multi_line(lines: impl IntoIterator<Item = Vec<u32>>) -> Self {
        Self::new(Kind::MultiLineString, lines.into_iter().map(|line| (Role::Path, line)))
    }

    /// Any number of polygons, each a shell and then its holes.
    pub fn multi_polygon(polygons: impl IntoIterator<Item = Vec<Vec<u32>>>) -> Self {
        let parts = polygons.into_iter().flat_map(|rings| Self::polygon(rings).parts);
        Self { kind: Kind::MultiPolygon, parts: parts.collect() }
    }

    /// The parts of a row, as the plainest type that holds them. If they fit the `preferred` type
    /// and that is no collection, or if there are none, it has that type.
    pub fn of_row(row: Row<'_, u32>, preferred: Kind) -> Self {
        let kinds = row.parts().filter(|part| part.0 != Role::Hole).map(|part| Kind::of(part.0));
        let is_multiple =
            |multiple: &Kind| kinds.clone().all(|kind| multiple.member() == Some(kind));
        let kind = match kinds.clone().next() {
            None => preferred,
            Some(_) if is_multiple(&preferred) => preferred,
            Some(only) if kinds.clone().nth(1).is_none() => only,
            Some(_) => Kind::ALL.into_iter().find(is_multiple).unwrap_or(Kind::Collection),
        };
        Self::new(kind, row.parts().map(|(role, vertices)| (role, vertices.to_vec())))
    }

    pub(crate) fn new(kind: Kind, parts: impl IntoIterator<Item = (Role, Vec<u32>)>) -> Self {
        let parts = parts.into_iter().map(|(role, vertices)| Part { role, vertices });
        Self { kind, parts: parts.filter(|part| !part.vertices.is_empty()).collect() }
    }

    /// Each point, each path, and each shell with its holes.
    pub(crate) fn members(&self) -> impl Iterator<Item = &[Part]> {
        self.parts.chunk_by(|_, next| next.role == Role::Hole)
    }
}
