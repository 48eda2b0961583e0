use std::ops::ControlFlow;

use geo_generate::strategies::config;
use geo_kernel::{Contact, Error, Exact, Filtered, Float, Kernel, Lazy, Point, Segment};
use geo_sweep::{Algorithm, Options, Segments};
use proptest::bool::weighted;
use proptest::prelude::*;

use crate::inputs::{Rows, degenerate, hatching, lattice};

fn plain_pairs(rows: &Rows) -> Vec<[usize; 2]> {
    let point = |xy| Point::new(xy).unwrap();
    let segments: Vec<Segment> =
        rows.iter().map(|&[a, b]| Segment::new(point(a), point(b))).collect();
    let all = (0..rows.len()).flat_map(|i| (i + 1..rows.len()).map(move |j| [i, j]));
    all.filter(|&[i, j]| segments[i].contact(&segments[j]) != Contact::Disjoint).collect()
}

fn assert_pairs<K: Kernel>(rows: &Rows) {
    let (expected, segments) = (plain_pairs(rows), Segments::<K>::new(rows).unwrap());
    let witness = segments.any_pair().unwrap();
    assert!(witness.map_or(expected.is_empty(), |pair| expected.contains(&pair)), "{rows:?}");
    let half = rows.len() / 2;
    let [left, right] =
        [&rows[..half], &rows[half..]].map(|rows| Segments::<K>::new(rows).unwrap());
    let between = expected.iter().filter(|&&[i, j]| i < half && j >= half);
    let between: Vec<_> = between.map(|&[i, j]| [i, j - half]).collect();
    for &algorithm in Algorithm::ALL {
        assert_eq!(segments.pairs(algorithm).unwrap(), expected, "{algorithm:?} {rows:?}");
        assert_eq!(segments.count_pairs(algorithm), Ok(expected.len() as u64));
        assert_eq!(left.pairs_with(&right, algorithm).unwrap(), between, "{algorithm:?} {rows:?}");
    }
}

#[test]
fn pairs_are_those_that_share_a_point() {
    proptest!(config(150), |(rows in degenerate(), under_every_kernel in weighted(0.25))| {
        assert_pairs::<Filtered>(&rows);
        if under_every_kernel {
            assert_pairs::<Lazy>(&rows);
            assert_pairs::<Exact>(&rows);
        }
    });
}

#[test]
fn the_witness_is_the_first_pair_of_the_first_intersection() {
    proptest!(config(100), |(rows in degenerate())| {
        let segments = <Segments>::new(&rows).unwrap();
        let all = segments.intersections(Algorithm::AllPairs).unwrap();
        let first = all.first().map(|at| [at.segments[0], at.segments[1]]);
        assert_eq!(segments.any_pair(), Ok(first));
    });
}

#[test]
fn many_short_segments_and_a_far_one_give_the_plain_pairs() {
    let steps = lattice(1, 1500, 12).into_iter().zip(lattice(2, 1500, 200));
    let mut rows: Rows =
        steps.map(|(ends, [[x, y], _])| ends.map(|[dx, dy]| [x + dx, y + dy])).collect();
    assert_pairs::<Filtered>(&rows);
    rows.push([[100.0, 100.0], [1e30, -1e30]]);
    assert_pairs::<Filtered>(&rows);
}

#[test]
fn no_pair_is_lost_or_repeated_when_the_strips_give_up() {
    let mut rows = hatching(600);
    rows.extend(lattice(3, 40, 600));
    assert_pairs::<Filtered>(&rows);
}

#[test]
fn the_default_is_not_quadratic_on_parallel_diagonals() {
    assert_eq!(geo_sweep::pairs(&hatching(200_000)), Ok(vec![]));
}

#[test]
fn a_stream_stops_when_asked_and_a_list_at_its_limit() {
    let segments = <Segments>::new(&lattice(4, 30, 5)).unwrap();
    for &algorithm in Algorithm::ALL {
        let mut calls = 0;
        let flow = segments.try_for_each_pair(algorithm, |_| {
            calls += 1;
            if calls == 7 { ControlFlow::Break("enough") } else { ControlFlow::Continue(()) }
        });
        assert_eq!((flow, calls), (Ok(ControlFlow::Break("enough")), 7));
        let count = segments.count_pairs(algorithm).unwrap() as usize;
        let within = |limit| segments.pairs(Options::from(algorithm).limit(limit));
        assert_eq!(within(count).unwrap().len(), count);
        assert_eq!(within(count - 1), Err(Error::TooLarge { limit: count - 1 }));
    }
}

#[test]
fn the_witness_meets_at_the_least_point() {
    let rows = [[[5, 0], [6, 1]], [[5, 1], [6, 0]], [[0, 0], [9, 9]], [[0, 4], [4, 0]]];
    assert_eq!(geo_sweep::any_pair(&rows), Ok(Some([2, 3])));
}

#[test]
fn an_error_names_the_segment_that_is_not_finite() {
    let rows = [[[0.0, 0.0], [1.0, 1.0]], [[0.0, 1.0], [1.0, f64::NAN]]];
    assert_eq!(geo_sweep::pairs(&rows), Err(Error::NotFinite { index: 1 }));
}

#[test]
fn float_always_returns() {
    proptest!(config(150), |(rows in degenerate())| {
        let segments = Segments::<Float>::new(&rows).unwrap();
        for &algorithm in Algorithm::ALL {
            assert!(matches!(segments.pairs(algorithm), Ok(_) | Err(Error::Inconsistent)));
        }
    });
}
