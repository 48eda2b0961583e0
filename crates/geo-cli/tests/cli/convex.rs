//! Calipers, half-planes and clipping.

use serde_json::json;

use crate::harness::Folder;

const TRIANGLE: (&str, &str) = ("p.csv", "x,y\n1,1\n0,0\n4,0\n0,3\n");
const LIMITS: (&str, &str) = ("limits.csv", "a,b,c\n2,1,1\n1,2,1\n-1,0,0\n0,-1,0\n");
const WINDOW: (&str, &str) = ("window.wkt", "POLYGON ((0 0, 0 4, 4 4, 4 0, 0 0))");

#[test]
fn every_hull_algorithm_writes_the_same_hull() {
    let folder = Folder::with(&[TRIANGLE]);
    for algorithm in geo_hull::Algorithm::ALL {
        let call = format!("hull p.csv --check --algorithm {}", algorithm.name());
        assert_eq!(folder.json(&call), json!({"vertices": [1, 2, 3]}));
    }
}

#[test]
fn calipers_measure_a_triangle() {
    let folder = Folder::with(&[TRIANGLE, ("none.csv", "x,y\n"), ("one.csv", "x,y\n1,2\n")]);
    assert_eq!(folder.json("diameter p.csv --check"), json!({"ends": [2, 3], "length": 5.0}));
    let strip = folder.json("width p.csv --check --fractions");
    assert_eq!((&strip["width"], &strip["edge"]), (&json!(2.4), &json!([2, 3])));
    assert_eq!(strip["points"][2], json!(["-36/25", "27/25"]));
    assert_eq!(folder.text("rectangle p.csv --check"), "POLYGON ((0 0, 4 0, 4 3, 0 3, 0 0))\n");
    assert_eq!(folder.text("rectangle one.csv --check"), "POINT (1 2)\n");
    folder.fails("width none.csv", 2, "no point");
}

#[test]
fn half_planes_meet_in_any_shape() {
    let (open, apart) =
        (("open.csv", "a,b,c\n-1,0,0\n0,-1,0\n"), ("apart.csv", "1,0,0\n-1,0,-1\n"));
    let folder = Folder::with(&[LIMITS, open, apart, WINDOW, ("flat.csv", "1,0,0\n0,0,1\n")]);
    let polygon = folder.json("half-planes limits.csv --check --fractions");
    assert_eq!(
        (&polygon["points"][2], &polygon["sides"]),
        (&json!(["1/3", "1/3"]), &json!([3, 0, 1, 2]))
    );
    assert_eq!(folder.json("half-planes open.csv --check")["shape"], "unbounded");
    assert_eq!(folder.text("half-planes open.csv"), "POLYGON ((0 0, 1 0, 1 1, 0 1, 0 0))\n");
    assert_eq!(folder.text("half-planes apart.csv --check"), "POLYGON EMPTY\n");
    assert_eq!(folder.json("half-planes window.wkt --segments --check")["shape"], "empty");
    folder.fails("half-planes flat.csv", 2, "row 1: a half-plane has no x and no y term");
}

#[test]
fn a_linear_program_comes_with_its_proof() {
    let (open, apart) = (("open.csv", "a,b,c\n-1,0,0\n"), ("apart.csv", "1,0,1/3\n-1,0,-0.34\n"));
    let folder = Folder::with(&[LIMITS, open, apart]);
    let best = folder.json("maximize limits.csv --objective 3,3 --check --fractions");
    assert_eq!((&best["points"], &best["value"]), (&json!([["1/3", "1/3"]]), &json!(2.0)));
    assert_eq!(folder.json("maximize open.csv --objective 1,-1 --check")["status"], "unbounded");
    let none = folder.json("maximize apart.csv --objective -1,0 --check --as-typed");
    assert_eq!(
        (&none["status"], none["conflict"].as_array().map(Vec::len)),
        (&json!("infeasible"), Some(2))
    );
    folder.fails("maximize open.csv --objective 1", 2, "--objective: expected X,Y");
}

#[test]
fn clipping_keeps_what_is_in_the_window() {
    let features = "POINT (9 9)\nPOINT (4 4)\nLINESTRING (-1 1, 2 1, 2 5, 3 5, 3 3)\n\
                    POLYGON ((1 3, 1.5 3, 1.5 5, 2 5, 2 3, 3 3, 3 6, 1 6, 1 3))\n";
    let folder = Folder::with(&[WINDOW, ("all.wkt", features)]);
    let expected = "POINT (4 4)\nMULTILINESTRING ((0 1, 2 1, 2 4), (3 4, 3 3))\n\
                    MULTIPOLYGON (((1 3, 1.5 3, 1.5 4, 1 4, 1 3)), ((2 3, 3 3, 3 4, 2 4, 2 3)))\n";
    assert_eq!(folder.text("clip all.wkt --window window.wkt --check"), expected);
}

#[test]
fn convex_polygons_may_share_only_a_segment() {
    let folder = Folder::with(&[WINDOW, ("b.wkt", "POLYGON ((4 1, 9 1, 4 7, 4 1))")]);
    assert_eq!(folder.text("overlap window.wkt b.wkt --check"), "LINESTRING (4 1, 4 4)\n");
    folder.write("dart.wkt", "POLYGON ((0 0, 2 1, 4 0, 2 4, 0 0))");
    folder.fails("overlap window.wkt dart.wkt", 1, "dart.wkt: the ring is not convex");
}
