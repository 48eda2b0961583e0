//! Right answers by brute force pass, and each corruption of one gets its witness.

mod constrained;
mod delaunay;
mod hull;

use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64;

type Site = [i32; 2];

/// Small sets on small lattices: full of repeats, collinear and cocircular points.
fn lattice_sets() -> impl Iterator<Item = Vec<Site>> {
    let mut rng = Pcg64::seed_from_u64(1);
    (0..600).map(move |round| {
        let [width, height] = [[1, 1], [1, 5], [5, 1], [3, 3], [4, 5], [40, 40]][round % 6];
        let count = rng.random_range(0..14);
        (0..count).map(|_| [rng.random_range(0..width), rng.random_range(0..height)]).collect()
    })
}

fn area(points: &[Site], corners: [usize; 3]) -> i32 {
    let [a, b, c] = corners.map(|corner| points[corner]);
    (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])
}

/// The first row of each distinct point, in lexicographic order.
fn first_rows(points: &[Site]) -> Vec<usize> {
    let mut rows: Vec<_> = (0..points.len()).collect();
    rows.sort_by_key(|&row| points[row]);
    rows.dedup_by_key(|row| points[*row]);
    rows
}
