use alloc::vec::Vec;
use core::marker::PhantomData;

use geo_kernel::{Error, Filtered, Kernel, ToPoint, to_points};
use geo_support::sort::{self, Duplicate};
use ordered_float::OrderedFloat;

use crate::formulas::origin;
use crate::monotone_chain::{self, Keep};
use crate::{Algorithm, classical, cull};

/// The convex hull of some points under the default kernel: [`Hull::new`].
pub fn convex_hull(points: &[impl ToPoint<Filtered>]) -> Result<Hull, Error> {
    Hull::new(points)
}

/// A convex hull, as indices into the points that it was built from.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Hull<K: Kernel = Filtered> {
    vertices: Vec<usize>,
    duplicates: Vec<Duplicate>,
    kernel: PhantomData<K>,
}

impl<K: Kernel> Hull<K> {
    /// The hull whose vertices are the extreme points. Collinear points have two.
    ///
    /// It takes O(n log n) time, and little more than one pass if most points lie well inside. It
    /// fails only on a coordinate that is not finite.
    pub fn new(points: &[impl ToPoint<K>]) -> Result<Self, Error> {
        Self::build(points, Keep::Extreme)
    }

    /// The same hull, by the given algorithm. Some fail if a kernel that rounds contradicts itself.
    ///
    /// ```
    /// use geo_hull::{Algorithm, Hull};
    ///
    /// let points = [[1, 1], [4, 0], [0, 0], [0, 4], [2, 2]];
    /// let hull: Hull = Hull::with_algorithm(&points, Algorithm::Chan)?;
    /// assert_eq!(hull.vertices(), [2, 1, 3]);
    /// # Ok::<(), geo_hull::Error>(())
    /// ```
    pub fn with_algorithm(points: &[impl ToPoint<K>], algorithm: Algorithm) -> Result<Self, Error> {
        if algorithm == Algorithm::Culling {
            return Self::new(points);
        }
        let (vertices, duplicates) = classical::hull::<K>(&to_points::<K>(points)?, algorithm)?;
        Ok(Self { vertices, duplicates, kernel: PhantomData })
    }

    /// The hull whose vertices are all the points on its boundary, those inside an edge too.
    /// Collinear points are listed once each, from the smallest to the largest.
    pub fn with_boundary_points(points: &[impl ToPoint<K>]) -> Result<Self, Error> {
        Self::build(points, Keep::Boundary)
    }

    /// The vertices, counter-clockwise from the lexicographically smallest. A point that is repeated
    /// goes by its first index.
    pub fn vertices(&self) -> &[usize] {
        &self.vertices
    }

    /// The later input points that equal a vertex, by increasing index.
    pub fn duplicates(&self) -> &[Duplicate] {
        &self.duplicates
    }

    fn build(points: &[impl ToPoint<K>], keep: Keep) -> Result<Self, Error> {
        let rows = cull::candidates::<K>(points);
        let row = |at: usize| rows.as_ref().map_or(at, |rows| rows[at]);
        let count = rows.as_ref().map_or(points.len(), Vec::len);
        if let Some(index) = (0..count).map(row).find(|&row| points[row].to_point().is_none()) {
            return Err(Error::NotFinite { index });
        }
        let point = |at: usize| points[row(at)].to_point().unwrap_or_else(origin::<K>);
        let estimate = |at: usize| points[row(at)].to_nearest()[0];
        let compare = |a: usize, b: usize| {
            let by_estimate = OrderedFloat(estimate(a)).cmp(&OrderedFloat(estimate(b)));
            by_estimate.then_with(|| K::compare_xy(&point(a), &point(b)))
        };
        let (order, mut duplicates) = sort::distinct_by(count, estimate, compare);
        let mut vertices = monotone_chain::hull::<K>(point, order, keep);
        if !duplicates.is_empty() {
            let mut sorted = vertices.clone();
            sorted.sort_unstable();
            duplicates.retain(|duplicate| sorted.binary_search(&duplicate.first).is_ok());
        }
        if let Some(rows) = rows {
            vertices.iter_mut().for_each(|vertex| *vertex = rows[*vertex]);
            for Duplicate { index, first } in &mut duplicates {
                (*index, *first) = (rows[*index], rows[*first]);
            }
        }
        Ok(Self { vertices, duplicates, kernel: PhantomData })
    }
}
