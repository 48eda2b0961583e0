//! The triangulation of one block.

use alloc::vec::Vec;

use geo_kernel::{Error, Kernel, Orientation};
use geo_map::mesh::{GHOST, Part, Triangles};
use geo_support::sort::Duplicate;

use super::curve::CurveSorter;
use super::input::Input;
use super::insertion::{Inserter, Repeat};
use super::{Piece, rounds};

/// The buffers of a block, which the next one reuses while they are still in the cache.
pub(super) struct Builder<K: Kernel> {
    unsorted: Vec<K::Point>,
    sorter: CurveSorter,
    /// The points along the curve. Their positions here are their vertex numbers.
    points: Vec<K::Point>,
    /// The caller's index of each vertex.
    rows: Vec<u32>,
    order: Vec<u32>,
    inserter: Inserter,
}

impl<K: Kernel> Builder<K> {
    pub(super) fn new() -> Self {
        Self {
            unsorted: Vec::new(),
            sorter: CurveSorter::default(),
            points: Vec::new(),
            rows: Vec::new(),
            order: Vec::new(),
            inserter: Inserter::default(),
        }
    }

    /// Triangulates the points with these increasing indices into `mesh`.
    pub(super) fn build(
        &mut self,
        mesh: &mut Part<'_>,
        input: &dyn Input<K>,
        rows: &[u32],
    ) -> Result<Piece, Error> {
        self.gather(input, rows)?;
        rounds::shuffle(rows.len(), &mut self.order);
        match first_triangle::<K>(&self.points, &self.order) {
            Some(corners) => self.triangles(mesh, corners),
            None => Ok(self.path(mesh)),
        }
    }

    #[inline(never)]
    fn gather(&mut self, input: &dyn Input<K>, rows: &[u32]) -> Result<(), Error> {
        input.gather(rows, &mut self.unsorted)?;
        let order = self.sorter.sort::<K>(&self.unsorted);
        self.rows.clear();
        self.rows.extend(order.iter().map(|&position| rows[position as usize]));
        self.points.clear();
        self.points.extend(order.iter().map(|&position| self.unsorted[position as usize].clone()));
        Ok(())
    }

    fn triangles(&mut self, mesh: &mut Part<'_>, corners: [u32; 3]) -> Result<Piece, Error> {
        let Self { points, rows, order, inserter, .. } = self;
        let first = inserter.start(points.len(), corners);
        order.retain(|vertex| !corners.contains(vertex));
        rounds::insert_all::<K>(inserter, points, order, first)?;

        // A vertex takes the least index of the points that equal it.
        for &Repeat { vertex, original } in &inserter.repeats {
            if rows[vertex as usize] < rows[original as usize] {
                rows.swap(vertex as usize, original as usize);
            }
        }
        inserter.export(mesh, rows);
        let (mut free, mut duplicates) = (Vec::new(), Vec::new());
        for &Repeat { vertex, original } in &inserter.repeats {
            let [index, first] = [vertex, original].map(|vertex| rows[vertex as usize] as usize);
            duplicates.push(Duplicate { index, first });
            free.extend(mesh.room(inserter.room(vertex) as usize));
        }
        // A ghost that an earlier block left in a free slot must not pass for part of the hull.
        free.iter().for_each(|&sides| mesh.set_corners(sides, [0; 3]));
        let outer = mesh.darts().take(6 * (rows.len() - 1)).find(|&dart| mesh.apex(dart) == GHOST);
        Ok(Piece { outer, free, duplicates })
    }

    fn path(&self, mesh: &mut Part<'_>) -> Piece {
        // The sort along the curve is stable, so equal points are still in the caller's order.
        let (order, mut duplicates) = geo_kernel::distinct::<K>(&self.points);
        for Duplicate { index, first } in &mut duplicates {
            (*index, *first) = (self.rows[*index] as usize, self.rows[*first] as usize);
        }
        let vertices: Vec<_> = order.iter().map(|&vertex| self.rows[vertex]).collect();
        let outer = (vertices.len() >= 2).then(|| mesh.path(&vertices));
        let free = (order.len()..self.rows.len()).flat_map(|point| mesh.room(point - 1)).collect();
        Piece { outer, free, duplicates }
    }
}

/// The earliest three vertices that span a triangle, counter-clockwise.
pub(super) fn first_triangle<K: Kernel>(points: &[K::Point], order: &[u32]) -> Option<[u32; 3]> {
    let point = |vertex: u32| &points[vertex as usize];
    let mut vertices = order.iter().copied();
    let a = vertices.next()?;
    let b = vertices.find(|&b| K::compare_xy(point(a), point(b)).is_ne())?;
    vertices.find_map(|c| match K::orientation(point(a), point(b), point(c)) {
        Orientation::CounterClockwise => Some([a, b, c]),
        Orientation::Clockwise => Some([b, a, c]),
        Orientation::Collinear => None,
    })
}
