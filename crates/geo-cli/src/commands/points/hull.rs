use std::path::PathBuf;

use clap::Args;
use geo_io::{Document, Format, Geometry, Numbering, Shapes, Value};
use geo_jobs::geo_hull::Algorithm;
use geo_jobs::{Around, HullKind, Layer, Outline};
use serde::Deserialize;

use crate::command::{Command, Files};
use crate::commands::features::enclose_each;
use crate::commands::space;
use crate::context::Context;
use crate::failure::{Failure, Outcome};
use crate::indices::{narrow, resolve};
use crate::options::one_of;
use crate::places::flat_shape;
use crate::terminal::counted;
use crate::writer::Writer;

/// The convex hull of points
///
/// Its vertices run counter-clockwise from the lexicographically smallest. It is a polygon, or a
/// line or a point if it has no area. As CSV it is a row for each vertex, with its properties.
#[derive(Args, Debug)]
pub(super) struct Hull {
    /// Points, or any geometry for its vertices
    points: PathBuf,

    /// Give a hull for each row, with its properties
    #[arg(long, conflicts_with = "dimension")]
    each: bool,

    /// With --dimension: cut the facets into simplices
    #[arg(long, requires = "dimension")]
    triangulate: bool,

    /// With --dimension: refuse a hull of more simplices than this [default: 1000000 or more]
    #[arg(long, value_name = "N", requires = "dimension")]
    limit: Option<usize>,

    /// How to build it; the first is the fastest, and the default
    #[arg(long, value_parser = one_of(Algorithm::ALL, Algorithm::name))]
    #[arg(conflicts_with_all = ["all_boundary_points", "dimension"])]
    algorithm: Option<Algorithm>,

    #[command(flatten)]
    variant: Variant,
}

/// "vertices": counter-clockwise from the lexicographically smallest
#[derive(Args, Debug)]
pub(super) struct Check {
    #[command(flatten)]
    files: Files,

    #[command(flatten)]
    variant: Variant,
}

#[derive(Args, Debug)]
struct Variant {
    /// Also list the points that lie inside an edge of the hull
    #[arg(long)]
    all_boundary_points: bool,

    /// Take points of D coordinates, up to 10; the JSON form has "facets"
    #[arg(long, value_name = "D", value_parser = space::dimension)]
    #[arg(conflicts_with = "all_boundary_points")]
    dimension: Option<usize>,
}

impl Variant {
    fn kind(&self, algorithm: Option<Algorithm>) -> HullKind {
        match self.all_boundary_points {
            true => HullKind::Boundary,
            false => HullKind::Extreme(algorithm.unwrap_or_default()),
        }
    }
}

impl Command for Hull {
    const NAME: &str = "hull";
    const EXAMPLE: &str = "trees.csv -o outline.geojson";

    fn run(self, context: &Context) -> Outcome {
        if let Some(dimension) = self.variant.dimension {
            return space::hull::run(
                &self.points,
                dimension,
                self.triangulate,
                self.limit,
                context,
            );
        }
        if self.each {
            let around = Around::Hull(self.variant.kind(self.algorithm));
            return enclose_each(context, &self.points, around, None);
        }
        let (layer, numbering) = context.read_points(&self.points)?;
        // As CSV it is a list of rows, which stays exact.
        let job = if context.format() == Some(Format::Csv) {
            context.job_for(false)
        } else {
            context.job()
        };
        let outline = job.hull(layer.points(), self.variant.kind(self.algorithm))?;
        context.write(|writer| write(writer, &layer, &numbering, &outline))?;
        let on_hull = counted(outline.vertices.len(), "vertex");
        Ok(format!("{}, a hull with {on_hull}", counted(layer.points().len(), "point")))
    }
}

fn write(
    writer: Writer,
    layer: &Layer,
    numbering: &Numbering,
    Outline { vertices, is_flat, .. }: &Outline,
) -> Result<(), Failure> {
    let (rows, indices) = (layer.rows(), narrow(vertices.iter().copied()));
    let outline = [match indices[..] {
        [_, _, ..] if *is_flat => Geometry::line(indices.clone()),
        _ => flat_shape(&indices),
    }];
    let document = match writer.format {
        Format::Csv => Document::new(rows.points(), Shapes::Points(&indices))
            .property("index", |i| Some(Value::Index(numbering.number(vertices[i]))))
            .rows(rows, |i| rows.row_of_point(vertices[i])),
        _ => Document::new(rows.points(), Shapes::Geometries(&outline))
            .dots(rows.points())
            .highlight(rows.points(), Shapes::Points(&indices)),
    };
    writer.write_on(
        layer.points(),
        numbering,
        document.member("vertices", numbering.numbers(&indices)),
    )
}

/// The JSON form.
#[derive(Deserialize)]
struct Claim {
    vertices: Vec<usize>,
}

impl Command for Check {
    const NAME: &str = "hull";
    const EXAMPLE: &str = "trees.csv outline.json";

    fn run(self, context: &Context) -> Outcome {
        if let Some(dimension) = self.variant.dimension {
            return space::hull::check(&self.files, dimension, context);
        }
        let (layer, numbering) = context.read_points(&self.files.input)?;
        let Claim { mut vertices } = context.read_json(&self.files.result)?;
        resolve(&mut vertices, &numbering, layer.points().len())?;
        context.job().check_hull(layer.points(), &vertices, self.variant.kind(None))?;
        Ok(format!("a hull with {}", counted(vertices.len(), "vertex")))
    }
}
