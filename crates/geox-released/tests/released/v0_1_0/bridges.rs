//! The features `geo-types`, `geo-traits` and `mint`.
//!
//! Released in 0.1.0: never edit this file to get a pass.

use geo_kernel::space::SpaceCoordinates;
use geo_kernel::traits::{self, Path};
use geo_kernel::{Coordinates, Point, Segment, Vector};
use geo_polygon::{BooleanOps, MultiPolygon, Polygon, unary_union};
use geo_traits::{LineStringTrait, LineTrait, MultiPolygonTrait, PointTrait, PolygonTrait};

use super::{BOX, SQUARE, Verdict, Xy, point, sorted};

implement!([Coordinates] for geo_types::Coord<f32>, geo_types::Point<i32>, mint::Vector2<f32>);
implement!([SpaceCoordinates] for mint::Point3<f64>, mint::Vector3<f32>);
implement!([PointTrait] for Point);
implement!([LineTrait] for Segment);
implement!([LineStringTrait] for Path<Xy>);
implement!([PolygonTrait] for Polygon, &Polygon);
implement!([MultiPolygonTrait] for MultiPolygon);

#[test]
fn primitives_convert_both_ways() -> Verdict {
    let corner = point(1.0, 2.0);
    assert_eq!(geo_types::Coord::from(corner).coordinates(), [1.0, 2.0]);
    assert_eq!(geo_types::Point::from(corner).coordinates(), [1.0, 2.0]);
    assert_eq!(mint::Point2::from(corner).coordinates(), [1.0, 2.0]);

    let line = geo_types::Line::new((0.0, 0.0), (1.0, 2.0));
    let segment: Segment = line.try_into()?;
    assert_eq!(segment.end, corner);
    assert_eq!(geo_types::Line::from(segment), line);

    let vector = mint::Vector2::from(Vector { x: 1, y: 2 });
    assert_eq!(Vector::from(vector), Vector { x: 1, y: 2 });
    Ok(())
}

#[test]
fn any_geometry_gives_its_points_segments_and_polygons() {
    assert_eq!(traits::points(&Path::open(&SQUARE)), SQUARE);
    assert_eq!(traits::segments(&Path::closed(&SQUARE))[3], [SQUARE[3], SQUARE[0]]);
    let polygons = [Polygon::from(SQUARE.to_vec())];
    assert_eq!(traits::polygons(&MultiPolygon(&polygons))[0][0][..4], SQUARE);
    assert_eq!(Polygon::all_in(&polygons[0])[0].shell[..4], SQUARE);
}

#[test]
fn polygons_of_geo_types_have_set_operations() -> Verdict {
    struct Plot;
    impl BooleanOps for Plot {
        fn to_polygons(&self) -> Vec<Polygon> {
            vec![BOX.to_vec().into()]
        }
    }
    let corners = |result: geo_types::MultiPolygon| {
        let mut corners = sorted(Polygon::from(&result.0[0]).shell);
        corners.dedup();
        corners
    };
    let square = geo_types::Polygon::from(Polygon::from(SQUARE.to_vec()));
    let rest = [[0.0, 3.0], [0.0, 4.0], [4.0, 3.0], [4.0, 4.0]];
    assert_eq!(corners(square.intersection(&Plot)?), sorted(BOX));
    assert_eq!(corners(square.difference(&Plot)?), rest);
    assert_eq!(corners(square.xor(&Plot)?), rest);
    assert_eq!(corners(unary_union([&square])?.union(&square)?), sorted(SQUARE));
    Ok(())
}
