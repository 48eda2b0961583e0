//! The winding numbers between the chains on the sweep line.

use alloc::vec;
use alloc::vec::Vec;

use geo_kernel::Kernel;
use geo_support::status::Slot;

use super::NONE;
use super::chains::Chains;
use super::sweep::{Arriving, Leaving, Sweep, entry};
use crate::spot::Spot;

/// Each part whose winding number is not zero, in order, with that number.
pub(super) type Windings = [(u32, i32)];

pub(super) struct Gaps<'a, K: Kernel> {
    pub(super) sweep: Sweep<'a, K>,
    /// By the slot below.
    windings: Vec<Vec<(u32, i32)>>,
}

/// A stretch of a chain, from left to right, with the same two different labels beside it.
pub(super) struct Stretch<'a, 's, K: Kernel> {
    pub(super) ends: [&'s Spot<'a, K>; 2],
    /// The vertices between those.
    pub(super) inner: &'a [K::Point],
    /// The positions of the left end of its first edge, and of the right end of its last.
    pub(super) points: [u32; 2],
    /// The labels below and above it.
    pub(super) sides: [u32; 2],
}

/// The most work for a sweep.
#[derive(Clone, Copy)]
pub(super) struct Budget {
    pub(super) base: usize,
    pub(super) per_chain: usize,
}

/// A stretch whose right end is not known yet.
struct Open<'a, K: Kernel> {
    start: Spot<'a, K>,
    edge: u32,
    sides: [u32; 2],
}

impl<'a, K: Kernel> Gaps<'a, K> {
    /// The edges of each part must form closed paths.
    pub(super) fn new(chains: &'a Chains<K>) -> Self {
        Self::along(Sweep::new(chains))
    }

    pub(super) fn along(sweep: Sweep<'a, K>) -> Self {
        Self { sweep, windings: vec![Vec::new()] }
    }

    /// The windings just above a slot.
    pub(super) fn above(&self, slot: Slot) -> &Windings {
        &self.windings[slot as usize]
    }

    /// The slots of the tracks that leave the current stop and have a gap above them.
    pub(super) fn opening(&self) -> impl Iterator<Item = Slot> {
        let open = self.sweep.leaving.iter().filter(|leaving| !leaving.is_covered);
        open.map(|leaving| leaving.track.slot)
    }

    /// Moves to the next stop, if there is one.
    pub(super) fn advance(&mut self) -> Option<Spot<'a, K>> {
        let stop = self.sweep.advance()?;
        let mut below = self.sweep.below;
        let leaving = if self.sweep.is_plain() { &[] } else { &self.sweep.leaving[..] };
        for Leaving { track, .. } in leaving {
            let mut own = core::mem::take(entry(&mut self.windings, track.slot));
            own.clear();
            let mut change = Some((track.part, track.step));
            for &(part, mut winding) in self.above(below) {
                match change.take_if(|change| change.0 <= part) {
                    Some(change) if change.0 < part => own.push(change),
                    Some((_, step)) => winding += step,
                    None => {}
                }
                if winding != 0 {
                    own.push((part, winding));
                }
            }
            own.extend(change);
            (self.windings[track.slot as usize], below) = (own, track.slot);
        }
        Some(stop)
    }

    /// Labels each gap, and hands each longest stretch to `visit`. Where no part winds, the label is
    /// `NONE`. It tells the work that it did, or gives up if that is ever more than `budget` allows for
    /// the chains so far: each chain that leaves a stop counts, and each winding above it.
    pub(super) fn outline(
        mut self,
        budget: Option<Budget>,
        label: &mut dyn FnMut(&Windings) -> u32,
        visit: &mut dyn FnMut(Stretch<'a, '_, K>),
    ) -> Option<usize> {
        // By slot: the label above it, and the stretch on it.
        let (mut labels, mut open) = (vec![NONE], Vec::<Option<Open<K>>>::new());
        let (mut passing, mut work) = (Vec::new(), 0);
        while let Some(stop) = self.advance() {
            let sweep = &self.sweep;
            passing.clear();
            passing.extend(sweep.arriving.iter().map(|at| open[at.track.slot as usize].take()));
            let mut below = labels[sweep.below as usize];
            for bundle in sweep.leaving.chunk_by(|leaving, _| leaving.is_covered) {
                let (first, last) = (&bundle[0], &bundle[bundle.len() - 1]);
                let sides = [below, label(self.above(last.track.slot))];
                work += bundle.len() * (1 + self.above(last.track.slot).len());
                for Leaving { track, .. } in bundle {
                    (*entry(&mut labels, track.slot), *entry(&mut open, track.slot)) =
                        (sides[1], None);
                }
                if sides[0] != sides[1] {
                    let old = passing.get_mut(first.arrival as usize);
                    let going_on = old.and_then(|old| old.take_if(|old| old.sides == sides));
                    let fresh = Open { start: stop, edge: first.track.edge, sides };
                    open[first.track.slot as usize] = going_on.or(Some(fresh));
                }
                below = sides[1];
            }
            for (ending, Arriving { track, .. }) in passing.iter().zip(&sweep.arriving) {
                if let Some(Open { start, edge, sides }) = ending {
                    let inner = &sweep.points[*edge as usize + 1..=track.edge as usize];
                    let points = [*edge, track.edge + 1];
                    visit(Stretch { ends: [start, &stop], inner, points, sides: *sides });
                }
            }
            if budget.is_some_and(|budget| work > budget.base + budget.per_chain * sweep.started) {
                return None;
            }
        }
        Some(work)
    }
}
