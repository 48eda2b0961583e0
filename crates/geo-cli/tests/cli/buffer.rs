//! `geox buffer`.

use serde_json::{Value, json};

use crate::harness::Folder;

const WELLS: &str = r#"{"type": "FeatureCollection", "features": [
    {"type": "Feature", "id": "a", "properties": {"reach": 1}, "geometry": {"type": "Point", "coordinates": [0, 0, 7]}},
    {"type": "Feature", "id": "b", "properties": {"reach": "2"}, "geometry": {"type": "Point", "coordinates": [3, 0, 9]}}
]}"#;

fn folder() -> Folder {
    Folder::with(&[
        ("wells.geojson", WELLS),
        ("road.wkt", "LINESTRING (0 0, 6 0, 6 6)\n"),
        ("pan.wkt", "POLYGON ((0 0, 20 0, 20 1, 8 1, 8 8, 0 8, 0 0))\n"),
        ("mixed.wkt", "POINT (0.1 0.2)\nPOLYGON ((0 0, 7 9, 7 0.3, 0 9, 0 0))\nLINESTRING EMPTY\n"),
        ("gap.csv", "x,y,reach\n0,0,1\n5,0,\n"),
    ])
}

#[test]
fn each_style_is_written_and_checked() {
    let folder = folder();
    let road =
        |options: &str| folder.text(&format!("buffer road.wkt --check --join mitre {options}"));
    assert_eq!(
        road("--distance 1 --cap flat"),
        "POLYGON ((0 -1, 7 -1, 7 6, 5 6, 5 1, 0 1, 0 -1))\n"
    );
    assert_eq!(road("--distance 1 --side left"), "POLYGON ((0 0, 6 0, 6 6, 5 6, 5 1, 0 1, 0 0))\n");
    assert_eq!(road("--distance -1e0 --offset-curve"), "LINESTRING (0 -1, 7 -1, 7 6)\n");
    let opened = folder.text("buffer pan.wkt --check --join mitre --distance 1 --opening");
    assert_eq!(opened, "POLYGON ((0 0, 8 0, 8 8, 0 8, 0 0))\n");
    let run = folder.run("buffer pan.wkt --check --join bevel --distance 1 --closing");
    assert!(run.status == Some(0) && run.stderr.contains("beside each edge"), "{run:?}");
}

#[test]
fn every_row_stays_and_the_exact_kernels_agree() {
    let folder = folder();
    for options in ["--distance 0.5", "--distance -0.5", "--distance 0.5 --closing --as-typed"] {
        let call = format!("buffer mixed.wkt --check {options}");
        let text = folder.text(&call);
        assert_eq!((text.lines().count(), text.lines().last()), (3, Some("POLYGON EMPTY")));
        assert_eq!(folder.text(&format!("{call} --kernel exact")), text);
    }
    assert!(folder.run("buffer mixed.wkt --distance 0").stderr.contains("empty (1 in all)"));
}

#[test]
fn rows_keep_their_attributes_and_may_have_their_own_distances() {
    let folder = folder();
    let call = "buffer wells.geojson --check --distance-from reach --cap square";
    let rows: Value = serde_json::from_str(&folder.text(call)).unwrap();
    let second = &rows["features"][1];
    assert_eq!((&second["id"], &second["properties"]["reach"]), (&json!("b"), &json!("2")));
    let corner = second["geometry"]["coordinates"][0][0].as_array().unwrap();
    assert!(corner.iter().map(|value| value.as_f64().unwrap()).eq([1.0, -2.0, 9.0]));

    let whole = folder.json(&format!("{call} --dissolve"));
    assert_eq!(whole["features"].as_array().unwrap().len(), 1);
    assert_eq!(whole["features"][0]["polygons"], json!([[[0, 1, 2, 3, 4, 5, 6, 7]]]));
}

#[test]
fn numbers_that_cannot_be_used_are_refused() {
    let folder = folder();
    for (options, words) in [
        ("--distance nan", "finite number"),
        ("--distance 1 --tolerance inf", "finite number"),
        ("--distance 1 --tolerance -1", "not negative"),
        ("--distance 1 --mitre-limit 0.5", "at least 1"),
        ("--distance 1 --tolerance 1e-300", "--limit allows more"),
        ("--distance 1 --limit 63", "more than 63 vertices"),
        ("--distance-from reach", "row 1 is no finite number"),
        ("--distance-from raech", "did you mean"),
        ("--distance 1 --to json --fractions", "square roots"),
    ] {
        folder.fails(&format!("buffer gap.csv {options}"), 2, words);
    }
}
