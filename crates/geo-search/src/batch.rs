//! Many queries at once: on the current thread pool with the feature `rayon`, else in turn.

use alloc::vec::Vec;
use core::ops::Range;

use geo_kernel::{Error, Kernel, ToPoint};
use geo_support::parallel;

/// The queries of one task: enough to hide the cost of starting it.
const TASK: usize = 1024;

/// The results of `task` on consecutive ranges that cover `0..count`, in order.
pub(crate) fn tasks<T: Send>(count: usize, task: &(dyn Fn(Range<usize>) -> T + Sync)) -> Vec<T> {
    parallel::map(count.div_ceil(TASK), |number| {
        task(number * TASK..count.min((number + 1) * TASK))
    })
}

/// The answer for each number below `count`.
pub(crate) fn map<T: Send>(
    count: usize,
    answer: impl Fn(usize) -> T + Sync,
) -> impl Iterator<Item = T> {
    tasks(count, &|range| range.map(&answer).collect::<Vec<T>>()).into_iter().flatten()
}

/// The answer for each number below `count`, or the first error.
pub(crate) fn try_map<T: Send>(
    count: usize,
    answer: impl Fn(usize) -> Result<T, Error> + Sync,
) -> Result<Vec<T>, Error> {
    let mut answers = Vec::with_capacity(count);
    for part in tasks(count, &|range| range.map(&answer).collect::<Result<Vec<T>, Error>>()) {
        answers.append(&mut part?);
    }
    Ok(answers)
}

/// The kernel's point, or an error that names `index`.
#[inline]
pub(crate) fn finite<K: Kernel>(point: &impl ToPoint<K>, index: usize) -> Result<K::Point, Error> {
    point.to_point().ok_or(Error::NotFinite { index })
}
