use geo_check::{Edited, Filtered, Violation, edited_triangulation};

type Xy = [f64; 2];

/// A square, a point on its floor, and the peak of an obstacle that stands in its corner.
const POINTS: [Xy; 6] = [[0., 0.], [9., 0.], [9., 9.], [0., 9.], [4., 0.], [3., 4.]];
const WALLS: [[usize; 2]; 7] = [[0, 4], [4, 1], [1, 2], [2, 3], [3, 0], [0, 5], [5, 4]];
const TRIANGLES: [([usize; 3], i32); 5] =
    [([0, 4, 5], 0), ([4, 1, 5], 1), ([1, 2, 5], 1), ([2, 3, 5], 1), ([3, 0, 5], 1)];
const RINGS: [[usize; 2]; 7] = [[0, 1], [1, 2], [2, 3], [3, 0], [0, 5], [5, 4], [4, 0]];

fn check(
    triangles: &[([usize; 3], i32)],
    paths: &[[usize; 2]],
    rings: &[[usize; 2]],
) -> Result<(), Violation> {
    let mesh = Edited { points: &POINTS, first_added: 0, triangles, constrained: &WALLS };
    let [paths, rings] = [paths, rings]
        .map(|all| Vec::from_iter(all.iter().map(|ends| ends.map(|end| POINTS[end]))));
    edited_triangulation::<Filtered, _, _>(mesh, &paths, &rings)
}

#[test]
fn any_other_winding_number_is_rejected() {
    assert_eq!(check(&TRIANGLES, &[], &RINGS), Ok(()));
    for (at, change) in (0..5).flat_map(|at| [-1, 1, i32::MIN].map(|change| (at, change))) {
        let mut triangles = TRIANGLES;
        triangles[at].1 += change;
        assert!(matches!(check(&triangles, &[], &RINGS), Err(Violation::WrongWinding(_))));
    }
    let shifted = TRIANGLES.map(|(corners, winding)| (corners, winding + 1));
    assert!(matches!(check(&shifted, &[], &RINGS), Err(Violation::WrongWinding(_))));
}

#[test]
fn paths_wind_around_nothing_and_rings_must_close() {
    let bare = TRIANGLES.map(|(corners, _)| (corners, 0));
    assert_eq!(check(&bare, &RINGS, &[]), Ok(()));
    assert!(matches!(check(&TRIANGLES, &RINGS, &[]), Err(Violation::WrongWinding(_))));
    assert!(matches!(check(&TRIANGLES, &[], &RINGS[..6]), Err(Violation::WrongWinding(_))));
}

#[test]
fn what_an_edit_left_behind_or_lost_is_rejected() {
    assert!(matches!(check(&TRIANGLES, &[], &RINGS[..4]), Err(Violation::FalseConstraint(_))));
    assert_eq!(check(&TRIANGLES, &[[5, 2]], &RINGS), Err(Violation::LostConstraint(0)));
    assert!(check(&TRIANGLES[1..], &[], &RINGS).is_err());
    assert_eq!(check(&[([0, 1, 9], 1)], &[], &RINGS), Err(Violation::OutOfRange(9)));
}
