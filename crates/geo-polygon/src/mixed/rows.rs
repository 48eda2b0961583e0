//! Work on many rows, under one limit.

use alloc::vec::Vec;
use core::sync::atomic::{AtomicUsize, Ordering};

use geo_kernel::{Error, Kernel};
use geo_support::parallel;

use super::Unrounded;

/// How many vertices all the rows together may gain.
pub(super) struct Allowance {
    pub(super) limit: usize,
    spent: AtomicUsize,
}

impl Allowance {
    pub(super) fn new(limit: usize) -> Self {
        Self { limit, spent: AtomicUsize::new(0) }
    }

    /// Counts what some vertices have gained in becoming others.
    pub(super) fn spend(&self, before: usize, after: usize) -> Result<(), Error> {
        match after.saturating_sub(before) {
            0 => Ok(()),
            more => {
                let spent = self.spent.fetch_add(more, Ordering::Relaxed);
                Error::check_size(spent.saturating_add(more), self.limit)
            }
        }
    }
}

/// The result of a task for each row, found on all threads, or the first error.
pub(super) fn each_row<K: Kernel>(
    count: usize,
    task: &(dyn Fn(usize) -> Result<Unrounded<K>, Error> + Sync),
) -> Result<Vec<Unrounded<K>>, Error> {
    // Rows differ in size, so there are more parts than threads.
    let parts =
        if count > 1 && parallel::threads() > 1 { count.min(64 * parallel::threads()) } else { 1 };
    let run = |part| parallel::share(count, parts, part).map(task).collect::<Result<Vec<_>, _>>();
    let mut shares = parallel::map(parts, run).into_iter();
    let mut results = shares.next().transpose()?.unwrap_or_default();
    for share in shares {
        results.extend(share?);
    }
    Ok(results)
}
