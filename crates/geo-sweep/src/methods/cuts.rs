//! From the crossings that an algorithm finds to pieces that do not cross.

use alloc::vec::Vec;

use geo_kernel::{Error, Kernel};

use crate::exact::{Node, Points, Sorted, Span};

/// Points at which to cut spans. Of spans that overlap at a point, it is enough to cut one.
pub(super) struct Cuts<'a, K: Kernel> {
    sorted: &'a Sorted<'a, K>,
    /// A point, and the position of a span through it.
    cuts: Vec<(Node, u32)>,
    /// The length at which repeats are next removed.
    threshold: usize,
    limit: usize,
}

impl<'a, K: Kernel> Cuts<'a, K> {
    /// It gives up soon after it has more than `limit` distinct points.
    pub(super) fn new(sorted: &'a Sorted<'a, K>, limit: usize) -> Self {
        Self { sorted, cuts: Vec::new(), threshold: 2 * limit.min(1 << 20), limit }
    }

    /// Cuts the spans at these positions.
    pub(super) fn add(&mut self, point: Node, spans: &[u32]) -> Result<(), Error> {
        self.cuts.extend(spans.iter().map(|&span| (point, span)));
        if self.cuts.len() > self.threshold {
            self.sort()?;
            self.threshold = self.threshold.max(2 * self.cuts.len());
        }
        Ok(())
    }

    /// Sorts the cuts and removes repeats. Equal points become copies, which compare at no cost.
    fn sort(&mut self) -> Result<(), Error> {
        let compare = |a: &(Node, u32), b: &(Node, u32)| self.sorted.points.compare(&a.0, &b.0);
        self.cuts.sort_by(compare);
        let (mut seen, mut kept, mut distinct) = (0, 0, 0);
        while let Some(&first) = self.cuts.get(seen) {
            let run = self.cuts[seen..].iter().take_while(|cut| compare(cut, &first).is_eq());
            let run = seen..seen + run.count();
            self.cuts[run.clone()].sort_unstable_by_key(|cut| cut.1);
            for place in run.clone() {
                let span = self.cuts[place].1;
                if place == seen || span != self.cuts[kept - 1].1 {
                    self.cuts[kept] = (first.0, span);
                    kept += 1;
                }
            }
            (seen, distinct) = (run.end, distinct + 1);
        }
        self.cuts.truncate(kept);
        Error::check_size(distinct, self.limit)
    }

    /// The pieces, each with the line and the index of its segment. `points` are those of the spans.
    pub(super) fn into_pieces(mut self, points: &Points<K>) -> Result<Sorted<'_, K>, Error> {
        self.sort()?;
        let (mut ends, mut ranks) = (Vec::<Node>::new(), Vec::new());
        let mut ranked = Vec::with_capacity(self.cuts.len());
        let mut cuts = self.cuts.into_iter().peekable();
        for end in &self.sorted.ends {
            while let Some((point, span)) = cuts.next_if(|cut| points.compare(&cut.0, end).is_lt())
            {
                if ends.last().is_none_or(|last| points.compare(last, &point).is_ne()) {
                    ends.push(point);
                }
                ranked.push((ends.len() as u32 - 1, span));
            }
            ranks.push(ends.len() as u32);
            ends.push(*end);
        }
        let rerank = |span: &Span| Span {
            low: ranks[span.low as usize],
            high: ranks[span.high as usize],
            ..*span
        };
        let mut spans: Vec<Span> = self.sorted.spans.iter().map(rerank).collect();
        for (rank, position) in ranked {
            let rest = spans[position as usize];
            // Only a kernel that rounds puts a crossing outside its span.
            if rest.low < rank && rank < rest.high {
                spans[position as usize].low = rank;
                spans.push(Span { high: rank, ..rest });
            }
        }
        spans.sort_unstable_by_key(|span| (span.low, span.directed));
        Ok(Sorted { points, ends, spans, within_lines: self.sorted.within_lines })
    }
}
