//! The calls of each release still get the answers that it gave.
//!
//! Never edit this file, or those in `tests/released`, to get a pass.
//!
//! A file of calls has blocks that are parted by empty lines. A block is some calls, the exit
//! status and the kind of output that they share, and that output:
//!
//! ```text
//! $ hull - --to json < box.csv
//! $ hull - --to json <<< 0,0\n4,0\n4,3\n0,3
//! exit 0 with json
//! {"vertices":[0,1,2,3]}
//! ```
//!
//! `<` gives a file as standard input, and `<<<` the rest of the line. A call that names a file
//! `out.*` must write its output there. In JSON, `"*"` stands for a value that the manual leaves
//! open.

use std::fs::{self, File};
use std::path::Path;

use serde_json::{Value, json};

use crate::harness::{Folder, Run};

/// Makes every call in a file, beside a copy of the inputs, and lists those whose answers changed.
fn changed_answers(release: &str, calls: &str) -> Vec<String> {
    let release = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/released").join(release);
    let folder = Folder::with(&[]);
    for input in fs::read_dir(release.join("inputs")).unwrap().map(Result::unwrap) {
        folder.write(input.file_name().to_str().unwrap(), fs::read(input.path()).unwrap());
    }

    let text = fs::read_to_string(release.join(calls)).unwrap();
    let (_heading, blocks) = text.split_once("\n\n").unwrap();
    let mut changed = Vec::new();
    for block in blocks.split("\n\n") {
        let (calls, answer) = block.split_once("\nexit ").unwrap();
        let answer = Answer::parse(answer);
        for call in calls.lines().map(|line| line.strip_prefix("$ ").unwrap()) {
            let run = run(&folder, call);
            if !answer.fits(&run) || (call.contains("--stats") && !ends_with_times(&run.stderr)) {
                changed.push(format!("geox {call} gave {answer:?}, and now {run:?}"));
            }
        }
    }
    changed
}

fn run(folder: &Folder, call: &str) -> Run {
    let (arguments, input) = match (call.split_once(" <<< "), call.split_once(" < ")) {
        (Some((arguments, text)), _) => {
            folder.write("stdin", text.replace("\\n", "\n"));
            (arguments, Some("stdin"))
        }
        (None, Some((arguments, file))) => (arguments, Some(file)),
        (None, None) => (call, None),
    };
    let mut command = folder.command(arguments);
    if let Some(input) = input {
        command.stdin(File::open(folder.path(input)).unwrap());
    }
    let mut run = Run::of(&mut command);
    if let Some(file) = arguments.split(' ').find(|argument| argument.starts_with("out.")) {
        assert_eq!(run.stdout, "", "geox {call}");
        run.stdout = fs::read_to_string(folder.path(file)).unwrap_or_default();
    }
    run
}

#[derive(Debug)]
struct Answer<'a> {
    status: i32,
    kind: &'a str,
    output: String,
}

impl<'a> Answer<'a> {
    /// Reads what follows `exit` in a block.
    fn parse(text: &'a str) -> Self {
        let mut lines = text.lines();
        let (status, kind) = lines.next().unwrap().split_once(" with ").unwrap();
        let output = lines.flat_map(|line| [line, "\n"]).collect();
        Self { status: status.parse().unwrap(), kind, output }
    }

    fn fits(&self, run: &Run) -> bool {
        let output_fits = match self.kind {
            "bytes" | "nothing" => run.stdout == self.output,
            "json" => {
                let released = serde_json::from_str(&self.output).unwrap();
                serde_json::from_str(&run.stdout).is_ok_and(|now| holds(&now, &released))
            }
            "svg" => run.stdout.contains("<svg") && run.stdout.trim_end().ends_with("</svg>"),
            "some text" => !run.stdout.is_empty(),
            kind => panic!("no output is of the kind {kind}"),
        };
        run.status == Some(self.status) && output_fits
    }
}

/// Whether every released member is there with the same value, at any depth.
fn holds(now: &Value, released: &Value) -> bool {
    match (now, released) {
        (Value::Object(now), Value::Object(released)) => {
            released.iter().all(|(name, value)| now.get(name).is_some_and(|now| holds(now, value)))
        }
        (Value::Array(now), Value::Array(released)) => {
            now.len() == released.len() && now.iter().zip(released).all(|(a, b)| holds(a, b))
        }
        _ => now == released || released == "*",
    }
}

fn ends_with_times(stderr: &str) -> bool {
    let times: Value =
        serde_json::from_str(stderr.lines().last().unwrap_or("")).unwrap_or_default();
    ["read_ms", "compute_ms", "check_ms", "write_ms"].iter().all(|phase| times[phase].is_number())
}

#[track_caller]
fn assert_unchanged(release: &str, calls: &str) {
    let changed = changed_answers(release, calls);
    assert!(changed.is_empty(), "{}", changed.join("\n\n"));
}

#[test]
fn json_may_gain_members_and_change_in_no_other_way() {
    let released = json!({"a": [{"b": null}]});
    assert!(holds(&json!({"a": [{"b": null, "c": 1}], "d": 2}), &released));
    for now in [json!({"a": [{}]}), json!({"a": [{"b": 0}]}), json!({"a": [{"b": null}, {}]})] {
        assert!(!holds(&now, &released));
    }
}

#[test]
fn hulls_triangulations_and_depth_orders_are_as_released() {
    assert_unchanged("0.1.0", "points.txt");
}

#[test]
fn proximity_and_search_are_as_released() {
    assert_unchanged("0.1.0", "proximity.txt");
}

#[test]
fn convex_sets_and_segments_are_as_released() {
    assert_unchanged("0.1.0", "segments.txt");
}

#[test]
fn polygons_are_as_released() {
    assert_unchanged("0.1.0", "polygons.txt");
}

#[test]
fn files_tools_and_refusals_are_as_released() {
    assert_unchanged("0.1.0", "files.txt");
}

#[test]
fn checks_judge_as_released() {
    assert_unchanged("0.1.0", "checks.txt");
}

#[cfg(feature = "demo")]
#[test]
fn the_demo_prints_its_address_as_released() {
    use std::io::{BufRead, BufReader};
    use std::process::Stdio;

    let folder = Folder::with(&[]);
    let mut command = folder.command("demo --port 0 --time-limit 1");
    let mut server = command.stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap();
    let address = BufReader::new(server.stdout.take().unwrap()).lines().next();
    server.kill().unwrap();
    server.wait().unwrap();
    assert!(address.unwrap().unwrap().starts_with("http://127.0.0.1:"));
}
