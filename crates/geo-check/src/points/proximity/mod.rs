//! Checkers for neighbours, trees, circles and crusts.
//!
//! Where an answer is about all pairs of points, a Delaunay triangulation comes with it as a proof.
//! That is checked too, and then only its edges need a look.

mod circles;
mod crust;
mod empty;
mod graphs;
mod violation;

use alloc::vec::Vec;

pub use circles::{enclosing_circle, min_area_annulus, min_width_annulus, min_width_strip};
pub use crust::crust;
pub use empty::empty_circle;
use geo_kernel::{ExactKernel, Kernel, ToPoint};
use geo_map::{PlaneMap, Proximity};
pub use graphs::{closest_pair, nearest_neighbors, spanning_tree};
pub use violation::ProximityViolation;

use super::Violation;
use super::sites::Sites;

/// The kernel's points, if they are finite and have all these indices.
fn convert<K: Kernel>(
    points: &[impl ToPoint<K>],
    indices: &[usize],
) -> Result<Vec<K::Point>, Violation> {
    let sites = Sites::<K, _>::new(points)?;
    sites.require(indices)?;
    Ok((0..sites.len()).map(|row| sites.at(row)).collect())
}

/// The same, if `proof` is also their Delaunay triangulation.
pub(super) fn certify<K: ExactKernel>(
    points: &[impl ToPoint<K>],
    proof: &(impl PlaneMap + Sync),
    indices: &[usize],
) -> Result<Vec<K::Point>, Violation> {
    super::delaunay::<K>(points, proof, Proximity::Nearest)?;
    convert::<K>(points, indices)
}
