use std::path::PathBuf;

use clap::Args;
use geo_io::{Shapes, Vertex};
use geo_kernel::Error;
use geo_search::Grid;
use serde::Deserialize;

use super::cloud::{Cloud, Scene, Space, UNCHECKED_DISTANCES, radius};
use crate::commands::{Command, Outcome};
use crate::context::{Context, Writer};
use crate::failure::Failure;
use crate::indices;
use crate::mode::Mode;
use crate::terminal::counted;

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

    fn run<M: Mode>(self, context: &Context) -> Outcome {
        let Self { question, limit } = self;
        let length = radius::<M::Kernel, M::Point>(&question.radius)?;
        let exact_length = radius::<M::Checker, M::Point>(&question.radius)?;
        let points = question.space.read::<M::Point>(context, &question.points)?;
        let pairs =
            context.compute(|| Grid::<M::Kernel>::new(&points.rows(), length)?.pairs(limit));
        let pairs = pairs.map_err(|error| match error {
            Error::TooLarge { limit: reached } if reached == limit => Failure::Unusable(format!(
                "there are more than {}; --limit allows more",
                counted(limit, "pair")
            )),
            other => other.into(),
        })?;
        let verdict =
            || geo_check::pairs_within::<M::Checker>(&points.rows(), exact_length, &pairs);
        context.check(|| verdict().map_err(|violation| points.witness(violation)))?;
        if context.writes_properties() {
            context.proves_only(UNCHECKED_DISTANCES);
        }
        context.write(|writer| write(writer, &points, &pairs))?;
        Ok(format!("{}, {}", counted(points.len(), "point"), counted(pairs.len(), "pair")))
    }
}

fn write<P: Vertex>(writer: Writer, points: &Cloud<P>, pairs: &[[u32; 2]]) -> Result<(), Failure> {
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

    fn run<M: Mode>(self, context: &Context) -> Outcome {
        let length = radius::<M::Checker, M::Point>(&self.question.radius)?;
        let points = self.question.space.read::<M::Point>(context, &self.question.points)?;
        let Claim { mut pairs } = context.read_json(&self.result)?;
        indices::resolve(pairs.as_flattened_mut(), &points.numbering, points.len())?;
        let ends = indices::narrow(pairs.iter().flatten().copied());
        let verdict =
            || geo_check::pairs_within::<M::Checker>(&points.rows(), length, ends.as_chunks().0);
        context.judge(|| verdict().map_err(|violation| points.witness(violation)))?;
        Ok(counted(pairs.len(), "pair"))
    }
}
