//! Any input keeps the guarantee.

use std::f64::consts::{SQRT_2, TAU};

use geo_buffer::{
    Cap, Exact, Filtered, Flank, Float, Geometry, Join, Kernel, Lazy, Polygon, Precision, Style,
};
use geo_check::{Core, Reach};
use geo_generate::strategies::{config, points, polygon};
use geo_generate::{Layers, Points};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use crate::judge::{Xy, checked, distance, edges, holds, require, vertex_count};

/// Any geometry, with a distance at its own scale.
fn cases() -> impl Strategy<Value = (Geometry, f64)> {
    let parts = points(0..2).and(points(0..9).many(0..3)).and(polygon(7).many(0..3));
    let factors = select(&[0.0, 1e-15, 0.01, 0.1, 0.25, 0.5, 1.0, 30.0, -1e-15, -0.01, -0.1][..]);
    (parts, factors).prop_filter_map("in range", |(((points, paths), polygons), factor)| {
        let polygons = Vec::from_iter(polygons.into_iter().map(Polygon::from_iter));
        let all = polygons.iter().flatten().chain(&paths).flatten().chain(&points);
        let xs = all.clone().map(|point| point[0]);
        let width = (xs.clone().fold(f64::MIN, f64::max) - xs.fold(f64::MAX, f64::min)).max(0.0);
        let is_in_range = all.flatten().all(|value| value.abs() < 1e305);
        is_in_range.then_some((Geometry { points, paths, polygons }, factor * width))
    })
}

fn styles() -> impl Strategy<Value = (Join, Cap, Flank)> {
    (select(Join::ALL), select(Cap::ALL), select(Flank::ALL))
}

fn under<K: Kernel>(input: &Geometry, distance: f64, style: Style) -> Option<Vec<Polygon>> {
    style.region::<K>(input, distance).and_then(|region| region.polygons(Precision::Double)).ok()
}

/// A walk whose steps are at most one long along each axis.
fn walk(count: usize) -> Vec<Xy> {
    let (steps, mut place) = (Points::Square.generate(count, 1), [0.0; 2]);
    let mean = [0, 1].map(|axis| steps.iter().map(|step| step[axis]).sum::<f64>() / count as f64);
    let go = |step: &Xy| {
        place = [0, 1].map(|axis| place[axis] + (step[axis] - mean[axis]));
        place
    };
    steps.iter().map(go).collect()
}

proptest! {
    #![proptest_config(config(150))]

    #[test]
    fn a_round_buffer_keeps_any_tolerance(
        (input, distance) in cases(),
        share in select(&[0.001, 0.02, 0.4, 3.0][..]),
    ) {
        let tolerance = share * distance.abs();
        let style = Style::default().tolerance(tolerance);
        let result = style.buffer(&input, distance).unwrap();
        require(&input, Reach::round(distance, tolerance), &result);
        prop_assert_eq!(under::<Filtered>(&input, distance, style), Some(result));
    }

    #[test]
    fn every_style_holds_its_core((input, distance) in cases(), (join, cap, flank) in styles()) {
        let style = Style::default().join(join).mitre_limit(2.0).cap(cap).flank(flank);
        let mut reach = Reach::round(distance, distance.abs() / 200.0);
        reach.stretch = match (join, cap) {
            (Join::Mitre, _) => 5f64.sqrt(),
            (_, Cap::Square) => SQRT_2,
            _ => 1.0,
        };
        if join == Join::Bevel || cap == Cap::Flat || flank != Flank::Both {
            reach.core = Core::Rectangles { left: flank != Flank::Right, right: flank != Flank::Left };
        }
        require(&input, reach, &style.buffer(&input, distance).unwrap());
    }

    #[test]
    fn an_offset_curve_keeps_its_distance((input, distance) in cases()) {
        for path in &input.paths {
            let lines = geo_buffer::offset_curve(path, distance).unwrap();
            let lines = Vec::from_iter(lines.iter().map(Vec::as_slice));
            let reach = Reach::round(distance, distance.abs() / 200.0);
            prop_assert_eq!(geo_check::offset_curve(path, reach, &lines), Ok(()));
        }
    }
}

proptest! {
    #![proptest_config(config(20))]

    #[test]
    fn exact_kernels_agree_and_floats_return((input, distance) in cases()) {
        let style = Style::default().tolerance(distance.abs() / 20.0);
        let filtered = under::<Filtered>(&input, distance, style);
        prop_assert!(filtered.is_some());
        prop_assert_eq!(&under::<Exact>(&input, distance, style), &filtered);
        prop_assert_eq!(&under::<Lazy>(&input, distance, style), &filtered);
        _ = under::<Float>(&input, distance, style);
    }

    #[test]
    fn each_probe_is_on_the_side_that_its_distance_says(
        ring in vec([0..6, 0..6].prop_map(|xy: [i32; 2]| xy.map(f64::from)), 3..9),
        radius in 0.05..2.0_f64,
    ) {
        let area = geo_buffer::geo_polygon::repair(&[Polygon::from(ring.clone())]).unwrap();
        let boundary = Vec::from_iter(area.iter().flat_map(Polygon::rings).flat_map(edges));
        let [grown, shrunk] = [radius, -radius].map(|d| checked(&area.clone().into(), d));
        let band = checked(&Geometry::path(ring.clone()), radius);
        for probe in (0..900).map(|at| [at % 30, at / 30].map(|i| f64::from(i) * 0.331 - 2.2)) {
            let least = |edges: &[[Xy; 2]]| {
                edges.iter().map(|&edge| distance(probe, edge)).fold(f64::MAX, f64::min)
            };
            let sign = if holds(&area, probe) { -1.0 } else { 1.0 };
            let (to_area, to_path) =
                (sign * least(&boundary), least(&Vec::from_iter(ring.array_windows().copied())));
            for (result, beyond) in
                [(&grown, to_area - radius), (&shrunk, to_area + radius), (&band, to_path - radius)]
            {
                prop_assert!(beyond.abs() < radius / 199.0 || holds(result, probe) == (beyond < 0.0));
            }
        }
    }
}

#[test]
fn a_coast_keeps_it_far_above_and_below_the_size_of_its_edges() {
    let [mut rings, _] = Layers::Coasts.generate(600, 1);
    let coast = Geometry::from(vec![Polygon::from(rings.remove(0))]);
    for distance in [1e-4, 0.03, 0.5, 1e6] {
        assert_eq!(checked(&coast, distance).len(), 1);
        assert_eq!(checked(&coast, -distance).is_empty(), distance > 1.0);
    }
}

#[test]
fn a_tangled_track_keeps_it() {
    let track = Geometry::path(walk(400));
    for distance in [0.05, 2.0, 300.0] {
        assert_eq!(checked(&track, distance).len(), 1);
    }
}

#[test]
fn a_track_of_many_laps_keeps_it_and_its_hole() {
    let place = |(at, [x, y]): (usize, Xy)| {
        let (sine, cosine) = (at as f64 * TAU / 12.3).sin_cos();
        [9.0 * cosine + x, 9.0 * sine + y]
    };
    let laps = Vec::from_iter(Points::Square.generate(400, 2).into_iter().enumerate().map(place));
    assert!(!holds(&checked(&Geometry::path(laps.clone()), 1.0), [0.0; 2]));
    let inner = geo_buffer::offset_curve(&laps, 2.0).unwrap();
    assert!(!inner.is_empty() && inner.iter().flatten().all(|&[x, y]| x.hypot(y) < 9.0));
}

#[test]
fn a_mitred_coast_keeps_it_where_its_outline_is_a_pile() {
    let [mut rings, _] = Layers::Coasts.generate(1000, 2);
    let coast = Geometry::from(vec![Polygon::from(rings.remove(0))]);
    for distance in [0.3, -0.3] {
        let mut reach = Reach::round(distance, 0.3 / 200.0);
        reach.stretch = 26f64.sqrt();
        require(
            &coast,
            reach,
            &Style::default().join(Join::Mitre).buffer(&coast, distance).unwrap(),
        );
    }
}

#[test]
fn a_sliver_that_doubles_cannot_hold_is_buffered_all_the_same() {
    let (low, high) = (1.0, 1.0_f64.next_up());
    let bow_tie = vec![[0.0, low], [9.0, high], [9.0, low], [0.0, high]];
    let result = checked(&vec![Polygon::from(bow_tie)].into(), 1.0);
    assert!([0.0, 4.5, 9.0].iter().all(|&x| holds(&result, [x, 1.9]) && holds(&result, [x, 0.1])));
}

#[test]
fn it_holds_at_the_ends_of_the_range_of_doubles() {
    for scale in [5e-324 * 64.0, 1e-300, 1e300, 3e307] {
        let corners = [[-4.0, -4.0], [4.0, -4.0], [0.0, -1.0], [4.0, 4.0], [-4.0, 3.0]];
        let ring = corners.map(|point: Xy| point.map(|value| value * scale)).to_vec();
        for distance in [scale, -scale] {
            assert!(!checked(&vec![Polygon::from(ring.clone())].into(), distance).is_empty());
        }
    }
}

#[test]
fn the_vertex_count_follows_the_tolerance_and_not_the_input() {
    let corner = |at: i32| <[f64; 2]>::from((f64::from(at) * TAU / 5000.0).sin_cos());
    let circle = Geometry::from(vec![Polygon::from(Vec::from_iter((0..5000).map(corner)))]);
    assert!(vertex_count(&checked(&circle, 1.0)) < 100);

    let mut shape = checked(&Geometry::path(walk(60)), 0.3);
    for _ in 0..4 {
        let again = checked(&shape.clone().into(), 0.3);
        assert!(vertex_count(&again) <= vertex_count(&shape));
        shape = again;
    }
}
