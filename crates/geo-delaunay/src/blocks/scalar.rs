//! Bowyer and Watson's insertion, one point at a time: what the [batches](super::insertion) must do.

use geo_kernel::{Kernel, Orientation};
use geo_map::Triangulation;
use geo_map::mesh::{Cavity, GHOST, Mesh, Triangles, sides, triangle, triangle_of};

use super::block::first_triangle;
use super::circles::{Case, ghost_test};
use crate::criterion::encircles;

/// The mesh of distinct points under an exact kernel, unless they are collinear.
pub(super) fn triangulate<K: Kernel>(points: &[K::Point]) -> Option<Mesh> {
    let order = Vec::from_iter(super::insertion_order::<K>(points).map(|row| row as u32));
    let first = first_triangle::<K>(points, &order)?;
    let start = Triangulation::from_triangles(points.len(), [first.map(|at| at as usize)]);
    let (mut mesh, mut cavity) = (Mesh::from(start.ok()?), Cavity::default());
    let (mut near, point) = (triangle(0)[0], |vertex: u32| &points[vertex as usize]);
    for vertex in order.into_iter().filter(|vertex| !first.contains(vertex)) {
        let conflicts = |dart| match mesh.corners(dart) {
            corners if corners.contains(&GHOST) => {
                ghost_test::<K>(points, Case { corners, vertex }).holds
            }
            corners => encircles::<K>(corners.map(point), point(vertex)),
        };
        let is_exit = |&dart: &_| match mesh.corners(dart) {
            [GHOST, _, _] | [_, GHOST, _] => false,
            [_, _, GHOST] => true,
            [a, b, _] => {
                K::orientation(point(a), point(b), point(vertex)) == Orientation::Clockwise
            }
        };
        while !conflicts(near) {
            near = mesh.reverse(sides(near).into_iter().find(is_exit)?);
        }
        assert!(cavity.dig(&mesh, triangle_of(near), |dart, _| conflicts(dart)));
        cavity.fan(&mut mesh, |_| vertex);
    }
    Some(mesh)
}
