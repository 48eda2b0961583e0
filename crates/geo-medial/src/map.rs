//! The diagram as a plane map. A dart crosses a link of the mesh, out of that link's triangle.

use alloc::collections::BTreeSet;

use geo_kernel::Kernel;
use geo_map::mesh::{GHOST, Triangles, next, previous, triangle, triangle_of};
use geo_map::{Dart, PlaneMap, Site};

use crate::SegmentVoronoi;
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
        Id(self.mesh.target(dart)).site()
    }

    /// The sites on the left and on the right of a dart.
    pub fn sites(&self, dart: Dart) -> [Site; 2] {
        let [right, left, _] = Id::around(&self.mesh, dart);
        [left.site(), right.site()]
    }

    /// What a dart lies between.
    pub fn kind(&self, dart: Dart) -> EdgeKind {
        let [a, b, _] = Id::around(&self.mesh, dart);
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
        let first = self.discs[vertex].1 as usize;
        let mut pending = triangle(first).to_vec();
        // The triangles of a vertex form a tree, unless they surround a cell without darts.
        let mut seen = BTreeSet::from([first]);
        while let Some(link) = pending.pop() {
            if self.is_dart(link) {
                return Some(link);
            }
            let twin = self.mesh.reverse(link);
            if seen.insert(triangle_of(twin)) {
                pending.extend([next(twin), previous(twin)]);
            }
        }
        None
    }

    /// Whether the edge across a link has a length. A whole line has the same vertex at both ends.
    #[inline]
    fn is_dart(&self, link: Dart) -> bool {
        self.origin(link) != self.target(link) || self.mesh.apex(link) == GHOST
    }
}

impl<K: Kernel> PlaneMap for SegmentVoronoi<K> {
    type Vertex = usize;
    type Dart = Dart;

    fn vertices(&self) -> impl Iterator<Item = usize> {
        0..self.discs.len()
    }

    fn darts(&self) -> impl Iterator<Item = Dart> {
        (0..self.dart_bound() as u32).map(Dart).filter(|&link| self.is_dart(link))
    }

    #[inline]
    fn origin(&self, dart: Dart) -> usize {
        self.vertices[triangle_of(dart)] as usize
    }

    #[inline]
    fn reverse(&self, dart: Dart) -> Dart {
        self.mesh.reverse(dart)
    }

    #[inline]
    fn next(&self, mut link: Dart) -> Dart {
        loop {
            link = previous(self.mesh.reverse(link));
            if self.is_dart(link) {
                return link;
            }
        }
    }

    #[inline]
    fn previous(&self, mut link: Dart) -> Dart {
        loop {
            link = self.mesh.reverse(next(link));
            if self.is_dart(link) {
                return link;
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
        dart.index()
    }

    fn dart_bound(&self) -> usize {
        3 * self.mesh.triangles().len()
    }
}
