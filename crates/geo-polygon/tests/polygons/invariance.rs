//! A result depends neither on how its operands are written nor on the frame.

use geo_generate::strategies::{config, polygon};
use geo_polygon::{Operation, Polygon, Precision, Region};
use proptest::prelude::*;

use crate::inputs::{equal, moved, operands, operands_of, operations, regions};

fn result(operation: Operation, lists: &[Vec<Polygon>; 2]) -> Region {
    Region::combine(operation, &regions(lists)).unwrap()
}

#[test]
fn the_order_of_polygons_and_the_start_and_direction_of_rings_do_not_matter() {
    proptest!(config(80), |(lists in operands(), operation in operations(), start in 0..9usize)| {
        let rewrite = |ring: &[[f64; 2]]| {
            Vec::from_iter(ring.iter().rev().cycle().skip(start).take(ring.len()).copied())
        };
        let rewritten = lists.each_ref().map(|list| {
            list.iter().rev().map(|polygon| polygon.rings().map(rewrite).collect()).collect()
        });
        assert!(equal(&result(operation, &rewritten), &result(operation, &lists)));
    });
}

#[test]
fn a_symmetry_of_the_square_moves_the_vertices_of_the_result_along() {
    let vertices = |region: Region, to: &dyn Fn([f64; 2]) -> [f64; 2]| {
        let edges = region.cycles().flat_map(|cycle| cycle.edges());
        let mut points = Vec::from_iter(edges.map(|edge| to(edge.nearest_ends()[0])));
        points.sort_by(|a, b| a.partial_cmp(b).unwrap());
        points
    };
    proptest!(config(80), |(lists in operands(), operation in operations(), turns in 0..4)| {
        let reflect = |[x, y]: [f64; 2]| (0..turns).fold([-x, y], |[x, y], _| [y, -x]);
        let images = lists.each_ref().map(|list| moved(list, reflect));
        let expected = vertices(result(operation, &lists), &reflect);
        assert_eq!(vertices(result(operation, &images), &|point| point), expected);
    });
}

#[test]
fn scaling_by_a_power_of_two_scales_the_rounded_result() {
    let inputs = operands_of(polygon(9).on_integers());
    proptest!(config(40), |(lists in inputs, operation in operations(), power in -900..=900)| {
        let scale = |point: [f64; 2]| point.map(|value| value * 2f64.powi(power));
        let rounded = |lists| result(operation, lists).polygons(Precision::Double).unwrap();
        let scaled = lists.each_ref().map(|list| moved(list, scale));
        assert_eq!(rounded(&scaled), moved(&rounded(&lists), scale));
    });
}
