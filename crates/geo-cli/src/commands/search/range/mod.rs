//! The points in boxes or balls.

mod ranges;

use std::path::PathBuf;

use clap::{Args, ValueEnum};
use geo_check::Found;
use geo_io::{Document, Format, Geometry, Shapes, Value, Vertex};
use geo_kernel::Error;
use geo_kernel::space::SpaceKernel;
use geo_search::{Lists, RangeTree};
use serde::Deserialize;

use self::ranges::Ranges;
use super::cloud::{Cloud, Scene, Space, radius};
use super::{all_by_index, by_number};
use crate::commands::{Command, Outcome};
use crate::context::{Context, Writer};
use crate::failure::Failure;
use crate::mode::Mode;
use crate::terminal::counted;

/// The points in boxes, or within a distance of queries
///
/// Boxes and balls are closed. Each match is a point, with its index, that of its query and the
/// properties of both. With --count the result is each box or centre, with its number of points.
#[derive(Args, Debug)]
pub(super) struct Range {
    #[command(flatten)]
    question: Question,

    /// Count the points, and do not list them
    #[arg(long)]
    count: bool,

    /// The structure that answers for boxes [default: kd-tree]
    #[arg(long, value_name = "NAME", conflicts_with = "radius")]
    algorithm: Option<Structure>,
}

#[derive(Clone, Copy, Debug, PartialEq, ValueEnum)]
enum Structure {
    KdTree,
    RangeTree,
}

/// "matches": a sorted list for each query; or "counts"
#[derive(Args, Debug)]
#[command(allow_missing_positional = true)]
pub(super) struct Check {
    #[command(flatten)]
    question: Question,

    /// The result, as JSON
    result: PathBuf,
}

#[derive(Args, Debug)]
struct Question {
    /// The points to choose from, or any geometry for its vertices
    points: PathBuf,

    /// Boxes as x1,y1,x2,y2, or any geometries for their boxes; with --radius, the centres
    #[arg(required_unless_present = "corners")]
    queries: Option<PathBuf>,

    /// Find the points at most this far from each query
    #[arg(long, short, value_name = "R", allow_negative_numbers = true)]
    radius: Option<String>,

    /// One box, in place of QUERIES
    #[arg(long = "box", value_name = "X0,Y0,X1,Y1", value_delimiter = ',')]
    #[arg(allow_hyphen_values = true, conflicts_with_all = ["queries", "radius"])]
    corners: Vec<String>,

    #[command(flatten)]
    space: Space,
}

enum Answers {
    Lists(Lists),
    Counts(Vec<usize>),
}

impl Answers {
    fn found(&self) -> Vec<Found<'_>> {
        match self {
            Self::Lists(lists) => lists.iter().map(Found::Points).collect(),
            Self::Counts(counts) => counts.iter().copied().map(Found::Count).collect(),
        }
    }

    fn total(&self) -> usize {
        match self {
            Self::Lists(lists) => lists.iter().map(<[_]>::len).sum(),
            Self::Counts(counts) => counts.iter().sum(),
        }
    }
}

impl Question {
    fn read<P: Vertex>(&self, context: &Context) -> Result<(Cloud<P>, Ranges<P>), Failure> {
        let points = self.space.read(context, &self.points)?;
        let ranges = match (&self.queries, &self.radius) {
            (Some(path), Some(_)) => Ranges::balls(context, path, self.space),
            (Some(path), None) => Ranges::boxes(context, path, self.space),
            (None, _) => Ranges::one_box(&self.corners, self.space),
        };
        Ok((points, ranges?))
    }

    fn radius<K: SpaceKernel, P: Vertex>(&self) -> Result<Option<K::Scalar>, Failure> {
        self.radius.as_deref().map(radius::<K, P>).transpose()
    }
}

fn check<M: Mode>(
    (points, ranges): &(Cloud<M::Point>, Ranges<M::Point>),
    radius: Option<<M::Checker as SpaceKernel>::Scalar>,
    answers: &[Found],
) -> Result<(), String> {
    let (rows, queries) = (points.rows(), ranges.points());
    let verdict = match radius {
        Some(radius) => geo_check::in_balls::<M::Checker>(&rows, &queries, radius, answers),
        None => geo_check::in_boxes::<M::Checker>(&rows, queries.as_chunks().0, answers),
    };
    verdict.map_err(|violation| points.witness(violation))
}

impl Command for Range {
    const NAME: &str = "range";
    const EXAMPLE: &str = "trees.csv wells.csv --radius 50 --count -o shade.csv";

    fn run<M: Mode>(self, context: &Context) -> Outcome {
        let radius = self.question.radius::<M::Kernel, M::Point>()?;
        let exact_radius = self.question.radius::<M::Checker, M::Point>()?;
        let input = self.question.read::<M::Point>(context)?;
        let (points, ranges) = &input;
        let answers = context.compute(|| self.answer::<M::Kernel, _>(points, ranges, radius))?;
        context.check(|| check::<M>(&input, exact_radius, &answers.found()))?;
        context.write(|writer| match &answers {
            Answers::Lists(lists) => write_lists(writer, points, ranges, lists),
            Answers::Counts(counts) => write_counts(writer, points, ranges, counts),
        })?;
        let (all, asked) = (counted(points.len(), "point"), counted(ranges.len(), "query"));
        Ok(format!("{all}, {asked}, {}", counted(answers.total(), "hit")))
    }
}

impl Range {
    fn answer<K: SpaceKernel, P: Vertex>(
        &self,
        points: &Cloud<P>,
        ranges: &Ranges<P>,
        radius: Option<K::Scalar>,
    ) -> Result<Answers, Error> {
        let queries = ranges.points();
        let boxes = queries.as_chunks().0;
        if self.algorithm == Some(Structure::RangeTree) {
            let tree = RangeTree::<K>::new(&points.rows())?;
            return match self.count {
                true => tree.count_in_boxes(boxes).map(Answers::Counts),
                false => tree.in_boxes(boxes).map(Answers::Lists),
            };
        }
        let tree = points.tree::<K>()?;
        match (radius, self.count) {
            (Some(radius), true) => tree.count_in_balls(&queries, radius).map(Answers::Counts),
            (Some(radius), false) => tree.in_balls(&queries, radius).map(Answers::Lists),
            (None, true) => tree.count_in_boxes(boxes).map(Answers::Counts),
            (None, false) => tree.in_boxes(boxes).map(Answers::Lists),
        }
    }
}

fn write_lists<P: Vertex>(
    writer: Writer,
    points: &Cloud<P>,
    ranges: &Ranges<P>,
    lists: &Lists,
) -> Result<(), Failure> {
    let scene = Scene::of(&[points]);
    if writer.format == Format::Json {
        let numbers = by_number(&ranges.numbering, lists.len(), |query| {
            points.numbering.numbers(&lists[query])
        });
        return writer.write(scene.document(Shapes::Points(&[])).member("matches", numbers));
    }
    let hits = lists
        .iter()
        .enumerate()
        .flat_map(|(query, list)| list.iter().map(move |&hit| (query, hit)));
    let (queries, hits): (Vec<_>, Vec<_>) = hits.unzip();
    let (corners, outlines) = outlines(ranges);
    let mut document = scene
        .document(Shapes::Points(&hits))
        .backdrop(&corners, Shapes::Geometries(&outlines))
        .highlight(scene.points(), Shapes::Points(&hits))
        .property("index", |hit| points.number(hits[hit]))
        .properties(points.layer.properties(), |hit| points.layer.row_of_point(hits[hit] as usize));
    if let Some(layer) = &ranges.layer {
        document = document
            .property("query", |hit| Some(Value::Index(ranges.numbering.number(queries[hit]))))
            .properties(layer.properties(), |hit| Some(ranges.rows[queries[hit]]));
    }
    writer.write(document)
}

fn write_counts<P: Vertex>(
    writer: Writer,
    points: &Cloud<P>,
    ranges: &Ranges<P>,
    counts: &[usize],
) -> Result<(), Failure> {
    let ((corners, outlines), dots) = (outlines(ranges), Vertex::to_doubles(points.layer.points()));
    let centers: Vec<_> = (0..counts.len() as u32).collect();
    let are_centers = corners.len() == counts.len();
    let shapes = if are_centers { Shapes::Points(&centers) } else { Shapes::Geometries(&outlines) };
    let mut document = Document::new(&corners, shapes)
        .dots(&dots)
        .member("counts", by_number(&ranges.numbering, counts.len(), |query| counts[query]))
        .property("count", |query| Some(Value::Index(counts[query])));
    if let Some(layer) = &ranges.layer {
        document = document.properties(layer.properties(), |query| Some(ranges.rows[query]));
    }
    writer.write(document)
}

/// The centres or boxes as geometries, and their vertices.
fn outlines<P: Vertex>(ranges: &Ranges<P>) -> (Vec<[f64; 2]>, Vec<Geometry>) {
    let (mut corners, mut shapes) = (Vec::new(), Vec::new());
    for outline in ranges.outlines() {
        let start = corners.len() as u32;
        shapes.push(match outline.len() as u32 {
            1 => Geometry::point(start),
            count => Geometry::polygon([(start..start + count).collect()]),
        });
        corners.extend(outline);
    }
    (corners, shapes)
}

/// The JSON form.
#[derive(Deserialize)]
struct Claim {
    matches: Option<Vec<Option<Vec<usize>>>>,
    counts: Option<Vec<Option<usize>>>,
}

impl Command for Check {
    const NAME: &str = "range";
    const EXAMPLE: &str = "trees.csv wells.csv shade.json --radius 50";

    fn run<M: Mode>(self, context: &Context) -> Outcome {
        let radius = self.question.radius::<M::Checker, M::Point>()?;
        let input = self.question.read::<M::Point>(context)?;
        let ((points, ranges), lists) = (&input, &mut Vec::new());
        let answers: Vec<_> = match context.read_json(&self.result)? {
            Claim { matches: Some(matches), counts: None } => {
                *lists = points.resolve(all_by_index(matches, &ranges.numbering, ranges.len())?)?;
                lists.iter().map(|list| Found::Points(list)).collect()
            }
            Claim { matches: None, counts: Some(counts) } => {
                let counts = all_by_index(counts, &ranges.numbering, ranges.len())?;
                counts.into_iter().map(Found::Count).collect()
            }
            _ => {
                let cause = r#"expected either "matches" or "counts""#;
                return Err(Failure::in_file(self.result.display(), cause));
            }
        };
        context.judge(|| check::<M>(&input, radius, &answers))?;
        Ok(counted(ranges.len(), "query"))
    }
}
