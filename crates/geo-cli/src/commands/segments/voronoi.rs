//! What `geox voronoi --segments` does.

use std::path::Path;

use geo_delaunay::Clip;
use geo_io::{Figure, Format, Numbering, Shapes, Value, Vertex};
use geo_kernel::{Error, Kernel};
use geo_medial::{EdgeKind, PlaneMap, SegmentVoronoi, Site};
use geo_sweep::{Arrangement, Options, Segments};
use serde::Serialize;

use super::arrange::ends;
use super::{in_twos, refusal};
use crate::commands::Outcome;
use crate::context::{Context, Writer};
use crate::failure::Failure;
use crate::indices::witness;
use crate::medial::{bisectors, check_diagram, numbers, smooth};
use crate::mode::Mode;
use crate::terminal::counted;

/// The most ends and crossings, unless `--limit` says otherwise. Each takes about 700 bytes.
const LIMIT: usize = 2_000_000;

pub(in crate::commands) fn run<M: Mode>(
    context: &Context,
    path: &Path,
    clip: Option<&Clip>,
    tolerance: Option<f64>,
    limit: Option<usize>,
) -> Outcome {
    if context.options.output.fractions {
        return Err(Failure::Unusable("this diagram has square roots, not --fractions".to_owned()));
    }
    let ((rows, numbering), limit) =
        (context.read_segments::<M::Point>(path)?, limit.unwrap_or(LIMIT));
    let options = Options::default().limit(limit);
    let arrangement = context
        .compute(|| Arrangement::from_segments(Segments::<M::Kernel>::new(&rows)?, options))
        .map_err(|error| refusal(error, limit, "ends and crossings"))?;
    let diagram = context.compute(|| SegmentVoronoi::from_arrangement(&arrangement))?;
    context.check(|| {
        geo_check::arrangement::<M::Checker>(&rows, &ends(&arrangement), arrangement.map(), None)
            .map_err(|violation| witness(violation, &numbering))?;
        check_diagram(&diagram).map_err(|violation| violation.to_string())
    })?;
    context.proves_only(
        "the diagram, with lengths to within 32 ulps, and not the lines drawn along it",
    );
    let input = M::Point::to_doubles(rows.as_flattened());
    let window = clip.map_or_else(|| Clip::around::<M::Checker>(&input).bounds(), Clip::bounds);
    let tolerance = tolerance.unwrap_or_else(|| smooth(window));
    let drawn = context.compute(|| Drawn::new(&diagram, &numbering, window, tolerance))?;
    let count = drawn.edges.len();
    context.write(|writer| drawn.write(writer, &input, window))?;
    Ok(format!("{}, {}", counted(rows.len(), "segment"), counted(count, "edge")))
}

/// The diagram in doubles, as the JSON form has it.
struct Drawn {
    points: Vec<[f64; 2]>,
    segments: Vec<[u32; 2]>,
    vertices: Vec<[f64; 3]>,
    edges: Vec<Edge>,
}

#[derive(Serialize)]
struct Edge {
    kind: &'static str,
    sites: [Owner; 2],
    /// The first input segment that holds each site.
    sources: [usize; 2],
    ends: [Option<usize>; 2],
    /// The parts of it in the window.
    lines: Vec<Vec<[f64; 2]>>,
}

#[derive(Serialize)]
#[serde(rename_all = "lowercase")]
enum Owner {
    Point(usize),
    Left(usize),
    Right(usize),
}

impl Drawn {
    /// Sorts the edges by their sites, and numbers the vertices as they then come.
    fn new<K: Kernel>(
        diagram: &SegmentVoronoi<K>,
        numbering: &Numbering,
        window: [[f64; 2]; 2],
        tolerance: f64,
    ) -> Result<Self, Error> {
        let ordered =
            |dart| if diagram.sites(dart).is_sorted() { dart } else { diagram.reverse(dart) };
        let mut darts: Vec<_> = bisectors(diagram).map(ordered).collect();
        darts.sort_by_cached_key(|&dart| diagram.sites(dart));
        let (mut places, mut vertices) = (vec![None; diagram.vertex_bound()], Vec::new());
        let mut number = |vertex: usize| {
            let disc = diagram.disc(vertex)?;
            Some(*places[vertex].get_or_insert_with(|| {
                vertices.push(numbers(disc));
                vertices.len() - 1
            }))
        };
        let edge = |dart| {
            Ok(Edge {
                kind: match diagram.kind(dart) {
                    EdgeKind::Normal => "normal",
                    EdgeKind::Parabola => "parabola",
                    EdgeKind::Line | EdgeKind::Segment => "line",
                },
                sites: diagram.sites(dart).map(|site| match site {
                    Site::Point(point) => Owner::Point(point),
                    Site::Left(segment) => Owner::Left(segment),
                    Site::Right(segment) => Owner::Right(segment),
                }),
                sources: diagram.sites(dart).map(|site| numbering.number(diagram.source(site))),
                ends: diagram.ends(dart).map(&mut number),
                lines: diagram.curve(dart)?.clipped(window, tolerance)?,
            })
        };
        let edges = darts.into_iter().map(edge).collect::<Result<_, Error>>()?;
        let points = diagram.points().iter().map(K::Closed::nearest).collect();
        Ok(Self { points, segments: diagram.segments().to_vec(), vertices, edges })
    }

    fn write(
        mut self,
        writer: Writer,
        input: &[[f64; 2]],
        [low, high]: [[f64; 2]; 2],
    ) -> Result<(), Failure> {
        let mut figure = Figure::default();
        if writer.format == Format::Json {
            if !self.vertices.as_flattened().iter().all(|value| value.is_finite()) {
                return Err(Failure::Unusable(
                    "a vertex is beyond the range of doubles".to_owned(),
                ));
            }
            let document =
                figure.document().member("points", self.points).member("segments", self.segments);
            return writer
                .write(document.member("vertices", self.vertices).member("edges", self.edges));
        }
        let mut owners = Vec::new();
        for (index, edge) in self.edges.iter_mut().enumerate() {
            for line in edge.lines.drain(..) {
                figure.line(line);
                owners.push(index);
            }
        }
        let (edge, segments) = (|at: usize| &self.edges[owners[at]], in_twos(input));
        let document = figure
            .document()
            .property("kind", |at| Some(Value::Text(edge(at).kind)))
            .property("left", |at| Some(Value::Index(edge(at).sources[0])))
            .property("right", |at| Some(Value::Index(edge(at).sources[1])))
            .highlight(input, Shapes::Segments(&segments))
            .dots(&self.points)
            .window(low, high);
        writer.write(document)
    }
}
