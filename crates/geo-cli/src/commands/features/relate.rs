use std::path::PathBuf;

use clap::Args;
use geo_io::{Format, Value};
use geo_jobs::geo_relate::{Matrix, Pattern, Predicate};
use serde::Deserialize;

use super::layers::{Layers, Table, bare, default_format, reach};
use crate::command::Command;
use crate::context::Context;
use crate::failure::{Outcome, rejected};
use crate::limit::limited;
use crate::options::one_of;
use crate::terminal::counted;

/// The DE-9IM matrix of each row with the same row of another layer
///
/// A layer of one row is held against every row of the other. Formats with properties have the rows of
/// A, with the answer and the properties of both. In place of WKT, the default is JSON.
#[derive(Args, Debug)]
pub(super) struct Relate {
    #[command(flatten)]
    layers: Layers,

    /// Tell only whether this holds of A and B
    #[arg(long, value_name = "P", group = "question", value_parser = one_of(Predicate::ALL, Predicate::name))]
    predicate: Option<Predicate>,

    /// Tell only whether the matrix fits these nine of F, 0, 1, 2, T and *
    #[arg(long, group = "question")]
    pattern: Option<Pattern>,

    /// Tell only whether the rows are at most this far apart
    #[arg(long, value_name = "D", group = "question", allow_negative_numbers = true)]
    within_distance: Option<String>,

    /// Refuse to find more crossings than this in one pair of rows
    #[arg(long, value_name = "N", default_value_t = 10_000_000)]
    limit: usize,
}

/// "matrices": the DE-9IM string of each pair of rows
#[derive(Args, Debug)]
pub(super) struct Check {
    #[command(flatten)]
    layers: Layers,

    /// The result, as JSON
    result: PathBuf,
}

enum Answers {
    Matrices(Vec<Matrix>),
    Holds(Vec<bool>),
}

impl Command for Relate {
    const NAME: &str = "relate";
    const EXAMPLE: &str = "parcels.geojson surveyed.geojson -o relations.csv";

    fn measures(&self) -> bool {
        self.within_distance.is_some()
    }

    fn run(self, context: &Context) -> Outcome {
        let most = reach(context, self.within_distance.as_deref())?;
        let (layers, pairs) = self.layers.read_pairs(context)?;
        let both = layers.each_ref();
        let answers = limited(context, self.limit, "crossings", |job| {
            Ok(match (self.predicate, self.pattern, &most) {
                (Some(predicate), ..) => Answers::Holds(job.holds(both, predicate)?),
                (_, Some(pattern), _) => Answers::Holds(
                    job.relate(both)?.iter().map(|own| own.matches(pattern)).collect(),
                ),
                (.., Some(most)) => Answers::Holds(job.are_within(both, most)?),
                _ => Answers::Matrices(job.relate(both)?),
            })
        })?;
        context.write_or(default_format(context), |writer| {
            let table = Table::of_pairs(&layers, &pairs);
            match (&answers, writer.format) {
                (Answers::Matrices(all), Format::Json) => writer.write(
                    bare().member("matrices", Vec::from_iter(all.iter().map(Matrix::as_str))),
                ),
                (Answers::Holds(all), Format::Json) => writer.write(bare().member("holds", all)),
                (Answers::Matrices(all), _) => {
                    table.write(writer, Some(("matrix", &|at| Value::Text(all[at].as_str()))))
                }
                (Answers::Holds(all), _) => {
                    let word = |at: usize| Value::Json(if all[at] { "true" } else { "false" });
                    table.write(writer, Some(("holds", &word)))
                }
            }
        })?;
        let count = counted(pairs.len(), "pair");
        Ok(match answers {
            Answers::Matrices(_) => count,
            Answers::Holds(all) => {
                format!(
                    "it holds of {} among {count}",
                    counted(all.iter().filter(|&&own| own).count(), "pair")
                )
            }
        })
    }
}

/// The JSON form.
#[derive(Deserialize)]
struct Claim {
    matrices: Vec<String>,
}

impl Command for Check {
    const NAME: &str = "relate";
    const EXAMPLE: &str = "parcels.geojson surveyed.geojson relations.json";

    fn run(self, context: &Context) -> Outcome {
        let (layers, pairs) = self.layers.read_pairs(context)?;
        let Claim { matrices } = context.read_json(&self.result)?;
        let matrices: Result<Vec<Matrix>, _> = matrices.iter().map(|text| text.parse()).collect();
        context.job().check_relate(layers.each_ref(), &matrices.map_err(rejected)?)?;
        Ok(counted(pairs.len(), "pair"))
    }
}
