//! The stored form of a mesh, in which points and triangles keep their numbers.
//!
//! Counter-clockwise triangles cover each point as often as their boundary winds around it. So they
//! tile a polygon if a fresh triangulation of what that boundary encloses has the same boundary.

use alloc::vec;
use alloc::vec::Vec;

use geo_kernel::{Error, ExactKernel, Kernel, Orientation};
use geo_support::stored::Version;
use geo_support::stored_as;
use serde::{Deserialize, Serialize};

use super::{MAX_POINTS, Mesh, Triangulator};

#[derive(Deserialize, Serialize)]
struct Form<P> {
    version: Version,
    points: Vec<P>,
    triangles: Vec<[u32; 3]>,
}

stored_as! {
    impl[K: ExactKernel] Mesh<K> as Form<K::Point> where K::Point,
    |mesh| Form { version: Version, points: mesh.points.clone(), triangles: mesh.triangles.clone() },
    |form| validated(Self { points: form.points, triangles: form.triangles }),
}

const NO_TILING: Error = Error::Invalid("the triangles do not tile a polygon");

fn validated<K: Kernel>(mesh: Mesh<K>) -> Result<Mesh<K>, Error> {
    let Mesh { points, triangles } = &mesh;
    Error::check_size(points.len().max(triangles.len() / 2), MAX_POINTS)?;
    let mut used = triangles.as_flattened().to_vec();
    used.sort_unstable();
    used.dedup();
    let used: Option<Vec<_>> = used.iter().map(|&at| points.get(at as usize).cloned()).collect();
    if used.is_none_or(|used| !geo_kernel::distinct::<K>(&used).1.is_empty()) {
        return Err(Error::Invalid("the corners are not distinct points"));
    }
    let is_upright = |corners: &[u32; 3]| {
        let [a, b, c] = corners.map(|corner| &points[corner as usize]);
        K::orientation(a, b, c) == Orientation::CounterClockwise
    };
    let mut darts = Vec::from_iter((0..3 * triangles.len()).map(|dart| mesh.ends(dart)));
    darts.sort_unstable();
    if !triangles.iter().all(is_upright) || darts.array_windows().any(|[a, b]| a == b) {
        return Err(NO_TILING);
    }

    let mut boundary = mesh.boundary();
    boundary.sort_unstable();
    let (corners, ends) = rings(&boundary, points.len());
    let points = Vec::from_iter(corners.iter().map(|&corner| points[corner as usize].clone()));
    let triangles = Triangulator::default().run::<K>(&points, &ends).map_err(|_| NO_TILING)?;
    let mut fresh = Mesh::<K> { points, triangles }.boundary();
    fresh.as_flattened_mut().iter_mut().for_each(|end| *end = corners[*end as usize]);
    fresh.sort_unstable();
    if fresh == boundary { Ok(mesh) } else { Err(NO_TILING) }
}

/// Joins sorted edges, of which as many reach each point as leave it, into rings. Returns their
/// corners, and where each ends among them.
fn rings(edges: &[[u32; 2]], point_count: usize) -> (Vec<u32>, Vec<u32>) {
    let mut unused = vec![0..0; point_count];
    for (at, edge) in edges.iter().enumerate() {
        let leaving = &mut unused[edge[0] as usize];
        *leaving = at - leaving.len()..at + 1;
    }
    let mut leave = |point: u32| unused[point as usize].next();
    let (mut corners, mut ends) = (Vec::new(), Vec::new());
    for &[mut at, _] in edges {
        let start = corners.len();
        while let Some(edge) = leave(at) {
            corners.push(at);
            at = edges[edge][1];
        }
        ends.extend((corners.len() > start).then_some(corners.len() as u32));
    }
    (corners, ends)
}
