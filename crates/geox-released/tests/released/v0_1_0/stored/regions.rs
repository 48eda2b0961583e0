//! Regions keep their exact vertices, input lines and origins, and polygons their rings.
//!
//! Released in 0.1.0: never edit this file to get a pass.

use geo_kernel::ExactKernel;
use geo_polygon::*;
use serde::Serialize;
use serde::de::DeserializeOwned;

use super::load;
use crate::v0_1_0::{FAN, Xy, point, ratio, sorted};

/// Requires a region to be a triangle with a hole, whose tip a second input has cut off at x = 4.
fn assert_cut_triangle<K: ExactKernel<Point: DeserializeOwned + Serialize>>(name: &str) {
    for region in load::<Region<K>>(name) {
        assert_eq!(Vec::from_iter(region.cycles().map(|cycle| cycle.is_hole())), [false, true]);
        // Only the exact crossing (4, 10/3) gives this area.
        assert_eq!(region.area(), Some(ratio(109, 6)));
        let edges = region.cycles().flat_map(|cycle| cycle.edges()).map(|edge| {
            let Origin { input, edge: number, .. } = edge.origin();
            ([input, number], edge.nearest_ends()[0], edge.line().map(K::nearest))
        });
        let expected = [
            ([0, 0], [0.0, 0.0], [[0.0, 0.0], [9.0, 0.0]]),
            ([0, 1], [4.0, 10.0 / 3.0], [[9.0, 0.0], [0.0, 6.0]]),
            ([0, 2], [0.0, 6.0], [[0.0, 6.0], [0.0, 0.0]]),
            ([0, 3], [1.0, 1.0], [[1.0, 1.0], [1.0, 2.0]]),
            ([0, 4], [1.0, 2.0], [[1.0, 2.0], [2.0, 1.0]]),
            ([0, 5], [2.0, 1.0], [[2.0, 1.0], [1.0, 1.0]]),
            ([1, 1], [4.0, 0.0], [[4.0, -1.0], [4.0, 7.0]]),
        ];
        assert_eq!(sorted(edges), expected);
    }
}

#[test]
fn a_region_keeps_its_boundary_under_every_exact_kernel() {
    assert_cut_triangle::<Filtered>("region-filtered");
    assert_cut_triangle::<Exact>("region-exact");
    assert_cut_triangle::<Lazy>("region-lazy");
}

#[test]
fn a_region_keeps_the_count_of_its_inputs() {
    let far: Region = Region::from_rectangles(&[[[20.0, 0.0], [21.0, 1.0]]]).unwrap();
    for region in load::<Region>("region-filtered") {
        let both = region.union(&far).unwrap();
        let edges = both.cycles().flat_map(|cycle| cycle.edges());
        assert_eq!(edges.map(|edge| edge.origin().input).max(), Some(2));
    }
}

#[test]
fn a_region_stays_empty_or_unbounded() {
    assert!(load::<Region>("region-empty").iter().all(Region::is_empty));
    assert!(load::<Region>("region-plane").iter().all(Region::is_plane));
    for region in load::<Region>("region-unbounded") {
        assert!(!region.is_bounded());
        let triangle = region.complement().unwrap().polygons(Precision::Double).unwrap();
        assert_eq!(triangle, [Polygon::from(FAN[..3].to_vec())]);
    }
}

#[test]
fn a_polygon_keeps_its_rings_for_any_point() {
    for Polygon { shell, holes } in load::<Polygon<Xy>>("polygon-arrays") {
        assert_eq!(shell, [[0.0, 0.0], [9.0, 0.0], [0.0, 6.5]]);
        assert_eq!(holes, [[[1.0, 1.0], [1.0, 2.0], [2.0, 1.0]]]);
    }
    let [b, c] = [point(4.0, 0.0), point(0.0, 3.0)];
    for polygon in load::<Polygon<Point>>("polygon-points") {
        assert_eq!(polygon, vec![point(0.1, 0.0), b, c].into());
    }
    for polygon in load::<Polygon<RationalPoint>>("polygon-rational-points") {
        assert_eq!(
            polygon,
            vec![RationalPoint::new(&ratio(1, 3), &ratio(0, 1)), b.into(), c.into()].into()
        );
    }
}
