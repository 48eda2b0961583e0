//! The checkers reject every small change to a right answer.

use geo_check::{Found, SearchViolation};
use geo_generate::strategies::config;
use geo_kernel::Filtered;
use geo_search::KdTree;
use proptest::prelude::*;

use crate::inputs::{Search, half_steps, lattice, searches};

/// The list with an entry dropped, repeated, swapped or replaced by another index up to `count`.
fn mutations(list: &[u32], count: u32) -> Vec<Vec<u32>> {
    let mut all = vec![[list, &[0]].concat()];
    for at in
        [0, list.len() / 2, list.len().saturating_sub(1)].into_iter().filter(|&at| at < list.len())
    {
        let with = |entries: &[u32]| [&list[..at], entries, &list[at + 1..]].concat();
        all.extend([with(&[]), with(&[list[at]; 2])]);
        all.extend((0..=count).step_by(5).map(|other| with(&[other])));
        all.push([&list[at..], &list[..at]].concat());
    }
    all.retain(|other| other != list);
    all
}

#[test]
fn wrong_neighbors_and_ranges_are_rejected() {
    proptest!(config(12), |(Search { points, mut queries } in searches(200, 2))| {
        queries.truncate(1);
        let (tree, count) = (KdTree::<Filtered>::new(&points).unwrap(), points.len() as u32);
        let next = &tree.k_nearest_all(&queries, 6).unwrap()[0];
        let k = next.len() - 1;
        let skipping = (0..k).map(|at| [&next[..at], &next[at + 1..]].concat());
        for list in skipping.chain(mutations(&next[..k], count)) {
            assert!(geo_check::k_nearest::<Filtered>(&points, &queries, k, &[&list]).is_err());
        }
        for list in mutations(&tree.in_balls(&queries, 3.0).unwrap()[0], count) {
            assert!(
                geo_check::in_balls::<Filtered>(&points, &queries, 3.0, &[Found::Points(&list)])
                    .is_err()
            );
        }
        let boxes = [[queries[0].clone(), vec![f64::MAX; points[0].len()]]];
        let right = &tree.in_boxes(&boxes).unwrap()[0];
        let check = |answer: Found| geo_check::in_boxes::<Filtered>(&points, &boxes, &[answer]);
        assert!(mutations(right, count).iter().all(|list| check(Found::Points(list)).is_err()));
        let miscount = SearchViolation::WrongCount { query: 0, expected: right.len() };
        assert_eq!(check(Found::Count(right.len() + 1)), Err(miscount));
    });
}

#[test]
fn wrong_pairs_are_rejected() {
    let points = [[0, 0], [3, 4], [0, 0], [9, 9]];
    let check = |pairs: &[[u32; 2]]| geo_check::pairs_within::<Filtered>(&points, 5.0, pairs);
    assert_eq!(check(&[[0, 1], [0, 2], [1, 2]]), Ok(()));
    assert!(matches!(
        check(&[[0, 1], [1, 2]]),
        Err(SearchViolation::Missed { query: 0, point: 2 })
    ));
    assert_eq!(check(&[[0, 1], [0, 3]]), Err(SearchViolation::Stray { query: 0, point: 3 }));
    assert_eq!(check(&[[0, 1], [0, 1]]), Err(SearchViolation::Unsorted(0)));
    assert_eq!(check(&[[3, 3]]), Err(SearchViolation::Unsorted(3)));
    assert_eq!(check(&[[1, 0]]), Err(SearchViolation::Unsorted(1)));
    assert_eq!(check(&[[0, 4]]), Err(SearchViolation::OutOfRange(4)));
}

#[test]
fn wrong_features_are_rejected() {
    let (features, points) = ([1, 2].map(|seed| [[lattice(6, 4, seed)]]), half_steps(4));
    let right = geo_search::locate(features.clone(), &points).unwrap();
    for (at, other) in
        (0..points.len()).flat_map(|at| [None, Some(0), Some(1), Some(2)].map(|other| (at, other)))
    {
        let mut found = right.clone();
        found[at] = other;
        let verdict = geo_check::features_at::<Filtered, _>(
            features.clone(),
            |w| w % 2 != 0,
            &points,
            &found,
        );
        assert_eq!(verdict.is_ok(), other == right[at]);
    }
    let short = geo_check::features_at::<Filtered, _>(features, |w| w > 0, &points, &right[1..]);
    assert_eq!(short, Err(SearchViolation::AnswerCount(points.len())));
}
