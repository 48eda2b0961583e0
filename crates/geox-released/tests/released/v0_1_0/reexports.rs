//! What each crate re-exports, so that one dependency is enough.
//!
//! Released in 0.1.0: never edit this file to get a pass.

#![allow(unused_imports)]

mod map {
    use geo_map::{Error, Exact, Filtered, Float, Kernel, Lazy, Point, geo_kernel};
}

mod hull {
    use geo_hull::{
        ClosedPoint, Coordinates, Duplicate, Error, Exact, Filtered, Float, Kernel, Lazy,
        LazyPoint, Point, Rational, RationalPoint, Side, ToPoint, geo_kernel,
    };
}

mod delaunay {
    use geo_delaunay::{
        Circle, ClosedPoint, Coordinates, Cover, Dart, Dimension, Duplicate, EdgeLabel, Error,
        Exact, Filtered, Float, Kernel, Lazy, LazyPoint, Line, Location, PlaneMap, Point,
        Proximity, RationalPoint, Ray, Segment, ToPoint, Triangulation, geo_kernel, geo_map,
        geo_sweep,
    };
}

mod sweep {
    use geo_sweep::{
        ClosedPoint, Coordinates, Dart, Duplicate, Error, Exact, Filtered, Float, Kernel, Lazy,
        LazyPoint, Line, PlaneMap, Point, RationalPoint, Subdivision, ToPoint, geo_kernel, geo_map,
    };
}

mod polygon {
    use geo_polygon::{
        Affine, ClosedPoint, ConvexPolygon, ConvexSet, Coordinates, Error, Exact, FillRule,
        Filtered, Float, Kernel, Lazy, LazyPoint, Line, Orientation, Point, Precision, Rational,
        RationalPoint, Segment, Side, ToPoint, geo_hull, geo_kernel, geo_sweep,
    };
}

mod medial {
    use geo_medial::{
        Arrangement, ClosedPoint, Coordinates, Dart, Error, Exact, Filtered, Float, Kernel, Lazy,
        LazyPoint, PlaneMap, Point, Polygon, RationalPoint, Region, Site, ToPoint, geo_kernel,
        geo_map, geo_polygon, geo_sweep,
    };
}

mod search {
    use geo_search::{
        ClosedPoint, Coordinates, Error, Exact, FillRule, Filtered, Float, Fraction, Kernel, Lazy,
        LazyPoint, PlaneMap, Point, RationalPoint, Scalar, SpaceCoordinates, SpaceKernel, ToPoint,
        ToSpacePoint, geo_kernel, geo_map,
    };
}

mod space {
    use geo_space::{
        Duplicate, Error, Exact, Filtered, Float, Fraction, Lazy, Point, Points, Rational, Scalar,
        Side, SpaceCoordinates, SpaceKernel, Sphere, ToSpacePoint, Viewpoint, geo_kernel,
    };
}

mod check {
    use geo_check::{
        ClosedPoint, Coordinates, Dart, EdgeLabel, Error, Exact, ExactKernel, Filtered, Fraction,
        Kernel, Lazy, LazyPoint, Location, PlaneMap, Point, Proximity, RationalPoint, Scalar, Site,
        SpaceCoordinates, SpaceKernel, Subdivision, ToPoint, ToSpacePoint, Triangulation,
        TriangulationError, Viewpoint, geo_kernel, geo_map,
    };
}

mod io {
    use geo_io::{Point, Rational, RationalPoint, geo_kernel};
}
