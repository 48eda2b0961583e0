//! The laws of draping a result over its input.

use geo_generate::strategies::config;
use geo_io::Figure;
use geo_polygon::Operation;
use proptest::collection::vec;
use proptest::prelude::*;

use geo_jobs::{Job, Layer, Origins, Relief, Rules};

fn layer(ring: &[[f64; 2]], height: impl Fn([f64; 2]) -> f64) -> Layer {
    let (mut figure, mut wkt) = (Figure::default(), Vec::new());
    figure.polygon([ring.iter().copied()]);
    let heights = Vec::from_iter(ring.iter().copied().map(height));
    figure.document().heights(&heights).write(geo_io::Format::Wkt, &mut wkt).unwrap();
    geo_io::read::<[f64; 2]>(wkt, &Default::default()).unwrap().into()
}

fn rings(scale: f64) -> impl Strategy<Value = Vec<[f64; 2]>> {
    vec([-6..6, -6..6].prop_map(move |at| at.map(|step: i32| f64::from(step) * scale)), 3..7)
}

#[test]
fn the_result_of_operands_in_one_plane_lies_in_it_at_any_scale() {
    let scales = prop::sample::select(vec![1.0, 0.1, 1e-300, 1e300]);
    let scenes = scales.prop_flat_map(|scale| (Just(scale), rings(scale), rings(scale)));
    proptest!(config(128), |((scale, a, b) in scenes)| {
        let plane = |[x, y]: [f64; 2]| x / scale - 3.0 * (y / scale);
        let (layers, job) = ([&layer(&a, plane), &layer(&b, plane)], Job::default());
        let (places, _) = job.combine(&layers, Operation::Xor, Rules::default())?.indexed();
        let heights = job.drape(&Relief::of(layers), places.doubles(), &Origins::default()).unwrap();
        for (&point, height) in places.doubles().iter().zip(heights) {
            prop_assert!((height - plane(point)).abs() < 1e-12, "{point:?} is at {height}");
        }
    });
}

fn saddle([x, y]: [f64; 2]) -> f64 {
    x * y
}

struct Foot {
    distance: f64,
    height: f64,
}

/// The nearest point of an edge whose ends lie on the saddle.
fn foot([x, y]: [f64; 2], from: [f64; 2], to: [f64; 2]) -> Foot {
    let (dx, dy) = (to[0] - from[0], to[1] - from[1]);
    let share = ((x - from[0]) * dx + (y - from[1]) * dy) / (dx * dx + dy * dy).max(1.0);
    let share = share.clamp(0.0, 1.0);
    let distance = (from[0] + share * dx - x).hypot(from[1] + share * dy - y);
    Foot { distance, height: saddle(from) + share * (saddle(to) - saddle(from)) }
}

#[test]
fn any_point_gets_the_height_of_an_edge_that_no_other_is_nearer_than() {
    proptest!(config(128), |(ring in rings(1.0), points in rings(1.7))| {
        let relief = Relief::of([&layer(&ring, saddle)]);
        let heights = Job::default().drape(&relief, &points, &Origins::default()).unwrap();
        for (&point, height) in points.iter().zip(heights) {
            let ends = || ring.iter().copied().zip(ring.iter().copied().cycle().skip(1));
            let feet = || ends().map(|(from, to)| foot(point, from, to));
            let least = feet().map(|foot| foot.distance).fold(f64::INFINITY, f64::min);
            let is_it = |foot: Foot| foot.distance < least + 1e-9 && (foot.height - height).abs() < 1e-9;
            prop_assert!(feet().any(is_it), "{point:?} is at {height}");
        }
    });
}

#[test]
fn points_at_the_ends_of_the_doubles_get_a_height_and_those_beyond_none() {
    let far = f64::MAX;
    let relief = Relief::of([&layer(&[[-far, -far], [-far, far], [-far, 0.0]], |_| far)]);
    let points = [[far, far], [0.0, 5e-324], [f64::NAN, 0.0]];
    let heights = Job::default().drape(&relief, &points, &Origins::default()).unwrap();
    assert!(heights[..2] == [far; 2] && heights[2].is_nan());
}
