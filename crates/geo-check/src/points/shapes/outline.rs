//! Valid polygons are the union of some triangles if their edges are the boundary of those.

use alloc::vec::Vec;

use geo_kernel::{ExactKernel, Row, ToPoint};
use geo_map::{Dart, PlaneMap, Triangulation};

use super::SiteViolation::{self, ExtraEdge, MissingEdge};
use super::Verdict;
use crate::bits::Bits;
use crate::valid_polygons;

/// Some triangles of a triangulation that has been checked.
pub(super) struct Selection<'a> {
    pub(super) map: &'a Triangulation,
    pub(super) kept: Bits,
}

impl Selection<'_> {
    /// Whether the triangle on the left of a dart is one of them.
    pub(super) fn holds(&self, dart: Dart) -> bool {
        self.map.triangle_of(dart).is_some_and(|triangle| self.kept.contains(triangle))
    }

    pub(super) fn boundary(&self) -> impl Iterator<Item = Dart> {
        self.map.darts().filter(|&dart| self.holds(dart) && !self.holds(self.map.reverse(dart)))
    }

    /// Requires the polygons of a shape, whose indices are in range, to be valid and their union.
    pub(super) fn require_union<K: ExactKernel>(
        &self,
        points: &[impl ToPoint<K>],
        shape: Row<usize>,
    ) -> Verdict {
        let boundary = self.boundary().map(|dart| self.map.ends(dart));
        require_same(boundary.collect(), ring_edges(shape))?;
        let ring =
            |ring: &&[usize]| Vec::from_iter(ring.iter().flat_map(|&at| points[at].to_point()));
        let rings = |polygon: Vec<&[usize]>| Vec::from_iter(polygon.iter().map(ring));
        let polygons = Vec::from_iter(shape.polygons().map(rings));
        let borrowed = polygons.iter().map(|rings| rings.iter().map(Vec::as_slice).collect());
        valid_polygons::<K>(&Vec::from_iter(borrowed)).map_err(SiteViolation::Polygon)
    }
}

/// The edges of all the rings, as they run.
pub(super) fn ring_edges(shape: Row<usize>) -> Vec<[usize; 2]> {
    let rings = shape.parts().filter(|part| part.0.is_ring()).map(|part| part.1);
    let edges = rings.flat_map(|ring| ring.iter().zip(ring.iter().cycle().skip(1)));
    edges.map(|(&from, &to)| [from, to]).collect()
}

/// Requires two lists to have the same edges as often.
pub(super) fn require_same(mut expected: Vec<[usize; 2]>, mut given: Vec<[usize; 2]>) -> Verdict {
    expected.sort_unstable();
    given.sort_unstable();
    let (mut expected, mut given) = (expected.into_iter(), given.into_iter());
    loop {
        match (expected.next(), given.next()) {
            (None, None) => return Ok(()),
            (Some(wanted), Some(found)) if wanted == found => {}
            (Some(wanted), Some(found)) if found < wanted => return Err(ExtraEdge(found)),
            (Some(wanted), _) => return Err(MissingEdge(wanted)),
            (None, Some(found)) => return Err(ExtraEdge(found)),
        }
    }
}

/// The vertex opposite a dart in its triangle.
pub(super) fn apex(map: &Triangulation, dart: Dart) -> usize {
    map.target(map.next(dart))
}
