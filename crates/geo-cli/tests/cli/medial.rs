//! Voronoi diagrams of segments, and medial axes.

use serde_json::json;

use crate::harness::Folder;

const ROOM: (&str, &str) = ("room.wkt", "POLYGON ((0 0, 4 0, 4 2, 0 2, 0 0))");
/// A hole that touches its shell, a ring that crosses itself at no double, and nothing.
const MIXED: (&str, &str) = (
    "mixed.wkt",
    "POLYGON ((0 0, 4 0, 4 4, 0 4, 0 0), (2 0, 3 1, 1 1, 2 0))\nPOLYGON ((0 0, 3 1, 1 0, 1 1, 0 0))\nPOLYGON EMPTY\n",
);
const ARCH: (&str, &str) = ("arch.csv", "-2,0,2,0\n0,2,0,2\n");

#[test]
fn a_rectangle_has_its_axis_and_its_circle() {
    let folder = Folder::with(&[ROOM]);
    assert_eq!(
        folder.text("medial-axis room.wkt --check"),
        "MULTILINESTRING ((0 0, 1 1), (0 2, 1 1), (1 1, 3 1), (3 1, 4 0), (3 1, 4 2))\n"
    );
    assert_eq!(folder.text("medial-axis room.wkt --circle --clearance"), "POINT Z (1 1 1)\n");
    let axis = &folder.json("medial-axis room.wkt")["axes"][0];
    assert_eq!((&axis["center"], &axis["radius"]), (&json!([1.0, 1.0]), &json!(1.0)));
    assert_eq!(axis["lines"][2], json!([[1.0, 1.0, 1.0], [3.0, 1.0, 1.0]]));
    assert!(folder.text("medial-axis room.wkt --circle --to svg").contains("<circle"));
}

#[test]
fn every_exact_mode_gives_the_same_checked_result() {
    let folder = Folder::with(&[MIXED]);
    for command in ["medial-axis mixed.wkt --check", "voronoi --segments mixed.wkt --check"] {
        for mode in ["--kernel exact", "--as-typed"] {
            assert_eq!(folder.text(command), folder.text(&format!("{command} {mode}")));
        }
    }
    assert_eq!(folder.text("medial-axis mixed.wkt").lines().nth(2), Some("MULTILINESTRING EMPTY"));
}

#[test]
fn a_point_above_a_segment_gives_a_parabola() {
    let folder = Folder::with(&[ARCH]);
    let diagram =
        folder.json("voronoi --segments arch.csv --clip=-3,-3,3,3 --tolerance 0.3 --check");
    let edges = diagram["edges"].as_array().unwrap();
    let arc = edges.iter().find(|edge| edge["kind"] == "parabola").unwrap();
    assert_eq!((edges.len(), &arc["sources"]), (7, &json!([1, 0])));
    assert_eq!(arc["sites"], json!([{"point": 1}, {"left": 0}]));
    assert_eq!(arc["lines"], json!([[[-2.0, 2.0], [0.0, 1.0], [2.0, 2.0]]]));
}

#[test]
fn options_that_cannot_hold_are_refused() {
    let folder = Folder::with(&[ROOM, ARCH]);
    folder.fails("medial-axis room.wkt --tolerance 0", 2, "positive");
    folder.fails("medial-axis room.wkt --fractions --to json", 2, "square roots");
    folder.fails("voronoi --segments arch.csv --tolerance 1e-300", 2, "pieces");
    folder.fails("voronoi --segments arch.csv --furthest", 2, "--furthest");
    folder.fails("voronoi --segments arch.csv --limit 2", 2, "--limit");
    folder.write("ell.wkt", "POLYGON ((0 0, 4 0, 4 1, 1 1, 1 4, 0 4, 0 0))");
    folder.fails("medial-axis ell.wkt --limit 1", 2, "--tolerance; --limit allows more");
    folder.fails("medial-axis ell.wkt --tolerance 1e-300", 2, "a larger --tolerance");
    folder.fails("voronoi arch.csv --tolerance 1", 2, "--segments");
}
