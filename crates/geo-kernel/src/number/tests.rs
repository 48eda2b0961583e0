//! Each operation on balls and double-doubles must enclose its result for the worst operands.

use core::ops::{Add, Mul, Sub};

use num_traits::{Signed, Zero};

use super::{Ball, Wide};
use crate::tests::oracle::is_nearest;
use crate::tests::samples::Samples;
use crate::{BigInt, Exact, Kernel, Rational, RationalPoint};

/// Every double is a whole multiple of two to minus this.
const SCALE: usize = 1074;

fn units(value: f64) -> Option<BigInt> {
    let value = Rational::from_float(value)?;
    Some(value.numer() << (SCALE + 1 - value.denom().bits() as usize))
}

trait Enclosure:
    Copy + core::fmt::Debug + Add<Output = Self> + Sub<Output = Self> + Mul<Output = Self>
{
    fn to_parts(self) -> [f64; 3];

    /// The least and the greatest number that it stands for, unless it has overflowed.
    fn ends(self) -> Option<[BigInt; 2]> {
        let [high, low, radius] = self.to_parts().map(units);
        let (center, radius) = (high? + low?, radius?);
        Some([&center - &radius, center + radius])
    }

    /// Whether it holds a number, given as a fraction of units.
    fn holds(self, numerator: &BigInt, denominator: &BigInt) -> bool {
        self.ends().is_none_or(|ends| {
            let [low, high] = ends.map(|end| end * denominator - numerator);
            low.is_zero() || low.sign() != high.sign()
        })
    }
}

impl Enclosure for Ball {
    fn to_parts(self) -> [f64; 3] {
        [self.center, 0.0, self.radius]
    }
}

impl Enclosure for Wide {
    fn to_parts(self) -> [f64; 3] {
        [self.high, self.low, self.radius]
    }
}

/// Pairs of operands: exact, blurred, unnormalized, and cancelling.
fn operands() -> impl Iterator<Item = [Wide; 2]> {
    let mut samples = Samples::new();
    (0..12_000).map(move |_| {
        let first = samples.double();
        let second = [samples.double(), first * samples.unit(), -first, 3.0, 0.0][samples.below(5)];
        [first, second].map(|high| {
            let mut fraction =
                || high * samples.unit() * [0.0, 0.0, 1e-16, 1e-16, 1e-32, 0.9][samples.below(6)];
            Wide { high, low: fraction(), radius: fraction().abs() }
        })
    })
}

/// The extremes of a sum, a product and a quotient lie at the ends of their operands.
fn corners<E: Enclosure>([a, b]: [E; 2]) -> impl Iterator<Item = (BigInt, BigInt)> {
    let (a, b) = (a.ends().unwrap(), b.ends().unwrap());
    (0..4).map(move |corner| (a[corner / 2].clone(), b[corner % 2].clone()))
}

fn check_ring<E: Enclosure>(pair @ [a, b]: [E; 2]) {
    let one = BigInt::from(1);
    for (x, y) in corners(pair) {
        assert!((a + b).holds(&(&x + &y), &one), "{a:?} + {b:?}");
        assert!((a - b).holds(&(&x - &y), &one), "{a:?} - {b:?}");
        assert!((a * b).holds(&(x * y), &(&one << SCALE)), "{a:?} * {b:?}");
    }
}

#[test]
fn balls_enclose_sums_and_products() {
    for pair in operands() {
        check_ring(pair.map(|wide| Ball { center: wide.high, radius: wide.radius }));
    }
}

#[test]
fn double_doubles_enclose_sums_and_products() {
    operands().for_each(check_ring);
}

#[test]
fn double_doubles_enclose_quotients_and_refuse_doubtful_divisors() {
    for pair @ [a, b] in operands() {
        let [low, high] = b.ends().unwrap();
        assert!(low.is_positive() || high.is_negative() || (a / b).ends().is_none());
        assert!(corners(pair).all(|(x, y)| (a / b).holds(&(x << SCALE), &y)), "{a:?} / {b:?}");
    }
}

#[test]
fn balls_and_double_doubles_enclose_square_roots() {
    fn check<E: Enclosure + super::Real>(number: E) {
        let Some([low, high]) = number.sqrt().ends() else { return };
        for end in number.ends().unwrap() {
            let square = end.max(BigInt::ZERO) << SCALE;
            assert!(!low.is_positive() || low.pow(2) <= square, "{number:?}");
            assert!(!high.is_negative() && square <= high.pow(2), "{number:?}");
        }
    }
    for wide in operands().flatten() {
        check(wide);
        check(Ball { center: wide.high, radius: wide.radius });
    }
}

#[test]
fn balls_and_double_doubles_enclose_the_lesser_of_two() {
    fn check<E: Enclosure + super::Real>(pair @ [a, b]: [E; 2]) {
        let holds = |(x, y): (BigInt, BigInt)| a.lesser(b).holds(&x.min(y), &1.into());
        assert!(corners(pair).all(holds), "{pair:?}");
    }
    for pair in operands().flat_map(|[a, b]| [[a, b], [a, Wide { high: a.high, ..b }]]) {
        check(pair);
        check(pair.map(|wide| Ball { center: wide.high, radius: wide.radius }));
    }
}

#[test]
fn a_settled_sign_or_nearest_double_holds_at_both_ends() {
    let mut settled = 0;
    for wide in operands().flat_map(|[a, b]| [a, a + b]).map(Wide::normalized) {
        let Some(ends) = wide.ends() else {
            assert_eq!((wide.sign(), wide.nearest()), (None, None));
            continue;
        };
        for end in ends {
            assert!(wide.sign().is_none_or(|sign| sign == end.cmp(&BigInt::ZERO)), "{wide:?}");
            let value = Rational::new_raw(end, BigInt::from(1) << SCALE);
            assert!(wide.nearest().is_none_or(|double| is_nearest(double, &value)), "{wide:?}");
        }
        settled += usize::from(wide.nearest().is_some());
    }
    assert!(settled > 10_000);
}

#[test]
fn a_rounded_number_is_enclosed_up_to_halfway_to_its_neighbours() {
    let mut samples = Samples::new();
    for double in (0..2000).map(|_| samples.double()).chain([0.0, 1.0]) {
        for neighbor in [double.next_down(), double.next_up()] {
            let twice = units(double).unwrap() + units(neighbor).unwrap();
            assert!(Ball::rounding_to(double).holds(&twice, &2.into()));
            assert!(Wide::rounding_to(0.0, double).holds(&twice, &2.into()));
        }
    }
}

/// The remainder is an ulp and a little, so that its sum and its quotient both round, and nothing
/// before them does.
#[test]
fn a_quotient_allows_for_its_last_two_roundings_together() {
    let mut samples = Samples::new();
    for _ in 0..2000 {
        let [quotient, divisor] = [(); 2].map(|()| Wide::from(1.0 + 0.4 * samples.unit().abs()));
        let Wide { high, low, .. } = quotient * divisor;
        let high = if low > 0.0 { high.next_up() } else { high.next_down() };
        let pair @ [a, b] =
            [Wide { high, low: low * (1.0 + 1e-9 * samples.unit()), radius: 0.0 }, divisor];
        assert!(corners(pair).all(|(x, y)| (a / b).holds(&(x << SCALE), &y)), "{a:?} / {b:?}");
    }
}

/// Estimates of a point that is made from four others must enclose it. In a flat figure the error
/// of the determinant is the greatest, and in one far from the origin that of the last sums.
fn check_enclosures(
    estimate: impl Fn([[f64; 2]; 4]) -> ([[f64; 3]; 2], bool),
    exact: impl Fn([RationalPoint; 4]) -> Option<RationalPoint>,
) {
    let (mut samples, mut clear) = (Samples::new(), 0);
    for round in 0..4500 {
        let (flatness, size) = [(0, 0), (-37, 0), (0, -42)][round % 3];
        let [x, y] = [(); 2].map(|()| samples.unit());
        let [u, v] = [(); 2].map(|()| libm::ldexp(samples.unit(), size));
        let [c, d] = [(); 2].map(|()| {
            let (along, across) = (samples.unit(), libm::ldexp(samples.unit(), flatness));
            [x + along * u - across * v, y + along * v + across * u]
        });
        let points = [[x, y], [x + u, y + v], c, d];
        let (estimates, true) = estimate(points) else { continue };
        let made = exact(points.map(|point| Exact::point(point).unwrap())).unwrap();
        for ([high, low, radius], value) in
            estimates.into_iter().zip(made.homogeneous().fractions())
        {
            let estimate = Wide { high, low, radius };
            assert!(estimate.holds(&(value.numer() << SCALE), value.denom()), "{points:?}");
        }
        clear += 1;
    }
    assert!(clear > 3800, "{clear}");
}

#[test]
fn the_estimate_of_a_circumcenter_encloses_it() {
    check_enclosures(
        |[a, b, c, _]| super::circumcenter::enclosure([a, b, c]),
        |[a, b, c, _]| Exact::circumcenter(&a, &b, &c),
    );
}

#[test]
fn the_estimate_of_a_crossing_encloses_it() {
    check_enclosures(super::split::enclosure, |[a, b, c, d]| Exact::crossing(&a, &b, &c, &d));
}

#[test]
fn a_crossing_may_be_exact_only_on_the_axis_where_it_is_a_double() {
    let [x, y] = super::split::crossing([[0.0, 0.0], [3.0, 1.0], [1.0, -1.0], [1.0, 2.0]]);
    assert_eq!((x.nearest, x.may_be_exact), (Some(1.0), true));
    assert_eq!((y.nearest, y.may_be_exact), (Some(1.0 / 3.0), false));
}
