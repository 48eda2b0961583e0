//! The dynamic point set and the constrained triangulation, beside spade.

use std::hint::black_box;

use criterion::measurement::WallTime;
use criterion::{BatchSize, BenchmarkGroup, Criterion};
use geo_delaunay::{Constrained, PointId, PointSet};
use geo_generate::Points;
use geo_kernel::Filtered;
use geox_benches::{group, time};
#[cfg(feature = "peers")]
use spade::{Point2, Triangulation};

/// spade with its hierarchy, without which a walk takes O(√n) steps.
#[cfg(feature = "peers")]
type Spade =
    spade::DelaunayTriangulation<Point2<f64>, (), (), (), spade::HierarchyHintGenerator<f64>>;

const SIZES: [usize; 2] = [100_000, 1_000_000];

/// How many removals or queries are timed, at either size.
const OPERATIONS: usize = 50_000;

fn main() {
    geox_benches::run(&[dynamic, constrained, cocircular]);
}

/// Inserts the points one by one, in their random order.
fn grow(points: &[[f64; 2]]) -> (PointSet, Vec<PointId>) {
    let mut set = PointSet::new();
    let handles = points.iter().map(|&point| set.insert(&point, ()).unwrap().handle()).collect();
    (set, handles)
}

#[cfg(feature = "peers")]
fn grow_spade(points: &[[f64; 2]]) -> Spade {
    let mut set = Spade::new();
    points.iter().for_each(|&point| _ = set.insert(point.into()).unwrap());
    set
}

fn time_on_copy<T: Clone>(
    group: &mut BenchmarkGroup<'_, WallTime>,
    name: &str,
    set: &T,
    mut job: impl FnMut(&mut T),
) {
    group.bench_function(name, |bencher| {
        bencher.iter_batched_ref(|| set.clone(), &mut job, BatchSize::PerIteration);
    });
}

fn dynamic(criterion: &mut Criterion) {
    for size in SIZES {
        let points = Points::Square.generate(size, 1);
        let queries = Points::Square.generate(OPERATIONS, 2);
        let group = &mut group(criterion, format!("point-set/{size}"));
        time(group, "insert/geox", || grow(&points));
        let (set, handles) = grow(&points);
        time_on_copy(group, "remove/geox", &set, |set| {
            handles.iter().step_by(size / OPERATIONS).for_each(|&at| set.remove(at).unwrap());
        });
        time(group, "nearest/geox", || {
            queries.iter().for_each(|&query| _ = black_box(set.nearest(&query)));
        });
        #[cfg(feature = "peers")]
        {
            time(group, "insert/spade", || grow_spade(&points));
            let set = grow_spade(&points);
            // Its last vertex takes the number of a removed one, so the removals go downward.
            let handles: Vec<_> = set.fixed_vertices().step_by(size / OPERATIONS).collect();
            time_on_copy(group, "remove/spade", &set, |set| {
                handles.iter().rev().for_each(|&at| _ = set.remove(at));
            });
            time(group, "nearest/spade", || {
                queries.iter().for_each(|&query| _ = black_box(set.nearest_neighbor(query.into())));
            });
        }
    }
}

/// Random points, cut into rows. In every fourth row a path joins every other point from left to right.
fn constrained(criterion: &mut Criterion) {
    for size in SIZES {
        let points = Points::Square.generate(size, 1);
        let row = |index: usize| (points[index][1] * size.isqrt() as f64 / 2.0) as usize;
        let mut ends: Vec<_> =
            (0..size).step_by(2).filter(|&at| row(at).is_multiple_of(4)).collect();
        ends.sort_by(|&a, &b| row(a).cmp(&row(b)).then(points[a][0].total_cmp(&points[b][0])));
        let edges: Vec<_> =
            ends.array_windows().copied().filter(|&[a, b]| row(a) == row(b)).collect();
        let group = &mut group(criterion, format!("constrained/{size}"));
        time(group, "geox", || Constrained::<Filtered>::from_edges(&points, &edges).unwrap());
        #[cfg(feature = "peers")]
        time(group, "spade", || {
            let points = points.iter().map(|&point| Point2::from(point)).collect();
            spade::ConstrainedDelaunayTriangulation::<_>::bulk_load_cdt(points, edges.clone())
                .unwrap()
        });
    }
}

/// Removes points that lie exactly on a circle, in order along it.
fn cocircular(criterion: &mut Criterion) {
    let group = &mut group(criterion, "point-set/remove-cocircular");
    for size in [10_000, 100_000] {
        let (set, handles) = grow(&geo_generate::cocircular_points(size));
        time_on_copy(group, &size.to_string(), &set, |set| {
            handles.iter().for_each(|&member| set.remove(member).unwrap());
        });
    }
}
