//! `simplify`, `validate --coverage`, `clean`, `repair --method` and `--drop-collinear`.

use serde_json::{Value, json};

use crate::harness::Folder;

const ROAD: &str = "LINESTRING (0 0, 5 2.5, 10 0, 15 1, 18 0)\nPOINT (5 1)\nPOLYGON EMPTY\n";

/// The second overlaps the first, and the third is a quarter away from the second.
const PARCELS: &str = r#"{"type":"FeatureCollection","crs":{"type":"name","properties":{"name":"EPSG:32633"}},"features":[
{"type":"Feature","id":"a","properties":{"n":1},"geometry":{"type":"Polygon","coordinates":[[[0,0],[5,0],[5,8],[0,8],[0,0]]]}},
{"type":"Feature","id":"b","properties":{"n":2},"geometry":{"type":"Polygon","coordinates":[[[4,2],[9,2],[9,6],[4,6],[4,2]]]}},
{"type":"Feature","id":"c","properties":{"n":3},"geometry":{"type":"Polygon","coordinates":[[[9.25,2],[12,2],[12,6],[9.25,6],[9.25,2]]]}}]}"#;

fn parsed(text: &str) -> Value {
    serde_json::from_str(text).unwrap()
}

#[test]
fn simplify_keeps_a_point_on_its_side_unless_each_row_is_alone() {
    let folder = Folder::with(&[("a.wkt", ROAD)]);
    for options in ["", "--kernel exact", "--kernel float", "--algorithm visvalingam", "--as-typed"]
    {
        let run =
            |more| folder.text(&format!("simplify a.wkt --tolerance 3 --check {options} {more}"));
        assert_eq!(run(""), "LINESTRING (0 0, 5 2.5, 18 0)\nPOINT (5 1)\nPOLYGON EMPTY\n");
        assert_eq!(run("--each"), "LINESTRING (0 0, 18 0)\nPOINT (5 1)\nPOLYGON EMPTY\n");
    }
}

#[test]
fn simplify_keeps_the_height_of_each_vertex() {
    let folder = Folder::with(&[("a.wkt", "LINESTRING Z (0 0 1, 2 0 2, 4 0 3, 4 4 4, 0 0 5)")]);
    let simple = "LINESTRING Z (0 0 1, 4 0 3, 4 4 4, 0 0 5)\n";
    assert_eq!(folder.text("simplify a.wkt --tolerance 0"), simple);
}

#[test]
fn decimals_are_collinear_only_as_typed() {
    let folder = Folder::with(&[("a.wkt", "LINESTRING (0 0, 0.1 0.3, 0.3 0.9)")]);
    assert_eq!(folder.json("simplify a.wkt --tolerance 0")["points"].as_array().unwrap().len(), 3);
    let exact = folder.json("simplify a.wkt --tolerance 0 --as-typed --fractions --check");
    assert_eq!(exact["points"], json!([["0", "0"], ["3/10", "9/10"]]));
    assert_eq!(
        folder.text("simplify a.wkt --tolerance 0 --as-typed"),
        "LINESTRING (0 0, 0.3 0.9)\n"
    );
}

#[test]
fn rows_keep_their_ids_properties_and_system() {
    let folder = Folder::with(&[("a.geojson", PARCELS)]);
    for command in ["simplify a.geojson --tolerance 1", "clean a.geojson"] {
        let result = parsed(&folder.text(command));
        let last = &result["features"][2];
        assert_eq!([&last["id"], &last["properties"]["n"]], [&json!("c"), &json!(3)]);
        assert_eq!(result["crs"], parsed(PARCELS)["crs"]);
    }
}

#[test]
fn validate_names_and_draws_the_faults_of_a_coverage() {
    let folder = Folder::with(&[("a.geojson", PARCELS)]);
    assert_eq!(folder.run("validate a.geojson").status, Some(0));
    let run = folder.run("validate a.geojson --coverage --gap 0.5 --check --to wkt");
    assert_eq!(run.status, Some(1));
    assert!(
        run.stderr
            .contains("rows 0, 1: overlap at (4.0, 2.0)\n  rows 1, 2: narrow gap at (9.0, 2.0)")
    );
    let shapes = "POLYGON ((4 2, 5 2, 5 6, 4 6, 4 2))\nPOLYGON ((9 2, 9.25 2, 9.25 6, 9 6, 9 2))\n";
    assert_eq!(run.stdout, shapes);
    let faults = parsed(&folder.run("validate a.geojson --coverage").stdout);
    let properties = &faults["features"][0]["properties"];
    assert_eq!([&properties["rule"], &properties["rows"]], [&json!("overlap"), &json!([0, 1])]);
}

#[test]
fn a_coverage_needs_valid_rows_and_the_same_vertices() {
    let rows = "POLYGON ((0 0, 4 0, 0 4, 0 0))\nPOLYGON ((4 0, 4 4, 0 4, 2 2, 4 0))\n\
                POLYGON ((5 0, 7 2, 7 0, 5 2, 5 0))\n";
    let run = Folder::with(&[("a.wkt", rows)]).run("validate a.wkt --coverage --check");
    assert_eq!((run.status, &*run.stdout), (Some(1), "POINT (6 1)\nLINESTRING (4 0, 0 4)\n"));
    assert!(run.stderr.contains("rows 0, 1: mismatched border at (2.0, 2.0)"), "{run:?}");
}

#[test]
fn clean_gives_a_coverage_and_tells_the_areas() {
    let folder = Folder::with(&[("a.geojson", PARCELS)]);
    for options in ["", "--kernel exact", "--as-typed --fractions"] {
        let result = folder.json(&format!("clean a.geojson --gap 0.5 --check {options}"));
        assert_eq!(result["area_gained"], json!([0.0, 1.0, 0.0]));
        assert_eq!(result["area_lost"], json!([0.0, 4.0, 0.0]));
    }
    folder.text("clean a.geojson --gap 0.5 -o b.geojson");
    folder.text("validate b.geojson --coverage --gap 0.5 --check");
    let lost = &parsed(&folder.read("b.geojson"))["features"][1]["properties"]["area_lost"];
    assert_eq!(lost.as_f64(), Some(4.0));
}

#[test]
fn clean_keeps_heights_and_notes_a_row_that_is_left_empty() {
    let ramp = "POLYGON Z ((0 0 1, 4 0 2, 0 4 3, 0 0 1))\n";
    let run = Folder::with(&[("a.wkt", &ramp.repeat(2))]).run("clean a.wkt");
    assert!(run.stdout.starts_with(ramp) && run.stdout.ends_with("EMPTY\n"), "{run:?}");
    assert!(run.stderr.contains("row 1 is left with no area"));
}

#[test]
fn repair_by_structure_takes_the_shell_less_the_union_of_its_holes() {
    let polygon = "POLYGON ((0 0, 9 0, 9 9, 0 9, 0 0), (2 2, 6 2, 6 6, 2 6, 2 2), (4 2, 12 2, 12 6, 4 6, 4 2))";
    let twice = "POLYGON ((0 0, 4 0, 0 4, 0 0, 4 0, 0 4, 0 0))";
    let folder = Folder::with(&[("a.wkt", &format!("{polygon}\n{twice}"))]);
    let repaired =
        "POLYGON ((0 0, 9 0, 9 2, 2 2, 2 6, 9 6, 9 9, 0 9, 0 0))\nPOLYGON ((0 0, 4 0, 0 4, 0 0))\n";
    for options in ["", "--kernel exact", "--as-typed", "--grid 1"] {
        folder.text(&format!("repair a.wkt --method structure --check -o b.wkt {options}"));
        assert_eq!(folder.text("simplify b.wkt --tolerance 0 --each"), repaired);
    }
    folder.fails("repair a.wkt --method structure --fill-rule positive", 2, "no fill rule");
}

#[test]
fn set_operations_drop_collinear_vertices_on_request() {
    let squares = "POLYGON ((0 0, 1 0, 1 1, 0 1, 0 0))\nPOLYGON ((1 0, 2 0, 2 1, 1 1, 1 0))";
    let folder = Folder::with(&[("a.wkt", squares)]);
    let plain = "MULTIPOLYGON (((0 0, 2 0, 2 1, 0 1, 0 0)))\n";
    assert_eq!(folder.text("union a.wkt --drop-collinear --check"), plain);
    let exact = folder.json("intersection a.wkt a.wkt --drop-collinear --fractions --check");
    assert_eq!(exact["polygons"], json!([[[0, 1, 2, 3]]]));
    folder.text("union a.wkt -o b.wkt");
    folder.fails("check union a.wkt b.wkt --drop-collinear", 1, "collinear");
}

#[test]
fn bad_lengths_and_too_many_crossings_are_refused() {
    let folder = Folder::with(&[("a.wkt", "POLYGON ((0 0, 3 9, 6 0, -2 6, 8 6, 0 0))")]);
    folder.fails("simplify a.wkt --tolerance -1", 2, "not negative");
    folder.fails("clean a.wkt --gap nan", 2, "not negative");
    folder.fails("validate a.wkt --gap 1", 2, "--coverage");
    for command in ["simplify a.wkt --tolerance 9", "clean a.wkt", "validate a.wkt --coverage"] {
        folder.fails(&format!("{command} --limit 4"), 2, "--limit allows more");
    }
}
