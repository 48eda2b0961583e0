//! The contract of a hull, under every kernel.

use geo_check::Violation;
use geo_generate::strategies::{config, points};
use geo_generate::{Points, degenerate_points};
use geo_hull::{Algorithm, Error, Hull, convex_hull};
use geo_kernel::Duplicate;
use geo_kernel::{Exact, ExactKernel, Filtered, Float, Lazy, Rational, RationalPoint, ToPoint};
use proptest::prelude::*;

/// The extreme points and the boundary points, once the checker has accepted them.
fn checked<K: ExactKernel>(points: &[impl ToPoint<K>]) -> [Vec<usize>; 2] {
    let extreme = Hull::<K>::new(points).unwrap().vertices().to_vec();
    let boundary = Hull::<K>::with_boundary_points(points).unwrap().vertices().to_vec();
    assert_eq!(geo_check::hull::<K>(points, &extreme), Ok(()));
    assert_eq!(geo_check::hull_boundary::<K>(points, &boundary), Ok(()));
    [extreme, boundary]
}

#[test]
fn fewer_than_three_distinct_points_are_their_own_hull() {
    assert_eq!(checked::<Filtered>(&[[0.0; 2]; 0]), [[], []]);
    assert_eq!(checked::<Filtered>(&[[0.0, 1.0], [-0.0, 1.0]]), [[0], [0]]);
    assert_eq!(checked::<Filtered>(&[[5, 1], [5, 0], [5, 1]]), [[1, 0], [1, 0]]);
}

#[test]
fn collinear_points_have_two_hull_vertices() {
    let [extreme, boundary] = checked::<Filtered>(&[(1, 1), (3, 3), (0, 0), (2, 2)]);
    assert_eq!((extreme, boundary), (vec![2, 1], vec![2, 0, 3, 1]));
}

#[test]
fn exact_kernels_agree_on_degenerate_points() {
    let law = |points: Vec<[f64; 2]>| {
        let hulls = checked::<Filtered>(&points);
        assert_eq!(checked::<Lazy>(&points), hulls);
        assert_eq!(checked::<Exact>(&points), hulls);
        let rounded = Hull::<Float>::new(&points).unwrap();
        assert!(rounded.vertices().iter().all(|&vertex| vertex < points.len()));
    };
    proptest!(config(360), |(points in points(0..16))| law(points));
    for (count, seeds) in [(300, 24), (2000, 12)] {
        (0..seeds).for_each(|seed| law(degenerate_points(count, seed)));
    }
}

#[test]
fn culling_keeps_every_boundary_point_in_any_input_order() {
    for &kind in Points::ALL {
        let mut points = kind.generate(30_000, 1);
        let [shuffled, _] = checked::<Filtered>(&points);
        points.sort_by(|a, b| a.partial_cmp(b).unwrap());
        assert_eq!(checked::<Filtered>(&points)[0].len(), shuffled.len(), "{kind}");
    }
}

#[test]
fn rational_points_that_round_to_one_double_keep_their_hull() {
    let exact = |value: f64| Rational::from_float(value).unwrap();
    let points = Points::Disc.generate(500, 3);
    let shrink = |value| exact(1.0) + exact(value) * exact(1e-30) / exact(3.0);
    let tiny: Vec<_> =
        points.iter().map(|&[x, y]| RationalPoint::new(&shrink(x), &shrink(y))).collect();
    assert_eq!(checked::<Lazy>(&tiny), checked::<Filtered>(&points));
}

#[test]
fn repeats_of_vertices_are_reported() {
    let mut points = Points::Square.generate(5000, 2);
    for row in [17, 900, 4000] {
        points[row] = [-1.0, -1.0];
    }
    points[33] = [0.5, 0.5];
    points[34] = [0.5, 0.5];
    let hull = convex_hull(&points).unwrap();
    assert_eq!(hull.vertices()[0], 17);
    assert_eq!(hull.duplicates(), [900, 4000].map(|index| Duplicate { index, first: 17 }));
}

#[test]
fn the_first_point_that_is_not_finite_is_named() {
    for bad in [f64::NAN, f64::INFINITY, f64::NEG_INFINITY] {
        for (index, axis) in [(0, 0), (3, 1), (1777, 0), (1777, 1), (4998, 1)] {
            let mut points = Points::Square.generate(5000, 2);
            (points[index][axis], points[4999][0]) = (bad, bad);
            assert_eq!(convex_hull(&points), Err(Error::NotFinite { index }));
        }
    }
}

#[test]
fn float_loses_a_vertex_that_the_exact_kernels_keep() {
    let mut lost = Vec::new();
    for m in 20..=49 {
        let size = 2f64.powi(m);
        let points = [[1.0 - size, -size], [0.0, 0.0], [size, size + 1.0], [0.0, -2.0]];
        assert_eq!(checked::<Filtered>(&points)[0], [0, 3, 2, 1]);
        assert_eq!(checked::<Exact>(&points)[0], [0, 3, 2, 1]);
        let rounded = Hull::<Float>::new(&points).unwrap();
        if let Err(violation) = geo_check::hull::<Filtered>(&points, rounded.vertices()) {
            assert_eq!((rounded.vertices(), violation), (&[0, 3, 2][..], Violation::Outside(1)));
            lost.push(m);
        }
    }
    assert_eq!(lost, Vec::from_iter(27..=49));
}

#[test]
fn every_algorithm_gives_the_same_vertices_and_repeats() {
    let law = |points: Vec<[f64; 2]>| {
        let expected = convex_hull(&points).unwrap();
        for &algorithm in Algorithm::ALL {
            let hull = Hull::with_algorithm(&points, algorithm).unwrap();
            assert_eq!(hull, expected, "{algorithm:?} on {points:?}");
            if points.len() < 10 {
                let exact = Hull::<Exact>::with_algorithm(&points, algorithm).unwrap();
                assert_eq!(exact.vertices(), expected.vertices());
            }
            match Hull::<Float>::with_algorithm(&points, algorithm) {
                Ok(hull) => assert!(hull.vertices().iter().all(|&vertex| vertex < points.len())),
                Err(error) => assert_eq!(error, Error::Inconsistent),
            }
        }
    };
    proptest!(config(320), |(points in points(0..13))| law(points));
    (0..36).for_each(|seed| law(degenerate_points(70, seed)));
    Points::ALL.iter().for_each(|kind| law(kind.generate(700, 4)));
}

#[test]
fn no_fast_algorithm_is_slowed_by_sorted_points_that_are_all_extreme() {
    let parabola: Vec<_> = (0..30_000).map(f64::from).map(|x| [x, x * x]).collect();
    for &algorithm in Algorithm::ALL {
        if ![Algorithm::Jarvis, Algorithm::AllPairs].contains(&algorithm) {
            let hull: Hull = Hull::with_algorithm(&parabola, algorithm).unwrap();
            assert!(hull.vertices().iter().copied().eq(0..parabola.len()), "{algorithm:?}");
        }
        let refused = <Hull>::with_algorithm(&[[0.0, 0.0], [1.0, f64::NAN]], algorithm);
        assert_eq!(refused, Err(Error::NotFinite { index: 1 }));
    }
}
