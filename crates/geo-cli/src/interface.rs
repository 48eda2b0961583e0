//! The command line that the families make, and its help.

use std::fmt::Write;

use clap::builder::Styles;
use clap::{ArgMatches, Args, Command};

use crate::command::Entry;
use crate::commands::FAMILIES;
use crate::context::Context;
use crate::failure::Outcome;
use crate::options::Options;

const CHECK: &str = "check";
const CHECK_ABOUT: &str = "Judge a result that any program wrote";
const CHECK_DETAILS: &str = "The result is in the form that `--to json` writes. The exit status is \
                             0 if it is right, and 1, with a witness, if it is wrong.";
const CHECK_EXAMPLE: &str = "geox check delaunay cities.csv mesh.json";

const STYLES: Styles = Styles::styled();

/// The whole command line. Its help lists the commands in groups, each with an example.
pub(crate) fn interface() -> Command {
    let mut geox = Options::augment_args(Command::new("geox"));
    let mut listing = String::new();
    for family in FAMILIES.iter().filter(|family| !family.commands.is_empty()) {
        list_heading(&mut listing, family.heading);
        for entry in family.commands {
            let command = entry.command("geox");
            list_command(&mut listing, &command, &entry.call("geox"));
            geox = geox.subcommand(command);
        }
    }
    let check = check();
    list_heading(&mut listing, "Checking");
    list_command(&mut listing, &check, CHECK_EXAMPLE);
    let template = format!(
        "{{about}}\n\n{{usage-heading}} {{usage}}\n{listing}\n\
         `geox COMMAND --help` lists the options. A file named - is standard input.\n\
         Exit status: 0 on success, 1 for a failed check, 2 for bad usage or unreadable input.\n"
    );
    geox.subcommand(check)
        .about("Exact computational geometry on files")
        .long_about(None)
        .version(env!("CARGO_PKG_VERSION"))
        .help_template(template)
        .subcommand_required(true)
        .arg_required_else_help(true)
}

/// Runs the command that was called.
pub(crate) fn run(matches: &ArgMatches, context: &Context) -> Outcome {
    let kinds = matches.subcommand_matches(CHECK);
    let (name, arguments) = kinds.unwrap_or(matches).subcommand().expect("a command is required");
    let entries = FAMILIES.iter().flat_map(|f| if kinds.is_some() { f.checks } else { f.commands });
    let called = entries.into_iter().find(|entry| entry.name == name);
    (called.expect("the parser knows only the entries").run)(arguments, context)
}

fn check() -> Command {
    let kinds = FAMILIES.iter().flat_map(|family| family.checks);
    with_example(Command::new(CHECK), CHECK_EXAMPLE)
        .about(CHECK_ABOUT)
        .long_about(format!("{CHECK_ABOUT}\n\n{CHECK_DETAILS}"))
        .subcommands(kinds.map(|kind| kind.command("geox check")))
        .subcommand_value_name("KIND")
        .subcommand_help_heading("Kinds")
        .subcommand_required(true)
        .arg_required_else_help(true)
}

impl Entry {
    fn command(&self, parent: &str) -> Command {
        with_example((self.arguments)(Command::new(self.name)), &self.call(parent))
    }

    fn call(&self, parent: &str) -> String {
        format!("{parent} {} {}", self.name, self.example)
    }
}

fn with_example(command: Command, example: &str) -> Command {
    let style = STYLES.get_header();
    command.after_help(format!("{style}Example:{style:#}\n  {example}"))
}

fn list_heading(listing: &mut String, heading: &str) {
    let style = STYLES.get_header();
    let _ = writeln!(listing, "\n{style}{heading}:{style:#}");
}

fn list_command(listing: &mut String, command: &Command, example: &str) {
    let (style, name) = (STYLES.get_literal(), command.get_name());
    let about = command.get_about().map(ToString::to_string).unwrap_or_default();
    let _ = writeln!(listing, "  {style}{name:<15}{style:#} {about}\n{:20}{example}", "");
}
