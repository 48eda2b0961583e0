//! The shapes of point sets, weighted sites and relaxation, beside the plain triangulation.

use criterion::Criterion;
use geo_delaunay::{Clip, Concavity, triangulate};
use geo_kernel::Filtered;
use geox_benches::{POINT_SETS, group, time};

fn main() {
    geox_benches::run(&[shapes]);
}

fn shapes(criterion: &mut Criterion) {
    for (kind, count) in POINT_SETS.into_iter().flat_map(|kind| [(kind, 10_000), (kind, 100_000)]) {
        let points = &kind.generate(count, 1);
        let clip = &Clip::around::<Filtered>(points);
        let [low, high] = clip.bounds();
        let spacing = (high[0] - low[0]) / (count as f64).sqrt();
        let weight = |site: usize| spacing * spacing * (site * 7919 % 101) as f64 / 101.0;
        let weights = &Vec::from_iter((0..points.len()).map(weight));

        let group = &mut group(criterion, format!("shapes/{kind}/{count}"));
        time(group, "delaunay", || triangulate(points).unwrap());
        time(group, "alpha-shape", || geo_delaunay::alpha_shape(points, spacing).unwrap());
        time(group, "concave-hull", || {
            geo_delaunay::concave_hull(points, Concavity::ratio(0.0)).unwrap()
        });
        time(group, "weighted", || geo_delaunay::weighted_delaunay(points, weights).unwrap());
        time(group, "power-cells", || geo_delaunay::power_cells(points, weights, clip).unwrap());
        time(group, "relax", || geo_delaunay::relax(points, clip, 1).unwrap());
    }
}
