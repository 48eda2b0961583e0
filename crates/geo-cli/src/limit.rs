//! The option `--limit` of the commands on polygons.

use clap::Args;
use geo_jobs::{Error, Job};

use crate::context::Context;
use crate::failure::{Failure, refusal};

/// The default for a job that does much with each edge, after it has resolved its polygons.
pub(crate) const CROSSINGS: usize = 2_000_000;

// A doc comment would replace the commands' help.
#[derive(Args, Clone, Copy, Debug)]
pub(crate) struct Limit {
    /// Refuse to find more crossings than this, or to list more overlaps of features
    #[arg(long, value_name = "N", default_value_t = 10_000_000)]
    limit: usize,
}

#[derive(Args, Clone, Copy, Debug)]
pub(crate) struct Crossings {
    /// Refuse polygons that cross themselves more often than this
    #[arg(long, value_name = "N", default_value_t = CROSSINGS)]
    limit: usize,
}

impl Limit {
    pub(crate) fn run<T>(
        self,
        context: &Context,
        work: impl FnOnce(Job) -> Result<T, Error>,
    ) -> Result<T, Failure> {
        limited(context, self.limit, "crossings or overlaps", work)
    }
}

impl Crossings {
    pub(crate) fn run<T>(
        self,
        context: &Context,
        work: impl FnOnce(Job) -> Result<T, Error>,
    ) -> Result<T, Failure> {
        limited(context, self.limit, "crossings", work)
    }
}

/// Runs a job that may find so many `items` in its polygons.
pub(crate) fn limited<T>(
    context: &Context,
    limit: usize,
    items: &str,
    work: impl FnOnce(Job) -> Result<T, Error>,
) -> Result<T, Failure> {
    let mut job = context.job();
    job.polygon_limit = limit;
    work(job).map_err(|error| refusal(error, limit, items))
}
