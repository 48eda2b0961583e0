//! The stored form of a triangulation, in which triangles and darts keep their numbers.

use alloc::string::{String, ToString};
use alloc::vec::Vec;

use geo_support::stored::Version;
use geo_support::stored_as;
use serde::{Deserialize, Serialize};

use super::Triangulation;
use crate::laws::require;
use crate::{Dart, PlaneMap};

#[derive(Deserialize, Serialize)]
struct Form {
    version: Version,
    point_count: usize,
    triangles: Vec<[u32; 3]>,
    /// The reverse of each outer dart, if there are triangles.
    boundary: Vec<u32>,
    /// The vertices in order, if there is no triangle.
    path: Vec<usize>,
    /// Listing them keeps what loading allocates in proportion to what it reads.
    unused: Vec<u32>,
}

stored_as! {
    impl[] Triangulation as Form,
    |mesh| save(mesh),
    |form| load(form),
}

fn save(mesh: &Triangulation) -> Form {
    let (boundary, path) = match (mesh.inner as usize, &mesh.origins[..]) {
        (0, []) => (Vec::new(), mesh.vertices().collect()),
        (0, both) => (Vec::new(), both[..=both.len() / 2].iter().map(|&v| v as usize).collect()),
        (inner, _) => (mesh.reverses[inner..].to_vec(), Vec::new()),
    };
    let (triangles, unused) = (mesh.indices().to_vec(), mesh.unused.clone());
    Form { version: Version, point_count: mesh.point_count, triangles, boundary, path, unused }
}

fn load(form: Form) -> Result<Triangulation, String> {
    const UNUSED: &str = "the unused points are not those that are no vertices";
    let Form { point_count, triangles, boundary, path, unused, .. } = form;
    require(point_count <= 3 * triangles.len() + path.len() + unused.len(), UNUSED)?;
    require(triangles.is_empty() || path.is_empty(), "there are both triangles and a path")?;
    let corners = triangles.iter().map(|corners| corners.map(|corner| corner as usize));
    let mesh = match triangles.is_empty() {
        true => Triangulation::from_path(point_count, &path),
        false => Triangulation::from_triangles(point_count, corners),
    };
    let mut mesh = mesh.map_err(|error| error.to_string())?;
    require(mesh.unused == unused, UNUSED)?;

    let (inner, mut sorted) = (mesh.inner as usize, boundary.clone());
    sorted.sort_unstable();
    let open = if inner == 0 { &[] } else { &mesh.reverses[inner..] };
    require(sorted == open, "the boundary is not that of the triangles")?;
    if inner > 0 {
        mesh.origins.truncate(inner);
        mesh.reverses.truncate(inner);
        let open = Vec::from_iter(boundary.into_iter().map(Dart));
        mesh = Triangulation::from_arrays(point_count, unused, mesh.origins, mesh.reverses, &open);
    }
    Ok(mesh)
}
