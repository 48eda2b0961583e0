use std::path::{Path, PathBuf};

use clap::{ArgGroup, Args};
use geo_io::{Document, Geometry, Numbering, Shapes};
use geo_jobs::Points;
use geo_jobs::geo_delaunay::{Algorithm, Proximity};
use serde::Deserialize;

use crate::command::{Command, Files};
use crate::commands::space;
use crate::context::Context;
use crate::failure::{Failure, Outcome};
use crate::indices::{narrow, resolve, sort_faces};
use crate::options::one_of;
use crate::terminal::counted;
use crate::weights::Weighted;
use crate::writer::Writer;

/// The most crossings of constraints, unless `--limit` says otherwise.
const MAX_CROSSINGS: usize = 5_000_000;

/// The Delaunay triangulation of points
///
/// Triangles run counter-clockwise from their least index, and are sorted. Collinear points have
/// none. Every algorithm, thread count and exact kernel writes the same bytes.
#[derive(Args, Debug)]
#[command(group = ArgGroup::new("limited").args(["constraints", "dimension"]))]
pub(super) struct Delaunay {
    /// Points, or any geometry for its vertices
    points: PathBuf,

    /// How to build it; the first is the fastest, and the default
    #[arg(long, value_parser = one_of(Algorithm::ALL, Algorithm::name), conflicts_with_all = ["furthest", "dimension"])]
    algorithm: Option<Algorithm>,

    /// Segments that must be paths of edges; the JSON form gains "points" and "constrained"
    #[arg(long, value_name = "SEGMENTS", conflicts_with_all = ["algorithm", "furthest", "diagram", "dimension"])]
    constraints: Option<PathBuf>,

    /// Take this property off each point's squared distances; the JSON form gains "hidden"
    #[arg(long, value_name = "PROPERTY", conflicts_with_all = ["algorithm", "constraints", "furthest", "diagram", "dimension"])]
    weight: Option<String>,

    /// Refuse more crossings of constraints than this [default: 5000000], or with --dimension more
    /// simplices [default: 1000000 or more]
    #[arg(long, value_name = "N", requires = "limited")]
    limit: Option<usize>,

    #[command(flatten)]
    variant: Variant,
}

/// "triangles": counter-clockwise, in any order, with ties broken either way
#[derive(Args, Debug)]
pub(super) struct Check {
    #[command(flatten)]
    files: Files,

    #[command(flatten)]
    variant: Variant,
}

#[derive(Args, Debug)]
struct Variant {
    /// The furthest-site triangulation, whose every circle holds all the points
    #[arg(long)]
    furthest: bool,

    /// Leave each set of cocircular points as one face; the JSON form has "faces"
    #[arg(long)]
    diagram: bool,

    /// Take points of D coordinates, up to 10; the JSON form has "simplices"
    #[arg(long, value_name = "D", value_parser = space::dimension, conflicts_with = "diagram")]
    dimension: Option<usize>,
}

impl Variant {
    fn proximity(&self) -> Proximity {
        if self.furthest { Proximity::Furthest } else { Proximity::Nearest }
    }
}

impl Command for Delaunay {
    const NAME: &str = "delaunay";
    const EXAMPLE: &str = "cities.csv --check -o mesh.svg";

    fn measures(&self) -> bool {
        true
    }

    fn run(self, context: &Context) -> Outcome {
        let (proximity, algorithm) = (self.variant.proximity(), self.algorithm.unwrap_or_default());
        if let Some(dimension) = self.variant.dimension {
            return space::delaunay::run(&self.points, dimension, proximity, self.limit, context);
        }
        if let Some(segments) = &self.constraints {
            let limit = self.limit.unwrap_or(MAX_CROSSINGS);
            return super::constrained::run([&self.points, segments], limit, context);
        }
        if let Some(property) = &self.weight {
            return run_weighted(context, &self.points, property);
        }
        let (layer, numbering) = context.read_points(&self.points)?;
        let places = layer.into_points();
        let (points, numbering) = (places.points(), &numbering);
        let (repeats, faces) = if self.variant.diagram {
            let diagram = context.job().delaunay_faces(points, proximity, algorithm)?;
            context.write(|writer| write_faces(writer, points, numbering, &diagram.faces))?;
            (diagram.repeats, counted(diagram.faces.len(), "face"))
        } else {
            let mesh = context.job().delaunay(points, proximity, algorithm)?;
            let summary = (mesh.repeats, counted(mesh.map.triangles().len(), "triangle"));
            context.write(|writer| {
                let triangles = mesh.map.indices().to_vec();
                // The adjacency is freed before the writer takes its own memory.
                drop(mesh);
                write_triangles(writer, points, numbering, triangles, None)
            })?;
            summary
        };
        let repeats =
            if repeats > 0 { format!(" ({})", counted(repeats, "repeat")) } else { String::new() };
        Ok(format!("{}{repeats}, {faces}", counted(points.len(), "point")))
    }
}

fn run_weighted(context: &Context, path: &Path, property: &str) -> Outcome {
    let sites = Weighted::read(context, path, property)?;
    let points = sites.layer.points();
    let mesh = context.job().weighted_delaunay(points, &sites.weights)?;
    let hidden = sites.report(context, path, &mesh.hidden);
    context.write(|writer| {
        write_triangles(writer, points, &sites.numbering, mesh.map.indices().to_vec(), Some(hidden))
    })?;
    let (points, repeats) = (counted(points.len(), "point"), counted(mesh.repeats, "repeat"));
    let triangles = counted(mesh.map.triangles().len(), "triangle");
    Ok(format!("{points} ({} hidden, {repeats}), {triangles}", mesh.hidden.len()))
}

fn write_triangles(
    writer: Writer,
    points: Points,
    numbering: &Numbering,
    mut triangles: Vec<[u32; 3]>,
    hidden: Option<Vec<usize>>,
) -> Result<(), Failure> {
    sort_faces(&mut triangles);
    let numbers = numbering.numbers(triangles.as_flattened());
    let mut document = super::constrained::document(points.doubles(), &triangles, &numbers);
    if let Some(hidden) = hidden {
        document = document.member("hidden", hidden);
    }
    writer.write_on(points, numbering, document.member("triangles", numbers.as_chunks::<3>().0))
}

fn write_faces(
    writer: Writer,
    points: Points,
    numbering: &Numbering,
    faces: &[Vec<usize>],
) -> Result<(), Failure> {
    let mut faces = Vec::from_iter(faces.iter().map(|face| narrow(face.iter().copied())));
    sort_faces(&mut faces);
    let polygons: Vec<_> = faces.iter().map(|face| Geometry::polygon([face.clone()])).collect();
    let numbers: Vec<_> = faces.iter().map(|face| numbering.numbers(face)).collect();
    let document =
        Document::new(points.doubles(), Shapes::Geometries(&polygons)).dots(points.doubles());
    writer.write_on(points, numbering, document.member("faces", numbers))
}

/// The JSON form of a triangulation.
#[derive(Deserialize)]
struct Triangles {
    triangles: Vec<[usize; 3]>,
}

/// The JSON form of a diagram.
#[derive(Deserialize)]
struct Diagram {
    faces: Vec<Vec<usize>>,
}

impl Command for Check {
    const NAME: &str = "delaunay";
    const EXAMPLE: &str = "cities.csv mesh.json";

    fn run(self, context: &Context) -> Outcome {
        let Self { files, variant } = self;
        let proximity = variant.proximity();
        if let Some(dimension) = variant.dimension {
            return space::delaunay::check(&files, dimension, proximity, context);
        }
        let (layer, numbering) = context.read_points(&files.input)?;
        let points = layer.points();
        if variant.diagram {
            let Diagram { mut faces } = context.read_json(&files.result)?;
            resolve(faces.iter_mut().flatten(), &numbering, points.len())?;
            context.job().check_delaunay_faces(points, &faces, proximity)?;
            return Ok(format!("a Delaunay diagram with {}", counted(faces.len(), "face")));
        }
        let Triangles { mut triangles } = context.read_json(&files.result)?;
        resolve(triangles.as_flattened_mut(), &numbering, points.len())?;
        context.job().check_delaunay(points, &triangles, proximity)?;
        Ok(format!("a Delaunay triangulation with {}", counted(triangles.len(), "triangle")))
    }
}
