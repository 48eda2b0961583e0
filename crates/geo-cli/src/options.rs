//! The options that every command takes.

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, value_parser};
use geo_jobs::KernelName;

use crate::input::InputOptions;
use crate::output::OutputOptions;

#[derive(Args, Debug)]
#[command(next_help_heading = "Computing")]
pub(crate) struct Options {
    /// The arithmetic that decides; the first two agree, and the last rounds and may be wrong
    #[arg(long, global = true, value_parser = one_of(KernelName::ALL, KernelName::name), default_value = "filtered")]
    pub(crate) kernel: KernelName,

    /// Run the checker on the result, with exact predicates whatever the kernel
    #[arg(long, global = true)]
    pub(crate) check: bool,

    /// How many threads to use, up to the number of cores [default: all cores]
    #[arg(long, global = true, value_name = "N", value_parser = value_parser!(u16).range(1..=1024))]
    pub(crate) threads: Option<u16>,

    /// End standard error with a JSON object of the time that each phase took
    #[arg(long, global = true)]
    pub(crate) stats: bool,

    /// Print no summary, notes or progress
    #[arg(long, short, global = true)]
    pub(crate) quiet: bool,

    #[command(flatten)]
    pub(crate) output: OutputOptions,

    #[command(flatten)]
    pub(crate) input: InputOptions,
}

/// A parser for a library's enum, from its values and their names.
pub(crate) fn one_of<T: Copy + Send + Sync>(
    values: &'static [T],
    name: fn(T) -> &'static str,
) -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(values.iter().map(|&value| name(value))).try_map(move |chosen| {
        values.iter().copied().find(|&value| name(value) == chosen).ok_or("no such value")
    })
}

/// Parses a distance.
pub(crate) fn positive(text: &str) -> Result<f64, &'static str> {
    let number = text.parse().ok().filter(|number: &f64| number.is_finite() && *number > 0.0);
    number.ok_or("expected a positive number")
}

/// Parses a distance that may be zero.
pub(crate) fn not_negative(text: &str) -> Result<f64, &'static str> {
    let number = text.parse().ok().filter(|number: &f64| number.is_finite() && *number >= 0.0);
    number.ok_or("expected a number that is not negative")
}
