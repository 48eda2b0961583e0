//! `hull`, `delaunay` and their checks.

use serde_json::json;

use crate::harness::Folder;

/// A square with its centre, the middle of its base, and a repeated corner.
const SQUARE: (&str, &str) = ("square.csv", "x,y\n2,2\n0,0\n2,0\n1,1\n0,2\n1,0\n0,0\n");

#[test]
fn the_hull_runs_counter_clockwise_from_the_least_point() {
    let folder = Folder::with(&[SQUARE]);
    assert_eq!(folder.json("hull square.csv --check"), json!({"vertices": [1, 2, 0, 4]}));
    assert_eq!(folder.text("hull square.csv"), "POLYGON ((0 0, 2 0, 2 2, 0 2, 0 0))\n");
    folder.text("hull square.csv -o hull.csv");
    assert_eq!(folder.read("hull.csv"), "x,y,index\n0,0,1\n2,0,2\n2,2,0\n0,2,4\n");
}

#[test]
fn a_wrong_hull_is_rejected() {
    let folder = Folder::with(&[SQUARE, ("wrong.json", r#"{"vertices":[1,2,0]}"#)]);
    folder.fails("check hull square.csv wrong.json", 1, "the check failed");
}
