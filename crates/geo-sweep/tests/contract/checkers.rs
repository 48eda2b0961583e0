//! The checkers accept every result, and no result that has been tampered with.

use std::cell::RefCell;

use geo_check::{Graph, SegmentViolation};
use geo_generate::strategies::config;
use geo_kernel::{Filtered, Float, Kernel, Lazy};
use geo_map::PlaneMap;
use geo_sweep::{Arrangement, Options, Precision, Segments};
use proptest::bool::weighted;
use proptest::prelude::*;
use proptest::sample::select;

use crate::inputs::{Rows, degenerate, hatching, largest, lattice, moved, on_lattice, star};

fn ends<K: Kernel>(arrangement: &Arrangement<K>) -> Vec<[usize; 2]> {
    (0..arrangement.segments().len()).map(|segment| arrangement.vertices_of(segment)).collect()
}

fn doubles(arrangement: &Arrangement) -> Vec<[f64; 2]> {
    arrangement.map().vertices().map(|vertex| arrangement.nearest_doubles(vertex)).collect()
}

fn edges(arrangement: &Arrangement) -> Vec<[usize; 2]> {
    arrangement.map().edges().map(|dart| arrangement.map().ends(dart)).collect()
}

fn faces(arrangement: &Arrangement) -> Vec<Vec<Vec<usize>>> {
    let map = arrangement.map();
    let ring = |first| map.cycle(first).map(|dart| map.origin(dart)).collect();
    let rings = |face| map.outer_boundary(face).into_iter().chain(map.holes(face)).map(ring);
    (1..map.face_count()).map(|face| rings(face).collect()).collect()
}

fn check<K: Kernel>(rows: &Rows, arrangement: &Arrangement<K>) -> Result<(), SegmentViolation> {
    geo_check::arrangement::<Filtered>(rows, &ends(arrangement), arrangement.map(), None)
}

fn without<T: Clone>(items: &[T], position: usize) -> Vec<T> {
    [&items[..position], &items[position + 1..]].concat()
}

fn assert_wrong_pairs_are_named(rows: &Rows) {
    let pairs = geo_sweep::pairs(rows).unwrap();
    let check = |pairs: &[[usize; 2]]| geo_check::pairs::<Filtered>(rows, pairs);
    assert_eq!(check(&pairs), Ok(()));
    for position in (0..pairs.len()).step_by(pairs.len() / 6 + 1) {
        let missing = SegmentViolation::MissingPair(pairs[position]);
        assert_eq!(check(&without(&pairs, position)), Err(missing));
    }
    if let Some(apart) = (1..rows.len()).map(|at| [0, at]).find(|pair| !pairs.contains(pair)) {
        let mut pairs = [&pairs[..], &[apart]].concat();
        pairs.sort_unstable();
        assert_eq!(check(&pairs), Err(SegmentViolation::FalsePair(apart)));
    }
}

#[test]
fn a_missing_or_a_false_pair_is_named() {
    proptest!(config(220), |(mut rows in degenerate(), is_swept in weighted(0.33))| {
        // Enough parallel diagonals, below the rest, make the checker sweep and not use its grid.
        if is_swept {
            rows.extend(moved(&hatching(300), |[x, y]| [x, -1e3 - y]));
        }
        assert_wrong_pairs_are_named(&rows);
    });
    assert_wrong_pairs_are_named(&lattice(1, 400, 1000));
    let check = |pairs: &[[usize; 2]]| geo_check::pairs::<Filtered>(&star(2), pairs);
    assert_eq!(check(&[[0, 1], [0, 1]]), Err(SegmentViolation::UnsortedPair([0, 1])));
    assert_eq!(check(&[[0, 2]]), Err(SegmentViolation::OutOfRange(2)));
}

#[test]
fn a_map_passes_with_its_covers_and_with_doubles_that_round_cleanly() {
    proptest!(config(150), |(rows in degenerate())| {
        let exact = geo_sweep::arrange(&rows).unwrap();
        let (ends, map) = (ends(&exact), exact.map());
        assert_eq!(check(&rows, &exact), Ok(()));
        let drawn = geo_check::arrangement::<Filtered>(&rows, &ends, map, Some(&doubles(&exact)));
        assert_eq!(drawn.is_ok(), exact.rounds_cleanly());
        let check_covers = |skipped: usize, flipped: bool| {
            geo_check::edge_covers::<Filtered, _>(&rows, &ends, map, |dart| {
                exact.covers(dart).skip(skipped).map(move |at| (at.segment, at.forward ^ flipped))
            })
        };
        assert_eq!(check_covers(0, false), Ok(()));
        assert!(map.edge_count() == 0 || check_covers(1, false).or(check_covers(0, true)).is_err());
    });
}

#[test]
fn the_map_of_nearby_segments_passes_only_if_it_is_the_same() {
    let outcomes = RefCell::new([0, 0]);
    let inputs = prop_oneof![on_lattice(3..9, 3), on_lattice(3..9, 6), on_lattice(3..9, 11)];
    let nudges = (0..2usize, weighted(0.8), select(&[1.0, -0.25, 0.01][..]));
    proptest!(config(1500), |(rows in inputs, (end, is_y, step) in nudges)| {
        let mut moved = rows.clone();
        moved[0][end][usize::from(is_y)] += step;
        let [right, other] = [&rows, &moved].map(|rows| geo_sweep::arrange(rows).unwrap());
        let is_same = right.map() == other.map() && ends(&right) == ends(&other);
        assert_eq!(check(&rows, &other).is_ok(), is_same);
        outcomes.borrow_mut()[usize::from(is_same)] += 1;
    });
    let [other, same] = outcomes.take();
    assert!(15 * other.min(same) > other + same, "{other} {same}");
}

#[test]
fn a_graph_fails_without_any_of_its_parts() {
    proptest!(config(75), |(rows in degenerate())| {
        let exact = geo_sweep::arrange(&rows).unwrap();
        let points: Vec<_> = exact.map().vertices().map(|vertex| exact.point(vertex)).collect();
        let (edges, faces) = (edges(&exact), faces(&exact));
        let check = |graph| geo_check::arrangement_graph::<Lazy>(&rows, &graph);
        let right = Graph { points: &points, edges: &edges, faces: Some(&faces) };
        assert_eq!(check(right.clone()), Ok(()));
        if faces.is_empty() {
            return Ok(());
        }
        let (fewer, more) = (without(&edges, 1), [&edges[..], &edges[..1]].concat());
        let missing = SegmentViolation::MissingEdge(edges[1]);
        assert_eq!(check(Graph { edges: &fewer, ..right }), Err(missing));
        let repeated = SegmentViolation::FalseEdge(edges[0]);
        assert_eq!(check(Graph { edges: &more, ..right }), Err(repeated));
        let (mut turned, mut filled, mut merged) = (faces.clone(), faces.clone(), faces.clone());
        turned[0][0].reverse();
        filled.iter_mut().for_each(|rings| rings.truncate(1));
        let last = merged.pop().unwrap();
        merged.first_mut().into_iter().for_each(|rings| rings.extend(last.clone()));
        for wrong in [without(&faces, 0), turned, filled, merged] {
            let graph = Graph { faces: Some(&wrong), ..right };
            let verdict = geo_check::arrangement_graph::<Lazy>(&rows, &graph);
            assert_eq!(verdict.is_ok(), wrong == faces, "{wrong:?}");
        }
    });
}

#[test]
fn a_rounding_passes_within_its_reach_and_not_without_an_edge() {
    let crossing = RefCell::new(0);
    proptest!(config(150), |(rows in degenerate())| {
        let exact = geo_sweep::arrange(&rows).unwrap();
        let largest = largest(&rows);
        for precision in [Precision::Double, Precision::Single, Precision::Grid(largest / 7.0)] {
            let Ok(rounding) = exact.rounded(precision) else { continue };
            let rounded = rounding.arrangement();
            let (points, edges, faces) = (doubles(rounded), edges(rounded), faces(rounded));
            let graph = Graph { points: &points, edges: &edges, faces: Some(&faces) };
            let verdict =
                geo_check::rounding::<Filtered>(&rows, &graph, Some(precision.reach(largest)));
            assert_eq!(verdict, Ok(()), "{precision:?}");
        }
        let naive = Graph { points: &doubles(&exact), edges: &edges(&exact), faces: None };
        *crossing.borrow_mut() +=
            usize::from(geo_check::rounding::<Filtered>(&rows, &naive, None).is_err());
    });
    assert!(*crossing.borrow() > 10, "{crossing:?}");

    let rows = lattice(3, 12, 1000);
    let exact = geo_sweep::arrange(&rows).unwrap();
    let (points, edges) = (doubles(&exact), edges(&exact));
    let check = |edges: &[_]| geo_check::rounded_paths::<Filtered>(&rows, &points, edges, None);
    for (position, dart) in exact.map().edges().enumerate() {
        let lost = SegmentViolation::LostSegment(exact.first_cover(dart).segment);
        assert_eq!(check(&without(&edges, position)), Err(lost));
    }
    let stray = [0, points.len() - 1];
    assert_eq!(check(&[&edges[..], &[stray]].concat()), Err(SegmentViolation::StrayEdge(stray)));
}

#[test]
fn checking_many_segments_through_one_point_is_not_quadratic() {
    let rows = star(20_000);
    let exact = geo_sweep::arrange(&rows).unwrap();
    assert_eq!(check(&rows, &exact), Ok(()));
    let graph = Graph { points: &doubles(&exact), edges: &edges(&exact), faces: None };
    assert_eq!(geo_check::rounding::<Filtered>(&rows, &graph, None), Ok(()));
}

#[test]
fn float_passes_on_random_segments_and_is_caught_on_a_pencil() {
    let verdict = |rows: &Rows| {
        let segments = Segments::<Float>::new(rows).unwrap();
        Arrangement::from_segments(segments, Options::default()).map(|float| check(rows, &float))
    };
    assert_eq!(verdict(&lattice(0, 100, 1 << 30)), Ok(Ok(())));
    let size = (1u64 << 50) as f64;
    let spoke = |(step, [[a, b], [c, d]]): (usize, [[f64; 2]; 2])| {
        let rise = (size * step as f64 / 15.0).floor();
        [[size + a, size + rise + b], [3.0 * size + c, 3.0 * size - rise + d]]
    };
    let pencil = |seed| lattice(seed, 30, 10).into_iter().enumerate().map(spoke).collect();
    let verdicts: Vec<_> = (0..10).map(|seed| verdict(&pencil(seed))).collect();
    assert!(verdicts.iter().any(|verdict| matches!(verdict, Ok(Err(_)))), "{verdicts:?}");
}

#[test]
fn polygons_have_simple_rings_and_every_edge_between_two_faces() {
    proptest!(config(190), |(rows in prop_oneof![4 => degenerate(), 1 => on_lattice(14, 6)])| {
        let exact = geo_sweep::arrange(&rows).unwrap();
        let map = exact.map();
        for (rings, face) in exact.polygons().zip(1..) {
            assert_eq!(rings[0][..2], map.ends(map.outer_boundary(face).unwrap()));
            let mut sides = Vec::new();
            for mut ring in rings {
                sides.extend((0..ring.len()).map(|at| [ring[at], ring[(at + 1) % ring.len()]]));
                ring.sort_unstable();
                assert!(ring.len() > 2 && ring.is_sorted_by(|a, b| a < b));
            }
            let bounds =
                |&dart: &_| map.face_of(dart) == face && map.face_of(map.reverse(dart)) != face;
            let expected: Vec<_> = map.darts().filter(bounds).map(|dart| map.ends(dart)).collect();
            assert!(sides.len() == expected.len() && expected.iter().all(|at| sides.contains(at)));
        }
    });
}

#[test]
fn two_vertices_cannot_be_drawn_at_one_double() {
    let [a, b, c, d] = [0.0, 1.0, 1_f64.next_up(), 2.0].map(|x| Lazy::point([x, 0.0]).unwrap());
    let just_after = Lazy::midpoint(&b, &c).unwrap();
    let rows = [[a, b], [just_after, d]];
    let exact = Arrangement::<Lazy>::new(&rows).unwrap();
    let doubles = Vec::from_iter(exact.map().vertices().map(|at| exact.nearest_doubles(at)));
    let verdict = geo_check::arrangement::<Lazy>(&rows, &ends(&exact), exact.map(), Some(&doubles));
    assert_eq!(verdict, Err(SegmentViolation::Distorted(2)));
}
