//! Location and interpolation in a triangulation that does not change.

mod chains;
mod shares;

use alloc::vec;
use alloc::vec::Vec;

use geo_kernel::Orientation::{Clockwise, Collinear, CounterClockwise};
use geo_kernel::{Error, Filtered, Kernel, ToPoint};
use geo_map::{Dart, Dimension, Location, PlaneMap, Proximity, Triangulation};
use geo_support::sort;

use self::chains::{Chains, Spot};
use crate::point_set::interpolation::normalize;
use crate::{Constrained, Delaunay, Interpolation};

/// Finds the place of a point in a [`Delaunay`] or [`Constrained`] triangulation, and interpolates
/// there.
///
/// It takes O(n log n) time to build and O(n) space. A point is found in O(log² n) time at worst,
/// however thin the triangles are and in whatever order the queries come.
///
/// ```
/// use geo_delaunay::{Constrained, Interpolation, Location};
///
/// let (kite, heights) = ([[0, 0], [4, -1], [8, 0], [4, 1]], [5.0, 1.0, 5.0, 1.0]);
/// let free = geo_delaunay::triangulate(&kite)?;
/// let locator = free.locator(&kite)?;
/// assert!(matches!(locator.locate(&[4, 0])?, Location::Edge([1, 3] | [3, 1])));
/// assert_eq!(locator.interpolate(&[4, 0], Interpolation::Barycentric, &heights)?, Some(1.0));
///
/// let ridge: Constrained = Constrained::from_edges(&kite, &[[0, 2]])?;
/// let height = ridge.locator()?.interpolate(&[4, 0], Interpolation::NaturalNeighbor, &heights)?;
/// assert_eq!(height, Some(5.0));
/// # Ok::<(), geo_delaunay::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct TriangleLocator<'a, K: Kernel = Filtered> {
    mesh: &'a Triangulation,
    points: Vec<K::Point>,
    /// By dart, whether it lies on a constraint. It is empty if there are none.
    walls: Vec<bool>,
    proximity: Proximity,
    /// The vertices in lexicographic order.
    order: Vec<u32>,
    chains: Chains,
}

impl<K: Kernel> Delaunay<K> {
    /// Prepares to locate and to interpolate. `points` must be those that it was built from.
    pub fn locator(&self, points: &[impl ToPoint<K>]) -> Result<TriangleLocator<'_, K>, Error> {
        TriangleLocator::new(
            self.triangulation(),
            self.sites(points)?,
            Vec::new(),
            self.proximity(),
        )
    }
}

impl<K: Kernel> Constrained<K> {
    /// Prepares to locate and to interpolate, with the constraints as breaklines.
    pub fn locator(&self) -> Result<TriangleLocator<'_, K::Closed>, Error> {
        let mesh = self.triangulation();
        let points = (0..self.point_count()).map(|index| self.point(index)).collect();
        let walls = mesh.darts().map(|dart| self.constraint(dart).is_some()).collect();
        TriangleLocator::new(mesh, points, walls, Proximity::Nearest)
    }
}

impl<'a, K: Kernel> TriangleLocator<'a, K> {
    fn new(
        mesh: &'a Triangulation,
        points: Vec<K::Point>,
        walls: Vec<bool>,
        proximity: Proximity,
    ) -> Result<Self, Error> {
        let point = |vertex: u32| &points[vertex as usize];
        let order = sort::by_estimate(
            mesh.vertices().map(|vertex| vertex as u32),
            |vertex| K::nearest(point(vertex))[0],
            |a, b| K::compare_xy(point(a), point(b)),
        );
        let chains = Chains::new(mesh, &order).ok_or(Error::Inconsistent)?;
        Ok(Self { mesh, points, walls, proximity, order, chains })
    }

    /// The vertex, edge or triangle that holds a point, or a part of the hull that it lies beyond.
    pub fn locate(&self, point: &impl ToPoint<K>) -> Result<Location, Error> {
        Ok(self.find(&finite(point)?)?.0)
    }

    /// The vertices around a point, with weights that sum to one. There are none outside the hull.
    ///
    /// On a constraint only the ends of that edge count, and no natural neighbour lies hidden behind
    /// one. So the surface is straight along each constrained edge, and may have a crease there.
    /// The furthest-site triangulation has no natural neighbours, and gives [`Error::Invalid`].
    pub fn weights(
        &self,
        point: &impl ToPoint<K>,
        method: Interpolation,
    ) -> Result<Vec<(usize, f64)>, Error> {
        self.weigh(&finite(point)?, method)
    }

    /// The weighted mean of one number for each point, or `None` outside the hull. It never leaves
    /// the range of the numbers that it is made from. Of repeated points the first counts.
    pub fn interpolate(
        &self,
        point: &impl ToPoint<K>,
        method: Interpolation,
        numbers: &[f64],
    ) -> Result<Option<f64>, Error> {
        if numbers.len() != self.points.len() {
            return Err(Error::Invalid("each point needs one number"));
        }
        Ok(mean(&self.weights(point, method)?, numbers))
    }

    fn weigh(&self, query: &K::Point, method: Interpolation) -> Result<Vec<(usize, f64)>, Error> {
        let is_natural = method == Interpolation::NaturalNeighbor;
        if is_natural && self.proximity == Proximity::Furthest {
            return Err(Error::Invalid("natural neighbours need the nearest-site triangulation"));
        }
        let shares = match self.find(query)? {
            (Location::Empty | Location::Outside(_) | Location::Beyond(_), _) => return Ok(vec![]),
            (Location::Vertex(vertex), _) => return Ok(vec![(vertex, 1.0)]),
            (Location::Edge(_), Some(dart)) if is_natural && self.is_open(dart) => {
                self.stolen_areas(dart, query)
            }
            (Location::Edge(ends), _) => self.edge_shares(ends, query),
            (Location::Face(_), Some(dart)) if is_natural => self.stolen_areas(dart, query),
            (Location::Face(corners), _) => self.face_shares(corners, query),
        };
        let weights = shares.and_then(|all| normalize::<K>(&all)).ok_or(Error::Inconsistent)?;
        Ok(weights.into_iter().map(|(vertex, weight)| (vertex as usize, weight)).collect())
    }

    /// Whether an edge lies between two triangles, and on no constraint.
    fn is_open(&self, dart: Dart) -> bool {
        let is_inner = |dart| self.mesh.triangle_of(dart).is_some();
        let is_wall = self.walls.get(dart.index()) == Some(&true);
        is_inner(dart) && is_inner(self.mesh.reverse(dart)) && !is_wall
    }

    /// The location of a point and, within triangles, a dart of the edge or face that holds it.
    fn find(&self, query: &K::Point) -> Result<(Location, Option<Dart>), Error> {
        let against = |vertex: &u32| K::compare_xy(&self.points[*vertex as usize], query);
        let before = self.order.partition_point(|vertex| against(vertex).is_lt());
        if let Some(&vertex) = self.order.get(before).filter(|vertex| against(vertex).is_eq()) {
            return Ok((Location::Vertex(vertex as usize), None));
        }
        if self.mesh.dimension() < Dimension::Plane {
            return Ok((self.locate_by_line(before, query), None));
        }
        let side = &mut |[from, to]: [usize; 2]| {
            K::orientation(&self.points[from], &self.points[to], query)
        };
        Ok(match self.chains.search(self.mesh, before, side).ok_or(Error::Inconsistent)? {
            Spot::On(dart) => (Location::Edge(self.mesh.ends(dart)), Some(dart)),
            Spot::LeftOf(dart) => match self.mesh.triangle_of(dart) {
                Some(triangle) => {
                    let corners = self.mesh.indices()[triangle].map(|corner| corner as usize);
                    (Location::Face(corners), Some(dart))
                }
                None => (Location::Outside(self.mesh.ends(dart)), None),
            },
        })
    }

    /// Locates a point that is no vertex and follows so many, where all of them are collinear.
    fn locate_by_line(&self, before: usize, query: &K::Point) -> Location {
        let count = self.order.len();
        if count < 2 {
            return self.order.first().map_or(Location::Empty, |&v| Location::Beyond(v as usize));
        }
        let second = before.clamp(1, count - 1);
        let [a, b] = [second - 1, second].map(|rank| self.order[rank] as usize);
        match K::orientation(&self.points[a], &self.points[b], query) {
            CounterClockwise => Location::Outside([a, b]),
            Clockwise => Location::Outside([b, a]),
            Collinear if before == 0 => Location::Beyond(a),
            Collinear if before == count => Location::Beyond(b),
            Collinear => Location::Edge([a, b]),
        }
    }
}

fn finite<K: Kernel>(point: &impl ToPoint<K>) -> Result<K::Point, Error> {
    point.to_point().ok_or(Error::NotFinite { index: 0 })
}

fn mean(weights: &[(usize, f64)], numbers: &[f64]) -> Option<f64> {
    let counted = || weights.iter().map(|&(vertex, _)| numbers[vertex]);
    let (least, most) = (counted().reduce(f64::min)?, counted().reduce(f64::max)?);
    let sum: f64 = weights.iter().map(|&(vertex, weight)| weight * numbers[vertex]).sum();
    Some(if sum.is_nan() { sum } else { sum.max(least).min(most) })
}
