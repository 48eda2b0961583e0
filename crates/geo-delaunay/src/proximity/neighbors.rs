//! Nearest neighbours. Every Delaunay triangulation joins a point to all of its own.

use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Ordering;

use geo_kernel::{Error, Filtered, Kernel, ToPoint};
use geo_map::PlaneMap;

use crate::Delaunay;

/// The two points that are closest together under the default kernel: [`Delaunay::closest_pair`].
///
/// ```
/// assert_eq!(geo_delaunay::closest_pair(&[[0, 0], [5, 0], [9, 1], [6, 2]])?, Some([1, 3]));
/// # Ok::<(), geo_delaunay::Error>(())
/// ```
pub fn closest_pair(points: &[impl ToPoint<Filtered>]) -> Result<Option<[usize; 2]>, Error> {
    Delaunay::<Filtered>::new(points)?.closest_pair(points)
}

/// The nearest other point to each under the default kernel: [`Delaunay::nearest_neighbors`].
///
/// ```
/// assert_eq!(geo_delaunay::nearest_neighbors(&[[0, 0], [5, 0], [9, 1], [6, 2]])?, [1, 3, 3, 1]);
/// # Ok::<(), geo_delaunay::Error>(())
/// ```
pub fn nearest_neighbors(points: &[impl ToPoint<Filtered>]) -> Result<Vec<usize>, Error> {
    Delaunay::<Filtered>::new(points)?.nearest_neighbors(points)
}

impl<K: Kernel> Delaunay<K> {
    /// The indices `[i, j]`, with `i < j`, of the closest two of the points it was built from.
    ///
    /// Of pairs that are equally close it gives the least. A repeated point is at distance zero, and
    /// fewer than two points have no pair. It takes linear time.
    pub fn closest_pair(&self, points: &[impl ToPoint<K>]) -> Result<Option<[usize; 2]>, Error> {
        let (points, map) = (self.nearest_sites(points)?, self.triangulation());
        let repeated = self.duplicates().iter().map(|repeat| [repeat.first, repeat.index]).min();
        let edges = map.edges().map(|dart| map.ends(dart)).map(|[a, b]| [a.min(b), a.max(b)]);
        Ok(repeated.or_else(|| edges.min_by(|&a, &b| compare_edges::<K>(&points, a, b))))
    }

    /// For each of the points it was built from, the index of the nearest other one.
    ///
    /// Of several that are equally near it gives the least. A repeated point is at distance zero. The
    /// list is empty for fewer than two points. It takes linear time.
    pub fn nearest_neighbors(&self, points: &[impl ToPoint<K>]) -> Result<Vec<usize>, Error> {
        let (points, map) = (self.nearest_sites(points)?, self.triangulation());
        let mut nearest = vec![None::<u32>; points.len()];
        for [own, other] in map.darts().map(|dart| map.ends(dart)) {
            let is_nearer = |best| compare_edges::<K>(&points, [own, other], [own, best]).is_lt();
            if nearest[own].is_none_or(|best| is_nearer(best as usize)) {
                nearest[own] = Some(other as u32);
            }
        }
        for repeat in self.duplicates().iter().rev() {
            nearest[repeat.index] = Some(repeat.first as u32);
            nearest[repeat.first] = Some(repeat.index as u32);
        }
        Ok(nearest.into_iter().flatten().map(|index| index as usize).collect())
    }
}

/// The order of two edges by length, and then by index.
#[inline]
pub(super) fn compare_edges<K: Kernel>(
    points: &[K::Point],
    first @ [a, b]: [usize; 2],
    second @ [c, d]: [usize; 2],
) -> Ordering {
    K::compare_distances(&points[a], &points[b], &points[c], &points[d]).then(first.cmp(&second))
}
