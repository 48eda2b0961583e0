//! Simplicial complexes. Nothing here sees a coordinate.
//!
//! Hulls and Delaunay complexes are both closed: every facet of a cell has a cell on its other
//! side. A Delaunay complex is closed by ghost cells, which join its boundary to one vertex at
//! infinity. The public methods show the other cells alone.

mod cavity;
mod walk;

use alloc::vec;
use alloc::vec::Vec;

pub(crate) use cavity::Cavity;
use geo_kernel::Error;
pub(crate) use walk::Arrival;

/// The vertex at infinity. It is also every vertex of a free cell, and a neighbour that is missing.
pub(crate) const GHOST: u32 = u32::MAX;

/// The most cells in a complex, so that a cell and one of four corners fit a `u32`.
pub(crate) const MAX_CELLS: usize = (1 << 30) - 1;

/// A simplex of a [`Complex`]. It is valid until the next insertion.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Simplex(pub(crate) u32);

impl Simplex {
    /// A number below [`Complex::index_bound`], for tables of attributes.
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// Simplices of one dimension, each of which knows its neighbours.
///
/// ```
/// let pair = geo_space::Complex::new(&[[0, 1, 2, 3], [2, 1, 4, 3]])?;
/// let first = pair.simplices().next().unwrap();
/// let second = pair.neighbor(first, 0).unwrap();
/// assert_eq!(pair.corners(second), [2, 1, 4, 3]);
/// assert_eq!(pair.mirror(first, 0), Some(2));
/// assert_eq!(pair.neighbor(first, 1), None);
/// # Ok::<(), geo_space::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Complex {
    width: usize,
    /// For each cell its vertices, and then the cell opposite each.
    cells: Vec<u32>,
    free: Vec<u32>,
    /// The number of cells without the ghost.
    len: usize,
    /// A cell in use, made by the last insertion.
    latest: u32,
}

impl Complex {
    /// Joins simplices, given by their corners, along the facets that they share.
    ///
    /// It fails if they differ in size, if one repeats a corner or another simplex, or if three share
    /// a facet. It takes O(n log n) time.
    pub fn new(simplices: &[impl AsRef<[u32]>]) -> Result<Self, Error> {
        Error::check_size(simplices.len(), MAX_CELLS)?;
        let width = simplices.first().map_or(0, |simplex| simplex.as_ref().len());
        let (mut cells, mut facets) = (Vec::new(), Vec::new());
        for (cell, corners) in (0..).zip(simplices.iter().map(AsRef::as_ref)) {
            let mut sorted = Vec::from_iter(corners.iter().copied().zip(0..));
            sorted.sort_unstable();
            let distinct = sorted.is_sorted_by(|a, b| a.0 < b.0) && !corners.contains(&GHOST);
            if corners.len() != width || width == 0 || !distinct {
                return Err(Error::Invalid("simplices need equally many corners, all distinct"));
            }
            cells.extend(corners.iter().chain(core::iter::repeat_n(&GHOST, width)));
            for (corner, &tip) in corners.iter().enumerate() {
                let others = sorted.iter().filter(|pair| pair.1 != corner).map(|pair| pair.0);
                facets.push((Vec::from_iter(others), tip, cell, corner));
            }
        }
        facets.sort_unstable();
        let mut complex = Self { width, cells, len: simplices.len(), ..Self::default() };
        for shared in facets.chunk_by(|a, b| a.0 == b.0) {
            match shared {
                [_] => {}
                [(_, a, first, i), (_, b, second, j)] if a != b => {
                    complex.link(*first, *i, *second);
                    complex.link(*second, *j, *first);
                }
                _ => return Err(Error::Invalid("a simplex is repeated, or three share a facet")),
            }
        }
        Ok(complex)
    }

    /// The number of corners of each simplex.
    #[inline]
    pub fn width(&self) -> usize {
        self.width
    }

    /// The number of simplices.
    pub fn len(&self) -> usize {
        self.len
    }

    /// Whether there are no simplices.
    pub fn is_empty(&self) -> bool {
        self.len == 0
    }

    /// A number above every [`Simplex::index`].
    pub fn index_bound(&self) -> usize {
        self.cell_count()
    }

    /// Every simplex, in an order that means nothing.
    pub fn simplices(&self) -> impl Iterator<Item = Simplex> + Clone {
        (0..self.cell_count() as u32).filter(|&cell| self.is_finite(cell)).map(Simplex)
    }

    /// The corners of each of the [`simplices`](Self::simplices).
    pub fn iter(&self) -> impl Iterator<Item = &[u32]> + Clone {
        self.simplices().map(|simplex| self.vertices(simplex.0))
    }

    /// The corners of a simplex, or none for a handle that names no simplex of this complex.
    #[inline]
    pub fn corners(&self, simplex: Simplex) -> &[u32] {
        if self.is_finite(simplex.0) { self.vertices(simplex.0) } else { &[] }
    }

    /// The simplex across the facet that lies opposite a corner, or `None` at the boundary.
    #[inline]
    pub fn neighbor(&self, simplex: Simplex, corner: usize) -> Option<Simplex> {
        self.corners(simplex).get(corner)?;
        Some(Simplex(self.neighbors(simplex.0)[corner])).filter(|other| self.is_finite(other.0))
    }

    /// The position of the corner of that [`neighbor`](Self::neighbor) which is off the shared facet.
    #[inline]
    pub fn mirror(&self, simplex: Simplex, corner: usize) -> Option<usize> {
        position(self.neighbors(self.neighbor(simplex, corner)?.0), simplex.0)
    }

    /// The simplex with an [index](Simplex::index) as plain data: its corners, and the index of the
    /// neighbour opposite each. At the boundary that is an index without a simplex.
    #[inline]
    pub fn row(&self, index: usize) -> Option<(&[u32], &[u32])> {
        let row = self.cells.get(index.checked_mul(2 * self.width)?..)?.get(..2 * self.width)?;
        Some(row.split_at(self.width)).filter(|row| is_finite(row.0))
    }

    /// The vertices that some simplex has, ascending.
    pub fn vertex_set(&self) -> Vec<usize> {
        let count = self.iter().flatten().max().map_or(0, |&last| last as usize + 1);
        let mut used = vec![false; count];
        self.iter().flatten().for_each(|&vertex| used[vertex as usize] = true);
        (0..).zip(used).filter(|pair| pair.1).map(|pair| pair.0).collect()
    }

    /// The corners of all simplices in one array, [`width`](Self::width) to each. It reuses the
    /// memory of the complex.
    pub fn into_indices(mut self) -> Vec<u32> {
        let mut end = 0;
        for start in (0..self.cell_count()).map(|cell| 2 * self.width * cell) {
            if is_finite(&self.cells[start..start + self.width]) {
                self.cells.copy_within(start..start + self.width, end);
                end += self.width;
            }
        }
        self.cells.truncate(end);
        self.cells.shrink_to_fit();
        self.cells
    }
}

/// The cells, ghosts included.
impl Complex {
    /// A closed complex of finished cells.
    pub(crate) fn from_cells(width: usize, cells: Vec<u32>, free: Vec<u32>, latest: u32) -> Self {
        let mut complex = Self { width, cells, free, len: 0, latest };
        complex.len = complex.simplices().count();
        complex
    }

    /// The boundary of a simplex. If that is positive, so is each cell after the corner it lacks.
    pub(crate) fn around(corners: &[u32]) -> Self {
        let (width, mut cells) = (corners.len().saturating_sub(1), Vec::new());
        for cell in 0..corners.len() {
            let mut others = Vec::from_iter((0..corners.len()).filter(|&other| other != cell));
            if cell % 2 == 1 && width > 1 {
                others.swap(0, 1);
            }
            cells.extend(others.iter().map(|&other| corners[other]));
            cells.extend(others.iter().map(|&other| other as u32));
        }
        Self::from_cells(width, cells, Vec::new(), 0)
    }

    /// Gives vertex `v` the name `names[v]`.
    pub(crate) fn rename(&mut self, names: &[u32]) {
        for cell in self.cells.chunks_exact_mut(2 * self.width.max(1)) {
            for vertex in &mut cell[..self.width] {
                *vertex = names.get(*vertex as usize).copied().unwrap_or(GHOST);
            }
        }
    }

    /// The cells as arrays, for the tuned algorithms.
    pub(crate) fn to_arrays<const N: usize>(&self) -> &[[[u32; N]; 2]] {
        self.cells.as_chunks().0.as_chunks().0
    }

    #[inline]
    pub(crate) fn cell_count(&self) -> usize {
        self.cells.len() / (2 * self.width.max(1))
    }

    pub(crate) fn latest(&self) -> u32 {
        self.latest
    }

    #[inline]
    pub(crate) fn vertices(&self, cell: u32) -> &[u32] {
        &self.cells[2 * self.width * cell as usize..][..self.width]
    }

    #[inline]
    pub(crate) fn neighbors(&self, cell: u32) -> &[u32] {
        &self.cells[(2 * cell as usize + 1) * self.width..][..self.width]
    }

    #[inline]
    fn is_finite(&self, cell: u32) -> bool {
        self.row(cell as usize).is_some()
    }

    #[inline]
    fn link(&mut self, cell: u32, corner: usize, neighbor: u32) {
        self.cells[(2 * cell as usize + 1) * self.width + corner] = neighbor;
    }
}

/// Whether some vertices are those of a simplex.
#[inline]
fn is_finite(vertices: &[u32]) -> bool {
    match *vertices {
        [] => false,
        [a, b, c] => a.max(b).max(c) != GHOST,
        [a, b, c, d] => a.max(b).max(c.max(d)) != GHOST,
        _ => !vertices.contains(&GHOST),
    }
}

#[inline]
pub(crate) fn position(items: &[u32], item: u32) -> Option<usize> {
    items.iter().position(|&other| other == item)
}
