//! The bottom level, for a triangulation that constrains its edges. The levels above stay Delaunay.

use alloc::collections::BTreeSet;
use alloc::vec::Vec;

use geo_kernel::{Error, Kernel};
use geo_map::Dart;
use geo_map::mesh::{GHOST, Triangles, next, triangle_of};

use super::edit::{anchor, is_illegal, prepare_flip};
use super::level::{Level, Vertex};
use super::walk::Spot;
use super::{MAX_LEVELS, Member, PointId, PointSet, STALE};
use crate::constrained::insertion::{Buffers, Inserter, Vertices};

impl<T, K: Kernel> PointSet<T, K> {
    /// The bottom level, unless the set is empty.
    pub(crate) fn base(&self) -> Option<&Level<K>> {
        self.hierarchy.levels.first()
    }

    pub(crate) fn base_mut(&mut self) -> Option<&mut Level<K>> {
        self.hierarchy.levels.first_mut()
    }

    /// Where a point lies in it.
    pub(crate) fn spot(&self, point: &K::Point) -> Spot {
        self.hierarchy.descend(point)[0]
    }

    /// Adds a point that lies at this spot, and returns its vertex. It is located in the levels above
    /// only if it goes there too.
    pub(crate) fn insert_at(&mut self, spot: Spot, point: &K::Point, value: T) -> u32 {
        let hierarchy = &mut self.hierarchy;
        let height = hierarchy.draw_height();
        let mut spots =
            if height > 1 { hierarchy.descend_to(1, point) } else { [Spot::Empty; MAX_LEVELS] };
        spots[0] = spot;
        let handle = self.members.insert_with_key(|handle| Member {
            tower: hierarchy.build_tower(&spots[..height], point, handle),
            value,
        });
        self.members[handle].tower.base
    }

    /// Takes out a member to which no triangle of the bottom level is left. `heir` is another vertex.
    pub(crate) fn remove_bypassed(&mut self, handle: PointId, heir: u32) -> Result<(), Error> {
        let mut tower = self.members.remove(handle).ok_or(STALE)?.tower;
        self.hierarchy.levels[0].free_vertex(tower.base, heir);
        self.hierarchy.lower(&mut tower, 1)
    }
}

/// This many flips are not worth watching.
const FEW_FLIPS: usize = 256;

impl<K: Kernel> Level<K> {
    pub(crate) fn inserter<'a>(
        &'a mut self,
        buffers: &'a mut Buffers,
    ) -> Inserter<'a, K, &'a mut [Vertex<K::Point>]> {
        Inserter::new(&mut self.mesh, &mut self.vertices[..], buffers)
    }

    /// Lawson's flips, until every free edge is legal. All but the `suspects` are so already.
    pub(crate) fn restore(&mut self, suspects: &mut Vec<Dart>) -> Result<(), Error> {
        let (mut flips, mut touched) = (0, BTreeSet::new());
        while let Some(dart) = suspects.pop() {
            let Self { mesh, vertices, .. } = self;
            if mesh.quad(dart).contains(&GHOST) || !prepare_flip::<K>(mesh, vertices, dart) {
                continue;
            }
            let reverse = mesh.reverse(dart);
            mesh.flip(dart);
            suspects.extend([dart, next(dart), reverse, next(reverse)]);
            flips += 1;
            if flips > FEW_FLIPS {
                // Only rounded predicates flip more often than these have pairs of corners.
                touched.extend([dart, reverse].map(triangle_of));
                if flips - FEW_FLIPS > (3 * touched.len()).saturating_pow(2) {
                    return Err(Error::Inconsistent);
                }
            }
        }
        Ok(())
    }
}

impl<K: Kernel> Vertices<K> for &mut [Vertex<K::Point>] {
    /// The ghost's is asked for where one triangle is all that fits, so any other will do.
    #[inline(always)]
    fn point(&self, vertex: u32) -> &K::Point {
        &self.get(vertex as usize).unwrap_or(&self[0]).point
    }

    fn leaving(&self, vertex: u32) -> Dart {
        self[vertex as usize].dart
    }

    fn set_leaving(&mut self, vertex: u32, dart: Dart) {
        anchor(self, vertex, dart);
    }

    fn is_illegal(&self, quad: [u32; 4]) -> bool {
        is_illegal::<K>(self, quad)
    }
}
