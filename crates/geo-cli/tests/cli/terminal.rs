//! What every command shares: streams, output files, messages and help.

use std::fs::{self, File};
use std::process::Stdio;

use serde_json::Value;

use crate::harness::{Folder, Run};

const TRIANGLE: (&str, &str) = ("in.csv", "0,0\n1,0\n0,1\n");

#[test]
fn a_dash_is_standard_input() {
    let folder = Folder::with(&[TRIANGLE]);
    let run = Run::of(folder.command("hull -").stdin(File::open(folder.path("in.csv")).unwrap()));
    assert_eq!(run.stdout, "POLYGON ((0 0, 1 0, 0 1, 0 0))\n");
}

#[test]
fn the_summary_goes_to_standard_error_and_the_times_come_last() {
    let folder = Folder::with(&[TRIANGLE]);
    let summary = folder.run("delaunay in.csv --check").stderr;
    assert_eq!(summary, "3 points, 1 triangle; the check passed\n");
    let run = folder.run("delaunay in.csv --quiet --stats --to none");
    let times: Value = serde_json::from_str(&run.stderr).unwrap();
    assert!(["read_ms", "compute_ms", "check_ms", "write_ms"].iter().all(|k| times[k].is_f64()));
    assert_eq!(run.stdout, "");
}

#[test]
fn a_failure_leaves_the_output_file_as_it_was() {
    let bad = [("bad.csv", "0,0\n1,oops\n"), ("huge.csv", "1e999,0\n"), ("out.wkt", "precious")];
    let folder = Folder::with(&bad);
    folder.fails("hull bad.csv -o out.wkt", 2, "bad.csv: line 2: \"oops\" is not a number");
    folder.fails("hull absent.csv -o out.wkt", 2, "absent.csv");
    folder.fails("hull huge.csv --as-typed -o out.wkt", 2, "beyond the range of doubles");
    assert_eq!(folder.read("out.wkt"), "precious");
    assert_eq!(fs::read_dir(folder.path("")).unwrap().count(), bad.len());
}

#[test]
fn options_that_cannot_work_are_refused() {
    let folder = Folder::with(&[TRIANGLE]);
    folder.fails("hull in.csv -o out.png", 2, "--to");
    folder.fails("hull in.csv -o absent/out.wkt", 2, "does not exist");
    folder.fails("hull in.csv --fractions", 2, "--to json");
    folder.fails("hull in.csv --threads 0", 2, "--threads");
}

#[test]
fn a_closed_pipe_is_no_failure() {
    let mut command = Folder::with(&[]).command("generate points -n 100000 --quiet");
    command.current_dir(".").stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    drop(child.stdout.take());
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), &output.stderr[..]), (Some(0), &b""[..]));
}

#[test]
fn the_help_groups_the_commands_and_gives_examples() {
    let help = Folder::with(&[]).text("--help");
    let places = ["Points:", "geox hull trees.csv", "Tools:", "geox convert"].map(|w| help.find(w));
    assert!(places[0].is_some() && places.is_sorted(), "{help}");
}

#[cfg(unix)]
#[test]
fn an_interruption_leaves_no_file() {
    use std::os::unix::process::ExitStatusExt;
    use std::process::Command;

    for (signal, number) in [("HUP", 1), ("TERM", 15)] {
        let folder = Folder::with(&[]);
        let files = || fs::read_dir(folder.path("")).unwrap().count();
        let mut geox = folder.command("generate points -n 1000000 -o out.geojson").spawn().unwrap();
        while files() == 0 && geox.try_wait().unwrap().is_none() {
            std::thread::yield_now();
        }
        Command::new("sh").args(["-c", &format!("kill -{signal} {}", geox.id())]).status().unwrap();
        // It may have been quicker than the signal, or have been started to ignore it.
        let status = geox.wait().unwrap();
        assert!(status.success() || status.signal() == Some(number), "{status}");
        assert_eq!(files(), usize::from(folder.path("out.geojson").exists()));
    }
}
