//! Seeded segments that are degenerate on purpose.

use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64;

pub(crate) type Rows = Vec<[[f64; 2]; 2]>;

/// Segments between points of a square lattice.
pub(crate) fn lattice(seed: u64, count: usize, side: i64) -> Rows {
    let mut random = Pcg64::seed_from_u64(seed);
    let mut point = || [(); 2].map(|()| random.random_range(0..=side) as f64);
    (0..count).map(|_| [point(), point()]).collect()
}

/// Maps that keep a lattice's ties, break them by a few ulps, or take them to the ends of the range.
const PLACEMENTS: [fn([f64; 2]) -> [f64; 2]; 9] = [
    |point| point,
    |point| point.map(|value| value * 0.1),
    |[x, y]| [5e5 + x * 1e-3, 5e6 + y * 1e-3],
    |[x, y]| [0.8 * x - 0.6 * y, 0.6 * x + 0.8 * y],
    |point| point.map(|value| 1.0 + value * f64::EPSILON),
    |point| point.map(|value| -(value - 2.0)),
    |point| point.map(|value| value * 1e-200),
    |point| point.map(|value| value * 5e-324),
    |point| point.map(|value| (value - 6.0) * 2.9e307),
];

/// Small inputs with every kind of contact.
pub(crate) fn degenerate() -> impl Iterator<Item = Rows> {
    let placed = (0..135).map(|seed| {
        let side = [2, 5, 12][seed / 9 % 3];
        let rows = lattice(seed as u64, 2 + seed * 7 % 19, side);
        rows.iter().map(|ends| ends.map(PLACEMENTS[seed % 9])).collect()
    });
    let on_two_lines = (0..8).map(|seed| {
        let row = |&[[a, line], [b, _]]: &[[f64; 2]; 2]| {
            [a, b].map(|along| if line < 20.0 { [along, 7.0] } else { [7.0, along] })
        };
        lattice(seed, 24, 30).iter().map(row).collect()
    });
    let nested = (1..6).flat_map(|size| square([0.0; 2], size.into())).chain(square([9.0; 2], 1.0));
    let fixed =
        [vec![], vec![[[1.0, 2.0]; 2]], vec![[[1.0, 2.0]; 2]; 3], star(9), nested.collect()];
    placed.chain(on_two_lines).chain(fixed)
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
