//! The triangles, cells and diagrams of the members.

use alloc::vec::Vec;

use geo_kernel::{ClosedPoint, Error, Filtered, Kernel, Side};
use geo_map::Dimension;
use geo_map::mesh::{GHOST, Triangles};

use super::{PointId, PointSet, STALE};
use crate::Delaunay;

/// An edge of a Voronoi cell, which is on its left.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct CellEdge<K: Kernel = Filtered> {
    /// The member on its right. The edge is a part of the bisector of the two.
    pub neighbor: PointId,
    /// Its start and its end. `None` lies at infinity.
    pub ends: [Option<ClosedPoint<K>>; 2],
}

impl<T, K: Kernel> PointSet<T, K> {
    /// Whether the members are none, one, collinear or span the plane.
    pub fn dimension(&self) -> Dimension {
        let Some(level) = self.hierarchy.levels.first() else { return Dimension::Empty };
        let Some(dart) = level.star(level.entry).next() else { return Dimension::Point };
        let edge = level.mesh.solid(dart);
        let is_flat =
            level.mesh.apex(edge) == GHOST && level.mesh.apex(level.mesh.reverse(edge)) == GHOST;
        if is_flat { Dimension::Line } else { Dimension::Plane }
    }

    /// The corners of each triangle, counter-clockwise.
    pub fn triangles(&self) -> impl Iterator<Item = [PointId; 3]> {
        self.hierarchy.levels.first().into_iter().flat_map(|level| {
            level.triangles().map(|corners| corners.map(|vertex| level.vertex(vertex).member))
        })
    }

    /// The ends of each edge. Collinear members form a path.
    pub fn edges(&self) -> impl Iterator<Item = [PointId; 2]> {
        self.hierarchy.levels.first().into_iter().flat_map(|level| {
            let ends =
                level.mesh.darts().map(|dart| [level.mesh.origin(dart), level.mesh.target(dart)]);
            let edges = ends.filter(|&[a, b]| a < b && b != GHOST);
            edges.map(|ends| ends.map(|vertex| level.vertex(vertex).member))
        })
    }

    /// The members that share an edge with one, counter-clockwise. A removed member has none.
    pub fn neighbors(&self, member: PointId) -> impl Iterator<Item = PointId> {
        self.vertex(member).into_iter().flat_map(|(level, vertex)| {
            level.neighbors(vertex).map(|other| level.vertex(other).member)
        })
    }

    /// The edges of a member's Voronoi cell, counter-clockwise, in time linear in its degree.
    ///
    /// None has zero length. An unbounded cell starts with an edge that comes from infinity, and the
    /// cell of a member that is alone has no edge.
    pub fn cell(&self, member: PointId) -> Result<Vec<CellEdge<K>>, Error> {
        let (level, vertex) = self.vertex(member).ok_or(STALE)?;
        let (site, point) = (level.point(vertex), |vertex| level.point(vertex));
        let center = |a, b| match (a, b) {
            (GHOST, _) | (_, GHOST) => Ok(None),
            _ => K::circumcenter(site, point(a), point(b)).map(Some).ok_or(Error::Inconsistent),
        };
        let mut edges = Vec::new();
        for dart in level.star(vertex).filter(|&dart| level.mesh.target(dart) != GHOST) {
            let [_, other, left, right] = level.mesh.quad(dart);
            let is_point = ![left, right].contains(&GHOST)
                && K::in_circle(site, point(other), point(left), point(right)) == Side::On;
            if !is_point {
                let ends = [center(right, other)?, center(other, left)?];
                edges.push(CellEdge { neighbor: level.vertex(other).member, ends });
            }
        }
        let first = edges.iter().position(|edge| edge.ends[0].is_none());
        edges.rotate_left(first.unwrap_or(0));
        Ok(edges)
    }

    /// The members in the order of [`iter`](Self::iter), which numbers them in the results below.
    pub fn handles(&self) -> Vec<PointId> {
        self.members.keys().collect()
    }

    /// The static triangulation of the members, built anew.
    pub fn delaunay(&self) -> Result<Delaunay<K>, Error> {
        Delaunay::new(&self.points())
    }

    pub(super) fn points(&self) -> Vec<K::Point> {
        self.iter().map(|(_, point, _)| point.clone()).collect()
    }
}
