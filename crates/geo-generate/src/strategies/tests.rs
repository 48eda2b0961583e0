use std::collections::BTreeSet;
use std::fmt::Debug;

use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::{TestError, TestRunner};

use super::*;

fn runner(seed: u64) -> TestRunner {
    TestRunner::new(Config { rng_seed: RngSeed::Fixed(seed), cases: 2000, ..config(0) })
}

fn samples<S: Strategy>(strategy: S) -> Vec<S::Value> {
    let runner = &mut runner(0);
    (0..1000).map(|_| strategy.new_tree(runner).unwrap().current()).collect()
}

/// What a false law shrinks to, from each of twenty seeds.
fn counterexamples<T: Debug + 'static>(shapes: Shapes<T>, law: fn(&T) -> bool) -> Vec<T> {
    let test = |input| if law(&input) { Ok(()) } else { Err(TestCaseError::fail("false")) };
    let shrunk = |seed| match runner(seed).run(&shapes, test) {
        Err(TestError::Fail(_, input)) => input,
        other => panic!("no counterexample: {other:?}"),
    };
    (0..20).map(shrunk).collect()
}

fn turn(a: [f64; 2], b: [f64; 2], c: [f64; 2]) -> f64 {
    (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])
}

#[test]
fn a_law_about_counts_shrinks_to_that_many_items_at_the_origin() {
    for found in counterexamples(points(0..30), |points| points.len() < 3) {
        assert_eq!(found, [[0.0; 2]; 3]);
    }
    for found in counterexamples(cloud(3, 0..30), |cloud| cloud.len() < 2) {
        assert_eq!(found, [[0.0; 3]; 2]);
    }
    for found in counterexamples(segments(0..9).and(polygon(9)), |(all, _)| all.is_empty()) {
        assert_eq!(found, (vec![[[0.0; 2]; 2]], vec![vec![]]));
    }
    for found in counterexamples(simple_polygon(12), |_| false) {
        assert_eq!(found, [[0.0, 0.0], [1.0, 0.0], [0.0, 1.0]]);
    }
}

#[test]
fn a_law_about_shape_shrinks_to_a_few_small_integers() {
    let is_flat = |points: &Vec<[f64; 2]>| {
        let is_on_line = |a, b| points.iter().all(|&c| turn(a, b, c) == 0.0);
        points.iter().all(|&a| points.iter().all(|&b| is_on_line(a, b)))
    };
    for found in counterexamples(points(0..30), is_flat) {
        assert!(found.len() <= 3, "{found:?}");
        assert!(found.iter().flatten().all(|at| [0.0, 1.0, 2.0].contains(at)), "{found:?}");
    }
}

#[test]
fn a_failure_that_needs_its_placement_keeps_it_and_loses_its_other_points() {
    let law = |points: &Vec<[f64; 2]>| !points.iter().flatten().any(|at| at.is_subnormal());
    let found = counterexamples(points(0..30), law);
    // A point that is an ulp from zero keeps its parent.
    assert!(found.iter().all(|points| !law(points) && points.len() <= 2), "{found:?}");
}

#[test]
fn every_kind_of_trouble_is_drawn() {
    let inputs = samples(points(8));
    let has = |kind: fn(f64) -> bool| inputs.iter().flatten().flatten().any(|&at| kind(at));
    assert!(has(f64::is_subnormal));
    assert!(has(|at| at == f64::MAX));
    assert!(has(|at| at == 0.0 && at.is_sign_negative()));
    let count = |kind: fn(&[[f64; 2]]) -> bool| inputs.iter().filter(|all| kind(all)).count();
    assert!(count(|all| all[1..].contains(&all[0])) > 100);
    assert!(count(|all| all.iter().any(|point| point[0] == all[0][0].next_up())) > 10);
    assert!(count(|all| all.iter().all(|[x, y]| x * x + y * y == 4225.0)) > 5);
    assert!(count(|all| all.iter().all(|&[x, y]| x == 2.0 * y)) > 1);
    assert!(count(|all| all.iter().all(|point| point[0] == all[0][0])) > 10);
}

#[test]
fn joined_shapes_share_points_more_often_than_separate_ones() {
    type Pair = (Vec<[f64; 2]>, [f64; 2]);
    let hits = |pairs: Vec<Pair>| pairs.iter().filter(|(all, one)| all.contains(one)).count();
    assert!(hits(samples(points(8).and(point()))) > 3 * hits(samples((points(8), point()))));
}

#[test]
fn simple_polygons_come_in_every_size() {
    let sizes: BTreeSet<_> = samples(simple_polygon(12)).iter().map(Vec::len).collect();
    assert_eq!(sizes, (3..=12).collect());
}

#[test]
fn the_same_inputs_come_every_time() {
    let draw = || points(20).new_tree(&mut TestRunner::new(config(1))).unwrap().current();
    assert_eq!(draw(), draw());
}

proptest! {
    #![proptest_config(config(500))]

    #[test]
    fn coordinates_are_finite((rings, cloud) in polygon(9).and(cloud(5, 0..9))) {
        prop_assert!(rings.iter().all(|ring| ring.len() <= 9));
        prop_assert!(cloud.iter().all(|point| point.len() == 5));
        let mut all = rings.iter().flatten().flatten().chain(cloud.iter().flatten());
        prop_assert!(all.all(|at| at.is_finite()));
    }

    #[test]
    fn integers_are_small((points, cloud) in points(0..20).and(cloud(3, 0..20).on_integers())) {
        for &at in points.iter().flatten().chain(cloud.iter().flatten()) {
            prop_assert_eq!(at.to_bits(), (at as i64 as f64).to_bits());
            prop_assert!(at.abs() < 4096.0);
        }
    }
}
