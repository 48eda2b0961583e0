//! What the points of one input share: a pattern, a placement, and the points before them.
//!
//! Each choice is a number whose plainest value is zero. An integer shrinks by bisection, which need
//! never try zero, so a choice among unordered things also has a switch that turns it off.

use alloc::vec::Vec;

use libm::ldexp;
use proptest::bool::weighted;
use proptest::strategy::{BoxedStrategy, Strategy};

use crate::cocircular_points;

type Point = [f64; 2];

/// How far a placement may take a pattern from the integers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Freedom {
    Integers,
    /// An affine map that rounds nothing and keeps orientations.
    Exact,
    Any,
}

/// How many of the placements, from the first, are exact.
const EXACT_PLACEMENTS: usize = 8;

const PLACEMENTS: [fn(Point) -> Point; 18] = [
    // A half turn, which gives both signs.
    |point| point.map(|at| 1.0 - at),
    // Neighbours an ulp apart, along both axes or one.
    |point| point.map(|at| 1.0 + at * f64::EPSILON),
    |[x, y]| [x, 1.0 + y * f64::EPSILON],
    // A shear of determinant one, under which products need more than 53 bits.
    |[x, y]| [ldexp(x + y, 27) - y, ldexp(x + y, 27) + x],
    // Products underflow or overflow.
    |point| point.map(|at| ldexp(at, -539)),
    |point| point.map(|at| ldexp(at - 2.0, 511)),
    // The ends of the range.
    |point| point.map(|at| ldexp(at - 2.0, -1074)),
    |point| point.map(|at| ldexp(at - 2.0, 1015)),
    // Decimal grids: plain, turned, and far from the origin like a survey's.
    |point| point.map(|at| at * 0.1),
    |[x, y]| [0.96 * x - 0.28 * y, 0.28 * x + 0.96 * y],
    |[x, y]| [4e5 + 0.008 * x - 0.006 * y, 6e6 + 0.006 * x + 0.008 * y],
    // Nearly one line, and nearly one circle.
    |[x, y]| [0.1 * x, 0.3 * x + 1e-15 * y],
    |[x, y]| [libm::cos(x + 0.37 * y), libm::sin(x + 0.37 * y)],
    // Clusters a few ulps wide.
    |point| point.map(|at| (1.0 + at % 3.0) * (1.0 + libm::trunc(at / 3.0) % 8.0 * f64::EPSILON)),
    // Exponents that differ by axis, and by point.
    |[x, y]| [x * 1e80, y * 1e-100],
    |[x, y]| [at_mixed_scale(x, y), at_mixed_scale(y, x + 1.0)],
    // Differences overflow.
    |point| point.map(|at| (at % 5.0 - 2.0) * (f64::MAX / 2.0)),
    // No ties but repeats, and all 53 bits in use.
    |[x, y]| [libm::sin(12.9 * x + 78.2 * y + 1.0), libm::sin(39.3 * x + 11.1 * y + 2.0)],
];

fn at_mixed_scale(value: f64, other: f64) -> f64 {
    let scales = [1.0, 1e-17, 1e17, 1e-160, 1e150, 5e-324, 1e307];
    (value % 5.0 - 2.0) * scales[(value + 3.0 * other).abs() as usize % scales.len()]
}

/// The sides of the lattices.
const SIDES: [i64; 8] = [2, 3, 4, 5, 6, 8, 16, 256];

/// The directions of the lines.
const DIRECTIONS: [[i64; 2]; 4] = [[1, 0], [0, 1], [2, 1], [3, -2]];

#[derive(Clone, Debug)]
enum Pattern {
    Lattice {
        side: i64,
    },
    /// Points on one line. Strays lie on a parallel, or on a line across both.
    Line {
        direction: [i64; 2],
        has_strays: bool,
    },
    /// Points on one circle. Strays lie at its centre, or twice as far from it.
    Circle {
        rim: Vec<Point>,
        has_strays: bool,
    },
}

/// The choices that make one point.
#[derive(Clone, Copy, Debug)]
pub(super) struct Spot {
    /// Its place in the pattern, in 256ths of each side.
    at: [u8; 2],
    /// The higher, the sooner it derives from earlier points instead.
    kinship: u8,
    /// It decides which points are parents of which, and the sign of a placed zero.
    pub(super) tag: u32,
}

pub(super) fn spots() -> impl Strategy<Value = Spot> {
    let byte = || 0..=u8::MAX;
    let choices = (byte(), byte(), byte(), 0..1u32 << 24);
    choices.prop_map(|(kinship, x, y, tag)| Spot { at: [x, y], kinship, tag })
}

#[derive(Clone, Debug)]
pub(super) struct Layout {
    pattern: Pattern,
    placement: Option<usize>,
    /// How many points in 256 derive from earlier ones.
    derived: u8,
    /// Whether a derived point may fall between the integers.
    has_fractions: bool,
    /// The points so far that derive from no others, with their tags.
    free: Vec<(u32, Point)>,
}

pub(super) fn layouts(freedom: Freedom) -> BoxedStrategy<Layout> {
    let is_free = freedom != Freedom::Integers;
    let count = if freedom == Freedom::Any { PLACEMENTS.len() } else { EXACT_PLACEMENTS };
    let placement = (weighted(0.75), 0..count);
    let placement = placement.prop_map(move |(is_on, index)| (is_on && is_free).then_some(index));
    let derived = (weighted(0.5), 16..160u8).prop_map(|(is_on, share)| u8::from(is_on) * share);
    let layout = move |(placement, derived, pattern)| Layout {
        pattern,
        placement,
        derived,
        has_fractions: is_free,
        free: Vec::new(),
    };
    (placement, derived, patterns()).prop_map(layout).boxed()
}

fn patterns() -> impl Strategy<Value = Pattern> {
    let choices = (weighted(0.3), weighted(0.5), weighted(0.5), 0..SIDES.len());
    choices.prop_map(|(is_curve, is_round, has_strays, size)| match (is_curve, is_round) {
        (false, _) => Pattern::Lattice { side: SIDES[size] },
        (true, false) => Pattern::Line { direction: DIRECTIONS[size / 2], has_strays },
        (true, true) => Pattern::Circle { rim: cocircular_points([12, 36][size / 4]), has_strays },
    })
}

impl Layout {
    pub(super) fn point(&mut self, spot: Spot) -> Point {
        match self.parents(spot, &self.free) {
            Some(parents) => self.derive(parents.map(|&parent| parent), spot).map(finite),
            None => self.place(self.in_pattern(spot), spot.tag),
        }
    }

    pub(super) fn in_pattern(&self, spot: Spot) -> [i64; 2] {
        // Scaling, unlike a remainder, lets a smaller choice give a smaller coordinate.
        let below = |bound: i64, axis: usize| i64::from(spot.at[axis]) * bound / 256;
        match self.pattern {
            Pattern::Lattice { side } => [below(side, 0), below(side, 1)],
            Pattern::Line { direction: [x, y], has_strays } => {
                let [along, across] = match below(16, 1) {
                    14 if has_strays => [below(64, 0), 1],
                    15 if has_strays => [3, below(8, 0) - 4],
                    _ => [below(64, 0), 0],
                };
                [along * x - across * y, along * y + across * x]
            }
            Pattern::Circle { ref rim, has_strays } => {
                let scale = match below(16, 1) {
                    14 if has_strays => 0,
                    15 if has_strays => 2,
                    _ => 1,
                };
                rim[below(rim.len() as i64, 0) as usize].map(|at| scale * at as i64)
            }
        }
    }

    /// Places a point of the pattern, and offers it as a parent to later ones.
    pub(super) fn place(&mut self, point: [i64; 2], tag: u32) -> Point {
        let mut point = point.map(|at| at as f64);
        if let Some(index) = self.placement {
            let zero = [0.0, -0.0][tag as usize % 2];
            point = PLACEMENTS[index](point).map(|at| if at == 0.0 { zero } else { finite(at) });
        }
        self.free.push((tag, point));
        point
    }

    /// The four among `earlier` that a spot derives from, if it does. They need not differ.
    ///
    /// Each is the winner of a lottery among the tags, so the removal of a loser changes nothing.
    pub(super) fn parents<'a, T>(&self, spot: Spot, earlier: &'a [(u32, T)]) -> Option<[&'a T; 4]> {
        let winner = |mixer: u32| {
            let ticket = |(tag, _): &&(u32, T)| (tag ^ spot.tag).wrapping_mul(mixer);
            earlier.iter().min_by_key(ticket).map(|(_, parent)| parent)
        };
        if u8::MAX - spot.kinship >= self.derived {
            return None;
        }
        let [a, b, c, d] = [0x9e37_79b1, 0x85eb_ca77, 0xc2b2_ae3d, 0x27d4_eb2f].map(winner);
        Some([a?, b?, c?, d?])
    }

    fn derive(&self, [a, b, c, d]: [Point; 4], spot: Spot) -> Point {
        let towards_b = |share: f64| [0, 1].map(|axis| a[axis] + share * (b[axis] - a[axis]));
        let [way, detail] = spot.at.map(usize::from);
        let ways = if self.has_fractions { 8 } else { 4 };
        match way * ways / 256 {
            0 => a,
            1 => [a[0], b[1]],
            2 => towards_b(2.0),
            // The corner of a square on the two.
            3 => [a[0] + (a[1] - b[1]), a[1] + (b[0] - a[0])],
            4 => towards_b(0.5),
            5 => towards_b([1.0 / 3.0, 0.1, 1e-10, 1e10][detail / 64]),
            6 => [ulps_from(a[0], detail % 5), ulps_from(a[1], detail / 52)],
            _ => {
                let across = |[x, y]: Point| x * (d[1] - c[1]) - y * (d[0] - c[0]);
                towards_b(across([c[0] - a[0], c[1] - a[1]]) / across([b[0] - a[0], b[1] - a[1]]))
            }
        }
    }
}

/// One of the five doubles nearest to a value.
fn ulps_from(value: f64, choice: usize) -> f64 {
    let (above, below) = (value.next_up(), value.next_down());
    [value, above, below, above.next_up(), below.next_down()][choice]
}

pub(super) fn finite(value: f64) -> f64 {
    if value.is_nan() { 0.0 } else { value.clamp(f64::MIN, f64::MAX) }
}
