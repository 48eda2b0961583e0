//! Any library's geometries in and ours out, through `geo-traits`. Needs the feature `geo-traits`.
//!
//! [`points`], [`segments`] and [`polygons`] take a geometry apart, and keep x and y of each
//! position. [`Parts`] passes it whole. The other way, a [`Point`](crate::Point) is a point, a [`Segment`](crate::Segment) is
//! a line, and a [`Path`] makes a line string of any points.
//!
//! ```
//! use geo_kernel::traits::{Path, segments};
//!
//! let street = Path::open(&[[0, 0], [3, 0], [3, 4]]);
//! assert_eq!(segments(&street), [[[0.0, 0.0], [3.0, 0.0]], [[3.0, 0.0], [3.0, 4.0]]]);
//! ```

mod views;

use alloc::vec;
use alloc::vec::Vec;

use geo_traits::{
    CoordTrait, GeometryCollectionTrait, GeometryTrait, GeometryType, LineStringTrait, LineTrait,
    MultiLineStringTrait, MultiPointTrait, MultiPolygonTrait, PointTrait, PolygonTrait, RectTrait,
    TriangleTrait,
};
pub use views::Path;

use crate::{Role, ToParts};

type Position = [f64; 2];

/// Any library's geometry, for the functions that take [`ToParts`].
#[derive(Clone, Copy, Debug)]
pub struct Parts<'a, G>(pub &'a G);

impl<G: GeometryTrait<T: Into<f64>>> ToParts for Parts<'_, G> {
    type Vertex = [f64; 2];

    fn visit_parts(&self, visitor: &mut dyn FnMut(Role, &[Position])) {
        visit(self.0, &mut |part| match part {
            Part::Point(point) => visitor(Role::Point, &point),
            Part::Path(path) => visitor(Role::Path, &path),
            Part::Polygon(rings) => {
                let rings = rings.iter().filter(|ring| !ring.is_empty()).enumerate();
                rings.for_each(|(position, ring)| visitor(Role::of_ring(position), ring));
            }
        });
    }
}

/// Every vertex of a geometry, in order. A closed ring's first vertex comes twice.
pub fn points(geometry: &impl GeometryTrait<T: Into<f64>>) -> Vec<[f64; 2]> {
    let mut points = Vec::new();
    visit(geometry, &mut |part| match part {
        Part::Point(path) | Part::Path(path) => points.extend(path),
        Part::Polygon(rings) => points.extend(rings.into_iter().flatten()),
    });
    points
}

/// The edges of its paths and rings, in order. An open ring gets its closing edge.
pub fn segments(geometry: &impl GeometryTrait<T: Into<f64>>) -> Vec<[[f64; 2]; 2]> {
    let mut segments = Vec::new();
    let mut add = |path: &[Position]| segments.extend(path.windows(2).map(|e| [e[0], e[1]]));
    visit(geometry, &mut |part| match part {
        Part::Point(_) => {}
        Part::Path(path) => add(&path),
        Part::Polygon(rings) => rings.into_iter().for_each(|mut ring| {
            ring.extend(ring.first().copied().filter(|first| Some(first) != ring.last()));
            add(&ring);
        }),
    });
    segments
}

/// Its polygons, rectangles and triangles, each as a shell and then its holes.
pub fn polygons(geometry: &impl GeometryTrait<T: Into<f64>>) -> Vec<Vec<Vec<[f64; 2]>>> {
    let mut polygons = Vec::new();
    visit(geometry, &mut |part| {
        if let Part::Polygon(rings) = part {
            polygons.push(rings);
        }
    });
    polygons
}

enum Part {
    /// One position, or none.
    Point(Vec<Position>),
    Path(Vec<Position>),
    Polygon(Vec<Vec<Position>>),
}

fn visit(geometry: &impl GeometryTrait<T: Into<f64>>, visitor: &mut dyn FnMut(Part)) {
    match geometry.as_type() {
        GeometryType::Point(one) => visitor(point(one)),
        GeometryType::Line(line) => visitor(Part::Path(positions(line.coords()))),
        GeometryType::LineString(line) => visitor(Part::Path(positions(line.coords()))),
        GeometryType::Polygon(one) => visitor(polygon(one)),
        GeometryType::Triangle(one) => visitor(Part::Polygon(vec![positions(one.coords())])),
        GeometryType::Rect(rectangle) => {
            let [[x0, y0], [x1, y1]] = [rectangle.min(), rectangle.max()].map(position);
            visitor(Part::Polygon(vec![vec![[x0, y0], [x1, y0], [x1, y1], [x0, y1]]]));
        }
        GeometryType::MultiPoint(all) => all.points().for_each(|one| visitor(point(&one))),
        GeometryType::MultiLineString(all) => {
            all.line_strings().for_each(|line| visitor(Part::Path(positions(line.coords()))));
        }
        GeometryType::MultiPolygon(all) => all.polygons().for_each(|one| visitor(polygon(&one))),
        GeometryType::GeometryCollection(all) => {
            all.geometries().for_each(|member| visit(&member, visitor));
        }
    }
}

fn point(point: &impl PointTrait<T: Into<f64>>) -> Part {
    Part::Point(positions(point.coord()))
}

fn polygon(polygon: &impl PolygonTrait<T: Into<f64>>) -> Part {
    let rings = polygon.exterior().into_iter().chain(polygon.interiors());
    Part::Polygon(rings.map(|ring| positions(ring.coords())).collect())
}

fn positions(coords: impl IntoIterator<Item: CoordTrait<T: Into<f64>>>) -> Vec<Position> {
    coords.into_iter().map(position).collect()
}

fn position(coord: impl CoordTrait<T: Into<f64>>) -> Position {
    [coord.x().into(), coord.y().into()]
}
