//! Geometries of any kind as plain data.

use alloc::vec;
use alloc::vec::Vec;

use geo_kernel::{Role, ToParts};

use crate::Polygon;

/// The union of some points, paths and polygons.
///
/// ```
/// use geo_polygon::{Geometry, Polygon};
///
/// let river = Geometry::path(vec![[0, 0], [3, 4]]);
/// let lake = Polygon::from(vec![[3, 4], [6, 4], [3, 7]]);
/// let water = Geometry { polygons: vec![lake], ..river };
/// assert_eq!(Geometry::of(&water), water);
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Geometry<P = [f64; 2]> {
    /// Its lone points.
    pub points: Vec<P>,
    /// Its chains of straight edges.
    pub paths: Vec<Vec<P>>,
    /// Its areas.
    pub polygons: Vec<Polygon<P>>,
}

impl<P> Geometry<P> {
    /// One point.
    pub fn point(point: P) -> Self {
        Self { points: vec![point], ..Self::default() }
    }

    /// One path.
    pub fn path(path: Vec<P>) -> Self {
        Self { paths: vec![path], ..Self::default() }
    }

    /// A copy of any geometry, without the parts that have no vertex.
    pub fn of(geometry: &(impl ToParts<Vertex = P> + ?Sized)) -> Self
    where
        P: Clone,
    {
        let mut copy = Self::default();
        geometry.visit_parts(&mut |role, vertices| match (role, copy.polygons.last_mut()) {
            _ if vertices.is_empty() => {}
            (Role::Point, _) => copy.points.extend_from_slice(vertices),
            (Role::Path, _) => copy.paths.push(vertices.to_vec()),
            (Role::Hole, Some(polygon)) => polygon.holes.push(vertices.to_vec()),
            (Role::Shell | Role::Hole, _) => copy.polygons.push(vertices.to_vec().into()),
        });
        copy
    }

    /// Whether it has no member.
    pub fn is_empty(&self) -> bool {
        self.points.is_empty() && self.paths.is_empty() && self.polygons.is_empty()
    }
}

impl<P> Default for Geometry<P> {
    /// The empty geometry.
    fn default() -> Self {
        Vec::new().into()
    }
}

impl<P> From<Vec<Polygon<P>>> for Geometry<P> {
    fn from(polygons: Vec<Polygon<P>>) -> Self {
        Self { points: Vec::new(), paths: Vec::new(), polygons }
    }
}

impl<P> ToParts for Geometry<P> {
    type Vertex = P;

    /// The polygons, the paths, and then the points.
    fn visit_parts(&self, visit: &mut dyn FnMut(Role, &[P])) {
        self.polygons.visit_parts(visit);
        self.paths.iter().for_each(|path| visit(Role::Path, path));
        self.points.chunks(1).for_each(|point| visit(Role::Point, point));
    }
}

impl<P> ToParts for Polygon<P> {
    type Vertex = P;

    fn visit_parts(&self, visit: &mut dyn FnMut(Role, &[P])) {
        let rings = self.rings().filter(|ring| !ring.is_empty()).enumerate();
        rings.for_each(|(position, ring)| visit(Role::of_ring(position), ring));
    }
}
