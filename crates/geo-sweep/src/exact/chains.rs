use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use geo_kernel::{ClosedPoint, Error, Filtered, Kernel, ToPoint};

use super::ends::same;
use super::segments::{CUT, Record};
use super::{Node, Segments};
use crate::NONE;

/// Exact rings, each a run of [`Segments`] that have length.
// Within the engine a chain may be a path too. Its last segment is then a *tip* of zero length, so
// that there as in a ring each vertex starts one segment. A chain with no segment keeps its number.
#[derive(Clone, Debug, Default)]
pub struct Chains<K: Kernel = Filtered> {
    pub(super) segments: Segments<K>,
    /// One past the last segment of each chain.
    pub(super) ends: Vec<u32>,
}

impl<K: Kernel> Chains<K> {
    /// Makes room for this many more chains, with this many points in all.
    pub(crate) fn reserve(&mut self, chains: usize, points: usize) {
        self.segments.points.0.reserve(points);
        self.segments.records.reserve(points);
        self.ends.reserve(chains);
    }

    /// Adds the ring or the path through these points. For each segment that it adds, it calls `added`
    /// with the position of the point where that starts.
    ///
    /// An error names the first point that is not finite, and leaves the chains as they were.
    #[inline]
    pub(crate) fn push<P: ToPoint<K>>(
        &mut self,
        points: &[P],
        is_path: bool,
        mut added: impl FnMut(usize),
    ) -> Result<(), Error> {
        let segments = &mut self.segments;
        let first = segments.points.0.len();
        let size = segments.len().max(self.ends.len()) + points.len();
        Error::check_size(size, Segments::<K>::MAX_LEN)?;
        segments.push_points(points).map_err(|index| Error::NotFinite { index })?;
        let (own, mut kept) = (&mut segments.points.0[first..], 0);
        for position in 0..own.len() {
            // The first point that is kept equals the first point of all.
            let next = if position + 1 == own.len() { 0 } else { position + 1 };
            if (is_path && next == 0) || !same::<K>(&own[position], &own[next]) {
                if kept != position {
                    own.swap(kept, position);
                }
                kept += 1;
                added(position);
            }
        }
        segments.points.0.truncate(first + kept);
        let last = if is_path { first + kept.saturating_sub(1) } else { first };
        segments.join_points(first as u32, last as u32);
        self.ends.push(segments.len() as u32);
        Ok(())
    }

    /// Adds the chains of another list after its own.
    pub(crate) fn append(&mut self, other: &Self) -> Result<(), Error> {
        let offset = self.segments.len() as u32;
        self.segments.append(&other.segments)?;
        self.ends.extend(other.ends.iter().map(|end| end + offset));
        Ok(())
    }

    /// Adds some chains of another list, and tells which segments they had there.
    pub(crate) fn append_some(
        &mut self,
        other: &Self,
        chains: Range<usize>,
    ) -> Result<Range<usize>, Error> {
        let (old, first) = (other.segments_of(chains.clone()), self.segments.len() as u32);
        self.segments.append_some(&other.segments, old.clone())?;
        self.ends.extend(other.ends[chains].iter().map(|end| end - old.start as u32 + first));
        Ok(old)
    }

    /// The positions of the segments of some chains.
    pub(crate) fn segments_of(&self, chains: Range<usize>) -> Range<usize> {
        let start = |chain: usize| chain.checked_sub(1).map_or(0, |at| self.ends[at] as usize);
        start(chains.start)..start(chains.end)
    }

    /// A copy of some of the chains.
    pub(crate) fn select(&self, chains: Range<usize>) -> Self {
        let mut cutter = Cutter::new(&self.segments, &[], 0);
        for chain in chains {
            for segment in self.range(chain) {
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
    pub fn range(&self, ring: usize) -> Range<usize> {
        let start = ring.checked_sub(1).map_or(0, |before| self.ends[before]);
        start as usize..self.ends[ring] as usize
    }

    /// Whether the chain with these segments ends in a tip.
    #[inline]
    pub(crate) fn is_path(&self, segments: &Range<usize>) -> bool {
        !segments.is_empty() && self.segments.is_tip(segments.end as u32 - 1)
    }

    #[inline]
    pub(crate) fn ranges(&self) -> impl ExactSizeIterator<Item = Range<usize>> {
        (0..self.len()).map(|chain| self.range(chain))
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

/// Builds chains along old segments. They keep only the points that they need, each once.
pub(crate) struct Cutter<'a, K: Kernel> {
    old: &'a Segments<K>,
    junctions: &'a [Node],
    new: Chains<K>,
    /// What each place has become, plus one; zero if nothing yet. The old points come first.
    renamed: Vec<u32>,
}

impl<'a, K: Kernel> Cutter<'a, K> {
    pub(crate) fn new(old: &'a Segments<K>, junctions: &'a [Node], capacity: usize) -> Self {
        let renamed = vec![0; old.points.0.len() + old.cuts.len() + junctions.len()];
        let mut new = Chains::default();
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

    /// What a place is as an end of a new segment.
    #[inline(always)]
    fn end_at(&mut self, place: Place) -> u32 {
        let (node, name) = self.old.resolve(place, self.junctions);
        if name < self.old.points.0.len() {
            return self.keep(name as u32);
        }
        if self.renamed[name] == 0 {
            let node = node.renumbered(|point| self.keep(point));
            self.new.segments.cuts.push(node);
            self.renamed[name] = CUT + self.new.segments.cuts.len() as u32;
        }
        self.renamed[name] - 1
    }

    /// Adds a segment from this corner to the next.
    #[inline]
    pub(crate) fn push(&mut self, corner: Corner) {
        let [from, to] = self.old.directed_line(corner.segment, corner.forward);
        let line = [self.keep(from), self.keep(to)];
        let ends = [self.end_at(corner.place), NONE];
        self.new.segments.records.push(Record { ends, line });
    }

    /// Adds a segment that is in no chain.
    pub(super) fn push_to(&mut self, corner: Corner, end: Place) {
        let segment = self.new.segments.len();
        self.push(corner);
        self.new.segments.records[segment].ends[1] = self.end_at(end);
    }

    /// Ends the current chain, which is a path if its last segment is a tip.
    pub(crate) fn close(&mut self) {
        let Chains { segments, ends } = &mut self.new;
        let (first, end) = (ends.last().copied().unwrap_or(0), segments.len() as u32);
        if first < end {
            let after = if segments.is_tip(end - 1) { end - 1 } else { first };
            let mut next = segments.records[after as usize].ends[0];
            for record in segments.records[first as usize..].iter_mut().rev() {
                (record.ends[1], next) = (next, record.ends[0]);
            }
        }
        ends.push(end);
    }

    pub(crate) fn finish(self) -> Chains<K> {
        self.new
    }
}
