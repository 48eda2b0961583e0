//! Between the mesh and the compact triangulation, in place and in time that follows the hull.

use alloc::vec::Vec;
use core::iter::successors;

use geo_kernel::Error;

use super::{Flag, GHOST, Mesh, Triangles, triangle, triangle_of};
use crate::{Dart, PlaneMap, Triangulation};

/// The reverse of a dart on the hull, once its ghost is gone.
const OPEN: u32 = u32::MAX;

impl From<Triangulation> for Mesh {
    /// The triangles keep their numbers. A ghost for each outer dart follows, with that as its first.
    fn from(map: Triangulation) -> Self {
        let inner = map.indices().len();
        let ghost = |outer: Dart| triangle(inner + outer.index() - 3 * inner);
        let moved = |dart: Dart| if triangle_of(dart) < inner { dart } else { ghost(dart)[0] };
        let beside = |outer| (map.ends(outer), moved(map.reverse(outer)), ghost(map.next(outer)));
        let hull: Vec<_> = map.outer_darts().map(beside).collect();
        let mut mesh = Self { origins: map.origins, reverses: map.reverses, ..Self::default() };
        mesh.resize(inner);
        mesh.reserve(hull.len());
        mesh.resize(inner + hull.len());
        for (sides, ([from, to], reverse, following)) in (inner..).map(triangle).zip(hull) {
            mesh.set_corners(sides, [from as u32, to as u32, GHOST]);
            mesh.link(sides[0], reverse);
            mesh.link(sides[1], following[2]);
        }
        mesh
    }
}

impl Mesh {
    /// The triangulation inside the hull of an outer dart. It fails if that hull touches itself.
    ///
    /// `unused` lists the points that are not vertices, in increasing order.
    pub fn finish(
        self,
        outer: Dart,
        point_count: usize,
        unused: Vec<u32>,
    ) -> Result<Triangulation, Error> {
        let step = |&dart: &Dart| Some(self.next_outer(dart)).filter(|&dart| dart != outer);
        let hull: Vec<_> = successors(Some(outer), step).collect();
        if self.free.len() + hull.len() < self.triangles().len() {
            let mut vertices: Vec<_> = hull.iter().map(|&dart| self.origin(dart)).collect();
            vertices.sort_unstable();
            if hull.len() < 3 || vertices.array_windows().any(|[a, b]| a == b) {
                return Err(Error::Inconsistent);
            }
        }
        Ok(self.without_ghosts(&hull, point_count, unused)?.0)
    }

    /// The same, given the outer darts in the order that they are to have, which on a path must be
    /// clockwise. The flags of the darts come with it, unless nothing is constrained.
    pub fn without_ghosts(
        mut self,
        hull: &[Dart],
        point_count: usize,
        unused: Vec<u32>,
    ) -> Result<(Triangulation, Vec<Flag>), Error> {
        let inner = self.triangles().len() - self.free.len() - hull.len();
        if inner == 0 {
            return self.into_path(hull, point_count).ok_or(Error::Inconsistent);
        }
        let mut open: Vec<_> = hull.iter().map(|&dart| self.reverse(dart)).collect();
        open.iter().for_each(|dart| self.reverses[dart.index()] = OPEN);
        let free = core::mem::take(&mut self.free).into_iter().map(|number| number as usize);
        let holes = hull.iter().map(|&dart| triangle_of(dart)).chain(free);
        holes.clone().for_each(|hole| self.origins[3 * hole] = GHOST);
        let mut last = self.triangles().len();
        for hole in holes.filter(|&hole| hole < inner) {
            last -= 1;
            while self.origins[3 * last] == GHOST {
                last -= 1;
            }
            self.relocate(last, hole);
        }
        for dart in open.iter_mut().filter(|dart| triangle_of(**dart) >= inner) {
            *dart = self.reverse(*dart);
        }

        let mut flags = core::mem::take(&mut self.flags);
        if !flags.is_empty() {
            flags.truncate(3 * inner);
            open.iter().for_each(|dart| flags.push(flags[dart.index()].reversed()));
        }
        for array in [&mut self.origins, &mut self.reverses] {
            array.truncate(3 * inner);
            if array.capacity() > array.len() + array.len() / 4 {
                array.shrink_to(array.len() + open.len());
            }
        }
        Ok((self.into_disc(&open, point_count, unused), flags))
    }

    /// The triangulation of a mesh without ghosts, in which the `open` darts have no reverse.
    #[inline]
    pub fn into_disc(self, open: &[Dart], point_count: usize, unused: Vec<u32>) -> Triangulation {
        Triangulation::from_arrays(point_count, unused, self.origins, self.reverses, open)
    }

    /// Moves a triangle, and leaves the new numbers of its darts as the reverses of the old.
    fn relocate(&mut self, from: usize, to: usize) {
        for (old, new) in (3 * from..3 * from + 3).zip(3 * to..) {
            let reverse = core::mem::replace(&mut self.reverses[old], new as u32);
            self.origins[new] = self.origins[old];
            self.reverses[new] = reverse;
            if reverse != OPEN {
                self.reverses[reverse as usize] = new as u32;
            }
            if !self.flags.is_empty() {
                self.flags[new] = self.flags[old];
            }
        }
    }

    /// The path whose two sides `hull` walks along, from its end of least index.
    fn into_path(self, hull: &[Dart], point_count: usize) -> Option<(Triangulation, Vec<Flag>)> {
        let dart = |position: usize| hull[position % hull.len()];
        let at = |position: usize| self.origin(dart(position)) as usize;
        let ends = (1..=hull.len()).filter(|&position| at(position - 1) == at(position + 1));
        let start = ends.min_by_key(|&position| at(position))?;
        let vertices: Vec<_> = (start..=start + hull.len() / 2).map(at).collect();
        let flagged = start..start + hull.len().min(self.flags.len());
        let flags = flagged.map(|position| self.flag(dart(position))).collect();
        Some((Triangulation::from_path(point_count, &vertices).ok()?, flags))
    }
}
