use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Ordering;

use geo_kernel::Kernel;
use geo_support::sort::by_estimate;

use super::segments::CUT;
use super::{Line, Node, Points, Segments};

/// Segments in the order of a sweep: what every algorithm starts from.
///
/// Ends are compared once, here. After that, comparing two ends is comparing their ranks.
pub(crate) struct Sorted<'a, K: Kernel> {
    pub(crate) points: &'a Points<K>,
    /// The distinct end points in lexicographic order. A position here is a rank.
    pub(crate) ends: Vec<Node>,
    /// The segments, by their low ends and then by their indices.
    pub(crate) spans: Vec<Span>,
    /// Whether every span is known to lie between the two points of its line.
    pub(crate) within_lines: bool,
}

/// A segment that is directed from its lexicographically least end.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Span {
    /// The rank of its first end.
    pub(crate) low: u32,
    /// The rank of its last end, which equals `low` if it has zero length.
    pub(crate) high: u32,
    /// It runs from low to high.
    pub(crate) line: Line,
    /// Twice the index of the segment, plus one if the segment runs from high to low.
    pub(crate) directed: u32,
}

impl Span {
    /// The segment's position in the input.
    #[inline]
    pub(crate) fn index(&self) -> u32 {
        self.directed / 2
    }
}

impl<'a, K: Kernel> Sorted<'a, K> {
    /// Sorts the segments in O(n log n) time.
    pub(crate) fn new(segments: &'a Segments<K>) -> Self {
        let Segments { points, cuts, records } = segments;
        let first_cut = points.0.len();
        let item =
            |end: u32| if end < CUT { end as usize } else { first_cut + (end - CUT) as usize };
        let node = |item: usize| match item.checked_sub(first_cut) {
            None => points.node(item as u32),
            Some(cut) => cuts[cut],
        };
        // A point that only defines a line or a crossing is no end.
        let mut ranks = vec![0; first_cut + cuts.len()];
        records.iter().flat_map(|record| record.ends).for_each(|end| ranks[item(end)] = 1);
        let ends = rank(points, node, &mut ranks);

        let mut starts = vec![0u32; ends.len() + 1];
        for record in records {
            let [from, to] = record.ends.map(|end| ranks[item(end)]);
            starts[from.min(to) as usize + 1] += 1;
        }
        (1..starts.len()).for_each(|rank| starts[rank] += starts[rank - 1]);
        let mut spans = vec![Span::default(); records.len()];
        for (index, record) in records.iter().enumerate() {
            let [from, to] = record.ends.map(|end| ranks[item(end)]);
            let (low, high, back) = (from.min(to), from.max(to), usize::from(to < from));
            let line = [record.line[back], record.line[1 - back]];
            let place = &mut starts[low as usize];
            spans[*place as usize] = Span { low, high, line, directed: (2 * index + back) as u32 };
            *place += 1;
        }
        let within_lines = records.iter().all(|record| record.ends == record.line);
        Self { points, ends, spans, within_lines }
    }

    /// The end with this rank.
    #[inline]
    pub(crate) fn end(&self, rank: u32) -> &Node {
        &self.ends[rank as usize]
    }

    /// The span at this position.
    #[inline]
    pub(crate) fn span(&self, position: u32) -> &Span {
        &self.spans[position as usize]
    }

    /// By rank, the position of the first span that does not start before it; then their number.
    pub(crate) fn starts(&self) -> Vec<u32> {
        let mut starts = Vec::with_capacity(self.ends.len() + 1);
        for (position, span) in self.spans.iter().enumerate() {
            starts.resize(span.low as usize + 1, position as u32);
        }
        starts.resize(self.ends.len() + 1, self.spans.len() as u32);
        starts
    }

    /// `Greater` if the node lies above the span's line, or left of it if that is vertical.
    #[inline(always)]
    pub(crate) fn side(&self, span: &Span, node: &Node) -> Ordering {
        self.points.side([&self.points[span.line[0]], &self.points[span.line[1]]], node)
    }

    /// The sides of `span` on which the ends of `other` lie, multiplied: positive if they lie
    /// strictly on one side, and negative if strictly on both.
    #[inline(always)]
    fn straddle(&self, span: &Span, other: &Span) -> i8 {
        self.side(span, self.end(other.low)) as i8 * self.side(span, self.end(other.high)) as i8
    }

    /// Whether two spans share a point.
    #[inline]
    pub(crate) fn meet(&self, first: &Span, second: &Span) -> bool {
        if first.high <= second.low || second.high <= first.low {
            return first.high == second.low || second.high == first.low;
        }
        first.low == second.low
            || first.high == second.high
            || (self.straddle(first, second) <= 0) & (self.straddle(second, first) <= 0)
    }

    /// The one point that two spans share, if it is an end of neither.
    pub(crate) fn crossing(&self, first: &Span, second: &Span) -> Option<Node> {
        if self.straddle(first, second) >= 0 || self.straddle(second, first) >= 0 {
            return None;
        }
        match self.side(first, self.end(second.high)) {
            Ordering::Greater => self.points.crossing(first.line, second.line),
            _ => self.points.crossing(second.line, first.line),
        }
    }

    /// Whether two spans that were once in this order have crossed before the end with this rank.
    pub(crate) fn cross_before(&self, lower: &Span, upper: &Span, rank: u32) -> bool {
        let trade_places = match lower.high.cmp(&upper.high) {
            Ordering::Less => self.side(upper, self.end(lower.high)).is_gt(),
            Ordering::Equal => false,
            Ordering::Greater => self.side(lower, self.end(upper.high)).is_lt(),
        };
        trade_places
            && (lower.high.min(upper.high) < rank
                || self.points.cross_before(upper.line, lower.line, self.end(rank)))
    }

    /// The order from bottom to top, just before the end with this rank, of two spans that have
    /// started and not ended. It is `Equal` if they overlap.
    pub(crate) fn order_before(&self, first: &Span, second: &Span, rank: u32) -> Ordering {
        let against = |late: &Span, early: &Span| {
            let start = if late.low == early.low { late.high } else { late.low };
            self.side(early, self.end(start)).then_with(|| self.points.turn(early.line, late.line))
        };
        let at_first = if first.low < second.low {
            against(second, first).reverse()
        } else {
            against(first, second)
        };
        match at_first {
            Ordering::Less if self.cross_before(first, second, rank) => Ordering::Greater,
            Ordering::Greater if self.cross_before(second, first, rank) => Ordering::Less,
            order => order,
        }
    }
}

/// The distinct nodes in order, of the items whose entry in `ranks` is not zero. Those entries
/// become the items' ranks.
fn rank<K: Kernel>(
    points: &Points<K>,
    node: impl Fn(usize) -> Node,
    ranks: &mut [u32],
) -> Vec<Node> {
    let items = (0..ranks.len() as u32).filter(|&item| ranks[item as usize] != 0);
    let node = |item: u32| node(item as usize);
    let compare = |a: u32, b: u32| points.compare(&node(a), &node(b));
    let order = by_estimate(items, |item| node(item).nearest[0], compare);

    // Reading the nodes in a loop of their own lets the cache misses overlap.
    let mut ends: Vec<Node> = order.iter().map(|&item| node(item)).collect();
    let mut distinct = 0;
    for (seen, &item) in order.iter().enumerate() {
        let end = ends[seen];
        match ends[..distinct].last_mut() {
            Some(last) if last.nearest == end.nearest && points.compare(last, &end).is_eq() => {
                // The simplest definition makes the cheapest predicates.
                if last.is_crossing() && !end.is_crossing() {
                    *last = end;
                }
            }
            _ => {
                ends[distinct] = end;
                distinct += 1;
            }
        }
        ranks[item as usize] = distinct as u32 - 1;
    }
    ends.truncate(distinct);
    ends
}
