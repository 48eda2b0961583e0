//! The diagram as a plane map. A dart crosses a link of the mesh, out of that link's triangle.

use alloc::collections::BTreeSet;
use alloc::vec;

use geo_kernel::Kernel;
use geo_map::{Dart, PlaneMap, Site};

use crate::SegmentVoronoi;
use crate::mesh::{next, previous};
use crate::sites::Id;

/// What an edge of a [`SegmentVoronoi`] lies between.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum EdgeKind {
    /// The two sides of a segment: it is that segment.
    Segment,
    /// A segment and its own end. It is straight, and each of its points has one nearest point.
    Normal,
    /// Two points, or two segments. It is straight.
    Line,
    /// A point and a segment that does not end there.
    Parabola,
}

impl<K: Kernel> SegmentVoronoi<K> {
    /// The site of the cell on the left of a dart.
    pub fn site(&self, dart: Dart) -> Site {
        self.mesh.origin(next(dart.0)).site()
    }

    /// The sites on the left and on the right of a dart.
    pub fn sites(&self, dart: Dart) -> [Site; 2] {
        let [right, left, _] = self.mesh.sites(dart.0);
        [left.site(), right.site()]
    }

    /// What a dart lies between.
    pub fn kind(&self, dart: Dart) -> EdgeKind {
        let [a, b, _] = self.mesh.sites(dart.0);
        if a.is_side() && a.opposite() == b {
            EdgeKind::Segment
        } else if a.is_side() == b.is_side() {
            EdgeKind::Line
        } else if self.sites.are_incident(a, b) {
            EdgeKind::Normal
        } else {
            EdgeKind::Parabola
        }
    }

    /// A dart that leaves a vertex. There is one under every exact kernel.
    pub fn leaving(&self, vertex: usize) -> Option<Dart> {
        let first = 3 * self.discs[vertex].1;
        let mut pending = vec![first, first + 1, first + 2];
        // The triangles of a vertex form a tree, unless they surround a cell without darts.
        let mut seen = BTreeSet::from([first / 3]);
        while let Some(link) = pending.pop() {
            if self.is_dart(link) {
                return Some(Dart(link));
            }
            let twin = self.mesh.twin(link);
            if seen.insert(twin / 3) {
                pending.extend([next(twin), previous(twin)]);
            }
        }
        None
    }

    /// Whether the edge across a link has a length. A whole line has the same vertex at both ends.
    #[inline]
    fn is_dart(&self, link: u32) -> bool {
        let vertex = |link: u32| self.vertices[link as usize / 3];
        vertex(link) != vertex(self.mesh.twin(link))
            || self.mesh.origin(previous(link)) == Id::INFINITY
    }
}

impl<K: Kernel> PlaneMap for SegmentVoronoi<K> {
    type Vertex = usize;
    type Dart = Dart;

    fn vertices(&self) -> impl Iterator<Item = usize> {
        0..self.discs.len()
    }

    fn darts(&self) -> impl Iterator<Item = Dart> {
        (0..self.dart_bound() as u32).filter(|&link| self.is_dart(link)).map(Dart)
    }

    #[inline]
    fn origin(&self, dart: Dart) -> usize {
        self.vertices[dart.0 as usize / 3] as usize
    }

    #[inline]
    fn reverse(&self, dart: Dart) -> Dart {
        Dart(self.mesh.twin(dart.0))
    }

    #[inline]
    fn next(&self, Dart(mut link): Dart) -> Dart {
        loop {
            link = previous(self.mesh.twin(link));
            if self.is_dart(link) {
                return Dart(link);
            }
        }
    }

    #[inline]
    fn previous(&self, Dart(mut link): Dart) -> Dart {
        loop {
            link = self.mesh.twin(next(link));
            if self.is_dart(link) {
                return Dart(link);
            }
        }
    }

    #[inline]
    fn vertex_index(&self, vertex: usize) -> usize {
        vertex
    }

    fn vertex_bound(&self) -> usize {
        self.discs.len()
    }

    #[inline]
    fn dart_index(&self, dart: Dart) -> usize {
        dart.0 as usize
    }

    fn dart_bound(&self) -> usize {
        3 * self.mesh.triangles.len()
    }
}
