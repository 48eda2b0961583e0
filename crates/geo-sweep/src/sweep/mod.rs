//! The sweep of Bentley and Ottmann, with every degeneracy.
//!
//! The sweep line passes the vertices in lexicographic order, so a vertical segment is merely the
//! steepest. Collinear segments that overlap travel as one *track*. The invariant: the status holds
//! the tracks that the line meets, from bottom to top, and the queue holds the crossing of each two
//! neighbours that lies ahead and inside both. A vertex with d edges costs O(d log n), however many
//! pairs meet there.
//!
//! The lines of tracks are input lines, so no predicate ever takes more than two crossings. Under a
//! kernel that rounds the order may be wrong, but no link depends on it.

mod border;
mod covers;
mod queue;
mod tracks;

use alloc::collections::BinaryHeap;
use alloc::vec;
use alloc::vec::Vec;
use core::cmp::{Ordering, Reverse};
use core::ops::Range;

pub(crate) use covers::{Covers, First};
use geo_kernel::{Error, Kernel};
use geo_support::status::{RIM, Slot, Status};
use queue::Queue;
use tracks::Track;

use crate::NONE;
use crate::exact::{Node, Sorted, Span};

/// Where the sweep gets its crossings.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Crossings {
    /// It finds them between neighbours.
    Unknown,
    /// They are all ranked among the ends.
    Ranked,
}

/// What the sweep found at a vertex. Edges are numbered as they start, from bottom to top.
pub(crate) struct Event<'a> {
    pub(crate) node: Node,
    /// The rank of the first end that does not come before the vertex.
    pub(crate) rank: u32,
    /// Whether the vertex is that end.
    pub(crate) is_end: bool,
    /// The edges that pass next below and above it, or `NONE`.
    pub(crate) beside: [u32; 2],
    /// Their tracks, or `NONE`.
    tracks_beside: [u32; 2],
    /// The edges that end here, from bottom to top.
    pub(crate) ending: Vec<u32>,
    /// The list of [`Covers`] of each of those.
    pub(crate) ending_covers: Vec<u32>,
    /// The list of each edge that starts here, from bottom to top.
    pub(crate) starting_covers: Vec<u32>,
    /// The segments that start here, those of zero length included.
    pub(crate) starting: &'a [Span],
}

pub(crate) struct Sweep<'a, K: Kernel> {
    sorted: &'a Sorted<'a, K>,
    crossings: Crossings,
    status: Status,
    queue: Queue<'a, K>,
    tracks: Vec<Track<K>>,
    free_tracks: Vec<u32>,
    /// The ends that it passes. It goes on through the crossings before the next.
    ranks: Range<u32>,
    /// For each of those: a track that reaches it, or `NONE`.
    arriving: Vec<u32>,
    /// The rank at which a segment leaves a track that holds others too, and that track.
    departures: BinaryHeap<Reverse<(u32, u32)>>,
    /// The spans that have not started.
    waiting: &'a [Span],
    next_rank: u32,
    next_edge: u32,
    /// How many more crossings there can be, if no two segments cross twice.
    crossings_left: u64,
    /// The tracks that leave the current vertex.
    leaving: Vec<u32>,
    pub(crate) covers: Covers,
    /// The vertex that the line passed last.
    pub(crate) event: Event<'a>,
}

impl<'a, K: Kernel> Sweep<'a, K> {
    /// A sweep of the whole plane.
    pub(crate) fn new(sorted: &'a Sorted<'a, K>, crossings: Crossings) -> Self {
        Self::empty(sorted, crossings, 0..sorted.ends.len() as u32)
    }

    /// A sweep with nothing on its line, and every span waiting.
    fn empty(sorted: &'a Sorted<'a, K>, crossings: Crossings, ranks: Range<u32>) -> Self {
        let event = Event {
            node: Node::from_doubles([0.0; 2]),
            rank: 0,
            is_end: false,
            beside: [NONE; 2],
            tracks_beside: [NONE; 2],
            ending: Vec::new(),
            ending_covers: Vec::new(),
            starting_covers: Vec::new(),
            starting: &[],
        };
        Self {
            sorted,
            crossings,
            status: Status::new(),
            queue: Queue::new(sorted.points),
            tracks: Vec::new(),
            free_tracks: Vec::new(),
            arriving: vec![NONE; ranks.len()],
            departures: BinaryHeap::new(),
            waiting: &sorted.spans,
            next_rank: ranks.start,
            next_edge: 0,
            crossings_left: (sorted.spans.len() as u64).pow(2),
            leaving: Vec::new(),
            covers: Covers::with_capacity(sorted.spans.len().min(ranks.len())),
            ranks,
            event,
        }
    }

    /// Passes the next vertex and describes it in `event`, or returns `false` at the end.
    #[inline]
    pub(crate) fn advance(&mut self) -> Result<bool, Error> {
        let Some(end) = self.sorted.ends.get(self.next_rank as usize) else {
            return if self.status.above(RIM) == RIM {
                Ok(false)
            } else {
                Err(Error::Inconsistent)
            };
        };
        self.event.rank = self.next_rank;
        let [below, above] = match self.queue.first() {
            Some((slot, crossing)) if self.sorted.points.compare(crossing, end).is_lt() => {
                self.crossings_left =
                    self.crossings_left.checked_sub(1).ok_or(Error::Inconsistent)?;
                (self.event.node, self.event.is_end, self.event.starting) = (*crossing, false, &[]);
                self.around_crossing(slot)
            }
            _ if self.next_rank == self.ranks.end => return Ok(false),
            _ => {
                let count =
                    self.waiting.iter().take_while(|span| span.low == self.next_rank).count();
                (self.event.starting, self.waiting) = self.waiting.split_at(count);
                (self.event.node, self.event.is_end) = (*end, true);
                self.next_rank += 1;
                self.around_end(end)
            }
        };
        self.end_edges(below, above);
        if self.event.is_end {
            self.depart();
            self.start_segments();
        }
        self.start_edges(below, above);
        Ok(true)
    }

    /// Whether the current vertex is so far from the edges beside it that no rounding to doubles could
    /// put it on their other side. `false` claims nothing.
    #[inline(always)]
    pub(crate) fn is_clear(&self) -> bool {
        let clears = |side: usize, sign: f64| {
            let track = self.tracks.get(self.event.tracks_beside[side] as usize);
            track.is_none_or(|track| track.clears(self.event.node.nearest, sign))
        };
        self.sorted.within_lines && clears(0, 1.0) & clears(1, -1.0)
    }

    #[inline(always)]
    fn track_in(&self, slot: Slot) -> &Track<K> {
        &self.tracks[self.status.item(slot) as usize]
    }

    #[inline(always)]
    fn side(&self, track: &Track<K>, node: &Node) -> Ordering {
        self.sorted.points.side(track.through.each_ref(), node)
    }

    /// The same for the current vertex, which most tracks pass wholly above or below.
    #[inline(always)]
    fn side_of_end(&self, track: &Track<K>, end: &Node) -> Ordering {
        let (from, to) = (K::nearest(&track.through[0])[1], K::nearest(&track.through[1])[1]);
        let (low, high) = (if from < to { from } else { to }, if to < from { from } else { to });
        let y = end.nearest[1];
        // A difference of doubles has the right sign, and one test predicts better than two.
        if self.sorted.within_lines && (y - low) * (y - high) > 0.0 {
            return core::hint::select_unpredictable(y > high, Ordering::Greater, Ordering::Less);
        }
        self.side(track, end)
    }

    /// The slots just below and just above the tracks through the current vertex, which is an end.
    #[inline(always)]
    fn around_end(&self, end: &Node) -> [Slot; 2] {
        let rank = self.event.rank;
        let found = match self
            .tracks
            .get(self.arriving[(rank - self.ranks.start) as usize] as usize)
        {
            Some(track) => Ok(track.slot),
            None => self.status.search(|track| self.side_of_end(&self.tracks[track as usize], end)),
        };
        let slot = match found {
            Ok(slot) => slot,
            Err(below) => return [below, self.status.above(below)],
        };
        let passes = |slot: Slot| {
            let track = self.track_in(slot);
            track.high == rank || self.side_of_end(track, end).is_eq()
        };
        let [mut below, mut above] = [self.status.below(slot), self.status.above(slot)];
        while below != RIM && passes(below) {
            below = self.status.below(below);
        }
        while above != RIM && passes(above) {
            above = self.status.above(above);
        }
        [below, above]
    }

    /// The same for the crossing of a slot with its upper neighbour. Any further track through it
    /// has queued the same point, which spares the others a predicate.
    #[inline(always)]
    fn around_crossing(&self, slot: Slot) -> [Slot; 2] {
        let node = &self.event.node;
        let passes = |slot: Slot, gap: Slot| {
            self.queue.get(gap).is_some_and(|queued| queued.nearest == node.nearest)
                && self.side(self.track_in(slot), node).is_eq()
        };
        let [mut below, mut top] = [self.status.below(slot), self.status.above(slot)];
        while passes(below, below) {
            below = self.status.below(below);
        }
        while passes(self.status.above(top), top) {
            top = self.status.above(top);
        }
        [below, self.status.above(top)]
    }

    /// Ends the edges between two slots, and lists the tracks that go on in their new order.
    #[inline(always)]
    fn end_edges(&mut self, below: Slot, above: Slot) {
        let track = |slot: Slot| if slot == RIM { NONE } else { self.status.item(slot) };
        let edge = |id: u32| self.tracks.get(id as usize).map_or(NONE, |track| track.edge);
        let (lower, upper) = (track(below), track(above));
        (self.event.beside, self.event.tracks_beside) =
            ([edge(lower), edge(upper)], [lower, upper]);
        self.event.ending.clear();
        self.event.ending_covers.clear();
        self.leaving.clear();
        let mut slot = self.status.above(below);
        while slot != above {
            let id = self.status.item(slot);
            let track = &self.tracks[id as usize];
            self.event.ending.push(track.edge);
            self.event.ending_covers.push(track.covers);
            if track.high < self.next_rank {
                self.free_tracks.push(id);
            } else {
                self.leaving.push(id);
            }
            slot = self.status.above(slot);
        }
        self.leaving.reverse();
    }

    /// Puts the leaving tracks between two slots, each with a new edge, and tests new neighbours.
    #[inline(always)]
    fn start_edges(&mut self, below: Slot, above: Slot) {
        self.event.starting_covers.clear();
        let mut top = below;
        for &id in &self.leaving {
            if top != below {
                self.queue.clear(top);
            }
            top = match self.status.above(top) {
                slot if slot == above => self.status.insert(top, id),
                slot => slot,
            };
            self.status.set_item(top, id);
            let track = &mut self.tracks[id as usize];
            (track.slot, track.edge) = (top, self.next_edge);
            self.next_edge = self.next_edge.wrapping_add(1);
            self.event.starting_covers.push(track.covers);
        }
        while self.status.above(top) != above {
            let spare = self.status.above(top);
            self.queue.clear(spare);
            self.status.remove(spare);
        }
        if self.crossings == Crossings::Unknown {
            self.schedule(below, self.status.above(below));
            if top != below {
                self.schedule(top, above);
            }
        }
    }

    /// Queues the crossing of two neighbours, if they have traded places where the first one ends.
    #[inline(always)]
    fn schedule(&mut self, slot: Slot, above: Slot) {
        if slot != RIM && above != RIM {
            let (lower, upper) = (self.track_in(slot), self.track_in(above));
            let (longer, end, traded) = core::hint::select_unpredictable(
                lower.high < upper.high,
                (upper, lower.high, Ordering::Greater),
                (lower, upper.high, Ordering::Less),
            );
            if lower.high != upper.high && self.side(longer, self.sorted.end(end)) == traded {
                return self.queue_crossing(slot, above);
            }
        }
        self.queue.clear(slot);
    }

    #[inline(never)]
    fn queue_crossing(&mut self, slot: Slot, above: Slot) {
        let (lower, upper) = (self.track_in(slot), self.track_in(above));
        let points = [&upper.through[0], &upper.through[1], &lower.through[0], &lower.through[1]];
        let positions = [upper.line[0], upper.line[1], lower.line[0], lower.line[1]];
        match Node::crossing::<K>(points, positions) {
            Some(crossing) => self.queue.set(slot, crossing),
            None => self.queue.clear(slot),
        }
    }
}
