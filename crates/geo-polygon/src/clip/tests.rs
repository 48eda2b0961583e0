use geo_generate::{Points, degenerate_points};
use geo_kernel::{Float, Lazy};

use super::*;
use crate::{FillRule, Region};

/// Two small sets of points, often of one point or on one line.
fn pairs(count: u64) -> impl Iterator<Item = [Vec<[f64; 2]>; 2]> {
    let lattice = (0..count).map(|seed| Points::Lattice.generate(16 + seed as usize % 30, seed));
    let all = lattice.chain((0..count / 10).map(|seed| degenerate_points(16, seed)));
    all.enumerate()
        .map(|(at, points)| [points[..at % 7].to_vec(), points[8..8 + at / 7 % 8].to_vec()])
}

#[test]
fn convex_polygons_meet_in_a_polygon_a_segment_a_point_or_not_at_all() {
    let mut sizes = [0; 4];
    for sets in pairs(4000) {
        let [a, b] = sets.each_ref().map(|points| <ConvexPolygon>::hull_of(points).unwrap());
        let common = intersect_convex(&a, &b).unwrap();
        let verdict = geo_check::convex_intersection::<Lazy>(a.points(), b.points(), &common);
        assert_eq!(verdict, Ok(()), "{sets:?}");
        if let Some((_, fewer)) = common.split_last() {
            assert!(geo_check::convex_intersection::<Lazy>(a.points(), b.points(), fewer).is_err());
        }
        sizes[common.len().min(3)] += 1;
        let [a, b] = sets.each_ref().map(|points| ConvexPolygon::<Float>::hull_of(points).unwrap());
        assert!(matches!(intersect_convex(&a, &b), Ok(_) | Err(Error::Inconsistent)));
    }
    assert!(sizes.iter().all(|&count| count > 100), "{sizes:?}");
}

#[test]
fn a_segment_keeps_just_what_the_window_holds() {
    for [window, points] in pairs(2000) {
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
    }
}

#[test]
fn a_clipped_ring_winds_as_before_within_the_window() {
    for ([window, ring], &rule) in pairs(600).zip(FillRule::ALL.iter().cycle()) {
        let window = <ConvexPolygon>::hull_of(&window).unwrap();
        let clipped =
            Region::<Lazy>::from_rings([clip_ring(&window, &ring).unwrap()], rule).unwrap();
        let inside = Region::from_rings([window.points()], FillRule::EvenOdd).unwrap();
        let expected = Region::from_rings([&ring], rule).unwrap().intersection(&inside).unwrap();
        assert!(clipped.xor(&expected).unwrap().is_empty(), "{ring:?} in {window:?}");
    }
}
