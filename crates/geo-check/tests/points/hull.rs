use geo_check::{Violation, convex_face, hull, hull_boundary};
use geo_generate::strategies::config;
use geo_kernel::{Exact, Filtered};
use proptest::prelude::*;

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
    proptest!(config(600), |(points in lattice_sets())| {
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
    });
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

#[test]
fn a_stray_among_many_points_is_found_wherever_it_lies() {
    let is_inside = |&[x, y]: &[i32; 2]| x * x + 3 * y * y + 2 * x * y <= 200;
    let grid = (0..41 * 41).map(|at| [at % 41 - 20, at / 41 - 20]);
    let mut points: Vec<_> = grid.clone().filter(is_inside).collect();
    let side = |a: [i32; 2], b: [i32; 2], c: [i32; 2]| {
        (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])
    };
    let mut ring = vec![(0..points.len()).min_by_key(|&at| points[at]).unwrap()];
    loop {
        let from = points[ring[ring.len() - 1]];
        let reach = |to: [i32; 2]| (to[0] - from[0]).abs() + (to[1] - from[1]).abs();
        let edges = (0..points.len())
            .filter(|&at| points.iter().all(|&point| side(from, points[at], point) >= 0));
        match edges.max_by_key(|&at| reach(points[at])).unwrap() {
            next if next == ring[0] => break,
            next => ring.push(next),
        }
    }
    let count = points.len();
    for stray in grid {
        points.truncate(count);
        points.push(stray);
        let expected = if is_inside(&stray) { Ok(()) } else { Err(Violation::Outside(count)) };
        assert_eq!(geo_check::hull::<Filtered>(&points, &ring), expected);
    }
}
