//! What `geox voronoi --segments` does.

use std::path::Path;

use geo_io::{Document, Figure, Format, Numbering, Shapes, Value};
use geo_jobs::geo_delaunay::Clip;
use geo_jobs::geo_medial::{EdgeKind, Site};
use geo_jobs::{Bisector, SegmentDiagram};
use serde::Serialize;

use crate::context::Context;
use crate::failure::{Failure, Outcome, refusal};
use crate::indices::in_twos;
use crate::places::smooth;
use crate::terminal::counted;
use crate::writer::Writer;

/// The most ends and crossings, unless `--limit` says otherwise. Each takes about 700 bytes.
const LIMIT: usize = 2_000_000;

pub(in crate::commands) fn run(
    context: &Context,
    path: &Path,
    clip: Option<&Clip>,
    tolerance: Option<f64>,
    limit: Option<usize>,
) -> Outcome {
    if context.options.output.fractions {
        return Err(Failure::Unusable("this diagram has square roots, not --fractions".to_owned()));
    }
    let ((ends, numbering), limit) = (context.read_segments(path)?, limit.unwrap_or(LIMIT));
    let job = context.job();
    let window = clip.map_or_else(|| job.clip_around(ends.points()).bounds(), Clip::bounds);
    let diagram =
        job.segment_voronoi(ends.points(), window, tolerance.unwrap_or(smooth(window)), limit);
    let diagram = diagram.map_err(|error| refusal(error, limit, "ends and crossings"))?;
    context.write(|writer| {
        let edges = Vec::from_iter(diagram.edges.iter().map(|edge| Edge::new(edge, &numbering)));
        match writer.format {
            Format::Json => write_lists(writer, &diagram, &edges),
            _ => write_lines(writer, &diagram, &edges, ends.doubles(), window),
        }
    })?;
    Ok(format!(
        "{}, {}",
        counted(ends.doubles().len() / 2, "segment"),
        counted(diagram.edges.len(), "edge")
    ))
}

/// An edge in the JSON form.
#[derive(Serialize)]
struct Edge<'a> {
    kind: &'static str,
    sites: [Owner; 2],
    sources: [usize; 2],
    ends: [Option<usize>; 2],
    lines: &'a [Vec<[f64; 2]>],
}

#[derive(Serialize)]
#[serde(rename_all = "lowercase")]
enum Owner {
    Point(usize),
    Left(usize),
    Right(usize),
}

impl<'a> Edge<'a> {
    fn new(edge: &'a Bisector, numbering: &Numbering) -> Self {
        Self {
            kind: match edge.kind {
                EdgeKind::Normal => "normal",
                EdgeKind::Parabola => "parabola",
                EdgeKind::Line | EdgeKind::Segment => "line",
            },
            sites: edge.sites.map(|site| match site {
                Site::Point(point) => Owner::Point(point),
                Site::Left(segment) => Owner::Left(segment),
                Site::Right(segment) => Owner::Right(segment),
            }),
            sources: edge.sources.map(|source| numbering.number(source)),
            ends: edge.ends,
            lines: &edge.lines,
        }
    }
}

fn write_lists(writer: Writer, diagram: &SegmentDiagram, edges: &[Edge]) -> Result<(), Failure> {
    if !diagram.vertices.as_flattened().iter().all(|value| value.is_finite()) {
        return Err(Failure::Unusable("a vertex is beyond the range of doubles".to_owned()));
    }
    let document = Document::new(&[], Shapes::Points(&[]))
        .member("points", &diagram.points)
        .member("segments", &diagram.segments)
        .member("vertices", &diagram.vertices)
        .member("edges", edges);
    writer.write(document)
}

fn write_lines(
    writer: Writer,
    diagram: &SegmentDiagram,
    edges: &[Edge],
    input: &[[f64; 2]],
    [low, high]: [[f64; 2]; 2],
) -> Result<(), Failure> {
    let (mut figure, mut owners, segments) = (Figure::default(), Vec::new(), in_twos(input));
    for edge in edges {
        edge.lines.iter().for_each(|line| figure.line(line.iter().copied()));
        owners.resize(owners.len() + edge.lines.len(), edge);
    }
    let document = figure
        .document()
        .property("kind", |at| Some(Value::Text(owners[at].kind)))
        .property("left", |at| Some(Value::Index(owners[at].sources[0])))
        .property("right", |at| Some(Value::Index(owners[at].sources[1])))
        .highlight(input, Shapes::Segments(&segments))
        .dots(&diagram.points)
        .window(low, high);
    writer.write(document)
}
