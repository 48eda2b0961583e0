//! The examples of the manual's page on the command line.

use std::path::Path;
use std::process::Command;
use std::{env, fs};

use crate::harness::{Folder, Run};

#[test]
fn every_command_in_the_manual_runs() {
    let docs = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../docs");
    let page = fs::read_to_string(docs.join("cli.md")).unwrap();
    let blocks = page.split("```sh\n").skip(1).map(|rest| rest.split("```").next().unwrap());
    let script: String = blocks.collect();
    assert!(script.contains("geox hull"));

    let folder = Folder::with(&[]);
    std::os::unix::fs::symlink(docs, folder.path("docs")).unwrap();
    let binaries = Path::new(env!("CARGO_BIN_EXE_geox")).parent().unwrap();
    let path = format!("{}:{}", binaries.display(), env::var("PATH").unwrap());
    let mut shell = Command::new("bash");
    shell.args(["-exo", "pipefail", "-c", &script]).env("PATH", path).current_dir(folder.path(""));
    let run = Run::of(&mut shell);
    assert_eq!(run.status, Some(0), "{}", run.stderr);
}

#[test]
fn every_example_in_the_help_is_a_valid_call() {
    let folder = Folder::with(&[]);
    let kinds = folder.text("check --help");
    let kinds = kinds.lines().skip_while(|line| *line != "Kinds:").skip(1);
    let kinds = kinds.take_while(|line| !line.is_empty()).filter(|line| !line.starts_with("   "));
    let kinds =
        kinds.filter_map(|line| line.split_whitespace().next()).filter(|&kind| kind != "help");
    let helps = kinds.map(|kind| folder.text(&format!("check {kind} --help")));
    let helps = Vec::from_iter(helps.chain([folder.text("--help")]));
    let lines = helps.iter().flat_map(|help| help.lines());
    let calls = Vec::from_iter(lines.filter_map(|line| line.trim().strip_prefix("geox ")));
    assert!(calls.len() > 50, "{calls:?}");
    for call in calls {
        // The arguments are parsed first, and the missing folder then stops even the demo.
        let arguments = call.split(" -o ").next().unwrap();
        folder.fails(&format!("{arguments} -o absent/out.wkt"), 2, "its directory does not exist");
    }
}
