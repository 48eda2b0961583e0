use alloc::vec::Vec;

use geo_support::sort::{Duplicate, distinct_by};

use crate::Kernel;

/// The first index of each distinct point, in lexicographic order; and the repeats, by index.
///
/// It takes O(n log n) time, and calls predicates only where x nearly ties.
///
/// ```
/// use geo_kernel::{Duplicate, Filtered, distinct, to_points};
///
/// let (order, repeats) = distinct::<Filtered>(&to_points::<Filtered>(&[[1, 0], [0, 5], [1, 0]])?);
/// assert_eq!((order, repeats), (vec![1, 0], vec![Duplicate { index: 2, first: 0 }]));
/// # Ok::<(), geo_kernel::Error>(())
/// ```
pub fn distinct<K: Kernel>(points: &[K::Point]) -> (Vec<usize>, Vec<Duplicate>) {
    let compare = |a: usize, b: usize| K::compare_xy(&points[a], &points[b]);
    let estimate = |index: usize| K::nearest(&points[index])[0];
    distinct_by(points.len(), estimate, compare)
}
