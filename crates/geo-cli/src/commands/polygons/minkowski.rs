use std::path::PathBuf;

use clap::{Args, ValueEnum};
use geo_io::Geometry;
use geo_jobs::geo_check;

use super::features::{Backdrops, Indexed, summary};
use super::source::{Reading, read};
use crate::command::Command;
use crate::context::Context;
use crate::failure::Outcome;
use crate::limit::limited;

/// The Minkowski sum or difference of two files of polygons, or where one fits against the other
///
/// The result is one valid multipolygon. A place where B fits without any play has no area, and is
/// left out.
#[derive(Args, Debug)]
pub(super) struct Minkowski {
    /// Polygons that stay in place
    a: PathBuf,
    /// Polygons that move, with (0, 0) as their handle
    b: PathBuf,

    /// What to make of them
    #[arg(long, default_value = "sum")]
    kind: Kind,

    #[command(flatten)]
    reading: Reading,

    /// Refuse to make more edges or crossings than this. A check makes four for each pair of edges
    #[arg(long, value_name = "N", default_value_t = 4_000_000)]
    limit: usize,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
enum Kind {
    /// Every point of A plus every point of B
    Sum,
    /// The moves that put B within A
    Difference,
    /// The moves that make B overlap A
    NoFit,
    /// The difference, by its name in nesting
    InnerFit,
}

impl Command for Minkowski {
    const NAME: &str = "minkowski";
    const EXAMPLE: &str = "placed.wkt part.wkt --kind no-fit";

    fn run(self, context: &Context) -> Outcome {
        let layers = [read(context, &self.a)?, read(context, &self.b)?];
        let kind = match self.kind {
            Kind::Sum => geo_check::Minkowski::Sum,
            Kind::NoFit => geo_check::Minkowski::NoFit,
            Kind::Difference | Kind::InnerFit => geo_check::Minkowski::Difference,
        };
        let result = limited(context, self.limit, "edges or crossings", |job| {
            job.minkowski(layers.each_ref(), kind, self.reading.rules())
        })?;
        context.write(|writer| {
            let (indexed, input) = (Indexed::new(&result), Backdrops::new(&writer, &layers));
            let geometries = [Geometry::multi_polygon(indexed.features.concat())];
            let document = input.under(indexed.document(&writer, &geometries));
            writer.write(document)
        })?;
        Ok(summary(&result, "polygon"))
    }
}
