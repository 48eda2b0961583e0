//! Checkers for what happens inside a polygon: triangles, guards, sight and paths.

mod apart;
mod paths;
mod plain;
mod route;
mod sight;
#[cfg(test)]
mod tests;
mod tiling;
mod violation;
mod walls;

use alloc::vec::Vec;

use geo_kernel::{Kernel, ToPoint};
pub use paths::{shortest_path, visibility_graph};
pub use route::shortest_route;
pub use sight::{guards, star_polygon, visibility_polygon};
pub use tiling::{delaunay_tiling, tiling, tiling_boundary};
pub use violation::InteriorViolation;

use crate::ensure;

fn finite<K: Kernel>(points: &[impl ToPoint<K>]) -> Result<Vec<K::Point>, InteriorViolation> {
    geo_kernel::to_points::<K>(points).map_err(|_| InteriorViolation::NotFinite)
}

fn require_indices(indices: &[u32], count: usize) -> Result<(), InteriorViolation> {
    let require = |&at: &u32| ensure((at as usize) < count, InteriorViolation::OutOfRange(at));
    indices.iter().try_for_each(require)
}

/// Whether each of two segments has its ends strictly on both sides of the other.
fn cross<K: Kernel>(first: [&K::Point; 2], second: [&K::Point; 2]) -> bool {
    let parts = |[a, b]: [&K::Point; 2], [c, d]: [&K::Point; 2]| {
        (K::orientation(a, b, c) as i8) * (K::orientation(a, b, d) as i8) < 0
    };
    parts(first, second) && parts(second, first)
}

/// Whether a point lies on a segment, strictly between its ends.
fn is_within<K: Kernel>([a, b]: [&K::Point; 2], point: &K::Point) -> bool {
    let order = K::compare_xy(a, point);
    order.is_ne() && K::compare_xy(point, b) == order && K::orientation(a, b, point).sign().is_eq()
}

/// Whether walls enclose a point an odd number of times, or `None` if it lies on one.
fn encloses<K: Kernel>(walls: &[[K::Point; 2]], point: &K::Point) -> Option<bool> {
    walls.iter().try_fold(false, |is_odd, [a, b]| {
        let [from, to] = [a, b].map(|end| K::compare_xy(end, point));
        if from == to && from.is_ne() {
            return Some(is_odd);
        }
        let side = K::orientation(a, b, point).sign();
        side.is_ne().then_some(is_odd ^ (side == to))
    })
}
