//! Merging coplanar simplices.

use alloc::vec;
use alloc::vec::Vec;

use geo_kernel::space::{Orientation, SpaceKernel};

use crate::complex::{Complex, GHOST, Simplex, position};
use crate::sites::Sites;

/// The true facets of a [`Hull`](crate::Hull), each as a list of its vertices.
///
/// A facet that is a simplex has its corners in the order of the
/// [`boundary`](crate::Hull::boundary). A polygon runs counter-clockwise as seen from outside. The
/// vertices of any other facet are ascending.
#[derive(Clone, Debug)]
pub struct Facets {
    vertices: Vec<u32>,
    /// Where each facet starts, and where the last one ends.
    starts: Vec<usize>,
    /// The facet of each cell of the boundary, or the ghost.
    of_cell: Vec<u32>,
}

impl Facets {
    pub(super) fn merge<K: SpaceKernel>(sites: &Sites<K>, boundary: &Complex) -> Self {
        let flat_ridges = flat_ridges(sites, boundary);
        let mut facets = Self {
            vertices: Vec::with_capacity(boundary.len() * boundary.width()),
            starts: Vec::with_capacity(boundary.len() + 1),
            of_cell: vec![GHOST; boundary.cell_count()],
        };
        facets.starts.push(0);
        let mut cells = Vec::new();
        for Simplex(seed) in boundary.simplices() {
            if facets.of_cell[seed as usize] != GHOST {
                continue;
            }
            facets.of_cell[seed as usize] = facets.len() as u32;
            if flat_ridges[seed as usize] == 0 {
                facets.vertices.extend_from_slice(boundary.vertices(seed));
            } else {
                facets.spread(boundary, &flat_ridges, seed, &mut cells);
                facets.vertices.extend(match boundary.width() {
                    3 => outline(boundary, &flat_ridges, &cells),
                    _ => vertex_set(boundary, &cells),
                });
            }
            facets.starts.push(facets.vertices.len());
        }
        facets
    }

    /// Gives the facet of `seed` to all the cells that flat ridges join to it, and lists them.
    fn spread(&mut self, boundary: &Complex, flat_ridges: &[u16], seed: u32, cells: &mut Vec<u32>) {
        cells.clear();
        cells.push(seed);
        let mut next = 0;
        while let Some(&cell) = cells.get(next) {
            next += 1;
            for (corner, &other) in boundary.neighbors(cell).iter().enumerate() {
                let is_flat = flat_ridges[cell as usize] >> corner & 1 == 1;
                if is_flat && self.of_cell[other as usize] == GHOST {
                    self.of_cell[other as usize] = self.of_cell[seed as usize];
                    cells.push(other);
                }
            }
        }
    }

    /// The number of facets.
    pub fn len(&self) -> usize {
        self.starts.len() - 1
    }

    /// Whether there are none, as for a single point.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The vertices of each facet.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = &[u32]> + Clone {
        self.starts.windows(2).map(|ends| &self.vertices[ends[0]..ends[1]])
    }

    /// The position of the facet that holds a simplex of the boundary.
    pub fn containing(&self, simplex: Simplex) -> Option<usize> {
        self.of_cell.get(simplex.index()).filter(|&&facet| facet != GHOST).map(|&f| f as usize)
    }
}

/// For each cell, the set of the corners whose opposite neighbours lie in its hyperplane.
fn flat_ridges<K: SpaceKernel>(sites: &Sites<K>, boundary: &Complex) -> Vec<u16> {
    let mut ridges = vec![0; boundary.cell_count()];
    let solid = sites.in_3d();
    for Simplex(cell) in boundary.simplices() {
        let facet = boundary.vertices(cell);
        for (corner, &other) in boundary.neighbors(cell).iter().enumerate() {
            if other < cell {
                continue;
            }
            let Some(mirror) = position(boundary.neighbors(other), cell) else { continue };
            let tip = boundary.vertices(other)[mirror];
            let is_flat = match (solid, facet) {
                (Some(points), &[a, b, c]) => {
                    K::orientation_3d([tip, a, b, c].map(|vertex| &points[vertex as usize]))
                        == Orientation::Flat
                }
                _ => sites.orientation(facet, sites.at(tip)).is_eq(),
            };
            if is_flat {
                ridges[cell as usize] |= 1 << corner;
                ridges[other as usize] |= 1 << mirror;
            }
        }
    }
    ridges
}

/// The cycle of the edges of some triangles that are not flat ridges.
fn outline(boundary: &Complex, flat_ridges: &[u16], cells: &[u32]) -> Vec<u32> {
    let mut edges = Vec::new();
    for &cell in cells {
        let sharp = (0..3).filter(|corner| flat_ridges[cell as usize] >> corner & 1 == 0);
        edges.extend(sharp.map(|corner| [1, 2].map(|k| boundary.vertices(cell)[(corner + k) % 3])));
    }
    edges.sort_unstable();
    let follow = |edge: &&[u32; 2]| edges.get(edges.partition_point(|next| next[0] < edge[1]));
    core::iter::successors(edges.first(), follow).take(edges.len()).map(|edge| edge[0]).collect()
}

fn vertex_set(boundary: &Complex, cells: &[u32]) -> Vec<u32> {
    let mut vertices =
        Vec::from_iter(cells.iter().flat_map(|&cell| boundary.vertices(cell)).copied());
    vertices.sort_unstable();
    vertices.dedup();
    vertices
}
