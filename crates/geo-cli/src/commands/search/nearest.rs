use std::path::PathBuf;

use clap::Args;
use geo_io::{Format, Shapes, Value};
use geo_jobs::Observer;
use geo_jobs::geo_search::Lists;
use serde::Deserialize;

use super::answers::{all_by_index, by_number};
use super::cloud::{Scene, Space, Table, UNCHECKED_DISTANCES};
use crate::command::Command;
use crate::context::Context;
use crate::failure::{Failure, Outcome};
use crate::terminal::counted;
use crate::writer::Writer;

/// The nearest points to each query
///
/// They come by distance, and then by index. Each is a segment from the query to the point, with
/// their indices, the rank, the distance and the properties of both.
#[derive(Args, Debug)]
pub(super) struct Nearest {
    #[command(flatten)]
    question: Question,
}

/// "neighbors": a list for each query, by distance and then index
#[derive(Args, Debug)]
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

    /// The points to find neighbours for
    queries: PathBuf,

    /// How many neighbours each query gets, if there are that many points
    #[arg(short, long = "neighbors", value_name = "K", default_value_t = 1)]
    k: usize,

    #[command(flatten)]
    space: Space,
}

impl Question {
    fn read(&self, context: &Context) -> Result<[Table; 2], Failure> {
        Ok([self.space.read(context, &self.points)?, self.space.read(context, &self.queries)?])
    }

    fn summary(&self, [points, queries]: &[Table; 2]) -> String {
        let (all, asked) = (counted(points.len(), "point"), counted(queries.len(), "query"));
        format!("{all}, {asked} with {} each", counted(self.k.min(points.len()), "neighbour"))
    }
}

impl Command for Nearest {
    const NAME: &str = "nearest";
    const EXAMPLE: &str = "wells.csv homes.csv -k 3 -o walks.csv";

    fn measures(&self) -> bool {
        true
    }

    fn run(self, context: &Context) -> Outcome {
        let tables @ [points, queries] = &self.question.read(context)?;
        let lists = context.job().nearest(points.points(), queries.points(), self.question.k)?;
        if context.writes_properties() {
            context.proves_only(UNCHECKED_DISTANCES);
        }
        context.write(|writer| write(writer, tables, &lists))?;
        Ok(self.question.summary(tables))
    }
}

fn write(writer: Writer, [points, queries]: &[Table; 2], lists: &Lists) -> Result<(), Failure> {
    let scene = Scene::of(&[points, queries]);
    if writer.format == Format::Json {
        let numbers = by_number(&queries.numbering, lists.len(), |query| {
            points.numbering.numbers(&lists[query])
        });
        return writer.write(scene.document(Shapes::Points(&[])).member("neighbors", numbers));
    }
    let starts = lists.iter().zip(points.len() as u32..);
    let links: Vec<_> =
        starts.flat_map(|(list, start)| list.iter().map(move |&end| [start, end])).collect();
    let k = links.len() / lists.len().max(1);
    let (query, point) = (|link: usize| (link / k) as u32, |link: usize| links[link][1]);
    let document = scene
        .document(Shapes::Segments(&links))
        .property("query", |link| queries.number(query(link)))
        .property("rank", |link| Some(Value::Index(link % k)))
        .property("index", |link| points.number(point(link)))
        .property("distance", |link| points.distance(point(link), queries, query(link)))
        .rows(queries.layer.rows(), |link| queries.layer.rows().row_of_point(link / k))
        .joined("", points.layer.rows(), |link| {
            points.layer.rows().row_of_point(point(link) as usize)
        });
    writer.write(document)
}

/// The JSON form.
#[derive(Deserialize)]
struct Claim {
    neighbors: Vec<Option<Vec<usize>>>,
}

impl Command for Check {
    const NAME: &str = "nearest";
    const EXAMPLE: &str = "wells.csv homes.csv walks.json -k 3";

    fn run(self, context: &Context) -> Outcome {
        let tables @ [points, queries] = &self.question.read(context)?;
        let Claim { neighbors } = context.read_json(&self.result)?;
        let lists = points.indices(all_by_index(neighbors, &queries.numbering, queries.len())?)?;
        let lists: Vec<_> = lists.iter().map(Vec::as_slice).collect();
        context.job().check_nearest(points.points(), queries.points(), self.question.k, &lists)?;
        Ok(self.question.summary(tables))
    }
}
