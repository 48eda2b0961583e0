//! The insertions of [`Hull::add`], tuned for three dimensions.
//!
//! The rim of a cavity is a cycle, so a table by vertex links the new triangles.

use alloc::vec;
use alloc::vec::Vec;

use geo_kernel::Error;
use geo_kernel::space::{Orientation, SpaceKernel, compare_points};

use super::{Hull, sees_coplanar};
use crate::complex::{Complex, GHOST, MAX_CELLS};
use crate::sites::Sites;

/// The vertices, and the triangle opposite each.
type Triangle = [[u32; 3]; 2];

/// An edge of a rim, directed as in the triangle that falls.
struct Edge {
    ends: [u32; 2],
    /// The triangle that stays, and its corner that is off the edge.
    outer: (u32, usize),
}

struct Builder<'a, K: SpaceKernel> {
    sites: &'a Sites<K>,
    points: &'a [[K::Scalar; 3]],
    /// One that is free has the ghost for its vertices.
    triangles: Vec<Triangle>,
    free: Vec<u32>,
    apex: u32,
    latest: u32,
    rim: Vec<Edge>,
    /// For each vertex of the rim, the new triangle on the edge that starts there.
    starts: Vec<u32>,
}

/// The boundary and the apex of a tetrahedral hull, after more vertices have been inserted.
pub(super) fn build<K: SpaceKernel>(
    hull: &Hull<K>,
    points: &[[K::Scalar; 3]],
    vertices: impl Iterator<Item = u32>,
) -> Result<(Complex, u32), Error> {
    Error::check_size(points.len(), MAX_CELLS / 2)?;
    let mut triangles = Vec::with_capacity(2 * points.len());
    triangles.extend_from_slice(hull.boundary.to_arrays());
    let mut builder = Builder {
        sites: &hull.sites,
        points,
        triangles,
        free: Vec::new(),
        apex: hull.apex,
        latest: 0,
        rim: Vec::new(),
        starts: vec![0; points.len()],
    };
    for vertex in vertices {
        if let Some(seed) = builder.locate(&points[vertex as usize])? {
            builder.dig(seed, &points[vertex as usize]);
            builder.fill(vertex)?;
        }
    }
    let Builder { mut triangles, free, apex, latest, .. } = builder;
    triangles.shrink_to_fit();
    Ok((Complex::from_cells(3, triangles.into_flattened().into_flattened(), free, latest), apex))
}

impl<K: SpaceKernel> Builder<'_, K> {
    /// A triangle that the point sees, if it is outside.
    #[inline(always)]
    fn locate(&mut self, point: &[K::Scalar; 3]) -> Result<Option<u32>, Error> {
        let (mut cell, mut previous) = (self.latest, GHOST);
        let [vertices, neighbors] = self.triangles[cell as usize];
        if let Some(corner) = vertices.iter().position(|&vertex| vertex == self.apex) {
            cell = neighbors[corner];
        }
        let apex = &self.points[self.apex as usize];
        for _ in 0..self.triangles.len() {
            let [[a, b, c], neighbors] = self.triangles[cell as usize];
            if (a == self.apex) | (b == self.apex) | (c == self.apex) {
                return Ok(Some(cell));
            }
            let [a, b, c] = [a, b, c].map(|vertex| &self.points[vertex as usize]);
            macro_rules! leaves {
                ($corner:literal, $from:ident, $to:ident) => {
                    neighbors[$corner] != previous
                        && K::orientation_3d([point, apex, $from, $to]) == Orientation::Positive
                };
            }
            let exit = if leaves!(0, b, c) {
                neighbors[0]
            } else if leaves!(1, c, a) {
                neighbors[1]
            } else if leaves!(2, a, b) {
                neighbors[2]
            } else {
                self.latest = cell;
                let sees = K::orientation_3d([point, a, b, c]) == Orientation::Negative;
                return Ok(sees.then_some(cell));
            };
            (previous, cell) = (cell, exit);
        }
        Err(Error::Inconsistent)
    }

    /// Frees the triangles that the point sees, and lists the rim. The free list is the queue.
    #[inline(always)]
    fn dig(&mut self, seed: u32, point: &[K::Scalar; 3]) {
        self.rim.clear();
        let mut next = self.free.len();
        self.free.push(seed);
        self.triangles[seed as usize][0] = [GHOST; 3];
        while let Some(&inner) = self.free.get(next) {
            next += 1;
            for outer in self.triangles[inner as usize][1] {
                let [vertices, neighbors] = self.triangles[outer as usize];
                if vertices[0] == GHOST {
                    continue;
                }
                let [a, b, c] = vertices.map(|vertex| &self.points[vertex as usize]);
                let sees = match K::orientation_3d([point, a, b, c]) {
                    Orientation::Flat => sees_coplanar(self.sites, &vertices, point),
                    orientation => orientation == Orientation::Negative,
                };
                if sees {
                    self.triangles[outer as usize][0] = [GHOST; 3];
                    self.free.push(outer);
                } else {
                    let corner =
                        usize::from(neighbors[1] == inner) + 2 * usize::from(neighbors[2] == inner);
                    let cycle = [vertices[1], vertices[2], vertices[0], vertices[1], vertices[2]];
                    let ends = [cycle[corner + 1], cycle[corner]];
                    self.rim.push(Edge { ends, outer: (outer, corner.min(2)) });
                }
            }
        }
    }

    #[inline(always)]
    fn fill(&mut self, vertex: u32) -> Result<(), Error> {
        for &Edge { ends: [from, to], outer: (outer, corner) } in &self.rim {
            let triangle = [[from, to, vertex], [GHOST, GHOST, outer]];
            self.latest = self.free.pop().unwrap_or(self.triangles.len() as u32);
            match self.triangles.get_mut(self.latest as usize) {
                Some(slot) => *slot = triangle,
                None => self.triangles.push(triangle),
            }
            self.triangles[outer as usize][1][corner] = self.latest;
            self.starts[from as usize] = self.latest;
        }
        // Only rounded predicates can make the rim anything but one cycle.
        let mut cell = self.latest;
        for step in 1..=self.rim.len() {
            let next = self.starts[self.triangles[cell as usize][0][1] as usize];
            let is_new = self.triangles[next as usize][0][2] == vertex;
            if !is_new || (next == self.latest) != (step == self.rim.len()) {
                return Err(Error::Inconsistent);
            }
            self.triangles[cell as usize][1][0] = next;
            self.triangles[next as usize][1][1] = cell;
            cell = next;
        }
        let point = |vertex: u32| &self.points[vertex as usize];
        if compare_points(point(vertex), point(self.apex)).is_gt() {
            self.apex = vertex;
        }
        if self.rim.len() < 3 { Err(Error::Inconsistent) } else { Ok(()) }
    }
}
