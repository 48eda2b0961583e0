//! Every tier against plain elimination in fractions, on input at or near a tie.

use core::cmp::Ordering;

use num_traits::{One, Zero};

use super::sign::{Offsets, bareiss, elimination, solid};
use super::*;
use crate::tests::samples::Samples;
use crate::{Exact, Filtered, Lazy, Rational, Side};

/// Points at any scale: nearly or exactly on a hyperplane or a sphere, or on a lattice.
fn near_tie(samples: &mut Samples, count: usize, dimension: usize) -> Vec<Vec<f64>> {
    let exponent = if samples.below(3) == 0 { samples.exponent().min(960) } else { 0 };
    let (kind, spread) = (samples.below(7), [1, 1, 12, 200][samples.below(4)]);
    let ends: Vec<[f64; 2]> = (0..dimension).map(|_| [samples.unit(), samples.unit()]).collect();
    let (offset, width) = ([0.0, 1e15][samples.below(2)], 1 << samples.below(27));
    let mut point = || {
        let wild = |_| libm::ldexp(samples.unit(), -(samples.below(spread) as i32));
        let mut point: Vec<f64> = (0..dimension).map(wild).collect();
        let length = point.iter().map(|x| x * x).sum::<f64>().sqrt();
        match kind {
            0 => point[0] = point.iter().zip(&ends).skip(1).map(|(x, end)| x * end[0]).sum(),
            1 => point[0] = -2.0 * point[dimension - 1],
            2 => point.iter_mut().for_each(|x| *x /= length),
            3 => point = ends.iter().map(|end| end[samples.below(2)]).collect(),
            4 => point.fill_with(|| offset + samples.below(3) as f64),
            5 => point.fill_with(|| (2 * width - 1) as f64 * (samples.below(3) as f64 - 1.0)),
            _ => {}
        }
        point.into_iter().map(|x| libm::ldexp(x, exponent)).collect()
    };
    let mut points: Vec<Vec<f64>> = (0..count).map(|_| point()).collect();
    let moved = &mut points[samples.below(count)][samples.below(dimension)];
    *moved = [*moved, *moved, moved.next_up(), moved.next_down()][samples.below(4)];
    points
}

/// The sign of the determinant of the offsets from the first point, lifted if a column is missing.
fn oracle<S: Scalar>(points: &[&[S]]) -> Ordering {
    let size = points.len() - 1;
    let row = |point: &&[S]| {
        let offsets = point.iter().zip(points[0]).map(|(a, b)| a.to_rational() - b.to_rational());
        let mut row: Vec<Rational> = offsets.collect();
        row.push(row.iter().map(|x| x * x).sum());
        let common: crate::BigInt = row.iter().map(|x| x.denom()).product();
        row[..size].iter().map(|x| x.numer() * (&common / x.denom())).collect::<Vec<_>>()
    };
    let rows: Vec<_> = points[1..].iter().map(row).collect();
    // Laplace's expansion, with a minor for each set of columns.
    let mut minors = vec![crate::BigInt::one()];
    for set in 1..1usize << size {
        let row = &rows[size - set.count_ones() as usize];
        let columns = (0..size).filter(|column| set >> column & 1 == 1).enumerate();
        let term = |(place, column): (usize, usize)| {
            &row[column] * &minors[set ^ 1 << column] * [1, -1][place % 2]
        };
        minors.push(columns.map(term).sum());
    }
    minors[minors.len() - 1].cmp(&Zero::zero())
}

fn slices<S, P: core::ops::Deref<Target = [S]>>(points: &[P]) -> Vec<&[S]> {
    points.iter().map(|point| &**point).collect()
}

/// Runs each tier, and counts those that answer.
fn compare_tiers<S: Scalar>(points: &[&[S]], answers: &mut [usize; 4]) {
    let axes: Vec<usize> = (0..points[0].len()).collect();
    let (matrix, expected) = (Offsets { points, axes: &axes }, oracle(points));
    let signs = [
        elimination::in_doubles(matrix).proven(),
        bareiss::in_machine_integers(matrix),
        elimination::in_double_doubles(matrix),
        Some(bareiss::in_big_integers(matrix)),
    ];
    for (tier, sign) in signs.into_iter().enumerate() {
        assert!(sign.is_none_or(|sign| sign == expected), "tier {tier} on {points:?}");
        answers[tier] += usize::from(sign.is_some());
    }
}

#[test]
fn every_tier_of_the_determinant_is_right_when_it_answers() {
    let (mut samples, mut answers) = (Samples::new(), [0; 4]);
    for round in 0..2400 {
        let dimension = if round % 400 < 2 { 10 } else { 1 + samples.below(5) };
        let points = near_tie(&mut samples, dimension + 1 + round % 2, dimension);
        compare_tiers(&slices(&points), &mut answers);
    }
    assert!(answers[..3].iter().all(|count| (300..2300).contains(count)), "{answers:?}");
}

/// The bound has the least slack on the smallest matrix.
#[test]
fn elimination_is_right_on_points_nearly_in_line() {
    let mut samples = Samples::new();
    for _ in 0..5000 {
        let slope = samples.unit();
        let points = [(); 3].map(|()| samples.unit()).map(|x| vec![x, 0.1 + slope * x]);
        compare_tiers(&slices(&points), &mut [0; 4]);
    }
}

#[test]
fn the_tiers_allow_for_coordinates_that_are_no_doubles() {
    let (mut samples, mut answers) = (Samples::new(), [0; 4]);
    let (factor, shift) = (Rational::new(10.into(), 21.into()), Rational::new(7.into(), 3.into()));
    for round in 0..500 {
        let dimension = 1 + samples.below(3);
        let moved = |point: &Vec<f64>| -> Point<Fraction> {
            point.iter().map(|x| (x.to_rational() * &factor + &shift).into()).collect()
        };
        let points = near_tie(&mut samples, dimension + 1 + round % 2, dimension);
        let fractions: Vec<_> = points.iter().map(moved).collect();
        let (points, fractions) = (slices(&points), slices(&fractions));
        compare_tiers(&fractions, &mut answers);
        if let (3, Some((last, corners))) = (dimension, fractions.split_last()) {
            let expected =
                side_of_sphere::<Filtered>(&points[..corners.len()], points[corners.len()]);
            assert_eq!(side_of_sphere::<Lazy>(corners, last), expected);
            assert_eq!(side_of_sphere::<Exact>(corners, last), expected);
            assert_eq!(orientation::<Lazy>(&fractions), orientation::<Filtered>(&points));
        }
    }
    assert!(answers[0] > 50 && answers[2] > answers[0], "{answers:?}");
}

#[test]
fn the_tuned_tiers_of_three_dimensions_are_right_when_they_answer() {
    let (mut samples, mut answers) = (Samples::new(), [0; 6]);
    for _ in 0..3000 {
        let points = near_tie(&mut samples, 5, 3);
        let points = slices(&points);
        let five: [&[f64; 3]; 5] = core::array::from_fn(|index| points[index].as_array().unwrap());
        let four = *five.first_chunk().unwrap();
        let (volume, sphere) = (oracle(&points[..4]), oracle(&points).reverse());
        assert_eq!(Filtered::orientation_3d(four).sign(), volume, "{four:?}");
        assert_eq!(Filtered::in_sphere_3d(five), Side::from_sign(sphere), "{five:?}");
        let signs = [
            (solid::floating_volume(four), volume),
            (solid::fixed_volume(four), volume),
            (solid::floating_in_sphere(five), sphere),
            (solid::fixed_in_sphere(five), sphere),
            (solid::plain_volume(four), volume),
            (solid::plain_in_sphere(five), sphere),
        ];
        for (tier, (sign, expected)) in signs.into_iter().enumerate() {
            assert!(sign.is_none_or(|sign| sign == expected), "tier {tier} on {five:?}");
            answers[tier] += usize::from(sign.is_some());
        }
    }
    assert!(answers[..4].iter().all(|count| (500..2900).contains(count)), "{answers:?}");
    assert!(answers[4..].iter().all(|count| (100..2900).contains(count)), "{answers:?}");
}

#[test]
fn distances_compare_exactly_at_every_scale() {
    let mut samples = Samples::new();
    for _ in 0..500 {
        let dimension = 1 + samples.below(12);
        let points = near_tie(&mut samples, 2, dimension);
        let (a, b, origin) = (&points[0], &points[1], vec![0.0; dimension]);
        let length = |point: &[f64]| point.iter().map(|x| x.to_rational().pow(2)).sum::<Rational>();
        assert_eq!(
            compare_distances::<Filtered>(a, &origin, &origin, b),
            length(a).cmp(&length(b))
        );
    }
    assert!(compare_distances::<Filtered>(&[1.0, 2.0, 2.0], &[0.0; 3], &[3.0], &[0.0]).is_eq());
}

fn fraction(numerator: i32, denominator: i32) -> Rational {
    Rational::new(numerator.into(), denominator.into())
}

fn exactly(point: &Point<Fraction>) -> Vector {
    Vector::from_point(point)
}

#[test]
fn constructed_points_lie_exactly_where_they_should() {
    let (mut samples, mut made) = (Samples::new(), 0);
    for _ in 0..60 {
        let dimension = 1 + samples.below(4);
        let point = |_| Vec::from_iter((0..dimension).map(|_| samples.unit() * 1e3));
        let points: Vec<_> = (0..dimension + 2).map(point).collect();
        let lifted: Vec<Point<Fraction>> = points.iter().map(|p| Point::new(p).unwrap()).collect();
        let (points, lifted) = (slices(&points), slices(&lifted));

        let plane = Hyperplane::<Filtered>::through(&points[2..]).unwrap();
        let crossing = plane.crossing(&Line::new(points[0], points[1]).unwrap()).unwrap();
        let side = Hyperplane::<Lazy>::through(&lifted[2..]).unwrap().side(&crossing);
        assert_eq!(side, Some(Orientation::Flat));
        assert!(Line::<Lazy>::new(lifted[0], lifted[1]).unwrap().contains(&crossing));
        let height = plane.normal().dot(&Vector::between(points[2], points[0]));
        assert_eq!(height.cmp(&Zero::zero()), plane.side(points[0]).unwrap().sign());

        let on_segment = Segment::<Lazy>::new(lifted[0], lifted[1]).unwrap().contains(&crossing);
        let segment = Segment::new(points[0], points[1]).unwrap();
        assert_eq!(plane.segment_crossing(&segment).is_some(), on_segment);
        assert_eq!(on_segment, plane.side(points[0]) != plane.side(points[1]));
        let on_ray = Ray::<Lazy>::new(lifted[0], lifted[1]).unwrap().contains(&crossing);
        assert_eq!(plane.ray_crossing(&Ray::new(points[0], points[1]).unwrap()).is_some(), on_ray);
        made += usize::from(on_ray && !on_segment);

        let sphere = Sphere::<Filtered>::through(&points[1..]).unwrap();
        let around = Sphere::<Lazy>::new(&sphere.center().unwrap(), lifted[1]).unwrap();
        assert!(lifted[1..].iter().all(|point| around.side(point) == Some(Side::On)));
        assert_eq!(around.side(lifted[0]), sphere.side(points[0]));
        assert_eq!(around.squared_radius(), sphere.squared_radius());
    }
    assert!(made > 5);
}

#[test]
fn degenerate_shapes_are_refused() {
    let [a, b, c]: [&[f64]; 3] = [&[0.0; 3], &[1.0; 3], &[-2.0; 3]];
    assert!(Hyperplane::<Filtered>::through(&[a, b, c]).is_none());
    assert!(Hyperplane::<Filtered>::through(&[a, b]).is_none());
    assert!(Sphere::<Filtered>::through(&[a, b, c, &[1.0, 0.0, 0.0]]).is_none());
    assert!(Line::<Filtered>::new(a, &[-0.0; 3]).is_none());
    assert_eq!(orientation::<Filtered>(&[a, b, c]), None);
    assert_eq!(affine_rank::<Filtered>(&[a, b, c]), Some(2));
    assert_eq!(affine_rank::<Filtered>(&[a, &[1.0]]), None);
    assert_eq!(affine_rank::<Filtered>(&[]), Some(0));

    let floor = Hyperplane::<Filtered>::through(&[a, &[1.0, 0.0, 0.0], &[0.0, 1.0, 0.0]]).unwrap();
    assert!(floor.crossing(&Line::new(b, &[2.0, 5.0, 1.0]).unwrap()).is_none());
    assert!(floor.crossing(&Line::new(&[0.0], &[1.0]).unwrap()).is_none());
}

#[test]
fn a_simplex_of_lower_dimension_has_an_inside() {
    let triangle: [&[f64]; 3] = [&[4.0, 0.0, 0.0], &[0.0, 4.0, 0.0], &[0.0, 0.0, 4.0]];
    let side = |point: [f64; 3]| side_of_simplex::<Filtered>(&triangle, &point).unwrap();
    assert_eq!(side([1.0, 1.0, 2.0]), Side::Inside);
    assert_eq!([side([0.0, 1.0, 3.0]), side([4.0, 0.0, 0.0])], [Side::On; 2]);
    assert_eq!([side([-1.0, 0.0, 5.0]), side([1.0, 1.0, 2f64.next_up()])], [Side::Outside; 2]);
}

#[test]
fn affine_maps_compose_invert_and_scale_volumes() {
    let rows =
        [[0.0, 2.0, 1.0], [3.0, 0.5, 0.0], [1.0, 0.0, 0.25]].map(|row| Vector::from_point(&row));
    let map = Affine::new(rows.into(), Vector::from_point(&[0.1, 0.2, 0.3])).unwrap();
    assert_eq!(map.determinant(), fraction(-2, 1));
    let identity = Affine::scaling(3, &Rational::one());
    assert_eq!(map.then(&map.inverse().unwrap()), Some(identity));
    assert_eq!(Affine::scaling(2, &Rational::zero()).inverse(), None);

    let third = Affine::scaling(3, &fraction(1, 3));
    let both = map.then(&third).unwrap();
    let corners = [[0.0; 3], [1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]];
    let images = corners.map(|corner| both.apply::<Filtered>(&corner).unwrap());
    let stepwise = third.apply::<Lazy>(&map.apply::<Filtered>(&corners[1]).unwrap()).unwrap();
    assert_eq!(exactly(&stepwise), exactly(&images[1]));
    assert_eq!(volume([slices(&images)]), Some(fraction(-2, 27 * 6)));
}
