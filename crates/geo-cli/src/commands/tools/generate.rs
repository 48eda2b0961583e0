use clap::{Args, Subcommand, value_parser};
use geo_generate::{Points, Segments};
use geo_io::{Document, Numbering, Shapes};
use geo_jobs::{Observer, Phase};

use crate::command::Command;
use crate::context::Context;
use crate::failure::Outcome;
use crate::indices;
use crate::options::one_of;
use crate::terminal::counted;

/// Make seeded points or segments
///
/// A kind, a count and a seed give the same numbers on every machine.
#[derive(Args, Debug)]
#[command(subcommand_value_name = "WHAT", subcommand_help_heading = "What")]
pub(super) struct Generate {
    #[command(subcommand)]
    what: What,

    /// How many to make
    #[arg(long, short = 'n', global = true, default_value_t = 1000)]
    #[arg(value_parser = value_parser!(u32).range(..=1_000_000_000))]
    count: u32,

    /// Where the random numbers start
    #[arg(long, global = true, default_value_t = 1)]
    seed: u64,
}

#[derive(Debug, Subcommand)]
enum What {
    /// Points, which are x,y as CSV
    Points {
        /// How they lie
        #[arg(value_parser = one_of(Points::ALL, Points::name), default_value = "square")]
        kind: Points,
    },
    /// Segments, which are x1,y1,x2,y2 as CSV
    Segments {
        /// How they lie
        #[arg(value_parser = one_of(Segments::ALL, Segments::name), default_value = "short")]
        kind: Segments,
    },
}

impl Command for Generate {
    const NAME: &str = "generate";
    const EXAMPLE: &str = "points clusters -n 100000 -o points.csv";

    fn run(self, context: &Context) -> Outcome {
        let (count, seed) = (self.count as usize, self.seed);
        context.enter(Phase::Compute);
        let (points, noun) = match self.what {
            What::Points { kind } => (kind.generate(count, seed), "point"),
            What::Segments { kind } => (kind.generate(count, seed).into_flattened(), "segment"),
        };
        context.write(|writer| {
            let vertices = indices::narrow(0..points.len());
            let (ends, numbering) = (vertices.as_chunks().0, Numbering::default());
            let document = match self.what {
                What::Points { .. } => Document::new(&points, Shapes::Points(&vertices)),
                What::Segments { .. } => {
                    Document::new(&points, Shapes::Segments(ends)).member("segments", ends)
                }
            };
            writer.write_with(points[..].into(), &numbering, document)
        })?;
        Ok(counted(count, noun))
    }
}
