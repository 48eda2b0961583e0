use std::path::PathBuf;

use clap::Args;
use geo_check::{Graph, SegmentViolation};
use geo_io::{Document, Format, Geometry, Numbering, Shapes, Vertex};
use geo_kernel::{Error, Filtered, Kernel, Lazy, RationalPoint};
use geo_map::{PlaneMap, Subdivision};
use geo_sweep::{Algorithm, Arrangement, Options, Precision, Segments};
use serde::Deserialize;

use super::faces::Faces;
use super::{in_twos, refusal};
use crate::commands::{Command, Files, Outcome};
use crate::context::{Context, Writer};
use crate::failure::Failure;
use crate::indices::{self, witness};
use crate::mode::Mode;
use crate::options::one_of;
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

    fn run<M: Mode>(self, context: &Context) -> Outcome {
        let precision = match (self.single, self.grid) {
            (_, Some(step)) => Precision::Grid(step),
            (true, None) => Precision::Single,
            (false, None) => Precision::Double,
        };
        let unrounded = context.options.output.fractions;
        if unrounded && precision != Precision::Double {
            return Err(Failure::Unusable("--fractions rules out --single and --grid".to_owned()));
        }
        let (rows, numbering) = context.read_segments::<M::Point>(&self.segments)?;
        let options = Options::from(self.algorithm.unwrap_or_default()).limit(self.limit);
        let exact = context
            .compute(|| Arrangement::from_segments(Segments::<M::Kernel>::new(&rows)?, options))
            .map_err(|error| refusal(error, self.limit, "vertices"))?;
        let is_drawn = !unrounded
            && precision == Precision::Double
            && context.compute(|| exact.rounds_cleanly());
        let points = is_drawn.then(|| context.compute(|| nearest(&exact)));
        let explain = |violation| witness(violation, &numbering);
        context.check(|| {
            geo_check::arrangement::<M::Checker>(
                &rows,
                &ends(&exact),
                exact.map(),
                points.as_deref(),
            )
            .map_err(explain)
        })?;
        let input = M::Point::to_doubles(rows.as_flattened());
        if unrounded || is_drawn {
            return self.write(context, &exact, points, &input);
        }

        let rounding = context.compute(move || exact.rounded(precision)).map_err(too_large)?;
        let rounded = rounding.arrangement();
        let points = context.compute(|| nearest(rounded));
        context.check(|| {
            let largest = input.iter().flatten().fold(0.0, |a: f64, b| a.max(b.abs()));
            let reach = Some(precision.reach(largest));
            check_plane(rounded, &points).map_err(|violation| violation.to_string())?;
            let is_single = |&value: &f64| f64::from(value as f32) == value;
            if let Some(step) = self.grid {
                geo_check::on_grid(&points, step).map_err(|violation| violation.to_string())?;
            } else if self.single && !points.as_flattened().iter().all(is_single) {
                return Err("a coordinate is not of single precision".to_owned());
            }
            geo_check::rounded_paths::<M::Checker>(&rows, &points, &edges(rounded.map()), reach)
                .map_err(explain)
        })?;
        self.write(context, rounded, Some(points), &input)
    }
}

impl Arrange {
    /// Without `points`, it writes the exact ones.
    fn write<K: Kernel>(
        &self,
        context: &Context,
        arrangement: &Arrangement<K>,
        points: Option<Vec<[f64; 2]>>,
        input: &[[f64; 2]],
    ) -> Outcome {
        let map = arrangement.map();
        let exact = |vertex| K::Closed::to_rational(&arrangement.point(vertex));
        let exact =
            points.is_none().then(|| context.compute(|| map.vertices().map(exact).collect()));
        let points = &points.unwrap_or_default();
        if context.format() == Some(Format::Json) {
            let faces = context.compute(|| Faces::cycles(map));
            context.write(|writer| write_lists(writer, map, &faces, points, exact))?;
        } else if self.faces && exact.is_none() {
            let faces = context.compute(|| Faces::polygons(&mut arrangement.polygons()));
            context.check(|| faces.check(map, points))?;
            context.write(|writer| write_faces(writer, &faces, points, input))?;
        } else {
            context.write(|writer| write_edges(writer, map, points))?;
        }
        let vertices = counted(map.vertex_bound(), "vertex");
        let (edges, faces) = (map.edge_count(), map.face_count() - 1);
        Ok(format!("{vertices}, {}, {}", counted(edges, "edge"), counted(faces, "bounded face")))
    }
}

fn nearest<K: Kernel>(arrangement: &Arrangement<K>) -> Vec<[f64; 2]> {
    arrangement.map().vertices().map(|vertex| arrangement.nearest_doubles(vertex)).collect()
}

pub(super) fn ends<K: Kernel>(arrangement: &Arrangement<K>) -> Vec<[usize; 2]> {
    (0..arrangement.segments().len()).map(|segment| arrangement.vertices_of(segment)).collect()
}

fn edges(map: &Subdivision) -> Vec<[usize; 2]> {
    map.edges().map(|dart| map.ends(dart)).collect()
}

fn too_large(error: Error) -> Failure {
    match error {
        Error::NotFinite { .. } => Failure::Unusable(
            "a coordinate is beyond the range of doubles; --fractions writes it exactly".to_owned(),
        ),
        other => other.into(),
    }
}

/// Checks that the points draw the map of a rounding.
fn check_plane(rounded: &Arrangement, points: &[[f64; 2]]) -> Result<(), SegmentViolation> {
    let pieces = rounded.segments();
    let pieces: Vec<_> = (0..pieces.len()).map(|piece| pieces.nearest_ends(piece)).collect();
    geo_check::arrangement::<Filtered>(&pieces, &ends(rounded), rounded.map(), Some(points))
}

fn write_lists(
    writer: Writer,
    map: &Subdivision,
    faces: &Faces,
    points: &[[f64; 2]],
    exact: Option<Vec<RationalPoint>>,
) -> Result<(), Failure> {
    let numbering = Numbering::default();
    let document = Document::new(points, Shapes::Points(&[]))
        .points_member(exact, &numbering)
        .member("edges", Stream(|| map.edges().map(|dart| map.ends(dart))))
        .member("faces", Stream(|| (0..faces.len()).map(|face| Stream(move || faces.rings(face)))));
    writer.write(document)
}

/// A list that is written as its items are made, and never stored.
struct Stream<F>(F);

impl<F: Fn() -> I, I: Iterator<Item: serde::Serialize>> serde::Serialize for Stream<F> {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0())
    }
}

fn write_edges(writer: Writer, map: &Subdivision, points: &[[f64; 2]]) -> Result<(), Failure> {
    let edges: Vec<_> = map.edges().map(|dart| map.ends(dart).map(|end| end as u32)).collect();
    let lone = indices::narrow(map.vertices().filter(|&vertex| map.leaving(vertex).is_none()));
    let mixed: Vec<_>;
    let shapes = if lone.is_empty() {
        Shapes::Segments(&edges)
    } else {
        let lines = edges.iter().map(|ends| Geometry::line(ends.to_vec()));
        mixed = lines.chain(lone.into_iter().map(Geometry::point)).collect();
        Shapes::Geometries(&mixed)
    };
    writer.write(Document::new(points, shapes).dots(points))
}

fn write_faces(
    writer: Writer,
    faces: &Faces,
    points: &[[f64; 2]],
    input: &[[f64; 2]],
) -> Result<(), Failure> {
    let polygon = |face| Geometry::polygon(faces.rings(face).map(<[_]>::to_vec));
    let (polygons, segments) = (Vec::from_iter((0..faces.len()).map(polygon)), in_twos(input));
    let document = Document::new(points, Shapes::Geometries(&polygons));
    writer.write(document.backdrop(input, Shapes::Segments(&segments)))
}

/// The JSON form.
#[derive(Deserialize)]
struct Lists {
    points: Points,
    edges: Vec<[usize; 2]>,
    faces: Option<Vec<Vec<Vec<usize>>>>,
}

#[derive(Deserialize)]
#[serde(untagged, expecting = "\"points\" must be all pairs of numbers or all pairs of strings")]
enum Points {
    Doubles(Vec<[f64; 2]>),
    Fractions(Vec<[String; 2]>),
}

impl Command for Check {
    const NAME: &str = "arrange";
    const EXAMPLE: &str = "roads.geojson map.json";

    fn run<M: Mode>(self, context: &Context) -> Outcome {
        let (rows, numbering) = context.read_segments::<M::Point>(&self.files.input)?;
        let Lists { points, edges, faces } = context.read_json(&self.files.result)?;
        let (edges, faces) = (&edges[..], faces.as_deref());
        let explain = |violation| witness(violation, &numbering);
        let kind = match &points {
            Points::Doubles(points) => {
                let graph = Graph { points, edges, faces };
                // Where nothing was rounded, the exact test is the quicker on long overlaps.
                context.judge(|| {
                    geo_check::arrangement_graph::<M::Checker>(&rows, &graph)
                        .or_else(|_| geo_check::rounding::<M::Checker>(&rows, &graph, self.within))
                        .map_err(explain)
                })?;
                "a valid rounding of the arrangement"
            }
            Points::Fractions(texts) => {
                let points = texts.iter().map(|[x, y]| RationalPoint::parse(x, y));
                let points = &points
                    .collect::<Result<Vec<_>, _>>()
                    .map_err(|error| Failure::in_file(self.files.result.display(), error))?;
                let exact = rows.as_flattened().iter().filter_map(Vertex::to_rational);
                let (ends, graph) = (Vec::from_iter(exact), Graph { points, edges, faces });
                context.judge(|| {
                    geo_check::arrangement_graph::<Lazy>(ends.as_chunks().0, &graph)
                        .map_err(explain)
                })?;
                "the exact arrangement"
            }
        };
        Ok(format!("{kind}, with {}", counted(edges.len(), "edge")))
    }
}
