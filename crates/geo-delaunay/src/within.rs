//! The constrained Delaunay triangles of a polygon.

use alloc::vec::Vec;

use geo_kernel::{Error, Kernel};

use crate::Constrained;

/// The constrained Delaunay triangles that some edges enclose an odd number of times, by their
/// counter-clockwise corners. Points on no edge are left out. It takes expected O(n log n) time.
///
/// Edges that cross, or name no point, are [`Error::Invalid`].
///
/// ```
/// use geo_delaunay::{Filtered, geo_kernel::to_points, triangles_within};
///
/// let dart = to_points::<Filtered>(&[[0, 0], [2, 1], [4, 0], [2, 4]])?;
/// let triangles = triangles_within::<Filtered>(&dart, &[[0, 1], [1, 2], [2, 3], [3, 0]])?;
/// assert!(triangles.len() == 2 && triangles.iter().all(|corners| corners.contains(&1)));
/// # Ok::<(), geo_delaunay::Error>(())
/// ```
pub fn triangles_within<K: Kernel>(
    points: &[K::Point],
    boundary: &[[u32; 2]],
) -> Result<Vec<[u32; 3]>, Error> {
    let mut corners = boundary.as_flattened().to_vec();
    corners.sort_unstable();
    corners.dedup();
    let used: Option<Vec<_>> = corners.iter().map(|&at| points.get(at as usize).cloned()).collect();
    let used = used.ok_or(Error::Invalid("an edge names a point that does not exist"))?;
    let position = |end| corners.partition_point(|&corner| corner < end);
    let edges: Vec<_> = boundary.iter().map(|edge| edge.map(position)).collect();
    let mesh = Constrained::<K>::from_edges(&used, &edges)?;
    if mesh.point_count() > corners.len() {
        return Err(Error::Invalid("the edges of the boundary cross"));
    }
    Ok(mesh.inner_triangles().map(|triangle| triangle.map(|at| corners[at])).collect())
}
