use geo_generate::strategies::config;
use proptest::array::{uniform2, uniform4};
use proptest::prelude::*;

use super::laws::quadruples;
use super::oracle::{self, exact, is_nearest};
use super::samples::Samples;
use crate::{
    ClosedPoint, Coordinates, Exact, Filtered, Float, Kernel, Lazy, LazyPoint, Orientation, Point,
    Rational, RationalPoint, nearest_double,
};

fn constructions<K: Kernel>([a, b, c, d]: &[K::Point; 4]) -> [Option<ClosedPoint<K>>; 3] {
    [K::midpoint(a, d), K::crossing(a, b, c, d), K::circumcenter(a, b, c)]
}

/// The solution of two equations px + qy = r, by Cramer's rule.
fn solve([p, q, r]: [Rational; 3], [s, t, u]: [Rational; 3]) -> Option<[Rational; 2]> {
    let divisor = &p * &t - &q * &s;
    (divisor != exact(0.0)).then(|| [(&r * t - q * &u) / &divisor, (p * u - r * s) / divisor])
}

#[test]
fn constructions_solve_their_equations() {
    proptest!(config(128), |(points in quadruples())| {
        let [a, b, c, d] = &points.map(|point| point.coordinates().map(exact));
        let line = |[x, y]: &[Rational; 2], [u, v]: &[Rational; 2]| [v - y, x - u, x * v - y * u];
        let bisector = |[x, y]: &[Rational; 2], [u, v]: &[Rational; 2]| {
            [u - x, v - y, (u * u + v * v - x * x - y * y) / exact(2.0)]
        };
        let expected = [
            Some([0, 1].map(|i| (&a[i] + &d[i]) / exact(2.0))),
            solve(line(a, b), line(c, d)),
            solve(bisector(a, b), bisector(a, c)),
        ]
        .map(|point| point.map(|[x, y]| RationalPoint::new(&x, &y)));
        assert_eq!(constructions::<Exact>(&points.map(Into::into)), expected);
        assert_eq!(constructions::<Filtered>(&points).map(|p| Some(p?.to_rational())), expected);
    });
}

#[test]
fn constructed_points_know_their_nearest_doubles() {
    let mut samples = Samples::new();
    for _ in 0..4000 {
        let points = samples.quadruple();
        let (lazy, integers) = (constructions::<Filtered>(&points), oracle::integers(&points));
        assert_eq!(lazy[1].is_none(), oracle::turn(&integers).is_eq());
        assert_eq!(lazy[2].is_none(), oracle::orientation(&integers).is_eq());
        for point in lazy.iter().flatten() {
            for (double, value) in point.nearest().into_iter().zip(point.homogeneous().fractions())
            {
                assert!(is_nearest(double, &value), "{points:?}");
            }
        }
        let rounded = constructions::<Float>(&points);
        assert!(rounded.iter().flatten().all(|point| Point::new(point.coordinates()).is_some()));
    }
}

/// Lines whose crossing lies on, or very near, a double or the midpoint of two.
fn near_tie(samples: &mut Samples) -> [Point; 4] {
    let [x, y] = [(); 2].map(|()| samples.unit());
    let reach = libm::ldexp(1.0, -(samples.below(50) as i32));
    let [left, right] = [-1.0, 1.0].map(|side| y + side * reach * samples.unit().abs());
    let lean = libm::ldexp(samples.unit(), -(samples.below(60) as i32));
    let (far, next) = (x + samples.unit(), [x, x.next_up()][samples.below(2)]);
    [[x, -1.0], [next, 1.0], [x - reach, left * lean], [far, right * lean]]
        .map(|point| Point::new(point).unwrap())
}

#[test]
fn crossings_round_alike_whether_or_not_they_are_constructed() {
    let mut samples = Samples::new();
    for round in 0..12_000 {
        let points = if round % 2 == 0 { samples.quadruple() } else { near_tie(&mut samples) };
        let [a, b, c, d] = &points;
        let (rounded, crossing) =
            (Filtered::nearest_crossing([a, b, c, d]), Filtered::crossing(a, b, c, d));
        assert_eq!(rounded.is_some(), crossing.is_some(), "{points:?}");
        let Some((rounded, crossing)) = rounded.zip(crossing) else { continue };
        for (double, value) in rounded.nearest.into_iter().zip(crossing.homogeneous().fractions()) {
            assert!(is_nearest(double, &value), "{points:?}");
            assert!(!rounded.exact || exact(double) == value, "{points:?}");
        }
    }
}

#[test]
fn constructed_points_lie_exactly_where_they_should() {
    let mut samples = Samples::new();
    for _ in 0..1500 {
        let points = samples.quadruple().map(LazyPoint::from);
        let ([a, b, c, d], [middle, crossing, center]) = (&points, constructions::<Lazy>(&points));
        let middle = middle.unwrap();
        assert!(Lazy::compare_distances(&middle, a, &middle, d).is_eq());
        if let Some(crossing) = crossing {
            assert_eq!(Lazy::orientation(a, b, &crossing), Orientation::Collinear);
            assert_eq!(Lazy::orientation(c, &crossing, d), Orientation::Collinear);
            assert!(Lazy::compare_xy(&crossing, &Lazy::crossing(d, c, b, a).unwrap()).is_eq());
        }
        if let Some(center) = center {
            assert!(Lazy::compare_distances(&center, a, b, &center).is_eq());
            assert!(Lazy::compare_distances(&center, a, c, &center).is_eq());
        }
    }
}

#[test]
fn constructions_on_constructed_points_agree_with_exact() {
    let corners = uniform4(uniform2(-1.0..1.0));
    proptest!(config(60), |(recipes in uniform4((corners, 0..3usize)))| {
        let points = recipes.map(|(corners, kind)| {
            let corners = corners.map(|corner| Point::new(corner).unwrap());
            constructions::<Filtered>(&corners)[kind].clone().unwrap_or(corners[0].into())
        });
        let expected = constructions::<Exact>(&points.each_ref().map(LazyPoint::to_rational));
        assert_eq!(constructions::<Lazy>(&points).map(|p| Some(p?.to_rational())), expected);
    });
}

#[test]
fn fractions_round_to_the_nearest_double_and_ties_to_the_even_one() {
    let law = |low: f64| {
        let high = low.next_up();
        let (middle, gap) = ((exact(low) + exact(high)) / exact(2.0), exact(high) - exact(low));
        let nudge = gap / exact(3e30);
        let even = if low.to_bits().is_multiple_of(2) { low } else { high };
        assert_eq!(nearest_double(&middle), even);
        assert_eq!(nearest_double(&(&middle - &nudge)), low);
        assert_eq!(nearest_double(&(&middle + &nudge)), high);
        let [a, b] = [low, high].map(|x| Point::new([x, -x]).unwrap());
        assert_eq!(Filtered::midpoint(&a, &b).unwrap().nearest(), [even, -even]);
    };
    let edges = [0.0, 5e-324, 1e-323, f64::MIN_POSITIVE.next_down(), f64::MIN_POSITIVE, 1.0];
    edges.into_iter().for_each(law);
    let exponents = prop_oneof![3 => -4..4, 2 => -1074..1024, 1 => -1074..-1010];
    proptest!(config(300), |(share in -1.0..1.0, exponent in exponents)| {
        law(libm::ldexp(share, exponent));
    });
    let threshold = exact(f64::MAX) + exact(libm::ldexp(1.0, 970));
    assert_eq!(nearest_double(&(&threshold - exact(1.0))), f64::MAX);
    assert_eq!(nearest_double(&-threshold), f64::NEG_INFINITY);
}

#[test]
fn batches_of_circumcenters_have_the_exact_nearest_doubles() {
    use crate::Coordinates;
    let (mut samples, mut settled) = (Samples::new(), 0);
    for _ in 0..20_000 {
        let [a, b, c, _] = samples.quadruple();
        let mut centers = [[0.0; 2]];
        let columns = [a, b, c].map(|point| [point; crate::batch::WIDTH]);
        let made = Filtered::nearest_circumcenters(columns.each_ref(), &mut centers);
        let expected = Filtered::circumcenter(&a, &b, &c).map(|center| center.nearest());
        let bits = |center: [f64; 2]| center.map(f64::to_bits);
        assert_eq!(made.map(|()| bits(centers[0])), expected.map(bits), "{a:?} {b:?} {c:?}");
        let quick = crate::number::circumcenter([a, b, c].map(|point| point.coordinates()));
        settled += usize::from(quick.iter().all(|value| value.is_finite()));
    }
    assert!(settled > 5000, "{settled}");
}
