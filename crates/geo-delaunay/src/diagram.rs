use alloc::vec;
use alloc::vec::Vec;

use geo_kernel::{Error, Filtered, Kernel, Side, ToPoint};
use geo_map::{Dart, EdgeLabel, PlaneMap, Triangulation, face_cycles};
use geo_support::Partition;

use crate::Delaunay;

/// The Delaunay diagram: the triangulation with cocircular faces left whole.
///
/// It owes nothing to the rule for ties, and is the exact dual of the Voronoi diagram. As a plane
/// map it has those darts of its triangulation that are not [`EdgeLabel::NonDiagram`].
///
/// ```
/// let points = [[0, 0], [2, 0], [2, 2], [0, 2], [1, 5]];
/// let diagram = geo_delaunay::triangulate(&points)?.into_diagram(&points)?;
/// let mut sizes: Vec<_> = diagram.faces().map(Iterator::count).collect();
/// sizes.sort();
/// assert_eq!(sizes, [3, 4]);
/// # Ok::<(), geo_delaunay::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagram<K: Kernel = Filtered> {
    delaunay: Delaunay<K>,
    labels: Vec<EdgeLabel>,
}

impl<K: Kernel> Diagram<K> {
    pub(crate) fn new(delaunay: Delaunay<K>, points: &[impl ToPoint<K>]) -> Result<Self, Error> {
        let map = delaunay.triangulation();
        let points = delaunay.sites(points)?;
        let mut labels = vec![EdgeLabel::Hull; map.dart_bound()];
        let mut faces = Partition::new(map.triangles().len() as u32);
        for dart in map.edges() {
            let reverse = map.reverse(dart);
            let (Some(left), Some(right)) = (map.triangle_of(dart), map.triangle_of(reverse))
            else {
                continue;
            };
            let [a, b, c, d] = [dart, reverse, map.previous(dart), map.previous(reverse)]
                .map(|dart| &points[map.origin(dart)]);
            let cocircular = K::in_circle(a, b, c, d) == Side::On;
            // The triangles of a face form a tree. A cycle would cut a vertex off.
            if cocircular && !faces.join(left as u32, right as u32) {
                return Err(Error::Inconsistent);
            }
            let label = if cocircular { EdgeLabel::NonDiagram } else { EdgeLabel::Diagram };
            (labels[dart.index()], labels[reverse.index()]) = (label, label);
        }
        Ok(Self { delaunay, labels })
    }

    /// The triangulation that it coarsens.
    pub fn delaunay(&self) -> &Delaunay<K> {
        &self.delaunay
    }

    /// The label of a dart of the triangulation. The two darts of an edge have the same.
    pub fn label(&self, dart: Dart) -> EdgeLabel {
        self.labels[dart.index()]
    }

    /// The corners of each bounded face, counter-clockwise.
    pub fn faces(&self) -> impl Iterator<Item = impl Iterator<Item = usize>> {
        face_cycles(self)
            .filter(|&dart| self.map().triangle_of(dart).is_some())
            .map(|first| self.cycle(first).map(|dart| self.origin(dart)))
    }

    fn map(&self) -> &Triangulation {
        self.delaunay.triangulation()
    }
}

impl<K: Kernel> PlaneMap for Diagram<K> {
    type Vertex = usize;
    type Dart = Dart;

    fn vertices(&self) -> impl Iterator<Item = usize> {
        self.map().vertices()
    }

    fn darts(&self) -> impl Iterator<Item = Dart> {
        self.map().darts().filter(|&dart| self.label(dart) != EdgeLabel::NonDiagram)
    }

    fn origin(&self, dart: Dart) -> usize {
        self.map().origin(dart)
    }

    fn reverse(&self, dart: Dart) -> Dart {
        self.map().reverse(dart)
    }

    fn next(&self, dart: Dart) -> Dart {
        let mut next = self.map().next(dart);
        while self.label(next) == EdgeLabel::NonDiagram {
            next = self.map().clockwise(next);
        }
        next
    }

    fn previous(&self, dart: Dart) -> Dart {
        let mut previous = self.map().previous(dart);
        while self.label(previous) == EdgeLabel::NonDiagram {
            previous = self.map().previous(self.reverse(previous));
        }
        previous
    }

    fn vertex_index(&self, vertex: usize) -> usize {
        vertex
    }

    fn vertex_bound(&self) -> usize {
        self.map().vertex_bound()
    }

    fn dart_index(&self, dart: Dart) -> usize {
        dart.index()
    }

    fn dart_bound(&self) -> usize {
        self.labels.len()
    }
}
