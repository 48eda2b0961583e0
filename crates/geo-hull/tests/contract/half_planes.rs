//! Half-planes and linear programs: each answer passes its checker, and the two agree.

use std::cell::RefCell;
use std::collections::HashSet;

use geo_check::{half_plane_conflict, half_plane_intersection, optimum, unbounded_ray};
use geo_generate::Points;
use geo_generate::strategies::{config, points};
use geo_hull::{ConvexSet, Error, HalfPlane, Outcome, Shape, intersect_half_planes, maximize};
use geo_kernel::{Exact, Float, Kernel, Lazy, LazyPoint};
use proptest::collection::vec;
use proptest::prelude::*;

fn left_of<K: Kernel>(points: &[[f64; 2]]) -> Vec<HalfPlane<K>> {
    points.chunks_exact(2).filter_map(|ends| HalfPlane::left_of(&ends[0], &ends[1]).ok()).collect()
}

/// The half-planes of those rows that have a direction. Their lines pass near the point (2, -1).
fn inequalities(rows: &[[i8; 3]]) -> Vec<HalfPlane> {
    let rows = rows.iter().map(|row| row.map(f64::from));
    rows.filter_map(|[a, b, slack]| HalfPlane::new(a, b, slack + 2.0 * a - b).ok()).collect()
}

/// The shape of the intersection, once it and some programs have passed their checkers.
fn checked(planes: &[HalfPlane], objectives: &[[i32; 2]]) -> Shape {
    let lines: Vec<_> = planes.iter().map(|plane| plane.boundary().unwrap()).collect();
    let set = intersect_half_planes(planes).unwrap();
    let verdict = match set.shape() {
        Shape::Empty => half_plane_conflict::<Lazy>(&lines, set.sides()),
        _ => half_plane_intersection::<Lazy>(&lines, set.sides(), set.vertices()),
    };
    assert_eq!(verdict, Ok(()), "{set:?} of {lines:?}");
    let is_bounded = matches!(set.shape(), Shape::Point | Shape::Segment | Shape::Polygon);
    if is_bounded {
        assert!(set.vertices().iter().all(|v| Lazy::compare_xy(&set.vertices()[0], v).is_le()));
    }
    match set.shape() {
        Shape::Polygon => assert_eq!(set.sides().len(), set.vertices().len()),
        Shape::Unbounded if !set.vertices().is_empty() => {
            assert_eq!(set.sides().len(), set.vertices().len() + 1);
        }
        _ => {}
    }
    let reversed: Vec<_> = planes.iter().rev().cloned().collect();
    for objective in objectives {
        let outcome = maximize(planes, objective).unwrap();
        let verdict = match &outcome {
            Outcome::Optimal { point, basis } => optimum::<Lazy>(&lines, objective, point, basis),
            Outcome::Unbounded { point, direction } => {
                assert!(!is_bounded);
                unbounded_ray::<Lazy>(&lines, objective, point, direction)
            }
            Outcome::Infeasible { conflict } => half_plane_conflict::<Lazy>(&lines, conflict),
        };
        assert_eq!(verdict, Ok(()), "{outcome:?} for {objective:?} of {lines:?}");
        assert_eq!(point(&outcome).is_none(), set.shape() == Shape::Empty);
        assert_eq!(point(&outcome), point(&maximize(&reversed, objective).unwrap()));
    }
    set.shape()
}

fn point(outcome: &Outcome) -> Option<[f64; 2]> {
    match outcome {
        Outcome::Optimal { point, .. } | Outcome::Unbounded { point, .. } => Some(point.nearest()),
        Outcome::Infeasible { .. } => None,
    }
}

#[test]
fn small_inequalities_give_every_shape_and_pass_the_checkers() {
    let objectives = [[0, 0], [1, 0], [0, -1], [1, 1], [-2, 1]];
    let shapes = RefCell::new(HashSet::new());
    let slack = prop_oneof![9 => 0..=2i8, 1 => Just(-1)];
    let row = (-1..=1i8, -1..=1i8, slack).prop_map(<[i8; 3]>::from);
    proptest!(config(1500), |(rows in vec(row, 0..10))| {
        let shape = checked(&inequalities(&rows), &objectives);
        shapes.borrow_mut().insert(shape);
    });
    assert_eq!(shapes.into_inner().len(), 7);
}

#[test]
fn degenerate_lines_pass_the_checkers_and_exact_kernels_agree() {
    proptest!(config(360), |(points in points(2..17))| {
        let shape = checked(&left_of(&points), &[[0, 0], [3, -2]]);
        let exact = ConvexSet::<Exact>::new(&left_of(&points)).unwrap();
        assert_eq!(exact.shape(), shape);
        assert_eq!(exact.sides(), intersect_half_planes(&left_of(&points)).unwrap().sides());
        let rounded = left_of::<Float>(&points);
        let faults = [ConvexSet::new(&rounded).err(), maximize(&rounded, &[1, 2]).err()];
        assert!(faults.iter().flatten().all(|fault| *fault == Error::Inconsistent));
    });
}

#[test]
fn the_tangents_of_a_circle_are_all_sides() {
    let tangent = |&[a, b]: &[f64; 2]| HalfPlane::new(a, b, 1.0).unwrap();
    let planes: Vec<_> = Points::Circle.generate(300, 1).iter().map(tangent).collect();
    assert_eq!(checked(&planes, &[[1, 0], [-5, 7]]), Shape::Polygon);
    assert_eq!(intersect_half_planes(&planes).unwrap().sides().len(), 300);
}

#[test]
fn flat_intersections_have_their_own_shapes() {
    let rows = [[0.0, 1.0, 0.0], [0.0, -1.0, 0.0], [3.0, 0.0, 1.0], [-1.0, 0.0, 0.0]];
    let mut planes = rows.map(|[a, b, c]| HalfPlane::new(a, b, c).unwrap()).to_vec();
    planes
        .extend([HalfPlane::new(-6.0, 5.0, -2.0).unwrap(), HalfPlane::new(1.0, 1.0, 0.3).unwrap()]);
    let shapes = (1..=6).map(|count| checked(&planes[..count], &[[1, 0]]));
    use Shape::{Empty, Line, Point, Ray, Segment, Unbounded};
    assert!(shapes.eq([Unbounded, Line, Ray, Segment, Point, Empty]));
    let point = intersect_half_planes(&planes[..5]).unwrap();
    assert!(point.vertices().iter().map(LazyPoint::nearest).eq([[1.0 / 3.0, 0.0]]));
}

#[test]
fn of_many_optima_the_one_nearest_to_the_origin_is_chosen() {
    let planes = [HalfPlane::new(1.0, 1.0, 4.0).unwrap(), HalfPlane::new(-1.0, 0.0, -3.0).unwrap()];
    assert_eq!(point(&maximize(&planes[..1], &[1, 1]).unwrap()), Some([2.0, 2.0]));
    assert_eq!(point(&maximize(&planes, &[1, 1]).unwrap()), Some([3.0, 1.0]));
    assert_eq!(point(&maximize(&planes, &[0, 0]).unwrap()), Some([3.0, 0.0]));
}

#[test]
fn a_half_plane_needs_a_direction_and_finite_numbers() {
    assert!(matches!(<HalfPlane>::new(0.0, -0.0, 1.0), Err(Error::Invalid(_))));
    assert!(matches!(<HalfPlane>::new(1.0, 0.0, f64::INFINITY), Err(Error::Invalid(_))));
    assert!(matches!(<HalfPlane>::left_of(&[1, 2], &[1, 2]), Err(Error::Invalid(_))));
}
