//! Power cells are judged as Voronoi cells are, against other bisectors.

use geo_kernel::space::Scalar;
use geo_kernel::{ExactKernel, Kernel, ToPoint};
use geo_map::Triangulation;

use super::SiteViolation;
use super::weighted::Lifts;
use crate::Extent;
use crate::points::voronoi::{nearest_corner, require_cells};

/// As [`voronoi_cells`](crate::voronoi_cells), for the power diagram of weighted sites.
///
/// `proof` is their [weighted Delaunay triangulation](crate::weighted_delaunay), and is checked too.
pub fn power_cells<K: ExactKernel<Closed: ExactKernel>>(
    points: &[impl ToPoint<K>],
    weights: &[impl Scalar],
    proof: &Triangulation,
    rings: impl Iterator<Item = (usize, impl IntoIterator<Item = [f64; 2]>)> + Clone + Sync,
    extent: Extent,
) -> Result<(), SiteViolation> {
    let lifts = Lifts::new::<K>(points, weights)?;
    lifts.require_regular(proof)?;
    let centers = proof.triangles().map(|corners| lifts.center(corners));
    let centers = centers.map(|center| center.as_ref().map_or([f64::NAN; 2], K::Closed::nearest));
    let trespasses = |vertex, reach, pair: [usize; 2]| {
        let [own, other] = pair.map(|site| &lifts.points[site]);
        let corner = nearest_corner::<K::Closed>(vertex, reach, own, other);
        corner.is_none_or(|corner| lifts.compare_powers(&corner, pair).is_gt())
    };
    require_cells(proof, centers.collect(), &trespasses, rings, extent)
        .map_err(SiteViolation::Cells)
}
