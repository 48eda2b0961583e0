//! A map is the Voronoi diagram if its dual is the Delaunay diagram and its vertices are the centres.

use geo_kernel::{ClosedPoint, ExactKernel, Kernel, Orientation, ToPoint};
use geo_map::{PlaneMap, Proximity, face_cycles};

use crate::bits::Bits;
use crate::points::laws::require_links;
use crate::points::sites::Sites;
use crate::{ProximityViolation, ensure};

/// Checks that a map is the nearest-site or the furthest-site Voronoi diagram of the points.
///
/// `site` gives the point whose cell is left of a dart. `center` gives the exact place of a vertex, and
/// `None` for the one vertex at infinity, where all rays and lines end. It takes linear time.
pub fn voronoi<K: ExactKernel, M: PlaneMap + Sync>(
    points: &[impl ToPoint<K>],
    map: &M,
    site: impl Fn(M::Dart) -> usize + Sync,
    center: impl Fn(M::Vertex) -> Option<ClosedPoint<K>>,
    proximity: Proximity,
) -> Result<(), ProximityViolation> {
    let sites = Sites::<K, _>::new(points)?;
    require_links(map, map.vertex_bound())?;
    let mut cells = Bits::new(sites.len());
    for row in map.darts().map(&site) {
        sites.require(&[row])?;
        cells.insert(row);
    }
    if map.darts().next().is_none() && sites.len() > 0 {
        cells.insert(0);
    }
    let dual = Dual { map, site, cells, count: sites.len() };
    crate::delaunay_diagram::<K>(points, &dual, proximity)?;

    let (mut seen, mut expected) = (Bits::new(map.vertex_bound()), 0);
    for dart in face_cycles(&dual) {
        let corners = [dart, dual.next(dart), dual.previous(dart)].map(&dual.site);
        let is_bounded = sites.orientation(corners) == Orientation::CounterClockwise;
        let is_center = |center: ClosedPoint<K>| {
            let [a, b, c] = corners.map(|row| K::lift(&sites.at(row)));
            [b, c].iter().all(|at| K::Closed::compare_distances(&center, &a, &center, at).is_eq())
        };
        let vertex = map.target(dart);
        let is_right = seen.insert(map.vertex_index(vertex))
            && center(vertex).map(is_center) == is_bounded.then_some(true);
        ensure(is_right, ProximityViolation::WrongVertex(dual.ends(dart)))?;
        expected += 1;
    }
    ensure(map.vertices().count() == expected, ProximityViolation::WrongCount { expected })
}

/// The map with faces and vertices exchanged. Each dart leaves the site that was on its left.
struct Dual<'a, M, F> {
    map: &'a M,
    site: F,
    cells: Bits,
    count: usize,
}

impl<M: PlaneMap, F: Fn(M::Dart) -> usize> PlaneMap for Dual<'_, M, F> {
    type Vertex = usize;
    type Dart = M::Dart;

    fn vertices(&self) -> impl Iterator<Item = usize> {
        (0..self.count).filter(|&row| self.cells.contains(row))
    }

    fn darts(&self) -> impl Iterator<Item = M::Dart> {
        self.map.darts()
    }

    fn origin(&self, dart: M::Dart) -> usize {
        (self.site)(dart)
    }

    fn reverse(&self, dart: M::Dart) -> M::Dart {
        self.map.reverse(dart)
    }

    fn next(&self, dart: M::Dart) -> M::Dart {
        self.map.previous(self.map.reverse(dart))
    }

    fn previous(&self, dart: M::Dart) -> M::Dart {
        self.map.reverse(self.map.next(dart))
    }

    fn vertex_index(&self, vertex: usize) -> usize {
        vertex
    }

    fn vertex_bound(&self) -> usize {
        self.count
    }

    fn dart_index(&self, dart: M::Dart) -> usize {
        self.map.dart_index(dart)
    }

    fn dart_bound(&self) -> usize {
        self.map.dart_bound()
    }
}
