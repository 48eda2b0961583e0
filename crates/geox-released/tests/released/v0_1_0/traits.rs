//! The standard traits of each type. Losing one, even `Send`, breaks a caller.
//!
//! Released in 0.1.0: never edit this file to get a pass.

use std::error::Error;
use std::fmt::{Debug, Display};
use std::hash::Hash;

use super::Xy;

/// What every type has that holds no closure of the caller's.
trait Plain: Clone + Debug + Send + Sync + Unpin {}

impl<T: Clone + Debug + Send + Sync + Unpin> Plain for T {}

mod kernel {
    use super::{Error as StdError, Hash, Plain, Xy};
    use geo_kernel::*;

    implement!([Plain + Copy + Default + Eq + Hash] for Filtered, Exact, Float, Lazy, FillRule,
        Vector<i32>);
    implement!([ExactKernel] for Filtered, Exact, Lazy);
    implement!([Plain + Copy + Eq + Hash] for Orientation, Side, Place, space::Orientation);
    implement!([Plain + Copy + Ord + Hash] for Duplicate);
    implement!([Plain + Copy + Eq] for Point, Contact<Point>, space::Viewpoint<Point>);
    implement!([Plain + Copy] for formula::Circumcenter, formula::Distance, traits::Path<Xy>);
    implement!([Plain + Eq + Hash] for Error, RationalPoint, space::Vector);
    implement!([Plain + Eq] for Affine, space::Affine);
    implement!([Plain + Default] for space::Flat, space::Points, space::Vector);
    implement!([Plain] for LazyPoint, Circle, Line, Ray, Segment, space::Fraction, space::Point);
    implement!([Plain] for space::Hyperplane, space::Line, space::Ray, space::Segment,
        space::Sphere);
    implement!([StdError] for Error);
}

mod map {
    use super::{Error, Hash, Plain};
    use geo_map::*;

    implement!([Plain + Copy + Ord + Hash] for Dart, Site, Dimension);
    implement!([Plain + Copy + Ord + Hash + Default + slotmap::Key] for VertexId, DartId, FaceId);
    implement!([Plain + Copy + Eq + Hash] for Proximity, EdgeLabel, Location);
    implement!([Plain + Copy + Eq + From<VertexId> + From<DartId>] for Corner);
    implement!([Plain + Copy + Eq + Error] for EditError, TriangulationError);
    implement!([Plain + Eq + PlaneMap<Vertex = usize, Dart = Dart>] for Subdivision, Triangulation);
    implement!([Plain + Default] for EditableMap, Triangulation);
}

mod hull {
    use super::{Hash, Plain};
    use geo_hull::*;

    implement!([Plain + Copy + Eq + Hash] for Algorithm, Shape);
    implement!([Plain + Copy + PartialEq] for Diameter);
    implement!([Plain + Eq] for Hull, Hull<Exact>, Hull<Float>);
    implement!([Plain + Default] for Algorithm, DynamicHull, OnlineHull);
    implement!([Plain] for Strip, Rectangle, ConvexPolygon, ConvexSet, HalfPlane, Outcome);
}

mod delaunay {
    use super::{Error, Hash, Plain};
    use geo_delaunay::*;

    implement!([Plain + Copy + Default + Eq + Hash] for Algorithm, Interpolation);
    implement!([Plain + Copy + Ord + Hash] for VoronoiVertex);
    implement!([Plain + Copy + Ord + Hash + Default + slotmap::Key] for PointId);
    implement!([Plain + Copy + Eq] for Insertion<u8>);
    implement!([Plain + Copy] for CellRing);
    implement!([Plain + Eq] for Delaunay, Diagram, Crust);
    implement!([Plain + PartialEq] for Clip);
    implement!([Plain + Default] for PointSet, PointSet<u8, Exact>);
    implement!([Plain + Error] for Fault<u8>);
    implement!([Plain] for Constrained, Update<u8>, CheckedPointSet, CellEdge, Annulus, Band, Disc);
    implement!([Plain] for Cells, Voronoi, VoronoiEdge);
}

mod sweep {
    use super::{Hash, Plain};
    use geo_sweep::*;

    implement!([Plain + Copy + Eq + Hash] for Algorithm);
    implement!([Plain + Copy + Ord + Hash] for Cover);
    implement!([Plain + Copy + Eq] for Options);
    implement!([Plain + Copy + PartialEq] for Precision);
    implement!([Plain] for Arrangement, Segments, Intersection, Rounding, lines::LineArrangement);
}

mod polygon {
    use super::{Hash, Plain};
    use geo_polygon::*;

    implement!([Plain + Copy + Eq + Hash] for Triangulator, Operation, Relation);
    implement!([Plain + Copy + Ord + Hash] for Origin);
    implement!([Plain + Copy] for Cycle, Edge, MultiPolygon);
    implement!([Plain + Eq + Hash] for Polygon<[i32; 2]>);
    implement!([Plain + Eq] for Face<Point>, Stretch<Point>, Meeting<Point>);
    implement!([Plain + PartialEq] for Route);
    implement!([Plain + Default] for Operands, Region, Ring);
    implement!([Plain] for Mesh, Overlay, VisibilityGraph);
}

mod medial {
    use super::{Hash, Plain};
    use geo_medial::*;

    implement!([Plain + Copy + Eq + Hash] for EdgeKind);
    implement!([Plain + Copy] for Disc, Curve);
    implement!([Plain] for MedialAxis, SegmentVoronoi);
}

mod search {
    use super::{Hash, Plain};
    use geo_search::*;

    implement!([Plain + Copy + Ord + Hash] for Cell, PointId);
    implement!([Plain + Copy + Eq + Hash] for Direction);
    implement!([Plain + Copy + Eq] for Location, Part, Trapezoid);
    implement!([Plain + Default + Eq] for Lists);
    implement!([Plain] for BspTree, Fragment, Grid, KdTree, Locator, Quadtree, RangeTree,
        TrapezoidalMap);
}

mod space {
    use super::{Hash, Plain};
    use geo_space::*;

    implement!([Plain + Copy + Ord + Hash] for Simplex);
    implement!([Plain + Eq] for Location);
    implement!([Plain + Default] for Complex, Delaunay, Hull);
    implement!([Plain] for BspTree, Fragment, Facets);
}

mod check {
    use super::{Debug, Display, Error, Hash, Plain, Xy};
    use geo_check::*;

    implement!([Plain + Copy + Eq + Error] for Violation, ConvexViolation, InteriorViolation);
    implement!([Plain + Copy + Eq + Error] for ProximityViolation, SegmentViolation);
    implement!([Plain + Copy + PartialEq + Error] for MedialViolation, PolygonViolation);
    implement!([Plain + Eq + Error] for SearchViolation, space::Violation);
    implement!([Plain + Copy + Eq + Hash + Display] for PolygonRule);
    implement!([Plain + Copy + Eq] for Found);
    implement!([Plain + Copy + PartialEq] for Tolerance);
    implement!([Plain + Copy] for Extent, Graph<Xy>);
    implement!([Debug] for SegmentDiagram<Xy, Triangulation>);
}

mod io {
    use super::{Error, Hash, Plain, Xy};
    use geo_io::*;

    implement!([Plain + Copy + Eq + Hash] for Kind, Format);
    implement!([Plain + Copy + Eq] for Setting, Source, DecimalMark);
    implement!([Plain + Copy + PartialEq] for Value);
    implement!([Plain + Copy] for Shapes);
    implement!([Plain + Eq] for Geometry);
    implement!([Plain + Eq + Error + From<std::io::Error>] for ReadError);
    implement!([Plain + PartialEq] for Figure, Model, Model<Rational>);
    implement!([Plain + Default] for Properties, ReadOptions);
    implement!([Plain] for Layer, Feature<Xy>, Document);
}

mod generate {
    use super::{Hash, Plain};
    use geo_generate::*;

    implement!([Plain + Copy + Eq + Hash] for Points, Segments, Rings, Layers);
}
