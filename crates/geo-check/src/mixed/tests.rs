//! Each checker takes a right result, and names the fault of each wrong one.

use alloc::vec::Vec;

use geo_kernel::{Kernel, Lazy, LazyPoint, Role, Rows};

use super::MixedViolation::{self, *};
use super::{Claim, Combination, Cut, Cutter, combination, merged_lines, polygonization};
use crate::Tolerance;

/// Parts between semicolons. `P` starts a point, `L` a line and `A` an area.
fn doubles(text: &str) -> Rows {
    let mut rows = Rows::default();
    for part in text.split(';').map(str::trim).filter(|part| !part.is_empty()) {
        let role = [Role::Point, Role::Path, Role::Shell]["PLA".find(&part[..1]).unwrap()];
        let numbers = part[1..].split([' ', ',']).filter_map(|number| number.parse().ok());
        rows.push_part(role, Vec::from_iter(numbers).as_chunks::<2>().0.iter().copied());
    }
    rows.end_row();
    rows
}

fn exact(text: &str) -> Rows<LazyPoint> {
    Rows::convert::<Lazy>(doubles(text).iter()).unwrap()
}

fn cut(cut: Cut, row: &str, cutter: &str, result: &str) -> Option<MixedViolation> {
    let [row, cutter, result] = [row, cutter, result].map(exact);
    Cutter::<Lazy>::new(cutter.row(0)).check(cut, row.row(0), Claim::exact(result.row(0))).err()
}

const SQUARE: &str = "A 0 0, 4 0, 4 4, 0 4";

#[test]
fn a_clipped_line_has_its_stretches_whole_and_the_right_way_round() {
    let clip = |result| cut(Cut::Clip, "L -1 1, 2 1, 2 5, 3 5, 5 3", SQUARE, result);
    assert_eq!(clip("L 0 1, 2 1, 2 4; P 4 4"), None);
    assert_eq!(clip("L 0 1, 2 1, 2 4"), Some(MissingPoint([4.0, 4.0])));
    assert_eq!(clip("L 0 1, 2 1, 2 4; P 4 4; P 1 1"), Some(ExcessPoint([1.0, 1.0])));
    assert_eq!(clip("L 0 1, 2 1, 2 3; P 4 4"), Some(MissingLine([2.0, 3.0])));
    assert_eq!(clip("L 0 1, 2 1, 2 5; P 4 4"), Some(ExcessLine([2.0, 4.0])));
    assert_eq!(clip("L 2 4, 2 1, 0 1; P 4 4"), Some(Reversed([0.0, 1.0])));
    assert_eq!(clip("L 0 1, 2 1; L 2 1, 2 4; P 4 4"), Some(Broken([2.0, 1.0])));
}

#[test]
fn a_stretch_that_is_run_twice_must_stay_twice() {
    let erase = |result| cut(Cut::Erase, "L 3 1, 6 1, 5 1; P 4 0", SQUARE, result);
    assert_eq!(erase("L 4 1, 6 1, 5 1"), None);
    assert_eq!(erase("L 4 1, 6 1"), Some(MissingLine([5.0, 1.0])));
    assert_eq!(erase("L 4 1, 6 1, 5 1; P 4 0"), Some(ExcessPoint([4.0, 0.0])));
}

#[test]
fn a_clipped_area_must_be_what_the_window_holds() {
    let clip = |result| cut(Cut::Clip, "A 2 2, 6 2, 6 6, 2 6", SQUARE, result);
    assert_eq!(clip("A 2 2, 4 2, 4 4, 2 4"), None);
    assert!(matches!(clip("A 2 2, 4 2, 4 4"), Some(Area(_))));
    assert!(matches!(cut(Cut::Clip, "P 9 9", SQUARE, SQUARE), Some(Area(_))));
}

#[test]
fn a_split_line_is_cut_just_where_the_blade_meets_it() {
    let split = |result| cut(Cut::Split, "L 0 0, 6 0", "P 1 0; L 3 0, 4 0, 5 0, 5 1", result);
    assert_eq!(split("L 0 0, 1 0; L 1 0, 3 0; L 3 0, 5 0; L 5 0, 6 0"), None);
    assert_eq!(split("L 0 0, 3 0; L 3 0, 5 0; L 5 0, 6 0"), Some(Uncut([1.0, 0.0])));
    let too_many = "L 0 0, 1 0; L 1 0, 3 0; L 3 0, 4 0; L 4 0, 5 0; L 5 0, 6 0";
    assert_eq!(split(too_many), Some(Broken([4.0, 0.0])));
    assert_eq!(cut(Cut::Split, "L 0 0, 2 0", "A 1 0", "L 0 0, 2 0"), Some(Uncut([1.0, 0.0])));
}

#[test]
fn a_split_area_is_cut_just_where_the_blade_goes_through() {
    let halves = "A 0 0, 2 0, 2 4, 0 4; A 2 0, 4 0, 4 4, 2 4";
    assert_eq!(cut(Cut::Split, SQUARE, "L 2 -1, 2 5; L 1 1, 3 1", halves), None);
    assert_eq!(cut(Cut::Split, SQUARE, "L 2 -1, 2 3", SQUARE), None);
    assert_eq!(cut(Cut::Split, SQUARE, "L 2 -1, 2 5", SQUARE), Some(Uncut([2.0, 4.0])));
    assert_eq!(cut(Cut::Split, SQUARE, "L 2 -1, 2 3", halves), Some(ExcessLine([2.0, 3.0])));
    assert!(matches!(
        cut(Cut::Split, SQUARE, "L 2 -1, 2 5", "A 0 0, 2 0, 2 4, 0 4"),
        Some(Area(_))
    ));
}

#[test]
fn a_combination_has_each_point_in_its_highest_dimension_alone() {
    let check = |operation, other, result| {
        let [a, b, result] = [SQUARE, other, result].map(exact);
        combination::<Lazy>(&[a.row(0), b.row(0)], operation, Claim::exact(result.row(0))).err()
    };
    let (meet, beside) = (Combination::Intersection, "A 4 1, 6 1, 4 3; A 4 4, 5 4, 5 5");
    assert_eq!(check(meet, beside, "L 4 1, 4 3; P 4 4"), None);
    assert_eq!(check(meet, beside, "P 4 4"), Some(MissingLine([4.0, 1.0])));
    assert_eq!(check(meet, beside, "L 4 1, 4 3"), Some(MissingPoint([4.0, 4.0])));
    assert_eq!(check(meet, "L 1 1, 9 1", "L 4 1, 1 1"), Some(Reversed([1.0, 1.0])));
    assert_eq!(check(meet, "L 1 1, 9 1", "L 1 1, 2 1; L 2 1, 4 1"), Some(Broken([2.0, 1.0])));
    let union = |result| check(Combination::Union, "L 3 1, 9 1; P 1 1", result);
    assert_eq!(union("A 0 0, 4 0, 4 4, 0 4; L 4 1, 9 1"), None);
    assert_eq!(union("A 0 0, 4 0, 4 4, 0 4; L 3 1, 9 1"), Some(ExcessLine([3.0, 1.0])));
    assert_eq!(union("A 0 0, 4 0, 4 4, 0 4; L 4 1, 9 1; P 1 1"), Some(ExcessPoint([1.0, 1.0])));
}

#[test]
fn written_lines_must_be_the_exact_ones() {
    let row = exact("L 1 1, 2 2; P 3 3");
    let check = |written| {
        let written = doubles(written);
        let claim = Claim::written(row.row(0), written.row(0), Tolerance::Doubles);
        combination::<Lazy>(&[row.row(0)], Combination::Union, claim).err()
    };
    assert_eq!(check("L 1 1, 2 2; P 3 3"), None);
    for wrong in
        ["L 1 1, 2 2", "L 1 1, 2 3; P 3 3", "L 1 1, 2 2; P 3 3; P 3 3", "L 1 1, NaN 2; P 3 3"]
    {
        assert_eq!(check(wrong), Some(Misrounded), "{wrong}");
    }
}

#[test]
fn written_pieces_may_have_a_steep_cut_but_no_gap_along_it() {
    let [row, blade] =
        ["A 62.4 18.2, 22.88 60.84, -47.36 44.52", "L -44.52 -47.36, -47.36 60.84"].map(exact);
    let ([a, b, c], [from, to]) =
        (row.vertices().as_array().unwrap(), blade.vertices().as_array().unwrap());
    let [top, bottom] = [b, a].map(|end| Lazy::crossing(end, c, from, to).unwrap());
    let mut pieces = Rows::default();
    pieces.push_part(Role::Shell, [c, &bottom, &top].map(Clone::clone));
    pieces.push_part(Role::Shell, [a, b, &top, &bottom].map(Clone::clone));
    let check = |nudge: fn(f64) -> f64| {
        let mut positions = 0..;
        let written = pieces.map(|point| {
            let [x, y] = point.nearest();
            [if positions.next() == Some(2) { nudge(x) } else { x }, y]
        });
        let claim = Claim::written(pieces.together(), written.together(), Tolerance::Doubles);
        Cutter::<Lazy>::new(blade.row(0)).check(Cut::Split, row.row(0), claim).err()
    };
    assert_eq!(check(|x| x), None);
    assert!(matches!(check(f64::next_down), Some(Area(_))));
}

#[test]
fn polygonizing_must_find_each_face_and_file_each_loose_line() {
    let lines = exact("L 0 0, 1 0, 0 1, 0 0; L 1 0, 4 0, 3 1, 3 0; L 4 0, 5 0");
    let check = |parts: [&str; 3]| {
        let rows = parts.map(exact);
        let [faces, dangles, bridges] = rows.each_ref().map(|rows| Claim::exact(rows.row(0)));
        polygonization::<Lazy>(lines.row(0), faces, dangles, bridges).err()
    };
    let (faces, dangle, bridge) = ("A 0 0, 1 0, 0 1; A 3 0, 4 0, 3 1", "L 4 0, 5 0", "L 1 0, 3 0");
    assert_eq!(check([faces, dangle, bridge]), None);
    assert_eq!(check([faces, dangle, ""]), Some(MissingLine([1.0, 0.0])));
    assert_eq!(check([faces, "L 4 0, 5 0; L 1 0, 3 0", ""]), Some(Misfiled([3.0, 0.0])));
    assert_eq!(check([faces, "", "L 4 0, 5 0; L 1 0, 3 0"]), Some(Misfiled([5.0, 0.0])));
    assert_eq!(check(["A 0 0, 1 0, 0 1", dangle, "L 1 0, 4 0, 3 1, 3 0"]), Some(FaceCount(2)));
}

#[test]
fn merged_lines_pass_no_junction_and_lose_no_path() {
    let paths = exact("L 0 0, 1 0; L 1 0, 2 0; L 1 0, 1 1");
    let check = |courses: &[&[(usize, bool)]], lines| {
        let (paths, lines) = (Vec::from_iter(paths.row(0).paths()), exact(lines));
        merged_lines::<Lazy>(&paths, false, courses, &Vec::from_iter(lines.row(0).paths())).err()
    };
    let [a, b, c] = [0, 1, 2].map(|path| (path, false));
    assert_eq!(check(&[&[a], &[b], &[c]], "L 0 0, 1 0; L 1 0, 2 0; L 1 0, 1 1"), None);
    assert_eq!(check(&[&[a, b], &[c]], "L 0 0, 1 0, 2 0; L 1 0, 1 1"), Some(Uncut([1.0, 0.0])));
    assert_eq!(check(&[&[a], &[b]], "L 0 0, 1 0; L 1 0, 2 0"), Some(Path(2)));
    assert_eq!(check(&[&[(0, true)]], "L 1 0, 0 0"), Some(Path(0)));
    assert_eq!(check(&[&[(9, false)]], "L 1 0, 0 0"), Some(Path(9)));
    assert_eq!(check(&[&[a]], "L 0 0, 2 0"), Some(Line(0)));
}
