//! Each tier, alone, must be right wherever it answers, and must answer where it is meant to.

use core::cmp::Ordering;

use super::{adaptive, fixed, floating, level};
use crate::formula::{Area, Cross, Distances, InCircle, Predicate};
use crate::number::{Ball, Homogeneous, Wide};
use crate::tests::oracle;
use crate::tests::samples::Samples;
use crate::{BigInt, Coordinates, Point};

type Tier<const N: usize> = fn([&Point; N]) -> Option<Ordering>;

/// Runs the given tiers and then those of any formula. Each must settle some case that all before it
/// left open, so the samples reach every one in earnest.
fn check<F: Predicate<N>, const N: usize>(
    oracle: fn(&[[BigInt; 2]; 4]) -> Ordering,
    own: &[Tier<N>],
) {
    let ball: Tier<N> = |points| F::value(&points.map(Point::vector::<Ball>)).sign();
    let wide: Tier<N> = |points| F::value(&points.map(Point::vector::<Wide>)).sign();
    let big: Tier<N> = |points| {
        let points = points.map(|point| Homogeneous::from_doubles(point.coordinates()));
        Some(Homogeneous::sign::<F, N>(points.each_ref()))
    };
    let mut tiers = if own.is_empty() { vec![ball] } else { own.to_vec() };
    tiers.extend([wide, big]);
    let (mut samples, mut settled) = (Samples::new(), vec![0; tiers.len()]);
    for _ in 0..30_000 {
        let quadruple = samples.quadruple();
        let points = core::array::from_fn(|at| &quadruple[at]);
        let expected = oracle(&oracle::integers(&quadruple));
        for (number, tier) in tiers.iter().chain([&ball]).enumerate() {
            assert!(tier(points).is_none_or(|sign| sign == expected), "tier {number}: {points:?}");
        }
        settled[tiers.iter().position(|tier| tier(points).is_some()).unwrap()] += 1;
    }
    assert!(settled.iter().all(|&count| count >= 10), "{settled:?}");
}

#[test]
fn every_tier_of_orientation_is_reached_and_right() {
    let floating = |[a, b, c]: [&Point; 3]| floating::cross([a, b, a, c]);
    check::<Area, 3>(oracle::orientation, &[floating, fixed::orientation, adaptive::orientation]);
}

#[test]
fn every_tier_of_turn_is_reached_and_right() {
    check::<Cross, 4>(oracle::turn, &[floating::cross, fixed::turn]);
}

#[test]
fn every_tier_of_in_circle_is_reached_and_right() {
    let own = [floating::in_circle, fixed::in_circle, adaptive::in_circle];
    check::<InCircle, 4>(oracle::in_circle, &own);
}

#[test]
fn every_tier_of_distances_is_reached_and_right() {
    check::<Distances, 4>(oracle::distances, &[floating::distances, fixed::distances]);
}

#[test]
fn equal_coordinates_prove_only_true_ties() {
    let mut proven = [0; 2];
    for code in 0..3u32.pow(8) {
        let value = |digit| [0.1, 0.2, 0.7][(code / 3u32.pow(digit) % 3) as usize];
        let points = [0, 2, 4, 6].map(|at| Point::new([value(at), value(at + 1)]).unwrap());
        let integers = oracle::integers(&points);
        let signs = [oracle::turn(&integers), oracle::in_circle(&integers)];
        for (at, tier) in [level::turn, level::in_circle].into_iter().enumerate() {
            assert!(tier(points.each_ref()).is_none_or(|sign| sign == signs[at]), "{points:?}");
            proven[at] += usize::from(tier(points.each_ref()).is_some());
        }
    }
    // On each axis, 21 of the 81 ways to choose four values pair them off.
    assert!(proven[0] > 0 && proven[1] == 21 * 21);
}

#[test]
fn every_tier_of_a_plain_formula_is_reached_and_right() {
    check::<Distances, 4>(oracle::distances, &[]);
}

#[test]
fn machine_integers_hold_the_largest_coordinates_that_they_accept() {
    let top = libm::ldexp(1.0, 60).next_down();
    let values = [-top, top, 1.0];
    for code in 0..3usize.pow(8) {
        let digit = |at: u32| values[code / 3usize.pow(at) % 3];
        let points = [0, 2, 4, 6].map(|at| Point::new([digit(at), digit(at + 1)]).unwrap());
        let integers = oracle::integers(&points);
        assert_eq!(fixed::in_circle(points.each_ref()), Some(oracle::in_circle(&integers)));
        assert_eq!(fixed::turn(points.each_ref()), Some(oracle::turn(&integers)));
    }
}

/// The left product is the lesser, but its first factor rounds up to a tie between subnormals.
#[test]
fn the_floating_filter_declines_products_that_underflow_into_the_wrong_order() {
    let (step, tiny) = (libm::ldexp(1.0, -30), libm::ldexp(1.0, -55));
    let points = [[tiny, 0.0], [1.5, 1.5 + 1.5 * step], [0.0, 0.0], [1.0 - step, 1.0]]
        .map(|xy| Point::new(xy.map(|value| libm::ldexp(value, -537))).unwrap());
    assert!(oracle::turn(&oracle::integers(&points)).is_lt());
    assert_eq!(floating::cross(points.each_ref()), None);
}
