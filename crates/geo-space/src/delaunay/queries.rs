//! Location, nearest neighbours and ranges.
//!
//! A vertex that is not the nearest to a point has a neighbour that is nearer. So a descent finds the
//! nearest vertex, and the vertices in any ball are connected.

use alloc::collections::BTreeSet;
use alloc::vec::Vec;
use core::cmp::Ordering;

use geo_kernel::space::{
    self, ClosedPoint, Point, Scalar, SpaceKernel, Sphere, ToSpacePoint, compare_distances,
};
use geo_kernel::{Error, Side};

use super::Delaunay;
use crate::complex::{Arrival, GHOST, Simplex, position};

/// Where a point lies in a [`Delaunay`] complex.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Location {
    /// It coincides with this vertex.
    Vertex(usize),
    /// It lies inside a face that is neither a vertex nor a whole simplex.
    Face {
        /// One of the simplices that have the face.
        simplex: Simplex,
        /// The vertices of the face, ascending.
        vertices: Vec<usize>,
    },
    /// It lies inside this simplex.
    Simplex(Simplex),
    /// It lies outside the hull, strictly beyond a facet of the boundary.
    Outside {
        /// The simplex that has the facet.
        simplex: Simplex,
        /// The position of its corner that is off the facet.
        corner: usize,
    },
    /// It lies off the affine subspace of the points, or there are none.
    OffSubspace,
}

/// A vertex, and a cell that has it.
type Foothold = (u32, u32);

impl<K: SpaceKernel> Delaunay<K> {
    /// Where a point lies. Among evenly spread points it takes O(n^(1/d)) steps.
    pub fn locate(&self, point: &impl ToSpacePoint<K>) -> Result<Location, Error> {
        let (point, complex) = (&self.sites.query(point)?, &self.complex);
        if !self.sites.flat.contains(point) {
            return Ok(Location::OffSubspace);
        }
        Ok(match self.walk(point, self.sites.jump(complex, point))? {
            Arrival::Beyond(ghost) => {
                let inward = position(complex.vertices(ghost), GHOST).ok_or(Error::Inconsistent)?;
                let cell = complex.neighbors(ghost)[inward];
                let corner = position(complex.neighbors(cell), ghost).ok_or(Error::Inconsistent)?;
                Location::Outside { simplex: Simplex(cell), corner }
            }
            Arrival::Within { cell, face: mut vertices } => match vertices.len() {
                1 => Location::Vertex(vertices[0] as usize),
                count if count == complex.width() => Location::Simplex(Simplex(cell)),
                _ => {
                    vertices.sort_unstable();
                    let vertices = vertices.into_iter().map(|vertex| vertex as usize).collect();
                    Location::Face { simplex: Simplex(cell), vertices }
                }
            },
        })
    }

    /// The nearest point, and of several the one with the least index. It is `None` without points.
    ///
    /// Like the range queries, it fails on a furthest-site complex.
    pub fn nearest(&self, point: &impl ToSpacePoint<K>) -> Result<Option<usize>, Error> {
        let center = &self.sites.query(point)?;
        let at = |vertex| self.sites.at(vertex);
        let compare = |a, b| compare_distances::<K>(center, at(a), center, at(b));
        let Some(best) = self.descend(center, &compare)? else { return Ok(None) };
        Ok(self.spread(best, &|vertex| compare(vertex, best.0).is_eq()).first().copied())
    }

    /// The vertices inside a sphere or on it, ascending. It visits them and their neighbours.
    ///
    /// ```
    /// use geo_kernel::space::Sphere;
    ///
    /// let mesh = geo_space::triangulate(&[[0, 0, 0], [3, 4, 0], [0, 6, 0], [0, 0, 2]])?;
    /// let sphere = Sphere::new(&[0.0; 3], &[5.0, 0.0, 0.0]).unwrap();
    /// assert_eq!(mesh.in_sphere(&sphere)?, [0, 1, 3]);
    /// # Ok::<(), geo_space::Error>(())
    /// ```
    pub fn in_sphere(&self, sphere: &Sphere<K>) -> Result<Vec<usize>, Error> {
        let center = sphere.center().ok_or(Error::Inconsistent)?;
        self.sites.check_query(center.len())?;
        let close =
            |vertex: u32| -> Option<ClosedPoint<K>> { Point::from_scalars(self.sites.at(vertex)) };
        let compare = |a, b| match (close(a), close(b)) {
            (Some(a), Some(b)) => compare_distances::<K::ClosedSpace>(&center, &a, &center, &b),
            _ => Ordering::Equal,
        };
        let holds = |vertex| sphere.side(self.sites.at(vertex)) != Some(Side::Outside);
        // A centre beyond the range of doubles guides nothing, and then any point will do.
        let guide = Point::<K::Scalar>::new(&center.nearest());
        let start = self.descend(guide.as_deref().unwrap_or_default(), &compare)?;
        Ok(start.filter(|start| holds(start.0)).map_or(Vec::new(), |at| self.spread(at, &holds)))
    }

    /// The vertices in a closed simplex of any dimension, ascending. Its corners must be affinely
    /// independent. It visits the vertices in a ball around the simplex.
    pub fn in_simplex(&self, corners: &[impl ToSpacePoint<K>]) -> Result<Vec<usize>, Error> {
        let corners = crate::sites::convert(corners)?;
        self.sites.check_query(corners.dimension())?;
        let corners = &Vec::from_iter(corners.iter());
        if corners.is_empty() || space::affine_rank::<K>(corners) != Some(corners.len()) {
            return Err(Error::Invalid("the corners of a simplex must be affinely independent"));
        }
        let mean = |axis: usize| -> f64 {
            corners.iter().map(|corner| corner[axis].nearest() / corners.len() as f64).sum()
        };
        let center = Point::new(&Vec::from_iter((0..corners[0].len()).map(mean)));
        let center = center.as_deref().unwrap_or(corners[0]);
        let order =
            |a: &&[K::Scalar], b: &&[K::Scalar]| compare_distances::<K>(center, a, center, b);
        let furthest = corners.iter().copied().max_by(order).unwrap_or(center);
        let ball = Sphere::new(center, furthest).ok_or(Error::Inconsistent)?;
        let mut vertices = self.in_sphere(&ball)?;
        vertices.retain(|&vertex| {
            space::side_of_simplex::<K>(corners, &self.sites.points[vertex]) != Some(Side::Outside)
        });
        Ok(vertices)
    }

    /// A vertex that no neighbour precedes, starting near a point.
    fn descend(
        &self,
        near: &[K::Scalar],
        compare: &dyn Fn(u32, u32) -> Ordering,
    ) -> Result<Option<Foothold>, Error> {
        if self.conflicting == Side::Outside {
            return Err(Error::Invalid("a furthest-site complex has no nearest points or ranges"));
        }
        if self.sites.points.is_empty() {
            return Ok(None);
        }
        let mut cell = self.sites.jump(&self.complex, near);
        if self.sites.flat.contains(near) {
            let (Arrival::Beyond(end) | Arrival::Within { cell: end, .. }) =
                self.walk(near, cell)?;
            cell = end;
        }
        let vertex = self.complex.vertices(cell).iter().copied().filter(|&vertex| vertex != GHOST);
        let mut best = (vertex.min_by(|&a, &b| compare(a, b)).ok_or(Error::Inconsistent)?, cell);
        for _ in 0..self.sites.points.len() {
            match self.adjacent(best).into_iter().min_by(|a, b| compare(a.0, b.0)) {
                Some(next) if compare(next.0, best.0).is_lt() => best = next,
                _ => return Ok(Some(best)),
            }
        }
        Err(Error::Inconsistent)
    }

    /// The vertex `start` and those that it reaches through vertices that `holds` accepts, ascending.
    fn spread(&self, start: Foothold, holds: &dyn Fn(u32) -> bool) -> Vec<usize> {
        let (mut pending, mut seen) = (Vec::from([start]), BTreeSet::from([start.0]));
        let mut found = Vec::new();
        while let Some(foothold) = pending.pop() {
            found.push(foothold.0 as usize);
            let joins = |&(vertex, _): &Foothold| seen.insert(vertex) && holds(vertex);
            pending.extend(self.adjacent(foothold).into_iter().filter(joins));
        }
        found.sort_unstable();
        found
    }

    /// The vertices that share an edge with one.
    fn adjacent(&self, (vertex, cell): Foothold) -> Vec<Foothold> {
        let corners =
            |cell: u32| self.complex.vertices(cell).iter().map(move |&other| (other, cell));
        let all = self.complex.star(cell, &[vertex]).into_iter().flat_map(corners);
        let mut others = Vec::from_iter(all.filter(|pair| pair.0 != vertex && pair.0 != GHOST));
        others.sort_unstable();
        others.dedup_by_key(|pair| pair.0);
        others
    }
}
