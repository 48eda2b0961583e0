//! Right answers pass, and each corruption of one gets its witness.

use geo_kernel::{Filtered, Lazy};

use super::ConvexViolation::*;
use super::*;
use crate::Violation;

const TRIANGLE: [[i32; 2]; 3] = [[0, 0], [100, 0], [0, 75]];
const UPRIGHT: [[i32; 2]; 4] = [[0, 0], [100, 0], [100, 75], [0, 75]];
const SLANTED: [[i32; 2]; 4] = [[100, 0], [0, 75], [-36, 27], [64, -48]];

/// The sides of the square from 0 to 2, a line through its corner, and two that cut it.
const LINES: [[[i32; 2]; 2]; 7] = [
    [[0, 0], [2, 0]],
    [[2, 0], [2, 2]],
    [[2, 2], [0, 2]],
    [[0, 2], [0, 0]],
    [[4, 0], [0, 4]],
    [[3, 0], [0, 3]],
    [[0, 5], [5, 0]],
];
const SQUARE: [[i32; 2]; 4] = [[0, 0], [2, 0], [2, 2], [0, 2]];

#[test]
fn only_the_narrowest_strip_and_the_smallest_rectangle_pass() {
    let strip = |corners| narrowest_strip::<Filtered>(&TRIANGLE, &[0, 1, 2], &corners);
    let rectangle = |corners| smallest_rectangle::<Filtered>(&TRIANGLE, &[0, 1, 2], &corners);
    assert_eq!([strip(SLANTED), rectangle(SLANTED), rectangle(UPRIGHT)], [Ok(()); 3]);
    assert_eq!(strip(UPRIGHT), Err(NotLeast([1, 2])));
    assert_eq!(rectangle([[0, 0], [101, 0], [101, 75], [0, 75]]), Err(NotLeast([0, 1])));
    assert_eq!(rectangle([[0, 0], [99, 0], [99, 75], [0, 75]]), Err(Uncovered(1)));
    assert_eq!(rectangle([[0, 0], [100, 0], [0, 75], [0, 75]]), Err(NotARectangle));
    assert_eq!(rectangle([[0, 0]; 4]), Err(Uncovered(1)));
    assert_eq!(diameter::<Filtered>(&TRIANGLE, &[0, 1], [0, 1]), Err(Hull(Violation::Outside(2))));
    assert_eq!(diameter::<Filtered>(&TRIANGLE, &[0, 1, 2], [0, 3]), Err(OutOfRange(3)));
}

#[test]
fn an_intersection_needs_every_side_in_order_with_its_corner() {
    let check = |count: usize, sides: &[usize], vertices: &[[i32; 2]]| {
        half_plane_intersection::<Lazy>(&LINES[..count], sides, vertices)
    };
    assert_eq!(check(5, &[0, 1, 2, 3], &SQUARE), Ok(()));
    assert_eq!(check(6, &[0, 1, 2, 3], &SQUARE), Err(Violates(5)));
    assert_eq!(check(4, &[0, 1, 2], &SQUARE[1..3]), Err(Violates(3)));
    assert_eq!(check(4, &[], &[]), Err(Violates(0)));
    assert_eq!(check(4, &[0, 1, 2, 3], &SQUARE[..3]), Err(WrongVertex(3)));
    assert_eq!(check(4, &[0, 1, 3, 2], &SQUARE), Err(MisplacedSide(3)));
    assert_eq!(check(4, &[0, 1, 2, 3, 0, 1, 2, 3], &SQUARE), Err(MisplacedSide(0)));
    assert_eq!(check(7, &[1, 2, 6], &[]), Err(MisplacedSide(1)));
    assert_eq!(check(4, &[9], &[]), Err(OutOfRange(9)));
}

#[test]
fn only_half_planes_without_a_common_point_conflict() {
    let check = |conflict: &[usize]| half_plane_conflict::<Lazy>(&LINES, conflict);
    assert_eq!([check(&[1, 2, 6]), check(&[6, 2, 1]), check(&[4, 6])], [Ok(()); 3]);
    for harmless in [&[][..], &[0], &[0, 2], &[4, 5], &[1, 2, 5], &[0, 3, 4]] {
        assert_eq!(check(harmless), Err(NoConflict));
    }
}

#[test]
fn an_optimum_must_be_feasible_and_held_by_its_basis() {
    let check = |objective, point, basis| optimum::<Lazy>(&LINES[..5], &objective, &point, basis);
    assert_eq!([check([1, 2], [2, 2], &[2, 1][..]), check([1, 1], [2, 2], &[4])], [Ok(()); 2]);
    assert_eq!(check([1, 2], [2, 3], &[1]), Err(Violates(2)));
    assert_eq!(check([1, 2], [2, 1], &[1, 2]), Err(Slack(2)));
    for basis in [&[][..], &[4], &[1, 4], &[1, 1]] {
        assert_eq!(check([1, 2], [2, 2], basis), Err(NotOptimal));
    }
    assert_eq!(check([-1, -1], [2, 2], &[4]), Err(NotOptimal));

    let ray = |direction| unbounded_ray::<Lazy>(&LINES[..3], &[-1, 1], &[0, 0], &direction);
    assert_eq!([ray([-1, 0]), ray([-1, 1]), ray([0, 0])], [Ok(()), Err(Violates(2)), Err(NoGain)]);
}
