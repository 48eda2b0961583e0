use std::path::PathBuf;

use clap::{ArgGroup, Args};
use geo_io::{Format, Value};
use geo_jobs::geo_relate::{Joined, Predicate, Ties};
use geo_jobs::{JoinBy, Layer, Numbers};
use serde::Deserialize;

use super::layers::{Copies, Layers, MEETING, Table, bare, default_format, reach};
use crate::command::Command;
use crate::context::Context;
use crate::failure::{Failure, Outcome};
use crate::limit::limited;
use crate::options::one_of;
use crate::terminal::counted;
use crate::writer::Writer;

/// Pair the rows of two layers by a predicate, by distance, or with the nearest
///
/// Each pair is the geometry of its row of A, with the properties of both rows and their numbers as
/// a_index and b_index. A row without geometry is in no pair.
#[derive(Args, Debug)]
pub(super) struct Join {
    #[command(flatten)]
    question: Question,

    /// Also write the rows of A that are in no pair
    #[arg(long)]
    left: bool,

    /// Write each row of A once, with the number of its pairs
    #[arg(long)]
    count: bool,

    /// Refuse to find more pairs than this, or more crossings in one pair of rows
    #[arg(long, value_name = "N", default_value_t = 50_000_000)]
    limit: usize,
}

/// "pairs": each [i, j] of a row of A and a row of B, sorted; with --nearest, "distances" too
#[derive(Args, Debug)]
pub(super) struct Check {
    #[command(flatten)]
    question: Question,

    /// The result, as JSON
    result: PathBuf,
}

#[derive(Args, Debug)]
#[command(group = ArgGroup::new("distances").args(["within_distance", "nearest"]).multiple(true))]
struct Question {
    #[command(flatten)]
    layers: Layers,

    /// Pair a row of A with each row of B of which this holds [default: intersects]
    #[arg(long, value_name = "P", conflicts_with = "distances", value_parser = one_of(MEETING, Predicate::name))]
    predicate: Option<Predicate>,

    /// Pair it with each row that is at most this far away; with --nearest, look no further
    #[arg(long, value_name = "D", allow_negative_numbers = true)]
    within_distance: Option<String>,

    /// Pair it with the nearest row, and with the first of several that are exactly as near
    #[arg(long)]
    nearest: bool,

    /// Pair it with all the rows that are exactly as near
    #[arg(long, requires = "nearest")]
    all_ties: bool,
}

impl Question {
    fn read(&self, context: &Context) -> Result<([Layer; 2], Option<Numbers>), Failure> {
        let most = reach(context, self.within_distance.as_deref())?;
        Ok((self.layers.read(context)?, most))
    }

    fn rule<'a>(&self, within: Option<&'a Numbers>) -> JoinBy<'a> {
        let ties = if self.all_ties { Ties::All } else { Ties::First };
        match within {
            _ if self.nearest => JoinBy::Nearest { ties, within },
            Some(most) => JoinBy::Distance(most),
            None => JoinBy::Predicate(self.predicate.unwrap_or(Predicate::Intersects)),
        }
    }
}

impl Command for Join {
    const NAME: &str = "join";
    const EXAMPLE: &str = "towns.csv rivers.geojson --nearest -o joined.csv";

    fn measures(&self) -> bool {
        self.question.nearest || self.question.within_distance.is_some()
    }

    fn run(self, context: &Context) -> Outcome {
        let (layers, most) = self.question.read(context)?;
        let joined = limited(context, self.limit, "pairs or crossings", |job| {
            job.join(layers.each_ref(), self.question.rule(most.as_ref()), self.limit)
        })?;
        let counts = counts(&layers[0], &joined.pairs);
        context.write_or(default_format(context).filter(|_| self.count), |writer| {
            match self.count {
                true => write_counts(writer, &layers[0], &counts),
                false => self.write_pairs(writer, &layers, &joined, &counts),
            }
        })?;
        Ok(summary(&counts))
    }
}

/// How many pairs each row of the first layer is in.
fn counts(layer: &Layer, pairs: &[[u32; 2]]) -> Vec<usize> {
    let mut counts = vec![0; layer.rows().features().len()];
    pairs.iter().for_each(|&[row, _]| counts[row as usize] += 1);
    counts
}

fn summary(counts: &[usize]) -> String {
    let alone = counted(counts.iter().filter(|&&count| count == 0).count(), "row");
    format!("{}, and {alone} of the first layer in none", counted(counts.iter().sum(), "pair"))
}

fn write_counts(writer: Writer, layer: &Layer, counts: &[usize]) -> Result<(), Failure> {
    if writer.format == Format::Json {
        return writer.write(bare().member("counts", counts));
    }
    let copies = Copies::new(layer, &mut (0..counts.len()));
    let document = copies
        .document()
        .rows(layer.rows(), Some)
        .property("count", |row| Some(Value::Index(counts[row])));
    writer.write(document)
}

impl Join {
    fn write_pairs(
        &self,
        writer: Writer,
        layers: &[Layer; 2],
        Joined { pairs, distances, .. }: &Joined,
        counts: &[usize],
    ) -> Result<(), Failure> {
        let alone = (0..).zip(counts).filter(|&(_, &count)| self.left && count == 0);
        let alone = Vec::<u32>::from_iter(alone.map(|(row, _)| row));
        if writer.format == Format::Json {
            let mut document = bare().member("pairs", pairs);
            if self.question.nearest {
                document = document.member("distances", distances);
            }
            return writer.write(if self.left {
                document.member("unmatched", alone)
            } else {
                document
            });
        }
        let mut table = Table::of_pairs(layers, pairs);
        table.rows.extend(alone.into_iter().map(|row| (row, None)));
        table.rows.sort();
        let distance = |at: usize| {
            let (first, second) = table.rows[at];
            let position = second.and_then(|second| pairs.binary_search(&[first, second]).ok());
            position.map_or(Value::Null, |position| Value::Number(distances[position]))
        };
        table.write(writer, self.question.nearest.then_some(("distance", &distance)))
    }
}

/// The JSON form.
#[derive(Deserialize)]
struct Claim {
    pairs: Vec<[u32; 2]>,
    #[serde(default)]
    distances: Vec<f64>,
}

impl Command for Check {
    const NAME: &str = "join";
    const EXAMPLE: &str = "towns.csv rivers.geojson joined.json --nearest";

    fn run(self, context: &Context) -> Outcome {
        let (layers, most) = self.question.read(context)?;
        let Claim { pairs, distances } = context.read_json(&self.result)?;
        let rule = self.question.rule(most.as_ref());
        context.job().check_join(layers.each_ref(), rule, &pairs, &distances)?;
        Ok(summary(&counts(&layers[0], &pairs)))
    }
}
