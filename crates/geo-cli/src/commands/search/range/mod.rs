//! The points in boxes or balls.

mod queries;

use std::path::PathBuf;

use clap::Args;
use geo_io::{Document, Format, Geometry, Shapes, Value};
use geo_jobs::Structure;
use geo_jobs::geo_check::Found;
use geo_jobs::geo_search::Lists;
use serde::Deserialize;

use self::queries::Queries;
use super::answers::{all_by_index, by_number};
use super::cloud::{Scene, Space, Table, radius};
use crate::command::Command;
use crate::context::Context;
use crate::failure::{Failure, Outcome};
use crate::options::one_of;
use crate::terminal::counted;
use crate::writer::Writer;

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
    #[arg(long, value_name = "NAME", value_parser = one_of(Structure::ALL, Structure::name), conflicts_with = "radius")]
    algorithm: Option<Structure>,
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

impl Question {
    fn read(&self, context: &Context) -> Result<(Table, Queries), Failure> {
        let radius = self.radius.as_deref().map(|text| radius(context, text)).transpose()?;
        let points = self.space.read(context, &self.points)?;
        let queries = match (&self.queries, radius) {
            (Some(path), Some(radius)) => Queries::balls(context, path, self.space, radius),
            (Some(path), None) => Queries::boxes(context, path, self.space),
            (None, _) => Queries::one_box(context, &self.corners, self.space),
        };
        Ok((points, queries?))
    }
}

impl Command for Range {
    const NAME: &str = "range";
    const EXAMPLE: &str = "trees.csv wells.csv --radius 50 --count -o shade.csv";

    fn measures(&self) -> bool {
        self.question.radius.is_some()
    }

    fn run(self, context: &Context) -> Outcome {
        let (points, queries) = &self.question.read(context)?;
        let ranges = queries.ranges(self.algorithm.unwrap_or_default());
        let hits = if self.count {
            let counts = context.job().count_in_ranges(points.points(), ranges)?;
            context.write(|writer| write_counts(writer, points, queries, &counts))?;
            counts.iter().sum()
        } else {
            let lists = context.job().in_ranges(points.points(), ranges)?;
            context.write(|writer| write_lists(writer, points, queries, &lists))?;
            lists.iter().map(<[_]>::len).sum()
        };
        let (all, asked) = (counted(points.len(), "point"), counted(queries.len(), "query"));
        Ok(format!("{all}, {asked}, {}", counted(hits, "hit")))
    }
}

fn write_lists(
    writer: Writer,
    points: &Table,
    ranges: &Queries,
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
        .rows(points.layer.rows(), |hit| points.layer.rows().row_of_point(hits[hit] as usize));
    if let Some(layer) = &ranges.layer {
        document = document
            .property("query", |hit| Some(Value::Index(ranges.numbering.number(queries[hit]))))
            .joined("", layer.rows(), |hit| Some(ranges.rows[queries[hit]]));
    }
    writer.write(document)
}

fn write_counts(
    writer: Writer,
    points: &Table,
    ranges: &Queries,
    counts: &[usize],
) -> Result<(), Failure> {
    let ((corners, outlines), dots) = (outlines(ranges), points.layer.rows().points());
    let centers: Vec<_> = (0..counts.len() as u32).collect();
    let are_centers = corners.len() == counts.len();
    let shapes = if are_centers { Shapes::Points(&centers) } else { Shapes::Geometries(&outlines) };
    let mut document = Document::new(&corners, shapes)
        .dots(dots)
        .member("counts", by_number(&ranges.numbering, counts.len(), |query| counts[query]))
        .property("count", |query| Some(Value::Index(counts[query])));
    if let Some(layer) = &ranges.layer {
        let heights =
            layer.rows().heights().filter(|all| are_centers && all.len() == corners.len());
        document =
            document.known_heights(heights).rows(layer.rows(), |query| Some(ranges.rows[query]));
    }
    writer.write(document)
}

/// The centres or boxes as geometries, and their vertices.
fn outlines(ranges: &Queries) -> (Vec<[f64; 2]>, Vec<Geometry>) {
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

    fn run(self, context: &Context) -> Outcome {
        let ((points, queries), lists) = (&self.question.read(context)?, &mut Vec::new());
        let answers: Vec<_> = match context.read_json(&self.result)? {
            Claim { matches: Some(matches), counts: None } => {
                *lists =
                    points.indices(all_by_index(matches, &queries.numbering, queries.len())?)?;
                lists.iter().map(|list| Found::Points(list)).collect()
            }
            Claim { matches: None, counts: Some(counts) } => {
                let counts = all_by_index(counts, &queries.numbering, queries.len())?;
                counts.into_iter().map(Found::Count).collect()
            }
            _ => {
                let cause = r#"expected either "matches" or "counts""#;
                return Err(Failure::in_file(self.result.display(), cause));
            }
        };
        context.job().check_ranges(
            points.points(),
            queries.ranges(Structure::default()),
            &answers,
        )?;
        Ok(counted(queries.len(), "query"))
    }
}
