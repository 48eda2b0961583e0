//! The shapes of point sets, weighted sites, and sites that relax.

mod relax;
mod shape;
mod weighted;

pub use shape::Envelope;
pub use weighted::{PowerCells, WeightedMesh};

use crate::Points;

/// Whether triangles still tile some part of the plane, once their corners are rounded to doubles.
fn survives_rounding(points: Points, map: &geo_map::Triangulation) -> bool {
    use geo_map::PlaneMap;
    let doubles = points.doubles();
    match map.indices() {
        [] => map.edges().map(|dart| map.ends(dart)).all(|[a, b]| doubles[a] != doubles[b]),
        triangles => geo_check::tiling_boundary::<geo_kernel::Filtered>(doubles, triangles).is_ok(),
    }
}
