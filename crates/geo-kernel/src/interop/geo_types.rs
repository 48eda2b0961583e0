use geo_types::{Coord, CoordNum, Geometry};

use crate::{Coordinates, Error, Kernel, Point, Role, Segment, ToParts};

impl<T: CoordNum + Into<f64> + Sync> Coordinates for Coord<T> {
    #[inline]
    fn coordinates(&self) -> [f64; 2] {
        [self.x.into(), self.y.into()]
    }
}

impl<T: CoordNum + Into<f64> + Sync> Coordinates for geo_types::Point<T> {
    #[inline]
    fn coordinates(&self) -> [f64; 2] {
        self.0.coordinates()
    }
}

impl From<Point> for Coord {
    fn from(point: Point) -> Self {
        point.coordinates().into()
    }
}

impl From<Point> for geo_types::Point {
    fn from(point: Point) -> Self {
        point.coordinates().into()
    }
}

impl<K: Kernel> From<Segment<K>> for geo_types::Line {
    /// The line between the nearest doubles of its ends.
    fn from(segment: Segment<K>) -> Self {
        Self::new(K::nearest(&segment.start), K::nearest(&segment.end))
    }
}

impl<K: Kernel, T: CoordNum + Into<f64> + Sync> TryFrom<geo_types::Line<T>> for Segment<K> {
    type Error = Error;

    /// The same segment. An error names the end that is not finite.
    fn try_from(line: geo_types::Line<T>) -> Result<Self, Error> {
        let end =
            |index, at: Coord<T>| K::point(at.coordinates()).ok_or(Error::NotFinite { index });
        Ok(Self::new(end(0, line.start)?, end(1, line.end)?))
    }
}

macro_rules! parts {
    ($($type:ident: |$geometry:ident, $visit:ident| $body:expr;)*) => {$(
        impl<T: CoordNum> ToParts for geo_types::$type<T> {
            type Vertex = Coord<T>;

            fn visit_parts(&self, $visit: &mut dyn FnMut(Role, &[Coord<T>])) {
                let $geometry = self;
                $body
            }
        }
    )*};
}

parts! {
    Coord: |point, visit| visit(Role::Point, &[*point]);
    Point: |point, visit| visit(Role::Point, &[point.0]);
    Line: |line, visit| visit(Role::Path, &[line.start, line.end]);
    LineString: |line, visit| visit(Role::Path, &line.0);
    Triangle: |triangle, visit| visit(Role::Shell, &triangle.to_array());
    Rect: |rectangle, visit| rectangle.to_polygon().visit_parts(visit);
    Polygon: |polygon, visit| {
        let rings = [polygon.exterior()].into_iter().chain(polygon.interiors());
        let rings = rings.filter(|ring| !ring.0.is_empty()).enumerate();
        rings.for_each(|(position, ring)| visit(Role::of_ring(position), &ring.0));
    };
    MultiPoint: |all, visit| all.0.visit_parts(visit);
    MultiLineString: |all, visit| all.0.visit_parts(visit);
    MultiPolygon: |all, visit| all.0.visit_parts(visit);
    GeometryCollection: |all, visit| all.0.visit_parts(visit);
    Geometry: |geometry, visit| match geometry {
        Geometry::Point(one) => one.visit_parts(visit),
        Geometry::Line(one) => one.visit_parts(visit),
        Geometry::LineString(one) => one.visit_parts(visit),
        Geometry::Triangle(one) => one.visit_parts(visit),
        Geometry::Rect(one) => one.visit_parts(visit),
        Geometry::Polygon(one) => one.visit_parts(visit),
        Geometry::MultiPoint(all) => all.visit_parts(visit),
        Geometry::MultiLineString(all) => all.visit_parts(visit),
        Geometry::MultiPolygon(all) => all.visit_parts(visit),
        Geometry::GeometryCollection(all) => all.visit_parts(visit),
    };
}
