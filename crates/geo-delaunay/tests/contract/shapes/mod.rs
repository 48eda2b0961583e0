//! Alpha shapes, concave hulls, weighted sites and relaxation, against their definitions and checkers.

mod alpha;
mod concave;
mod lloyd;
mod power;

use geo_check::Extent;
use geo_delaunay::{Cells, Clip};
use geo_kernel::{Role, Rows};
use proptest::collection::vec;
use proptest::prelude::*;

/// A point on which brute force is exact.
type Whole = [i32; 2];

/// Points on a small lattice, where most things tie.
fn lattice(most: usize) -> impl Strategy<Value = Vec<Whole>> {
    let square = (2..12).prop_flat_map(move |side| vec([0..side, 0..side], 0..most));
    let line =
        vec(0..9, 0..8).prop_map(|steps| steps.iter().map(|step| [*step, 2 * step]).collect());
    prop_oneof![6 => square, 1 => line]
}

fn squared_distance(a: Whole, b: Whole) -> i64 {
    i64::from((a[0] - b[0]).pow(2) + (a[1] - b[1]).pow(2))
}

/// Twice the signed area.
fn area([a, b, c]: [Whole; 3]) -> i64 {
    i64::from((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]))
}

/// Twice the area of polygons on indices.
fn total_area<'a>(points: &[Whole], polygons: impl Iterator<Item = Vec<&'a [usize]>>) -> i64 {
    let edges = polygons.flatten().flat_map(|ring| ring.iter().zip(ring.iter().cycle().skip(1)));
    edges.map(|(&from, &to)| area([[0, 0], points[from], points[to]])).sum()
}

/// A claim for a checker.
fn geometry(parts: &[(Role, &[usize])]) -> Rows<usize> {
    let mut rows = Rows::default();
    parts.iter().for_each(|(role, part)| rows.push_part(*role, part.iter().copied()));
    rows
}

fn extent(clip: &Clip) -> Extent<'_> {
    clip.rings().map_or(Extent::Box(clip.bounds()), Extent::Region)
}

fn rings(cells: &Cells) -> Vec<(usize, Vec<[f64; 2]>)> {
    cells.all_rings().map(|ring| (ring.site(), ring.points().collect())).collect()
}
