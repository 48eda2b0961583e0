use std::collections::BTreeSet;

use geo_check::Proximity::{self, Furthest, Nearest};
use geo_check::{
    EdgeLabel, Violation, convex_subdivision, delaunay, delaunay_diagram, delaunay_faces,
    delaunay_labels, delaunay_triangles, triangles, triangulation,
};
use geo_generate::strategies::config;
use geo_kernel::{Exact, Filtered};
use geo_map::{PlaneMap, Triangulation, TriangulationError};
use proptest::prelude::*;

use crate::{Site, area, first_rows, lattice_sets};

/// The faces of the diagram: the points on each circle that has all others on the allowed side.
fn brute_force(points: &[Site], proximity: Proximity) -> Vec<Vec<usize>> {
    let rows = first_rows(points);
    let lift = |row: usize| i64::from(points[row][0].pow(2) + points[row][1].pow(2));
    let term = |row, others| lift(row) * i64::from(area(points, others));
    let mut faces = BTreeSet::new();
    let triples = (0..rows.len().pow(3))
        .map(|code| [0, 1, 2].map(|digit| rows[code / rows.len().pow(digit) % rows.len()]));
    for [a, b, c] in triples.filter(|&corners| area(points, corners) > 0) {
        let depth =
            |d| term(a, [b, c, d]) - term(b, [a, c, d]) + term(c, [a, b, d]) - term(d, [a, b, c]);
        let sign = if proximity == Nearest { 1 } else { -1 };
        if rows.iter().all(|&d| sign * depth(d) <= 0) {
            let mut face: Vec<_> = rows.iter().copied().filter(|&d| depth(d) == 0).collect();
            let first = face[0];
            face[1..].sort_by(|&p, &q| 0.cmp(&area(points, [first, p, q])));
            faces.insert(face);
        }
    }
    faces.into_iter().collect()
}

/// Each face as a fan from its corner number `apex`.
fn fans(faces: &[Vec<usize>], apex: usize) -> Vec<[usize; 3]> {
    let fan = |face: &Vec<usize>| -> Vec<_> {
        (1..face.len() - 1)
            .map(|at| [0, at, at + 1].map(|i| face[(apex + i) % face.len()]))
            .collect()
    };
    faces.iter().flat_map(fan).collect()
}

/// Points, a kind of diagram, and its faces.
fn cases() -> impl Strategy<Value = (Vec<Site>, Proximity, Vec<Vec<usize>>)> {
    (lattice_sets(), prop_oneof![Just(Nearest), Just(Furthest)]).prop_map(|(points, kind)| {
        let faces = brute_force(&points, kind);
        (points, kind, faces)
    })
}

#[test]
fn every_way_to_break_ties_passes() {
    proptest!(config(1000), |((points, kind, faces) in cases())| {
        assert_eq!(delaunay_faces::<Filtered>(&points, &faces, kind), Ok(()), "{points:?}");
        assert_eq!(delaunay_triangles::<Filtered>(&points, fans(&faces, 0), kind), Ok(()));
        assert_eq!(delaunay_triangles::<Exact>(&points, fans(&faces, 1), kind), Ok(()));
    });
}

#[test]
fn no_triangle_can_be_dropped_repeated_or_given_another_corner() {
    proptest!(config(1000), |((points, kind, faces) in cases())| {
        let right = fans(&faces, 0);
        for at in 0..right.len() {
            let (before, after, [a, b, c]) = (&right[..at], &right[at + 1..], right[at]);
            let moved = (0..=points.len()).filter(|&row| row != c).map(|row| vec![[a, b, row]]);
            for middle in moved.chain([vec![], vec![[a, b, c], [b, c, a]], vec![[b, a, c]]]) {
                let edit = [before, &middle, after].concat();
                let verdict = delaunay_triangles::<Filtered>(&points, edit.clone(), kind);
                assert!(verdict.is_err(), "{points:?} {edit:?}");
            }
        }
    });
}

#[test]
fn a_flip_keeps_a_triangulation_and_is_delaunay_only_within_a_face() {
    proptest!(config(1000), |((points, kind, faces) in cases())| {
        if faces.is_empty() {
            return Ok(());
        }
        let mesh = Triangulation::from_triangles(points.len(), fans(&faces, 0)).unwrap();
        for dart in mesh.edges() {
            let sides = [dart, mesh.reverse(dart)];
            let [Some(left), Some(right)] = sides.map(|side| mesh.triangle_of(side)) else {
                continue;
            };
            let ([a, b], [c, d]) = (mesh.ends(dart), sides.map(|s| mesh.origin(mesh.previous(s))));
            let mut flipped: Vec<_> = mesh.triangles().collect();
            (flipped[left], flipped[right]) = ([c, a, d], [d, b, c]);
            let is_tie = faces.iter().any(|face| face.contains(&c) && face.contains(&d));
            let is_convex = area(&points, [c, a, d]) > 0 && area(&points, [d, b, c]) > 0;
            match delaunay_triangles::<Filtered>(&points, flipped.clone(), kind) {
                Ok(()) => assert!(is_tie),
                Err(Violation::NotDelaunay { .. }) => assert!(is_convex && !is_tie),
                Err(Violation::NotCounterClockwise(_)) => assert!(!is_convex),
                Err(other) => panic!("{other}"),
            }
            if kind == Nearest {
                assert_eq!(triangles::<Filtered>(&points, flipped).is_ok(), is_convex);
            }
        }
    });
}

#[test]
fn one_wrong_label_is_found() {
    proptest!(config(1000), |((points, kind, faces) in cases())| {
        if faces.is_empty() {
            return Ok(());
        }
        let mesh = Triangulation::from_triangles(points.len(), fans(&faces, 0)).unwrap();
        let right = |dart| {
            let beside = faces.iter().filter(|f| mesh.ends(dart).iter().all(|end| f.contains(end)));
            match [dart, mesh.reverse(dart)].map(|side| mesh.triangle_of(side)) {
                [Some(_), Some(_)] if beside.count() == 2 => EdgeLabel::Diagram,
                [Some(_), Some(_)] => EdgeLabel::NonDiagram,
                _ => EdgeLabel::Hull,
            }
        };
        assert_eq!(delaunay_labels::<Filtered, _>(&points, &mesh, right, kind), Ok(()));
        let is_whole = faces.iter().all(|face| face.len() == 3);
        assert_eq!(delaunay_diagram::<Filtered>(&points, &mesh, kind).is_ok(), is_whole);
        assert_eq!(delaunay_faces::<Filtered>(&points, &fans(&faces, 0), kind).is_ok(), is_whole);
        for bad in mesh.darts() {
            let expected = right(bad);
            let wrong = if expected == EdgeLabel::Diagram {
                EdgeLabel::NonDiagram
            } else {
                EdgeLabel::Diagram
            };
            let labels = |dart| if dart == bad { wrong } else { right(dart) };
            assert_eq!(
                delaunay_labels::<Filtered, _>(&points, &mesh, labels, kind),
                Err(Violation::WrongLabel { edge: mesh.ends(bad), expected })
            );
        }
    });
}

#[test]
fn each_wrong_triangulation_gets_its_witness() {
    let points = [[0, 0], [4, 0], [4, 4], [0, 4], [2, 1], [2, 1]];
    let wheel = |hub| vec![[0, 1, hub], [1, 2, hub], [2, 3, hub], [3, 0, hub]];
    assert_eq!(triangles::<Filtered>(&points, wheel(4)), Ok(()));
    for (list, witness) in [
        (vec![], Violation::NotCollinear([0, 1, 2])),
        (wheel(6), Violation::OutOfRange(6)),
        (wheel(5), Violation::NotFirstRow { vertex: 5, first: 4 }),
        (wheel(4)[1..].to_vec(), Violation::NotConvex([0, 4, 1])),
        (vec![[0, 1, 2], [0, 2, 3]], Violation::MissingPoint(4)),
        (vec![[0, 2, 1]], Violation::NotCounterClockwise([0, 2, 1])),
        (vec![[0, 1, 2], [0, 1, 3]], Violation::Mesh(TriangulationError::RepeatedDart([0, 1]))),
    ] {
        assert_eq!(triangles::<Filtered>(&points, list), Err(witness));
    }
    let furthest = delaunay_triangles::<Filtered>(&points, wheel(4), Furthest);
    assert_eq!(furthest, Err(Violation::NotExtreme(4)));
    let whole =
        delaunay_faces::<Filtered>(&[[0, 0], [2, 0], [2, 2], [0, 3]], &[[0, 1, 2, 3]], Nearest);
    assert_eq!(whole, Err(Violation::NotCocircular([0, 1, 2, 3])));
}

#[test]
fn upright_triangles_that_cover_twice_are_refused() {
    let points = [[-4, 1], [-2, -4], [2, -4], [4, 1], [0, 4], [0, 0]];
    let star = (0..5).map(|at| [at, (at + 2) % 5, 5]);
    assert_eq!(triangles::<Filtered>(&points, star), Err(Violation::WindsTwice(1)));

    let nested = [[0, 0], [9, 0], [0, 9], [1, 1], [2, 1], [1, 2]];
    let verdict = triangles::<Filtered>(&nested, [[0, 1, 2], [3, 4, 5]]);
    assert!(matches!(verdict, Err(Violation::NotATiling([3..6, 3..6]))));

    let pillow = Triangulation::from_triangles(3, [[0, 1, 2], [0, 2, 1]]).unwrap();
    assert_eq!(
        triangulation::<Filtered>(&nested[..3], &pillow),
        Err(Violation::NotATiling([0, 2]))
    );
}

#[test]
fn collinear_points_form_one_path() {
    let points = [[2.0, 2.0], [0.0, 0.0], [1.0, 1.0], [-0.0, 0.0]];
    let check = |count, path: &[usize], kind| {
        let map = Triangulation::from_path(count, path).unwrap();
        if kind == Nearest {
            let verdict = triangulation::<Filtered>(&points[..count], &map);
            assert_eq!(verdict, convex_subdivision::<Filtered>(&points[..count], &map));
        }
        delaunay::<Filtered>(&points[..count], &map, kind)
    };
    assert_eq!(check(0, &[], Nearest), Ok(()));
    assert_eq!(check(1, &[0], Furthest), Ok(()));
    assert_eq!(check(4, &[1, 2, 0], Nearest), Ok(()));
    assert_eq!(check(4, &[0, 2, 1], Nearest), Ok(()));
    assert_eq!(check(4, &[0, 1], Furthest), Ok(()));
    assert_eq!(check(1, &[], Nearest), Err(Violation::MissingPoint(0)));
    assert_eq!(check(4, &[0, 1], Nearest), Err(Violation::MissingPoint(2)));
    assert_eq!(check(4, &[1, 0, 2], Nearest), Err(Violation::NotAPath([0, 2])));
    assert_eq!(check(4, &[1, 2, 0], Furthest), Err(Violation::NotExtreme(2)));
    assert_eq!(check(4, &[1, 2], Furthest), Err(Violation::Outside(0)));
    let bent = Triangulation::from_path(3, &[0, 1, 2]).unwrap();
    let verdict = triangulation::<Filtered>(&[[0, 0], [1, 0], [2, 1]], &bent);
    assert_eq!(verdict, Err(Violation::NotCollinear([0, 1, 2])));
}

#[test]
fn broken_links_are_reported_and_never_followed() {
    let points = [[0, 0], [1, 0], [0, 1]];
    for reverses in [[7, 7, 7], [0, 1, 2], [1, 0, 1]] {
        let map = Triangulation::from_arrays(3, vec![], vec![0, 1, 2], reverses.to_vec(), &[]);
        let verdict = delaunay::<Filtered>(&points, &map, Nearest);
        assert!(matches!(verdict, Err(Violation::BrokenDart(_))));
    }
}
