//! From the mesh with ghosts to the compact triangulation, in place.

use alloc::vec::Vec;
use core::iter::successors;

use geo_kernel::Error;
use geo_map::Triangulation;

use super::{GHOST, Storage};

/// The reverse of a dart on the hull, once its ghost is gone.
const OPEN: u32 = u32::MAX;

impl Storage {
    /// Drops the ghosts, in time that follows their number and that of the points left out.
    ///
    /// `outer` is an outer dart, and `unused` lists the points that are not vertices in increasing
    /// order. `free` has the room that holds no triangles, but for that of the last point.
    pub(crate) fn finish(
        mut self,
        outer: u32,
        free: &[u32],
        point_count: usize,
        unused: Vec<u32>,
    ) -> Result<Triangulation, Error> {
        let mesh = self.mesh();
        let step = |&dart: &u32| Some(mesh.next_outer(dart)).filter(|&dart| dart != outer);
        let ring: Vec<_> = successors(Some(outer), step).collect();
        let mut hull: Vec<_> = ring.iter().map(|&dart| mesh.origin(dart) as usize).collect();
        let mut open: Vec<_> = ring.iter().map(|&dart| mesh.reverse(dart)).collect();
        let end = mesh.len() - 6;
        let inner = end - 6 * free.len() - 3 * ring.len();
        if inner == 0 {
            return path(point_count, &hull);
        }
        hull.sort_unstable();
        if hull.len() < 3 || hull.windows(2).any(|pair| pair[0] == pair[1]) {
            return Err(Error::Inconsistent);
        }

        open.iter().for_each(|&dart| self.reverses[dart as usize] = OPEN);
        let ghosts = ring.iter().map(|&dart| dart - dart % 3);
        let holes = ghosts.chain(free.iter().flat_map(|&room| [room, room + 3]));
        holes.clone().for_each(|hole| self.origins[hole as usize] = GHOST);
        let mut last = end;
        for hole in holes.filter(|&hole| (hole as usize) < inner) {
            last -= 3;
            while self.origins[last] == GHOST {
                last -= 3;
            }
            self.relocate(last, hole);
        }
        for dart in open.iter_mut().filter(|dart| **dart as usize >= inner) {
            *dart = self.reverses[*dart as usize];
        }

        for array in [&mut self.origins, &mut self.reverses] {
            array.truncate(inner);
            if array.capacity() > inner + inner / 4 {
                array.shrink_to(inner + open.len());
            }
        }
        Ok(Triangulation::from_arrays(point_count, unused, self.origins, self.reverses, &open))
    }

    /// Moves a triangle, and leaves the new numbers of its darts as the reverses of the old.
    fn relocate(&mut self, from: usize, to: u32) {
        for (old, new) in (from..from + 3).zip(to..) {
            let reverse = core::mem::replace(&mut self.reverses[old], new);
            self.origins[new as usize] = self.origins[old];
            self.reverses[new as usize] = reverse;
            if reverse != OPEN {
                self.reverses[reverse as usize] = new;
            }
        }
    }
}

/// The path whose two sides `hull` walks along, from its end of least index.
fn path(point_count: usize, hull: &[usize]) -> Result<Triangulation, Error> {
    let at = |position: usize| hull[position % hull.len()];
    let ends = (1..=hull.len()).filter(|&position| at(position - 1) == at(position + 1));
    let start = ends.min_by_key(|&position| at(position)).ok_or(Error::Inconsistent)?;
    let vertices: Vec<_> = (start..=start + hull.len() / 2).map(at).collect();
    Triangulation::from_path(point_count, &vertices).map_err(|_| Error::Inconsistent)
}
