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

mod covers;
mod queue;

use alloc::collections::BinaryHeap;
use alloc::vec;
use alloc::vec::Vec;
use core::cmp::{Ordering, Reverse};

pub(crate) use covers::Covers;
use geo_kernel::status::{RIM, Slot, Status};
use geo_kernel::{Error, Kernel, sort};
use queue::Queue;

use crate::NONE;
use crate::exact::{Line, Node, Sorted, Span};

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
    /// The edge that passes below it.
    pub(crate) below: Option<u32>,
    /// The edges that end here, from bottom to top.
    pub(crate) ending: Vec<u32>,
    /// The list of [`Covers`] of each of those.
    pub(crate) ending_covers: Vec<u32>,
    /// The list of each edge that starts here, from bottom to top.
    pub(crate) starting_covers: Vec<u32>,
    /// The segments that start here, those of zero length included.
    pub(crate) starting: &'a [Span],
}

/// Collinear segments that overlap, while the sweep line meets them.
struct Track<K: Kernel> {
    /// The points of `line`, kept close for the predicates.
    through: [K::Point; 2],
    line: Line,
    /// The highest rank that any of its segments reaches.
    high: u32,
    slot: Slot,
    /// The edge that the sweep line meets, and its list of covers.
    edge: u32,
    covers: u32,
    /// The segments on that list that go on, less those that have ended.
    surplus: i32,
}

pub(crate) struct Sweep<'a, K: Kernel> {
    sorted: &'a Sorted<'a, K>,
    crossings: Crossings,
    status: Status,
    queue: Queue<'a, K>,
    tracks: Vec<Track<K>>,
    free_tracks: Vec<u32>,
    /// By rank: a track that reaches this end, or `NONE`.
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
    pub(crate) fn new(sorted: &'a Sorted<'a, K>, crossings: Crossings) -> Self {
        let event = Event {
            node: Node::from_doubles([0.0; 2]),
            rank: 0,
            is_end: false,
            below: None,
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
            arriving: vec![NONE; sorted.ends.len()],
            departures: BinaryHeap::new(),
            waiting: &sorted.spans,
            next_rank: 0,
            next_edge: 0,
            crossings_left: (sorted.spans.len() as u64).pow(2),
            leaving: Vec::new(),
            covers: Covers::with_capacity(sorted.spans.len()),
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

    #[inline(always)]
    fn track_in(&self, slot: Slot) -> &Track<K> {
        &self.tracks[self.status.item(slot) as usize]
    }

    #[inline(always)]
    fn side(&self, track: &Track<K>, node: &Node) -> Ordering {
        self.sorted.points.side(track.through.each_ref(), node)
    }

    /// The slots just below and just above the tracks through the current vertex, which is an end.
    #[inline(always)]
    fn around_end(&self, end: &Node) -> [Slot; 2] {
        let rank = self.event.rank;
        let found = match self.tracks.get(self.arriving[rank as usize] as usize) {
            Some(track) => Ok(track.slot),
            None => self.status.search(|track| self.side(&self.tracks[track as usize], end)),
        };
        let slot = match found {
            Ok(slot) => slot,
            Err(below) => return [below, self.status.above(below)],
        };
        let passes = |slot: Slot| {
            let track = self.track_in(slot);
            track.high == rank || self.side(track, end).is_eq()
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
        self.event.below = (below != RIM).then(|| self.track_in(below).edge);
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

    /// Counts the segments that end while their tracks go on, and prunes lists that need it.
    #[inline(always)]
    fn depart(&mut self) {
        let rank = self.event.rank;
        while let Some(&Reverse((_, id))) = self.departures.peek().filter(|next| next.0.0 == rank) {
            self.departures.pop();
            let track = &mut self.tracks[id as usize];
            track.surplus -= 2;
            if track.surplus < 0 && track.high > rank {
                track.covers = self.covers.pruned(track.covers, rank);
                track.surplus = self.covers.reaching(track.covers, rank).count() as i32;
            }
        }
    }

    /// Gives each segment that starts here a track: a new one, or one that leaves the same way.
    #[inline(always)]
    fn start_segments(&mut self) {
        let going_on = self.leaving.len();
        for span in self.event.starting.iter().filter(|span| span.low != span.high) {
            let track = Track {
                through: span.line.map(|point| self.sorted.points[point].clone()),
                line: span.line,
                high: span.high,
                slot: RIM,
                edge: NONE,
                covers: self.covers.single(span),
                surplus: 1,
            };
            let id = self.free_tracks.pop().unwrap_or(self.tracks.len() as u32);
            match self.tracks.get_mut(id as usize) {
                Some(free) => *free = track,
                None => self.tracks.push(track),
            }
            self.arriving[span.high as usize] = id;
            self.leaving.push(id);
        }
        if self.leaving.len() > going_on.max(1) {
            self.sort_and_merge();
        }
    }

    /// Sorts the leaving tracks by slope, and lets each absorb the new ones that it overlaps.
    fn sort_and_merge(&mut self) {
        let Self { leaving, tracks, sorted, .. } = self;
        let by_slope = |tracks: &[Track<K>], first: u32, second: u32| {
            let (first, second) = (&tracks[first as usize], &tracks[second as usize]);
            if first.high == second.high {
                return Ordering::Equal;
            }
            sorted.points.turn(second.line, first.line)
        };
        let mut tied = false;
        sort::tolerant_by(leaving, |&first, &second| {
            let order = by_slope(tracks, first, second);
            tied |= order.is_eq();
            order
        });
        if !tied {
            return;
        }
        // The sort is stable, so a track that goes on comes before the new ones that it overlaps.
        leaving.dedup_by(|&mut id, &mut host_id| {
            let Track { high, slot, covers, .. } = tracks[id as usize];
            let absorbed = slot == RIM && by_slope(tracks, host_id, id).is_eq();
            if absorbed {
                let host = &mut tracks[host_id as usize];
                self.covers.attach(covers, host.covers);
                self.departures.push(Reverse((high.min(host.high), host_id)));
                (host.covers, host.surplus) = (covers, host.surplus + 1);
                host.high = host.high.max(high);
                self.arriving[high as usize] = host_id;
                self.free_tracks.push(id);
            }
            absorbed
        });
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
            if lower.high != upper.high
                && self.side(longer, self.sorted.end(end)) == traded
                && let Some(crossing) = self.sorted.points.crossing(upper.line, lower.line)
            {
                return self.queue.set(slot, crossing);
            }
        }
        self.queue.clear(slot);
    }
}
