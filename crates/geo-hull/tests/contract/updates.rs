//! The online and the dynamic hull equal the static one after every step.

use geo_generate::Points;
use geo_generate::strategies::{config, points};
use geo_hull::{ConvexPolygon, DynamicHull, Error, OnlineHull};
use geo_kernel::Float;
use proptest::prelude::*;

#[test]
fn an_online_hull_is_the_hull_of_each_prefix() {
    let law = |points: Vec<[f64; 2]>| {
        let mut online: OnlineHull = OnlineHull::new();
        for (count, point) in points.iter().enumerate() {
            let expected: ConvexPolygon = ConvexPolygon::hull_of(&points[..count]).unwrap();
            assert_eq!(online.vertices(), expected.vertices());
            assert_eq!(online.side(point), expected.side(point));
            assert_eq!(online.insert(point), expected.side(point));
        }
    };
    proptest!(config(64), |(points in points(0..60))| law(points));
    Points::ALL.iter().for_each(|kind| law(kind.generate(200, 5)));
}

#[test]
fn a_dynamic_hull_is_the_hull_of_the_points_that_remain() {
    let law = |points: Vec<[f64; 2]>, stride: usize| {
        let (mut dynamic, mut rounded) = (<DynamicHull>::new(), DynamicHull::<Float>::new());
        let mut live = Vec::new();
        for step in 0..2 * points.len() {
            let arrivals = points.iter().enumerate().skip(2 * step).take(2);
            for (number, point) in arrivals {
                assert_eq!(
                    (dynamic.insert(point), rounded.insert(point)),
                    (Ok(number), Ok(number))
                );
                live.push(number);
            }
            let remaining: Vec<_> = live.iter().map(|&number| points[number]).collect();
            let expected: ConvexPolygon = ConvexPolygon::hull_of(&remaining).unwrap();
            let vertices: Vec<_> = expected.vertices().iter().map(|&at| live[at]).collect();
            assert_eq!((dynamic.vertices(), dynamic.len()), (vertices.clone(), live.len()));
            assert!(rounded.vertices().iter().all(|vertex| live.contains(vertex)));
            for probe in points.iter().skip(step % 7).step_by(7) {
                assert_eq!(dynamic.side(probe), expected.side(probe));
            }
            // Vertices, whose removal changes the hull, take turns with any points.
            let pool = if step % 2 == 0 { &vertices } else { &live };
            let Some(&leaving) = pool.get(step * stride % pool.len().max(1)) else { break };
            assert!(dynamic.remove(leaving) && rounded.remove(leaving) && !dynamic.remove(leaving));
            assert_eq!(dynamic.point(leaving), None);
            live.retain(|&number| number != leaving);
        }
        assert!(dynamic.is_empty());
    };
    proptest!(config(64), |(points in points(0..60), stride in 0..64usize)| law(points, stride));
    Points::ALL.iter().for_each(|kind| law(kind.generate(200, 5), 31));
}

#[test]
fn a_point_that_is_not_finite_changes_nothing() {
    let (mut online, mut dynamic) = (<OnlineHull>::new(), <DynamicHull>::new());
    assert_eq!(online.insert(&[f64::NAN, 0.0]), Err(Error::NotFinite { index: 0 }));
    assert_eq!(dynamic.insert(&[f64::NAN, 0.0]), Err(Error::NotFinite { index: 0 }));
    online.insert(&[1, 1]).unwrap();
    assert_eq!((online.vertices(), dynamic.insert(&[1, 1])), (vec![0], Ok(0)));
}
