//! Hulls and complexes depend neither on the order of the points nor on the frame.

use geo_generate::strategies::{cloud, config};
use geo_space::convex_hull;
use proptest::prelude::*;

use crate::delaunay::{build, proximities};
use crate::inputs::*;

/// Simplices by the first rows of `known` that hold their corners.
fn renamed<'a>(
    simplices: impl Iterator<Item = &'a [u32]>,
    points: &Cloud,
    known: &Cloud,
) -> Vec<Vec<u32>> {
    let row = |&vertex: &u32| known.iter().position(|at| *at == points[vertex as usize]).unwrap();
    let rows = |simplex: &[u32]| Vec::from_iter(simplex.iter().map(|vertex| row(vertex) as u32));
    canonical(Vec::from_iter(simplices.map(rows)).iter().map(Vec::as_slice))
}

#[test]
fn shuffled_points_have_the_same_simplices() {
    let orders = Just(Vec::from_iter(0..20usize)).prop_shuffle();
    let inputs = of_any_dimension(20, 9);
    proptest!(config(80), |(points in inputs, order in orders, proximity in proximities())| {
        let shuffled: Cloud = order.iter().filter_map(|&row| points.get(row).cloned()).collect();
        let [before, after] = [&points, &shuffled].map(|points| convex_hull(points).unwrap());
        let found = renamed(after.boundary().iter(), &shuffled, &points);
        assert_eq!(found, canonical(before.boundary().iter()));
        let [before, after] = [&points, &shuffled].map(|points| build(points, proximity));
        let found = renamed(after.complex().iter(), &shuffled, &points);
        assert_eq!(found, canonical(before.complex().iter()));
    });
}

#[test]
fn a_symmetry_of_the_cube_keeps_the_facets_and_the_volume() {
    proptest!(config(60), |(points in of_any_dimension(20, 9), turns in 0..5usize)| {
        let mut image = points.clone();
        for point in &mut image {
            point[0] = -point[0];
            point.rotate_left(turns % dimension_of(&points));
        }
        let [before, after] = [&points, &image].map(|points| convex_hull(points).unwrap());
        assert_eq!(canonical(after.facets().iter()), canonical(before.facets().iter()));
        assert_eq!(after.volume(), before.volume());
    });
}

#[test]
fn scaling_by_a_power_of_two_keeps_the_simplices() {
    let inputs = prop_oneof![cloud(3, 0..20).on_integers(), cloud(4, 0..10).on_integers()];
    proptest!(config(40), |(points in inputs, power in -1022..=1011, proximity in proximities())| {
        let both = [scaled(&points, 2f64.powi(power)), points];
        let [after, before] = both.each_ref().map(|points| convex_hull(points).unwrap());
        assert_eq!(canonical(after.boundary().iter()), canonical(before.boundary().iter()));
        let [after, before] = both.each_ref().map(|points| build(points, proximity));
        assert_eq!(canonical(after.complex().iter()), canonical(before.complex().iter()));
    });
}
