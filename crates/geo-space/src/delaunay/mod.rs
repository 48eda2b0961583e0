//! Delaunay complexes, by Bowyer and Watson's insertion.
//!
//! Lift the points to a paraboloid. The lower side of their hull projects to the nearest-site
//! complex, and the upper side to the furthest-site one. A cell conflicts with a point that sees it
//! there, which is a test against its sphere.
//!
//! Ties are broken as if each lifted point sank into the hull, by an infinitesimal that dwarfs those
//! of all lexicographically smaller points. The points themselves stay, so no simplex is flat.

mod queries;
mod tetrahedra;

use alloc::vec::Vec;
use core::cmp::Ordering;

use geo_kernel::space::{Points, SpaceKernel, ToSpacePoint};
use geo_kernel::{Error, Filtered, Rational, Side};
use geo_support::sort::Duplicate;
pub use queries::Location;

use crate::complex::{Arrival, Cavity, Complex, GHOST, position};
use crate::order;
use crate::sites::{self, Sites};

/// The Delaunay complex of points of any dimension, under the default kernel. See [`Delaunay::new`].
///
/// ```
/// let points = [[0, 0, 0], [4, 0, 0], [0, 4, 0], [0, 0, 4], [1, 1, 1]];
/// let mesh = geo_space::triangulate(&points)?;
/// assert_eq!(mesh.complex().len(), 4);
/// assert!(mesh.complex().iter().all(|tetrahedron| tetrahedron.contains(&4)));
/// # Ok::<(), geo_space::Error>(())
/// ```
pub fn triangulate(points: &[impl ToSpacePoint<Filtered>]) -> Result<Delaunay, Error> {
    Delaunay::new(points)
}

/// A Delaunay complex that can grow. The default is the nearest-site complex of no points.
///
/// Its simplices are positively oriented and tile the convex hull. Points that span less than their
/// space are triangulated within their affine subspace. Where points share a sphere, the
/// lexicographically largest is cut off first, so the simplices do not depend on the order of the
/// points.
///
/// ```
/// use geo_space::{Delaunay, Location};
///
/// let mut mesh: Delaunay = Delaunay::new(&[[0, 0, 0], [4, 0, 0], [0, 4, 0], [0, 0, 4]])?;
/// assert_eq!(mesh.insert(&[4, 4, 4])?, 4);
/// assert_eq!(mesh.nearest(&[3, 3, 3])?, Some(4));
/// assert_eq!(mesh.locate(&[0, 4, 0])?, Location::Vertex(2));
/// # Ok::<(), geo_space::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Delaunay<K: SpaceKernel = Filtered> {
    sites: Sites<K>,
    complex: Complex,
    /// The side of a cell's sphere on which a point conflicts with it.
    conflicting: Side,
    duplicates: Vec<Duplicate>,
    cavity: Cavity,
}

impl<K: SpaceKernel> Default for Delaunay<K> {
    fn default() -> Self {
        Self::of_basis(Sites::default(), Side::Inside)
    }
}

impl<K: SpaceKernel> Delaunay<K> {
    /// The complex whose spheres have no point inside. Every distinct point is a vertex.
    ///
    /// The points must be finite and have one dimension of at most
    /// [`MAX_DIMENSION`](crate::MAX_DIMENSION). It takes O(n log n) time on evenly spread points, and
    /// makes O(n^⌈d/2⌉) simplices in expectation on any.
    pub fn new(points: &[impl ToSpacePoint<K>]) -> Result<Self, Error> {
        Self::with_limit(points, usize::MAX)
    }

    /// The same, but [`Error::TooLarge`] as soon as there are more than `limit` simplices.
    ///
    /// Those may be the simplices of the points so far. The limit does not bind later insertions.
    pub fn with_limit(points: &[impl ToSpacePoint<K>], limit: usize) -> Result<Self, Error> {
        Self::build(sites::convert(points)?, Side::Inside, limit)
    }

    /// The complex whose spheres have no point outside. Its vertices are the extreme points.
    pub fn furthest(points: &[impl ToSpacePoint<K>]) -> Result<Self, Error> {
        Self::furthest_with_limit(points, usize::MAX)
    }

    /// The same, with a limit as in [`with_limit`](Self::with_limit).
    pub fn furthest_with_limit(
        points: &[impl ToSpacePoint<K>],
        limit: usize,
    ) -> Result<Self, Error> {
        Self::build(sites::convert(points)?, Side::Outside, limit)
    }

    fn of_basis(sites: Sites<K>, conflicting: Side) -> Self {
        let complex = Complex::around(&[&[GHOST], &sites.basis[..]].concat());
        Self { sites, complex, conflicting, duplicates: Vec::new(), cavity: Cavity::default() }
    }

    fn build(points: Points<K>, conflicting: Side, limit: usize) -> Result<Self, Error> {
        let (rows, duplicates) = order::along_curve(&points, 0..points.len() as u32);
        let mut mesh = Self::of_basis(Sites::new(points.select(&rows)), conflicting);
        let mut vertices = order::in_rounds(rows.len());
        match mesh.sites.in_3d().filter(|_| conflicting == Side::Inside) {
            Some(solid) => mesh.complex = tetrahedra::build(&mesh, solid, vertices, limit)?,
            None => vertices.try_for_each(|vertex| {
                mesh.add(vertex, mesh.complex.latest())?;
                Error::check_size(mesh.complex.len(), limit)
            })?,
        }
        Error::check_size(mesh.complex.len(), limit)?;
        mesh.complex.rename(&rows);
        mesh.sites.widen(points, &rows);
        if conflicting == Side::Inside {
            mesh.duplicates = duplicates;
        }
        Ok(mesh)
    }

    /// Adds a point, and returns its index: the number of points before it. An error changes nothing.
    ///
    /// It costs a walk and the simplices that change. A point that raises the dimension rebuilds the
    /// complex.
    pub fn insert(&mut self, point: &impl ToSpacePoint<K>) -> Result<usize, Error> {
        let vertex = self.sites.push(point)?;
        let (point, index) = (self.sites.at(vertex), vertex as usize);
        let added = match self.sites.flat.contains(point) {
            true => self.add(vertex, self.sites.jump(&self.complex, point)).map(|first| {
                self.duplicates
                    .extend(first.map(|first| Duplicate { index, first: first as usize }))
            }),
            false => Self::build(self.sites.points.clone(), self.conflicting, usize::MAX)
                .map(|new| *self = new),
        };
        added.map(|()| vertex as usize).inspect_err(|_| self.sites.points.truncate(index))
    }

    /// Inserts a point of the flat, with a walk from the cell `start`. Returns the vertex that it
    /// repeats in a nearest-site complex.
    fn add(&mut self, vertex: u32, start: u32) -> Result<Option<u32>, Error> {
        let (sites, conflicting) = (&self.sites, self.conflicting);
        let point = sites.at(vertex);
        let seed = match self.walk(point, start)? {
            Arrival::Within { .. } if conflicting == Side::Outside => return Ok(None),
            Arrival::Within { face, .. } if face.len() == 1 => return Ok(Some(face[0])),
            Arrival::Within { cell, .. } | Arrival::Beyond(cell) => cell,
        };
        self.cavity.insert(&mut self.complex, seed, vertex, &|complex, cell| {
            let vertices = complex.vertices(cell);
            let across = |corner: usize| complex.vertices(complex.neighbors(cell)[corner]);
            match position(vertices, GHOST) {
                Some(corner) => {
                    ghost_conflicts(sites, vertices, across(corner), point, conflicting)
                }
                None => conflicts(sites, vertices, point, conflicting),
            }
        })?;
        Ok(None)
    }

    fn walk(&self, point: &[K::Scalar], start: u32) -> Result<Arrival, Error> {
        self.complex.walk(start, GHOST, &|cell, corner| self.sites.weight(cell, corner, point))
    }

    /// The dimension of the simplices, or `None` without points.
    pub fn dimension(&self) -> Option<usize> {
        self.sites.basis.len().checked_sub(1)
    }

    /// All the points, by index.
    pub fn points(&self) -> &Points<K> {
        &self.sites.points
    }

    /// The simplices.
    pub fn complex(&self) -> &Complex {
        &self.complex
    }

    /// The simplices, without the memory that the rest takes.
    pub fn into_complex(self) -> Complex {
        self.complex
    }

    /// The points that repeat an earlier one, by index. A furthest-site complex lists none.
    pub fn duplicates(&self) -> &[Duplicate] {
        &self.duplicates
    }

    /// The exact sum of the volumes of the simplices, which is zero unless they span their space.
    pub fn volume(&self) -> Rational {
        self.sites.volume(self.complex.iter())
    }
}

/// Whether a finite cell conflicts with a point that is none of its corners.
fn conflicts<K: SpaceKernel>(
    sites: &Sites<K>,
    cell: &[u32],
    point: &[K::Scalar],
    conflicting: Side,
) -> bool {
    match sites.flat.in_sphere(&sites.gather(cell, point)[..=cell.len()]) {
        Side::On => loses_tie(sites, cell, point),
        side => side == conflicting,
    }
}

/// The same, for a point on the cell's sphere.
#[cold]
fn loses_tie<K: SpaceKernel>(sites: &Sites<K>, cell: &[u32], point: &[K::Scalar]) -> bool {
    sites.leading_weight(cell, point).is_gt()
}

/// A ghost cell conflicts with the points beyond its facet. Within the facet's hyperplane it has the
/// sphere of the finite cell `across` it.
fn ghost_conflicts<K: SpaceKernel>(
    sites: &Sites<K>,
    ghost: &[u32],
    across: &[u32],
    point: &[K::Scalar],
    conflicting: Side,
) -> bool {
    match sites.orientation(ghost, point) {
        Ordering::Equal => conflicts(sites, across, point, conflicting),
        height => height.is_gt(),
    }
}
