//! From bytes to geometry that is degenerate on purpose.
//!
//! The first bytes pick a pattern and a placement for the whole input. Each point then follows them,
//! or derives from earlier points: a repeat, a few ulps off, on their line or at their crossing.

use std::fmt::Debug;
use std::panic::{catch_unwind, resume_unwind};

use geo_polygon::Polygon;
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg32;

pub(crate) type Xy = [f64; 2];

/// Maps that keep a pattern's ties, break them by a few ulps, or take them to the ends of the range.
const PLACEMENTS: [fn(Xy) -> Xy; 16] = [
    |point| point,
    |point| point.map(|value| -(value - 2.0)),
    |point| point.map(|value| value * 0.1),
    |point| point.map(|value| (value - 1.0) / 3.0),
    |[x, y]| [0.8 * x - 0.6 * y, 0.6 * x + 0.8 * y],
    |[x, y]| [5e5 + x * 1e-3, 5e6 + y * 1e-3],
    |point| point.map(|value| 1.0 + value * f64::EPSILON),
    |point| point.map(|value| 2.0 + (value - 4.0) * f64::EPSILON),
    |[x, y]| [x, 0.7 * x + y * 1e-15],
    |[x, y]| [x, 1.0 + y * f64::EPSILON],
    |[x, y]| [x * 67_108_865.0 + y, y * 134_217_729.0 - x],
    |[x, y]| [x * 1e-90, y * 1e70],
    |point| point.map(|value| value * 1.1e-161),
    |point| point.map(|value| (value - 2.0) * 5e-324),
    |point| point.map(|value| (value - 2.0) * 3e153),
    |point| point.map(|value| (value - 2.0) * (f64::MAX / 2.0)),
];

/// The lattice points of an eighth of the circle of radius 65.
const OCTANT: [Xy; 5] = [[65.0, 0.0], [63.0, 16.0], [60.0, 25.0], [56.0, 33.0], [52.0, 39.0]];

/// Runs the body of a target. On a fault it runs it again, to print the decoded input before it panics.
pub(crate) fn run(body: fn(&mut Source), bytes: &[u8]) {
    if let Err(fault) = catch_unwind(|| body(&mut Source::new(bytes, false))) {
        body(&mut Source::new(bytes, true));
        resume_unwind(fault);
    }
}

/// Bytes that are read as choices. Past their end every choice is the first, and lists stop.
pub(crate) struct Source<'a> {
    bytes: &'a [u8],
    /// Stands in for the bytes of a large input, which reaches the paths that small ones skip.
    filler: Option<Pcg32>,
    pattern: usize,
    placement: usize,
    /// How many points in 256 derive from earlier ones.
    derived: usize,
    earlier: Vec<Xy>,
    is_verbose: bool,
    /// Whether to run `Exact` too, which takes a hundred times as long.
    pub(crate) wants_exact: bool,
}

impl<'a> Source<'a> {
    fn new(bytes: &'a [u8], is_verbose: bool) -> Self {
        let (head, bytes) = bytes.split_first_chunk().unwrap_or((&[0; 3], &[]));
        let [pattern, placement, effort] = head.map(usize::from);
        Self {
            bytes,
            filler: None,
            pattern: pattern % 16,
            placement: placement % PLACEMENTS.len(),
            derived: [0, 24, 64, 160][pattern / 64],
            earlier: Vec::new(),
            is_verbose,
            wants_exact: effort % 4 == 0,
        }
    }

    /// A bound on the size of a list: nearly always `small`, and else `large`.
    pub(crate) fn size(&mut self, small: usize, large: usize) -> usize {
        // Far-flung exponents make every exact test slow.
        if self.byte() < 248 || self.wants_exact || self.pattern > 13 || self.placement > 10 {
            return small;
        }
        self.filler = Some(Pcg32::seed_from_u64(self.byte().into()));
        large
    }

    /// Prints part of the input, when a fault is replayed.
    pub(crate) fn show(&self, input: &dyn Debug) {
        if self.is_verbose {
            eprintln!("input: {input:?}");
        }
    }

    pub(crate) fn byte(&mut self) -> u8 {
        let next = self.bytes.split_off_first().copied();
        next.or_else(|| self.filler.as_mut().map(|filler| filler.random())).unwrap_or(0)
    }

    pub(crate) fn rest(&mut self) -> &'a [u8] {
        std::mem::take(&mut self.bytes)
    }

    /// A number below `bound`, or zero.
    pub(crate) fn below(&mut self, bound: usize) -> usize {
        let high = if bound > 256 { usize::from(self.byte()) << 8 } else { 0 };
        (high + usize::from(self.byte())) % bound.max(1)
    }

    pub(crate) fn flag(&mut self) -> bool {
        self.below(2) == 1
    }

    pub(crate) fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())]
    }

    /// Up to `most` items.
    pub(crate) fn list<T>(&mut self, most: usize, mut item: impl FnMut(&mut Self) -> T) -> Vec<T> {
        let (count, mut items) = (self.below(most + 1), Vec::new());
        while items.len() < count && (!self.bytes.is_empty() || self.filler.is_some()) {
            items.push(item(self));
        }
        items
    }

    /// A finite point.
    pub(crate) fn point(&mut self) -> Xy {
        let is_derived = self.below(256) < self.derived && !self.earlier.is_empty();
        let point = if is_derived { self.derived_point() } else { self.fresh_point() };
        let point = point.map(|at| if at.is_nan() { 0.0 } else { at.clamp(f64::MIN, f64::MAX) });
        self.earlier.push(point);
        point
    }

    fn fresh_point(&mut self) -> Xy {
        let point = match self.pattern {
            0..10 => {
                let side = [2, 3, 3, 4, 5, 5, 8, 8, 16, 256][self.pattern];
                [self.below(side) as f64, self.below(side) as f64]
            }
            10 => {
                let (along, line) = (self.below(32) as f64, self.below(8));
                [along, [1.0, 0.0, 7.0][line / 3] + along * [0.5, 0.5, -3.0][line / 3]]
            }
            11 => {
                let ([x, y], turn) = (self.pick(&OCTANT), self.below(8));
                let [x, y] = if turn < 4 { [x, y] } else { [y, x] };
                [[x, y], [-x, y], [x, -y], [-x, -y]][turn % 4]
            }
            12 => {
                let slope = (self.below(256) as f64 - 128.0) / 48.0;
                [1.0 - slope * slope, 2.0 * slope].map(|at| at / (1.0 + slope * slope))
            }
            13 => {
                let (corner, offset) = (self.below(9), self.below(64));
                let near =
                    |at: usize, ulps: usize| (at as f64 + 1.0) * (1.0 + ulps as f64 * f64::EPSILON);
                [near(corner % 3, offset % 8), near(corner / 3, offset / 8)]
            }
            14 => return [self.scaled(), self.scaled()],
            _ => return [self.bits(), self.bits()],
        };
        PLACEMENTS[self.placement](point)
    }

    fn derived_point(&mut self) -> Xy {
        let (way, choice) = (self.below(8), self.below(256));
        let mut earlier = || {
            let index = self.below(self.earlier.len());
            self.earlier[index]
        };
        let (a, b) = (earlier(), earlier());
        let along = |share: f64| [0, 1].map(|axis| a[axis] + (b[axis] - a[axis]) * share);
        match way {
            0 | 1 => a,
            2 => [nudged(a[0], choice % 5), nudged(a[1], choice / 5 % 5)],
            3 => [a[0], b[1]],
            4 | 5 => along([0.5, 1.0 / 3.0, 2.0, -1.0, 0.1, 1e-9, 1e9, 0.75][choice % 8]),
            6 => [a[0] - (b[1] - a[1]), a[1] + (b[0] - a[0])],
            _ => {
                let (c, d) = (earlier(), earlier());
                let side = |p: Xy| (d[0] - c[0]) * (p[1] - c[1]) - (d[1] - c[1]) * (p[0] - c[0]);
                along(side(a) / (side(a) - side(b)))
            }
        }
    }

    /// A small integer at one of many scales.
    fn scaled(&mut self) -> f64 {
        let scales = [1.0, 0.1, 1e-8, 1e8, 1e-16, 1e16, 1e-40, 1e77, 1e-162, 1e154, 5e-324, 4e307];
        let choice = self.below(9 * scales.len());
        ((choice % 9) as f64 - 4.0) * scales[choice / 9]
    }

    /// Any double, finite or not.
    pub(crate) fn bits(&mut self) -> f64 {
        f64::from_be_bytes([(); 8].map(|()| self.byte()))
    }

    pub(crate) fn points(&mut self, most: usize) -> Vec<Xy> {
        self.list(most, Self::point)
    }

    pub(crate) fn segments(&mut self, most: usize) -> Vec<[Xy; 2]> {
        self.list(most, |source| [source.point(), source.point()])
    }

    /// Rings that may cross, touch, overlap or have no area.
    pub(crate) fn polygon(&mut self, most: usize) -> Polygon {
        let (first, holes) = (self.ring(most), self.below(8).saturating_sub(5));
        Polygon::new(first, (0..holes).map(|_| self.ring(most)).collect())
    }

    fn ring(&mut self, most: usize) -> Vec<Xy> {
        match self.below(4) {
            0 => self.points(most),
            1 => vec![self.point(), self.point(), self.point()],
            2 => {
                let (a, b) = (self.point(), self.point());
                vec![a, [b[0], a[1]], b, [a[0], b[1]]]
            }
            _ => {
                // Two monotone chains, which seldom cross.
                let mut points = self.points(most);
                points.sort_by(|a, b| a[0].total_cmp(&b[0]));
                let level = points.first().map_or(0.0, |first| first[1]);
                let (low, high): (Vec<_>, Vec<_>) = points.iter().partition(|at| at[1] <= level);
                low.into_iter().chain(high.into_iter().rev()).collect()
            }
        }
    }

    /// Points in space. Some lie in the flat of three earlier ones, or nearly so.
    pub(crate) fn cloud(&mut self, dimension: usize, most: usize) -> Vec<Vec<f64>> {
        let mut cloud = self.list(most, |source| source.coordinates(dimension));
        for index in 1..cloud.len() {
            if self.below(256) < self.derived {
                let [a, b, c] = [(); 3].map(|()| &cloud[self.below(index)]);
                let corner = |axis: usize| (a[axis] + b[axis] - c[axis]).clamp(f64::MIN, f64::MAX);
                cloud[index] = (0..dimension).map(corner).collect();
            }
        }
        cloud
    }

    pub(crate) fn coordinates(&mut self, dimension: usize) -> Vec<f64> {
        (0..dimension.div_ceil(2)).flat_map(|_| self.point()).take(dimension).collect()
    }

    /// A finite length at the scale of the points.
    pub(crate) fn length(&mut self) -> f64 {
        (self.point()[0] - self.point()[0]).abs().min(f64::MAX)
    }
}

/// A double up to two steps below or above another.
fn nudged(value: f64, step: usize) -> f64 {
    (0..step).fold(value.next_down().next_down(), |value, _| value.next_up())
}
