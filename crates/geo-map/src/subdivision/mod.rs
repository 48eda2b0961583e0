//! The flat map with faces and holes.

mod build;
#[cfg(feature = "serde")]
mod stored;

use alloc::vec::Vec;

pub use build::SubdivisionBuilder;

use crate::{Dart, PlaneMap};

const NONE: u32 = u32::MAX;

/// A plane map that knows its faces and what lies inside each: 32 bytes an edge.
///
/// Everything is numbered in the order of a sweep from left to right. Edges are ordered by their
/// left vertex, and from bottom to top there. Edge `e` has the darts `2e`, which runs to the right
/// and has the face above it, and `2e + 1`. Face 0 is unbounded; the others are ordered by the
/// first edge of their outer boundary, which runs below them.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Subdivision {
    darts: Vec<Links>,
    /// A dart that leaves each vertex, or `NONE`.
    leaving: Vec<u32>,
    /// The first dart of each face's outer boundary; `NONE` for the unbounded face.
    outer: Vec<u32>,
    /// A face and a dart of one of its holes, sorted.
    holes: Vec<[u32; 2]>,
    /// A face and a vertex without darts inside it, sorted.
    isolated: Vec<[u32; 2]>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Links {
    origin: u32,
    next: u32,
    previous: u32,
    face: u32,
}

impl Subdivision {
    /// The most vertices, and the most edges, that a subdivision can number.
    pub const MAX_SIZE: usize = 1 << 30;

    /// The number of edges.
    pub fn edge_count(&self) -> usize {
        self.darts.len() / 2
    }

    /// The number of faces, the unbounded one included.
    pub fn face_count(&self) -> usize {
        self.outer.len()
    }

    /// The dart that runs to the right along the edge with this number.
    #[inline]
    pub fn edge(&self, edge: usize) -> Dart {
        Dart(2 * edge as u32)
    }

    /// The face on the left of a dart.
    #[inline]
    pub fn face_of(&self, dart: Dart) -> usize {
        self.darts[dart.index()].face as usize
    }

    /// A dart that leaves a vertex, or `None` if the vertex is isolated.
    #[inline]
    pub fn leaving(&self, vertex: usize) -> Option<Dart> {
        Some(self.leaving[vertex]).filter(|&dart| dart != NONE).map(Dart)
    }

    /// The first dart of the counter-clockwise cycle around a face; `None` for the unbounded face.
    ///
    /// The face on the other side of that dart has a smaller number.
    #[inline]
    pub fn outer_boundary(&self, face: usize) -> Option<Dart> {
        Some(self.outer[face]).filter(|&dart| dart != NONE).map(Dart)
    }

    /// One dart of the cycle around each connected set of edges inside a face.
    pub fn holes(&self, face: usize) -> impl Iterator<Item = Dart> {
        entries_of(&self.holes, face).map(Dart)
    }

    /// The vertices without darts inside a face, in increasing order.
    pub fn isolated_vertices(&self, face: usize) -> impl Iterator<Item = usize> {
        entries_of(&self.isolated, face).map(|vertex| vertex as usize)
    }
}

fn entries_of(table: &[[u32; 2]], face: usize) -> impl Iterator<Item = u32> {
    let first = table.partition_point(|entry| (entry[0] as usize) < face);
    table[first..].iter().take_while(move |entry| entry[0] as usize == face).map(|entry| entry[1])
}

impl PlaneMap for Subdivision {
    type Vertex = usize;
    type Dart = Dart;

    fn vertices(&self) -> impl Iterator<Item = usize> {
        0..self.leaving.len()
    }

    fn darts(&self) -> impl Iterator<Item = Dart> {
        (0..self.darts.len() as u32).map(Dart)
    }

    /// The dart of each edge that runs to the right, in the order of the edges.
    fn edges(&self) -> impl Iterator<Item = Dart> {
        (0..self.edge_count() as u32).map(|edge| Dart(2 * edge))
    }

    #[inline]
    fn origin(&self, dart: Dart) -> usize {
        self.darts[dart.index()].origin as usize
    }

    #[inline]
    fn reverse(&self, dart: Dart) -> Dart {
        Dart(dart.0 ^ 1)
    }

    #[inline]
    fn next(&self, dart: Dart) -> Dart {
        Dart(self.darts[dart.index()].next)
    }

    #[inline]
    fn previous(&self, dart: Dart) -> Dart {
        Dart(self.darts[dart.index()].previous)
    }

    #[inline]
    fn vertex_index(&self, vertex: usize) -> usize {
        vertex
    }

    fn vertex_bound(&self) -> usize {
        self.leaving.len()
    }

    #[inline]
    fn dart_index(&self, dart: Dart) -> usize {
        dart.index()
    }

    fn dart_bound(&self) -> usize {
        self.darts.len()
    }
}
