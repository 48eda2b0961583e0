use std::path::PathBuf;

use clap::Args;
use geo_io::{Format, Shapes, Value};
use geo_jobs::geo_mesh::{FillRule, Mode, Quality, QualityMesh, Reason};
use geo_jobs::{Layer, Meshed, Meshing, Points};
use serde::Serialize;

use crate::command::Command;
use crate::context::Context;
use crate::failure::{Failure, Outcome, refusal};
use crate::input::{Expect, Name};
use crate::options::{one_of, positive};
use crate::places;
use crate::terminal::counted;
use crate::writer::Writer;

/// Triangles with a least angle and a greatest area, for simulations
///
/// All rows get one mesh, and each is a region of it. Lines and points are constraints. The JSON form
/// has "points", counter-clockwise "triangles" with their "regions", the "edges" on the input with their
/// "segments", how many of those are the "boundary", and the triangles that stay "thin".
#[derive(Args, Debug)]
pub(super) struct Mesh {
    /// Polygons, valid or not, with any lines and points; or a .poly file of Triangle
    polygons: PathBuf,

    /// The least angle, from 0 to 34
    #[arg(long, value_name = "DEGREES", default_value_t = Quality::DEFAULT_ANGLE)]
    #[arg(value_parser = angle, allow_negative_numbers = true)]
    min_angle: f64,

    /// The greatest area of a triangle
    #[arg(long, value_name = "AREA", value_parser = positive, allow_negative_numbers = true)]
    max_area: Option<f64>,

    /// The property that has the greatest area within each row, or is empty
    #[arg(long, value_name = "PROPERTY", conflicts_with = "fill_rule")]
    max_area_by: Option<String>,

    /// Split the segments until the mesh is Delaunay, and not just constrained Delaunay
    #[arg(long)]
    conforming: bool,

    /// Add no point on the boundary; triangles near its long edges may stay thin
    #[arg(long, conflicts_with = "conforming")]
    keep_boundary: bool,

    /// Pool all the rings as one region, as they wind [default: each polygon by itself, even-odd]
    #[arg(long, value_name = "RULE", value_parser = one_of(FillRule::ALL, FillRule::name))]
    fill_rule: Option<FillRule>,

    /// Refuse to make more triangles than this
    #[arg(long, value_name = "N", default_value_t = Quality::DEFAULT_LIMIT)]
    limit: usize,
}

fn angle(text: &str) -> Result<f64, &'static str> {
    let angle = text.parse().ok().filter(|angle| (0.0..=Quality::MAX_ANGLE).contains(angle));
    angle.ok_or("expected 0 to 34 degrees; refinement cannot meet a greater angle")
}

impl Command for Mesh {
    const NAME: &str = "mesh";
    const EXAMPLE: &str = "lake.geojson --min-angle 30 --max-area 100 -o lake.msh";

    fn measures(&self) -> bool {
        true
    }

    fn run(self, context: &Context) -> Outcome {
        let layer = context.read(&self.polygons, Expect::Domain)?;
        let meshed = context.job().mesh(&layer, self.meshing(&layer)?);
        let meshed = meshed.map_err(|error| refusal(error, self.limit, "triangles"))?;
        context.write(|writer| write(writer, &layer, &meshed))?;
        Ok(summary(&meshed.mesh))
    }
}

impl Mesh {
    fn meshing(&self, layer: &Layer) -> Result<Meshing, Failure> {
        let (rows, name) = (layer.rows(), Name(&self.polygons));
        let has_polygon = rows.features().any(|row| row.polygons().next().is_some());
        if !has_polygon && rows.seeds().is_none() && !rows.points().is_empty() {
            return Err(Failure::in_file(name, "it has points or lines, but no polygon"));
        }
        let column = self.max_area_by.as_ref().map(|property| rows.properties().find(property));
        let mut meshing = Meshing::default();
        meshing.max_area_column =
            column.transpose().map_err(|error| Failure::in_file(name, error))?;
        (meshing.min_angle, meshing.max_area) = (self.min_angle, self.max_area);
        (meshing.fill_rule, meshing.limit) = (self.fill_rule, self.limit);
        meshing.mode = match (self.conforming, self.keep_boundary) {
            (true, _) => Mode::Conforming,
            (_, true) => Mode::KeepBoundary,
            _ => Mode::Constrained,
        };
        Ok(meshing)
    }
}

/// A thin triangle in the JSON form.
#[derive(Serialize)]
struct Entry {
    triangle: u32,
    reason: &'static str,
}

/// The name of a reason, and the words for it in the summary.
fn names(reason: Reason) -> [&'static str; 2] {
    match reason {
        Reason::Corner { .. } => ["corner", "at sharp corners of the input"],
        Reason::Boundary { .. } => ["boundary", "at the kept boundary"],
        _ => ["resolution", "at the resolution of doubles"],
    }
}

fn write(
    writer: Writer,
    layer: &Layer,
    meshed @ Meshed { mesh, .. }: &Meshed,
) -> Result<(), Failure> {
    let exact = writer.wants_fractions().then(|| Points::from(mesh.points()).to_fractions());
    let entries = mesh
        .thin()
        .iter()
        .map(|thin| Entry { triangle: thin.triangle, reason: names(thin.reason)[0] });
    let shown = mesh.thin().iter().take_while(|_| writer.format == Format::Svg);
    let shown = Vec::from_iter(shown.map(|thin| mesh.triangles()[thin.triangle as usize]));
    let region = |triangle: usize| mesh.regions()[triangle] as usize;
    let document = places::document_with(mesh.points(), exact, Shapes::Triangles(mesh.triangles()))
        .known_heights(meshed.heights.as_deref())
        .mesh_tags(meshed.tags())
        .highlight(mesh.points(), Shapes::Triangles(&shown))
        .member("triangles", mesh.triangles())
        .member("regions", mesh.regions())
        .member("edges", mesh.edges())
        .member("segments", mesh.edge_segments())
        .member("boundary", mesh.boundary().len())
        .member("thin", Vec::from_iter(entries))
        .member("least_angle", mesh.least_angle());
    writer.write(match (meshed.has_rows, &meshed.attributes[..]) {
        (true, _) => document
            .rows(layer.rows(), |at| Some(region(at)))
            .property("index", |at| Some(Value::Index(region(at)))),
        (false, []) => document,
        (false, attributes) => document
            .member("attributes", attributes)
            .property("attribute", |at| Some(Value::Number(attributes[region(at)]))),
    })
}

fn summary(mesh: &QualityMesh) -> String {
    let mut parts = vec![
        counted(mesh.triangles().len(), "triangle"),
        counted(mesh.points().len(), "point"),
        counted(mesh.boundary().len(), "boundary edge"),
    ];
    // Rounding down keeps the figure a true bound.
    let least = mesh.least_angle().map(|angle| (angle * 100.0 + 1e-9).floor() / 100.0);
    parts.extend(least.map(|angle| format!("least angle {angle} degrees")));
    let mut places = Vec::from_iter(mesh.thin().iter().map(|thin| names(thin.reason)[1]));
    places.sort_unstable();
    let thin = places.chunk_by(|a, b| a == b);
    parts.extend(thin.map(|same| format!("{} {}", counted(same.len(), "thin triangle"), same[0])));
    parts.join(", ")
}
