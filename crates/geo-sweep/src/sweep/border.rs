//! Starting and stopping a sweep in the middle of the plane.

use alloc::vec::Vec;
use core::iter::successors;
use core::ops::Range;

use geo_kernel::Kernel;
use geo_support::sort;
use geo_support::status::{RIM, Slot};

use super::{Crossings, Sweep};
use crate::exact::{Sorted, Span};

impl<'a, K: Kernel> Sweep<'a, K> {
    /// A sweep from just before one end to just before another. The edges that are on its line at
    /// first take the first numbers.
    pub(crate) fn between(
        sorted: &'a Sorted<'a, K>,
        crossings: Crossings,
        ranks: Range<u32>,
    ) -> Self {
        let (border, mut sweep) = (ranks.start, Self::empty(sorted, crossings, ranks));
        let started;
        (started, sweep.waiting) =
            sorted.spans.split_at(sorted.spans.partition_point(|span| span.low < border));
        let mut entering: Vec<&Span> = started.iter().filter(|span| span.high >= border).collect();
        sort::tolerant_by(&mut entering, |first, second| {
            sorted.order_before(first, second, border)
        });
        for overlapping in entering.chunk_by(|a, b| sorted.order_before(a, b, border).is_eq()) {
            let host = sweep.new_track(overlapping[0]);
            sweep.leaving.push(host);
            for span in &overlapping[1..] {
                let id = sweep.new_track(span);
                sweep.absorb(host, id);
            }
        }
        sweep.start_edges(RIM, RIM);
        if crossings == Crossings::Unknown {
            for slot in sweep.slots().collect::<Vec<_>>() {
                sweep.schedule(slot, sweep.status.above(slot));
            }
        }
        sweep
    }

    /// The edges on the line, from bottom to top.
    pub(crate) fn edges(&self) -> impl Iterator<Item = u32> {
        self.slots().map(|slot| self.track_in(slot).edge)
    }

    fn slots(&self) -> impl Iterator<Item = Slot> {
        let next = |&slot: &Slot| Some(self.status.above(slot)).filter(|&slot| slot != RIM);
        successors(next(&RIM), next)
    }
}
