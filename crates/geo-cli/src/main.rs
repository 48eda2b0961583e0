//! The `geox` command: arguments in, library calls, results out.
//!
//! Each file under [`commands`] holds one [`Command`](commands::Command). It is generic over a
//! [`Mode`](mode::Mode), which stands for the kernel and the kind of input point, and it reads,
//! computes, checks and writes through a [`Context`].

#[cfg(target_os = "linux")]
mod allocator;
mod clock;
mod commands;
mod context;
#[cfg(feature = "demo")]
mod demo;
mod drawing;
mod failure;
mod indices;
mod input;
mod medial;
mod mode;
mod options;
mod output;
mod terminal;
mod typed;

use std::process::ExitCode;

use clap::FromArgMatches;

use crate::clock::Clock;
use crate::context::Context;
use crate::options::Options;

fn main() -> ExitCode {
    let clock = Clock::start();
    let matches = commands::interface().get_matches();
    let options = Options::from_arg_matches(&matches).unwrap_or_else(|error| error.exit());
    match Context::new(options, clock) {
        Ok(context) => {
            let outcome = commands::run(&matches, &context);
            context.finish(outcome)
        }
        Err(failure) => failure.report(),
    }
}
