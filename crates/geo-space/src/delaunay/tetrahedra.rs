//! The insertions of [`Delaunay::add`], tuned for three dimensions.
//!
//! Whether a cell conflicts is a coin toss, so the loops append to their lists without branching on
//! it. A cavity is dug one layer at a time, which makes the tests of a layer independent. The rim is
//! a triangulated sphere, so a table by directed edge links the new cells.
//!
//! A facet is named by its cell and the corner opposite, as 4 × cell + corner.

use alloc::vec;
use alloc::vec::Vec;

use geo_kernel::space::{Orientation, SpaceKernel};
use geo_kernel::{Error, Side};

use super::{Delaunay, ghost_conflicts, loses_tie};
use crate::complex::{Complex, GHOST, MAX_CELLS, position};
use crate::sites::Sites;

/// The vertices, and the facet that lies against the one opposite each.
type Cell = [[u32; 4]; 2];

/// The corners of the facet opposite each corner, such that the corner follows them positively.
const FACETS: [[u8; 4]; 4] = [[1, 3, 2, 0], [0, 2, 3, 0], [0, 3, 1, 0], [0, 1, 2, 0]];

/// The most vertices of a rim that the table of edges can take.
const TABLE: usize = 64;

const TESTED: u8 = 1;
const FALLS: u8 = 3;

struct Builder<'a, K: SpaceKernel> {
    sites: &'a Sites<K>,
    points: &'a [[K::Scalar; 3]],
    mesh: Mesh,
}

/// The part of the work that needs no kernel. Its lists are longer than their contents.
struct Mesh {
    cells: Vec<Cell>,
    /// For each cell; zero between insertions.
    marks: Vec<u8>,
    free: Vec<u32>,
    latest: u32,
    tested: Vec<u32>,
    falling: Vec<u32>,
    /// The facets of the rim, first as the falling cells name them.
    rim: Vec<u32>,
    /// For each facet of the rim its vertices, and its name in the cell that stays.
    bases: Vec<[u32; 4]>,
    /// For the ghost and each vertex, a count at which it was met on a rim.
    met: Vec<u32>,
    count: u32,
    /// For each directed edge of the rim, the facet of the new cell on it.
    edges: Vec<u32>,
}

/// The complex of one tetrahedron, after more vertices have been inserted.
pub(super) fn build<K: SpaceKernel>(
    first: &Delaunay<K>,
    points: &[[K::Scalar; 3]],
    vertices: impl Iterator<Item = u32>,
    limit: usize,
) -> Result<Complex, Error> {
    let mesh = Mesh::new(&first.complex, points.len());
    let mut builder = Builder { sites: &first.sites, points, mesh };
    // The ghosts stand on the triangles of the hull, of which a point has fewer than two.
    let most_cells = limit.saturating_add(2 * points.len());
    for vertex in vertices.filter(|vertex| !first.sites.basis.contains(vertex)) {
        let point = &points[vertex as usize];
        let seed = builder.locate(point)?;
        let (tested, falling) = builder.dig(seed, point);
        builder.mesh.replace(tested, falling, vertex, K::ROUNDS)?;
        if builder.mesh.cells.len() - builder.mesh.free.len() > most_cells {
            return Err(Error::TooLarge { limit });
        }
    }
    Ok(builder.mesh.finish())
}

impl<K: SpaceKernel> Builder<'_, K> {
    /// The points of a cell, unless it is a ghost.
    #[inline(always)]
    fn corners(&self, [a, b, c, d]: [u32; 4]) -> Option<[&[K::Scalar; 3]; 4]> {
        let at = |vertex: u32| self.points.get(vertex as usize);
        Some([at(a)?, at(b)?, at(c)?, at(d)?])
    }

    /// A cell that holds the point, or a ghost that sees it.
    #[inline(never)]
    fn locate(&self, point: &[K::Scalar; 3]) -> Result<u32, Error> {
        let cells = &self.mesh.cells[..];
        let (mut cell, mut entry) = (self.mesh.latest, 4);
        let [vertices, facets] = cells[cell as usize];
        cell = position(&vertices, GHOST).map_or(cell, |corner| facets[corner] / 4);
        for _ in 0..cells.len() {
            let [vertices, facets] = cells[cell as usize];
            let Some([a, b, c, d]) = self.corners(vertices) else { return Ok(cell) };
            macro_rules! leaves {
                ($corner:literal, $a:ident, $b:ident, $c:ident) => {
                    entry != $corner
                        && K::orientation_3d([point, $a, $b, $c]) == Orientation::Positive
                };
            }
            let exit = if leaves!(3, a, b, c) {
                facets[3]
            } else if leaves!(0, b, d, c) {
                facets[0]
            } else if leaves!(1, a, c, d) {
                facets[1]
            } else if leaves!(2, a, d, b) {
                facets[2]
            } else {
                return Ok(cell);
            };
            (cell, entry) = (exit / 4, exit % 4);
        }
        Err(Error::Inconsistent)
    }

    #[inline(always)]
    fn conflicts(&self, cell: u32, point: &[K::Scalar; 3]) -> bool {
        let vertices = &self.mesh.cells[cell as usize][0];
        let Some([a, b, c, d]) = self.corners(*vertices) else {
            return self.ghost_conflicts(cell, point);
        };
        match K::in_sphere_3d([a, b, c, d, point]) {
            Side::On => loses_tie(self.sites, vertices, point),
            side => side == Side::Inside,
        }
    }

    #[cold]
    fn ghost_conflicts(&self, cell: u32, point: &[K::Scalar; 3]) -> bool {
        let [vertices, facets] = &self.mesh.cells[cell as usize];
        let across = facets[position(vertices, GHOST).unwrap_or(0)] / 4;
        let across = &self.mesh.cells[across as usize][0];
        ghost_conflicts(self.sites, vertices, across, point, Side::Inside)
    }

    /// Marks and lists the cells that are tested and those that fall, and returns their numbers.
    #[inline(never)]
    fn dig(&mut self, seed: u32, point: &[K::Scalar; 3]) -> (usize, usize) {
        (self.mesh.tested[0], self.mesh.falling[0]) = (seed, seed);
        self.mesh.marks[seed as usize] = FALLS;
        let (mut tested, mut expanded, mut falling) = (1, 0, 1);
        while expanded < falling {
            let end = self.mesh.expand(expanded..falling, tested);
            expanded = falling;
            for at in tested..end {
                let cell = self.mesh.tested[at];
                let falls = self.conflicts(cell, point);
                self.mesh.marks[cell as usize] = if falls { FALLS } else { TESTED };
                self.mesh.falling[falling] = cell;
                falling += usize::from(falls);
            }
            tested = end;
        }
        (tested, falling)
    }
}

impl Mesh {
    fn new(first: &Complex, points: usize) -> Self {
        // Evenly spread points have 6.8 cells each. Capacity that is never touched costs nothing.
        let mut cells = Vec::with_capacity(7 * points + 64);
        let given = first.to_arrays::<4>();
        cells.extend((0..).zip(given).map(|(cell, &[vertices, neighbors]): (u32, _)| {
            let mirror = |other: u32| position(&given[other as usize][1], cell).unwrap_or(0);
            [vertices, neighbors.map(|other| 4 * other + mirror(other) as u32)]
        }));
        Self {
            marks: vec![0; cells.capacity()],
            cells,
            free: Vec::new(),
            latest: 0,
            tested: vec![0],
            falling: vec![0],
            rim: Vec::new(),
            bases: Vec::new(),
            met: vec![0; points + 1],
            count: 1,
            edges: vec![0; TABLE * TABLE],
        }
    }

    /// Appends the untested neighbours of some falling cells to the `count` that are tested.
    #[inline(always)]
    fn expand(&mut self, layer: core::ops::Range<usize>, mut count: usize) -> usize {
        if self.tested.len() < count + 4 * layer.len() {
            self.tested.resize(2 * count + 4 * layer.len(), 0);
            self.falling.resize(self.tested.len(), 0);
        }
        let (tested, marks) = (&mut self.tested[..], &mut self.marks[..]);
        for &cell in &self.falling[layer] {
            for facet in self.cells[cell as usize][1] {
                let mark = &mut marks[facet as usize / 4];
                tested[count] = facet / 4;
                count += usize::from(*mark == 0);
                *mark |= TESTED;
            }
        }
        count
    }

    /// Replaces the falling cells by a cone from the vertex over their rim.
    fn replace(
        &mut self,
        tested: usize,
        falling: usize,
        vertex: u32,
        verify: bool,
    ) -> Result<(), Error> {
        let facets = self.find_rim(falling);
        self.tested[..tested].iter().for_each(|&cell| self.marks[cell as usize] = 0);
        self.find_slots(falling, facets)?;
        let corners = self.make_cells(facets, vertex);
        if facets + 4 != 2 * corners {
            return Err(Error::Inconsistent);
        }
        if corners <= TABLE {
            self.link_by_table(facets)
        } else {
            self.link_by_sorting(facets)
        }
        self.latest = self.falling[facets - 1];
        if verify && !self.is_linked(facets) { Err(Error::Inconsistent) } else { Ok(()) }
    }

    /// Lists the bases of the new cells, and returns their number.
    #[inline(always)]
    fn find_rim(&mut self, falling: usize) -> usize {
        if self.rim.len() < 4 * falling {
            self.rim.resize(8 * falling, 0);
            self.bases.resize(8 * falling, [0; 4]);
        }
        let (rim, cells, marks) = (&mut self.rim[..], &self.cells[..], &self.marks[..]);
        let mut count = 0;
        for &cell in &self.falling[..falling] {
            for (corner, facet) in (0..).zip(cells[cell as usize][1]) {
                rim[count] = 4 * cell + corner;
                count += usize::from(marks[facet as usize / 4] == TESTED);
            }
        }
        for (base, &facet) in self.bases.iter_mut().zip(&rim[..count]) {
            let ([vertices, facets], corner) = (&cells[facet as usize / 4], facet as usize % 4);
            let [a, b, c, _] = FACETS[corner].map(|at| usize::from(at) % 4);
            *base = [vertices[a], vertices[b], vertices[c], facets[corner]];
        }
        count
    }

    /// Makes the list of falling cells one of `needed` cells that can be overwritten.
    #[inline(always)]
    fn find_slots(&mut self, falling: usize, needed: usize) -> Result<(), Error> {
        if needed <= falling {
            self.free.extend_from_slice(&self.falling[needed..falling]);
            return Ok(());
        }
        if self.free.len() < needed - falling {
            self.grow(needed - falling)?;
        }
        if self.falling.len() < needed {
            self.falling.resize(needed, 0);
            self.tested.resize(needed, 0);
        }
        let rest = self.free.len() - (needed - falling);
        self.falling[falling..needed].copy_from_slice(&self.free[rest..]);
        self.free.truncate(rest);
        Ok(())
    }

    #[cold]
    fn grow(&mut self, least: usize) -> Result<(), Error> {
        let start = self.cells.len();
        let end = start + least + (start / 8).min(256);
        Error::check_size(end, MAX_CELLS)?;
        self.cells.try_reserve(end - start).map_err(|_| Error::TooLarge { limit: start })?;
        self.cells.resize(end, [[GHOST; 4]; 2]);
        self.marks.resize(self.marks.len().max(end), 0);
        self.free.extend((start as u32..end as u32).rev());
        Ok(())
    }

    /// Writes the new cells and links them outwards. The vertices of the bases are renumbered from
    /// zero, and their number is returned.
    #[inline(always)]
    fn make_cells(&mut self, facets: usize, vertex: u32) -> usize {
        if self.count as usize > (GHOST as usize).saturating_sub(self.met.len()) {
            self.met.fill(0);
            self.count = 1;
        }
        let (cells, met) = (&mut self.cells[..], &mut self.met[..]);
        let (first, mut count) = (self.count, self.count);
        for (base, &cell) in self.bases[..facets].iter_mut().zip(&self.falling) {
            let [a, b, c, outer] = *base;
            cells[cell as usize] = [[a, b, c, vertex], [outer; 4]];
            cells[outer as usize / 4][1][outer as usize % 4] = 4 * cell + 3;
            for corner in &mut base[..3] {
                let met = &mut met[corner.wrapping_add(1) as usize];
                let is_new = *met < first;
                *met = core::hint::select_unpredictable(is_new, count, *met);
                count += u32::from(is_new);
                *corner = *met - first;
            }
        }
        self.count = count;
        (count - first) as usize
    }

    #[inline(always)]
    fn link_by_table(&mut self, facets: usize) {
        let edges = &mut self.edges[..TABLE * TABLE];
        let edge = |from: u32, to: u32| (from as usize * TABLE + to as usize) % (TABLE * TABLE);
        let new = || self.bases[..facets].iter().zip(&self.falling);
        for (&[a, b, c, _], &cell) in new() {
            edges[edge(b, c)] = 4 * cell;
            edges[edge(c, a)] = 4 * cell + 1;
            edges[edge(a, b)] = 4 * cell + 2;
        }
        for (&[a, b, c, outer], &cell) in new() {
            self.cells[cell as usize][1] =
                [edges[edge(c, b)], edges[edge(a, c)], edges[edge(b, a)], outer];
        }
    }

    #[cold]
    fn link_by_sorting(&mut self, facets: usize) {
        let mut edges = Vec::with_capacity(3 * facets);
        for (&[a, b, c, _], &cell) in self.bases[..facets].iter().zip(&self.falling) {
            for (facet, (from, to)) in (4 * cell..).zip([(b, c), (c, a), (a, b)]) {
                edges.push((u64::from(from.min(to)) << 32 | u64::from(from.max(to)), facet));
            }
        }
        edges.sort_unstable_by_key(|edge| edge.0);
        for &[(_, first), (_, second)] in edges.as_chunks().0 {
            self.cells[first as usize / 4][1][first as usize % 4] = second;
            self.cells[second as usize / 4][1][second as usize % 4] = first;
        }
    }

    /// Whether the new cells are linked in pairs, which rounded predicates can prevent.
    fn is_linked(&self, facets: usize) -> bool {
        let vertex = self.cells[self.latest as usize][0][3];
        self.falling[..facets].iter().all(|&cell| {
            (4 * cell..).zip(&self.cells[cell as usize][1][..3]).all(|(facet, &other)| {
                let [vertices, facets] = &self.cells[other as usize / 4];
                (facets[other as usize % 4] == facet) & (vertices[3] == vertex)
            })
        })
    }

    fn finish(self) -> Complex {
        let Self { mut cells, free, latest, .. } = self;
        free.iter().for_each(|&cell| cells[cell as usize][0] = [GHOST; 4]);
        cells.iter_mut().for_each(|cell| cell[1] = cell[1].map(|facet| facet / 4));
        Complex::from_cells(4, cells.into_flattened().into_flattened(), free, latest)
    }
}
