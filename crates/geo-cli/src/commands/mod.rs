//! The commands, in families.
//!
//! A command is a file in its family's folder, and an entry in that folder's `mod.rs`. A kind of
//! `geox check` is a [`Command`] too, listed under [`Family::checks`].
//!
//! [`Command::run`] is compiled once for each of six modes, so it should hold only the calls that
//! need a kernel. What describes the result belongs in a function that is generic over the
//! [`Vertex`](geo_io::Vertex) at most.

mod convex;
mod interface;
mod points;
mod polygons;
mod proximity;
mod search;
mod segments;
mod space;
mod tools;

use std::path::PathBuf;

use clap::{ArgMatches, Args};
pub(crate) use interface::{interface, run};

use crate::context::Context;
use crate::failure::Failure;
use crate::mode::{self, Mode};

/// In the order of the help.
const FAMILIES: [Family; 8] = [
    points::FAMILY,
    proximity::FAMILY,
    convex::FAMILY,
    segments::FAMILY,
    polygons::FAMILY,
    search::FAMILY,
    space::FAMILY,
    tools::FAMILY,
];

/// The commands under one heading of the help.
struct Family {
    heading: &'static str,
    commands: &'static [Entry],
    /// The kinds that it adds to `geox check`.
    checks: &'static [Entry],
}

/// The one-line summary of what a command did, or why it failed.
pub(crate) type Outcome = Result<String, Failure>;

/// A command with its own arguments. Its doc comment is its help.
pub(crate) trait Command: Args {
    /// The word that calls it.
    const NAME: &str;
    /// The arguments of a typical call.
    const EXAMPLE: &str;

    fn run<M: Mode>(self, context: &Context) -> Outcome;
}

/// A command without its type.
struct Entry {
    name: &'static str,
    example: &'static str,
    arguments: fn(clap::Command) -> clap::Command,
    run: fn(&ArgMatches, &Context) -> Outcome,
}

const fn entry<C: Command>() -> Entry {
    let run = |matches: &ArgMatches, context: &Context| {
        mode::dispatch(C::from_arg_matches(matches).unwrap_or_else(|error| error.exit()), context)
    };
    Entry { name: C::NAME, example: C::EXAMPLE, arguments: C::augment_args, run }
}

// The files that a kind of `geox check` takes. A doc comment would replace the kind's help.
#[derive(Args, Debug)]
struct Files {
    /// The file that the result was computed from
    input: PathBuf,
    /// The result, as JSON
    result: PathBuf,
}
