//! A sweep in lexicographic order that stops at the corners of [chains](super::chains), and wherever
//! two of them meet.
//!
//! When two chains become neighbours, or have just met, it walks along both to where they meet next.
//! Chains that coincide each keep a slot of their own, side by side, and meet at every vertex.
//!
//! The corners of a chain may be *cuts*, inside its first and its last edge.

use alloc::collections::BinaryHeap;
use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Ordering::{self, Equal, Greater, Less};

use geo_kernel::Kernel;
use geo_support::status::{RIM, Slot, Status};

use super::NONE;
use super::chains::{Chain, Chains, Corner};
use crate::spot::{Spot, side_of_heights};

/// For how many corners ahead the points are brought into the cache.
const LOOKAHEAD: usize = 64;

/// A chain, while the sweep line meets it.
#[derive(Clone, Copy, Default)]
pub(super) struct Track {
    /// The nearest doubles of its least and its greatest y.
    heights: [f64; 2],
    chain: u32,
    /// The position of the left end of its edge at the last stop on it.
    pub(super) edge: u32,
    /// The position of its last point, and the rank of that.
    last: u32,
    rank: u32,
    /// As in [`Chain`].
    pub(super) part: u32,
    pub(super) step: i32,
    pub(super) slot: Slot,
}

/// A track that reaches the current stop, with the slot that it had.
#[derive(Clone, Copy)]
pub(super) struct Arriving {
    pub(super) track: Track,
    pub(super) has_vertex: bool,
}

/// A track that goes on from the current stop.
#[derive(Clone, Copy)]
pub(super) struct Leaving {
    pub(super) track: Track,
    /// Its position among those that arrive, or `NONE` if it starts here.
    pub(super) arrival: u32,
    /// Whether it coincides with the next one above.
    pub(super) is_covered: bool,
}

pub(super) struct Sweep<'a, K: Kernel> {
    pub(super) points: &'a [K::Point],
    corners: Vec<Corner>,
    /// If there are any, the positions of the corners are among these, and not among the points.
    cuts: Vec<Spot<'a, K>>,
    chains: Vec<Chain>,
    pub(super) status: Status,
    /// By slot.
    tracks: Vec<Track>,
    /// By chain.
    slots: Vec<Slot>,
    meetings: BinaryHeap<Meeting<'a, K>>,
    /// How many corners and chains lie behind.
    ranks: u32,
    pub(super) started: usize,
    /// The slot below the current stop.
    pub(super) below: Slot,
    /// Both go upward.
    pub(super) arriving: Vec<Arriving>,
    pub(super) leaving: Vec<Leaving>,
}

impl<'a, K: Kernel> Sweep<'a, K> {
    /// The kernel must be exact, as the closed partner of an exact one is.
    pub(super) fn new(input: &'a Chains<K>) -> Self {
        Self::with_cuts(&input.points, Vec::new(), input.sorted())
    }

    pub(super) fn with_cuts(
        points: &'a [K::Point],
        cuts: Vec<Spot<'a, K>>,
        (corners, chains): (Vec<Corner>, Vec<Chain>),
    ) -> Self {
        Self {
            points,
            corners,
            cuts,
            slots: vec![RIM; chains.len()],
            chains,
            status: Status::new(),
            tracks: Vec::new(),
            meetings: BinaryHeap::new(),
            ranks: 0,
            started: 0,
            below: RIM,
            arriving: Vec::new(),
            leaving: Vec::new(),
        }
    }

    /// Whether one chain merely hands over to the next at the current stop, so that no gap changes.
    #[inline]
    pub(super) fn is_plain(&self) -> bool {
        self.arriving.len() == 1 && self.leaving.len() == 1
    }

    /// Whether the current stop lies inside an edge.
    pub(super) fn is_inside_edge(&self) -> bool {
        self.arriving.iter().any(|arriving| !arriving.has_vertex)
    }

    /// The position of the left end of the edge in a slot, as of the last stop on its chain.
    pub(super) fn position_in(&self, slot: Slot) -> usize {
        self.tracks[slot as usize].edge as usize
    }

    #[inline(always)]
    fn edge(&self, left: u32) -> &'a [K::Point; 2] {
        self.points[left as usize..].first_chunk().expect("an edge has two ends")
    }

    /// Moves to the next stop, if there is one.
    pub(super) fn advance(&mut self) -> Option<Spot<'a, K>> {
        let (stop, known) = self.take_stop()?;
        self.find_arriving(&stop, known);
        self.sort_leaving();
        let mut top = self.below;
        for (position, Leaving { track, .. }) in self.leaving.iter_mut().enumerate() {
            top = match self.arriving.get(position) {
                Some(reused) => reused.track.slot,
                None => self.status.insert(top, 0),
            };
            (track.slot, self.slots[track.chain as usize]) = (top, top);
            *entry(&mut self.tracks, top) = *track;
        }
        for spare in self.arriving.iter().skip(self.leaving.len()) {
            self.status.remove(spare.track.slot);
        }
        self.look_ahead(self.below, &stop);
        for position in 0..self.leaving.len() {
            self.look_ahead(self.leaving[position].track.slot, &stop);
        }
        Some(stop)
    }

    #[inline(always)]
    fn spot(&self, corner: &Corner) -> Spot<'a, K> {
        let at = corner.point as usize;
        self.cuts.get(at).copied().unwrap_or_else(|| Spot::at(&self.points[at]))
    }

    /// The least corner or meeting, and up to two chains that reach it.
    #[inline]
    fn take_stop(&mut self) -> Option<(Spot<'a, K>, [u32; 2])> {
        let corner = self.corners.get(self.ranks as usize)?;
        let mut stop = (self.spot(corner), [corner.ending, NONE]);
        match self.meetings.peek() {
            Some(first) if first.spot.compare(&stop.0).is_lt() => {
                stop = (first.spot, first.chains);
                self.meetings.pop();
            }
            _ => {
                if (self.ranks as usize).is_multiple_of(LOOKAHEAD) && self.cuts.is_empty() {
                    self.warm();
                }
                self.ranks += 1;
            }
        }
        while self.meetings.peek().is_some_and(|next| next.spot.compare(&stop.0).is_eq()) {
            self.meetings.pop();
        }
        Some(stop)
    }

    /// Reads the next corners. A loop that does nothing else waits for many places at once.
    #[inline(never)]
    fn warm(&self) {
        let corners = self.corners[self.ranks as usize..].iter().take(LOOKAHEAD + 1);
        let ends = self.chains[self.started..].iter().take(LOOKAHEAD).map(|chain| chain.points[1]);
        let x = |point: u32| K::nearest(&self.points[point as usize])[0].to_bits();
        let all = corners.map(|corner| corner.point).chain(ends).fold(0, |all, at| all ^ x(at));
        core::hint::black_box(all);
    }

    /// The edge of a track that reaches a stop, and whether it ends there.
    #[inline(always)]
    fn reach(&self, track: &Track, stop: &Spot<K>) -> (u32, bool) {
        let mut edge = track.edge;
        loop {
            match Spot::at(&self.points[edge as usize + 1]).compare(stop) {
                Less => edge += 1,
                order => return (edge, order.is_eq()),
            }
        }
    }

    /// `Greater` if a stop lies above the track in a slot. Most tracks pass wholly above or below.
    #[inline(always)]
    fn side(&self, slot: Slot, stop: &Spot<K>, likely: Ordering) -> Ordering {
        let track = &self.tracks[slot as usize];
        side_of_heights(stop.nearest[1], track.heights)
            .unwrap_or_else(|| self.side_within(track, stop, likely))
    }

    #[inline(never)]
    fn side_within(&self, track: &Track, stop: &Spot<K>, likely: Ordering) -> Ordering {
        match self.reach(track, stop) {
            (_, true) => Equal,
            (edge, false) => stop.side(self.edge(edge), likely),
        }
    }

    #[inline]
    fn find_arriving(&mut self, stop: &Spot<K>, known: [u32; 2]) {
        self.arriving.clear();
        let found = match self.slots.get(known[0] as usize) {
            Some(&slot) => Ok(slot),
            None => self.status.search_slots(|slot| self.side(slot, stop, Greater)),
        };
        let holds = |this: &Self, slot: Slot, likely| {
            slot != RIM
                && (this.tracks[slot as usize].chain == known[1]
                    || this.side(slot, stop, likely).is_eq())
        };
        self.below = found.map_or_else(|below| below, |slot| self.status.below(slot));
        let Ok(found) = found else { return };
        while holds(self, self.below, Greater) {
            self.below = self.status.below(self.below);
        }
        let mut above = self.status.above(found);
        while holds(self, above, Less) {
            above = self.status.above(above);
        }
        let mut slot = self.status.above(self.below);
        while slot != above {
            let track = &self.tracks[slot as usize];
            let (edge, has_vertex) = match track.rank < self.ranks {
                true => (track.last - 1, true),
                false => self.reach(track, stop),
            };
            self.arriving.push(Arriving { track: Track { edge, ..*track }, has_vertex });
            slot = self.status.above(slot);
        }
    }

    #[inline]
    fn sort_leaving(&mut self) {
        let mut leaving = core::mem::take(&mut self.leaving);
        leaving.clear();
        for (arrival, &Arriving { track, has_vertex }) in self.arriving.iter().enumerate().rev() {
            let track = Track { edge: track.edge + u32::from(has_vertex), ..track };
            if track.edge < track.last {
                leaving.push(Leaving { track, arrival: arrival as u32, is_covered: false });
            }
        }
        while self.chains.get(self.started).is_some_and(|chain| chain.corners[0] < self.ranks) {
            leaving.push(Leaving { track: self.start(), arrival: NONE, is_covered: false });
            self.started += 1;
        }
        let by_slope = |first: &Leaving, second: &Leaving| {
            let ([a, b], [c, d]) = (self.edge(first.track.edge), self.edge(second.track.edge));
            if is_same::<K>(b, d) { Equal } else { K::turn(c, d, a, b).sign() }
        };
        let by_chain = |a: &Leaving, b: &Leaving| a.track.chain.cmp(&b.track.chain);
        if let [lower, upper] = &mut leaving[..] {
            let order = by_slope(lower, upper);
            if order.then(by_chain(lower, upper)).is_gt() {
                core::mem::swap(lower, upper);
            }
            lower.is_covered = order.is_eq();
        } else {
            leaving.sort_unstable_by(|a, b| by_slope(a, b).then(by_chain(a, b)));
            for above in 1..leaving.len() {
                leaving[above - 1].is_covered =
                    by_slope(&leaving[above - 1], &leaving[above]).is_eq();
            }
        }
        self.leaving = leaving;
    }

    /// The track of the next chain.
    #[inline]
    fn start(&self) -> Track {
        let Chain { points: [edge, last], corners, part, step } = self.chains[self.started];
        let all = self.points[edge as usize..=last as usize].iter().map(|at| K::nearest(at)[1]);
        let heights = all.fold([f64::INFINITY, f64::NEG_INFINITY], |[low, high], y| {
            [if y < low { y } else { low }, if y > high { y } else { high }]
        });
        let (chain, rank) = (self.started as u32, corners[1]);
        Track { heights, chain, edge, last, rank, part, step, slot: RIM }
    }

    /// Notes where the track in a slot will next meet the one above, unless that is a corner.
    #[inline(always)]
    fn look_ahead(&mut self, slot: Slot, stop: &Spot<K>) {
        let above = self.status.above(slot);
        if slot != RIM && above != RIM {
            let (lower, upper) = (&self.tracks[slot as usize], &self.tracks[above as usize]);
            if lower.heights[1] >= upper.heights[0]
                && let Some(spot) = self.meeting(lower, upper, stop)
                && (self.cuts.is_empty() || self.precedes(&spot, lower.rank.min(upper.rank)))
            {
                self.meetings.push(Meeting { spot, chains: [lower.chain, upper.chain] });
            }
        }
    }

    /// Whether a point comes before a corner. Edges may meet beyond their cuts.
    #[inline(never)]
    fn precedes(&self, spot: &Spot<K>, rank: u32) -> bool {
        spot.compare(&self.spot(&self.corners[rank as usize])).is_lt()
    }

    /// Tests each vertex of either track against the other's edge, until one is not on its own side.
    fn meeting(&self, lower: &Track, upper: &Track, stop: &Spot<K>) -> Option<Spot<'a, K>> {
        let mut edges = [self.reach(lower, stop).0, self.reach(upper, stop).0];
        loop {
            let ([a, b], [c, d]) = (self.edge(edges[0]), self.edge(edges[1]));
            let goes_on = [edges[0] + 1 < lower.last, edges[1] + 1 < upper.last];
            let (first, vertex, beyond) = match K::compare_xy(b, d) {
                Less => (0, b, K::orientation(c, d, b).sign()),
                Equal => return (goes_on[0] && goes_on[1]).then(|| Spot::at(b)),
                Greater => (1, d, K::orientation(b, a, d).sign()),
            };
            match beyond {
                Greater => return Spot::crossing([a, b, c, d]),
                _ if !goes_on[first] => return None,
                Equal => return Some(Spot::at(vertex)),
                Less => edges[first] += 1,
            }
        }
    }
}

#[inline(always)]
fn is_same<K: Kernel>(a: &K::Point, b: &K::Point) -> bool {
    K::nearest(a) == K::nearest(b) && K::compare_xy(a, b).is_eq()
}

/// A point that two chains share. The greatest is the one that comes first.
struct Meeting<'a, K: Kernel> {
    spot: Spot<'a, K>,
    chains: [u32; 2],
}

impl<K: Kernel> Ord for Meeting<'_, K> {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        other.spot.compare(&self.spot)
    }
}

impl<K: Kernel> PartialOrd for Meeting<'_, K> {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<K: Kernel> PartialEq for Meeting<'_, K> {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl<K: Kernel> Eq for Meeting<'_, K> {}

/// The entry of a table by slot, which grows to hold it.
#[inline]
pub(super) fn entry<T: Default>(table: &mut Vec<T>, slot: Slot) -> &mut T {
    if table.len() <= slot as usize {
        table.resize_with(slot as usize + 1, T::default);
    }
    &mut table[slot as usize]
}
