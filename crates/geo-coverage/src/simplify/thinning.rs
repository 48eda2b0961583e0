//! Splitting from the top down, until every span has a shortcut within the tolerance.
//!
//! Each split costs a pass over its span. On spirals and zigzags the best vertex is next to an end
//! each time, which would take quadratic time. So a span that comes of too many lopsided splits is
//! split within its middle half, and the depth is logarithmic.

use alloc::vec::Vec;
use core::ops::Range;

use geo_support::box_tree::Bounds;

use super::arcs::{Arcs, Stop};
use super::exact::Oracle;
use super::{Algorithm, visvalingam};
use crate::chord::{Chord, SLACK, scale_of};

/// How many splits may leave under an eighth of a long span on one side.
const LOPSIDED: u32 = 12;

/// A span of more edges than this is long.
const LONG: usize = 64;

/// The edges of an arc from one kept stop to the next.
#[derive(Clone, Copy)]
pub(super) struct Span {
    pub(super) from: usize,
    pub(super) to: usize,
    /// The factor of its [`Chord`].
    pub(super) scale: f64,
    /// How many of the splits that made it were lopsided.
    lopsided: u32,
}

impl Span {
    fn inner(&self) -> Range<usize> {
        self.from + 1..self.to
    }
}

/// An edge that replaces a span of several, and is within the tolerance of their stops.
#[derive(Clone, Copy)]
pub(super) struct Shortcut {
    pub(super) span: Span,
    /// The box of the span.
    pub(super) bounds: Bounds<2>,
    /// No point of the span is further from it than this, in the span's scale.
    pub(super) reach: f64,
    pub(super) is_withdrawn: bool,
}

pub(super) struct Thinning<'a> {
    pub(super) arcs: &'a Arcs,
    pub(super) oracle: &'a dyn Oracle,
    tolerance: f64,
    /// By stop, if it is not the distance that tells how much one matters.
    weights: Option<Vec<u32>>,
    /// The stops that stay. This list and the next only grow.
    pub(super) kept: Vec<usize>,
    pub(super) shortcuts: Vec<Shortcut>,
    /// The spans that are neither split nor cut short yet.
    pending: Vec<Span>,
}

impl<'a> Thinning<'a> {
    /// Thins the runs between the pinned stops.
    pub(super) fn new(
        arcs: &'a Arcs,
        oracle: &'a dyn Oracle,
        tolerance: f64,
        algorithm: Algorithm,
        pins: &[bool],
    ) -> Self {
        let kept = Vec::from_iter((0..pins.len()).filter(|&stop| pins[stop]));
        // Both ends of each arc are pinned, so no run leads from one arc to the next.
        let runs = kept.array_windows().filter(|[from, to]| to - from > 1);
        let pending = Vec::from_iter(runs.map(|&[from, to]| {
            let scale = scale_of(arcs.stops[from..=to].iter().map(|stop| stop.at));
            Span { from, to, scale, lopsided: 0 }
        }));
        let weights = (algorithm == Algorithm::Visvalingam)
            .then(|| visvalingam::weights(&arcs.stops, &pending));
        let shortcuts = Vec::new();
        let mut thinning = Self { arcs, oracle, tolerance, weights, kept, shortcuts, pending };
        thinning.settle();
        thinning
    }

    pub(super) fn ends(&self, span: Span) -> [Stop; 2] {
        [self.arcs.stops[span.from], self.arcs.stops[span.to]]
    }

    pub(super) fn chord(&self, span: Span) -> Chord {
        let [start, end] = self.ends(span);
        Chord::new(start.at, end.at, span.scale)
    }

    /// Splits the span of a shortcut after all.
    pub(super) fn withdraw(&mut self, shortcut: usize) {
        self.shortcuts[shortcut].is_withdrawn = true;
        let span = self.shortcuts[shortcut].span;
        self.split(span, self.furthest(span, span.inner()).0);
        self.settle();
    }

    fn settle(&mut self) {
        while let Some(span) = self.pending.pop() {
            let (furthest, distance) = self.furthest(span, span.inner());
            let [start, end] = self.ends(span);
            if start.site == end.site || !self.is_within_tolerance(span, distance) {
                self.split(span, furthest);
                continue;
            }
            let stops = self.arcs.stops[span.from..span.to].iter();
            let bounds =
                stops.map(|stop| Bounds::at(stop.at)).fold(Bounds::at(end.at), Bounds::union);
            let reach = distance + SLACK;
            self.shortcuts.push(Shortcut { span, bounds, reach, is_withdrawn: false });
        }
    }

    /// The first of some stops that is furthest from the chord of a span in doubles, and that distance.
    fn furthest(&self, span: Span, among: Range<usize>) -> (usize, f64) {
        let (chord, mut best, mut most) = (self.chord(span), among.start, 0.0);
        for (position, stop) in among.clone().zip(&self.arcs.stops[among]) {
            let square = chord.squared_distance(stop.at);
            if square > most {
                (best, most) = (position, square);
            }
        }
        (best, libm::sqrt(most))
    }

    /// The exact answer, given the greatest distance in doubles.
    fn is_within_tolerance(&self, span: Span, distance: f64) -> bool {
        let tolerance = self.tolerance * span.scale;
        if (distance - tolerance).abs() > SLACK {
            return distance < tolerance;
        }
        let (chord, ends) = (self.chord(span), self.ends(span).map(|end| end.site));
        self.arcs.stops[span.inner()].iter().all(|stop| {
            chord.distance(stop.at) + SLACK < tolerance || self.oracle.is_near(stop.site, ends)
        })
    }

    fn split(&mut self, span: Span, furthest: usize) {
        let Span { from, to, .. } = span;
        let (edges, is_long) = (to - from, to - from > LONG);
        let is_forced = is_long && span.lopsided >= LOPSIDED;
        let among = if is_forced { from + edges / 4..to - edges / 4 } else { span.inner() };
        let stop = match &self.weights {
            Some(weights) => among.max_by_key(|&stop| weights[stop]).unwrap_or(furthest),
            None if is_forced => self.furthest(span, among).0,
            None => furthest,
        };
        let lopsided = span.lopsided + u32::from((stop - from).min(to - stop) < edges / 8);
        let halves = [Span { from: stop, lopsided, ..span }, Span { to: stop, lopsided, ..span }];
        self.kept.push(stop);
        self.pending.extend(halves.into_iter().filter(|half| !half.inner().is_empty()));
    }
}
