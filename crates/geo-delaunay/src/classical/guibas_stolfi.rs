//! Guibas and Stolfi's divide and conquer: halve the sorted points, and merge the two results.

use alloc::vec::Vec;

use geo_kernel::{Error, Kernel, Orientation};
use geo_map::Dart;
use geo_map::mesh::Part;

use super::sites::Sites;
use crate::delaunay::Built;
use crate::merge::{Axis, merge_points};

pub(crate) fn guibas_stolfi<K: Kernel>(sites: Sites<K>) -> Built {
    sites.triangulate(&|mesh, points| {
        conquer::<K>(mesh, points, &Vec::from_iter(0..points.len() as u32))
    })
}

/// Triangulates two or more vertices, given in lexicographic order, and returns an outer dart.
pub(super) fn conquer<K: Kernel>(
    mesh: &mut Part<'_>,
    points: &[K::Point],
    vertices: &[u32],
) -> Result<Dart, Error> {
    let point = |vertex: u32| &points[vertex as usize];
    match *vertices {
        [_, _] => Ok(mesh.path(vertices)),
        [a, b, c] => {
            let edge = match K::orientation(point(a), point(b), point(c)) {
                Orientation::Collinear => return Ok(mesh.path(vertices)),
                Orientation::CounterClockwise => mesh.path(&[a, b]),
                Orientation::Clockwise => mesh.path(&[b, a]),
            };
            Ok(mesh.attach(edge, c, 1))
        }
        _ => {
            let half = vertices.len() / 2;
            let [mut left, mut right] = mesh.divide(half);
            let left = conquer::<K>(&mut left, points, &vertices[..half])?;
            let right = conquer::<K>(&mut right, points, &vertices[half..])?;
            merge_points::<K>(mesh, half, [left, right], Axis::X, points)
        }
    }
}
