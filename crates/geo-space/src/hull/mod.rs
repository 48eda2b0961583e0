//! Convex hulls, by insertion beneath and beyond.
//!
//! Ties are broken as if each point were pulled outwards, by an infinitesimal that dwarfs those of
//! all lexicographically smaller points. The largest point of a face is one of its vertices, so each
//! face becomes a cone from that vertex over its other faces, and no point that is not extreme is a
//! corner.
//!
//! The largest point of all is the apex. The cones from it over the simplices that lack it
//! triangulate the hull, and a point is located by a walk through them.

mod cull;
mod facets;
mod triangles;

use alloc::vec::Vec;
use core::cmp::Ordering;

pub use facets::Facets;
use geo_kernel::space::{Points, SpaceKernel, ToSpacePoint, compare_points};
use geo_kernel::{Error, Filtered, Rational, Side};

use crate::complex::{Arrival, Cavity, Complex, GHOST, Simplex};
use crate::order;
use crate::sites::{self, Sites};

/// The convex hull of points of any dimension, under the default kernel. See [`Hull::new`].
///
/// ```
/// let points = [[0, 0, 0], [4, 0, 0], [0, 4, 0], [0, 0, 4], [1, 1, 1], [2, 2, 0]];
/// assert_eq!(geo_space::convex_hull(&points)?.vertices(), [0, 1, 2, 3]);
/// # Ok::<(), geo_space::Error>(())
/// ```
pub fn convex_hull(points: &[impl ToSpacePoint<Filtered>]) -> Result<Hull, Error> {
    Hull::new(points)
}

/// A convex hull that can grow. The default is the hull of no points.
///
/// Only extreme points are vertices, and a repeated point goes by its first index. Points that span
/// less than their space have their hull within their affine subspace: the facets of a flat polygon
/// in three dimensions are its edges.
///
/// ```
/// use geo_space::{Hull, Side};
///
/// let mut hull: Hull = Hull::default();
/// for point in [[0, 0, 0], [3, 0, 0], [0, 3, 0]] {
///     hull.insert(&point)?;
/// }
/// assert_eq!(hull.dimension(), Some(2));
/// hull.insert(&[0, 0, 3])?;
/// assert_eq!(hull.volume().to_string(), "9/2");
/// assert_eq!(hull.side(&[1, 1, 1])?, Side::On);
/// assert_eq!(hull.visible_from(&[-1, -1, 1])?.len(), 2);
/// # Ok::<(), geo_space::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Hull<K: SpaceKernel = Filtered> {
    sites: Sites<K>,
    boundary: Complex,
    /// The lexicographically largest vertex.
    apex: u32,
    cavity: Cavity,
}

impl<K: SpaceKernel> Default for Hull<K> {
    fn default() -> Self {
        Self::of_basis(Sites::default())
    }
}

impl<K: SpaceKernel> Hull<K> {
    /// The hull of some points, which must be finite and have one dimension of at most
    /// [`MAX_DIMENSION`](crate::MAX_DIMENSION).
    ///
    /// It makes O(n + n^⌊d/2⌋) simplices in expectation. The walks between them are short unless
    /// the faces are long and thin.
    pub fn new(points: &[impl ToSpacePoint<K>]) -> Result<Self, Error> {
        Self::with_limit(points, usize::MAX)
    }

    /// The same, but [`Error::TooLarge`] as soon as the boundary has more than `limit` simplices.
    ///
    /// That may be the boundary of the points so far. The limit does not bind later insertions.
    pub fn with_limit(points: &[impl ToSpacePoint<K>], limit: usize) -> Result<Self, Error> {
        Self::build(sites::convert(points)?, limit)
    }

    fn of_basis(sites: Sites<K>) -> Self {
        let order = |&a: &u32, &b: &u32| compare_points(sites.at(a), sites.at(b));
        let apex = sites.basis.iter().copied().max_by(order).unwrap_or(GHOST);
        Self { boundary: Complex::around(&sites.basis), sites, apex, cavity: Cavity::default() }
    }

    fn build(points: Points<K>, limit: usize) -> Result<Self, Error> {
        let (rows, _) = order::along_curve(&points, cull::candidates(&points).into_iter());
        let mut hull = Self::of_basis(Sites::new(points.select(&rows)));
        let mut vertices = order::in_rounds(rows.len());
        match hull.sites.in_3d() {
            Some(solid) => (hull.boundary, hull.apex) = triangles::build(&hull, solid, vertices)?,
            None => vertices.try_for_each(|vertex| {
                hull.add(vertex, hull.boundary.latest())?;
                Error::check_size(hull.boundary.len(), limit)
            })?,
        }
        Error::check_size(hull.boundary.len(), limit)?;
        hull.boundary.rename(&rows);
        hull.apex = rows.get(hull.apex as usize).copied().unwrap_or(GHOST);
        hull.sites.widen(points, &rows);
        Ok(hull)
    }

    /// Adds a point, and returns its index: the number of points before it. An error changes nothing.
    ///
    /// It costs a walk and the simplices that change. A point that raises the dimension rebuilds the
    /// hull.
    pub fn insert(&mut self, point: &impl ToSpacePoint<K>) -> Result<usize, Error> {
        let vertex = self.sites.push(point)?;
        let point = self.sites.at(vertex);
        let added = match self.sites.flat.contains(point) {
            true => self.add(vertex, self.start(point)),
            false => Self::build(self.sites.points.clone(), usize::MAX).map(|hull| *self = hull),
        };
        added.map(|()| vertex as usize).inspect_err(|_| self.sites.points.truncate(vertex as usize))
    }

    /// Inserts a point of the flat, with a walk from the cell `start`.
    fn add(&mut self, vertex: u32, start: u32) -> Result<(), Error> {
        let point = self.sites.at(vertex);
        let Ok(seed) = self.locate(point, start)? else { return Ok(()) };
        let (sites, apex) = (&self.sites, self.apex);
        self.cavity.insert(&mut self.boundary, seed, vertex, &|boundary, cell| {
            let facet = boundary.vertices(cell);
            match depth(sites, apex, facet, point) {
                Ordering::Equal => sees_coplanar(sites, facet, point),
                depth => depth.is_lt(),
            }
        })?;
        if compare_points(point, sites.at(apex)).is_gt() {
            self.apex = vertex;
        }
        Ok(())
    }

    fn start(&self, point: &[K::Scalar]) -> u32 {
        if self.boundary.is_empty() { 0 } else { self.sites.jump(&self.boundary, point) }
    }

    /// A cell that a point of the flat sees, or else the cone that holds it, if there are cones.
    fn locate(&self, point: &[K::Scalar], start: u32) -> Result<Result<u32, Option<Cone>>, Error> {
        if self.boundary.is_empty() {
            return Ok(Err(None));
        }
        let weight = |facet: &[u32], corner: usize| match facet {
            [_] => compare_points(self.sites.at(self.apex), point),
            _ => self.sites.weight([&self.apex].into_iter().chain(facet), corner + 1, point),
        };
        Ok(match self.boundary.walk(start, self.apex, &weight)? {
            Arrival::Beyond(cell) => Ok(cell),
            Arrival::Within { cell, face } => match self.depth(self.boundary.vertices(cell), point)
            {
                Ordering::Less => Ok(cell),
                depth => Err(Some(Cone { cell, face, on_base: depth.is_eq() })),
            },
        })
    }

    fn depth(&self, facet: &[u32], point: &[K::Scalar]) -> Ordering {
        depth(&self.sites, self.apex, facet, point)
    }

    /// The dimension of the hull itself, or `None` without points.
    pub fn dimension(&self) -> Option<usize> {
        self.sites.basis.len().checked_sub(1)
    }

    /// All the points, by index.
    pub fn points(&self) -> &Points<K> {
        &self.sites.points
    }

    /// The extreme points, ascending.
    pub fn vertices(&self) -> Vec<usize> {
        if self.boundary.is_empty() {
            return self.sites.basis.iter().map(|&vertex| vertex as usize).collect();
        }
        self.boundary.vertex_set()
    }

    /// The boundary as simplices, of [`dimension`](Self::dimension) corners each.
    ///
    /// A point inside, followed by the corners of a simplex, is positively oriented. Edges thus run
    /// counter-clockwise in the plane, and so do triangles in space as seen from outside. A facet
    /// that is no simplex is cut into cones from its lexicographically largest vertex.
    pub fn boundary(&self) -> &Complex {
        &self.boundary
    }

    /// The true facets: the simplices of the [`boundary`](Self::boundary), merged where they are
    /// coplanar. It takes linear time, but for sorting the vertices of each.
    pub fn facets(&self) -> Facets {
        Facets::merge(&self.sites, &self.boundary)
    }

    /// Where a point lies. [`Side::Inside`] is the interior within the hull's own subspace.
    pub fn side(&self, point: &impl ToSpacePoint<K>) -> Result<Side, Error> {
        let point = &self.sites.query(point)?;
        if !self.sites.flat.contains(point) {
            return Ok(Side::Outside);
        }
        let touches_apex = |&cell: &u32| self.boundary.vertices(cell).contains(&self.apex);
        Ok(match self.locate(point, self.start(point))? {
            Ok(_) => Side::Outside,
            Err(Some(Cone { cell, face, on_base }))
                if on_base
                    || face.is_empty()
                    || self.boundary.star(cell, &face).iter().any(touches_apex) =>
            {
                Side::On
            }
            Err(_) => Side::Inside,
        })
    }

    /// The simplices of the boundary that have a point strictly beyond their hyperplanes, ascending.
    ///
    /// A point off the hull's subspace is beyond none. It costs a walk and the size of the answer.
    pub fn visible_from(&self, point: &impl ToSpacePoint<K>) -> Result<Vec<Simplex>, Error> {
        let point = &self.sites.query(point)?;
        if !self.sites.flat.contains(point) {
            return Ok(Vec::new());
        }
        let Ok(seed) = self.locate(point, self.start(point))? else { return Ok(Vec::new()) };
        let mut cells = self.boundary.flood(seed, &|facet| self.depth(facet, point).is_lt());
        cells.sort_unstable();
        Ok(cells.into_iter().map(Simplex).collect())
    }

    /// The exact volume, which is zero unless the points span their space.
    pub fn volume(&self) -> Rational {
        let bases = self.boundary.iter().filter(|facet| !facet.contains(&self.apex));
        // On a line the base is the smaller end.
        let first = usize::from(self.boundary.width() == 1);
        self.sites.volume(
            bases.map(|base| base[..first].iter().chain([&self.apex]).chain(&base[first..])),
        )
    }
}

/// The cone from the apex that holds a point.
struct Cone {
    /// Its base.
    cell: u32,
    /// The vertices of the base at which the point has a weight.
    face: Vec<u32>,
    on_base: bool,
}

/// Positive beneath the hyperplane of a simplex of the boundary, and negative beyond it.
fn depth<K: SpaceKernel>(
    sites: &Sites<K>,
    apex: u32,
    facet: &[u32],
    point: &[K::Scalar],
) -> Ordering {
    match *facet {
        // One corner has no order that could say which way it faces.
        [end] if end != apex => compare_points(point, sites.at(end)),
        _ => sites.orientation([&GHOST].into_iter().chain(facet), point),
    }
}

/// Whether a point outside the hull, in the hyperplane of a simplex, sees it once all are pulled.
#[cold]
fn sees_coplanar<K: SpaceKernel>(sites: &Sites<K>, facet: &[u32], point: &[K::Scalar]) -> bool {
    let is_beneath = |&corner: &&u32| {
        !facet.contains(corner)
            && sites.orientation([corner].into_iter().chain(facet), point).is_gt()
    };
    // The point has no weight at the corner beneath, so the facet's own corners decide.
    sites
        .basis
        .iter()
        .find(is_beneath)
        .is_some_and(|&beneath| sites.leading_weight(&[&[beneath], facet].concat(), point).is_le())
}
