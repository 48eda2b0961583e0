use std::path::PathBuf;

use clap::Args;
use geo_io::Shapes;
use geo_jobs::Observer;
use serde::Deserialize;

use super::cloud::{Scene, Space, Table, UNCHECKED_DISTANCES, radius};
use crate::command::Command;
use crate::context::Context;
use crate::failure::{Failure, Outcome, refusal};
use crate::terminal::counted;
use crate::writer::Writer;

/// All pairs of points within a distance
///
/// Each is a segment, with the indices of its ends and its length. A radius of 0 finds repeats.
#[derive(Args, Debug)]
pub(super) struct Pairs {
    #[command(flatten)]
    question: Question,

    /// Refuse a result that has more pairs than this
    #[arg(long, value_name = "N", default_value_t = 50_000_000)]
    limit: usize,
}

/// "pairs": each [i, j] with i < j, sorted
#[derive(Args, Debug)]
pub(super) struct Check {
    #[command(flatten)]
    question: Question,

    /// The result, as JSON
    result: PathBuf,
}

#[derive(Args, Debug)]
struct Question {
    /// Points, or any geometry for its vertices
    points: PathBuf,

    /// The greatest distance within a pair
    #[arg(long, short, value_name = "R", allow_negative_numbers = true)]
    radius: String,

    #[command(flatten)]
    space: Space,
}

impl Command for Pairs {
    const NAME: &str = "pairs";
    const EXAMPLE: &str = "trees.csv --radius 2.5 -o crowded.csv";

    fn measures(&self) -> bool {
        true
    }

    fn run(self, context: &Context) -> Outcome {
        let Self { question, limit } = self;
        let (radius, points) =
            (radius(context, &question.radius)?, question.space.read(context, &question.points)?);
        let pairs = context.job().pairs_within(points.points(), &radius, limit);
        let pairs = pairs.map_err(|error| refusal(error, limit, "pairs"))?;
        if context.writes_properties() {
            context.proves_only(UNCHECKED_DISTANCES);
        }
        context.write(|writer| write(writer, &points, &pairs))?;
        Ok(format!("{}, {}", counted(points.len(), "point"), counted(pairs.len(), "pair")))
    }
}

fn write(writer: Writer, points: &Table, pairs: &[[u32; 2]]) -> Result<(), Failure> {
    let (scene, numbers) = (Scene::of(&[points]), points.numbering.numbers(pairs.as_flattened()));
    let document = scene
        .document(Shapes::Segments(pairs))
        .property("i", |pair| points.number(pairs[pair][0]))
        .property("j", |pair| points.number(pairs[pair][1]))
        .property("distance", |pair| points.distance(pairs[pair][0], points, pairs[pair][1]));
    writer.write(document.member("pairs", numbers.as_chunks::<2>().0))
}

/// The JSON form.
#[derive(Deserialize)]
struct Claim {
    pairs: Vec<[usize; 2]>,
}

impl Command for Check {
    const NAME: &str = "pairs";
    const EXAMPLE: &str = "trees.csv crowded.json --radius 2.5";

    fn run(self, context: &Context) -> Outcome {
        let Self { question, result } = self;
        let (radius, points) =
            (radius(context, &question.radius)?, question.space.read(context, &question.points)?);
        let Claim { pairs } = context.read_json(&result)?;
        let ends = points.indices(vec![pairs.into_flattened()])?.concat();
        context.job().check_pairs_within(points.points(), &radius, ends.as_chunks().0)?;
        Ok(counted(ends.len() / 2, "pair"))
    }
}
