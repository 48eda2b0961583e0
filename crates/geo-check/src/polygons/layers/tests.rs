use geo_kernel::Role::{Path, Point as Dot, Shell};
use geo_kernel::{Filtered, Point, Role, Rows};

use super::LayerRule::{self, *};
use super::{cleaning, coverage, simplification};
use crate::{PolygonRule, Tolerance};

type Part<'a> = (Role, &'a [[i32; 2]]);

/// A row for each part.
fn rows(parts: &[Part]) -> Rows<Point> {
    let mut rows = Rows::default();
    for &(role, vertices) in parts {
        rows.push_part(role, vertices.iter().copied());
        rows.end_row();
    }
    Rows::convert::<Filtered>(rows.iter()).unwrap()
}

fn without(parts: &[Part], dropped: &[usize], tolerance: f64) -> Option<LayerRule> {
    let rows = rows(parts);
    let keeps = Vec::from_iter((0..rows.vertices().len()).map(|at| !dropped.contains(&at)));
    simplification::<Filtered>(rows.together(), &keeps, tolerance).err().map(|fault| fault.rule)
}

const BEND: Part = (Path, &[[0, 0], [6, 4], [12, 0]]);
const HOUSE: Part = (Shell, &[[0, 0], [12, 0], [12, 9], [6, 13], [0, 9]]);

#[test]
fn a_vertex_may_be_just_the_tolerance_away() {
    assert_eq!(without(&[BEND], &[1], 4.0), None);
    assert_eq!(without(&[BEND], &[1], 4.0_f64.next_down()), Some(TooFar));
    let hook = (Path, &[[0, 0], [13, 4], [10, 0]][..]);
    assert_eq!([without(&[hook], &[1], 5.0), without(&[hook], &[1], 4.9)], [None, Some(TooFar)]);
}

#[test]
fn parts_and_the_ends_of_paths_must_stay() {
    assert_eq!(without(&[BEND], &[2], 99.0), Some(LostPart));
    assert_eq!(without(&[HOUSE], &[0, 1, 2, 3, 4], 99.0), Some(LostPart));
    assert_eq!(without(&[HOUSE], &[0, 3], 99.0), None);
    assert_eq!(without(&[HOUSE], &[0, 2, 3], 99.0), Some(MeetsDifferently));
    assert_eq!(without(&[BEND], &[], f64::NAN), Some(Malformed));
}

#[test]
fn nothing_may_change_sides() {
    assert_eq!(without(&[HOUSE, (Dot, &[[6, 8]])], &[3], 9.0), None);
    assert_eq!(without(&[HOUSE, (Dot, &[[6, 10]])], &[3], 9.0), Some(ChangesSides));
    let window = (Shell, &[[5, 10], [7, 10], [6, 11]][..]);
    assert_eq!(without(&[HOUSE, window], &[3], 9.0), Some(ChangesSides));
    let dart = (Shell, &[[0, 0], [4, 3], [8, 0], [4, 1]][..]);
    assert_eq!(without(&[dart], &[1], 9.0), Some(ChangesSides));
}

#[test]
fn meetings_must_stay_as_they_are() {
    assert_eq!(without(&[BEND, (Dot, &[[6, 0]])], &[1], 9.0), Some(MeetsDifferently));
    assert_eq!(without(&[BEND, (Path, &[[6, 1], [6, -1]])], &[1], 9.0), Some(MeetsDifferently));
    assert_eq!(without(&[BEND, (Path, &[[3, 1], [3, 5]])], &[1], 9.0), Some(MeetsDifferently));
    assert_eq!(without(&[BEND, (Path, &[[0, 0], [12, 0]])], &[1], 9.0), Some(MeetsDifferently));
    assert_eq!(without(&[BEND, BEND], &[1, 4], 9.0), None);
    assert_eq!(without(&[BEND, BEND], &[1], 9.0), Some(Unshared));
}

fn strips(spans: &[[i32; 2]]) -> Rows<Point> {
    let rings = Vec::from_iter(spans.iter().map(|&[a, b]| [[a, 0], [b, 0], [b, 9], [a, 9]]));
    rows(&Vec::from_iter(rings.iter().map(|ring| (Shell, &ring[..]))))
}

#[test]
fn a_coverage_has_no_overlap_and_no_unshared_vertex() {
    let verdict = |rows: Rows<Point>| coverage::<Filtered>(&rows).err().map(|fault| fault.rule);
    assert_eq!(verdict(strips(&[[0, 2], [2, 4], [5, 6]])), None);
    assert_eq!(verdict(strips(&[[0, 2], [0, 2]])), Some(Polygon(PolygonRule::OverlappingFaces)));
    for tip in
        [&[[6, 0], [5, -3], [7, -3]], &[[6, 0], [7, -3], [9, -3]], &[[6, 0], [1, -3], [2, -3]]]
    {
        let unshared = Some(Polygon(PolygonRule::UnsharedVertex));
        assert_eq!(verdict(rows(&[HOUSE, (Shell, tip)])), unshared);
    }
}

#[test]
fn cleaning_moves_only_slivers() {
    let verdict = |input, result, gap| {
        let verdict =
            cleaning::<Filtered>(&strips(input), &strips(result), gap, Tolerance::Doubles);
        verdict.err().map(|fault| fault.rule)
    };
    assert_eq!(verdict(&[[0, 5], [4, 9]], &[[0, 4], [4, 9]], 0.0), None);
    assert_eq!(verdict(&[[0, 5], [4, 9]], &[[0, 3], [3, 9]], 0.0), Some(LostGround));
    assert_eq!(verdict(&[[0, 5], [4, 9]], &[[0, 4], [5, 9]], 0.0), Some(LostGround));
    assert_eq!(verdict(&[[0, 4], [5, 9]], &[[0, 5], [5, 9]], 0.0), Some(WideGap));
    assert_eq!(verdict(&[[0, 4], [5, 9]], &[[0, 5], [5, 9]], 1.5), None);
    assert_eq!(verdict(&[[0, 4], [5, 9]], &[[0, 9]], 1.5), Some(Malformed));
}
