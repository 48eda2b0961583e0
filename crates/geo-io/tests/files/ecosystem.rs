//! The types of `geo-types`, `geo-traits` and `mint` as input and output.

use geo_kernel::traits::{self, Path};
use geo_kernel::{Error, Filtered, Point, Segment, to_points};
use geo_polygon::{BooleanOps, MultiPolygon, Polygon};
use geo_traits::to_geo::ToGeoGeometry;
use geo_types::{Geometry, Line, Rect, wkt};

const KITE: [[f32; 2]; 4] = [[0.0, 0.0], [2.0, -1.0], [4.0, 0.0], [2.0, 1.0]];

#[test]
fn other_crates_points_are_input() {
    let mesh = geo_delaunay::triangulate(&KITE);
    assert_eq!(geo_delaunay::triangulate(&KITE.map(geo_types::Coord::from)), mesh);
    assert_eq!(geo_delaunay::triangulate(&KITE.map(geo_types::Point::from)), mesh);
    assert_eq!(geo_delaunay::triangulate(&KITE.map(mint::Point2::from)), mesh);
    assert_eq!(geo_delaunay::triangulate(&KITE.map(mint::Vector2::from)), mesh);
}

#[test]
fn points_and_segments_go_both_ways() {
    let point = Point::new([1.0, 2.0]).unwrap();
    assert_eq!(mint::Point2::from(point), [1.0, 2.0].into());
    assert_eq!(point.to_geometry(), Geometry::Point(point.into()));

    let line = Line::new((0.0, 1.0), (2.0, 3.0));
    let segment: Segment = line.try_into().unwrap();
    assert_eq!((segment.to_geometry(), Line::from(segment)), (line.into(), line));
    let broken = <Segment>::try_from(Line::new((0.0, 0.0), (f64::NAN, 0.0)));
    assert_eq!(broken.unwrap_err(), Error::NotFinite { index: 1 });
    let ring = wkt!(LINESTRING(0. 0., 2. -1., 4. 0., 2. 1., 0. 0.));
    assert_eq!(Path::closed(&KITE).to_geometry(), ring.into());
}

#[test]
fn any_geometry_comes_apart() {
    let mut all = wkt!(GEOMETRYCOLLECTION(POINT(9 9), MULTILINESTRING((0 0, 1 0, 1 1))));
    all.0.push(Rect::new((0, 0), (2, 3)).into());
    assert_eq!((traits::points(&all).len(), traits::segments(&all).len()), (8, 6));
    let corners = vec![[0.0, 0.0], [2.0, 0.0], [2.0, 3.0], [0.0, 3.0]];
    assert_eq!(Polygon::all_in(&all), [corners.into()]);
}

#[test]
fn set_operations_take_and_give_geo_types() {
    let field = wkt!(POLYGON((0. 0., 4. 0., 0. 4., 0. 0.)));
    let pond = wkt!(MULTIPOLYGON(((1. 1., 2. 1., 1. 2., 1. 1.))));
    let land = wkt!(MULTIPOLYGON(((0. 0., 4. 0., 0. 4., 0. 0.), (1. 1., 1. 2., 2. 1., 1. 1.))));
    assert_eq!(field.difference(&pond), Ok(land.clone()));
    assert_eq!(field.intersection(&pond), Ok(pond.clone()));
    assert_eq!(geo_polygon::unary_union([&land, &pond]), Ok(field.clone().into()));

    let ours = geo_polygon::xor(&field.to_polygons(), &pond.to_polygons()).unwrap();
    assert_eq!(MultiPolygon(&ours).to_geometry(), land.into());
}

#[test]
fn ordered_floats_are_coordinates() {
    use geo_kernel::space::SpaceCoordinates;
    use ordered_float::{NotNan, OrderedFloat};

    let corners = [[0.1, 0.0], [4.0, 0.5], [0.0, 3.0]];
    let ordered = corners.map(|point| point.map(OrderedFloat));
    let checked = corners.map(|point| point.map(|value| NotNan::new(value).unwrap()));
    let expected = to_points::<Filtered>(&corners);
    assert_eq!(to_points::<Filtered>(&ordered), expected);
    assert_eq!(to_points::<Filtered>(&checked.map(<(_, _)>::from)), expected);
    assert_eq!([ordered[1].coordinate(1), checked[1].to_vec().coordinate(1)], [0.5; 2]);

    let unbounded = [ordered[0], [OrderedFloat(f64::NAN); 2]];
    assert_eq!(to_points::<Filtered>(&unbounded), Err(Error::NotFinite { index: 1 }));
}

/// It fails by not compiling.
const _: () = {
    const fn shareable<T: Clone + std::fmt::Debug + Send + Sync>() {}
    const fn error<T: std::error::Error + Clone + Send + Sync + 'static>() {}

    shareable::<(geo_io::Layer, geo_io::Document, geo_io::ReadOptions)>();
    shareable::<(geo_kernel::LazyPoint, geo_kernel::RationalPoint, geo_kernel::Circle)>();
    shareable::<(geo_map::Triangulation, geo_map::Subdivision, geo_map::EditableMap)>();
    shareable::<(geo_delaunay::Delaunay, geo_delaunay::Constrained, geo_delaunay::PointSet)>();
    shareable::<(geo_sweep::Arrangement, geo_polygon::Region, geo_polygon::Operands)>();
    error::<Error>();
    error::<geo_io::ReadError>();
    error::<geo_map::EditError>();
    error::<geo_map::TriangulationError>();
};
