use core::cell::RefCell;

use geo_generate::strategies::{config, points};
use geo_kernel::{Float, Lazy};
use proptest::prelude::*;
use proptest::sample::select;

use super::*;
use crate::{FillRule, Region};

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
