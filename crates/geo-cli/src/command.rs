//! What a command is.

use std::path::PathBuf;

use clap::{ArgMatches, Args};

use crate::context::Context;
use crate::failure::Outcome;

/// A command with its own arguments. Its doc comment is its help.
pub(crate) trait Command: Args {
    /// The word that calls it.
    const NAME: &str;
    /// The arguments of a typical call.
    const EXAMPLE: &str;

    /// Whether its result depends on distances, angles or areas, and so on the map's projection.
    fn measures(&self) -> bool {
        false
    }

    fn run(self, context: &Context) -> Outcome;
}

/// The commands under one heading of the help.
pub(crate) struct Family {
    pub(crate) heading: &'static str,
    pub(crate) commands: &'static [Entry],
    /// The kinds that it adds to `geox check`.
    pub(crate) checks: &'static [Entry],
}

/// A command without its type.
pub(crate) struct Entry {
    pub(crate) name: &'static str,
    pub(crate) example: &'static str,
    pub(crate) arguments: fn(clap::Command) -> clap::Command,
    pub(crate) run: fn(&ArgMatches, &Context) -> Outcome,
}

pub(crate) const fn entry<C: Command>() -> Entry {
    let run = |matches: &ArgMatches, context: &Context| {
        let command = C::from_arg_matches(matches).unwrap_or_else(|error| error.exit());
        context.measures.set(command.measures());
        command.run(context)
    };
    Entry { name: C::NAME, example: C::EXAMPLE, arguments: C::augment_args, run }
}

// The files that a kind of `geox check` takes. A doc comment would replace the kind's help.
#[derive(Args, Debug)]
pub(crate) struct Files {
    /// The file that the result was computed from
    pub(crate) input: PathBuf,
    /// The result, as JSON
    pub(crate) result: PathBuf,
}
