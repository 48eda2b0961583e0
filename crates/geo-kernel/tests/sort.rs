//! Sorting by predicates.

use geo_generate::strategies::{config, points};
use geo_kernel::{Duplicate, distinct};
use geo_kernel::{Filtered, Lazy, LazyPoint, Rational, RationalPoint, to_points};
use geo_support::sort::tolerant_by;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

#[test]
fn distinct_points_come_in_order_by_their_first_rows() {
    let value = || select(&[-1e300, -1.0, -5e-324, -0.0, 0.0, 5e-324, 2.0]);
    let inputs = prop_oneof![points(0..80), vec([value(), value()], 0..80)];
    proptest!(config(128), |(points in inputs)| {
        let first = |row: usize| points.iter().position(|&point| point == points[row]).unwrap();
        let (mut firsts, repeats): (Vec<_>, Vec<_>) =
            (0..points.len()).partition(|&row| first(row) == row);
        firsts.sort_by(|&a, &b| points[a].partial_cmp(&points[b]).unwrap());
        let repeats = repeats.into_iter().map(|index| Duplicate { index, first: first(index) });
        let found = distinct::<Filtered>(&to_points::<Filtered>(&points).unwrap());
        assert_eq!(found, (firsts, repeats.collect()));
    });
}

#[test]
fn points_with_the_same_nearest_doubles_are_told_apart() {
    let points = [(2, 0), (1, 5), (2, 0), (0, 9)].map(|(steps, y): (i128, i32)| {
        let x = Rational::new((10i128.pow(38) + steps).into(), 10i128.pow(38).into());
        LazyPoint::from(&RationalPoint::new(&x, &Rational::from_integer(y.into())))
    });
    assert_eq!(distinct::<Lazy>(&points), (vec![3, 1, 0], vec![Duplicate { index: 2, first: 0 }]));
}

#[test]
fn the_tolerant_sort_is_stable_and_loses_nothing_to_a_random_order() {
    proptest!(config(128), |(keys in vec(0..9, 0..200), answers in vec(-1..=1i8, 1..64))| {
        let mut items: Vec<(i32, usize)> = keys.into_iter().zip(0..).collect();
        let mut expected = items.clone();
        expected.sort_unstable();
        tolerant_by(&mut items, |a, b| a.0.cmp(&b.0));
        assert_eq!(items, expected);
        let mut answers = answers.iter().cycle();
        tolerant_by(&mut items, |_, _| answers.next().unwrap().cmp(&0));
        items.sort_unstable();
        assert_eq!(items, expected);
    });
}

#[test]
fn clusters_within_clusters_sort_as_comparisons_do() {
    let spread = |at: u32| f64::from(at.wrapping_mul(2_654_435_761) % 1009);
    for scales in
        [&[1.0][..], &[1e300, -1e305], &[5e-324], &[0.0, -0.0], &[1.0, 1e-9, 1e-18, 1e-27, 1e-36]]
    {
        let value = |at: u32| spread(at) * scales[at as usize % scales.len()];
        let compare = |a, b| value(a).partial_cmp(&value(b)).unwrap();
        for count in [0, 40, 600, 9000] {
            let mut expected: Vec<_> = (0..count).collect();
            expected.sort_by(|&a, &b| compare(a, b));
            assert_eq!(geo_support::sort::by_estimate(0..count, value, compare), expected);
        }
    }
}
