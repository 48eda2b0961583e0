//! Right answers by brute force pass, and each corruption of one gets its witness.

mod constrained;
mod delaunay;
mod edited;
mod hull;

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

type Site = [i32; 2];

/// Small sets on small lattices: full of repeats, collinear and cocircular points.
fn lattice_sets() -> impl Strategy<Value = Vec<Site>> {
    let sides = select(&[[1, 1], [1, 5], [5, 1], [3, 3], [4, 5], [40, 40]]);
    (sides, vec([0..120, 0..120], 0..14)).prop_map(|([width, height], shares)| {
        shares.iter().map(|[x, y]| [x * width / 120, y * height / 120]).collect()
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
