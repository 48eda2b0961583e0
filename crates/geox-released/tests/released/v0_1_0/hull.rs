//! `geo-hull`.
//!
//! Released in 0.1.0: never edit this file to get a pass.

use geo_hull::*;

use super::{BOX, FAN, Verdict, doubles, point, ratio, sorted};

exhaustive!(
    Shape,
    Shape::Empty
        | Shape::Point
        | Shape::Segment
        | Shape::Polygon
        | Shape::Ray
        | Shape::Line
        | Shape::Unbounded
);

#[test]
fn every_algorithm_gives_the_hull() -> Verdict {
    assert_names!(Algorithm: Culling "culling", MonotoneChain "monotone-chain", Graham "graham",
        Jarvis "jarvis", Incremental "incremental", Randomized "randomized",
        DivideAndConquer "divide-and-conquer", Quickhull "quickhull", Chan "chan",
        KirkpatrickSeidel "kirkpatrick-seidel", AllPairs "all-pairs");
    let points = [FAN[0], FAN[1], FAN[2], FAN[3], FAN[1], [2.0, 0.0]];
    let hull: Hull = convex_hull(&points)?;
    assert_eq!(hull.vertices(), [0_usize, 1, 2]);
    assert_eq!(hull.duplicates(), [Duplicate { index: 4, first: 1 }]);
    assert_eq!(Hull::new(&points)?, hull);
    for &algorithm in Algorithm::ALL {
        assert_eq!(Hull::with_algorithm(&points, algorithm)?, hull);
    }
    assert_eq!(Hull::<Filtered>::with_boundary_points(&points)?.vertices(), [0, 5, 1, 2]);
    Ok(())
}

#[test]
fn changing_hulls_number_points_as_they_arrive() -> Verdict {
    let (mut online, mut dynamic): (OnlineHull, DynamicHull) =
        (OnlineHull::new(), DynamicHull::new());
    for (number, corner) in FAN.iter().enumerate() {
        assert_eq!(online.insert(corner)?, if number < 3 { Side::Outside } else { Side::Inside });
        assert_eq!(dynamic.insert(corner)?, number);
    }
    assert_eq!((online.vertices(), online.side(&FAN[0])?), (vec![0, 1, 2], Side::On));
    assert!(dynamic.remove(1) && !dynamic.is_empty());
    assert_eq!((dynamic.len(), dynamic.point(3)), (3, Some(&point(1.0, 1.0))));
    assert_eq!((dynamic.vertices(), dynamic.side(&FAN[1])?), (vec![0, 3, 2], Side::Outside));
    Ok(())
}

#[test]
fn a_convex_polygon_answers_queries() -> Verdict {
    let polygon: ConvexPolygon = ConvexPolygon::hull_of(&FAN)?;
    assert_eq!((polygon.vertices(), polygon.points()[1]), (&[0, 1, 2][..], point(4.0, 0.0)));
    assert_eq!(polygon.side(&FAN[3])?, Side::Inside);
    assert_eq!(polygon.extreme(&[0.0, 1.0])?, Some(2));
    assert_eq!(polygon.tangents(&[4.0, 4.0])?, Some([1, 2]));
    assert!(matches!(ConvexPolygon::<Filtered>::new(&FAN), Err(Error::Invalid(_))));
    Ok(())
}

#[test]
fn calipers_measure_a_box() -> Verdict {
    let polygon: ConvexPolygon = ConvexPolygon::new(&BOX)?;
    let Diameter { ends, length, .. } = polygon.diameter().unwrap();
    assert_eq!((ends, length), ([0, 2], 5.0));
    let Strip { edge, vertex, corners, width, .. } = polygon.narrowest_strip()?.unwrap();
    assert_eq!((edge, BOX[vertex][1], width), ([0, 1], 3.0, 3.0));
    assert_eq!(sorted(doubles(&corners)), sorted(BOX));
    let Rectangle { edge, corners, area, .. } = polygon.smallest_rectangle()?.unwrap();
    assert_eq!((edge, doubles(&corners), area), ([0, 1], BOX.to_vec(), 12.0));
    Ok(())
}

#[test]
fn half_planes_intersect_and_bound_a_program() -> Verdict {
    let planes: [HalfPlane; 3] = [
        HalfPlane::left_of(&FAN[0], &FAN[1])?,
        HalfPlane::new(3.0, 4.0, 12.0)?,
        HalfPlane::new(-1.0, 0.0, 0.0)?,
    ];
    let set: ConvexSet = intersect_half_planes(&planes)?;
    assert_eq!((set.shape(), set.sides()), (Shape::Polygon, &[0, 1, 2][..]));
    assert_eq!(doubles(set.vertices()), FAN[..3]);
    assert_eq!(ConvexSet::new(&planes[..2])?.shape(), Shape::Unbounded);

    let below = HalfPlane::<Lazy>::from_rationals(&ratio(0, 1), &ratio(1, 3), &ratio(1, 1))?;
    assert_eq!(below.boundary()?.map(|end| end.nearest()[1]), [3.0; 2]);

    let summary = |planes: &[HalfPlane]| match maximize(planes, &[0.0, 1.0]).unwrap() {
        Outcome::Optimal { point, basis } => ("optimal", point.nearest()[1], sorted(basis)),
        Outcome::Unbounded { point: _, direction } => {
            ("unbounded", direction.nearest()[1].signum(), vec![])
        }
        Outcome::Infeasible { conflict } => ("infeasible", 0.0, sorted(conflict)),
    };
    assert_eq!(summary(&planes), ("optimal", 3.0, vec![1, 2]));
    assert_eq!(summary(&planes[..1]), ("unbounded", 1.0, vec![]));
    assert_eq!(
        summary(&[planes[2].clone(), HalfPlane::new(1.0, 0.0, -1.0)?]),
        ("infeasible", 0.0, vec![0, 1])
    );
    Ok(())
}
