//! What the textbook algorithms share: their start and their end.

use alloc::vec;
use alloc::vec::Vec;

use geo_kernel::{Error, Kernel, ToPoint};
use geo_map::mesh::{Mesh, Part};
use geo_map::{Dart, PlaneMap, Triangulation};
use geo_support::sort::Duplicate;

use crate::delaunay::Built;

/// An algorithm on two or more points. It fills the room of all but the last, and returns an outer dart.
type Method<'a, P> = &'a dyn Fn(&mut Part<'_>, &[P]) -> Result<Dart, Error>;

/// Distinct points, which a mesh numbers by their position here.
pub(crate) struct Sites<K: Kernel> {
    pub(crate) points: Vec<K::Point>,
    /// The caller's index of each.
    rows: Vec<usize>,
    duplicates: Vec<Duplicate>,
    input_count: usize,
}

impl<K: Kernel> Sites<K> {
    /// All the distinct points, in lexicographic order.
    pub(crate) fn sorted(all: Vec<K::Point>) -> Self {
        let (rows, duplicates) = geo_kernel::distinct::<K>(&all);
        let points = rows.iter().map(|&row| all[row].clone()).collect();
        Self { points, rows, duplicates, input_count: all.len() }
    }

    /// The points with the given distinct indices, in that order.
    pub(super) fn chosen(input: &[impl ToPoint<K>], rows: Vec<usize>) -> Result<Self, Error> {
        let point = |&index: &usize| input[index].to_point().ok_or(Error::NotFinite { index });
        let points = rows.iter().map(point).collect::<Result<_, _>>()?;
        Ok(Self { points, rows, duplicates: Vec::new(), input_count: input.len() })
    }

    /// Runs an algorithm that lists the triangles of at least two sorted points, and joins those.
    pub(super) fn join(
        self,
        algorithm: impl FnOnce(&[K::Point]) -> Result<Vec<[usize; 3]>, Error>,
    ) -> Built {
        let triangles = if self.points.len() < 2 { Vec::new() } else { algorithm(&self.points)? };
        let map = if triangles.is_empty() {
            Triangulation::from_path(self.input_count, &self.rows).ok()
        } else {
            let triangles = triangles.iter().map(|corners| corners.map(|at| self.rows[at]));
            // A kernel that rounds may leave out points, or leave holes or handles.
            Triangulation::from_triangles(self.input_count, triangles).ok().filter(|map| {
                let boundary = map.outer_darts().next().map_or(0, |dart| map.cycle(dart).count());
                boundary == map.outer_darts().len()
                    && map.triangles().len() + boundary + 2 == 2 * self.rows.len()
                    && map.vertices().count() == self.rows.len()
                    && boundary > 0
            })
        };
        Ok((map.ok_or(Error::Inconsistent)?, self.duplicates))
    }

    /// Runs an algorithm on an empty mesh, if there are at least two points.
    pub(super) fn triangulate(self, algorithm: Method<'_, K::Point>) -> Built {
        let mesh = Mesh::new(2 * self.points.len());
        self.rework(mesh, algorithm)
    }

    /// The same, on a given mesh.
    pub(super) fn rework(self, mut mesh: Mesh, algorithm: Method<'_, K::Point>) -> Built {
        if self.points.len() < 2 {
            let map = Triangulation::from_path(self.input_count, &self.rows);
            return Ok((map.map_err(|_| Error::Inconsistent)?, self.duplicates));
        }
        let mut used = vec![false; self.input_count];
        for &row in &self.rows {
            if core::mem::replace(&mut used[row], true) {
                return Err(Error::Inconsistent);
            }
        }
        let unused = (0..self.input_count as u32).filter(|&row| !used[row as usize]).collect();
        let outer = algorithm(&mut mesh.part(), &self.points)?;
        mesh.resize(2 * self.points.len() - 2);
        mesh.rename(|vertex| self.rows[vertex as usize] as u32);
        Ok((mesh.finish(outer, self.input_count, unused)?, self.duplicates))
    }
}
