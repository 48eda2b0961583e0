//! One model of a result, and a writer for each format.

mod csv;
mod json;
mod obj;
mod simple_features;
mod svg;
mod text;

use std::fmt;
use std::io::{self, BufWriter, Write};
use std::ops::Range;
use std::sync::Arc;

use geo_kernel::RationalPoint;
use serde::Serialize;

use crate::{Geometry, Numbering, Properties, Value};

/// Where a writer puts its bytes.
type Sink<'a> = &'a mut (dyn Write + Send);

/// Writes the value of a member of the JSON form.
type Member<'a> = Arc<dyn Fn(&mut BufWriter<Sink>) -> serde_json::Result<()> + Send + Sync + 'a>;

/// Gives a property's value for the shape at a position.
type Column<'a> = Arc<dyn Fn(usize) -> Option<Value<'a>> + Send + Sync + 'a>;

/// A format that a [`Document`] can be written in.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// A feature collection, with a feature for each shape.
    GeoJson,
    /// Well-known text, with a line for each shape.
    Wkt,
    /// One object with the document's members.
    Json,
    /// A row for each shape, with coordinates in columns or as WKT, and then the properties.
    Csv,
    /// A picture.
    Svg,
    /// A Wavefront mesh, in the plane z = 0 unless there are heights.
    Obj,
}

/// The shapes of a result. Their vertices are indices into the document's points.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Shapes<'a> {
    /// Single points.
    Points(&'a [u32]),
    /// Single segments.
    Segments(&'a [[u32; 2]]),
    /// The triangles of a mesh.
    Triangles(&'a [[u32; 3]]),
    /// Anything else.
    Geometries(&'a [Geometry]),
}

impl Shapes<'_> {
    fn len(self) -> usize {
        match self {
            Self::Points(points) => points.len(),
            Self::Segments(segments) => segments.len(),
            Self::Triangles(triangles) => triangles.len(),
            Self::Geometries(geometries) => geometries.len(),
        }
    }

    fn validate(self, points: &[[f64; 2]]) -> io::Result<()> {
        let within =
            |indices: &[u32]| indices.iter().max().is_none_or(|&i| (i as usize) < points.len());
        let indexed = match self {
            Self::Points(points) => within(points),
            Self::Segments(segments) => within(segments.as_flattened()),
            Self::Triangles(triangles) => within(triangles.as_flattened()),
            Self::Geometries(all) => all.iter().flat_map(|g| &g.parts).all(|p| within(&p.vertices)),
        };
        let cause = match (indexed, is_finite(points)) {
            (true, true) => return Ok(()),
            (false, _) => "a shape has an index without a point",
            (_, false) => NOT_FINITE,
        };
        Err(io::Error::new(io::ErrorKind::InvalidData, cause))
    }

    /// Visits some shapes with their positions, and allocates nothing for each.
    fn visit(self, range: Range<usize>, mut visitor: impl FnMut(usize, &Geometry)) {
        let (mut shape, indices) = match self {
            Self::Points(points) => (Geometry::point(0), points),
            Self::Segments(segments) => (Geometry::line(vec![0; 2]), segments.as_flattened()),
            Self::Triangles(triangles) => {
                (Geometry::polygon([vec![0; 3]]), triangles.as_flattened())
            }
            Self::Geometries(all) => {
                return range.for_each(|position| visitor(position, &all[position]));
            }
        };
        let width = shape.parts[0].vertices.len();
        for position in range {
            shape.parts[0].vertices.copy_from_slice(&indices[position * width..][..width]);
            visitor(position, &shape);
        }
    }
}

/// A result, ready for any [`Format`]: points, shapes on them, and the members of its JSON form.
///
/// It borrows its data, and does no work until it is written.
#[derive(Clone)]
pub struct Document<'a> {
    points: &'a [[f64; 2]],
    heights: Option<&'a [f64]>,
    crs: Option<String>,
    shapes: Shapes<'a>,
    columns: Vec<(String, Column<'a>)>,
    members: Vec<(&'a str, Member<'a>)>,
    scenery: svg::Scenery<'a>,
}

impl<'a> Document<'a> {
    /// A document without properties or members.
    pub fn new(points: &'a [[f64; 2]], shapes: Shapes<'a>) -> Self {
        Self {
            points,
            shapes,
            heights: None,
            crs: None,
            columns: Vec::new(),
            members: Vec::new(),
            scenery: Default::default(),
        }
    }

    /// Gives each point a third coordinate, in WKT, GeoJSON, CSV and OBJ. A picture looks down on it.
    pub fn heights(self, heights: &'a [f64]) -> Self {
        Self { heights: Some(heights), ..self }
    }

    /// Gives GeoJSON the member `crs`, as [`Layer::crs`](crate::Layer::crs) has it.
    pub fn crs(self, crs: Option<&str>) -> Self {
        Self { crs: crs.map(str::to_owned), ..self }
    }

    /// Adds a property, given for each shape by its position. `None` leaves it out of that shape.
    ///
    /// A name that is taken gets an underscore at its end.
    pub fn property(
        mut self,
        name: &str,
        value: impl Fn(usize) -> Option<Value<'a>> + Send + Sync + 'a,
    ) -> Self {
        let mut name = name.to_owned();
        while self.columns.iter().any(|column| column.0 == name) {
            name.push('_');
        }
        self.columns.push((name, Arc::new(value)));
        self
    }

    /// Gives each shape the properties of the row that `row` names for its position.
    pub fn properties(
        self,
        properties: &'a Properties,
        row: impl Fn(usize) -> Option<usize> + Copy + Send + Sync + 'a,
    ) -> Self {
        properties.names().iter().enumerate().fold(self, |document, (column, name)| {
            document.property(name, move |shape| properties.get(row(shape)?, column))
        })
    }

    /// Adds a member to the JSON form.
    pub fn member(mut self, name: &'a str, value: impl Serialize + Send + Sync + 'a) -> Self {
        self.members.push((name, Arc::new(move |sink| serde_json::to_writer(sink, &value))));
        self
    }

    /// Adds the member `points`, with each at its number and null for the numbers between.
    ///
    /// If exact points are given, they are written in place of the doubles, as strings like `"7/3"`.
    pub fn points_member(
        self,
        exact: Option<Vec<RationalPoint>>,
        numbering: &'a Numbering,
    ) -> Self {
        let points = json::Points { doubles: self.points, exact, numbering };
        self.member("points", points)
    }

    /// Shows these points in a picture, beside the shapes.
    pub fn dots(mut self, dots: &'a [[f64; 2]]) -> Self {
        self.scenery.dots = dots;
        self
    }

    /// Shows more shapes in a picture, in grey and beneath the document's own: usually the input.
    pub fn backdrop(mut self, points: &'a [[f64; 2]], shapes: Shapes<'a>) -> Self {
        self.scenery.backdrops.push((points, shapes));
        self
    }

    /// Shows more shapes in a picture, in a strong colour and above everything else.
    pub fn highlight(mut self, points: &'a [[f64; 2]], shapes: Shapes<'a>) -> Self {
        self.scenery.highlights.push((points, shapes));
        self
    }

    /// Shows a circle in a picture, as a highlight. One that is not finite is left out.
    pub fn circle(mut self, center: [f64; 2], radius: f64) -> Self {
        let radius = radius.abs();
        let finite = center.iter().all(|value| (value.abs() + radius).is_finite());
        self.scenery.circles.extend(finite.then_some((center, radius)));
        self
    }

    /// Paints the shapes of a picture opaque, each with its brightness from 0 to 1.
    #[doc(hidden)]
    pub fn shades(mut self, shades: &'a [f64]) -> Self {
        self.scenery.shades = shades;
        self
    }

    /// Makes a picture show this box, and not all that there is.
    pub fn window(mut self, corner: [f64; 2], opposite: [f64; 2]) -> Self {
        let corners = [corner, opposite];
        self.scenery.window = Some(corners).filter(|_| is_finite(&corners));
        self
    }

    /// Writes the document, formatting on the current `rayon` pool. The sink needs no buffer.
    ///
    /// Every number reads back as the same double, except in SVG. A coordinate that is not finite
    /// or an index without a point is an error of the kind [`InvalidData`](io::ErrorKind::InvalidData).
    pub fn write(&self, format: Format, sink: &mut (dyn Write + Send)) -> io::Result<()> {
        if format != Format::Json {
            self.shapes.validate(self.points)?;
            let fits = |z: &[f64]| z.len() == self.points.len() && z.iter().all(|z| z.is_finite());
            if !self.heights.is_none_or(fits) {
                return Err(io::Error::new(
                    io::ErrorKind::InvalidData,
                    "a point has no finite height",
                ));
            }
        }
        match format {
            Format::GeoJson => simple_features::write_geojson(self, sink),
            Format::Wkt => simple_features::write_wkt(self, sink),
            Format::Json => json::write(self, sink),
            Format::Csv => csv::write(self, sink),
            Format::Svg => svg::write(self, sink),
            Format::Obj => obj::write(self, sink),
        }?;
        sink.flush()
    }
}

fn is_finite(points: &[[f64; 2]]) -> bool {
    points.as_flattened().iter().fold(true, |all, value| all & value.is_finite())
}

const NOT_FINITE: &str = "a coordinate is beyond the range of doubles";

impl fmt::Debug for Document<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Document");
        fields.field("points", &self.points).field("shapes", &self.shapes).finish_non_exhaustive()
    }
}
