//! The nearest points, and close pairs.

use std::ops::ControlFlow;

use geo_generate::strategies::config;
use geo_kernel::space::{Scalar, SpaceKernel};
use geo_kernel::{BigInt, Error, Filtered, Float, Lazy, Rational};
use geo_search::{Grid, KdTree, nearest, pairs_within};
use proptest::prelude::*;

use crate::holds;
use crate::inputs::{Search, cloud, distance, far_fractions, integer_searches, searches};

fn by_distance(points: &[Vec<f64>], query: &[f64]) -> Vec<u32> {
    let mut order: Vec<_> = (0..points.len() as u32).collect();
    order.sort_by_cached_key(|&index| distance(&points[index as usize], query));
    order
}

fn compare_neighbors<K: SpaceKernel>(Search { points, queries }: Search) {
    let orders: Vec<_> = queries.iter().map(|query| by_distance(&points, query)).collect();
    let tree = KdTree::<K>::new(&points).unwrap();
    for k in [0, 1, 10, 70, usize::MAX] {
        let found = tree.k_nearest_all(&queries, k).unwrap();
        assert!(found.iter().eq(orders.iter().map(|order| &order[..k.min(points.len())])), "k {k}");
        let lists: Vec<_> = found.iter().collect();
        assert_eq!(geo_check::k_nearest::<Filtered>(&points, &queries, k, &lists), Ok(()));
    }
    assert_eq!(tree.nearest(&queries[0]), Ok(Some(orders[0][0] as usize)));
}

#[test]
fn neighbors_come_by_distance_and_then_index() {
    under_exact_kernels!(compare_neighbors, 48, searches(300, 5));
    holds(compare_neighbors::<Float>, 8, integer_searches(300, 5));
}

/// The points with their axes in reverse order, and each coordinate changed.
fn mapped(points: &[Vec<f64>], to: impl Fn(f64) -> f64) -> Vec<Vec<f64>> {
    points.iter().map(|point| point.iter().rev().map(|&value| to(value)).collect()).collect()
}

#[test]
fn reversing_the_axes_and_scaling_by_a_signed_power_of_two_changes_no_answer() {
    proptest!(config(40), |(search in integer_searches(80, 5), power in -1074..=1011)| {
        let (radius, Search { points, queries }) = (search.step(), search);
        let factor = libm::scalbn(1.0, power);
        let [far, far_queries] =
            [&points, &queries].map(|all| mapped(all, |value| -value * factor));
        assert_eq!(nearest(&far, &far_queries, 7), nearest(&points, &queries, 7));
        assert_eq!(pairs_within(&far, radius * factor), pairs_within(&points, radius));
    });
}

#[test]
fn the_grid_pairs_each_point_with_those_in_its_ball() {
    proptest!(config(30), |(search in searches(60, 2))| {
        let (radius, points) = (search.step(), search.points);
        let balls = KdTree::<Filtered>::new(&points).unwrap().in_balls(&points, radius).unwrap();
        let pairs = (0..).zip(balls.iter()).flat_map(|(i, ball)| ball.iter().map(move |&j| [i, j]));
        assert_eq!(pairs_within(&points, radius), Ok(pairs.filter(|[i, j]| i < j).collect()));
    });
}

#[test]
fn large_batches_pass_their_check() {
    for &kind in geo_generate::Points::ALL {
        let (points, mut queries) = (kind.generate(3000, 1), kind.generate(500, 2));
        queries.extend(geo_generate::Points::Square.generate(100, 3));
        for k in [1, 10, 40] {
            let found = nearest(&points, &queries, k).unwrap();
            let lists: Vec<_> = found.iter().collect();
            assert_eq!(
                geo_check::k_nearest::<Filtered>(&points, &queries, k, &lists),
                Ok(()),
                "{kind}"
            );
        }
    }
}

fn close_pairs(points: &[Vec<f64>], radius: f64) -> Vec<[u32; 2]> {
    let (limit, count) = (distance(&[radius], &[0.0]), points.len() as u32);
    let all = (0..count).flat_map(|i| (i + 1..count).map(move |j| [i, j]));
    all.filter(|&[i, j]| distance(&points[i as usize], &points[j as usize]) <= limit).collect()
}

fn compare_pairs<K: SpaceKernel>(search: Search) {
    let (step, points) = (search.step(), search.points);
    for radius in [0.0, 2.0, step] {
        let grid = Grid::<K>::new(&points, Scalar::from_double(radius).unwrap()).unwrap();
        let found = grid.pairs(usize::MAX).unwrap();
        assert_eq!(found, close_pairs(&points, radius), "radius {radius}");
        assert_eq!(geo_check::pairs_within::<Filtered>(&points, radius, &found), Ok(()));
    }
}

#[test]
fn the_grid_finds_each_close_pair_once() {
    under_exact_kernels!(compare_pairs, 48, searches(56, 2));
    holds(compare_pairs::<Float>, 8, integer_searches(56, 2));
}

#[test]
fn fractions_that_doubles_blur_are_told_apart() {
    for (seed, digits) in [(0, 0), (0, 9), (5, 14), (0, 16), (12, 30), (6, 400)] {
        let Search { points, queries } = Search::seeded(120, 2, 6, seed);
        let [far, far_queries] = [&points, &queries].map(|points| far_fractions(points, digits));
        let tree = KdTree::<Lazy>::new(&far).unwrap();
        let found = tree.k_nearest_all(&far_queries, 9).unwrap();
        assert_eq!(Ok(&found), nearest(&points, &queries, 9).as_ref());
        let lists: Vec<_> = found.iter().collect();
        assert_eq!(geo_check::k_nearest::<Lazy>(&far, &far_queries, 9, &lists), Ok(()));

        let radius = || Rational::new(BigInt::from(5), BigInt::from(3)).into();
        let pairs = Grid::<Lazy>::new(&far, radius()).unwrap().pairs(usize::MAX).unwrap();
        assert_eq!(pairs, close_pairs(&points, 5.0));
        assert_eq!(geo_check::pairs_within::<Lazy>(&far, radius(), &pairs), Ok(()));
        let near = KdTree::<Filtered>::new(&points).unwrap();
        assert_eq!(tree.in_balls(&far_queries, radius()), near.in_balls(&queries, 5.0));
    }
}

/// Each of these would take 10⁹ steps if ties or a shared coordinate defeated the pruning.
#[test]
fn shared_coordinates_and_repeats_do_not_make_searches_linear() {
    let count = 100_000;
    let queries: Vec<_> =
        (0..10_000).map(|row| [f64::from(row % 3) * 1e9, f64::from(row)]).collect();
    let line: Vec<_> = (0..count).map(|row| [0.0, f64::from(row)]).collect();
    let found = nearest(&line, &queries, 1).unwrap();
    assert!(found.iter().zip(0..).all(|(list, row)| list == [row]));
    assert_eq!(pairs_within(&line, 1.0).unwrap().len(), count as usize - 1);

    let copies = vec![[0.0, 0.0]; count as usize];
    let found = nearest(&copies, &queries, 2).unwrap();
    assert!(found.iter().all(|list| list == [0, 1]));
    let lists: Vec<_> = found.iter().collect();
    assert_eq!(geo_check::k_nearest::<Filtered>(&copies, &queries, 2, &lists), Ok(()));
    let grid = Grid::<Filtered>::new(&copies, 0.0).unwrap();
    assert_eq!(grid.pairs(1000), Err(Error::TooLarge { limit: 1000 }));
    assert_eq!(grid.try_for_each_pair(ControlFlow::Break), ControlFlow::Break([0, 1]));
}

#[test]
fn large_sets_of_pairs_pass_their_check() {
    for (dimension, radius) in [(2, 1.5), (3, 4.0), (4, 9.0)] {
        let points = cloud(5000, dimension, 0);
        let pairs = pairs_within(&points, radius).unwrap();
        assert!(pairs.len() > 5000);
        assert_eq!(geo_check::pairs_within::<Filtered>(&points, radius, &pairs), Ok(()));
    }
}

#[test]
fn rounded_distances_never_panic() {
    proptest!(config(32), |(Search { points, queries } in searches(400, 12))| {
        let found = KdTree::<Float>::new(&points).unwrap().k_nearest_all(&queries, 80).unwrap();
        assert!(found.iter().all(|list| list.len() == points.len().min(80)));
        assert!(Grid::<Float>::new(&points, 1e-200).unwrap().pairs(usize::MAX).is_ok());
    });
}

#[test]
fn bad_input_is_an_error_and_no_input_is_none() {
    let none: [[f64; 2]; 0] = [];
    assert!(nearest(&none, &[[1, 2]], 3).unwrap()[0].is_empty());
    assert!(nearest(&[[1, 2]], &none, 3).unwrap().is_empty());
    assert_eq!(pairs_within(&none, 1.0), Ok(Vec::new()));
    assert_eq!(nearest(&[[0.0], [f64::NAN]], &[[0]], 1), Err(Error::NotFinite { index: 1 }));
    assert_eq!(nearest(&[[0]], &[[0.0], [f64::INFINITY]], 1), Err(Error::NotFinite { index: 1 }));
    assert!(matches!(nearest(&[[0, 0]], &[[0]], 1), Err(Error::Invalid(_))));
    for radius in [-1.0, f64::NAN, f64::INFINITY] {
        assert!(matches!(pairs_within(&[[0]], radius), Err(Error::Invalid(_))));
    }
}
