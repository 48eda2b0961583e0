//! What follows from Delaunay and Voronoi diagrams: neighbours, trees, circles and curves.

mod annulus;
mod crust;
mod disc;
mod empty;
mod enclosing;
mod neighbors;
mod safe;
mod tree;

use alloc::vec::Vec;

pub use annulus::{Annulus, Band, min_area_annulus, min_width_annulus};
pub use crust::{Crust, crust};
pub use disc::Disc;
pub use empty::largest_empty_circle;
pub use enclosing::smallest_enclosing_circle;
use geo_kernel::{Error, Kernel, ToPoint};
use geo_map::Proximity;
pub use neighbors::{closest_pair, nearest_neighbors};
pub use safe::safe_radii;
pub use tree::spanning_tree;

use crate::Delaunay;

impl<K: Kernel> Delaunay<K> {
    /// The points that it was built from, for a job that only the nearest-site triangulation can do.
    pub(crate) fn nearest_sites(&self, points: &[impl ToPoint<K>]) -> Result<Vec<K::Point>, Error> {
        if self.proximity() != Proximity::Nearest {
            return Err(Error::Invalid("it takes the nearest-site triangulation"));
        }
        self.sites(points)
    }
}
