use std::collections::BTreeSet;

use geo_generate::strategies::{self, config, simple_polygon};
use geo_kernel::{Exact, Float, Side};
use geo_medial::{Disc, MedialAxis, PlaneMap, Polygon, Region, medial_axis};
use proptest::prelude::*;

use crate::inputs::polygon;
use crate::judge::{branches, check_axis, clearance, due_verdict, numbers};

#[test]
fn a_rectangle_has_four_corner_bisectors_and_a_spine() {
    let axis = medial_axis(&[Polygon::from(vec![[0, 0], [4, 0], [4, 2], [0, 2]])]).unwrap();
    let lines: Vec<_> = branches(&axis, 1e-9).into_iter().map(|(_, line)| line).collect();
    let expected = [
        [[0.0, 0.0, 0.0], [1.0, 1.0, 1.0]],
        [[0.0, 2.0, 0.0], [1.0, 1.0, 1.0]],
        [[1.0, 1.0, 1.0], [3.0, 1.0, 1.0]],
        [[3.0, 1.0, 1.0], [4.0, 0.0, 0.0]],
        [[3.0, 1.0, 1.0], [4.0, 2.0, 0.0]],
    ];
    assert_eq!(lines, expected);
    assert_eq!(axis.largest_disc().map(numbers), Some([1.0; 3]));
}

#[test]
fn a_hole_gets_a_cycle_and_the_largest_disc_sits_in_a_corner() {
    let square = |r: i32| vec![[-r, -r], [r, -r], [r, r], [-r, r]];
    let axis = medial_axis(&[[square(2), square(1)].into_iter().collect()]).unwrap();
    let mut ends: Vec<_> =
        axis.branches().iter().flat_map(|&dart| axis.diagram().ends(dart)).collect();
    ends.sort_unstable();
    ends.dedup();
    assert_eq!((axis.branches().len(), ends.len()), (16, 16));
    // The nearest doubles of -√2 and 2 - √2.
    let center = [-std::f64::consts::SQRT_2; 2];
    assert_eq!(axis.largest_disc(), Some(Disc { center, radius: 0.585_786_437_626_905 }));
}

#[test]
fn any_rings_agree_with_brute_force() {
    proptest!(config(140), |(polygons in [polygon()])| {
        let region: Region = Region::new(&polygons).unwrap();
        let axis = MedialAxis::new(&region).unwrap();
        let (lines, largest) = (branches(&axis, 0.01), axis.largest_disc());
        assert_eq!(check_axis(&region, &axis, &lines, 0.01, largest), Ok(()));
        let walls = region.cycles().flat_map(|cycle| cycle.edges());
        let walls: Vec<_> = walls.map(|edge| edge.nearest_ends()).collect();
        for &[x, y, radius] in lines.iter().flat_map(|(_, line)| line) {
            assert!((clearance([x, y], &walls) - radius).abs() < 1e-12);
            assert!(radius < 1e-12 || region.side(&[x, y]) == Ok(Side::Inside));
        }
        for place in (0..169).map(|at| [at % 13, at / 13].map(|value| f64::from(value) / 2.0)) {
            let is_inside = region.side(&place) == Ok(Side::Inside);
            assert!(!is_inside || clearance(place, &walls) <= largest.unwrap().radius + 1e-12);
        }
        if let Ok(rounded) = Region::<Float>::new(&polygons).and_then(|own| MedialAxis::new(&own)) {
            drop(rounded.polylines(0.01));
        }
    });
}

#[test]
fn filtered_agrees_with_exact() {
    proptest!(config(10), |(polygons in [polygon()])| {
        let exact = MedialAxis::<Exact>::new(&Region::new(&polygons).unwrap()).unwrap();
        assert_eq!(medial_axis(&polygons).unwrap().polylines(0.01), exact.polylines(0.01));
    });
}

#[test]
fn the_checker_finds_no_fault_in_an_axis_at_any_scale() {
    proptest!(config(16), |(rings in strategies::polygon(7))| {
        let largest = rings.iter().flatten().flatten().fold(1e-300, |a: f64, b| a.max(b.abs()));
        let region: Region = Region::new(&[Polygon::from_iter(rings)]).unwrap();
        let (axis, tolerance) = (MedialAxis::new(&region).unwrap(), largest / 100.0);
        let lines = branches(&axis, tolerance);
        let verdict = check_axis(&region, &axis, &lines, tolerance, axis.largest_disc());
        assert_eq!(verdict, due_verdict(axis.diagram()));
    });
}

#[test]
fn the_axis_of_a_simple_polygon_has_one_more_vertex_than_branches() {
    proptest!(config(30), |(ring in simple_polygon(10))| {
        let axis = medial_axis(&[Polygon::from(ring)]).unwrap();
        let ends = axis.branches().iter().flat_map(|&dart| axis.diagram().ends(dart));
        assert_eq!(BTreeSet::from_iter(ends).len(), axis.branches().len() + 1);
    });
}

#[test]
fn a_mirror_image_has_as_many_branches_and_as_large_a_disc() {
    let measures = |polygon| {
        let axis = medial_axis(&[polygon]).unwrap();
        (axis.branches().len(), axis.largest_disc().map(|disc| disc.radius))
    };
    proptest!(config(30), |(polygon in polygon())| {
        let mirror = |ring: &[[f64; 2]]| Vec::from_iter(ring.iter().map(|&[x, y]| [y, x]));
        assert_eq!(measures(polygon.rings().map(mirror).collect()), measures(polygon));
    });
}

#[test]
fn an_empty_region_has_no_axis_and_an_unbounded_one_is_refused() {
    let empty = medial_axis(&[Polygon::from(vec![[0, 0], [1, 1], [2, 2]])]).unwrap();
    assert_eq!((empty.branches().len(), empty.largest_disc()), (0, None));
    assert!(<MedialAxis>::new(&Region::plane()).is_err());
}

#[test]
fn the_limit_counts_the_inner_points_of_all_parabolas() {
    let ell = Polygon::from(vec![[0, 0], [4, 0], [4, 1], [1, 1], [1, 4], [0, 4]]);
    let axis = medial_axis(&[ell]).unwrap();
    let lines = axis.polylines(1e-6).unwrap();
    let inner: usize = lines.iter().map(|line| line.len() - 2).sum();
    assert_eq!(axis.polylines_with_limit(1e-6, inner), Ok(lines));
    let limit = inner - 1;
    assert_eq!(axis.polylines_with_limit(1e-6, limit), Err(geo_medial::Error::TooLarge { limit }));
}
