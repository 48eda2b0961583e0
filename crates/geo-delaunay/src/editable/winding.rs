//! The winding number of each triangle.
//!
//! Ghosts have zero, and the numbers on the two sides of an edge differ by its rise. A flip, a cavity
//! and a removal all reuse triangles of equal numbers, so only new vertices and rings need work.

use alloc::vec::Vec;

use geo_kernel::{Error, Kernel};
use geo_map::Dart;
use geo_map::mesh::{GHOST, Mesh, Triangles, next, previous, triangle, triangle_of};
use geo_support::sort;

use super::ConstraintId;
use super::engine::Engine;
use super::walls::Walls;

#[derive(Clone, Debug, Default)]
pub(super) struct Windings {
    /// By triangle.
    pub(super) numbers: Vec<i32>,
    /// The triangles that have just become right, and whose neighbours may be wrong.
    changed: Vec<usize>,
}

impl Windings {
    /// Makes the triangle on the right of a dart agree with that on its left.
    #[inline]
    fn pass_on(&mut self, mesh: &Mesh, walls: &Walls, dart: Dart) {
        let beyond = triangle_of(mesh.reverse(dart));
        let number = self.numbers[triangle_of(dart)].wrapping_sub(walls.rise(mesh.flag(dart)));
        if core::mem::replace(&mut self.numbers[beyond], number) != number {
            self.changed.push(beyond);
        }
    }

    /// Passes each change on. Only under rounded predicates can a triangle change twice.
    fn flood(&mut self, mesh: &Mesh, walls: &Walls) -> Result<(), Error> {
        for _ in 0..=self.numbers.len() {
            let Some(number) = self.changed.pop() else { return Ok(()) };
            triangle(number).into_iter().for_each(|dart| self.pass_on(mesh, walls, dart));
        }
        Err(Error::Inconsistent)
    }

    /// Mends the numbers around a ring and within it. The triangle of `known`, which leaves the
    /// ring's start, is right already. Going around every vertex reaches each face of the ring.
    fn mend(
        &mut self,
        mesh: &Mesh,
        walls: &Walls,
        mut known: Dart,
        ring: impl Iterator<Item = Dart>,
    ) -> Result<(), Error> {
        for dart in ring {
            mesh.star(known).for_each(|spoke| self.pass_on(mesh, walls, previous(spoke)));
            known = next(dart);
        }
        self.flood(mesh, walls)
    }
}

impl<K: Kernel<Closed = K>> Engine<K> {
    /// Numbers the triangles around a new vertex from those beyond them.
    pub(super) fn wind_star(&mut self, vertex: u32) {
        let Some(level) = self.set.base() else { return };
        let (mesh, numbers) = (&level.mesh, &mut self.windings.numbers);
        numbers.resize(mesh.triangles().len(), 0);
        for rim in level.star(vertex).map(next) {
            let beyond = numbers[triangle_of(mesh.reverse(rim))];
            let is_ghost = mesh.origin(rim) == GHOST || mesh.target(rim) == GHOST;
            numbers[triangle_of(rim)] =
                if is_ghost { 0 } else { beyond.wrapping_add(self.walls.rise(mesh.flag(rim))) };
        }
    }

    /// Adds the rings of a constraint, which is laid, to the rises and the numbers this many times.
    pub(super) fn wind(&mut self, handle: ConstraintId, times: i32) -> Result<(), Error> {
        let (mut darts, mut rings) = (Vec::with_capacity(16), Vec::new());
        for chain in self.constraints[handle].iter().filter(|chain| chain.rise != 0) {
            let start = darts.len();
            self.segments(handle, chain).try_for_each(|segment| self.trace(segment, &mut darts))?;
            let Some(level) = self.set.base() else { continue };
            for &dart in &darts[start..] {
                self.walls.raise(level.mesh.flag(dart), times * chain.rise);
            }
            let point = |at: &usize| level.point(level.mesh.origin(darts[*at]));
            if let Some(least) =
                (start..darts.len()).min_by(|a, b| K::compare_xy(point(a), point(b)))
            {
                darts[start..].rotate_left(least - start);
                rings.push([start, darts.len()]);
            }
        }
        // What lies before the least corner of a ring is outside it, and outside all later rings.
        let Some(level) = self.set.base() else { return Ok(()) };
        let (mesh, origin) = (&level.mesh, |dart| level.point(level.mesh.origin(dart)));
        sort::tolerant_by(&mut rings, |a, b| {
            K::compare_xy(origin(darts[a[0]]), origin(darts[b[0]]))
        });
        for ring in rings.into_iter().map(|[start, end]| &darts[start..end]) {
            let leads_back = |&spoke: &Dart| {
                mesh.target(spoke) == GHOST
                    || K::compare_xy(origin(next(spoke)), origin(spoke)).is_lt()
            };
            let known = mesh.star(ring[0]).find(leads_back).ok_or(Error::Inconsistent)?;
            self.windings.mend(mesh, &self.walls, known, ring.iter().copied())?;
        }
        Ok(())
    }

    /// Counts every number anew, from the rises.
    pub(super) fn wind_all(&mut self) -> Result<(), Error> {
        let Some(mesh) = self.set.base().map(|level| &level.mesh) else { return Ok(()) };
        self.windings.numbers = alloc::vec![i32::MIN; mesh.triangles().len()];
        if let Some(ghost) = mesh.darts().find(|&dart| mesh.origin(dart) == GHOST).map(triangle_of)
        {
            self.windings.numbers[ghost] = 0;
            self.windings.changed.push(ghost);
        }
        self.windings.flood(mesh, &self.walls)
    }
}
