use std::path::PathBuf;

use clap::Args;
use geo_io::{Document, Format, Geometry, Shapes};
use geo_jobs::geo_map::{PlaneMap, Subdivision};
use geo_jobs::geo_sweep::{Algorithm, Options, Precision};
use geo_jobs::{Arranged, FaceForm, Faces, Origins, Relief};
use serde::Deserialize;

use crate::command::{Command, Files};
use crate::context::Context;
use crate::failure::{Failure, Outcome, refusal};
use crate::indices::{in_twos, narrow};
use crate::options::one_of;
use crate::places;
use crate::places::Place;
use crate::terminal::counted;

/// The vertices, edges and faces that segments induce
///
/// Each end and crossing is one vertex. Coordinates are rounded so that no edges cross, unless
/// --fractions asks for the exact ones. A format with geometry has the edges and the lone points.
#[derive(Args, Debug)]
pub(super) struct Arrange {
    /// Segments, or any geometry for its edges
    segments: PathBuf,

    /// Write the bounded faces as valid polygons, in place of the edges
    #[arg(long)]
    faces: bool,

    /// Round to single precision
    #[arg(long, conflicts_with = "grid")]
    single: bool,

    /// Round to the multiples of this step
    #[arg(long, value_name = "STEP")]
    grid: Option<f64>,

    /// How to find the crossings; the first is the fastest, and the default
    #[arg(long, value_parser = one_of(Algorithm::ALL, Algorithm::name))]
    algorithm: Option<Algorithm>,

    /// Refuse a result with more vertices than this
    #[arg(long, value_name = "N", default_value_t = 10_000_000)]
    limit: usize,
}

/// "points", "edges" and perhaps "faces": exact if the points are fractions, else a valid rounding
#[derive(Args, Debug)]
pub(super) struct Check {
    #[command(flatten)]
    files: Files,

    /// How far rounding may have moved a segment [default: 4 ulps of the largest coordinate]
    #[arg(long, value_name = "DISTANCE")]
    within: Option<f64>,
}

impl Command for Arrange {
    const NAME: &str = "arrange";
    const EXAMPLE: &str = "roads.geojson --faces -o blocks.geojson";

    fn run(self, context: &Context) -> Outcome {
        let precision = match (self.single, self.grid) {
            (_, Some(step)) => Precision::Grid(step),
            (true, None) => Precision::Single,
            (false, None) => Precision::Double,
        };
        if context.options.output.fractions && precision != Precision::Double {
            return Err(Failure::Unusable("--fractions rules out --single and --grid".to_owned()));
        }
        let (ends, _) = context.read_segments(&self.segments)?;
        let options = Options::from(self.algorithm.unwrap_or_default()).limit(self.limit);
        let form = match context.format() {
            Some(Format::Json) => Some(FaceForm::Cycles),
            _ => self.faces.then_some(FaceForm::Polygons),
        };
        let arranged = context.job().arrange(ends.points(), options, Some(precision), form);
        let arranged = arranged.map_err(|error| refusal(error, self.limit, "vertices"))?;
        let (map, points) = (arranged.map(), arranged.places.doubles());
        let relief = || Relief::default().with_segments(ends.points()).rounded_to(precision);
        context.write(|writer| {
            let is_json = writer.format == Format::Json;
            let write = Box::new(|document: Document| {
                writer.write_draped(document, &relief, &Origins::default)
            });
            match &arranged.faces {
                Some(faces) if is_json => write_lists(write, &arranged, faces),
                Some(faces) => write_faces(write, faces, points, ends.doubles()),
                None => write_edges(write, map, points),
            }
        })?;
        let (edges, faces) =
            (counted(map.edge_count(), "edge"), counted(map.face_count() - 1, "bounded face"));
        Ok(format!("{}, {edges}, {faces}", counted(points.len(), "vertex")))
    }
}

/// Where a document goes.
type Write<'a> = Box<dyn FnOnce(Document) -> Result<(), Failure> + 'a>;

fn write_lists(write: Write, arranged: &Arranged, faces: &Faces) -> Result<(), Failure> {
    let map = arranged.map();
    let document = places::document(&arranged.places, Shapes::Points(&[]))
        .member("edges", Stream(|| map.edges().map(|dart| map.ends(dart))))
        .member("faces", Stream(|| (0..faces.len()).map(|face| Stream(move || faces.rings(face)))));
    write(document)
}

/// A list that is written as its items are made, and never stored.
struct Stream<F>(F);

impl<F: Fn() -> I, I: Iterator<Item: serde::Serialize>> serde::Serialize for Stream<F> {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0())
    }
}

fn write_edges(write: Write, map: &Subdivision, points: &[[f64; 2]]) -> Result<(), Failure> {
    let edges: Vec<_> = map.edges().map(|dart| map.ends(dart).map(|end| end as u32)).collect();
    let lone = narrow(map.vertices().filter(|&vertex| map.leaving(vertex).is_none()));
    let mixed: Vec<_>;
    let shapes = if lone.is_empty() {
        Shapes::Segments(&edges)
    } else {
        let lines = edges.iter().map(|ends| Geometry::line(ends.to_vec()));
        mixed = lines.chain(lone.into_iter().map(Geometry::point)).collect();
        Shapes::Geometries(&mixed)
    };
    write(Document::new(points, shapes).dots(points))
}

fn write_faces(
    write: Write,
    faces: &Faces,
    points: &[[f64; 2]],
    input: &[[f64; 2]],
) -> Result<(), Failure> {
    let polygon = |face| Geometry::polygon(faces.rings(face).map(<[_]>::to_vec));
    let (polygons, segments) = (Vec::from_iter((0..faces.len()).map(polygon)), in_twos(input));
    let document = Document::new(points, Shapes::Geometries(&polygons));
    write(document.backdrop(input, Shapes::Segments(&segments)))
}

/// The JSON form.
#[derive(Deserialize)]
struct Claim {
    points: Vec<Place>,
    edges: Vec<[usize; 2]>,
    faces: Option<Vec<Vec<Vec<usize>>>>,
}

impl Command for Check {
    const NAME: &str = "arrange";
    const EXAMPLE: &str = "roads.geojson map.json";

    fn run(self, context: &Context) -> Outcome {
        let (ends, _) = context.read_segments(&self.files.input)?;
        let Claim { points, edges, faces } = context.read_json(&self.files.result)?;
        let points = Place::all(&points, &self.files.result)?;
        context.job().check_arrangement(
            ends.points(),
            (points.points(), &edges),
            faces.as_deref(),
            self.within,
        )?;
        let kind = match points.points().exact() {
            Some(_) => "the exact arrangement",
            None => "a valid rounding of the arrangement",
        };
        Ok(format!("{kind}, with {}", counted(edges.len(), "edge")))
    }
}
