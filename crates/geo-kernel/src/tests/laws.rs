//! The identities that the algorithms rely on, which hold whichever tier decides.

use core::cmp::Ordering;

use geo_generate::strategies::{cloud, config, points};
use proptest::prelude::*;

use super::predicates::{answers, expected};
use crate::{Contact, Coordinates, Exact, Filtered, Float, Kernel, Lazy, Point, Segment, space};

fn four(points: &[[f64; 2]]) -> [Point; 4] {
    [0, 1, 2, 3].map(|at| Point::new(points[at]).unwrap())
}

pub(super) fn quadruples() -> impl Strategy<Value = [Point; 4]> {
    points(4).prop_map(|points| four(&points))
}

fn moved(points: [Point; 4], map: impl Fn([f64; 2]) -> [f64; 2]) -> [Point; 4] {
    four(&points.map(|point| map(point.coordinates())))
}

#[test]
fn every_kernel_is_right_on_small_integers() {
    proptest!(config(256), |(points in points(4).on_integers())| {
        let expected = expected(&[0, 1, 2, 3].map(|at| points[at].map(|value| value as i64)));
        let points = four(&points);
        assert_eq!(answers::<Float>(&points), expected);
        assert_eq!(answers::<Filtered>(&points), expected);
        assert_eq!(answers::<Lazy>(&points.map(Into::into)), expected);
        assert_eq!(answers::<Exact>(&points.map(Into::into)), expected);
    });
}

#[test]
fn a_swap_of_two_points_reverses_an_orientation_and_a_circle_test() {
    proptest!(config(256), |([a, b, c, d] in quadruples())| {
        let turn = |[a, b, c]: [Point; 3]| Filtered::orientation(&a, &b, &c) as i8;
        assert_eq!([[b, a, c], [a, c, b]].map(turn), [-turn([a, b, c]); 2]);
        let side = |[a, b, c, d]: [Point; 4]| Filtered::in_circle(&a, &b, &c, &d) as i8;
        assert_eq!([[b, a, c, d], [a, c, b, d], [a, b, d, c]].map(side), [-side([a, b, c, d]); 3]);
    });
}

#[test]
fn distances_slopes_and_angles_are_total_orders() {
    type Compare = fn(&Point, &Point, &Point, &Point) -> Ordering;
    let orders: [Compare; 3] =
        [Filtered::compare_distances, Filtered::compare_slopes, Filtered::compare_angles];
    proptest!(config(128), |([a, b, c, d] in quadruples())| {
        for compare in orders {
            let order = |[p, q]: [Point; 2], [r, s]: [Point; 2]| compare(&p, &q, &r, &s);
            let [first, second, third] = [[a, b], [c, d], [a, d]];
            assert_eq!(order(first, second), order(second, first).reverse());
            let steps = [order(first, second), order(second, third)];
            if steps[0] != steps[1].reverse() || steps[0].is_eq() {
                assert_eq!(order(first, third), steps[0].then(steps[1]));
            }
        }
    });
}

#[test]
fn a_quarter_turn_keeps_the_signs_and_a_mirror_reverses_those_of_turns() {
    proptest!(config(256), |(points in quadruples())| {
        let [orientation, turn, circle, distances, ..] = answers::<Filtered>(&points);
        let turned = answers::<Filtered>(&moved(points, |[x, y]| [-y, x]));
        assert_eq!(turned[..4], [orientation, turn, circle, distances]);
        let mirrored = answers::<Filtered>(&moved(points, |[x, y]| [y, x]));
        assert_eq!(
            mirrored[..4],
            [orientation.reverse(), turn.reverse(), circle.reverse(), distances]
        );
    });
}

#[test]
fn scaling_by_a_power_of_two_changes_no_answer() {
    proptest!(config(256), |(points in points(4).on_integers(), exponent in -1074..1012)| {
        let points = four(&points);
        let scaled = moved(points, |point| point.map(|value| libm::ldexp(value, exponent)));
        assert_eq!(answers::<Filtered>(&scaled), answers::<Filtered>(&points));
    });
}

#[test]
fn two_segments_meet_alike_in_either_order_and_direction() {
    let contact = |[a, b, c, d]: [Point; 4]| {
        let (first, second) = (Segment::<Filtered>::new(a, b), Segment::new(c, d));
        match first.contact(&second) {
            Contact::Disjoint => None,
            Contact::Cross => Some(vec![]),
            Contact::Touch(only, _) => Some(vec![only.coordinates()]),
            Contact::Overlap(low, high) => Some(vec![low.coordinates(), high.coordinates()]),
        }
    };
    proptest!(config(256), |([a, b, c, d] in quadruples())| {
        let expected = contact([a, b, c, d]);
        assert_eq!(contact([c, d, a, b]), expected);
        assert_eq!(contact([b, a, c, d]), expected);
    });
}

#[test]
fn a_simplex_is_flat_just_if_it_lacks_rank_and_a_swap_reverses_it() {
    proptest!(config(128), |(cloud in cloud(4, 5), dimension in 1..=4usize)| {
        let mut corners: Vec<_> = cloud[..=dimension].iter().map(|row| &row[..dimension]).collect();
        let orientation = space::orientation::<Filtered>(&corners).unwrap();
        let is_full = space::affine_rank::<Filtered>(&corners) == Some(dimension + 1);
        assert_eq!(orientation != space::Orientation::Flat, is_full);
        corners.swap(0, dimension);
        assert_eq!(space::orientation::<Filtered>(&corners), Some(orientation.reversed()));
    });
}
