//! Points, lines and areas together, at two sizes ten times apart.

use std::f64::consts::TAU;

use criterion::Criterion;
use geo_polygon::{
    Geometry, Operation, Polygon, clip, combine, erase, merge_lines, polygonize, split,
};
use geox_benches::{group, time};

fn main() {
    geox_benches::run(&[maps, pairs]);
}

/// A wavy ring about a centre.
fn island(count: u32, center: f64, radius: f64) -> Polygon {
    let vertex = |step: u32| {
        let angle = TAU * f64::from(step) / f64::from(count);
        let reach = radius * (0.9 + 0.1 * (7.0 * angle).sin());
        [center + reach * angle.cos(), center + reach * angle.sin()]
    };
    Vec::from_iter((0..count).map(vertex)).into()
}

/// Parcels and winding roads on a square, and an island with a vertex for each parcel.
fn maps(criterion: &mut Criterion) {
    for side in [100, 316] {
        let at = |x: u32, y: u32| {
            [f64::from(x) + 0.3 * f64::from(y).sin(), f64::from(y) + 0.3 * f64::from(x).sin()]
        };
        let cells = || (0..side * side).map(|cell| (cell % side, cell / side));
        let parcel =
            |(x, y)| Polygon::from(vec![at(x, y), at(x + 1, y), at(x + 1, y + 1), at(x, y + 1)]);
        let parcels = Vec::from_iter(cells().map(parcel));
        let reaches =
            Vec::from_iter(cells().map(|(x, y)| Geometry::path(vec![at(x, y), at(x + 1, y)])));
        let roads = merge_lines(&reaches).unwrap();
        let window = island(side * side, f64::from(side) / 2.0, f64::from(side) / 2.0);

        let group = &mut group(criterion, format!("mixed/{}", side * side));
        time(group, "clip-parcels", || clip(&parcels, &window).unwrap());
        time(group, "erase-roads", || erase(&[&roads], &window).unwrap());
        time(group, "split-island", || split(&[&window], &roads).unwrap());
        time(group, "polygonize", || polygonize(&parcels).unwrap());
        time(group, "merge-lines", || merge_lines(&reaches).unwrap());
    }
}

fn pairs(criterion: &mut Criterion) {
    let (group, pair) = (
        &mut group(criterion, "mixed/two-octagons"),
        [0.0, 0.4].map(|center| island(8, center, 1.0)),
    );
    for &operation in Operation::ALL {
        time(group, operation.name(), || combine(&pair, operation).unwrap());
    }
}
