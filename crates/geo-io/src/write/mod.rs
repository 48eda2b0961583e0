//! One model of a result, and a writer for each format.

mod columns;
mod csv;
#[cfg(feature = "flatgeobuf")]
mod flatgeobuf;
#[cfg(feature = "geopackage")]
mod geopackage;
mod json;
#[cfg(any(feature = "flatgeobuf", feature = "geopackage"))]
mod layout;
mod losses;
mod mesh;
mod obj;
mod raster;
mod schema;
mod shapefile;
mod simple_features;
mod svg;
mod text;

use std::fmt;
use std::io::{self, BufWriter, Write};
use std::ops::Range;
use std::sync::Arc;

use geo_kernel::RationalPoint;
use serde::Serialize;

use self::columns::{Column, Values};
pub use self::mesh::MeshTags;
pub use self::raster::Raster;
pub use self::shapefile::Shapefile;
use crate::{CoordinateSystem, Geometry, Numbering};

/// Where a writer puts its bytes.
type Sink<'a> = &'a mut (dyn Write + Send);

/// Writes the value of a member of the JSON form.
type Member<'a> = Arc<dyn Fn(&mut BufWriter<Sink>) -> serde_json::Result<()> + Send + Sync + 'a>;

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
    /// An OGC GeoPackage with one layer. It needs the feature `geopackage`.
    GeoPackage,
    /// FlatGeobuf. It needs the feature `flatgeobuf`.
    FlatGeobuf,
    /// The files of a [`Shapefile`], in a ZIP archive. It needs the feature `archives`.
    Shapefile,
    /// Esri's ASCII grid, which holds the document's [`Raster`] and nothing else.
    AsciiGrid,
    /// Triangle's list of points. Like those below, it is for triangles alone, and takes [`MeshTags`].
    Node,
    /// Triangle's list of triangles, which goes with a [`Node`](Self::Node) file.
    Ele,
    /// Gmsh's MSH 2.2.
    Msh,
    /// A legacy VTK file with an unstructured grid.
    Vtk,
    /// The Stanford polygon format.
    Ply,
}

impl Format {
    /// Whether it gives each shape its properties, as data.
    pub fn has_properties(self) -> bool {
        !matches!(self, Self::Wkt | Self::Json | Self::Svg | Self::Obj | Self::AsciiGrid)
            && !self.is_mesh()
    }

    fn is_mesh(self) -> bool {
        matches!(self, Self::Node | Self::Ele | Self::Msh | Self::Vtk | Self::Ply)
    }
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
    /// Whether the shapes are faces in space, each point of which has a third coordinate. If not, a
    /// height may be NaN, for a point that has none.
    in_space: bool,
    crs: Option<String>,
    system: Option<&'a CoordinateSystem>,
    name: Option<&'a str>,
    shapes: Shapes<'a>,
    columns: Vec<Column<'a>>,
    ids: Option<Values<'a>>,
    guards_formulas: bool,
    rewinds: bool,
    members: Vec<(&'a str, Member<'a>)>,
    /// The numbers of the points, if the JSON form lists them.
    numbering: Option<&'a Numbering>,
    scenery: svg::Scenery<'a>,
    raster: Option<Raster<'a>>,
    tags: MeshTags<'a>,
}

impl<'a> Document<'a> {
    /// A document without properties or members.
    pub fn new(points: &'a [[f64; 2]], shapes: Shapes<'a>) -> Self {
        Self {
            points,
            shapes,
            heights: None,
            in_space: false,
            crs: None,
            system: None,
            name: None,
            columns: Vec::new(),
            ids: None,
            guards_formulas: true,
            rewinds: true,
            members: Vec::new(),
            numbering: None,
            scenery: Default::default(),
            raster: None,
            tags: MeshTags::default(),
        }
    }

    /// Gives each point a third coordinate, so that polygons are faces in space, and keep the side that
    /// they face. A picture looks down on them.
    pub fn heights(self, heights: &'a [f64]) -> Self {
        Self { heights: Some(heights), in_space: true, ..self }
    }

    /// Gives the points of a map heights, with NaN for none, as [`Layer::heights`] has them. A shape
    /// with such a point is written in the plane, or at 0 where the format has heights for all
    /// shapes or for none.
    ///
    /// [`Layer::heights`]: crate::Layer::heights
    pub fn known_heights(self, heights: Option<&'a [f64]>) -> Self {
        Self { heights, in_space: false, ..self }
    }

    /// The points that its shapes are on.
    pub fn points(&self) -> &'a [[f64; 2]] {
        self.points
    }

    /// Whether it was given heights of either kind.
    pub fn has_heights(&self) -> bool {
        self.heights.is_some()
    }

    /// Names the coordinate system, in each format that can.
    pub fn coordinate_system(self, system: Option<&'a CoordinateSystem>) -> Self {
        Self { system, ..self }
    }

    /// The coordinate system that it was given.
    pub fn system(&self) -> Option<&'a CoordinateSystem> {
        self.system
    }

    /// Gives it a raster, for an ASCII grid and for a picture that has [colours](Self::colors).
    pub fn raster(self, raster: Raster<'a>) -> Self {
        Self { raster: Some(raster), ..self }
    }

    /// Names the collection of the shapes, in each format that can.
    pub fn name(self, name: Option<&'a str>) -> Self {
        Self { name, ..self }
    }

    /// Whether GeoJSON turns shells counter-clockwise and holes clockwise. By default it does, except
    /// for [faces in space](Self::heights).
    pub fn rewind_rings(self, rewinds: bool) -> Self {
        Self { rewinds, ..self }
    }

    /// Whether CSV puts an apostrophe before text that a spreadsheet would run. By default it does.
    pub fn guard_formulas(self, guards_formulas: bool) -> Self {
        Self { guards_formulas, ..self }
    }

    /// Gives GeoJSON the member `crs`, as [`Layer::crs`](crate::Layer::crs) has it.
    pub fn crs(self, crs: Option<&str>) -> Self {
        Self { crs: crs.map(str::to_owned), ..self }
    }

    /// Adds a member to the JSON form.
    pub fn member(mut self, name: &'a str, value: impl Serialize + Send + Sync + 'a) -> Self {
        self.members.push((name, Arc::new(move |sink| serde_json::to_writer(sink, &value))));
        self
    }

    /// Adds the member `points`, with each at its number and null for the numbers between.
    ///
    /// If exact points are given, they are written in place of the doubles, as strings like `"7/3"`.
    /// [Known heights](Self::known_heights) go likewise into the member `heights`.
    pub fn points_member(
        self,
        exact: Option<Vec<RationalPoint>>,
        numbering: &'a Numbering,
    ) -> Self {
        let points = json::Points { doubles: self.points, exact, numbering };
        Self { numbering: Some(numbering), ..self.member("points", points) }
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

    /// Colours the shapes of a picture by a value for each, and its raster too, and adds a legend for
    /// this range under this name. A shape without a value is grey.
    pub fn colors(mut self, name: &'a str, range: [f64; 2], values: &'a [Option<f64>]) -> Self {
        self.scenery.scale = Some(svg::Scale { name, range, values });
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
        self.write_with_notes(format, sink).map(drop)
    }

    /// The same, and tells what the format could not hold as it was.
    pub fn write_with_notes(
        &self,
        format: Format,
        sink: &mut (dyn Write + Send),
    ) -> io::Result<Vec<String>> {
        if format != Format::Json {
            self.validate()?;
        }
        let mut notes = losses::of(self, format);
        let document = &losses::with_id_column(self, format);
        match format {
            Format::GeoJson => simple_features::write_geojson(document, sink),
            Format::Wkt => simple_features::write_wkt(document, sink),
            Format::Json => json::write(document, sink),
            Format::Csv => csv::write(document, sink),
            Format::Svg => svg::write(document, sink),
            Format::AsciiGrid => raster::write(document, sink),
            Format::Obj => obj::write(document, sink),
            Format::Node | Format::Ele | Format::Msh | Format::Vtk | Format::Ply => {
                mesh::write(document, format, sink, &mut notes)
            }
            Format::GeoPackage => cfg_select! {
                feature = "geopackage" => geopackage::write(document, sink, &mut notes),
                _ => Err(left_out("geopackage")),
            },
            Format::FlatGeobuf => cfg_select! {
                feature = "flatgeobuf" => flatgeobuf::write(document, sink, &mut notes),
                _ => Err(left_out("flatgeobuf")),
            },
            Format::Shapefile => cfg_select! {
                feature = "archives" => shapefile::write_zip(self, sink).map(|own| notes.extend(own)),
                _ => Err(left_out("archives")),
            },
        }?;
        sink.flush()?;
        Ok(notes)
    }

    /// The member `crs` of GeoJSON: as it was read, if it was.
    fn geojson_crs(&self) -> Option<String> {
        self.crs.clone().or_else(|| self.system?.to_geojson())
    }

    fn validate(&self) -> io::Result<()> {
        self.shapes.validate(self.points)?;
        self.raster.iter().try_for_each(Raster::validate)?;
        let allowed = |z: &f64| z.is_finite() || (!self.in_space && z.is_nan());
        let fit =
            |heights: &[f64]| heights.len() == self.points.len() && heights.iter().all(allowed);
        if !self.heights.is_none_or(fit) {
            return Err(io::Error::new(io::ErrorKind::InvalidData, "a point has no finite height"));
        }
        Ok(())
    }

    /// The heights of the points, if this shape has vertices, and each has one.
    #[inline]
    fn heights_for(&self, shape: &Geometry) -> Option<&'a [f64]> {
        if self.in_space || shape.parts.is_empty() {
            return self.heights.filter(|_| self.in_space);
        }
        let mut vertices = shape.parts.iter().flat_map(|part| &part.vertices);
        self.heights.filter(|heights| vertices.all(|&vertex| !heights[vertex as usize].is_nan()))
    }
}

/// The error for a format whose feature is off.
#[cfg(not(all(feature = "archives", feature = "flatgeobuf", feature = "geopackage")))]
fn left_out(feature: &str) -> io::Error {
    let cause = format!("this format needs a build with the feature `{feature}`");
    io::Error::new(io::ErrorKind::Unsupported, cause)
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
