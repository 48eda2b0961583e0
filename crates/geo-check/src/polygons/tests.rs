use std::cell::Cell;

use geo_generate::strategies::{self, config, polygon, simple_polygon};
use geo_kernel::Filtered;
use proptest::array::uniform4;
use proptest::prelude::*;
use proptest::sample::select;

use super::PolygonRule::*;
use super::*;

type Ring = Vec<[f64; 2]>;

fn ring(coordinates: &[i32]) -> Ring {
    coordinates.as_chunks::<2>().0.iter().map(|point| point.map(f64::from)).collect()
}

fn square(low: i32, high: i32) -> Ring {
    rectangle([low, low, high, high])
}

fn rectangle([x0, y0, x1, y1]: [i32; 4]) -> Ring {
    ring(&[x0, y0, x1, y0, x1, y1, x0, y1])
}

fn reversed(ring: Ring) -> Ring {
    ring.into_iter().rev().collect()
}

fn borrowed(polygons: &[Vec<Ring>]) -> Vec<Vec<&[[f64; 2]]>> {
    polygons.iter().map(|rings| rings.iter().map(Vec::as_slice).collect()).collect()
}

fn rule(verdict: Result<(), PolygonViolation>) -> Option<PolygonRule> {
    verdict.err().map(|violation| violation.rule)
}

fn union(input: &[Vec<Ring>], result: &[Vec<Ring>], tolerance: Tolerance) -> Option<PolygonRule> {
    let (input, result) = ([borrowed(input)], borrowed(result));
    rule(set_operation::<Filtered>(&input, |winding| winding != 0, |_| true, &result, tolerance))
}

#[test]
fn each_rule_of_validity_is_told_with_its_place() {
    let cases = [
        (vec![vec![ring(&[1, 1, 2, 2, 2, 2, 1, 1])]], TooFewPoints, [1, 1]),
        (vec![vec![ring(&[0, 0, 2, 2, 2, 0, 0, 2])]], Crossing, [1, 1]),
        (vec![vec![square(0, 4), ring(&[1, 2, 4, 1, 6, 2, 4, 3])]], Crossing, [4, 1]),
        (vec![vec![square(0, 2)], vec![rectangle([2, 1, 3, 2])]], Overlap, [2, 1]),
        (vec![vec![ring(&[0, 0, 4, 0, 4, 4, 2, 0, 0, 4])]], SelfTouch, [2, 0]),
        (vec![vec![square(0, 2), square(3, 4)]], HoleOutsideShell, [3, 3]),
        (vec![vec![vec![], square(3, 4)]], HoleOutsideShell, [3, 3]),
        (vec![vec![square(0, 9), square(1, 8), square(2, 7)]], NestedHoles, [2, 2]),
        (vec![vec![square(0, 9)], vec![square(1, 8)]], NestedShells, [1, 1]),
        (
            vec![vec![square(0, 4), ring(&[0, 0, 2, 1, 2, 2]), ring(&[2, 2, 3, 2, 4, 4])]],
            DisconnectedInterior,
            [4, 4],
        ),
    ];
    for (polygons, rule, place) in cases {
        assert_eq!(
            valid_polygons::<Filtered>(&borrowed(&polygons)),
            Err(rule.at(place.map(f64::from)))
        );
    }
    let touching = [vec![square(0, 9), ring(&[0, 4, 8, 1, 8, 8])], vec![ring(&[0, 4, 8, 4, 6, 5])]];
    assert_eq!(valid_polygons::<Filtered>(&borrowed(&touching)), Ok(()));
    assert_eq!(rule(valid_polygons::<Filtered>(&[vec![&[[f64::NAN; 2]; 3]]])), Some(NotFinite));
}

#[test]
fn a_boundary_must_alternate_in_nesting_order_and_share_its_vertices() {
    let check = |cycles: &[&Ring], bounded| {
        rule(boundary::<Filtered>(&Vec::from_iter(cycles.iter().map(|ring| &ring[..])), bounded))
    };
    let (shell, hole, island) = (square(0, 9), reversed(square(1, 8)), square(2, 7));
    assert_eq!(check(&[&shell, &hole, &island], true), None);
    assert_eq!(check(&[&shell, &island, &hole], true), Some(NestingOrder));
    assert_eq!(check(&[&shell, &island], true), Some(Orientation));
    assert_eq!(check(&[&shell], false), Some(Orientation));
    assert_eq!(check(&[&shell, &ring(&[0, 4, 2, 5, 2, 3])], true), Some(UnsharedVertex));
}

#[test]
fn a_vertex_may_move_four_ulps_and_not_ten() {
    let input = [vec![vec![[1.0, 1.0], [1.9, 1.1], [1.7, 1.7], [1.2, 1.8]]]];
    for (vertex, axis, way) in (0..16).map(|case| (case % 4, case / 4 % 2, [1.0, -1.0][case / 8])) {
        let moved = |ulps: f64, tolerance| {
            let mut result = input.clone();
            result[0][0][vertex][axis] += way * ulps * f64::EPSILON;
            union(&input, &result, tolerance)
        };
        assert_eq!(moved(4.0, Tolerance::Doubles), None);
        assert!(moved(1.0, Tolerance::Exact).is_some());
        assert!(moved(40.0, Tolerance::Doubles).is_some());
    }
    let upright =
        |ulps: f64| [vec![vec![[1.0, 1.0], [1.5 + ulps * f64::EPSILON, 1.0], [1.5, 1.5]]]];
    assert_eq!(union(&upright(0.0), &upright(10.0), Tolerance::Doubles), Some(Excess));
}

#[test]
fn a_sliver_may_vanish_but_none_may_appear_far_from_the_boundary() {
    let sliver = vec![[1.0, 1.0], [3.0, 3.0], [3.0, 3f64.next_up()]];
    assert_eq!(union(&[vec![sliver.clone()]], &[], Tolerance::Doubles), None);
    assert_eq!(union(&[vec![sliver.clone()]], &[], Tolerance::Exact), Some(Missing));
    let slit = [vec![square(0, 4), reversed(sliver)]];
    assert_eq!(union(&[vec![square(0, 4)]], &slit, Tolerance::Doubles), Some(Missing));
    assert_eq!(
        union(&[vec![square(0, 4)]], &[vec![reversed(square(0, 4))]], Tolerance::Doubles),
        Some(Orientation)
    );
}

#[test]
fn a_lost_area_is_found_although_all_its_edges_are_near_the_boundary() {
    let input = [vec![square(0, 10)]];
    assert_eq!(union(&input, &[], Tolerance::Distance(4.9)), Some(Missing));
    assert_eq!(union(&input, &[], Tolerance::Distance(5.0)), None);
}

#[test]
fn a_rectangle_is_the_union_of_others_if_it_has_the_same_cells() {
    let span = || select(&[[0, 1], [0, 2], [0, 3], [1, 2], [1, 3]]);
    let corners = [span(), span()].prop_map(|[[x0, x1], [y0, y1]]| [x0, y0, x1, y1]);
    let accepted = Cell::new(0);
    proptest!(config(3000), |([claim, rest @ ..] in uniform4(corners))| {
        let holds = |[x0, y0, x1, y1]: [i32; 4], cell: i32| {
            (x0..x1).contains(&(cell % 3)) && (y0..y1).contains(&(cell / 3))
        };
        let is_right =
            (0..9).all(|cell| holds(claim, cell) == rest.iter().any(|&other| holds(other, cell)));
        // A shear keeps the answer, and makes the crossings general.
        let shape = |corners| {
            vec![rectangle(corners).iter().map(|[x, y]| [3.0 * x - y, x + 2.0 * y]).collect()]
        };
        for tolerance in [Tolerance::Exact, Tolerance::Distance(0.3)] {
            assert_eq!(
                union(&rest.map(shape), &[shape(claim)], tolerance).is_none(),
                is_right,
                "{claim:?} {rest:?}"
            );
        }
        accepted.update(|count| count + usize::from(is_right));
    });
    assert!(accepted.get() > 20);
}

#[test]
fn the_faces_of_an_overlay_must_have_the_right_features_and_fit_together() {
    let features = [[vec![rectangle([0, 0, 2, 2])]], [vec![rectangle([2, 0, 4, 1])]]];
    let check = |left: Ring, covers: [usize; 2]| {
        let (faces, covers) =
            ([vec![left], features[1][0].clone()], covers.map(|feature| vec![feature]));
        let features = features.each_ref().map(|feature| borrowed(feature));
        rule(overlay::<Filtered>(
            &features,
            |winding| winding != 0,
            &borrowed(&faces),
            &covers,
            Tolerance::Doubles,
        ))
    };
    let left = ring(&[0, 0, 2, 0, 2, 1, 2, 2, 0, 2]);
    assert_eq!(check(left.clone(), [0, 1]), None);
    assert_eq!(check(left, [0, 0]), Some(Excess));
    assert_eq!(check(rectangle([0, 0, 2, 2]), [0, 1]), Some(UnsharedVertex));
    assert_eq!(check(ring(&[0, 0, 2, 0, 4, 1, 0, 2]), [0, 1]), Some(OverlappingFaces));
}

fn is_valid(polygons: &[Vec<Ring>]) -> bool {
    valid_polygons::<Filtered>(&borrowed(polygons)).is_ok()
}

/// Whether no vertex repeats, no vertex lies inside an edge, and no two edges cross.
fn is_simple(ring: &[[i64; 2]]) -> bool {
    let side = |[a, b]: [[i64; 2]; 2], c: [i64; 2]| {
        ((b[0] - a[0]) * (c[1] - a[1])).cmp(&((b[1] - a[1]) * (c[0] - a[0]))) as i8
    };
    let holds =
        |edge @ [a, b]: [[i64; 2]; 2], c| side(edge, c) == 0 && a.min(b) < c && c < a.max(b);
    let parts = |edge, [c, d]: [[i64; 2]; 2]| side(edge, c) * side(edge, d) < 0;
    let edges = || (0..ring.len()).map(|at| [ring[at], ring[(at + 1) % ring.len()]]);
    (0..ring.len()).all(|at| !ring[..at].contains(&ring[at]))
        && edges().all(|own| {
            edges().all(|other| !(holds(own, other[0]) || parts(own, other) && parts(other, own)))
        })
}

#[test]
fn one_ring_is_valid_just_if_it_is_empty_or_simple() {
    proptest!(config(400), |(ring in strategies::ring(9).on_integers())| {
        let mut corners: Vec<_> = ring.iter().map(|point| point.map(|at| at as i64)).collect();
        corners.dedup();
        if corners.len() > 1 && corners.first() == corners.last() {
            corners.pop();
        }
        let expected = ring.is_empty() || (corners.len() > 2 && is_simple(&corners));
        assert_eq!(is_valid(&[vec![ring]]), expected);
    });
}

#[test]
fn validity_depends_on_no_order_start_direction_or_quarter_turn() {
    let members = simple_polygon(5).many(1..3).many(0..3);
    let layers = prop_oneof![members, polygon(5).many(0..3)];
    proptest!(config(300), |(polygons in layers, start in 0..5usize)| {
        let rewrite = |ring: &Ring| {
            let vertices = ring.iter().rev().cycle().skip(start).take(ring.len());
            vertices.map(|&[x, y]| [-y, x]).collect()
        };
        let rewritten: Vec<_> =
            polygons.iter().rev().map(|rings| rings.iter().map(rewrite).collect()).collect();
        assert_eq!(is_valid(&rewritten), is_valid(&polygons));
    });
}

#[test]
fn a_simple_polygon_is_its_own_union_and_neither_its_reverse_nor_nothing_is() {
    proptest!(config(64), |(ring in simple_polygon(10))| {
        let input = [vec![ring.clone()]];
        assert_eq!(union(&input, &input, Tolerance::Exact), None);
        assert_eq!(union(&input, &[vec![reversed(ring)]], Tolerance::Exact), Some(Orientation));
        assert_eq!(union(&input, &[], Tolerance::Exact), Some(Missing));
    });
}
