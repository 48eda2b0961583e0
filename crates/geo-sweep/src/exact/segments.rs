use alloc::vec::Vec;
use core::ops::Range;

use geo_kernel::batch::{self, Crossings};
use geo_kernel::{ClosedPoint, Error, Filtered, Kernel, ToPoint};

use super::{Corner, Cutter, Line, Node, Place, Points};

/// A list of directed segments under the kernel `K`: the input of every algorithm here.
///
/// Each segment lies on a line through two input points. Its ends are those points or, if it was
/// [cut from an arrangement](crate::Arrangement::cut), crossings of two such lines. However often
/// segments are cut and arranged again, the numbers that define them never grow.
///
/// ```
/// use geo_sweep::Exact;
/// use geo_sweep::{Algorithm, Segments};
///
/// let segments = Segments::<Exact>::new(&[[[0, 0], [2, 2]], [[0, 2], [2, 0]]])?;
/// assert_eq!(segments.pairs(Algorithm::BentleyOttmann)?, [[0, 1]]);
/// # Ok::<(), geo_sweep::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Segments<K: Kernel = Filtered> {
    pub(crate) points: Points<K>,
    /// The ends of cut segments. An end is a position here plus `CUT`, or a position in `points`.
    pub(super) cuts: Vec<Node>,
    pub(super) records: Vec<Record>,
}

pub(super) const CUT: u32 = 1 << 31;

#[derive(Clone, Copy, Debug)]
pub(super) struct Record {
    pub(super) ends: [u32; 2],
    /// It has the segment's direction.
    pub(super) line: Line,
}

impl<K: Kernel> Segments<K> {
    /// The most segments that a list can hold.
    pub const MAX_LEN: usize = 1 << 27;

    /// The segments between these pairs of points. An error names the first that is not finite.
    pub fn new<P: ToPoint<K>>(segments: &[[P; 2]]) -> Result<Self, Error> {
        Error::check_size(segments.len(), Self::MAX_LEN)?;
        let mut list = Self::default();
        list.push_points(segments.as_flattened())
            .map_err(|point| Error::NotFinite { index: point / 2 })?;
        list.records.extend((0..segments.len() as u32).map(|index| {
            let ends = [2 * index, 2 * index + 1];
            Record { ends, line: ends }
        }));
        Ok(list)
    }

    /// The segments between the points at these positions, which costs less where they share ends.
    pub(crate) fn between(points: &[[f64; 2]], ends: &[[u32; 2]]) -> Result<Self, Error> {
        Error::check_size(ends.len(), Self::MAX_LEN)?;
        let mut list = Self::default();
        list.push_points(points).map_err(|index| Error::NotFinite { index })?;
        list.records.extend(ends.iter().map(|&ends| Record { ends, line: ends }));
        Ok(list)
    }

    /// Adds a segment from each point to the next, and from the last to the first.
    ///
    /// An error names the first segment whose start is not finite, and leaves the list as it was.
    pub fn push_ring<P: ToPoint<K>>(&mut self, ring: &[P]) -> Result<(), Error> {
        Error::check_size(self.len() + ring.len(), Self::MAX_LEN)?;
        let first = self.points.0.len() as u32;
        self.push_points(ring).map_err(|point| Error::NotFinite { index: self.len() + point })?;
        self.join_points(first, first);
        Ok(())
    }

    /// Adds a segment from each point, from `first` on, to the next. The last one leads to `last`.
    #[inline]
    pub(super) fn join_points(&mut self, first: u32, last: u32) {
        let end = self.points.0.len() as u32;
        self.records.extend((first..end).map(|from| {
            let ends = [from, if from + 1 == end { last } else { from + 1 }];
            Record { ends, line: ends }
        }));
    }

    /// Adds all the points, or none and tells which is not finite.
    #[inline]
    pub(super) fn push_points<P: ToPoint<K>>(&mut self, points: &[P]) -> Result<(), usize> {
        let table = &mut self.points.0;
        table.reserve(points.len());
        for (index, point) in points.iter().enumerate() {
            let Some(point) = point.to_point() else {
                table.truncate(table.len() - index);
                return Err(index);
            };
            table.push(point);
        }
        Ok(())
    }

    /// Adds the segments of another list after its own.
    pub fn append(&mut self, other: &Self) -> Result<(), Error> {
        Error::check_size(self.len() + other.len(), Self::MAX_LEN)?;
        let (points, cuts) = (self.points.0.len() as u32, self.cuts.len() as u32);
        self.points.0.extend_from_slice(&other.points.0);
        self.cuts.extend(other.cuts.iter().map(|node| node.renumbered(|point| point + points)));
        self.records.extend(other.records.iter().map(|record| Record {
            ends: record.ends.map(|end| end + if end < CUT { points } else { cuts }),
            line: record.line.map(|point| point + points),
        }));
        Ok(())
    }

    /// Adds some segments of another list, with all the points from the first to the last that they need.
    pub(super) fn append_some(&mut self, other: &Self, some: Range<usize>) -> Result<(), Error> {
        Error::check_size(self.len() + some.len(), Self::MAX_LEN)?;
        let records = &other.records[some];
        let ends = records.iter().flat_map(|record| record.ends);
        let cuts = span(ends.clone().filter_map(|end| end.checked_sub(CUT)));
        let nodes = &other.cuts[cuts.start as usize..cuts.end as usize];
        let lines = records.iter().flat_map(|record| record.line);
        let defining = nodes.iter().flat_map(|node| node.defining);
        let points = span(lines.chain(ends).chain(defining).filter(|&point| point < CUT));
        let (first_point, first_cut) = (self.points.0.len() as u32, self.cuts.len() as u32);
        let point = |old: u32| old - points.start + first_point;
        let end = |old: u32| if old < CUT { point(old) } else { old - cuts.start + first_cut };
        self.points
            .0
            .extend_from_slice(&other.points.0[points.start as usize..points.end as usize]);
        self.cuts.extend(nodes.iter().map(|node| node.renumbered(point)));
        let renumber = |old: &Record| Record { ends: old.ends.map(end), line: old.line.map(point) };
        self.records.extend(records.iter().map(renumber));
        Ok(())
    }

    /// The number of segments.
    pub fn len(&self) -> usize {
        self.records.len()
    }

    /// Whether there is no segment.
    pub fn is_empty(&self) -> bool {
        self.records.is_empty()
    }

    /// The exact start and end of a segment.
    pub fn ends(&self, segment: usize) -> [ClosedPoint<K>; 2] {
        self.records[segment].ends.map(|end| self.points.closed(&self.node(end)))
    }

    /// The nearest doubles of the start and end of a segment.
    #[inline(always)]
    pub fn nearest_ends(&self, segment: usize) -> [[f64; 2]; 2] {
        let [start, end] = self.records[segment].ends;
        [self.node(start).nearest, self.node(end).nearest]
    }

    /// Whether every end is known to equal its nearest doubles. `false` claims nothing.
    #[doc(hidden)]
    pub fn is_doubles(&self) -> bool {
        self.cuts.iter().all(Node::is_doubles) && self.points.0.iter().all(K::is_doubles)
    }

    /// Two input points on the line of a segment, in its direction.
    #[inline(always)]
    pub fn line(&self, segment: usize) -> [&K::Point; 2] {
        let [from, to] = self.records[segment].line;
        [&self.points[from], &self.points[to]]
    }

    #[inline(always)]
    pub(super) fn node(&self, end: u32) -> Node {
        if end < CUT { self.points.node(end) } else { self.cuts[(end - CUT) as usize] }
    }

    /// The rows of a batch of pairs whose segments share a point.
    #[inline]
    pub(crate) fn meeting(&self, pairs: &[[u32; 2]], crossings: &mut Crossings<K>) -> u64 {
        let (mut sure, mut doubtful) = (0, batch::first_rows(pairs.len()));
        // Without cuts, every end is one of the points.
        if self.cuts.is_empty() {
            let found = crossings.test(pairs.iter().map(|&[first, second]| {
                let ([a, b], [c, d]) =
                    (self.records[first as usize].ends, self.records[second as usize].ends);
                [&self.points[a], &self.points[b], &self.points[c], &self.points[d]]
            }));
            (sure, doubtful) = (found.positive, found.zero);
        }
        let meets = |row: usize| u64::from(self.meet(pairs[row][0], pairs[row][1])) << row;
        batch::rows(doubtful).fold(sure, |rows, row| rows | meets(row))
    }

    #[inline]
    fn meet(&self, first: u32, second: u32) -> bool {
        let (first, second) = (&self.records[first as usize], &self.records[second as usize]);
        // Neighbours along a path are common, and would each take an exact tier twice.
        if self.is_same(first.ends[1], second.ends[0]) | self.is_same(first.ends[0], second.ends[1])
        {
            return true;
        }
        let (a, b) = (self.side(first, second.ends[0]), self.side(first, second.ends[1]));
        let (c, d) = (self.side(second, first.ends[0]), self.side(second, first.ends[1]));
        if a | b | c | d == 0 {
            return self.meet_in_line(first, second);
        }
        (a * b <= 0) & (c * d <= 0)
    }

    /// Whether two ends are plainly one point. `false` claims nothing.
    #[inline(always)]
    fn is_same(&self, first: u32, second: u32) -> bool {
        first | second < CUT && {
            let (first, second) = (&self.points[first], &self.points[second]);
            K::nearest(first) == K::nearest(second) && K::compare_xy(first, second).is_eq()
        }
    }

    #[inline(always)]
    fn side(&self, record: &Record, end: u32) -> i8 {
        let (from, to) = (&self.points[record.line[0]], &self.points[record.line[1]]);
        if end < CUT {
            K::orientation(from, to, &self.points[end]) as i8
        } else {
            self.points.side([from, to], &self.cuts[(end - CUT) as usize]) as i8
        }
    }

    /// Collinear segments are apart if both ends of one come before both ends of the other.
    #[inline(never)]
    fn meet_in_line(&self, first: &Record, second: &Record) -> bool {
        let order = |[i, j]: [usize; 2]| {
            self.points.compare(&self.node(first.ends[i]), &self.node(second.ends[j]))
        };
        let starts = order([0, 0]);
        starts.is_eq() || [[0, 1], [1, 0], [1, 1]].into_iter().any(|ends| order(ends) != starts)
    }

    /// New segments between some of `nodes`, each along one of these segments or against it. They
    /// keep only the points that they need.
    pub(crate) fn cut(
        &self,
        nodes: &[Node],
        pieces: impl Iterator<Item = ([usize; 2], usize, bool)>,
    ) -> Result<Self, Error> {
        let mut cutter = Cutter::new(self, nodes, pieces.size_hint().0);
        for (ends, segment, forward) in pieces {
            let [place, end] = ends.map(|end| Place::Junction(end as u32));
            cutter.push_to(Corner { place, segment: segment as u32, forward }, end);
        }
        let list = cutter.finish().segments;
        Error::check_size(list.len(), Self::MAX_LEN).map(|()| list)
    }
}

/// The shortest range that holds some positions.
fn span(positions: impl Iterator<Item = u32>) -> Range<u32> {
    let (start, end) =
        positions.fold((CUT, 0), |(start, end), at| (at.min(start), end.max(at + 1)));
    start.min(end)..end
}
