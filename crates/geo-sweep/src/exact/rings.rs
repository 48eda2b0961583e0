use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use geo_kernel::{ClosedPoint, Error, Filtered, Kernel, ToPoint};

use super::ends::same;
use super::segments::{CUT, Record};
use super::{Node, Segments};
use crate::NONE;

/// Closed paths of [`Segments`], none of zero length: the input of a [`Network`](crate::Network).
///
/// Rings may cross and overlap themselves and each other. A ring whose points are all equal has no
/// segment, but keeps its number.
#[derive(Clone, Debug, Default)]
pub struct Rings<K: Kernel = Filtered> {
    pub(super) segments: Segments<K>,
    /// One past the last segment of each ring.
    pub(super) ends: Vec<u32>,
}

impl<K: Kernel> Rings<K> {
    /// Makes room for this many more rings, with this many points in all.
    pub fn reserve(&mut self, rings: usize, points: usize) {
        self.segments.points.0.reserve(points);
        self.segments.records.reserve(points);
        self.ends.reserve(rings);
    }

    /// Adds the ring through these points; the last may repeat the first. For each segment that it
    /// adds, it calls `added` with the position of the point where that starts.
    ///
    /// An error names the first point that is not finite, and leaves the rings as they were.
    #[inline]
    pub fn push<P: ToPoint<K>>(
        &mut self,
        ring: &[P],
        mut added: impl FnMut(usize),
    ) -> Result<(), Error> {
        let Segments { points, records, .. } = &mut self.segments;
        Error::check_size(records.len().max(self.ends.len()) + ring.len(), Segments::<K>::MAX_LEN)?;
        let (first, table) = (points.0.len(), &mut points.0);
        table.reserve(ring.len());
        for (index, point) in ring.iter().enumerate() {
            let Some(point) = point.to_point() else {
                table.truncate(first);
                return Err(Error::NotFinite { index });
            };
            table.push(point);
        }
        let (own, mut kept) = (&mut table[first..], 0);
        for position in 0..own.len() {
            // The first point that is kept equals the first point of all.
            let next = if position + 1 == own.len() { 0 } else { position + 1 };
            if !same::<K>(&own[position], &own[next]) {
                if kept != position {
                    own.swap(kept, position);
                }
                kept += 1;
                added(position);
            }
        }
        table.truncate(first + kept);
        let (first, end) = (first as u32, table.len() as u32);
        records.extend((first..end).map(|from| {
            let ends = [from, if from + 1 == end { first } else { from + 1 }];
            Record { ends, line: ends }
        }));
        self.ends.push(records.len() as u32);
        Ok(())
    }

    /// Adds the rings of another list after its own.
    pub fn append(&mut self, other: &Self) -> Result<(), Error> {
        let offset = self.segments.len() as u32;
        self.segments.append(&other.segments)?;
        self.ends.extend(other.ends.iter().map(|end| end + offset));
        Ok(())
    }

    /// A copy of some of the rings.
    pub fn select(&self, rings: Range<usize>) -> Self {
        let mut cutter = Cutter::new(&self.segments, &[], 0);
        for ring in rings {
            for segment in self.ring(ring) {
                cutter.push(Corner::at_start(&self.segments, segment as u32));
            }
            cutter.close();
        }
        cutter.finish()
    }

    /// The number of rings.
    pub fn len(&self) -> usize {
        self.ends.len()
    }

    /// Whether there is no ring.
    pub fn is_empty(&self) -> bool {
        self.ends.is_empty()
    }

    /// The segments of all the rings, ring after ring.
    pub fn segments(&self) -> &Segments<K> {
        &self.segments
    }

    /// The exact start of a segment.
    pub fn start(&self, segment: usize) -> ClosedPoint<K> {
        self.segments.points.closed(&self.segments.start_node(segment as u32))
    }

    /// The positions of a ring's segments among [`segments`](Self::segments).
    #[inline]
    pub fn ring(&self, ring: usize) -> Range<usize> {
        let start = ring.checked_sub(1).map_or(0, |before| self.ends[before]);
        start as usize..self.ends[ring] as usize
    }
}

/// Where a path starts to follow a segment.
#[derive(Clone, Copy)]
pub(crate) struct Corner {
    pub(crate) place: Place,
    pub(crate) segment: u32,
    pub(crate) forward: bool,
}

#[derive(Clone, Copy)]
pub(crate) enum Place {
    /// An end of a segment, as in its record.
    End(u32),
    /// A position in a separate list of nodes.
    Junction(u32),
}

impl Corner {
    #[inline]
    pub(crate) fn at_start<K: Kernel>(segments: &Segments<K>, segment: u32) -> Self {
        Self {
            place: Place::End(segments.records[segment as usize].ends[0]),
            segment,
            forward: true,
        }
    }

    #[inline]
    pub(crate) fn at_end<K: Kernel>(segments: &Segments<K>, segment: u32) -> Self {
        let place = Place::End(segments.records[segment as usize].ends[1]);
        Self { place, segment, forward: false }
    }
}

impl<K: Kernel> Segments<K> {
    /// The node at a place, and a number that no other place has.
    #[inline(always)]
    pub(crate) fn resolve(&self, place: Place, junctions: &[Node]) -> (Node, usize) {
        let points = self.points.0.len();
        match place {
            Place::End(end) if end < CUT => (self.points.node(end), end as usize),
            Place::End(end) => (self.node(end), points + (end - CUT) as usize),
            Place::Junction(at) => (junctions[at as usize], points + self.cuts.len() + at as usize),
        }
    }
}

/// Builds rings along old segments. They keep only the points that they need, each once.
pub(crate) struct Cutter<'a, K: Kernel> {
    old: &'a Segments<K>,
    junctions: &'a [Node],
    new: Rings<K>,
    /// What each place has become, plus one; zero if nothing yet. The old points come first.
    renamed: Vec<u32>,
}

impl<'a, K: Kernel> Cutter<'a, K> {
    pub(crate) fn new(old: &'a Segments<K>, junctions: &'a [Node], capacity: usize) -> Self {
        let renamed = vec![0; old.points.0.len() + old.cuts.len() + junctions.len()];
        let mut new = Rings::default();
        new.reserve(0, capacity);
        Self { old, junctions, new, renamed }
    }

    #[inline]
    fn keep(&mut self, point: u32) -> u32 {
        let (table, renamed) = (&mut self.new.segments.points.0, &mut self.renamed[point as usize]);
        if *renamed == 0 {
            table.push(self.old.points[point].clone());
            *renamed = table.len() as u32;
        }
        *renamed - 1
    }

    /// Adds a segment from this corner to the next.
    #[inline]
    pub(crate) fn push(&mut self, corner: Corner) {
        let [from, to] = self.old.directed_line(corner.segment, corner.forward);
        let line = [self.keep(from), self.keep(to)];
        let (node, name) = self.old.resolve(corner.place, self.junctions);
        let start = if name < self.old.points.0.len() {
            self.keep(name as u32)
        } else {
            if self.renamed[name] == 0 {
                let node = node.renumbered(|point| self.keep(point));
                self.new.segments.cuts.push(node);
                self.renamed[name] = CUT + self.new.segments.cuts.len() as u32;
            }
            self.renamed[name] - 1
        };
        self.new.segments.records.push(Record { ends: [start, NONE], line });
    }

    /// Ends the current ring.
    pub(crate) fn close(&mut self) {
        let Rings { segments, ends } = &mut self.new;
        let ring = &mut segments.records[ends.last().map_or(0, |&end| end as usize)..];
        let first = ring.first().map_or(NONE, |record| record.ends[0]);
        ring.iter_mut().rfold(first, |next, record| {
            record.ends[1] = next;
            record.ends[0]
        });
        ends.push(segments.records.len() as u32);
    }

    pub(crate) fn finish(self) -> Rings<K> {
        self.new
    }
}
