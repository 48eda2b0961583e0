use std::path::PathBuf;

use clap::Args;
use geo_jobs::Simplification;
use geo_jobs::geo_coverage::Algorithm;

use crate::command::Command;
use crate::context::Context;
use crate::failure::Outcome;
use crate::features::Sheet;
use crate::input::Expect;
use crate::limit::limited;
use crate::options::{not_negative, one_of};
use crate::terminal::counted;

/// Drop vertices, and keep the way that everything meets
///
/// All rows are simplified together. Rings stay valid, no part or hole is lost or changes sides, shared
/// borders stay shared, and no two rows meet differently. Each row keeps some of its own vertices.
#[derive(Args, Debug)]
pub(super) struct Simplify {
    /// Points, lines and polygons, which may cross and overlap
    file: PathBuf,

    /// No vertex ends up further than this from the result. 0 drops just the collinear ones
    #[arg(long, value_name = "T", value_parser = not_negative, allow_negative_numbers = true)]
    tolerance: f64,

    /// Which vertices matter most: the furthest, or those that make the largest triangles
    #[arg(long, value_parser = one_of(Algorithm::ALL, Algorithm::name), default_value = "douglas-peucker")]
    algorithm: Algorithm,

    /// Simplify each row alone, as if there were no others
    #[arg(long)]
    each: bool,

    /// Refuse to find more crossings than this
    #[arg(long, value_name = "N", default_value_t = 10_000_000)]
    limit: usize,
}

impl Command for Simplify {
    const NAME: &str = "simplify";
    const EXAMPLE: &str = "counties.geojson --tolerance 0.01 -o light.geojson";

    fn measures(&self) -> bool {
        self.tolerance > 0.0
    }

    fn run(self, context: &Context) -> Outcome {
        let layer = context.read(&self.file, Expect::Points)?;
        let mut how = Simplification::new(self.tolerance);
        (how.algorithm, how.each) = (self.algorithm, self.each);
        let result = limited(context, self.limit, "crossings", |job| job.simplify(&layer, how))?;
        let kept = result.places.points();
        context.write(|writer| {
            let sheet = Sheet::new(&writer, &layer, &result);
            writer.write(sheet.document().known_heights(kept.heights()))
        })?;
        Ok(format!(
            "{} with {}",
            counted(result.rows.len(), "feature"),
            counted(kept.len(), "vertex")
        ))
    }
}
