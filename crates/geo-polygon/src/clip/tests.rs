use core::cell::RefCell;

use geo_generate::strategies::{config, points};
use geo_kernel::{Filtered, Float, Lazy};
use proptest::prelude::*;
use proptest::sample::select;

use super::*;

/// Two small sets of points, often of one point or on one line.
fn pairs() -> impl Strategy<Value = [Vec<[f64; 2]>; 2]> {
    let sets = points(0..8).many(2);
    let sets = prop_oneof![3 => sets.clone().on_integers(), 1 => sets];
    sets.prop_map(|sets| sets.try_into().unwrap())
}

#[test]
fn convex_polygons_meet_in_a_polygon_a_segment_a_point_or_not_at_all() {
    let sizes = RefCell::new([0; 4]);
    proptest!(config(3000), |(sets in pairs())| {
        let [a, b] = sets.each_ref().map(|points| <ConvexPolygon>::hull_of(points).unwrap());
        let common = intersect_convex(&a, &b).unwrap();
        let verdict = geo_check::convex_intersection::<Lazy>(a.points(), b.points(), &common);
        assert_eq!(verdict, Ok(()));
        if let Some((_, fewer)) = common.split_last() {
            assert!(geo_check::convex_intersection::<Lazy>(a.points(), b.points(), fewer).is_err());
        }
        sizes.borrow_mut()[common.len().min(3)] += 1;
        let [a, b] = sets.each_ref().map(|points| ConvexPolygon::<Float>::hull_of(points).unwrap());
        assert!(matches!(intersect_convex(&a, &b), Ok(_) | Err(Error::Inconsistent)));
    });
    let sizes = sizes.take();
    assert!(sizes.iter().all(|&count| 40 * count > sizes.iter().sum()), "{sizes:?}");
}

#[test]
fn a_segment_keeps_just_what_the_window_holds() {
    proptest!(config(1500), |([window, points] in pairs())| {
        let window = <ConvexPolygon>::hull_of(&window).unwrap();
        for segment in points.array_windows::<2>() {
            let kept = clip_segment(&window, segment).unwrap();
            let check = |kept| geo_check::clipped_segment::<Lazy>(window.points(), segment, kept);
            assert_eq!(check(kept.as_ref()), Ok(()), "{segment:?} in {window:?}");
            let whole = segment.map(|end| Lazy::point(end).unwrap());
            let is_whole = kept.as_ref().is_some_and(|kept| {
                kept.iter().zip(&whole).all(|(a, b)| Lazy::compare_xy(a, b).is_eq())
            });
            assert_eq!(
                geo_check::clipped_segment::<Lazy>(window.points(), segment, Some(&whole)).is_ok(),
                is_whole
            );
        }
    });
}

#[test]
fn a_clipped_ring_winds_as_before_within_the_window() {
    proptest!(config(600), |([window, ring] in pairs(), rule in select(FillRule::ALL))| {
        let window = <ConvexPolygon>::hull_of(&window).unwrap();
        let clipped =
            Region::<Lazy>::from_rings([clip_ring(&window, &ring).unwrap()], rule).unwrap();
        let inside = Region::from_rings([window.points()], FillRule::EvenOdd).unwrap();
        let expected = Region::from_rings([&ring], rule).unwrap().intersection(&inside).unwrap();
        assert!(clipped.xor(&expected).unwrap().is_empty());
    });
}

/// A window of integers, with level and upright edges or without.
fn round_window(count: u32, phase: f64) -> ConvexPolygon {
    let corner =
        |step| (phase + f64::from(step) * core::f64::consts::TAU / f64::from(count)).sin_cos();
    let radius = f64::from(count * count) / 16.0;
    let corners = (0..count).map(corner).map(|(y, x)| [x, y].map(|at| (radius * at).round()));
    ConvexPolygon::hull_of(&Vec::from_iter(corners)).unwrap()
}

#[test]
fn the_edges_that_are_left_out_change_nothing() {
    let steps = proptest::collection::vec([-9..9, -9..9], 3..6);
    let scales = select(&[0.5, 1.0, 4.0, 30.0][..]);
    proptest!(config(600), |(count in 28..40_u32, phase in 0..4, at in 0..99_usize, steps in steps, scale in scales)| {
        let window = round_window(count, f64::from(phase) * 0.05);
        assert!(window.points().len() > 16);
        let [x, y] = Filtered::nearest(&window.points()[at % window.points().len()]);
        let moved = |step: &[i32; 2]| [x + scale * f64::from(step[0]), y + scale * f64::from(step[1])];
        let ring = Vec::from_iter(steps.iter().map(moved));
        for segment in ring.array_windows::<2>() {
            let kept = clip_segment(&window, segment)?;
            geo_check::clipped_segment::<Lazy>(window.points(), segment, kept.as_ref())?;
        }
        let inside = Region::<Lazy>::from_rings([window.points()], FillRule::EvenOdd)?;
        let expected = Region::from_rings([&ring], FillRule::EvenOdd)?.intersection(&inside)?;
        assert!(clip_polygons(&window, &[Polygon::from(ring)], usize::MAX)?.xor(&expected)?.is_empty());
    });
}

#[test]
fn a_small_feature_meets_few_edges_of_a_large_window() {
    let window = round_window(2000, 0.0);
    for [x, y] in window.points().iter().map(Filtered::nearest) {
        for scale in [0.5, 1.0, 1.1] {
            let ends = [-9.0, 9.0].map(|step| [scale * x + step, scale * y + step]);
            let ends = to_points::<Filtered>(&ends).unwrap();
            let near = edges_near::<Filtered>(window.points(), &ends);
            assert!(near.map_or(0, Iterator::count) <= 6);
        }
    }
}

#[test]
fn a_long_ring_in_a_long_window_is_clipped_by_a_set_operation() {
    let [window, ring] = [0.0, 0.01].map(|phase| round_window(200, phase));
    let clipped =
        clip_polygons(&window, &[Polygon::from(ring.points().to_vec())], usize::MAX).unwrap();
    let expected =
        Region::from_rings([intersect_convex(&window, &ring).unwrap()], FillRule::EvenOdd);
    assert!(clipped.xor(&expected.unwrap()).unwrap().is_empty() && !clipped.is_empty());
}
