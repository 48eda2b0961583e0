//! Power cells, which are cut, rounded and mended as Voronoi cells are.

use alloc::vec::Vec;
use core::cmp::Ordering;

use geo_kernel::space::Scalar;
use geo_kernel::{ClosedPoint, Error, Filtered, Kernel, ToPoint};
use geo_support::parallel;

use super::WeightedDelaunay;
use super::site::Site;
use crate::voronoi::Bisectors;
use crate::{Cells, Clip};

/// The fewest centres that are worth a thread.
const SHARE: usize = 1 << 12;

/// The power cells of weighted points under the default kernel: [`WeightedDelaunay::cells`].
///
/// ```
/// use geo_delaunay::{Clip, power_cells};
///
/// let cells = power_cells(&[[1, 1], [3, 1]], &[4.0, 0.0], &Clip::rectangle([0, 0], [4, 2])?)?;
/// assert!(cells.rings(1).flat_map(|ring| ring.points()).all(|[x, _]| x == 3.0 || x == 4.0));
/// # Ok::<(), geo_delaunay::Error>(())
/// ```
pub fn power_cells(
    points: &[impl ToPoint<Filtered>],
    weights: &[impl Scalar],
    clip: &Clip,
) -> Result<Cells, Error> {
    WeightedDelaunay::<Filtered>::new(points, weights)?.cells(clip)
}

impl<K: Kernel> WeightedDelaunay<K> {
    /// Its dual, the power diagram: for each site, the places to which no other has less power.
    ///
    /// The cells have the guarantees and the cost of Voronoi [`Cells`]. That of a
    /// [hidden](Self::hidden) site is empty, and a site need not lie in its own.
    pub fn cells(&self, clip: &Clip) -> Result<Cells, Error> {
        Cells::dual_to::<K::Closed>(&self.triangulation, &Weighted(&self.sites), clip)
    }
}

struct Weighted<'a, K: Kernel>(&'a [Site<K>]);

impl<K: Kernel> Bisectors<K> for Weighted<'_, K> {
    fn sides(&self, pair: [usize; 2], places: &[K::Point; 4]) -> Result<[Ordering; 4], Error> {
        let [own, other] = pair.map(|site| &self.0[site]);
        Ok(places.each_ref().map(|place| other.compare_powers(own, place)))
    }

    fn crossing(&self, pair: [usize; 2], line: [&K::Point; 2]) -> Result<ClosedPoint<K>, Error> {
        Site::crossing(pair.map(|site| &self.0[site]), line).ok_or(Error::Inconsistent)
    }

    fn center(&self, corners: [u32; 3]) -> Result<ClosedPoint<K>, Error> {
        Site::center(corners.map(|site| &self.0[site as usize])).ok_or(Error::Inconsistent)
    }

    fn round_centers(&self, triangles: &[[u32; 3]], centers: &mut [[f64; 2]]) -> Result<(), Error> {
        let outcomes: Vec<_> = parallel::rows_mut(centers, 1, SHARE, |first, centers| {
            centers.iter_mut().zip(&triangles[first..]).try_for_each(|(center, &corners)| {
                self.center(corners).map(|exact| *center = K::Closed::nearest(&exact))
            })
        });
        outcomes.into_iter().collect()
    }
}
