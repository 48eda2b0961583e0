//! Kruskal's algorithm on the Delaunay edges, which hold every minimum spanning tree (Shamos and Hoey).

use alloc::vec::Vec;

use geo_kernel::formula::Distance;
use geo_kernel::{Error, Filtered, Kernel, ToPoint};
use geo_map::PlaneMap;
use geo_support::{Partition, sort};
use ordered_float::OrderedFloat;

use super::neighbors::compare_edges;
use crate::Delaunay;

/// The Euclidean minimum spanning tree under the default kernel: [`Delaunay::spanning_tree`].
///
/// ```
/// let points = [[0, 0], [5, 0], [0, 1], [5, 2], [0, 0]];
/// assert_eq!(geo_delaunay::spanning_tree(&points)?, [[0, 4], [0, 2], [1, 3], [0, 1]]);
/// # Ok::<(), geo_delaunay::Error>(())
/// ```
pub fn spanning_tree(points: &[impl ToPoint<Filtered>]) -> Result<Vec<[usize; 2]>, Error> {
    Delaunay::<Filtered>::new(points)?.spanning_tree(points)
}

impl<K: Kernel> Delaunay<K> {
    /// The edges `[i, j]`, with `i < j`, of the shortest tree that joins the points it was built from.
    ///
    /// They are ordered by length and then by index, and that order also breaks ties. A repeated
    /// point hangs on its first row by an edge of zero length. It takes O(n log n) time.
    pub fn spanning_tree(&self, points: &[impl ToPoint<K>]) -> Result<Vec<[usize; 2]>, Error> {
        let (points, map) = (self.nearest_sites(points)?, self.triangulation());
        let mut tree = Vec::with_capacity(points.len().saturating_sub(1));
        tree.extend(self.duplicates().iter().map(|repeat| [repeat.first, repeat.index]));
        tree.sort_unstable();

        let are_doubles = points.iter().all(K::is_doubles);
        let mut edges = Vec::with_capacity(map.dart_bound() / 2);
        edges.extend(map.edges().map(|dart| {
            let [a, b] = map.ends(dart);
            let key = key::<K>(&points[a], &points[b], are_doubles);
            (OrderedFloat(key), [a.min(b) as u32, a.max(b) as u32])
        }));
        edges.sort_unstable_by_key(|edge| edge.0);

        let (mut parts, mut ties) = (Partition::new(points.len() as u32), Vec::new());
        let compare = |a: &[usize; 2], b: &[usize; 2]| compare_edges::<K>(&points, *a, *b);
        for run in edges.chunk_by(|a, b| may_tie(*a.0, *b.0)) {
            let joining = run.iter().filter(|(_, [a, b])| parts.find(*a) != parts.find(*b));
            ties.clear();
            ties.extend(joining.map(|(_, ends)| ends.map(|end| end as usize)));
            ties.sort_unstable();
            if !ties.is_sorted_by(|a, b| compare(a, b).is_le()) {
                sort::tolerant_by(&mut ties, compare);
            }
            tree.extend(ties.iter().filter(|&&[a, b]| parts.join(a as u32, b as u32)));
        }
        Ok(tree)
    }
}

/// A number that grows with the length of an edge, up to four roundings and underflow.
#[inline]
fn key<K: Kernel>(a: &K::Point, b: &K::Point, are_doubles: bool) -> f64 {
    if !are_doubles {
        return K::nearest_length::<Distance, 2>([a, b]).unwrap_or(f64::INFINITY);
    }
    let ([ax, ay], [bx, by]) = (K::nearest(a), K::nearest(b));
    (ax - bx) * (ax - bx) + (ay - by) * (ay - by)
}

/// Whether those errors leave the order of two keys in doubt.
#[inline]
fn may_tie(lesser: f64, greater: f64) -> bool {
    greater <= lesser * (1.0 + 8.0 * f64::EPSILON) + f64::MIN_POSITIVE
}
