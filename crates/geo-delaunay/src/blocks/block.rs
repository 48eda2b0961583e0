//! The triangulation of one block.

use alloc::vec::Vec;

use geo_kernel::{Error, Kernel, Orientation, ToPoint};
use geo_support::sort::Duplicate;

use super::curve::CurveSorter;
use super::insertion::Inserter;
use super::{Piece, rounds};
use crate::mesh::{GHOST, Mesh};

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
        mesh: &mut Mesh<'_>,
        input: &[impl ToPoint<K>],
        rows: &[u32],
    ) -> Result<Piece, Error> {
        self.gather(input, rows)?;
        rounds::shuffle(rows.len(), &mut self.order);
        match self.first_triangle() {
            Some(corners) => self.triangles(mesh, corners),
            None => Ok(self.path(mesh)),
        }
    }

    #[inline(never)]
    fn gather(&mut self, input: &[impl ToPoint<K>], rows: &[u32]) -> Result<(), Error> {
        self.unsorted.clear();
        self.unsorted.extend(rows.iter().map_while(|&row| input[row as usize].to_point()));
        if let Some(&row) = rows.get(self.unsorted.len()) {
            return Err(Error::NotFinite { index: row as usize });
        }
        let order = self.sorter.sort::<K>(&self.unsorted);
        self.rows.clear();
        self.rows.extend(order.iter().map(|&position| rows[position as usize]));
        self.points.clear();
        self.points.extend(order.iter().map(|&position| self.unsorted[position as usize].clone()));
        Ok(())
    }

    /// The earliest three vertices that span a triangle, counter-clockwise.
    fn first_triangle(&self) -> Option<[u32; 3]> {
        let point = |vertex: u32| &self.points[vertex as usize];
        let mut vertices = self.order.iter().copied();
        let a = vertices.next()?;
        let b = vertices.find(|&b| K::compare_xy(point(a), point(b)).is_ne())?;
        vertices.find_map(|c| match K::orientation(point(a), point(b), point(c)) {
            Orientation::CounterClockwise => Some([a, b, c]),
            Orientation::Clockwise => Some([b, a, c]),
            Orientation::Collinear => None,
        })
    }

    fn triangles(&mut self, mesh: &mut Mesh<'_>, corners: [u32; 3]) -> Result<Piece, Error> {
        let Self { points, rows, order, inserter, .. } = self;
        let first = inserter.start(points.len(), corners);
        order.retain(|vertex| !corners.contains(vertex));
        rounds::insert_all::<K>(inserter, points, order, first)?;

        // A vertex takes the least index of the points that equal it.
        for pair in &inserter.repeats {
            let [repeat, vertex] = pair.map(|vertex| vertex as usize);
            if rows[repeat] < rows[vertex] {
                rows.swap(repeat, vertex);
            }
        }
        inserter.export(mesh, rows);
        let (mut free, mut duplicates) = (Vec::new(), Vec::new());
        for &pair in &inserter.repeats {
            let [index, first] = pair.map(|vertex| rows[vertex as usize] as usize);
            duplicates.push(Duplicate { index, first });
            let room = mesh.room(inserter.room(pair[0]) as usize);
            [room, room + 3].into_iter().for_each(|dart| mesh.set_corners(dart, [0; 3]));
            free.push(room);
        }
        let outer =
            (mesh.room(0)..mesh.room(rows.len() - 1)).find(|&dart| mesh.apex(dart) == GHOST);
        Ok(Piece { outer, free, duplicates })
    }

    fn path(&self, mesh: &mut Mesh<'_>) -> Piece {
        // The sort along the curve is stable, so equal points are still in the caller's order.
        let (order, mut duplicates) = geo_kernel::distinct::<K>(&self.points);
        for Duplicate { index, first } in &mut duplicates {
            (*index, *first) = (self.rows[*index] as usize, self.rows[*first] as usize);
        }
        let vertices: Vec<_> = order.iter().map(|&vertex| self.rows[vertex]).collect();
        let outer = (vertices.len() >= 2).then(|| mesh.path(&vertices));
        let free = (order.len()..self.rows.len()).map(|point| mesh.room(point - 1)).collect();
        Piece { outer, free, duplicates }
    }
}
