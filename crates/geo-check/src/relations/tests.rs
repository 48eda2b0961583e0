use geo_kernel::{Filtered, Point, Rational, Role, Rows};

use super::RelationViolation::*;
use super::*;

type Part<'a> = (Role, &'a [[i32; 2]]);

fn rows(geometries: &[&[Part]]) -> Rows<Point> {
    let mut rows = Rows::default();
    for parts in geometries {
        for &(role, vertices) in *parts {
            rows.push_part(role, vertices.iter().map(|at| Point::new(at.map(f64::from)).unwrap()));
        }
        rows.end_row();
    }
    rows
}

/// A square with a spike to the right, and an empty row.
fn fields() -> Rows<Point> {
    rows(&[&[(Role::Shell, &[[0, 0], [4, 0], [4, 2], [9, 2], [4, 2], [4, 4], [0, 4]])], &[]])
}

/// A path into the square, a point on its spike, a point as far on its other side, and a neighbour.
fn others() -> Rows<Point> {
    rows(&[
        &[(Role::Path, &[[2, 2], [2, 7]])],
        &[(Role::Point, &[[7, 2]])],
        &[(Role::Point, &[[-3, 1]])],
        &[(Role::Shell, &[[0, 0], [4, 0], [2, -2]])],
    ])
}

#[test]
fn a_matrix_with_any_other_letter_is_rejected() {
    let (a, b) = (fields(), others());
    let cases = [
        ([0, 0], "1020F1102"),
        ([0, 1], "FF2FF10F2"),
        ([0, 3], "FF2F11212"),
        ([1, 0], "FFFFFF102"),
    ];
    let (pairs, right) = (cases.map(|case| case.0), cases.map(|case| case.1));
    assert_eq!(matrices::<Filtered>([&a, &b], &pairs, &right), Ok(()));
    for (pair, right) in cases {
        for (cell, letter) in (0..9).flat_map(|cell| ["F", "0", "1", "2"].map(|own| (cell, own))) {
            let claim = [&right[..cell], letter, &right[cell + 1..]].concat();
            let verdict = matrices::<Filtered>([&a, &b], &[pair], &[&claim]);
            let matrix = right.as_bytes().try_into().unwrap();
            assert_eq!(verdict.err(), (claim != right).then_some(WrongMatrix { pair, matrix }));
        }
    }
    assert_eq!(matrices::<Filtered>([&a, &b], &pairs, &[]), Err(AnswerCount(4)));
    assert_eq!(matrices::<Filtered>([&a, &b], &[[2, 0]], &[""]), Err(OutOfRange([2, 0])));
    let inside = |claim| predicates::<Filtered>([&a, &b], &[[0, 0]], &|own| own < "F", &[claim]);
    assert!(inside(true).is_ok() && inside(false).is_err());
}

#[test]
fn a_distance_that_is_off_by_an_ulp_is_rejected() {
    let (a, b) = (fields(), others());
    let check = |pair, claim| distances::<Filtered>([&a, &b], &[pair], &[claim]);
    for (pair, right) in [([0, 0], Some(0.0)), ([0, 1], Some(3.0)), ([1, 1], None)] {
        let near = [0.0f64, 3.0].into_iter().flat_map(|at| [at.next_down(), at, at.next_up()]);
        for claim in near.chain([f64::NAN, f64::INFINITY]).map(Some).chain([None]) {
            assert_eq!(check(pair, claim).err(), (claim != right).then_some(WrongDistance(pair)));
        }
    }
}

#[test]
fn nearest_points_must_be_on_their_rows_and_have_the_distance() {
    let (a, b) = (fields(), others());
    let check = |points| nearest_points::<Filtered>([&a, &b], &[[0, 1]], &[Some(3.0)], &[points]);
    assert_eq!(check(Some([[4.0, 2.0], [7.0, 2.0]])), Ok(()));
    for wrong in [
        [[7.0, 2.0], [4.0, 2.0]],
        [[4.0, 3.0], [7.0, 2.0]],
        [[4.0, 3.0], [7.0, 3.0]],
        [[7.0, 5.0], [7.0, 2.0]],
        [[f64::NAN, 2.0], [7.0, 2.0]],
    ] {
        assert_eq!(check(Some(wrong)), Err(WrongPoints([0, 1])));
    }
    assert_eq!(check(None), Err(WrongPoints([0, 1])));
}

#[test]
fn a_join_with_a_pair_too_many_or_too_few_is_rejected() {
    let (a, b) = (fields(), others());
    let check = |pairs: &[_]| join::<Filtered>([&a, &b], &|_| true, pairs);
    assert_eq!(check(&[[0, 0], [0, 3]]), Ok(()));
    assert_eq!(check(&[[0, 3]]), Err(Missed([0, 0])));
    assert_eq!(check(&[[0, 0], [0, 1], [0, 3]]), Err(Stray([0, 1])));
    assert_eq!(check(&[[0, 0], [0, 3], [1, 0]]), Err(Stray([1, 0])));
    assert_eq!(check(&[[0, 0], [0, 0], [0, 3]]), Err(Unsorted([0, 0])));

    let (three, all) = (Rational::from_integer(3.into()), [[0, 0], [0, 1], [0, 2], [0, 3]]);
    let less = &three - Rational::from_float(1e-30).unwrap();
    assert_eq!(join_within::<Filtered>([&a, &b], &three, &all), Ok(()));
    assert_eq!(join_within::<Filtered>([&a, &b], &three, &all[..2]), Err(Missed([0, 2])));
    assert_eq!(join_within::<Filtered>([&a, &b], &less, &all), Err(Stray([0, 1])));
    let is_near = |most| within_distance::<Filtered>([&a, &b], &[[0, 1]], most, &[true]);
    assert_eq!([is_near(&three), is_near(&less)], [Ok(()), Err(WrongDistance([0, 1]))]);
}

#[test]
fn a_nearest_join_must_follow_its_rule_for_ties() {
    let a = fields();
    let b = Rows::convert::<Filtered>([[9.0, 2.0], [7.0, 2.0], [-3.0, 1.0]]).unwrap();
    let check = |all_ties, within: Option<i32>, pairs: &[_], distances: &[_]| {
        let within = within.map(|most| Rational::from_integer(most.into()));
        join_nearest::<Filtered>([&a, &b], all_ties, within.as_ref(), pairs, distances)
    };
    assert_eq!(check(false, None, &[[0, 1]], &[3.0]), Ok(()));
    assert_eq!(check(true, Some(3), &[[0, 1], [0, 2]], &[3.0; 2]), Ok(()));
    assert_eq!(check(true, Some(2), &[], &[]), Ok(()));
    assert_eq!(check(true, None, &[[0, 1]], &[3.0]), Err(Missed([0, 2])));
    assert_eq!(check(false, None, &[[0, 2]], &[3.0]), Err(Missed([0, 1])));
    assert_eq!(check(false, None, &[[0, 0]], &[5.0]), Err(Stray([0, 0])));
    assert_eq!(check(false, None, &[], &[]), Err(Missed([0, 1])));
    assert_eq!(check(false, Some(2), &[[0, 1]], &[3.0]), Err(Stray([0, 1])));
    assert_eq!(check(false, None, &[[0, 1]], &[2.0]), Err(WrongDistance([0, 1])));
}
