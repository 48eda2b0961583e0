//! Polygons that one point sees entirely.

use alloc::vec::Vec;

use geo_hull::{ConvexSet, HalfPlane};
use geo_kernel::{Error, Kernel, Orientation, ToPoint, to_points};
use geo_support::sort;

use crate::Region;

/// A simple polygon through all the points, which its first vertex sees entirely.
///
/// It runs counter-clockwise from the lexicographically smallest point, and takes O(n log n) time. A
/// repeated point goes by its first index. It is empty if the points are collinear.
///
/// ```
/// use geo_polygon::Filtered;
///
/// let points = [[4, 4], [0, 0], [0, 4], [2, 1], [4, 0]];
/// assert_eq!(geo_polygon::star_polygon::<Filtered>(&points)?, [1, 4, 3, 0, 2]);
/// # Ok::<(), geo_polygon::Error>(())
/// ```
pub fn star_polygon<K: Kernel>(points: &[impl ToPoint<K>]) -> Result<Vec<usize>, Error> {
    let points = to_points::<K>(points)?;
    let (mut ring, _) = geo_kernel::distinct::<K>(&points);
    let Some((&mut pole, rest @ [_, ..])) = ring.split_first_mut() else { return Ok(Vec::new()) };
    let turn = |a: usize, b: usize| K::orientation(&points[pole], &points[a], &points[b]);
    // The sort is stable, so points on one ray stay in order of distance.
    sort::tolerant_by(rest, |&a, &b| turn(b, a).sign());
    let last = rest[rest.len() - 1];
    let Some(before) = rest.iter().rposition(|&at| turn(at, last) != Orientation::Collinear) else {
        return Ok(Vec::new());
    };
    rest[before + 1..].reverse();
    Ok(ring)
}

impl<K: Kernel> Region<K> {
    /// The points that see the whole region, in O(n log n) time, or `None` if the region is empty.
    ///
    /// It is what lies left of every edge. Its sides count the edges of all [`cycles`](Self::cycles).
    ///
    /// ```
    /// use geo_polygon::{Polygon, Region};
    ///
    /// let hall = Polygon::from(vec![[0, 0], [4, 0], [4, 1], [1, 1], [1, 4], [0, 4]]);
    /// let kernel = <Region>::new(&[hall])?.kernel()?.unwrap();
    /// assert_eq!(kernel.vertices()[2].nearest(), [1.0, 1.0]);
    /// # Ok::<(), geo_polygon::Error>(())
    /// ```
    pub fn kernel(&self) -> Result<Option<ConvexSet<K>>, Error> {
        let lines = self.cycles().flat_map(|cycle| cycle.edges()).map(|edge| edge.line());
        let planes: Result<Vec<_>, _> = lines.map(|[a, b]| HalfPlane::left_of(a, b)).collect();
        (!self.is_empty()).then(|| ConvexSet::new(&planes?)).transpose()
    }
}
