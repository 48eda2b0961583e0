use alloc::vec;
use alloc::vec::Vec;
use core::fmt;
use core::ops::{Index, Range};
use core::sync::atomic::{AtomicUsize, Ordering};

use geo_kernel::Error;

use crate::batch;

/// A list of point indices for each query of a batch, all in one array.
///
/// ```
/// let lists = geo_search::nearest(&[[0], [10], [4]], &[[1], [9]], 2)?;
/// assert_eq!(lists[1], [1, 2]);
/// assert_eq!(lists.iter().map(|list| list[0]).collect::<Vec<_>>(), [0, 1]);
/// # Ok::<(), geo_search::Error>(())
/// ```
#[derive(Clone, Default)]
pub struct Lists {
    /// In the order in which the queries were answered.
    indices: Vec<u32>,
    spans: Vec<Range<usize>>,
}

/// Appends the answer to the query of some row.
pub(crate) type Answer<'a> = &'a mut dyn FnMut(usize, &mut Vec<u32>);

impl Lists {
    /// The number of queries.
    pub fn len(&self) -> usize {
        self.spans.len()
    }

    /// Whether there was no query.
    pub fn is_empty(&self) -> bool {
        self.spans.is_empty()
    }

    /// The list of each query in turn.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = &[u32]> + Clone {
        self.spans.iter().map(|span| &self.indices[span.clone()])
    }

    /// Answers the rows in this order, unless that takes more than `limit` indices. Each task gets
    /// its own worker, which may keep buffers.
    pub(crate) fn collect<W: FnMut(usize, &mut Vec<u32>)>(
        rows: &[u32],
        limit: usize,
        worker: impl Fn() -> W + Sync,
    ) -> Result<Self, Error> {
        let total = AtomicUsize::new(0);
        let part = |range: Range<usize>| Self::answer(&rows[range], &mut worker(), &total, limit);
        let parts = batch::tasks(rows.len(), &part);
        Error::check_size(total.into_inner(), limit)?;
        Ok(Self::join(rows, parts))
    }

    /// Adds its indices to the `total` of all tasks, and stops short once that is over the limit.
    fn answer(rows: &[u32], answer: Answer, total: &AtomicUsize, limit: usize) -> Self {
        /// Threads would contend for the total if they added less at a time.
        const BUNCH: usize = 1 << 16;
        let mut part = Self { indices: Vec::new(), spans: Vec::with_capacity(rows.len()) };
        let mut counted = 0;
        for &row in rows.iter().take_while(|_| total.load(Ordering::Relaxed) <= limit) {
            let start = part.indices.len();
            answer(row as usize, &mut part.indices);
            part.spans.push(start..part.indices.len());
            if part.indices.len() - counted >= BUNCH {
                total.fetch_add(part.indices.len() - counted, Ordering::Relaxed);
                counted = part.indices.len();
            }
        }
        total.fetch_add(part.indices.len() - counted, Ordering::Relaxed);
        part
    }

    fn join(rows: &[u32], parts: Vec<Self>) -> Self {
        let mut indices = Vec::with_capacity(parts.iter().map(|part| part.indices.len()).sum());
        let (mut spans, mut rows) = (vec![0..0; rows.len()], rows.iter());
        for part in parts {
            for (span, &row) in part.spans.into_iter().zip(&mut rows) {
                spans[row as usize] = indices.len() + span.start..indices.len() + span.end;
            }
            indices.extend(part.indices);
        }
        Self { indices, spans }
    }
}

impl Index<usize> for Lists {
    type Output = [u32];

    fn index(&self, query: usize) -> &[u32] {
        &self.indices[self.spans[query].clone()]
    }
}

impl PartialEq for Lists {
    fn eq(&self, other: &Self) -> bool {
        self.iter().eq(other.iter())
    }
}

impl Eq for Lists {}

impl fmt::Debug for Lists {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.iter()).finish()
    }
}

/// Appends in increasing order the indices that `search` hands out.
pub(crate) fn append_sorted(list: &mut Vec<u32>, search: impl FnOnce(&mut dyn FnMut(&[u32]))) {
    let start = list.len();
    search(&mut |indices| list.extend_from_slice(indices));
    list[start..].sort_unstable();
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_batch_stops_soon_after_it_passes_the_limit() {
        let answered = &AtomicUsize::new(0);
        let worker = || {
            |_, list: &mut Vec<u32>| {
                answered.fetch_add(1, Ordering::Relaxed);
                list.resize(list.len() + 100_000, 0);
            }
        };
        let refusal = Lists::collect(&[0; 2000], 1_000_000, worker);
        assert_eq!(refusal, Err(Error::TooLarge { limit: 1_000_000 }));
        // Each of the two tasks may have one answer under way.
        assert!(answered.load(Ordering::Relaxed) <= 12);
    }
}
