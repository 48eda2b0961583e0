//! Tasks for the current thread pool with the feature `rayon`, and for this thread without it.

#[cfg(feature = "rayon")]
mod pool;

use alloc::vec::Vec;
use core::ops::Range;

/// How many parts to make of `size` items: one for each thread, if each then has at least `least`.
///
/// A small job never starts the thread pool.
#[inline]
pub fn parts(size: usize, least: usize) -> usize {
    if size < 2 * least { 1 } else { threads().min(size / least) }
}

/// How many tasks can run at once.
pub fn threads() -> usize {
    #[cfg(feature = "rayon")]
    return rayon::current_num_threads();
    #[cfg(not(feature = "rayon"))]
    1
}

/// One of `parts` nearly equal shares of the numbers below `size`.
#[inline]
pub fn share(size: usize, parts: usize, part: usize) -> Range<usize> {
    let border = |part: usize| (size as u64 * part as u64 / parts as u64) as usize;
    border(part)..border(part + 1)
}

/// The result of each of `parts` tasks, in order.
pub fn map<T: Send>(parts: usize, task: impl Fn(usize) -> T + Sync) -> Vec<T> {
    match parts {
        #[cfg(feature = "rayon")]
        2.. => pool::map(parts, &task),
        _ => (0..parts).map(task).collect(),
    }
}

/// The result of a task on each [`share`] of the numbers below `size`, in order.
pub fn shares<T: Send>(
    size: usize,
    least: usize,
    task: impl Fn(Range<usize>) -> T + Sync,
) -> Vec<T> {
    let parts = parts(size, least);
    map(parts, |part| task(share(size, parts, part)))
}

/// The result of a task on each share of some rows of `width` items, in order. The task is given the
/// number of its first row. The last row may be short.
pub fn rows_mut<T: Send, R: Send>(
    items: &mut [T],
    width: usize,
    least: usize,
    task: impl Fn(usize, &mut [T]) -> R + Sync,
) -> Vec<R> {
    type Task<'a, T, R> = &'a (dyn Fn(usize, &mut [T]) -> R + Sync);
    fn run<T: Send, R: Send>(
        items: &mut [T],
        width: usize,
        rows: usize,
        task: Task<T, R>,
    ) -> Vec<R> {
        let shares = items.chunks_mut(rows * width);
        #[cfg(feature = "rayon")]
        if shares.len() > 1 {
            return pool::map_owned(shares, &|part, share| task(part * rows, share));
        }
        shares.enumerate().map(|(part, share)| task(part * rows, share)).collect()
    }
    let rows = items.len().div_ceil(width).max(1);
    run(items, width, rows.div_ceil(parts(rows, least)), &task)
}

/// The results of two tasks, which run side by side if they are `large`.
pub fn join<A: Send, B: Send>(
    large: bool,
    first: impl FnOnce() -> A + Send,
    second: impl FnOnce() -> B + Send,
) -> (A, B) {
    match large {
        #[cfg(feature = "rayon")]
        true => pool::join(first, second),
        _ => (first(), second()),
    }
}

/// Whether a quick test holds for every number of a range.
pub fn all(range: Range<usize>, holds: impl Fn(usize) -> bool + Sync) -> bool {
    let check = |mut share: Range<usize>| share.all(|offset| holds(range.start + offset));
    !shares(range.len(), 1 << 13, check).contains(&false)
}
