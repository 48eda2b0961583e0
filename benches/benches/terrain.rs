//! Surfaces, their contours, and heights on a raster.

use criterion::Criterion;
use geo_generate::Points;
use geo_terrain::{Grid, Interpolation};
use geox_benches::{group, time};

fn main() {
    geox_benches::run(&[terrain]);
}

fn hills([x, y]: [f64; 2]) -> f64 {
    50.0 + 30.0 * (9.0 * x).sin() * (7.0 * y).cos() + 15.0 * (31.0 * x + 23.0 * y).sin()
}

/// Points in the unit square, and their heights.
type Samples = (Vec<[f64; 2]>, Vec<f64>);

fn scattered(count: usize) -> Samples {
    let points = Points::Square.generate(count, 1);
    let heights = points.iter().copied().map(hills).collect();
    (points, heights)
}

/// A turned lattice with whole heights: slivers line its hull, and many vertices are on a level.
fn surveyed(count: usize) -> Samples {
    let side = count.isqrt();
    let place = |at: usize| [at % side, at / side].map(|step| step as f64 / side as f64);
    let turned = |[x, y]: [f64; 2]| [0.8 * x - 0.6 * y, 0.6 * x + 0.8 * y];
    (0..side * side).map(place).map(|point| (turned(point), hills(point).round())).unzip()
}

/// Ten dense tracks, with thin triangles between them.
fn tracks(count: usize) -> Samples {
    let place = |at: usize| [(at / 10 * 10) as f64 / count as f64, (at % 10) as f64 / 9.0];
    (0..count).map(place).map(|point| (point, hills(point))).unzip()
}

fn terrain(criterion: &mut Criterion) {
    let inputs =
        [("scattered", scattered as fn(_) -> _), ("surveyed", surveyed), ("tracks", tracks)];
    for ((name, input), count) in inputs.into_iter().flat_map(|own| [(own, 10_000), (own, 100_000)])
    {
        let (points, heights) = input(count);
        let surface = geo_terrain::surface(&points, &heights).unwrap();
        let levels = surface.levels(5.0, 0.0, usize::MAX).unwrap();
        let cells = Vec::from_iter(Grid::covering(&points, 0.004, usize::MAX).unwrap().centers());
        let group = &mut group(criterion, format!("terrain/{name}/{count}"));
        time(group, "surface", || geo_terrain::surface(&points, &heights).unwrap());
        time(group, "bands", || surface.bands(&levels).unwrap());
        time(group, "contours", || surface.contours(&levels).unwrap());
        time(group, "raster", || surface.heights_at(&cells, Interpolation::Barycentric).unwrap());
    }
}
