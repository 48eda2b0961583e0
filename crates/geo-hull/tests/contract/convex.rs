//! Queries and calipers on a convex polygon, against plain rational arithmetic.

use geo_generate::Points;
use geo_generate::strategies::{config, points};
use geo_hull::{ConvexPolygon, Error};
use geo_kernel::{Exact, Filtered, Float, Kernel, Rational, Side, Vector, nearest_double};
use proptest::collection::vec;
use proptest::prelude::*;

fn exact(point: [f64; 2]) -> Vector<Rational> {
    Exact::point(point).unwrap().to_vector()
}

#[test]
fn queries_agree_with_a_look_at_every_edge() {
    let grid: Vec<_> = (0..81).map(|at| [at % 9 - 2, at / 9 - 2]).collect();
    let cross = |a: [i32; 2], b: [i32; 2], c: [i32; 2]| {
        (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])
    };
    proptest!(config(400), |(points in vec([0..5, 0..5], 1..=12))| {
        let points: &[[i32; 2]] = &points;
        let polygon: ConvexPolygon = ConvexPolygon::hull_of(points).unwrap();
        let ring = polygon.vertices();
        let edges = || (0..ring.len()).map(|at| [ring[at], ring[(at + 1) % ring.len()]]);
        for &probe in &grid {
            let least = edges().map(|[a, b]| cross(points[a], points[b], probe)).min().unwrap();
            let is_spanned =
                points.iter().any(|&p| p <= probe) && points.iter().any(|&p| p >= probe);
            let side = match least {
                1.. => Side::Inside,
                0 if is_spanned => Side::On,
                _ => Side::Outside,
            };
            assert_eq!(polygon.side(&probe), Ok(side));

            let distance =
                |&&at: &&usize| points[at][0].abs_diff(probe[0]) + points[at][1].abs_diff(probe[1]);
            let tangents = [-1, 1].map(|sign| {
                let touches =
                    |&&at: &&usize| points.iter().all(|&p| sign * cross(probe, points[at], p) >= 0);
                ring.iter().filter(touches).min_by_key(distance).copied().unwrap_or(usize::MAX)
            });
            assert_eq!(polygon.tangents(&probe), Ok((side == Side::Outside).then_some(tangents)));

            let reach = |&at: &usize| {
                let [x, y] = points[at];
                (x * probe[0] + y * probe[1], x * probe[1] - y * probe[0])
            };
            let extreme = (probe != [0, 0]).then(|| ring.iter().copied().max_by_key(reach));
            assert_eq!(polygon.extreme(&probe).ok(), extreme);
        }
    });
}

#[test]
fn calipers_agree_with_every_pair_and_pass_their_checkers() {
    let law = |points: Vec<[f64; 2]>| {
        let polygon: ConvexPolygon = ConvexPolygon::hull_of(&points).unwrap();
        let hull = polygon.vertices();
        let diameter = polygon.diameter().unwrap();
        let strip = polygon.narrowest_strip().unwrap().unwrap();
        let rectangle = polygon.smallest_rectangle().unwrap().unwrap();
        assert_eq!(geo_check::diameter::<Filtered>(&points, hull, diameter.ends), Ok(()));
        assert_eq!(geo_check::narrowest_strip::<Filtered>(&points, hull, &strip.corners), Ok(()));
        let verdict = geo_check::smallest_rectangle::<Filtered>(&points, hull, &rectangle.corners);
        assert_eq!(verdict, Ok(()));

        let pairs = hull.iter().flat_map(|&a| hull.iter().map(move |&b| [a.min(b), a.max(b)]));
        let furthest = pairs.min_by(|first, second| {
            let [a, b, c, d] = [second[0], second[1], first[0], first[1]]
                .map(|at| Filtered::point(points[at]).unwrap());
            Filtered::compare_distances(&a, &b, &c, &d).then(first.cmp(second))
        });
        assert_eq!(Some(diameter.ends), furthest);
        let [a, b, c, _] = rectangle.corners.map(|corner| corner.to_rational().to_vector());
        assert_eq!(rectangle.area, nearest_double(&(&b - &a).cross(&(&c - &a))));
        let [a, b] = strip.edge.map(|end| exact(points[end]));
        let heights = hull.iter().map(|&at| (&b - &a).cross(&(&exact(points[at]) - &a)));
        assert_eq!(heights.max(), Some((&b - &a).cross(&(&exact(points[strip.vertex]) - &a))));

        let rounded = ConvexPolygon::<Float>::hull_of(&points).unwrap();
        assert!(rounded.diameter().is_some());
        assert!(matches!(rounded.smallest_rectangle(), Ok(Some(_)) | Err(Error::Inconsistent)));
    };
    proptest!(config(100), |(points in points(1..25))| law(points));
    Points::ALL.iter().for_each(|kind| law(kind.generate(30, 6)));
}

#[test]
fn lengths_are_right_where_their_squares_overflow_or_underflow() {
    for scale in [2f64.powi(-1070), 1.0, 2f64.powi(1000)] {
        let triangle = [[0.0, 0.0], [20.0, 0.0], [0.0, 15.0]].map(|p| p.map(|value| value * scale));
        let polygon = ConvexPolygon::<Exact>::new(&triangle).unwrap();
        assert_eq!(polygon.diameter().unwrap().length, 25.0 * scale);
        assert_eq!(polygon.narrowest_strip().unwrap().unwrap().width, 12.0 * scale);
    }
}

#[test]
fn an_empty_polygon_has_no_answers() {
    let empty: ConvexPolygon = ConvexPolygon::new(&[[0; 2]; 0]).unwrap();
    assert_eq!(empty.side(&[0, 0]), Ok(Side::Outside));
    assert_eq!((empty.extreme(&[1, 0]), empty.tangents(&[1, 0])), (Ok(None), Ok(None)));
    assert!(empty.diameter().is_none() && empty.narrowest_strip().unwrap().is_none());
}

#[test]
fn a_ring_is_accepted_only_if_it_goes_once_around_a_convex_set() {
    let vertices =
        |ring: &[[i32; 2]]| <ConvexPolygon>::new(ring).ok().map(|p| p.vertices().to_vec());
    assert_eq!(vertices(&[[2, 0], [1, 0], [0, 0], [0, 0], [0, 2], [2, 0]]), Some(vec![2, 0, 4]));
    assert_eq!(vertices(&[[1, 1], [2, 2], [0, 0]]), Some(vec![2, 1]));
    assert_eq!(vertices(&[[1, 1], [1, 1]]), Some(vec![0]));
    assert_eq!(vertices(&[[0, 0], [4, 0], [1, 1], [0, 4]]), None);
    assert_eq!(vertices(&[[0, 0], [4, 0], [0, 4], [0, 0], [4, 0], [0, 4]]), None);
    assert_eq!(vertices(&[[0, 0], [5, 0], [4, 0], [0, 4]]), None);
}
