//! `geox demo`: a page that draws what the libraries compute.
//!
//! The [`server`] keeps no state and computes nothing. It hands each request to a new process of this
//! program, which it can stop when the time is up or the page has lost interest.

mod layers;
mod scene;
mod server;
mod sheet;
mod sources;
mod watch;
mod witness;
mod worker;

use std::io::{self, Read};

use clap::{Args, ValueEnum};
use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::command::Command;
use crate::context::Context;
use crate::failure::{Failure, Outcome};

/// Serve a page on which to try the algorithms and the kernels
///
/// It listens on 127.0.0.1 until it is interrupted, and loads nothing from outside.
#[derive(Args, Debug)]
pub(crate) struct Demo {
    /// The port, or 0 for any that is free
    #[arg(long, value_name = "N", default_value_t = 7117)]
    port: u16,

    /// How long one request may compute
    #[arg(long, value_name = "SECONDS", default_value_t = 10, value_parser = clap::value_parser!(u16).range(1..))]
    time_limit: u16,

    /// Answer the one request on standard input
    #[arg(long, hide = true)]
    answer: Option<Task>,
}

/// What the page can ask for, at `/api/` and the name.
#[derive(Clone, Copy, Debug, ValueEnum)]
enum Task {
    Draw,
    Generate,
    Lay,
    ReadPoints,
    ReadSegments,
}

impl Command for Demo {
    const NAME: &str = "demo";
    const EXAMPLE: &str = "--port 8000";

    fn run(self, context: &Context) -> Outcome {
        match self.answer {
            None => server::serve(self.port, self.time_limit),
            Some(Task::Draw) => reply(context, &layers::draw(&parse()?, &context.options)?),
            Some(Task::Generate) => reply(context, &sources::generate(&parse()?)?),
            Some(Task::Lay) => reply(context, &sources::lay(&parse()?)?),
            Some(Task::ReadPoints) => reply(context, &sources::read(body()?, false)?),
            Some(Task::ReadSegments) => reply(context, &sources::read(body()?, true)?),
        }
    }
}

fn body() -> Result<Vec<u8>, Failure> {
    let mut body = Vec::new();
    io::stdin().read_to_end(&mut body).map_err(|error| Failure::in_file("the request", error))?;
    Ok(body)
}

fn parse<T: DeserializeOwned>() -> Result<T, Failure> {
    serde_json::from_slice(&body()?).map_err(|error| Failure::in_file("the request", error))
}

fn reply(context: &Context, answer: &impl Serialize) -> Outcome {
    let text = serde_json::to_vec(answer).map_err(|error| Failure::in_file("the answer", error))?;
    context.options.output.write(&mut |sink| sink.write_all(&text))?;
    Ok(String::new())
}
