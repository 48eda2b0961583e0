//! Set operations, `overlay`, `validate`, `repair` and their checks.

use serde_json::{Value, json};

use crate::harness::Folder;

const A: (&str, &str) = ("a.wkt", "POLYGON ((0 0, 3 0, 0 1, 0 0))\n");
const B: (&str, &str) = ("b.wkt", "POLYGON ((1 -1, 4 -1, 4 2, 1 2, 1 -1))\n");

/// Unit-high strips from x to x + 2, with a name and a state.
fn strips(rows: &[(i32, &str, &str)]) -> String {
    let feature = |&(x, name, state): &(i32, &str, &str)| {
        let ring = [[x, 0], [x + 2, 0], [x + 2, 1], [x, 1], [x, 0]];
        let geometry = json!({"type": "Polygon", "coordinates": [ring]});
        json!({"type": "Feature", "properties": {"name": name, "state": state}, "geometry": geometry})
    };
    json!({"type": "FeatureCollection", "features": Vec::from_iter(rows.iter().map(feature))})
        .to_string()
}

fn properties(folder: &Folder, arguments: &str) -> Vec<Value> {
    let collection: Value = serde_json::from_str(&folder.text(arguments)).unwrap();
    collection["features"].as_array().unwrap().iter().map(|row| row["properties"].clone()).collect()
}

#[test]
fn a_set_operation_gives_one_multipolygon_rounded_as_asked() {
    let folder = Folder::with(&[A, B]);
    let common = "MULTIPOLYGON (((1 0, 3 0, 1 0.6666666666666666, 1 0)))\n";
    assert_eq!(folder.text("intersection a.wkt b.wkt --check"), common);
    assert_eq!(folder.text("intersection a.wkt b.wkt --check --kernel exact --as-typed"), common);
    let on_grid = "MULTIPOLYGON (((0 0, 1 0, 1 0.7, 0 1, 0 0)))\n";
    assert_eq!(folder.text("difference a.wkt b.wkt --grid 0.1 --check"), on_grid);
    assert_eq!(folder.text("xor a.wkt a.wkt --check"), "MULTIPOLYGON EMPTY\n");
    assert_eq!(folder.text("union a.wkt --fill-rule negative --check"), "MULTIPOLYGON EMPTY\n");
    let exact =
        json!({"points": [["1", "0"], ["3", "0"], ["1", "2/3"]], "polygons": [[[0, 1, 2]]]});
    let mut fractions = folder.json("intersection a.wkt b.wkt --fractions --check");
    let points = fractions["points"].as_array_mut().unwrap();
    let least = points.iter().position(|point| *point == exact["points"][0]).unwrap();
    points.rotate_left(least);
    assert_eq!(fractions, exact);
}

#[test]
fn a_result_is_judged_in_any_format() {
    let folder = Folder::with(&[A, B, ("stray.json", r#"{"points":[],"polygons":[[[0,1,2]]]}"#)]);
    for result in ["r.wkt", "r.geojson", "r.json", "r.json --fractions"] {
        folder.text(&format!("union a.wkt b.wkt -o {result}"));
        let file = result.split(' ').next().unwrap();
        folder.text(&format!("check union a.wkt b.wkt {file}"));
        folder.fails(&format!("check xor a.wkt b.wkt {file}"), 1, "area that it should not");
    }
    folder.fails("check union a.wkt stray.json", 1, "no point 0");
    folder.fails("check union a.wkt", 2, "and then the result");
}

#[test]
fn dissolving_keeps_the_properties_that_a_group_agrees_on() {
    let map = strips(&[(0, "Ash", "N"), (4, "Elm", "S"), (2, "Oak", "N")]);
    let folder = Folder::with(&[("map.geojson", &map)]);
    let expected = [json!({"state": "N"}), json!({"name": "Elm", "state": "S"})];
    assert_eq!(properties(&folder, "union map.geojson --by state --check"), expected);
    assert_eq!(
        folder.json("union map.geojson --by state --fractions --check")["features"],
        json!([0, 1])
    );
    folder.fails("union map.geojson --by county", 2, r#"no property "county""#);
}

#[test]
fn an_overlay_names_the_features_of_both_layers() {
    let (a, b) = (strips(&[(0, "Ash", "N")]), strips(&[(1, "Elm", "S"), (1, "Oak", "S")]));
    let folder = Folder::with(&[("a.geojson", &a), ("b.geojson", &b)]);
    let faces = properties(&folder, "overlay a.geojson b.geojson --check");
    let both = json!({
        "a_index": 0, "b_index": 0, "b_indices": [0, 1],
        "name": "Ash", "state": "N", "b_name": "Elm", "b_state": "S",
    });
    assert_eq!((faces.len(), &faces[1], &faces[2]["a_index"]), (3, &both, &Value::Null));
    folder.text("overlay a.geojson b.geojson -o faces.json");
    folder.text("check overlay a.geojson b.geojson faces.json");
    folder.write("faces.json", folder.read("faces.json").replace("[0,1]]", "[1]]"));
    folder.fails("check overlay a.geojson b.geojson faces.json", 1, "the check failed");
}

#[test]
fn what_validate_rejects_repair_mends() {
    let rows = "POLYGON ((0 0, 1 0, 0 1, 0 0))\nPOLYGON ((0 0, 2 2, 2 0, 0 2, 0 0))\n\
                POLYGON ((5 5, 6 6, 5 5))\nPOLYGON ((0 0, 1 0, 0 1))\n";
    let folder = Folder::with(&[("p.wkt", rows)]);
    let run = folder.run("validate p.wkt");
    assert_eq!(
        (run.status, run.stdout.as_str()),
        (Some(1), "POINT (1 1)\nPOINT (5 5)\nPOINT (0 0)\n")
    );
    for words in
        ["row 1: the boundary crosses itself at (1.0, 1.0)", "too few points", "not closed"]
    {
        assert!(run.stderr.contains(words), "{run:?}");
    }
    folder.text("repair p.wkt --check -o mended.wkt");
    assert_eq!(folder.read("mended.wkt").lines().nth(2), Some("POLYGON EMPTY"));
    assert_eq!(folder.text("validate mended.wkt"), "");
}

#[test]
fn input_without_polygons_and_a_bad_grid_are_refused() {
    let folder = Folder::with(&[A, ("points.csv", "x,y\n1,2\n")]);
    folder.fails("union a.wkt points.csv", 2, "no polygon");
    folder.write("empty.wkt", "");
    assert!(folder.run("difference a.wkt empty.wkt").stderr.contains("counts as the empty set"));
    folder.fails("union a.wkt --grid -1", 2, "positive");
    folder.fails("union a.wkt --grid 1e-300", 2, "too fine");
}

#[test]
fn more_crossings_than_the_limit_are_refused() {
    let folder = Folder::with(&[A, B]);
    for command in ["union", "intersection", "difference", "xor", "overlay"] {
        let call = format!("{command} a.wkt b.wkt --limit");
        folder.fails(&format!("{call} 1"), 2, "more than 1 crossings or overlaps; --limit");
        folder.text(&format!("{call} 2"));
    }
}

#[test]
fn every_command_that_resolves_polygons_has_a_limit() {
    let star = ("star.wkt", "POLYGON ((0 0, 4 9, 8 0, -1 6, 9 6, 0 0))");
    let folder = Folder::with(&[star, ("frame.wkt", "POLYGON ((-9 -9, 19 -9, 19 19, -9 19))")]);
    let commands = [
        "triangulate",
        "triangulate --as-typed",
        "guards",
        "kernel",
        "visibility --from 4,8",
        "visibility-graph",
        "shortest-path --start 0,9 --end 9,0",
        "clip --window frame.wkt",
        "voronoi frame.wkt --within",
    ];
    for command in commands {
        folder.fails(&format!("{command} star.wkt --limit 4"), 2, "crossings; --limit");
        folder.text(&format!("{command} star.wkt --limit 50"));
    }
    folder.fails("visibility-graph frame.wkt --inside --limit 5", 2, "more than 5 edges");
    folder.text("visibility-graph frame.wkt --inside --limit 6");
}

#[test]
fn the_overlaps_of_an_overlay_count_only_where_they_are_written() {
    let squares =
        (1..=4).map(|r| format!("POLYGON ((-{r} -{r}, {r} -{r}, {r} {r}, -{r} {r}, -{r} -{r}))\n"));
    let squares = String::from_iter(squares);
    let folder = Folder::with(&[("nest.wkt", &squares)]);
    assert_eq!(folder.text("overlay nest.wkt nest.wkt --limit 11").lines().count(), 4);
    folder.fails("overlay nest.wkt nest.wkt --limit 11 --to json", 2, "overlaps; --limit");
    folder.text("overlay nest.wkt nest.wkt --limit 12 --to json");
}
