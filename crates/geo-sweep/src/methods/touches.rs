//! The pairs whose first common point is an end of either: all but those that cross.

use alloc::vec::Vec;

use geo_kernel::Kernel;

use super::{Halt, Report};
use crate::exact::{Sorted, Span};

/// The spans at each end. Every step here is spent on two spans that meet.
pub(super) struct Touches<'a, K: Kernel> {
    sorted: &'a Sorted<'a, K>,
    starts: Vec<u32>,
    /// The spans of positive length, by their high ends.
    by_high: Vec<Span>,
    /// By rank, the position in `by_high` of the first span that does not end before it.
    stops: Vec<u32>,
}

impl<'a, K: Kernel> Touches<'a, K> {
    /// Reports the pairs whose first common point is an end of both.
    pub(super) fn at_ends(sorted: &'a Sorted<'a, K>, report: &mut Report) -> Result<Self, Halt> {
        let mut by_high = sorted.spans.clone();
        by_high.retain(|span| span.low != span.high);
        by_high.sort_unstable_by_key(|span| span.high);
        let stop = |rank| by_high.partition_point(|span| span.high < rank) as u32;
        let stops = (0..=sorted.ends.len() as u32).map(stop).collect();
        let touches = Self { sorted, starts: sorted.starts(), by_high, stops };
        for rank in 0..sorted.ends.len() as u32 {
            let (starting, ending) = touches.spans_at(rank);
            for (count, span) in starting.iter().enumerate() {
                let mut others = starting[..count].iter().chain(ending);
                others.try_for_each(|other| report.pair(span.index(), other.index()))?;
            }
            for (count, span) in ending.iter().enumerate() {
                touches.arrive(span, &ending[..count], report)?;
            }
        }
        Ok(touches)
    }

    /// Reports the pairs that first meet where an end lies strictly inside a span.
    pub(super) fn inside(&self, span: &Span, rank: u32, report: &mut Report) -> Result<(), Halt> {
        let (starting, ending) = self.spans_at(rank);
        starting.iter().try_for_each(|other| report.pair(span.index(), other.index()))?;
        self.arrive(span, ending, report)
    }

    /// Spans that arrive along the same line have met before.
    fn arrive(&self, span: &Span, others: &[Span], report: &mut Report) -> Result<(), Halt> {
        let is_new = |other: &&Span| self.sorted.points.turn(span.line, other.line).is_ne();
        others.iter().filter(is_new).try_for_each(|other| report.pair(span.index(), other.index()))
    }

    /// The spans that start at an end, those of zero length included, and those that end there.
    fn spans_at(&self, rank: u32) -> (&[Span], &[Span]) {
        let range =
            |table: &[u32]| table[rank as usize] as usize..table[rank as usize + 1] as usize;
        (&self.sorted.spans[range(&self.starts)], &self.by_high[range(&self.stops)])
    }
}
