//! The flag `--mixed`, by which a set operation takes points and lines too.

use std::path::PathBuf;

use clap::{Arg, ArgAction, ArgMatches, Args, FromArgMatches};
use geo_io::Kind;
use geo_jobs::geo_polygon::Operation;
use geo_jobs::{Origins, Relief};

use super::Groups;
use crate::command::Command;
use crate::context::Context;
use crate::failure::Outcome;
use crate::features::Sheet;
use crate::input::Expect;
use crate::limit::Limit;
use crate::terminal::counted;

/// What a set operation adds to its word on points and lines.
pub(super) const ADVICE: &str = "; --mixed keeps them, and `clip` and `erase` work row by row";

const DETAILS: &str = "Each file counts as one set, and its rows are not kept apart. To cut each row by \
                       another layer and keep its properties, see `clip` and `erase`.";

const HELP: &str = "Take points and lines too, and keep those of the result. For work row by row, see \
                    `clip` and `erase`";

/// A command on areas, or under the flag the operation at a position of [`Operation::ALL`]. That takes
/// the command's `files` and `limit`, and none of its other options.
pub(super) enum OrMixed<C, const OPERATION: usize> {
    Areas(C),
    Mixed(Vec<PathBuf>, Limit),
}

impl<C: Args, const OPERATION: usize> FromArgMatches for OrMixed<C, OPERATION> {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        if !matches.get_flag("mixed") {
            return C::from_arg_matches(matches).map(Self::Areas);
        }
        let files = matches.get_many("files").into_iter().flatten().cloned();
        Ok(Self::Mixed(files.collect(), Limit::from_arg_matches(matches)?))
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        Self::from_arg_matches(matches).map(|new| *self = new)
    }
}

impl<C: Args, const OPERATION: usize> Args for OrMixed<C, OPERATION> {
    fn augment_args(command: clap::Command) -> clap::Command {
        add_flag(C::augment_args(command))
    }

    fn augment_args_for_update(command: clap::Command) -> clap::Command {
        add_flag(C::augment_args_for_update(command))
    }
}

fn add_flag(command: clap::Command) -> clap::Command {
    let options = command.get_arguments().map(|option| option.get_id().clone());
    let others = Vec::from_iter(options.filter(|id| id != "files" && id != "limit"));
    let flag = Arg::new("mixed").long("mixed").action(ArgAction::SetTrue).help(HELP);
    let about = command.get_long_about().or(command.get_about()).cloned().unwrap_or_default();
    command.arg(flag.conflicts_with_all(others)).long_about(format!("{about}\n\n{DETAILS}"))
}

impl<C: Command, const OPERATION: usize> Command for OrMixed<C, OPERATION> {
    const NAME: &str = C::NAME;
    const EXAMPLE: &str = C::EXAMPLE;

    fn measures(&self) -> bool {
        matches!(self, Self::Areas(command) if command.measures())
    }

    fn run(self, context: &Context) -> Outcome {
        match self {
            Self::Areas(command) => command.run(context),
            Self::Mixed(files, limit) => combine(&files, Operation::ALL[OPERATION], limit, context),
        }
    }
}

fn combine(files: &[PathBuf], operation: Operation, limit: Limit, context: &Context) -> Outcome {
    let layers = files
        .iter()
        .map(|path| context.read(path, Expect::Segments))
        .collect::<Result<Vec<_>, _>>()?;
    let result =
        limit.run(context, |job| job.combine_mixed(&Vec::from_iter(&layers), operation))?;
    context.write(|writer| {
        let sources = Groups::sources(&layers, operation);
        let sheet = Sheet::typed(&writer, &layers[0], &result, &|_| Kind::Collection);
        let document = sources.describe(sheet.bare(), &layers, &writer, &files[0]);
        writer.write_draped(document, &|| Relief::of(&layers), &Origins::default)
    })?;
    let row = result.rows.row(0);
    let [polygons, lines, points] =
        [row.polygons().count(), row.paths().count(), row.points().count()];
    Ok(format!(
        "{}, {} and {}",
        counted(polygons, "polygon"),
        counted(lines, "line"),
        counted(points, "point")
    ))
}
