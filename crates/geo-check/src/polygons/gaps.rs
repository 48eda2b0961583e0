//! The winding numbers between the edges on the sweep line.

use alloc::vec;
use alloc::vec::Vec;

use geo_kernel::status::Slot;
use geo_kernel::{ClosedPoint, Kernel};

use super::NONE;
use super::sweep::{Edges, Sweep, entry};

/// Each part whose winding number is not zero, in order, with that number.
pub(super) type Windings = [(u32, i32)];

pub(super) struct Gaps<K: Kernel> {
    pub(super) sweep: Sweep<K>,
    /// By the slot below.
    windings: Vec<Vec<(u32, i32)>>,
}

impl<K: Kernel> Gaps<K> {
    pub(super) fn new(edges: Edges<K>) -> Self {
        Self { sweep: Sweep::new(edges), windings: vec![Vec::new()] }
    }

    /// The windings just above a slot.
    pub(super) fn above(&self, slot: Slot) -> &Windings {
        &self.windings[slot as usize]
    }

    /// Whether a part merely turns a corner at the current point, so that no gap changes.
    #[inline]
    pub(super) fn is_plain(&self) -> bool {
        matches!((&self.sweep.arriving[..], &self.sweep.leaving[..]), ([_], [_]))
    }

    /// Moves to the next point, if there is one. The edges of each part must form closed paths.
    pub(super) fn advance(&mut self) -> bool {
        if !self.sweep.advance() {
            return false;
        }
        let mut below = self.sweep.below;
        for edge in if self.is_plain() { &[] } else { &self.sweep.leaving[..] } {
            let mut own = core::mem::take(entry(&mut self.windings, edge.slot));
            own.clone_from(&self.windings[below as usize]);
            let span = self.sweep.spans[edge.span as usize];
            match own.binary_search_by_key(&span.part, |&(part, _)| part) {
                Ok(at) if own[at].1 == -span.step => drop(own.remove(at)),
                Ok(at) => own[at].1 += span.step,
                Err(at) => own.insert(at, (span.part, span.step)),
            }
            (self.windings[edge.slot as usize], below) = (own, edge.slot);
        }
        true
    }

    /// Labels each gap, and hands to `visit` each longest piece of an edge that has the same two
    /// different labels beside it: its ends from left to right, and the labels below and above.
    /// Where no part winds, the label is `NONE`.
    pub(super) fn outline(
        mut self,
        label: &mut dyn FnMut(&Windings) -> u32,
        visit: &mut dyn FnMut([ClosedPoint<K>; 2], [u32; 2]),
    ) {
        // By slot: the label above it, and the start and the labels of a piece on it.
        let mut labels = vec![NONE];
        let mut open: Vec<Option<(ClosedPoint<K>, [u32; 2])>> = Vec::new();
        let mut passing = Vec::new();
        while self.advance() {
            let sweep = &self.sweep;
            if self.is_plain() {
                if let Some((start, sides)) = entry(&mut open, sweep.leaving[0].slot) {
                    visit([core::mem::replace(start, sweep.point()), sweep.point()], *sides);
                }
                continue;
            }
            let pieces = sweep
                .arriving
                .iter()
                .filter_map(|&(span, slot)| Some((span, open[slot as usize].take()?)));
            passing.extend(pieces.map(|(span, piece)| (span, Some(piece))));
            passing.sort_unstable_by_key(|&(span, _)| span);
            let mut below = labels[sweep.below as usize];
            for bundle in sweep.leaving.chunk_by(|edge, _| edge.is_covered) {
                let (first, last) = (bundle[0], bundle[bundle.len() - 1]);
                let sides = [below, label(self.above(last.slot))];
                for edge in bundle {
                    (*entry(&mut labels, edge.slot), *entry(&mut open, edge.slot)) =
                        (sides[1], None);
                }
                if sides[0] != sides[1] {
                    let old = passing.binary_search_by_key(&first.span, |&(span, _)| span).ok();
                    let going_on =
                        old.and_then(|at| passing[at].1.take_if(|piece| piece.1 == sides));
                    open[first.slot as usize] = going_on.or_else(|| Some((sweep.point(), sides)));
                }
                below = sides[1];
            }
            for (start, sides) in passing.drain(..).filter_map(|(_, piece)| piece) {
                visit([start, sweep.point()], sides);
            }
        }
    }
}
