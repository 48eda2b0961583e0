use geo_delaunay::{Constrained, Delaunay, Interpolation, Location, PointSet};
use geo_generate::strategies::{config, points};
use geo_kernel::{Error, Exact, Filtered, Float, Kernel};
use proptest::prelude::*;

type Xy = [f64; 2];

fn locations<K: Kernel>(points: &[Xy], queries: &[Xy]) -> Result<Vec<Location>, Error> {
    let mesh = Delaunay::<K>::new(points)?;
    let locator = mesh.locator(points)?;
    queries.iter().map(|query| locator.locate(query)).collect()
}

#[test]
fn every_location_holds_its_point() {
    proptest!(config(150), |((points, queries) in points(0..25).and(points(0..12)))| {
        let found = locations::<Filtered>(&points, &queries).unwrap();
        for (query, &location) in queries.iter().zip(&found) {
            prop_assert_eq!(geo_check::location::<Filtered>(&points, query, location), Ok(()));
        }
        prop_assert_eq!(found, locations::<Exact>(&points, &queries).unwrap());
        _ = locations::<Float>(&points, &queries);
    });
}

#[test]
fn without_constraints_the_weights_are_those_of_the_point_set() {
    proptest!(config(40), |((points, queries) in points(0..15).and(points(0..5)))| {
        let (set, _) = PointSet::<usize>::from_points(&points, |row| row).unwrap();
        let mesh = geo_delaunay::triangulate(&points).unwrap();
        let locator = mesh.locator(&points).unwrap();
        for (query, &method) in queries.iter().zip(Interpolation::ALL.iter().cycle()) {
            let mut excess = vec![0.0; points.len()];
            for (row, weight) in locator.weights(query, method).unwrap() {
                excess[row] += weight;
            }
            for (member, weight) in set.weights(query, method).unwrap() {
                excess[*set.value(member).unwrap()] -= weight;
            }
            prop_assert!(excess.iter().all(|excess| excess.abs() < 1e-14), "{:?}", excess);
        }
    });
}

#[test]
fn no_natural_neighbor_lies_behind_a_constraint() {
    let points = [[0, 0], [8, 0], [4, 3], [4, -1], [9, 5]];
    let neighbors = |edges: &[[usize; 2]]| {
        let mesh: Constrained = Constrained::from_edges(&points, edges).unwrap();
        let weights = mesh.locator().unwrap().weights(&[4, 1], Interpolation::default()).unwrap();
        weights.iter().any(|&(vertex, _)| vertex == 3)
    };
    assert!(neighbors(&[]) && !neighbors(&[[0, 1]]));
}

#[test]
fn each_triangle_of_a_fan_of_slivers_is_found() {
    let points = Vec::from_iter((0..2000).map(|at| [at, 0]).chain([[-7, 1 << 20]]));
    let mesh: Constrained = Constrained::from_edges(&points, &[[0, 1999]]).unwrap();
    let locator = mesh.locator().unwrap();
    for at in 0..1999 {
        let found = locator.locate(&[at as f64 + 0.5, 1.0]).unwrap();
        let Location::Face(mut corners) = found else { panic!("{found:?}") };
        corners.sort_unstable();
        assert_eq!(corners, [at, at + 1, 2000]);
    }
}

#[test]
fn wrong_arguments_are_refused() {
    let points = [[0, 0], [4, 0], [0, 4], [1, 1]];
    let furthest = <Delaunay>::furthest(&points).unwrap();
    assert!(furthest.locator(&points[..3]).is_err());
    let locator = furthest.locator(&points).unwrap();
    assert!(matches!(locator.locate(&[1, 1]), Ok(Location::Face(_))));
    assert_eq!(locator.locate(&[f64::NAN, 0.0]), Err(Error::NotFinite { index: 0 }));
    assert!(locator.weights(&[1, 1], Interpolation::NaturalNeighbor).is_err());
    assert!(locator.interpolate(&[1, 1], Interpolation::Barycentric, &[0.0]).is_err());
}
