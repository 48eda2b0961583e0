//! The compact triangulation.

mod build;
#[cfg(feature = "serde")]
mod stored;

use alloc::vec::Vec;

pub use build::TriangulationError;

use crate::{Dart, PlaneMap, mesh};

/// The dimension of the smallest affine space that holds all the vertices.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Dimension {
    /// There is no vertex.
    Empty = -1,
    /// There is one vertex, and no edge.
    Point = 0,
    /// The edges form a path, and there is no triangle.
    Line = 1,
    /// There are triangles.
    Plane = 2,
}

/// Triangles and their adjacency in two flat arrays: 24 bytes a triangle.
///
/// Vertices are indices into the caller's points, not all of which need be used. Triangle `t` has
/// the darts `3t`, `3t + 1` and `3t + 2`. After all those come the outer darts, which have no
/// triangle on their left and run clockwise around the mesh.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Triangulation {
    pub(crate) origins: Vec<u32>,
    pub(crate) reverses: Vec<u32>,
    /// The number of darts in triangles.
    inner: u32,
    /// The links of each outer dart.
    outer: Vec<Links>,
    point_count: usize,
    /// The points that are not vertices, in increasing order.
    unused: Vec<u32>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
struct Links {
    next: u32,
    previous: u32,
}

impl Triangulation {
    /// The most points that a triangulation can number.
    pub const MAX_POINTS: usize = 700_000_000;

    /// The corners of each triangle, counter-clockwise.
    pub fn triangles(&self) -> impl ExactSizeIterator<Item = [usize; 3]> + Clone {
        self.indices().iter().map(|corners| corners.map(|corner| corner as usize))
    }

    /// The same corners as they are stored, ready to serve as an index buffer.
    pub fn indices(&self) -> &[[u32; 3]] {
        self.origins[..self.inner as usize].as_chunks().0
    }

    /// The triangles in an order that depends on nothing but their set: each from its least corner,
    /// and all sorted.
    pub fn sorted_triangles(&self) -> Vec<[usize; 3]> {
        let from_least = |[a, b, c]: [usize; 3]| [a, b, c].min([b, c, a]).min([c, a, b]);
        let mut triangles: Vec<_> = self.triangles().map(from_least).collect();
        triangles.sort_unstable();
        triangles
    }

    /// The position among [`triangles`](Self::triangles) of the one left of a dart, if there is one.
    #[inline]
    pub fn triangle_of(&self, dart: Dart) -> Option<usize> {
        (dart.0 < self.inner).then_some(dart.index() / 3)
    }

    /// The darts that leave the three corners of a triangle, or `None` if there is no such triangle.
    #[inline]
    pub fn darts_of(&self, triangle: usize) -> Option<[Dart; 3]> {
        (triangle < self.indices().len()).then(|| mesh::triangle(triangle))
    }

    /// The darts that have no triangle on their left.
    pub fn outer_darts(&self) -> impl ExactSizeIterator<Item = Dart> + use<> {
        (self.inner..self.origins.len() as u32).map(Dart)
    }

    /// Breaks the laws, for the tests of a checker.
    #[doc(hidden)]
    pub fn set_origin(&mut self, dart: Dart, vertex: usize) {
        self.origins[dart.index()] = vertex as u32;
    }

    /// Likewise, makes two darts each other's reverse.
    #[doc(hidden)]
    pub fn link(&mut self, dart: Dart, reverse: Dart) {
        self.reverses[dart.index()] = reverse.0;
        self.reverses[reverse.index()] = dart.0;
    }

    /// Whether it is empty, a point, a path or a mesh.
    pub fn dimension(&self) -> Dimension {
        match self.point_count - self.unused.len() {
            0 => Dimension::Empty,
            1 => Dimension::Point,
            _ if self.inner == 0 => Dimension::Line,
            _ => Dimension::Plane,
        }
    }
}

impl PlaneMap for Triangulation {
    type Vertex = usize;
    type Dart = Dart;

    fn vertices(&self) -> impl Iterator<Item = usize> {
        let mut unused = self.unused.iter().peekable();
        (0..self.point_count).filter(move |&point| unused.next_if_eq(&&(point as u32)).is_none())
    }

    fn darts(&self) -> impl Iterator<Item = Dart> {
        (0..self.origins.len() as u32).map(Dart)
    }

    #[inline]
    fn origin(&self, dart: Dart) -> usize {
        self.origins[dart.index()] as usize
    }

    #[inline]
    fn reverse(&self, dart: Dart) -> Dart {
        Dart(self.reverses[dart.index()])
    }

    #[inline]
    fn next(&self, dart: Dart) -> Dart {
        let outer = dart.0.checked_sub(self.inner);
        outer.map_or_else(|| mesh::next(dart), |outer| Dart(self.outer[outer as usize].next))
    }

    #[inline]
    fn previous(&self, dart: Dart) -> Dart {
        let outer = dart.0.checked_sub(self.inner);
        outer.map_or_else(|| mesh::previous(dart), |at| Dart(self.outer[at as usize].previous))
    }

    #[inline]
    fn vertex_index(&self, vertex: usize) -> usize {
        vertex
    }

    fn vertex_bound(&self) -> usize {
        self.point_count
    }

    #[inline]
    fn dart_index(&self, dart: Dart) -> usize {
        dart.index()
    }

    fn dart_bound(&self) -> usize {
        self.origins.len()
    }

    #[inline]
    fn is_filled(&self, dart: Dart) -> Option<bool> {
        Some(dart.0 < self.inner)
    }

    fn as_triangulation(&self) -> Option<&Triangulation> {
        Some(self)
    }
}
