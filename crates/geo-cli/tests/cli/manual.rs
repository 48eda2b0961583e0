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
