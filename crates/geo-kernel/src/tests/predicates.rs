use core::cmp::Ordering;

use super::oracle;
use super::samples::Samples;
use crate::batch::{Signs, WIDTH};
use crate::{
    Affine, Coordinates, Exact, Filtered, Float, Kernel, Lazy, LazyPoint, Point, Rational,
    RationalPoint, Vector,
};

pub(super) fn answers<K: Kernel>([a, b, c, d]: &[K::Point; 4]) -> [Ordering; 6] {
    [
        K::orientation(a, b, c).sign(),
        K::turn(a, b, c, d).sign(),
        (K::in_circle(a, b, c, d) as i8).cmp(&0),
        K::compare_distances(a, b, c, d),
        K::compare_xy(a, d),
        K::compare_y(b, c),
    ]
}

pub(super) fn expected<T: num_traits::Num + Clone + Ord>(points: &[[T; 2]; 4]) -> [Ordering; 6] {
    [
        oracle::orientation(points),
        oracle::turn(points),
        oracle::in_circle(points),
        oracle::distances(points),
        points[0].cmp(&points[3]),
        points[1][1].cmp(&points[2][1]),
    ]
}

#[test]
fn exact_kernels_are_right_on_all_doubles_and_float_is_not() {
    let (mut samples, mut float_faults) = (Samples::new(), 0);
    for _ in 0..10_000 {
        let points = samples.quadruple();
        let expected = expected(&oracle::integers(&points));
        assert_eq!(answers::<Filtered>(&points), expected, "{points:?}");
        assert_eq!(answers::<Lazy>(&points.map(Into::into)), expected, "{points:?}");
        assert_eq!(answers::<Exact>(&points.map(Into::into)), expected, "{points:?}");
        float_faults += usize::from(answers::<Float>(&points) != expected);
    }
    assert!(float_faults > 1000);
}

#[test]
fn a_batch_has_the_answers_of_its_rows_and_no_others() {
    fn check<K: Kernel>(rounds: usize) {
        let mut samples = Samples::new();
        for count in (0..=WIDTH + 1).cycle().take(rounds) {
            let rows: [_; WIDTH] = core::array::from_fn(|_| {
                samples.quadruple().map(|point| K::point(point.coordinates()).unwrap())
            });
            let [a, b, c, d] = [0, 1, 2, 3].map(|at| rows.each_ref().map(|row| row[at].clone()));
            let one_by_one = |predicate: usize| {
                let [negative, zero, positive] = [-1, 0, 1].map(|sign| {
                    let has_sign = |row| answers::<K>(&rows[row])[predicate] as i8 == sign;
                    (0..count.min(WIDTH)).map(|row| u64::from(has_sign(row)) << row).sum()
                });
                Signs { positive, zero, negative }
            };
            assert_eq!(K::orientations([&a, &b, &c], count), one_by_one(0));
            assert_eq!(K::in_circles([&a, &b, &c, &d], count), one_by_one(2));
        }
    }
    check::<Filtered>(200);
    check::<Float>(200);
    check::<Lazy>(20);
}

/// A similarity keeps ties and near ties, and takes the points off the doubles.
#[test]
fn closed_kernels_are_right_on_rational_points() {
    let mut samples = Samples::new();
    let third = Rational::new(1.into(), 3.into());
    for round in 0..400 {
        let turn = Affine::rotation([0.0, 1.0][round % 2], 0.01).unwrap();
        let size = oracle::exact(libm::ldexp(1.0, [0, 0, 0, 90, -90][round % 5]));
        let map = turn.then(&Affine::scaling(&third * size));
        let points: [RationalPoint; 4] =
            samples.quadruple().map(|point| map.apply::<Filtered>(&point).unwrap().to_rational());
        let lazy = points.each_ref().map(LazyPoint::from);
        assert_eq!(answers::<Lazy>(&lazy), answers::<Exact>(&points), "{points:?}");
        if round % 8 == 1 {
            let fractions = points.each_ref().map(|point| point.to_vector().into());
            assert_eq!(answers::<Exact>(&points), expected::<Rational>(&fractions));
        }
    }
}

#[test]
fn slopes_and_angles_are_ordered_as_their_arctangents() {
    fn check<K: Kernel>() {
        let steps = || (0..49).map(|code| [code / 7 - 3, code % 7 - 3]);
        let lowest =
            |[x, y]: [i32; 2]| [x, y].map(|v| f64::from(v / num_integer::gcd(x, y).max(1)));
        let slope = |[x, y]: [f64; 2]| if x == 0.0 { f64::INFINITY } else { y / x };
        let angle = |[x, y]: [f64; 2]| {
            if [x, y] == [0.0; 2] { -1.0 } else { y.atan2(x).rem_euclid(core::f64::consts::TAU) }
        };
        for (first, second) in steps().flat_map(|first| steps().map(move |other| (first, other))) {
            let [a, b, c, d] = [[0, 0], first, [5, 1], [second[0] + 5, second[1] + 1]]
                .map(|xy| K::point(xy.coordinates()).unwrap());
            let (first, second) = (lowest(first), lowest(second));
            assert_eq!(
                Some(K::compare_slopes(&a, &b, &c, &d)),
                slope(first).partial_cmp(&slope(second))
            );
            assert_eq!(
                Some(K::compare_angles(&a, &b, &c, &d)),
                angle(first).partial_cmp(&angle(second))
            );
        }
    }
    check::<Float>();
    check::<Filtered>();
    check::<Lazy>();
    check::<Exact>();
}

#[test]
fn both_zeros_are_one_point_and_non_finite_doubles_are_none() {
    let [plus, minus] = [0.0, -0.0].map(|zero| Point::new([zero, zero]).unwrap());
    assert!(Filtered::compare_xy(&plus, &minus).is_eq());
    assert_eq!(RationalPoint::from(plus), minus.into());
    assert_eq!(RationalPoint::from(minus).to_vector(), Vector::default());
    for bad in [f64::NAN, f64::INFINITY, f64::NEG_INFINITY] {
        let error = crate::to_points::<Lazy>(&[[0.0, 0.0], [1.0, bad], [bad, 1.0]]).unwrap_err();
        assert_eq!(error, crate::Error::NotFinite { index: 1 });
    }
}
