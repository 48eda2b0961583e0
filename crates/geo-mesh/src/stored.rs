//! The stored form of a mesh.
//!
//! It does not have the domain, so loading validates its numbers and indices alone. The checker ties it
//! to a domain.

use alloc::vec::Vec;

use geo_kernel::Error;
use geo_support::stored::Version;
use geo_support::stored_as;
use serde::{Deserialize, Serialize};

use crate::{QualityMesh, Reason, Thin};

#[derive(Deserialize, Serialize)]
struct Form {
    version: Version,
    points: Vec<[f64; 2]>,
    sources: Vec<u32>,
    triangles: Vec<[u32; 3]>,
    regions: Vec<u32>,
    edges: Vec<[u32; 2]>,
    boundary: usize,
    edge_segments: Vec<u32>,
    omitted: Vec<[[f64; 2]; 2]>,
    thin: Vec<Thin>,
    least_angle: Option<f64>,
}

/// Moves the fields that a mesh and its form share from one to the other.
macro_rules! moved {
    ($from:expr => $to:ident { $($more:tt)* }) => {{
        let from = $from;
        $to {
            points: from.points,
            sources: from.sources,
            triangles: from.triangles,
            regions: from.regions,
            edges: from.edges,
            boundary: from.boundary,
            edge_segments: from.edge_segments,
            omitted: from.omitted,
            thin: from.thin,
            least_angle: from.least_angle,
            $($more)*
        }
    }};
}

stored_as! {
    impl[] QualityMesh as Form,
    |mesh| moved!(mesh.clone() => Form { version: Version }),
    |form| validated(moved!(form => QualityMesh {})),
}

fn validated(mesh: QualityMesh) -> Result<QualityMesh, Error> {
    let require = |holds: bool, fault| if holds { Ok(()) } else { Err(Error::Invalid(fault)) };
    let mut places = mesh.points.iter().chain(mesh.omitted.as_flattened());
    require(places.all(|[x, y]| x.is_finite() && y.is_finite()), "a coordinate is not finite")?;
    let is_in_step = mesh.regions.len() == mesh.triangles.len()
        && mesh.edge_segments.len() == mesh.edges.len()
        && mesh.boundary <= mesh.edges.len()
        && mesh.sources.len() <= mesh.points.len()
        && mesh.least_angle.is_some_and(f64::is_finite) != mesh.triangles.is_empty();
    require(is_in_step, "the lists of the mesh do not fit each other")?;

    let exist = |points: &[u32]| points.iter().all(|&at| (at as usize) < mesh.points.len());
    let is_sound = |thin: &Thin| match thin.reason {
        _ if thin.triangle as usize >= mesh.triangles.len() => false,
        Reason::Corner { vertex, .. } => exist(&[vertex]),
        Reason::Boundary { edge } => exist(&edge),
        Reason::Resolution => true,
    };
    let is_indexed = exist(mesh.triangles.as_flattened())
        && exist(mesh.edges.as_flattened())
        && mesh.thin.iter().all(is_sound);
    require(is_indexed, "an index names nothing in the mesh").map(|()| mesh)
}
