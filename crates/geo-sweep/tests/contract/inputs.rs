//! Segments that are degenerate on purpose.

use geo_generate::strategies::segments;
use proptest::collection::{SizeRange, vec};
use proptest::prelude::*;
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64;

pub(crate) type Rows = Vec<[[f64; 2]; 2]>;

/// Segments between points of a square lattice, for a test that needs one fixed or large input.
pub(crate) fn lattice(seed: u64, count: usize, side: i64) -> Rows {
    let mut random = Pcg64::seed_from_u64(seed);
    let mut point = || [(); 2].map(|()| random.random_range(0..=side) as f64);
    (0..count).map(|_| [point(), point()]).collect()
}

/// Any segments between points of a square lattice.
pub(crate) fn on_lattice(count: impl Into<SizeRange>, side: u8) -> BoxedStrategy<Rows> {
    let point = [0..=side, 0..=side].prop_map(|point| point.map(f64::from));
    vec([point.clone(), point], count).boxed()
}

/// Small inputs with every kind of contact.
pub(crate) fn degenerate() -> BoxedStrategy<Rows> {
    let on_a_cross = |[[a, line], [b, _]]: [[f64; 2]; 2]| {
        [a, b].map(|along| if line < 20.0 { [along, 7.0] } else { [7.0, along] })
    };
    let crosses =
        on_lattice(1..=24, 30).prop_map(move |rows| rows.into_iter().map(on_a_cross).collect());
    let around = |(is_apart, size)| square([if is_apart { 9.0 } else { 0.0 }; 2], f64::from(size));
    let squares = vec((prop::bool::weighted(0.2), 1..6).prop_map(around), 1..=6);
    prop_oneof![
        1 => (0..4usize).prop_map(|count| vec![[[1.0, 2.0]; 2]; count]),
        30 => segments(0..=20),
        2 => crosses,
        1 => squares.prop_map(|squares| squares.concat()),
        1 => (2..10u32).prop_map(star),
    ]
    .boxed()
}

/// The segments with each end moved.
pub(crate) fn moved(rows: &Rows, to: impl Fn([f64; 2]) -> [f64; 2]) -> Rows {
    rows.iter().map(|ends| ends.map(&to)).collect()
}

/// The greatest magnitude of a coordinate.
pub(crate) fn largest(rows: &Rows) -> f64 {
    rows.as_flattened().as_flattened().iter().fold(0.0, |most, value| most.max(value.abs()))
}

fn square([x, y]: [f64; 2], size: f64) -> [[[f64; 2]; 2]; 4] {
    let corners = [[-size, -size], [size, -size], [size, size], [-size, size]];
    [0, 1, 2, 3]
        .map(|side| [side, (side + 1) % 4].map(|at| [x + corners[at][0], y + corners[at][1]]))
}

/// Segments that all cross at (1/3, 1/3), which no doubles describe.
pub(crate) fn star(count: u32) -> Rows {
    (0..count).map(f64::from).map(|step| [[0.0, -step], [1.0, 1.0 + 2.0 * step]]).collect()
}

/// Long parallel diagonals, whose boxes all overlap.
pub(crate) fn hatching(count: u32) -> Rows {
    (0..count).map(f64::from).map(|step| [[step, 0.0], [step + 1e6, 1e6]]).collect()
}
