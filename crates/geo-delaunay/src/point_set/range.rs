//! Queries by convex range: a flood through the triangles that meet it.

use alloc::collections::BTreeSet;
use alloc::vec::Vec;

use geo_kernel::Orientation::{Clockwise, CounterClockwise};
use geo_kernel::{Coordinates, Error, Kernel, ToPoint, to_points};
use geo_map::mesh::{GHOST, Triangles, sides, triangle_of};

use super::level::Level;
use super::walk::Spot;
use super::{PointId, PointSet};

impl<T, K: Kernel> PointSet<T, K> {
    /// The members in a closed triangle, in no set order. Its corners may run either way or be
    /// collinear. The cost follows the triangles that it meets and the hull edges that it reaches
    /// beyond.
    pub fn in_triangle(&self, corners: &[impl ToPoint<K>; 3]) -> Result<Vec<PointId>, Error> {
        Ok(self.in_convex(to_points::<K>(corners)?))
    }

    /// The members in the closed axis-parallel rectangle with these opposite corners, likewise.
    pub fn in_box(&self, corners: &[impl Coordinates; 2]) -> Result<Vec<PointId>, Error> {
        to_points::<K>(corners)?;
        let [[x0, y0], [x1, y1]] = corners.each_ref().map(Coordinates::coordinates);
        Ok(self.in_convex(to_points::<K>(&[[x0, y0], [x1, y0], [x1, y1], [x0, y1]])?))
    }

    fn in_convex(&self, mut corners: Vec<K::Point>) -> Vec<PointId> {
        if K::orientation(&corners[0], &corners[1], &corners[2]) == Clockwise {
            corners.reverse();
        }
        let Some(level) = self.hierarchy.levels.first() else { return Vec::new() };
        let spot = self.hierarchy.descend(&corners[0])[0];
        let range = Range::<K>(&corners);
        let near = level.flood(spot, &range).into_iter().filter(|&vertex| vertex != GHOST);
        let inside = near.map(|vertex| level.vertex(vertex)).filter(|at| range.holds(&at.point));
        inside.map(|vertex| vertex.member).collect()
    }
}

/// The counter-clockwise corners of a convex polygon, which may be flat.
struct Range<'a, K: Kernel>(&'a [K::Point]);

impl<K: Kernel> Range<'_, K> {
    fn holds(&self, point: &K::Point) -> bool {
        !self.excludes(&[point])
    }

    /// Whether all the points lie beyond one side, or before or after all the corners.
    fn excludes(&self, points: &[&K::Point]) -> bool {
        let mut sides = self.0.iter().zip(self.0.iter().cycle().skip(1));
        let all = |test: &dyn Fn(&K::Point) -> bool| points.iter().all(|point| test(point));
        sides.any(|(a, b)| all(&|point| K::orientation(a, b, point) == Clockwise))
            || all(&|point| self.0.iter().all(|corner| K::compare_xy(point, corner).is_lt()))
            || all(&|point| self.0.iter().all(|corner| K::compare_xy(point, corner).is_gt()))
    }

    /// Whether it meets the closed half-plane left of a line.
    fn reaches(&self, a: &K::Point, b: &K::Point) -> bool {
        self.0.iter().any(|corner| K::orientation(b, a, corner) != CounterClockwise)
    }
}

impl<K: Kernel> Level<K> {
    /// The corners of the triangles that meet a range, which holds a point at this spot. A ghost
    /// triangle stands for the closed half-plane beyond its edge.
    fn flood(&self, spot: Spot, range: &Range<'_, K>) -> BTreeSet<u32> {
        let (mut vertices, mut stack) = (BTreeSet::new(), Vec::new());
        match spot {
            Spot::Empty => {}
            Spot::Edge(dart) | Spot::Face(dart) | Spot::Outside(dart) => stack.push(dart),
            Spot::Vertex(vertex) | Spot::Beyond(vertex) => {
                vertices.insert(vertex);
                stack.extend(self.star(vertex));
            }
        }
        let mut seen = BTreeSet::from_iter(stack.iter().copied().map(triangle_of));
        while let Some(dart) = stack.pop() {
            vertices.extend(self.mesh.corners(dart));
            for dart in sides(dart).map(|dart| self.mesh.reverse(dart)) {
                let edge = self.mesh.solid(dart);
                let [a, b] =
                    [self.mesh.origin(edge), self.mesh.target(edge)].map(|at| self.point(at));
                let is_open = || {
                    range.reaches(a, b)
                        && (edge != dart || range.reaches(b, a) && !range.excludes(&[a, b]))
                };
                if !seen.contains(&triangle_of(dart)) && is_open() {
                    seen.insert(triangle_of(dart));
                    stack.push(dart);
                }
            }
        }
        vertices
    }
}
