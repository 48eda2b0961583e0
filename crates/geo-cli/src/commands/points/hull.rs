use std::path::PathBuf;

use clap::Args;
use geo_hull::Algorithm;
use geo_io::{Document, Format, Geometry, Layer, Numbering, Shapes, Value, Vertex};
use geo_kernel::{ExactKernel, ToPoint};
use serde::Deserialize;

use crate::commands::{Command, Files, Outcome, space};
use crate::context::{Context, Writer};
use crate::failure::Failure;
use crate::indices;
use crate::mode::Mode;
use crate::options::one_of;
use crate::terminal::counted;

/// The convex hull of points
///
/// Its vertices run counter-clockwise from the lexicographically smallest. It is a polygon, or a
/// line or a point if it has no area. As CSV it is a row for each vertex, with its properties.
#[derive(Args, Debug)]
pub(super) struct Hull {
    /// Points, or any geometry for its vertices
    points: PathBuf,

    /// With --dimension: cut the facets into simplices
    #[arg(long, requires = "dimension")]
    triangulate: bool,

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

impl Command for Hull {
    const NAME: &str = "hull";
    const EXAMPLE: &str = "trees.csv -o outline.geojson";

    fn run<M: Mode>(self, context: &Context) -> Outcome {
        if let Some(dimension) = self.variant.dimension {
            return space::hull::run::<M>(&self.points, dimension, self.triangulate, context);
        }
        let (layer, numbering) = context.read_points::<M::Point>(&self.points)?;
        let points = layer.points();
        let hull = context.compute(|| match self.variant.all_boundary_points {
            true => geo_hull::Hull::<M::Kernel>::with_boundary_points(points),
            false => geo_hull::Hull::with_algorithm(points, self.algorithm.unwrap_or_default()),
        })?;
        let vertices = hull.vertices();
        context.check(|| self.variant.check::<M::Checker>(points, vertices, &numbering))?;
        context.write(|writer| write::<M::Checker, _>(writer, &layer, &numbering, vertices))?;
        let (all, on_hull) = (counted(points.len(), "point"), counted(vertices.len(), "vertex"));
        Ok(format!("{all}, a hull with {on_hull}"))
    }
}

fn write<K: ExactKernel, P: Vertex + ToPoint<K>>(
    writer: Writer,
    layer: &Layer<P>,
    numbering: &Numbering,
    vertices: &[usize],
) -> Result<(), Failure> {
    let (points, indices) = (layer.points(), indices::narrow(vertices.iter().copied()));
    let boundary: Vec<_> = vertices.iter().map(|&vertex| points[vertex].clone()).collect();
    let outline = [match geo_hull::Hull::<K>::new(&boundary)?.vertices().len() {
        1 => Geometry::point(indices[0]),
        2 => Geometry::line(indices.clone()),
        _ => Geometry::polygon([indices.clone()]),
    }];
    let doubles = Vertex::to_doubles(points);
    let document = match writer.format {
        Format::Csv => Document::new(&doubles, Shapes::Points(&indices))
            .property("index", |i| Some(Value::Index(numbering.number(vertices[i]))))
            .properties(layer.properties(), |i| layer.row_of_point(vertices[i])),
        _ => Document::new(&doubles, Shapes::Geometries(&outline))
            .dots(&doubles)
            .highlight(&doubles, Shapes::Points(&indices)),
    };
    writer.write_on(points, numbering, document.member("vertices", numbering.numbers(&indices)))
}

/// The JSON form.
#[derive(Deserialize)]
struct Claim {
    vertices: Vec<usize>,
}

impl Command for Check {
    const NAME: &str = "hull";
    const EXAMPLE: &str = "trees.csv outline.json";

    fn run<M: Mode>(self, context: &Context) -> Outcome {
        if let Some(dimension) = self.variant.dimension {
            return space::hull::check::<M>(&self.files, dimension, context);
        }
        let (layer, numbering) = context.read_points::<M::Point>(&self.files.input)?;
        let Claim { mut vertices } = context.read_json(&self.files.result)?;
        indices::resolve(&mut vertices, &numbering, layer.points().len())?;
        context
            .judge(|| self.variant.check::<M::Checker>(layer.points(), &vertices, &numbering))?;
        Ok(format!("a hull with {}", counted(vertices.len(), "vertex")))
    }
}

impl Variant {
    fn check<K: ExactKernel>(
        &self,
        points: &[impl ToPoint<K>],
        vertices: &[usize],
        numbering: &Numbering,
    ) -> Result<(), String> {
        let verdict = match self.all_boundary_points {
            true => geo_check::hull_boundary::<K>(points, vertices),
            false => geo_check::hull::<K>(points, vertices),
        };
        verdict.map_err(|witness| indices::witness(witness, numbering))
    }
}
