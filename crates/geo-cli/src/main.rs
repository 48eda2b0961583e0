//! The `geox` command: arguments in, library calls, results out.
//!
//! Each file under [`commands`] holds a [`Command`](command::Command): its arguments, one call of a
//! job in [`geo_jobs`], and its output. It reads and writes through a [`Context`].

#[cfg(target_os = "linux")]
mod allocator;
mod clock;
mod command;
mod commands;
mod context;
#[cfg(feature = "demo")]
mod demo;
mod failure;
mod features;
mod heritage;
mod indices;
mod input;
mod interface;
mod limit;
mod options;
mod output;
mod places;
mod terminal;
mod weights;
mod writer;

use std::process::ExitCode;

use clap::FromArgMatches;

use crate::clock::Clock;
use crate::context::Context;
use crate::options::Options;

fn main() -> ExitCode {
    let clock = Clock::start();
    let matches = interface::interface().get_matches();
    let options = Options::from_arg_matches(&matches).unwrap_or_else(|error| error.exit());
    match Context::new(options, clock) {
        Ok(context) => {
            let outcome = interface::run(&matches, &context);
            context.finish(outcome)
        }
        Err(failure) => failure.report(),
    }
}
