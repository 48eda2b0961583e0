//! The edges and points of an input, and distances to them in doubles.

use alloc::vec::Vec;
use core::cell::Cell;

use geo_support::box_tree::{Bounds, BoxTree, sort_by_place};
use libm::{frexp, scalbn, sqrt};

use super::{Core, Reach, Xy};

/// A scale at which all that matters is within one of the origin along each axis.
#[derive(Clone, Copy)]
pub(super) struct Frame {
    exponent: i32,
    /// At that scale: 8 ulps for the result, and 4 for measuring it.
    pub(super) slack: f64,
}

/// Nothing in a frame is further than this from anything else.
const FAR: f64 = 16.0;

impl Frame {
    /// From the largest coordinates of an input and a result, which counts only as far as it may grow.
    pub(super) fn new(input: f64, result: f64, growth: f64) -> Self {
        let largest = input.max(result.min(input + growth)).min(f64::MAX.next_down());
        let exponent = -frexp(largest.next_up()).1;
        Self { exponent, slack: 12.0 * scalbn(largest.next_up() - largest, exponent) }
    }

    pub(super) fn length(&self, length: f64) -> f64 {
        scalbn(length, self.exponent).clamp(-FAR, FAR)
    }

    /// A point at this scale, unless it is too far out to be right.
    pub(super) fn enter(&self, point: Xy) -> Option<Xy> {
        Some(point.map(|value| self.length(value))).filter(|&[x, y]| x.abs().max(y.abs()) <= 2.0)
    }

    pub(super) fn leave(&self, point: Xy) -> Xy {
        point.map(|value| scalbn(value, -self.exponent))
    }

    /// Whether a length is more than rounding.
    pub(super) fn resolves(&self, length: f64) -> bool {
        self.length(length) > self.slack
    }
}

/// A segment in a frame.
#[derive(Clone, Copy)]
pub(super) struct Site {
    ends: [Xy; 2],
    direction: Xy,
    pub(super) length: f64,
    /// Whether it has a rectangle on its left, and on its right.
    sides: [bool; 2],
}

impl Site {
    fn new(ends @ [from, to]: [Xy; 2], sides: [bool; 2]) -> Self {
        let [x, y] = [to[0] - from[0], to[1] - from[1]];
        match sqrt(x * x + y * y) {
            length @ 1e-100.. => Self { ends, direction: [x / length, y / length], length, sides },
            _ => Self { ends, direction: [1.0, 0.0], length: 0.0, sides },
        }
    }

    /// How far a point lies ahead of the start, and to the left.
    #[inline]
    pub(super) fn local(&self, point: Xy) -> Xy {
        let ([x, y], [c, s]) = ([0, 1].map(|i| point[i] - self.ends[0][i]), self.direction);
        [x * c + y * s, y * c - x * s]
    }

    fn global(&self, [along, left]: Xy) -> Xy {
        let ([x, y], [c, s]) = (self.ends[0], self.direction);
        [x + (along * c - left * s), y + (along * s + left * c)]
    }

    #[inline]
    pub(super) fn squared_distance(&self, point: Xy) -> f64 {
        let [along, left] = self.local(point);
        let beyond = along - along.clamp(0.0, self.length);
        beyond * beyond + left * left
    }

    fn bounds(&self) -> Bounds<2> {
        Bounds::at(self.ends[0]).union(Bounds::at(self.ends[1]))
    }

    /// A point of another segment inside a box, in this one's [`local`](Self::local) coordinates.
    fn entered_by(&self, other: &Self, Bounds { low, high }: Bounds<2>) -> Option<Xy> {
        let ([from, to], mut shares) = (other.ends.map(|end| self.local(end)), [0.0_f64, 1.0]);
        for axis in 0..2 {
            if from[axis].max(to[axis]) <= low[axis] || from[axis].min(to[axis]) >= high[axis] {
                return None;
            }
            // A segment along the other axis gets two infinities, of opposite signs.
            let [a, b] = [low, high].map(|at| (at[axis] - from[axis]) / (to[axis] - from[axis]));
            shares = [shares[0].max(a.min(b)), shares[1].min(a.max(b))];
        }
        let middle = other.global([(shares[0] + shares[1]) / 2.0 * other.length, 0.0]);
        (shares[0] <= shares[1]).then_some(middle)
    }

    /// A point of another segment within a radius of this one.
    fn approached_by(&self, other: &Self, radius: f64) -> Option<Xy> {
        let near_end =
            self.ends.into_iter().find(|&end| other.squared_distance(end) < radius * radius);
        let foot = |end| other.global([other.local(end)[0].clamp(0.0, other.length), 0.0]);
        let beside = Bounds { low: [0.0, -radius], high: [self.length, radius] };
        near_end.map(foot).or_else(|| self.entered_by(other, beside))
    }

    /// Its rectangles of a height, less a margin all around, in its own coordinates.
    fn rectangles(&self, height: f64, margin: f64) -> impl Iterator<Item = Bounds<2>> + use<> {
        let spans = [[margin, height - margin], [margin - height, -margin]];
        let (length, spans) = (self.length, spans.into_iter().zip(self.sides));
        let boxes = spans.filter(|span| span.1).map(move |([low, high], _)| Bounds {
            low: [margin, low],
            high: [length - margin, high],
        });
        boxes.filter(|Bounds { low, high }| low[0] < high[0] && low[1] < high[1])
    }
}

pub(super) struct Sites {
    pub(super) frame: Frame,
    list: Vec<Site>,
    tree: BoxTree<2>,
    /// The answer to the last search, which is likely to answer the next.
    latest: Cell<usize>,
}

impl Sites {
    /// Each edge comes with its sides, and lies within the frame.
    pub(super) fn new(frame: Frame, edges: impl Iterator<Item = ([Xy; 2], [bool; 2])>) -> Self {
        let scaled = |ends: [Xy; 2]| ends.map(|end| end.map(|value| frame.length(value)));
        let list = Vec::from_iter(edges.map(|(ends, sides)| Site::new(scaled(ends), sides)));
        let mut order = Vec::from_iter(0..list.len());
        sort_by_place(&mut order, &|site| list[site].ends[0]);
        let list = Vec::from_iter(order.into_iter().map(|site| list[site]));
        let tree = BoxTree::new(list.iter().map(Site::bounds).collect());
        Self { frame, list, tree, latest: Cell::new(0) }
    }

    pub(super) fn latest(&self) -> Option<&Site> {
        self.list.get(self.latest.get())
    }

    /// A site within a radius of a point in the frame. It is nearly the nearest: any other leaves at
    /// most twice as much of the radius.
    pub(super) fn near(&self, point: Xy, radius: f64) -> Option<&Site> {
        let (mut best, mut bound) = (None, radius * radius);
        let mut offer = |site: usize| {
            let squared = self.list[site].squared_distance(point);
            if squared <= bound {
                let better = 2.0 * sqrt(squared) - radius;
                (best, bound) = (Some(site), if better > 0.0 { better * better } else { -1.0 });
            }
            bound
        };
        let first = self.latest().map(|_| offer(self.latest.get()))?;
        self.tree.visit_near(&|bounds| squared_gap(bounds, &Bounds::at(point)), first, &mut offer);
        self.latest.set(best?);
        self.latest()
    }

    /// Gives a point of an edge that lies in the core of a reach, if there is one.
    pub(super) fn keep_clear(&self, edge: [Xy; 2], reach: Reach) -> Result<(), Xy> {
        let frame = &self.frame;
        let radius = frame.length(reach.least()) - frame.slack;
        // An edge that leaves the frame is too far, which is another fault.
        let ([Some(from), Some(to)], true) = (edge.map(|end| frame.enter(end)), radius > 0.0)
        else {
            return Ok(());
        };
        let (edge, mut place) = (Site::new([from, to], [false; 2]), None);
        let may_be_near = |bounds @ &Bounds { low, high }: &Bounds<2>| {
            let lefts =
                [low, [low[0], high[1]], [high[0], low[1]], high].map(|at| edge.local(at)[1]);
            squared_gap(bounds, &edge.bounds()) < radius * radius
                && lefts.iter().any(|&left| left < radius)
                && lefts.iter().any(|&left| left > -radius)
        };
        self.tree.find(&may_be_near, &mut |site| {
            let site = &self.list[site];
            place = match reach.core {
                Core::Discs => site.approached_by(&edge, radius),
                _ => self.rectangles(site, reach).find_map(|core| site.entered_by(&edge, core)),
            };
            place.is_some()
        });
        place.map_or(Ok(()), |place| Err(frame.leave(place)))
    }

    /// The middle of each rectangle in the core of a reach.
    pub(super) fn middles(&self, reach: Reach) -> impl Iterator<Item = Xy> {
        self.list.iter().flat_map(move |site| {
            self.rectangles(site, reach).map(move |Bounds { low, high }| {
                let middle = site.global([0, 1].map(|axis| (low[axis] + high[axis]) / 2.0));
                self.frame.leave(middle).map(|value| value.clamp(f64::MIN, f64::MAX))
            })
        })
    }

    fn rectangles(&self, site: &Site, reach: Reach) -> impl Iterator<Item = Bounds<2>> + use<> {
        let margin = self.frame.length(reach.tolerance) + self.frame.slack;
        site.rectangles(self.frame.length(reach.distance.abs()), margin)
    }
}

#[inline]
fn squared_gap(a: &Bounds<2>, b: &Bounds<2>) -> f64 {
    let [x, y] = [0, 1].map(|i| (a.low[i] - b.high[i]).max(b.low[i] - a.high[i]).max(0.0));
    x * x + y * y
}
