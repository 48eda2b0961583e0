//! Formulas with square roots, against identities and against squaring by hand.

use core::cmp::Ordering;

use super::oracle::{self, exact, is_nearest};
use super::samples::Samples;
use crate::formula::{Distance, Length, Lengths, Real, RootPredicate};
use crate::{Coordinates, Exact, Filtered, Float, Kernel, Lazy, Point, Rational, Vector};

fn distance<R: Real>(a: &Vector<R>, b: &Vector<R>) -> R {
    (b - a).squared_length().sqrt()
}

/// The sign, once all exact kernels agree on it.
fn sign<F: RootPredicate<4>>(points: &[Point; 4]) -> Ordering {
    let sign = Filtered::root_sign::<F, 4>(points.each_ref());
    assert_eq!(Lazy::root_sign::<F, 4>(points.map(Into::into).each_ref()), sign, "{points:?}");
    assert_eq!(Exact::root_sign::<F, 4>(points.map(Into::into).each_ref()), sign, "{points:?}");
    sign
}

/// The nearest double, likewise.
fn length<F: Length<4>>(points: &[Point; 4]) -> Option<f64> {
    let length = Filtered::nearest_length::<F, 4>(points.each_ref());
    let bits = length.map(f64::to_bits);
    let lazy = Lazy::nearest_length::<F, 4>(points.map(Into::into).each_ref());
    let exact = Exact::nearest_length::<F, 4>(points.map(Into::into).each_ref());
    assert_eq!([lazy, exact].map(|other| other.map(f64::to_bits)), [bits; 2], "{points:?}");
    length
}

fn quadruples(count: usize) -> impl Iterator<Item = [Point; 4]> {
    let mut samples = Samples::new();
    (0..count).map(move |_| samples.quadruple())
}

#[test]
fn roots_of_roots_keep_the_order_of_distances() {
    struct FourthRoots;
    impl RootPredicate<4> for FourthRoots {
        fn value<R: Real>([a, b, c, d]: &[Vector<R>; 4]) -> R {
            distance(a, b).sqrt() - distance(c, d).sqrt()
        }
    }
    for points in quadruples(1500) {
        assert_eq!(sign::<FourthRoots>(&points), oracle::distances(&oracle::integers(&points)));
    }
}

#[test]
fn a_nested_root_equals_its_denested_form() {
    /// √(x + y + 2√(xy)) = √x + √y.
    struct Denesting;
    impl RootPredicate<4> for Denesting {
        fn value<R: Real>([a, b, c, d]: &[Vector<R>; 4]) -> R {
            let (x, y) = ((b - a).squared_length(), (d - c).squared_length());
            (x.plus(&y) + R::from_integer(2) * x.times(&y).sqrt()).sqrt() - x.sqrt() - y.sqrt()
        }
    }
    assert!(quadruples(300).all(|points| sign::<Denesting>(&points).is_eq()));
}

#[test]
fn ptolemys_inequality_is_tight_only_on_circles_and_lines() {
    struct Ptolemy;
    impl RootPredicate<4> for Ptolemy {
        fn value<R: Real>([a, b, c, d]: &[Vector<R>; 4]) -> R {
            distance(a, b) * distance(c, d) + distance(b, c) * distance(d, a)
                - distance(a, c) * distance(b, d)
        }
    }
    let mut ties = 0;
    for points in quadruples(400) {
        let on_circle = oracle::in_circle(&oracle::integers(&points)).is_eq();
        let sign = sign::<Ptolemy>(&points);
        assert!(sign.is_gt() || sign.is_eq() && on_circle, "{points:?}");
        ties += usize::from(sign.is_eq());
    }
    assert!(ties > 10);
}

#[test]
fn the_root_of_a_negative_number_is_zero() {
    struct RootOfArea;
    impl RootPredicate<4> for RootOfArea {
        fn value<R: Real>([a, b, c, _]: &[Vector<R>; 4]) -> R {
            (b - a).cross(&(c - a)).sqrt()
        }
    }
    for points in quadruples(1500) {
        let expected = oracle::orientation(&oracle::integers(&points)).max(Ordering::Equal);
        assert_eq!(sign::<RootOfArea>(&points), expected);
        assert!(Float::root_sign::<RootOfArea, 4>(points.each_ref()).is_ge());
    }
}

#[test]
fn a_rational_length_in_disguise_gets_its_nearest_double() {
    /// (a.x - b.x) |cd| / |cd|, which is often halfway between two doubles.
    struct Disguised;
    impl Length<4> for Disguised {
        fn quotient<R: Real>([a, b, c, d]: &[Vector<R>; 4]) -> (R, R) {
            (b.x.minus(&a.x) * distance(c, d), -distance(d, c))
        }
    }
    for points @ [a, b, c, d] in quadruples(1000) {
        let Some(length) = length::<Disguised>(&points) else {
            assert_eq!(c, d);
            continue;
        };
        assert!(is_nearest(length, &(exact(a.x()) - exact(b.x()))), "{points:?}");
    }
}

#[test]
fn a_distance_lies_within_half_a_step_of_its_nearest_double() {
    struct First;
    impl Length<4> for First {
        fn quotient<R: Real>([a, b, ..]: &[Vector<R>; 4]) -> (R, R) {
            Distance::quotient(&[a.clone(), b.clone()])
        }
    }
    for points @ [a, b, ..] in quadruples(400) {
        let length = length::<First>(&points).unwrap();
        if length > 0.0 && length < f64::MAX {
            let [a, b] = [a, b].map(|point| Vector::from(point.coordinates().map(exact)));
            let halfway = |other| ((exact(length) + exact(other)) / exact(2.0)).pow(2);
            let range = halfway(length.next_down())..=halfway(length.next_up());
            assert!(range.contains(&(&b - &a).squared_length()), "{points:?}");
        }
    }
}

#[test]
fn rational_points_keep_their_scale() {
    let fraction = |top: i32, bottom: i32| Rational::new(top.into(), bottom.into());
    let a = crate::RationalPoint::new(&fraction(1, 7), &fraction(1, 3));
    let b = crate::RationalPoint::new(&fraction(1 + 3, 7), &fraction(7 + 12, 21));
    assert_eq!(Exact::nearest_length::<Distance, 2>([&a, &b]), Some(5.0 / 7.0));
    assert_eq!(Lazy::nearest_length::<Distance, 2>([&(&a).into(), &(&b).into()]), Some(5.0 / 7.0));
}

#[test]
fn the_lesser_of_two_distances_is_exact_at_near_ties() {
    /// Zero unless the first distance is the greater.
    struct Excess;
    impl RootPredicate<4> for Excess {
        fn value<R: Real>([a, b, c, d]: &[Vector<R>; 4]) -> R {
            distance(a, b) - distance(a, b).lesser(distance(c, d))
        }
    }
    for points in quadruples(1500) {
        let order = oracle::distances(&oracle::integers(&points));
        assert_eq!(sign::<Excess>(&points), order.max(Ordering::Equal));
    }
}

#[test]
fn lengths_together_round_as_they_do_alone() {
    struct Both;
    impl Lengths<4, 2> for Both {
        fn quotients<R: Real>([a, b, c, d]: &[Vector<R>; 4]) -> ([R; 2], R) {
            ([distance(a, b), distance(c, d)], R::from_integer(1))
        }
    }
    for points @ [a, b, c, d] in quadruples(300) {
        let alone = [[&a, &b], [&c, &d]].map(Filtered::nearest_length::<Distance, 2>);
        assert_eq!(
            Filtered::nearest_lengths::<Both, 4, 2>(points.each_ref()).unwrap().map(Some),
            alone
        );
    }
}
