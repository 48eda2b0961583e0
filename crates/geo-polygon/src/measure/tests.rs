use alloc::vec;
use alloc::vec::Vec;

use geo_check::{Measures, measures};
use geo_generate::strategies::{config, polygon};
use geo_kernel::{Exact, Float, Lazy, Rational, Rows};
use proptest::prelude::*;

use super::*;
use crate::{Geometry, Polygon, Ring};

fn all<K: Kernel>(geometry: &Geometry) -> Measures<[f64; 2]> {
    Measures {
        area: Measure::<K>::area(geometry).unwrap(),
        length: Measure::<K>::length(geometry).unwrap(),
        centroid: Measure::<K>::centroid(geometry).unwrap(),
        inside: Measure::<K>::point_inside(geometry).unwrap().as_ref().map(K::nearest),
    }
}

#[test]
fn the_kernels_agree_and_the_checker_accepts_areas_lines_and_points() {
    proptest!(config(300), |(lists in polygon(9).many(0..=3))| {
        let rings = lists.concat();
        let polygons = Vec::from_iter(lists.into_iter().map(Polygon::from_iter));
        let points = Geometry { points: rings.concat(), ..Geometry::default() };
        let paths = Geometry { paths: rings, ..Geometry::default() };
        for geometry in [polygons.into(), paths, points] {
            let found = all::<Filtered>(&geometry);
            let rows = Rows::from_iter([&geometry]);
            assert_eq!(measures::<Filtered, _>(rows.row(0), &found), Ok(()));
            assert_eq!((found, found), (all::<Exact>(&geometry), all::<Lazy>(&geometry)));
            assert_eq!(Measures { inside: found.inside, ..all::<Float>(&geometry) }, found);
        }
    });
}

#[test]
fn machine_integers_give_a_ring_the_measures_that_fractions_give() {
    proptest!(config(300), |(rings in polygon(12), offset in prop::sample::select(&[0.0, 5e5, -3e9][..]))| {
        let points = Vec::from_iter(rings.concat().iter().map(|[x, y]| [x + offset, y + offset]));
        let (fast, plain) = (<Ring>::new(&points).unwrap(), Ring::<Exact>::new(&points).unwrap());
        assert_eq!((fast.signed_area(), fast.centroid()), (plain.signed_area(), plain.centroid()));
        let shell = Polygon::from(points);
        assert_eq!(centroid(&shell), Measure::<Exact>::centroid(&shell));
    });
}

#[test]
fn a_ring_that_winds_many_times_overflows_no_sum() {
    let square = [[-1.9, -1.9], [1.9, -1.9], [1.9, 1.9], [-1.9, 1.9]];
    let (once, often) = (<Ring>::new(&square).unwrap(), <Ring>::new(&square.repeat(999)).unwrap());
    assert_eq!(often.signed_area(), once.signed_area() * Rational::from_integer(999.into()));
    let hole = Polygon::new(square.to_vec(), vec![square.repeat(1000)]);
    assert_eq!(area(&hole), Ok(-geo_kernel::nearest_double(&often.signed_area())));
}

#[test]
fn the_point_inside_a_horseshoe_is_in_its_wider_arm() {
    let corners = [[0, 0], [9, 0], [9, 9], [5, 9], [5, 1], [1, 1], [1, 9], [0, 9]];
    assert_eq!(point_inside(&Polygon::from(corners.to_vec())), Ok(Some([7.0, 5.0])));
    assert_eq!(point_inside(&Geometry::path(vec![[0, 0], [9, 1], [10, 0]])), Ok(Some([9.0, 1.0])));
}

#[test]
fn a_million_short_steps_add_up_to_the_last_bit() {
    let path = Vec::from_iter((0..=1_000_000).map(|step| [f64::from(step % 2) * 0.1, 0.0]));
    assert_eq!(length(&Geometry::path(path)), Ok(0.1 * 1e6));
}

#[test]
fn an_error_names_the_vertex_that_is_not_finite() {
    let path = Geometry::path(vec![[0.0, 0.0], [1.0, f64::NAN]]);
    assert_eq!([area(&path), length(&path)], [const { Err(Error::NotFinite { index: 1 }) }; 2]);
}

#[test]
fn a_tiny_path_outweighs_a_huge_point() {
    let path = Geometry::path(vec![[0.0, 5e-312], [0.0, 0.0]]);
    let [x, _] = centroid(&Geometry { points: vec![[5e303, 0.0]], ..path }).unwrap().unwrap();
    assert_eq!(x, 0.0);
}
