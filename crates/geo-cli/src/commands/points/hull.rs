use std::path::PathBuf;

use clap::Args;
use geo_hull::{Algorithm, ConvexPolygon};
use geo_io::{Document, Format, Geometry, Layer, Numbering, Shapes, Value, Vertex};
use geo_kernel::{ExactKernel, Kernel, ToPoint};
use serde::Deserialize;

use crate::commands::{Command, Files, Outcome, space};
use crate::context::{Context, Writer};
use crate::failure::Failure;
use crate::mode::{Mode, Plain};
use crate::options::one_of;
use crate::terminal::counted;
use crate::{indices, typed};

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
        let (points, numbering) = (layer.points(), &numbering);
        let mut outline = self.outline::<M>(context, points, numbering)?;
        // As CSV it is a list of rows, which stays exact.
        if context.format() != Some(Format::Csv) {
            let is_valid = |rounded: &[_]| self.is_valid(&outline, rounded);
            if let Some(rounded) = typed::points_to_redo(context, &self.points, points, &is_valid) {
                outline = self.outline::<Plain>(context, &rounded, numbering)?;
            }
        }
        context.write(|writer| write(writer, &layer, numbering, &outline))?;
        let on_hull = counted(outline.vertices.len(), "vertex");
        Ok(format!("{}, a hull with {on_hull}", counted(points.len(), "point")))
    }
}

struct Outline {
    vertices: Vec<usize>,
    /// Whether it is a line or a point.
    is_flat: bool,
}

impl Hull {
    /// Computes and checks it.
    fn outline<M: Mode>(
        &self,
        context: &Context,
        points: &[M::Point],
        numbering: &Numbering,
    ) -> Result<Outline, Failure> {
        let hull = context.compute(|| match self.variant.all_boundary_points {
            true => geo_hull::Hull::<M::Kernel>::with_boundary_points(points),
            false => geo_hull::Hull::with_algorithm(points, self.algorithm.unwrap_or_default()),
        })?;
        let vertices = hull.vertices().to_vec();
        let at = |position: usize| ToPoint::<M::Checker>::to_point(&points[vertices[position]]);
        let is_straight = |third: usize| match [0, 1, third].map(at) {
            [Some(a), Some(b), Some(c)] => M::Checker::orientation(&a, &b, &c).sign().is_eq(),
            _ => false,
        };
        let is_flat = (2..vertices.len()).all(is_straight);
        context.check(|| self.variant.check::<M::Checker>(points, &vertices, numbering))?;
        Ok(Outline { vertices, is_flat })
    }

    /// Whether an outline is valid on other points, and its vertices are still extreme if they were.
    fn is_valid(&self, Outline { vertices, is_flat }: &Outline, points: &[[f64; 2]]) -> bool {
        match &vertices[..] {
            [] | [_] => true,
            [first, .., last] if *is_flat => points[*first] != points[*last],
            _ if self.variant.all_boundary_points => typed::is_shell(points, vertices),
            _ => {
                let ring = Vec::from_iter(vertices.iter().map(|&vertex| points[vertex]));
                let corners = <ConvexPolygon>::new(&ring).map(|ring| ring.vertices().len());
                typed::is_shell(points, vertices) && corners == Ok(ring.len())
            }
        }
    }
}

fn write<P: Vertex>(
    writer: Writer,
    layer: &Layer<P>,
    numbering: &Numbering,
    Outline { vertices, is_flat }: &Outline,
) -> Result<(), Failure> {
    let (points, indices) = (layer.points(), indices::narrow(vertices.iter().copied()));
    let outline = [match indices[..] {
        [point] => Geometry::point(point),
        [_, _, ..] if *is_flat => Geometry::line(indices.clone()),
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
