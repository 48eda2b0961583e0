use std::path::PathBuf;

use clap::Args;
use geo_delaunay::{Algorithm, Filtered, Proximity, Triangulation};
use geo_io::{Document, Geometry, Numbering, Shapes, Value, Vertex};
use serde::Deserialize;

use crate::commands::{Command, Files, Outcome, space};
use crate::context::{Context, Writer};
use crate::failure::Failure;
use crate::indices::{self, witness};
use crate::mode::{Mode, Plain};
use crate::options::one_of;
use crate::terminal::counted;
use crate::typed;

/// The Delaunay triangulation of points
///
/// Triangles run counter-clockwise from their least index, and are sorted. Collinear points have
/// none. Every algorithm, thread count and exact kernel writes the same bytes.
#[derive(Args, Debug)]
pub(super) struct Delaunay {
    /// Points, or any geometry for its vertices
    points: PathBuf,

    /// How to build it; the first is the fastest, and the default
    #[arg(long, value_parser = one_of(Algorithm::ALL, Algorithm::name), conflicts_with_all = ["furthest", "dimension"])]
    algorithm: Option<Algorithm>,

    /// Segments that must be paths of edges; the JSON form gains "points" and "constrained"
    #[arg(long, value_name = "SEGMENTS", conflicts_with_all = ["algorithm", "furthest", "diagram", "dimension"])]
    constraints: Option<PathBuf>,

    /// Refuse constraints that have more crossings than this
    #[arg(long, value_name = "N", default_value_t = 5_000_000, requires = "constraints")]
    limit: usize,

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

    fn run<M: Mode>(self, context: &Context) -> Outcome {
        if let Some(dimension) = self.variant.dimension {
            let proximity = self.variant.proximity();
            return space::delaunay::run::<M>(&self.points, dimension, proximity, context);
        }
        if let Some(segments) = &self.constraints {
            return super::constrained::run::<M>([&self.points, segments], self.limit, context);
        }
        let (layer, numbering) = context.read_points::<M::Point>(&self.points)?;
        let (points, numbering) = (&layer.into_points(), &numbering);
        let mut mesh = self.mesh::<M>(context, points, numbering)?;
        let is_valid = |rounded: &[_]| mesh.is_valid_on(rounded);
        if let Some(rounded) = typed::points_to_redo(context, &self.points, points, &is_valid) {
            mesh = self.mesh::<Plain>(context, &rounded, numbering)?;
        }
        let repeats = match mesh.repeats {
            0 => String::new(),
            repeats => format!(" ({})", counted(repeats, "repeat")),
        };
        let faces = match &mesh.faces {
            Faces::Triangles(map) => counted(map.triangles().len(), "triangle"),
            Faces::Cocircular(faces) => counted(faces.len(), "face"),
        };
        context.write(|writer| match mesh.faces {
            Faces::Triangles(map) => {
                let triangles = map.indices().to_vec();
                // The adjacency is freed before the writer takes its own memory.
                drop(map);
                write_triangles(writer, points, numbering, triangles)
            }
            Faces::Cocircular(faces) => write_faces(writer, points, numbering, faces),
        })?;
        Ok(format!("{}{repeats}, {faces}", counted(points.len(), "point")))
    }
}

struct Mesh {
    faces: Faces,
    repeats: usize,
}

enum Faces {
    Triangles(Triangulation),
    Cocircular(Vec<Vec<u32>>),
}

impl Delaunay {
    /// Computes and checks it.
    fn mesh<M: Mode>(
        &self,
        context: &Context,
        points: &[M::Point],
        numbering: &Numbering,
    ) -> Result<Mesh, Failure> {
        let delaunay = context.compute(|| match self.variant.furthest {
            true => geo_delaunay::Delaunay::<M::Kernel>::furthest(points),
            false => {
                geo_delaunay::Delaunay::with_algorithm(points, self.algorithm.unwrap_or_default())
            }
        })?;
        let (proximity, repeats) = (delaunay.proximity(), delaunay.duplicates().len());
        let explain = |violation| witness(violation, numbering);
        if !self.variant.diagram {
            let map = delaunay.into_triangulation();
            context.check(|| {
                geo_check::delaunay::<M::Checker>(points, &map, proximity).map_err(explain)
            })?;
            return Ok(Mesh { faces: Faces::Triangles(map), repeats });
        }
        let diagram = context.compute(|| delaunay.into_diagram(points))?;
        let faces = context.compute(|| diagram.faces().map(indices::narrow).collect());
        context.check(|| {
            geo_check::delaunay_diagram::<M::Checker>(points, &diagram, proximity).map_err(explain)
        })?;
        Ok(Mesh { faces: Faces::Cocircular(faces), repeats })
    }
}

impl Mesh {
    /// Whether the faces are valid on other points, and do not overlap. A face is if its fan is.
    fn is_valid_on(&self, points: &[[f64; 2]]) -> bool {
        let fan = |face: &Vec<u32>| {
            Vec::from_iter(face[1..].array_windows().map(|&[b, c]| [face[0], b, c]))
        };
        let triangles = match &self.faces {
            Faces::Triangles(map) => map.indices(),
            Faces::Cocircular(faces) => &Vec::from_iter(faces.iter().flat_map(fan)),
        };
        geo_check::tiling_boundary::<Filtered>(points, triangles).is_ok()
    }
}

fn write_triangles<P: Vertex>(
    writer: Writer,
    points: &[P],
    numbering: &Numbering,
    mut triangles: Vec<[u32; 3]>,
) -> Result<(), Failure> {
    indices::sort_faces(&mut triangles);
    let (doubles, numbers) = (P::to_doubles(points), numbering.numbers(triangles.as_flattened()));
    let numbers = numbers.as_chunks::<3>().0;
    let corner = |corner: usize| move |i: usize| Some(Value::Index(numbers[i][corner] as usize));
    let document = Document::new(&doubles, Shapes::Triangles(&triangles))
        .property("a", corner(0))
        .property("b", corner(1))
        .property("c", corner(2))
        .member("triangles", numbers);
    writer.write_on(points, numbering, document.dots(&doubles))
}

fn write_faces<P: Vertex>(
    writer: Writer,
    points: &[P],
    numbering: &Numbering,
    mut faces: Vec<Vec<u32>>,
) -> Result<(), Failure> {
    indices::sort_faces(&mut faces);
    let doubles = P::to_doubles(points);
    let polygons: Vec<_> = faces.iter().map(|face| Geometry::polygon([face.clone()])).collect();
    let numbers: Vec<_> = faces.iter().map(|face| numbering.numbers(face)).collect();
    let document = Document::new(&doubles, Shapes::Geometries(&polygons)).dots(&doubles);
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

    fn run<M: Mode>(self, context: &Context) -> Outcome {
        let Self { files, variant } = self;
        let proximity = variant.proximity();
        if let Some(dimension) = variant.dimension {
            return space::delaunay::check::<M>(&files, dimension, proximity, context);
        }
        let (layer, numbering) = context.read_points::<M::Point>(&files.input)?;
        let (points, numbering) = (layer.points(), &numbering);
        let explain = |violation| witness(violation, numbering);
        if variant.diagram {
            let Diagram { mut faces } = context.read_json(&files.result)?;
            indices::resolve(faces.iter_mut().flatten(), numbering, points.len())?;
            context.judge(|| {
                geo_check::delaunay_faces::<M::Checker>(points, &faces, proximity).map_err(explain)
            })?;
            return Ok(format!("a Delaunay diagram with {}", counted(faces.len(), "face")));
        }
        let Triangles { mut triangles } = context.read_json(&files.result)?;
        indices::resolve(triangles.as_flattened_mut(), numbering, points.len())?;
        let count = counted(triangles.len(), "triangle");
        context.judge(|| {
            geo_check::delaunay_triangles::<M::Checker>(points, triangles, proximity)
                .map_err(explain)
        })?;
        Ok(format!("a Delaunay triangulation with {count}"))
    }
}
