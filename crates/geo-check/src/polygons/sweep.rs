//! A sweep in lexicographic order that stops at every end and every crossing of some edges.
//!
//! Edges that coincide each keep a slot of their own, side by side.

use alloc::collections::BinaryHeap;
use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Ordering;

use geo_kernel::status::{RIM, Slot, Status};
use geo_kernel::{ClosedPoint, Kernel, ToPoint, sort};

use super::{NONE, PolygonRule, PolygonViolation};
use crate::ensure;

/// Directed edges, each of some part.
pub(super) struct Edges<K: Kernel> {
    points: Vec<K::Point>,
    /// Their ends are positions in `points`, in their own direction.
    spans: Vec<Span>,
}

impl<K: Kernel> Default for Edges<K> {
    fn default() -> Self {
        Self { points: Vec::new(), spans: Vec::new() }
    }
}

impl<K: Kernel> Edges<K> {
    /// Adds the edges of a ring that have some length, and tells how many.
    pub(super) fn push_ring(
        &mut self,
        ring: &[impl ToPoint<K>],
        part: usize,
    ) -> Result<usize, PolygonViolation> {
        let first = self.points.len();
        ensure((first + ring.len()).max(part) < 1 << 31, PolygonRule::TooLarge.anywhere())?;
        let same = |a: &K::Point, b: &K::Point| K::compare_xy(a, b).is_eq();
        for point in ring {
            let point = point.to_point().ok_or(PolygonRule::NotFinite.anywhere())?;
            if !self.points[first..].last().is_some_and(|last| same(last, &point)) {
                self.points.push(point);
            }
        }
        if self.points.last().zip(self.points.get(first)).is_some_and(|(a, b)| same(a, b)) {
            self.points.pop();
        }
        let (first, end, part) = (first as u32, self.points.len() as u32, part as u32);
        let next = |from| if from + 1 == end { first } else { from + 1 };
        self.spans.extend((first..end).map(|from| Span {
            ends: [from, next(from)],
            part,
            step: 1,
        }));
        Ok((end - first) as usize)
    }

    /// Adds an edge between distinct points, which counts `times` times.
    pub(super) fn push(&mut self, ends: [K::Point; 2], part: u32, times: i32) {
        let first = self.points.len() as u32;
        self.points.extend(ends);
        self.spans.push(Span { ends: [first, first + 1], part, step: times });
    }
}

/// An edge, from left to right.
#[derive(Clone, Copy, Default)]
pub(super) struct Span {
    /// The ranks of its ends.
    ends: [u32; 2],
    pub(super) part: u32,
    /// How the winding number of the part grows from below it to above.
    pub(super) step: i32,
}

/// A span that goes on from the current point.
#[derive(Clone, Copy)]
pub(super) struct Leaving {
    pub(super) span: u32,
    pub(super) slot: Slot,
    /// Whether it coincides with the next one above.
    pub(super) is_covered: bool,
}

pub(super) struct Sweep<K: Kernel> {
    /// Distinct and sorted.
    points: Vec<K::Point>,
    /// Sorted by their left ends.
    pub(super) spans: Vec<Span>,
    pub(super) status: Status,
    /// By span: its slot, and the last stop that it was known to cross at.
    places: Vec<(Slot, usize)>,
    /// By rank: a span that ends there, or `NONE`.
    ending: Vec<u32>,
    crossings: BinaryHeap<Crossing<K>>,
    /// How many stops, ranks and spans lie behind.
    stops: usize,
    ranks: u32,
    started: usize,
    /// The current point, unless it is the end with the latest rank.
    pub(super) crossing: Option<ClosedPoint<K>>,
    /// The slot below the current point.
    pub(super) below: Slot,
    /// The spans that reach it, with the slots that they had; and those that leave it. Both go upward.
    pub(super) arriving: Vec<(u32, Slot)>,
    pub(super) leaving: Vec<Leaving>,
}

impl<K: Kernel> Sweep<K> {
    /// The kernel must be exact, as the closed partner of an exact one is.
    pub(super) fn new(Edges { points, mut spans }: Edges<K>) -> Self {
        let (order, duplicates) = sort::distinct::<K>(&points);
        let mut ranks = vec![0; points.len()];
        order.iter().zip(0..).for_each(|(&point, rank)| ranks[point] = rank);
        duplicates.iter().for_each(|repeat| ranks[repeat.index] = ranks[repeat.first]);
        let mut starts = vec![0; order.len() + 1];
        for span in &mut spans {
            let [from, to] = span.ends.map(|end| ranks[end as usize]);
            span.ends = [from.min(to), from.max(to)];
            span.step *= if from < to { 1 } else { -1 };
            starts[span.ends[0] as usize] += 1;
        }
        starts.iter_mut().fold(0, |sum, start| sum + core::mem::replace(start, sum));
        let (mut sorted, mut ending) =
            (vec![Span::default(); spans.len()], vec![NONE; order.len()]);
        for span in spans {
            let position: &mut u32 = &mut starts[span.ends[0] as usize];
            (sorted[*position as usize], ending[span.ends[1] as usize]) = (span, *position);
            *position += 1;
        }
        Self {
            points: order.into_iter().map(|point| points[point].clone()).collect(),
            places: vec![(RIM, 0); sorted.len()],
            spans: sorted,
            status: Status::new(),
            ending,
            crossings: BinaryHeap::new(),
            stops: 0,
            ranks: 0,
            started: 0,
            crossing: None,
            below: RIM,
            arriving: Vec::new(),
            leaving: Vec::new(),
        }
    }

    /// The current point.
    pub(super) fn point(&self) -> ClosedPoint<K> {
        self.crossing.clone().unwrap_or_else(|| K::lift(&self.points[self.ranks as usize - 1]))
    }

    /// Its nearest doubles.
    pub(super) fn place(&self) -> [f64; 2] {
        K::Closed::nearest(&self.point())
    }

    /// The left and the right end of a span.
    #[inline]
    pub(super) fn ends(&self, span: u32) -> [&K::Point; 2] {
        self.spans[span as usize].ends.map(|end| &self.points[end as usize])
    }

    /// Whether a span has its right end at the current point.
    #[inline]
    pub(super) fn ends_here(&self, span: u32) -> bool {
        self.crossing.is_none() && self.spans[span as usize].ends[1] + 1 == self.ranks
    }

    /// Moves to the next point, if there is one.
    pub(super) fn advance(&mut self) -> bool {
        if self.ranks as usize == self.points.len() {
            return false;
        }
        let known = self.take_point();
        self.find_arriving(known);
        self.sort_leaving();
        let mut top = self.below;
        for (position, Leaving { span, slot, .. }) in self.leaving.iter_mut().enumerate() {
            top = match self.arriving.get(position) {
                Some(&(_, reused)) => reused,
                None => self.status.insert(top, *span),
            };
            self.status.set_item(top, *span);
            (*slot, self.places[*span as usize].0) = (top, top);
        }
        for &(_, slot) in self.arriving.iter().skip(self.leaving.len()) {
            self.status.remove(slot);
        }
        self.look_ahead(self.below);
        if top != self.below {
            self.look_ahead(top);
        }
        true
    }

    /// Makes the least end or crossing current, and gives a span that reaches it, or `NONE`.
    fn take_point(&mut self) -> u32 {
        let (end, mut known) =
            (&self.points[self.ranks as usize], self.ending[self.ranks as usize]);
        let order =
            self.crossings.peek().map_or(Ordering::Greater, |first| {
                match K::Closed::nearest(&first.point)[0] > K::nearest(end)[0] {
                    true => Ordering::Greater,
                    false => K::Closed::compare_xy(&first.point, &K::lift(end)),
                }
            });
        (self.crossing, self.stops) = (None, self.stops + 1);
        self.ranks += u32::from(order.is_ge());
        let mut next = if order.is_le() { self.crossings.pop() } else { None };
        while let Some(crossing) = next.take() {
            crossing.spans.iter().for_each(|&span| self.places[span as usize].1 = self.stops);
            if self.crossings.peek() == Some(&crossing) {
                next = self.crossings.pop();
            }
            (known, self.crossing) = (crossing.spans[0], order.is_lt().then_some(crossing.point));
        }
        known
    }

    /// `Greater` if the current point lies above a span.
    #[inline]
    fn side(&self, span: u32) -> Ordering {
        if self.ends_here(span) || self.places[span as usize].1 == self.stops {
            return Ordering::Equal;
        }
        let [left, right] = self.ends(span);
        match &self.crossing {
            Some(point) => K::Closed::orientation(&K::lift(left), &K::lift(right), point).sign(),
            None => K::orientation(left, right, &self.points[self.ranks as usize - 1]).sign(),
        }
    }

    fn find_arriving(&mut self, known: u32) {
        self.arriving.clear();
        let found = match self.places.get(known as usize) {
            Some(&(slot, _)) => Ok(slot),
            None => self.status.search(|span| self.side(span)),
        };
        let holds = |this: &Self, slot| slot != RIM && this.side(this.status.item(slot)).is_eq();
        self.below = found.map_or_else(|below| below, |slot| self.status.below(slot));
        let Ok(mut slot) = found else { return };
        while holds(self, self.below) {
            (slot, self.below) = (self.below, self.status.below(self.below));
        }
        loop {
            self.arriving.push((self.status.item(slot), slot));
            slot = self.status.above(slot);
            if !holds(self, slot) {
                return;
            }
        }
    }

    fn sort_leaving(&mut self) {
        let mut leaving = core::mem::take(&mut self.leaving);
        let unplaced = |span| Leaving { span, slot: RIM, is_covered: false };
        leaving.clear();
        let passing = self.arriving.iter().rev().filter(|&&(span, _)| !self.ends_here(span));
        leaving.extend(passing.map(|&(span, _)| unplaced(span)));
        while self.spans.get(self.started).is_some_and(|span| span.ends[0] < self.ranks) {
            leaving.push(unplaced(self.started as u32));
            self.started += 1;
        }
        let by_slope = |first: u32, second: u32| {
            if self.spans[first as usize].ends[1] == self.spans[second as usize].ends[1] {
                return Ordering::Equal;
            }
            let ([a, b], [c, d]) = (self.ends(first), self.ends(second));
            K::turn(c, d, a, b).sign()
        };
        leaving.sort_unstable_by(|a, b| by_slope(a.span, b.span).then(a.span.cmp(&b.span)));
        for above in 1..leaving.len() {
            leaving[above - 1].is_covered =
                by_slope(leaving[above - 1].span, leaving[above].span).is_eq();
        }
        self.leaving = leaving;
    }

    /// Notes where the span in a slot will cross the one above, if it does: then the one that ends
    /// first ends on the far side of the other.
    fn look_ahead(&mut self, slot: Slot) {
        let above = self.status.above(slot);
        if slot == RIM || above == RIM {
            return;
        }
        let spans = [self.status.item(slot), self.status.item(above)];
        let ([a, b], [c, d]) = (self.ends(spans[0]), self.ends(spans[1]));
        let [lower, upper] = spans.map(|span| self.spans[span as usize].ends[1]);
        let crosses = match lower.cmp(&upper) {
            Ordering::Less => K::orientation(c, d, b).sign().is_gt(),
            Ordering::Equal => false,
            Ordering::Greater => K::orientation(a, b, d).sign().is_lt(),
        };
        if crosses && let Some(point) = K::crossing(a, b, c, d) {
            self.crossings.push(Crossing { point, spans });
        }
    }
}

/// The greatest is the one that comes first.
struct Crossing<K: Kernel> {
    point: ClosedPoint<K>,
    spans: [u32; 2],
}

impl<K: Kernel> Ord for Crossing<K> {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        match self.spans == other.spans {
            true => Ordering::Equal,
            false => K::Closed::compare_xy(&other.point, &self.point),
        }
    }
}

impl<K: Kernel> PartialOrd for Crossing<K> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<K: Kernel> PartialEq for Crossing<K> {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl<K: Kernel> Eq for Crossing<K> {}

/// The entry of a table by slot, which grows to hold it.
#[inline]
pub(super) fn entry<T: Default>(table: &mut Vec<T>, slot: Slot) -> &mut T {
    if table.len() <= slot as usize {
        table.resize_with(slot as usize + 1, T::default);
    }
    &mut table[slot as usize]
}
