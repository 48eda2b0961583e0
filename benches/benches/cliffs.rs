//! Ordinary shapes that are nearly degenerate everywhere, or that invite quadratic work. Each runs at
//! two sizes, of which the second is ten times the first. And how soon a limit refuses.

use std::f64::consts::TAU;

use criterion::Criterion;
use geo_delaunay::{Constrained, Interpolation, PlaneMap, PointSet};
use geo_generate::Points;
use geo_kernel::{Filtered, Lazy};
use geo_medial::Polygon;
use geo_search::KdTree;
use geo_space::{Hull, Viewpoint};
use geox_benches::{group, time};

const SIZES: [usize; 2] = [1000, 10_000];

fn main() {
    geox_benches::run(&[surveyed_shapes, long_and_thin, overlapping_constraints, refusals]);
}

/// A regular polygon, with its coordinates rounded to so many decimals.
fn circle(count: usize, [x, y]: [f64; 2], radius: f64, decimals: i32) -> Vec<[f64; 2]> {
    let scale = 10f64.powi(decimals);
    let corner = |at: usize| {
        let (sin, cos) = (at as f64 * TAU / count as f64).sin_cos();
        [x + radius * cos, y + radius * sin].map(|value| (value * scale).round() / scale)
    };
    (0..count).map(corner).collect()
}

/// A turned rectangle with vertices all along its long sides.
fn road(count: usize) -> Vec<[f64; 2]> {
    let (sin, cos) = 0.3f64.sin_cos();
    let side = |y: f64| (0..count / 2).map(move |at| [at as f64 / 4.0, y]);
    let corners = side(0.0).chain(side(7.0).rev());
    corners.map(|[x, y]| [x * cos - y * sin, x * sin + y * cos]).collect()
}

fn surveyed_shapes(criterion: &mut Criterion) {
    for size in SIZES {
        let group = &mut group(criterion, format!("cliffs/surveyed/{size}"));
        for (name, ring) in [("circle", circle(size, [6e5, 5e6], 400.0, 3)), ("road", road(size))] {
            let polygon = [Polygon::from(ring)];
            time(group, name, || {
                geo_medial::medial_axis(&polygon).unwrap().polylines(0.01).unwrap()
            });
        }
        let wheel = [circle(size, [0.0; 2], 50.0, 6), vec![[0.0; 2]]].concat();
        time(group, "wheel", || geo_delaunay::min_width_annulus(&wheel).unwrap());
        let line =
            Vec::from_iter((0..size).map(|at| [at, 7 * at].map(|tenths| tenths as f64 / 10.0)));
        time(group, "line", || geo_delaunay::crust(&line).unwrap());
    }
}

fn cylinder(count: usize) -> Vec<[[f64; 3]; 3]> {
    let rim = circle(count / 4, [0.0; 2], 1.0, 6);
    let slice = |(&[a, b], &[c, d]): (&[f64; 2], &[f64; 2])| {
        let [p, q, r, s] = [[a, b, 0.0], [c, d, 0.0], [c, d, 2.0], [a, b, 2.0]];
        [[p, q, r], [r, s, p], [q, p, [0.0; 3]], [s, r, [0.0, 0.0, 2.0]]]
    };
    rim.iter().zip(rim.iter().cycle().skip(1)).flat_map(slice).collect()
}

fn long_and_thin(criterion: &mut Criterion) {
    for size in SIZES {
        let group = &mut group(criterion, format!("cliffs/thin/{size}"));
        let (ends, queries) =
            (Points::Square.generate(size / 5, 1), Points::Square.generate(size, 2));
        let strip =
            |&[[a, b], [c, d]]: &[[f64; 2]; 2]| [[[[a, b], [c, d], [c, d + 1e-3], [a, b + 1e-3]]]];
        let strips = Vec::from_iter(ends.as_chunks().0.iter().map(strip));
        time(group, "strips", || geo_search::locate(&strips, &queries).unwrap());

        let (model, view) = (cylinder(size), Viewpoint::Far([4, 1, 2]));
        let sort = || geo_space::depth_sort::<Filtered>(&model, view).unwrap();
        time(group, "cylinder", sort);
        let order = sort();
        time(group, "cylinder-check", || {
            let fragments = order.iter().map(|piece| (piece.triangle(), piece.corners()));
            geo_check::space::depth_order::<Lazy, _>(&model, view, fragments).unwrap()
        });

        let sample = |at: usize| [(at / 8) as f64 * 8.0 / size as f64, (at % 8) as f64 / 7.0];
        let samples = Vec::from_iter((0..size).map(sample));
        let (set, _) = PointSet::<f64>::from_points(&samples, |row| samples[row][0]).unwrap();
        for &method in Interpolation::ALL {
            let value = |query| set.interpolate(query, method, |&value| value).unwrap();
            time(group, method.name(), || Vec::from_iter(queries[..100].iter().map(value)));
        }
    }
}

fn overlapping_constraints(criterion: &mut Criterion) {
    for size in SIZES {
        let group = &mut group(criterion, format!("cliffs/constraints/{size}"));
        let on_line = |along: f64| [3.0, 1.0].map(|step| step * (1e6 * along).floor());
        let spans = Points::Square.generate(size, 1).into_iter();
        let segments = Vec::from_iter(spans.map(|span| span.map(on_line)));
        let build = || Constrained::<Filtered>::new(&[], &segments).unwrap();
        time(group, "build", build);
        time(group, "voronoi", || geo_medial::SegmentVoronoi::<Filtered>::new(&segments).unwrap());
        let mesh = build();
        let points = Vec::from_iter((0..mesh.point_count()).map(|at| mesh.nearest_doubles(at)));
        let edges =
            Vec::from_iter(mesh.constrained_edges().map(|dart| mesh.triangulation().ends(dart)));
        time(group, "check", || {
            geo_check::rounded_constraints::<Filtered>(&points, 0, &edges, &segments).unwrap()
        });
    }
}

fn refusals(criterion: &mut Criterion) {
    let group = &mut group(criterion, "cliffs/refusals");
    let points = Points::Square.generate(50_000, 1);
    let tree = KdTree::<Filtered>::new(&points).unwrap().limit(1_000_000);
    time(group, "range", || tree.in_balls(&points, 2.0).unwrap_err());
    let cloud = points.as_flattened().as_chunks::<10>().0;
    time(group, "hull", || Hull::<Filtered>::with_limit(cloud, 10_000).unwrap_err());
    let hall = Polygon::from(vec![[0, 0], [5, 0], [5, 1], [1, 1], [1, 5], [0, 5]]);
    let axis = geo_medial::medial_axis(&[hall]).unwrap();
    time(group, "parabolas", || axis.polylines_with_limit(1e-12, 200_000).unwrap_err());
}
