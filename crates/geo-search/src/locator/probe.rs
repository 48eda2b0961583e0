//! Queries. The tree answers only for points that lie on none of its lines.
//!
//! A point lies in the closure of a feature if the feature holds one of the sectors into which the
//! lines through the point cut its surroundings. A probe is the point, pushed an infinitesimal way
//! into one sector. The ties that it meets on its way name the line where the next sector starts.

use core::cmp::Ordering;

use geo_kernel::{Kernel, Orientation};

use super::cell::{Support, Term};
use super::cut::Cut;
use super::{Locator, NONE, Node};

/// The direction from a left point to a right one.
type Slope<'a, K> = [&'a <K as Kernel>::Point; 2];

struct Probe<'a, K: Kernel> {
    point: &'a K::Point,
    /// It is pushed to the right or to the left, along a line just steeper than `slope`.
    rightward: bool,
    /// `None` is minus infinity.
    slope: Option<Slope<'a, K>>,
    /// The least greater slope of a line through the point that it has met.
    next: Option<Slope<'a, K>>,
    has_tied: bool,
}

impl<'a, K: Kernel> Probe<'a, K> {
    #[inline(always)]
    fn is_right_of(&mut self, point: &K::Point) -> bool {
        let order = K::compare_x(self.point, point);
        if order.is_eq() { self.tie_with_vertical() } else { order.is_gt() }
    }

    /// `side` is where the point itself lies relative to a line of this slope.
    #[inline(always)]
    fn is_above(&mut self, side: Ordering, slope: Slope<'a, K>) -> bool {
        if side.is_eq() { self.tie_with(slope) } else { side.is_gt() }
    }

    #[inline(always)]
    fn is_above_line(&mut self, [left, right]: Slope<'a, K>) -> bool {
        self.is_above(K::orientation(left, right, self.point).sign(), [left, right])
    }

    #[cold]
    fn tie_with_vertical(&mut self) -> bool {
        self.has_tied = true;
        self.rightward
    }

    #[cold]
    fn tie_with(&mut self, line: Slope<'a, K>) -> bool {
        let rises = |[a, b]: Slope<K>, [c, d]: Slope<K>| {
            K::turn(a, b, c, d) == Orientation::CounterClockwise
        };
        self.has_tied = true;
        let is_steeper = self.slope.is_none_or(|slope| rises(slope, line));
        if is_steeper && self.next.is_none_or(|next| rises(line, next)) {
            self.next = Some(line);
        }
        is_steeper != self.rightward
    }
}

impl<K: Kernel> Locator<K> {
    /// The first feature in the sectors around a point, and whether `limit` probes reached them all.
    pub(super) fn circle(&self, point: &K::Point, limit: usize) -> (u32, bool) {
        let mut probe = Probe { point, rightward: true, slope: None, next: None, has_tied: false };
        let mut first = NONE;
        // There are no more sectors than this, unless rounded slopes run in a circle.
        for _ in 0..limit.min(2 * self.layer.points.len() + 4) {
            first = first.min(self.feature_at(&mut probe));
            probe.slope = probe.next.take();
            if probe.slope.is_none() {
                if !(probe.has_tied && probe.rightward) {
                    return (first, true);
                }
                probe.rightward = false;
            }
        }
        (first, false)
    }

    #[inline]
    fn feature_at<'a>(&'a self, probe: &mut Probe<'a, K>) -> u32 {
        match &self.slab {
            Some([left, right]) if probe.is_right_of(left) && !probe.is_right_of(right) => {}
            _ => return NONE,
        }
        let mut node = 0;
        let ([start, end], cover) = loop {
            let (cut, low) = match &self.nodes[node] {
                Node::Fork(cut, low) => (cut, *low as usize),
                Node::Leaf { terms, cover } => break (*terms, *cover),
            };
            let is_high = match cut {
                Cut::Vertical(at) => probe.is_right_of(at),
                Cut::Horizontal(at) => {
                    probe.is_above(K::compare_y(probe.point, at), self.level.each_ref())
                }
                Cut::Along(ends) => probe.is_above_line(self.ends(*ends)),
            };
            node = low + usize::from(is_high);
        };
        for shape in self.terms[start as usize..end as usize].chunk_by(|a, b| a.shape == b.shape) {
            let counting = shape.iter().filter(|term| self.counts(term, probe));
            if self.layer.rule.fills(counting.map(|term| term.weight).sum()) {
                return self.layer.features[shape[0].shape as usize];
            }
        }
        cover
    }

    #[inline(always)]
    fn counts<'a>(&'a self, term: &Term, probe: &mut Probe<'a, K>) -> bool {
        match term.support() {
            Support::Everywhere => true,
            Support::Step(vertex) => probe.is_right_of(&self.layer.points[vertex as usize]),
            Support::Edge(ends) => {
                let [left, right] = self.ends(ends);
                (probe.is_right_of(left) & !probe.is_right_of(right))
                    && probe.is_above_line([left, right])
            }
        }
    }

    #[inline(always)]
    fn ends(&self, [left, right]: [u32; 2]) -> Slope<'_, K> {
        [&self.layer.points[left as usize], &self.layer.points[right as usize]]
    }
}
