//! The options that every command takes.

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, ValueEnum, value_parser};

use crate::input::InputOptions;
use crate::output::OutputOptions;

#[derive(Args, Debug)]
#[command(next_help_heading = "Computing")]
pub(crate) struct Options {
    /// The arithmetic that decides
    #[arg(long, global = true, value_enum, default_value_t)]
    pub(crate) kernel: KernelName,

    /// Run the checker on the result, with exact predicates whatever the kernel
    #[arg(long, global = true)]
    pub(crate) check: bool,

    /// How many threads to use [default: all cores]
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

/// `filtered` and `exact` give the same results; `float` rounds, and may be wrong.
#[derive(Clone, Copy, Debug, Default, ValueEnum)]
pub(crate) enum KernelName {
    #[default]
    Filtered,
    Exact,
    Float,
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
