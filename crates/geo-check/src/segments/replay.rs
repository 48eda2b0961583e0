//! A pass over given vertices in lexicographic order that proves them to be those of an arrangement.
//!
//! It never looks for a crossing. It keeps the segments over the current vertex in a list, and
//! requires each vertex to lie strictly between the neighbours of those that hold it. Two neighbours
//! are thus in order at the vertex that makes them neighbours and at the one that parts them, and,
//! being straight, all the way between. So if every vertex passes, nothing meets anywhere else.

use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Ordering::{self, Equal, Greater, Less};

use geo_kernel::{Kernel, Segment};
use geo_support::status::{RIM, Slot, Status};

use super::input::end_point;
use super::{NONE, SegmentViolation};
use crate::spot::Spot;

/// Segments that overlap along the edge that they are on.
pub(super) struct Bundle<K: Kernel> {
    /// The member that reaches furthest, and its ends in lexicographic order.
    pub(super) segment: u32,
    line: [K::Point; 2],
    pub(super) members: u32,
    pub(super) edge: u32,
    /// The last vertex that it passed through.
    vertex: u32,
    slot: Slot,
}

impl<K: Kernel> Bundle<K> {
    #[inline(always)]
    fn side(&self, spot: &Spot<K>, likely: Ordering) -> Ordering {
        spot.side(&self.line, likely)
    }
}

/// A bundle as it reached the current vertex.
#[derive(Clone, Copy)]
pub(super) struct Arrival {
    pub(super) bundle: u32,
    pub(super) edge: u32,
    pub(super) members: u32,
}

/// Vertices are numbered as they are passed, and edges as they start, from bottom to top.
pub(super) struct Replay<'a, K: Kernel> {
    pub(super) segments: &'a [Segment<K>],
    status: Status,
    pub(super) bundles: Vec<Bundle<K>>,
    spare: Vec<u32>,
    /// By segment: its bundle, or `NONE` before its first end and after its last.
    pub(super) bundle_of: Vec<u32>,
    vertex: u32,
    pub(super) edge_count: u32,
    /// The edges that pass next below and above the current vertex, or `NONE`.
    pub(super) beside: [u32; 2],
    /// From bottom to top.
    pub(super) arrivals: Vec<Arrival>,
    /// The bundles that leave the vertex, from bottom to top.
    pub(super) leaving: Vec<u32>,
    /// The segments that start at the vertex, those of zero length included.
    pub(super) started: Vec<u32>,
    /// The others that end there, each with the bundle that it was in.
    pub(super) ended: Vec<[u32; 2]>,
}

impl<'a, K: Kernel> Replay<'a, K> {
    pub(super) fn new(segments: &'a [Segment<K>]) -> Self {
        Self {
            segments,
            status: Status::new(),
            bundles: Vec::new(),
            spare: Vec::new(),
            bundle_of: vec![NONE; segments.len()],
            vertex: 0,
            edge_count: 0,
            beside: [NONE; 2],
            arrivals: Vec::new(),
            leaving: Vec::new(),
            started: Vec::new(),
            ended: Vec::new(),
        }
    }

    /// Passes the next vertex. The caller vouches that it comes after the last, that `ends` lie at it
    /// and that it is on the lines of the bundles `through`; and must hand over every end once.
    #[inline]
    pub(super) fn pass(
        &mut self,
        spot: &Spot<K>,
        through: &[u32],
        ends: &[u32],
    ) -> Result<(), SegmentViolation> {
        self.started.clear();
        self.ended.clear();
        for &end in ends {
            let (segment, point) = (end / 2, |end| end_point(self.segments, end));
            match K::compare_xy(point(end), point(end ^ 1)) {
                Greater => match core::mem::replace(&mut self.bundle_of[segment as usize], NONE) {
                    NONE => return Err(SegmentViolation::MissingEnd(segment as usize)),
                    bundle => self.ended.push([segment, bundle]),
                },
                Equal if end % 2 == 1 => {}
                _ => self.started.push(segment),
            }
        }
        let Some([below, above]) = self.arrive(spot, through) else { return Err(self.fault(spot)) };
        if ends.is_empty() && self.arrivals.len() < 2 {
            return Err(self.fault(spot));
        }
        self.ended.iter().for_each(|&[_, bundle]| self.bundles[bundle as usize].members -= 1);
        self.leaving.clear();
        for &Arrival { bundle, .. } in self.arrivals.iter().rev() {
            match self.bundles[bundle as usize].members {
                0 => self.spare.push(bundle),
                _ => self.leaving.push(bundle),
            }
        }
        if !self.started.is_empty() {
            self.start();
        }
        self.leave(below, above);
        self.vertex += 1;
        Ok(())
    }

    /// Reads what some ends will need. A loop that does nothing else waits for many places at once.
    #[inline(never)]
    pub(super) fn warm(&self, ends: &[u32]) {
        let word = |&end: &u32| {
            let x = K::nearest(end_point(self.segments, end))[0];
            x.to_bits() ^ u64::from(self.bundle_of[end as usize / 2])
        };
        core::hint::black_box(ends.iter().map(word).fold(0, |all, word| all ^ word));
    }

    #[inline]
    fn in_slot(&self, slot: Slot) -> &Bundle<K> {
        &self.bundles[self.status.item(slot) as usize]
    }

    /// The bundles next below and above one that is in the list.
    #[inline]
    pub(super) fn neighbors(&self, bundle: u32) -> [Option<u32>; 2] {
        let slot = self.bundles[bundle as usize].slot;
        [self.status.below(slot), self.status.above(slot)]
            .map(|slot| (slot != RIM).then(|| self.status.item(slot)))
    }

    /// Lists the arrivals, and returns the slots around them if those lie on the proper sides.
    #[inline(always)]
    fn arrive(&mut self, spot: &Spot<K>, through: &[u32]) -> Option<[Slot; 2]> {
        let found = match through.first().or(self.ended.first().map(|[_, bundle]| bundle)) {
            Some(&bundle) => Ok(self.bundles[bundle as usize].slot),
            None => self.status.search(|id| self.bundles[id as usize].side(spot, Greater)),
        };
        let [below, above] = match found {
            // A search has tested both of these.
            Err(below) => [below, self.status.above(below)],
            Ok(start) => {
                let beyond = |step: fn(&Status, Slot) -> Slot, proper: Ordering| {
                    let mut slot = step(&self.status, start);
                    while slot != RIM {
                        let id = self.status.item(slot);
                        let is_known = through.get(1) == Some(&id);
                        match if is_known {
                            Equal
                        } else {
                            self.bundles[id as usize].side(spot, proper)
                        } {
                            Equal => slot = step(&self.status, slot),
                            found => return (found == proper).then_some(slot),
                        }
                    }
                    Some(RIM)
                };
                [beyond(Status::below, Greater)?, beyond(Status::above, Less)?]
            }
        };
        self.beside = [below, above].map(|at| if at == RIM { NONE } else { self.in_slot(at).edge });
        self.arrivals.clear();
        let mut slot = self.status.above(below);
        while slot != above {
            let id = self.status.item(slot);
            let bundle = &mut self.bundles[id as usize];
            bundle.vertex = self.vertex;
            self.arrivals.push(Arrival { bundle: id, edge: bundle.edge, members: bundle.members });
            slot = self.status.above(slot);
        }
        let mut expected = through.iter().chain(self.ended.iter().map(|[_, bundle]| bundle));
        expected
            .all(|&id| self.bundles[id as usize].vertex == self.vertex)
            .then_some([below, above])
    }

    /// Two neighbours that have traded places before a vertex which failed, or else that vertex.
    #[cold]
    fn fault(&self, spot: &Spot<K>) -> SegmentViolation {
        let side = |bundle: &Bundle<K>| bundle.side(spot, Greater);
        let mut slot = self.status.above(RIM);
        while slot != RIM && self.status.above(slot) != RIM {
            let (lower, upper) = (self.in_slot(slot), self.in_slot(self.status.above(slot)));
            if side(lower) < side(upper) {
                let [a, b] = [lower.segment as usize, upper.segment as usize];
                return SegmentViolation::MissingCrossing([a.min(b), a.max(b)]);
            }
            slot = self.status.above(slot);
        }
        SegmentViolation::NeedlessVertex(self.vertex as usize)
    }

    /// Makes a bundle of each segment that starts, and merges those that leave the same way.
    fn start(&mut self) {
        for &segment in &self.started {
            let Segment { start, end } = &self.segments[segment as usize];
            let line = match K::compare_xy(start, end) {
                Less => [start.clone(), end.clone()],
                Greater => [end.clone(), start.clone()],
                Equal => continue,
            };
            let vertex = self.vertex;
            let bundle = Bundle { segment, line, members: 1, edge: NONE, vertex, slot: RIM };
            let id = self.spare.pop().unwrap_or(self.bundles.len() as u32);
            match self.bundles.get_mut(id as usize) {
                Some(spare) => *spare = bundle,
                None => self.bundles.push(bundle),
            }
            self.bundle_of[segment as usize] = id;
            self.leaving.push(id);
        }
        let by_slope = |bundles: &[Bundle<K>], first: u32, second: u32| {
            let ([a, b], [c, d]) = (&bundles[second as usize].line, &bundles[first as usize].line);
            K::turn(a, b, c, d).sign()
        };
        // The sort is stable, so only new bundles are merged into others.
        self.leaving.sort_by(|&first, &second| by_slope(&self.bundles, first, second));
        self.leaving.dedup_by(|&mut id, &mut host| {
            if by_slope(&self.bundles, host, id).is_ne() {
                return false;
            }
            let Bundle { segment, line, .. } = &self.bundles[id as usize];
            let (segment, line) = (*segment, line.clone());
            self.bundle_of[segment as usize] = host;
            self.spare.push(id);
            let host = &mut self.bundles[host as usize];
            host.members += 1;
            if K::compare_xy(&host.line[1], &line[1]).is_lt() {
                (host.segment, host.line) = (segment, line);
            }
            true
        });
    }

    /// Makes the leaving bundles all that there is between two slots.
    #[inline(always)]
    fn leave(&mut self, mut below: Slot, above: Slot) {
        for &id in &self.leaving {
            below = match self.status.above(below) {
                slot if slot == above => self.status.insert(below, id),
                slot => slot,
            };
            self.status.set_item(below, id);
            let bundle = &mut self.bundles[id as usize];
            (bundle.slot, bundle.edge) = (below, self.edge_count);
            self.edge_count = self.edge_count.wrapping_add(1);
        }
        while self.status.above(below) != above {
            self.status.remove(self.status.above(below));
        }
    }
}
