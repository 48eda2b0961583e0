//! Seeded segments and polygons that are full of ties and near ties.

use geo_medial::Polygon;
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64;

pub(crate) type Segment = [[f64; 2]; 2];

/// How many times more cases to try than by default.
pub(crate) fn effort() -> u64 {
    std::env::var("GEOX_EFFORT").map_or(1, |value| value.parse().expect("a whole number"))
}

/// Segments on a small lattice, which cross, overlap, share ends and have no length.
pub(crate) fn lattice(seed: u64) -> Vec<Segment> {
    let random = &mut Pcg64::seed_from_u64(seed);
    let (size, reach) = (random.random_range(1..9), random.random_range(1..5));
    let segment = |random: &mut Pcg64| {
        let start = [0, 1].map(|_| random.random_range(0..=size));
        let end = start.map(|value: i32| value + random.random_range(-reach..=reach));
        [start, if random.random_ratio(1, 5) { start } else { end }].map(|at| at.map(f64::from))
    };
    (0..random.random_range(1..10)).map(|_| segment(random)).collect()
}

/// The same, turned, scaled or nudged, so that the ties only nearly hold.
pub(crate) fn nearly_degenerate(seed: u64) -> Vec<Segment> {
    let random = &mut Pcg64::seed_from_u64(!seed);
    let (sine, cosine) = random.random_range(0.0..1.0_f64).sin_cos();
    let mut nudge = |value: f64| value + f64::from(random.random_range(-1..=1)) * 2e-15;
    let mut change = |[x, y]: [f64; 2]| match seed % 3 {
        0 => [x * cosine - y * sine, x * sine + y * cosine],
        1 => [x * 0.1 + 0.3, y * 0.1 + 0.7],
        _ => [nudge(x), nudge(y)],
    };
    lattice(seed).into_iter().map(|ends| ends.map(&mut change)).collect()
}

/// A few rings on a lattice, which may cross and touch; every other seed is scaled by a tenth.
pub(crate) fn polygon(seed: u64) -> Polygon {
    let random = &mut Pcg64::seed_from_u64(seed);
    let scale = if seed.is_multiple_of(2) { 1.0 } else { 0.1 };
    let ring = |random: &mut Pcg64| -> Vec<[f64; 2]> {
        let count = random.random_range(3..7);
        let mut point = || [0, 1].map(|_| f64::from(random.random_range(0..7)) * scale);
        if seed % 4 < 2 {
            return (0..count).map(|_| point()).collect();
        }
        let ([left, bottom], [right, top]) = (point(), point());
        vec![[left, bottom], [right, bottom], [right, top], [left, top]]
    };
    (0..random.random_range(1..4)).map(|_| ring(random)).collect()
}
