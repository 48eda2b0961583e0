//! How a hull changes when its input does.

use geo_generate::strategies::{config, point, points};
use geo_hull::{ConvexPolygon, convex_hull};
use geo_kernel::Side;
use proptest::prelude::*;

fn rows(points: &[[f64; 2]]) -> Vec<usize> {
    convex_hull(points).unwrap().vertices().to_vec()
}

fn corners(points: &[[f64; 2]]) -> Vec<[f64; 2]> {
    rows(points).into_iter().map(|row| points[row]).collect()
}

/// A cycle, from its least member on.
fn from_least(mut cycle: Vec<usize>) -> Vec<usize> {
    let least = (0..cycle.len()).min_by_key(|&at| cycle[at]);
    cycle.rotate_left(least.unwrap_or(0));
    cycle
}

#[test]
fn the_order_of_the_points_does_not_change_the_corners() {
    let order = Just(Vec::from_iter(0..24)).prop_shuffle();
    proptest!(config(128), |(points in points(0..24), order in order)| {
        let shuffled: Vec<_> =
            order.iter().filter_map(|&row: &usize| points.get(row).copied()).collect();
        assert_eq!(corners(&shuffled), corners(&points));
    });
}

#[test]
fn the_hull_of_a_hull_is_itself() {
    proptest!(config(128), |(points in points(0..24))| {
        let corners = corners(&points);
        assert_eq!(rows(&corners), Vec::from_iter(0..corners.len()));
    });
}

#[test]
fn the_hull_of_a_union_is_the_hull_of_the_two_hulls() {
    proptest!(config(128), |((first, second) in points(0..12).and(points(0..12)))| {
        let merged = corners(&[corners(&first), corners(&second)].concat());
        assert_eq!(merged, corners(&[first, second].concat()));
    });
}

#[test]
fn a_quarter_turn_keeps_the_cycle_of_vertices_and_a_mirror_reverses_it() {
    proptest!(config(128), |(points in points(0..24))| {
        let turned: Vec<_> = points.iter().map(|&[x, y]| [-y, x]).collect();
        let mirrored: Vec<_> = points.iter().map(|&[x, y]| [y, x]).collect();
        let expected = from_least(rows(&points));
        assert_eq!(from_least(rows(&turned)), expected);
        assert_eq!(from_least(rows(&mirrored).into_iter().rev().collect()), expected);
    });
}

#[test]
fn scaling_each_axis_by_a_power_of_two_keeps_the_vertices() {
    let exponents = [-1022..1010, -1022..1010];
    proptest!(config(128), |(points in points(0..24).on_integers(), exponents in exponents)| {
        let [wide, high] = exponents.map(|exponent| 2f64.powi(exponent));
        let scaled: Vec<_> = points.iter().map(|[x, y]| [x * wide, y * high]).collect();
        assert_eq!(rows(&scaled), rows(&points));
    });
}

#[test]
fn a_new_point_becomes_a_vertex_just_if_it_lies_outside() {
    proptest!(config(256), |((mut points, new) in points(0..12).and(point()))| {
        let side = <ConvexPolygon>::hull_of(&points).unwrap().side(&new).unwrap();
        points.push(new);
        assert_eq!(rows(&points).contains(&(points.len() - 1)), side == Side::Outside);
    });
}
