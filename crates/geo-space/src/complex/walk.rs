//! Searches that go from cell to neighbouring cell.

use alloc::collections::BTreeSet;
use alloc::vec::Vec;
use core::cmp::Ordering;

use geo_kernel::Error;

use super::{Complex, GHOST, position};

/// Where a walk to a point ends.
pub(crate) enum Arrival {
    /// In an outer cell: the point is strictly beyond the facet that leads there.
    Beyond(u32),
    /// In a cell whose closure holds the point.
    Within {
        cell: u32,
        /// The vertices of the least face that holds it.
        face: Vec<u32>,
    },
}

impl Complex {
    /// Crosses any facet that has the point strictly beyond it, until none has or the cell is an outer
    /// one: one with the vertex `outer`. In a regular triangulation no cell comes twice.
    ///
    /// `weight` gives the sign of the point's barycentric coordinate at a corner.
    pub(crate) fn walk(
        &self,
        start: u32,
        outer: u32,
        weight: &dyn Fn(&[u32], usize) -> Ordering,
    ) -> Result<Arrival, Error> {
        let inward = position(self.vertices(start), outer);
        let mut cell = inward.map_or(start, |corner| self.neighbors(start)[corner]);
        let (mut previous, mut face) = (GHOST, Vec::new());
        'steps: for _ in 0..self.cell_count() {
            let vertices = self.vertices(cell);
            if vertices.contains(&outer) {
                return Ok(Arrival::Beyond(cell));
            }
            face.clear();
            for (corner, &next) in self.neighbors(cell).iter().enumerate() {
                match if next == previous { Ordering::Greater } else { weight(vertices, corner) } {
                    Ordering::Greater => face.push(vertices[corner]),
                    Ordering::Equal => {}
                    Ordering::Less => {
                        (previous, cell) = (cell, next);
                        continue 'steps;
                    }
                }
            }
            return Ok(Arrival::Within { cell, face });
        }
        Err(Error::Inconsistent)
    }

    /// The cell `start`, and those that it reaches through cells which `admits` accepts.
    pub(crate) fn flood(&self, start: u32, admits: &dyn Fn(&[u32]) -> bool) -> Vec<u32> {
        let (mut cells, mut seen) = (Vec::from([start]), BTreeSet::from([start]));
        let mut next = 0;
        while let Some(&cell) = cells.get(next) {
            next += 1;
            let joins = |&other: &u32| seen.insert(other) && admits(self.vertices(other));
            cells.extend(self.neighbors(cell).iter().copied().filter(joins));
        }
        cells
    }

    /// The cells that share a face of the cell `start`.
    pub(crate) fn star(&self, start: u32, face: &[u32]) -> Vec<u32> {
        self.flood(start, &|vertices| face.iter().all(|vertex| vertices.contains(vertex)))
    }
}
