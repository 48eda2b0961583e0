use geo_check::{Violation, convex_face, hull, hull_boundary};
use geo_kernel::{Exact, Filtered};

use crate::{Site, area, first_rows, lattice_sets};

type Checker = fn(&[Site], &[usize]) -> Result<(), Violation>;

/// The boundary points and the extreme points, from the definition of a supporting line.
fn brute_force(points: &[Site]) -> (Vec<usize>, Vec<usize>) {
    let rows = first_rows(points);
    let (Some(&least), Some(&greatest)) = (rows.first(), rows.last()) else {
        return (vec![], vec![]);
    };
    let supports = |a, b| a != b && rows.iter().all(|&c| area(points, [a, b, c]) >= 0);
    if rows.iter().all(|&row| area(points, [least, greatest, row]) == 0) {
        let mut ends = vec![least, greatest];
        ends.dedup();
        return (rows, ends);
    }
    let distance = |a: usize, b: usize| (0..2).map(|i| points[a][i].abs_diff(points[b][i])).max();
    let walk = |sign: i64| {
        let step = |&a: &usize| {
            let onward = rows.iter().copied().filter(|&b| supports(a, b));
            onward
                .min_by_key(|&b| sign * i64::from(distance(a, b).unwrap()))
                .filter(|&b| b != least)
        };
        std::iter::successors(Some(least), step).collect()
    };
    (walk(1), walk(-1))
}

#[test]
fn the_hull_passes_and_no_single_edit_of_it_does() {
    for points in lattice_sets() {
        let (boundary, extreme) = brute_force(&points);
        assert_eq!(hull::<Exact>(&points, &extreme), Ok(()));
        let checkers: [Checker; 2] =
            [|p, v| hull_boundary::<Filtered>(p, v), |p, v| hull::<Filtered>(p, v)];
        for (check, right) in checkers.into_iter().zip([boundary, extreme]) {
            assert_eq!(check(&points, &right), Ok(()), "{points:?} {right:?}");
            for at in 0..=right.len() {
                let (before, after) = right.split_at(at);
                let rest = after.get(1..).unwrap_or_default();
                let mut edits = vec![[before, rest].concat(), [after, before].concat()];
                for row in 0..=points.len() {
                    edits.extend([
                        [before, &[row], after].concat(),
                        [before, &[row], rest].concat(),
                    ]);
                }
                for edit in edits.iter().filter(|&edit| *edit != right) {
                    assert!(check(&points, edit).is_err(), "{points:?} {edit:?}");
                }
            }
        }
    }
}

#[test]
fn each_wrong_hull_gets_its_witness() {
    let points = [[0, 0], [4, 0], [4, 4], [0, 4], [2, 0], [2, 1], [4, 0]];
    for (vertices, witness) in [
        (&[][..], Violation::Outside(0)),
        (&[0, 1, 2], Violation::Outside(3)),
        (&[0, 1, 2, 7], Violation::OutOfRange(7)),
        (&[1, 2, 3, 0], Violation::WrongStart(0)),
        (&[0, 3, 2, 1], Violation::NotConvex([1, 0, 3])),
        (&[0, 5, 1, 2, 3], Violation::NotConvex([0, 5, 1])),
        (&[0, 4, 1, 2, 3], Violation::NotExtreme(4)),
        (&[0, 6, 2, 3], Violation::NotFirstRow { vertex: 6, first: 1 }),
        (&[0, 1, 6, 2, 3], Violation::ZeroLength([1, 6])),
        (&[0, 1, 2, 3, 0, 1, 2, 3], Violation::WindsTwice(0)),
    ] {
        assert_eq!(hull::<Filtered>(&points, vertices), Err(witness));
    }
    assert_eq!(hull_boundary::<Filtered>(&points, &[0, 1, 2, 3]), Err(Violation::MissingPoint(4)));
    let unreadable = [[0.0, 0.0], [f64::NAN, 0.0]];
    assert_eq!(hull::<Filtered>(&unreadable, &[0]), Err(Violation::NotFinite(1)));
}

#[test]
fn a_pentagram_is_not_a_convex_face() {
    let pentagon = [[0, 2], [1, 0], [3, 0], [4, 2], [2, 4], [2, 0]];
    let check = |face: &[usize]| convex_face::<Filtered>(&pentagon, face);
    assert_eq!(check(&[2, 3, 4, 0, 1, 5]), Ok(()));
    assert_eq!(check(&[0, 2, 4, 1, 3]), Err(Violation::WindsTwice(1)));
    assert_eq!(check(&[1, 5, 2]), Err(Violation::NotConvex([2, 1, 5])));
    assert_eq!(check(&[1, 2]), Err(Violation::TooFewVertices(2)));
}
