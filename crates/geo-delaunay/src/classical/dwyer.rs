//! Dwyer's divide and conquer.
//!
//! Vertical cuts alone make long edges that later merges must remove. Dwyer cuts the points into
//! about √(n / log n) rows, builds each by Guibas and Stolfi's method from its square cells, and
//! merges the rows in pairs. Rows here hold equal numbers of points, whatever their height.

use alloc::vec::Vec;

use geo_kernel::{Error, Kernel};
use geo_map::Dart;
use geo_map::mesh::Part;

use super::guibas_stolfi::conquer;
use super::sites::Sites;
use crate::delaunay::Built;
use crate::merge::{Axis, merge_points};

pub(crate) fn dwyer<K: Kernel>(sites: Sites<K>) -> Built {
    sites.triangulate(&|mesh, points| {
        let count = points.len();
        let row_size = (count as u64 * u64::from(count.ilog2())).isqrt().max(3) as usize;
        merge_rows::<K>(mesh, points, &mut Vec::from_iter(0..count as u32), row_size)
    })
}

fn merge_rows<K: Kernel>(
    mesh: &mut Part<'_>,
    points: &[K::Point],
    vertices: &mut [u32],
    row_size: usize,
) -> Result<Dart, Error> {
    if vertices.len() <= row_size {
        // Vertices are numbered in lexicographic order.
        vertices.sort_unstable();
        return conquer::<K>(mesh, points, vertices);
    }
    let point = |vertex: u32| &points[vertex as usize];
    let half = vertices.len() / 2;
    vertices.select_nth_unstable_by(half, |&a, &b| Axis::Y.compare::<K>(point(a), point(b)));
    let [mut lower, mut upper] = mesh.divide(half);
    let lower = merge_rows::<K>(&mut lower, points, &mut vertices[..half], row_size)?;
    let upper = merge_rows::<K>(&mut upper, points, &mut vertices[half..], row_size)?;
    merge_points::<K>(mesh, half, [lower, upper], Axis::Y, points)
}
