//! Clipping, erasing, splitting, polygonizing, merging, and the set operations on every dimension.

use serde_json::{Value, json};

use crate::harness::Folder;

fn folder() -> Folder {
    Folder::with(&[
        ("bay.wkt", "POLYGON ((0 0, 6 0, 6 3, 3 1, 0 3, 0 0))"),
        ("box.wkt", "POLYGON ((0 0, 4 0, 4 4, 0 4, 0 0))"),
        (
            "all.wkt",
            "LINESTRING (7 2, -1 2)\nMULTIPOINT (1 1, 3 1, 3 3)\nPOLYGON ((5 -1, 7 -1, 7 1, 5 1, 5 -1))\nPOINT (9 9)",
        ),
        (
            "streets.wkt",
            "LINESTRING (-1 0, 3 0)\nLINESTRING (0 0, 0 2, 2 0)\nLINESTRING (3 0, 4 0, 3 1, 3 0)",
        ),
        ("thirds.wkt", "LINESTRING (-1 0, 5 2)"),
    ])
}

/// The output of a call, which is the same under each exact kernel, and passes its check.
#[track_caller]
fn checked(folder: &Folder, call: &str) -> String {
    let text = folder.text(call);
    for options in ["--check", "--check --kernel exact", "--check --as-typed", "--threads 1"] {
        assert_eq!(folder.text(&format!("{call} {options}")), text, "{options}");
    }
    folder.json(&format!("{call} --check --fractions"));
    text
}

#[test]
fn clip_and_erase_part_each_row_at_any_window() {
    let inside = "MULTILINESTRING ((6 2, 4.5 2), (1.5 2, 0 2))\nMULTIPOINT ((1 1), (3 1))\n\
                  POLYGON ((5 0, 6 0, 6 1, 5 1, 5 0))\n";
    assert_eq!(checked(&folder(), "clip all.wkt --window bay.wkt"), inside);
    let outside = "MULTILINESTRING ((7 2, 6 2), (4.5 2, 1.5 2), (0 2, -1 2))\nMULTIPOINT ((3 3))\n\
                   POLYGON ((5 -1, 7 -1, 7 1, 6 1, 6 0, 5 0, 5 -1))\nPOINT (9 9)\n";
    assert_eq!(checked(&folder(), "erase all.wkt --window bay.wkt"), outside);
}

#[test]
fn a_convex_window_gives_a_feature_for_each_point_unless_rows_are_kept() {
    let (folder, line) = (folder(), "LINESTRING (4 2, 0 2)");
    let points = "POINT (1 1)\nPOINT (3 1)\nPOINT (3 3)";
    assert_eq!(checked(&folder, "clip all.wkt --window box.wkt"), format!("{line}\n{points}\n"));
    let rows = format!("{line}\nMULTIPOINT ((1 1), (3 1), (3 3))\nPOLYGON EMPTY\nPOINT EMPTY\n");
    assert_eq!(folder.text("clip all.wkt --window box.wkt --keep-empty"), rows);
    folder.write("segment.csv", "x,y\n1,0\n1,5\n");
    assert_eq!(checked(&folder, "clip all.wkt --window segment.csv"), "POINT (1 2)\nPOINT (1 1)\n");
}

#[test]
fn a_window_without_polygons_is_refused() {
    folder().fails(
        "clip all.wkt --window streets.wkt",
        2,
        "streets.wkt: it has points or lines, but no",
    );
    folder().fails("erase all.wkt --window streets.wkt", 2, "but no polygon");
}

#[test]
fn cut_rows_keep_their_properties_ids_and_heights() {
    let river = json!({"type": "Feature", "id": "r", "properties": {"name": "Aire"},
        "geometry": {"type": "LineString", "coordinates": [[8, 1, 80], [2, 1, 20]]}});
    let folder = folder();
    folder.write("river.geojson", river.to_string());
    let first =
        |call| serde_json::from_str::<Value>(&folder.text(call)).unwrap()["features"][0].take();
    for call in ["erase river.geojson --window bay.wkt", "split river.geojson --by bay.wkt"] {
        let feature = first(call);
        assert_eq!(feature["geometry"]["coordinates"], json!([[8, 1, 80], [6, 1, 60]]), "{call}");
        assert_eq!(
            [&feature["properties"]["name"], &feature["properties"]["index"]],
            [&json!("Aire"), &json!(0)]
        );
    }
    assert_eq!(first("clip river.geojson --window bay.wkt")["id"], "r");
}

#[test]
fn the_pieces_of_a_split_share_their_rounded_cuts() {
    let (low, high) = ("0 0.3333333333333333", "4 1.6666666666666667");
    let halves = format!(
        "POLYGON ((0 0, 4 0, {high}, {low}, 0 0))\nPOLYGON (({low}, {high}, 4 4, 0 4, {low}))\n"
    );
    assert_eq!(checked(&folder(), "split box.wkt --by thirds.wkt"), halves);
    let thirds =
        format!("LINESTRING (-1 0, {low})\nLINESTRING ({low}, {high})\nLINESTRING ({high}, 5 2)\n");
    assert_eq!(checked(&folder(), "split thirds.wkt --by box.wkt"), thirds);
    assert_eq!(
        folder().json("split thirds.wkt --by box.wkt --fractions")["points"][1],
        json!(["0", "1/3"])
    );
}

#[test]
fn polygonize_nodes_first_and_reports_what_is_loose() {
    let (folder, faces) =
        (folder(), "POLYGON ((0 0, 2 0, 0 2, 0 0))\nPOLYGON ((3 0, 4 0, 3 1, 3 0))\n");
    assert_eq!(checked(&folder, "polygonize streets.wkt"), faces);
    assert!(
        folder
            .run("polygonize streets.wkt")
            .stderr
            .contains("1 dangle and 1 bridge, the first at (-1, 0)")
    );
    assert_eq!(
        folder.text("polygonize streets.wkt --loose"),
        "LINESTRING (-1 0, 0 0)\nLINESTRING (2 0, 3 0)\n"
    );
    assert_eq!(folder.json("polygonize streets.wkt --loose")["kinds"], json!(["dangle", "bridge"]));
}

#[test]
fn merged_lines_keep_their_direction_unless_they_may_turn() {
    let reaches = "wkt,river,reach\n\"LINESTRING Z (1 0 8, 2 0 7)\",Aire,b\n\"LINESTRING Z (0 0 9, 1 0 8)\",Aire,a\n\
                   \"MULTILINESTRING Z ((4 0 5, 3 0 6), (3 0 6, 2 0 7))\",Aire,c\n";
    let folder = Folder::with(&[("reaches.csv", reaches)]);
    let two = "LINESTRING Z (0 0 9, 1 0 8, 2 0 7)\nLINESTRING Z (4 0 5, 3 0 6, 2 0 7)\n";
    assert_eq!(checked(&folder, "merge-lines reaches.csv"), two);
    let run = folder.run("merge-lines reaches.csv --to geojson");
    assert!(
        run.stderr.contains("1 joint; --any-direction") && run.stderr.contains("dropped \"reach\""),
        "{run:?}"
    );
    assert_eq!(
        serde_json::from_str::<Value>(&run.stdout).unwrap()["features"][0]["properties"]["river"],
        "Aire"
    );
    let one = "LINESTRING (0 0, 1 0, 2 0, 3 0, 4 0)\n";
    assert_eq!(checked(&folder, "merge-lines reaches.csv --any-direction --2d"), one);
    assert_eq!(folder.json("merge-lines reaches.csv")["rows"], json!([[0, 1], [2]]));
    assert!(
        checked(&folder, "merge-lines reaches.csv --each --2d")
            .ends_with("2 0)\nLINESTRING (0 0, 1 0)\nMULTILINESTRING ((4 0, 3 0, 2 0))\n")
    );
}

#[test]
fn set_operations_take_every_dimension_only_under_their_flag() {
    let folder = folder();
    let common =
        "GEOMETRYCOLLECTION (LINESTRING (4 2, 0 2), POINT (1 1), POINT (3 1), POINT (3 3))\n";
    assert_eq!(checked(&folder, "intersection all.wkt box.wkt --mixed"), common);
    assert_eq!(
        checked(&folder, "difference thirds.wkt streets.wkt --mixed"),
        "LINESTRING (-1 0, 5 2)\n"
    );
    assert_eq!(checked(&folder, "xor thirds.wkt thirds.wkt --mixed"), "GEOMETRYCOLLECTION EMPTY\n");
    assert!(
        checked(&folder, "union streets.wkt --mixed")
            .starts_with("MULTILINESTRING ((-1 0, 0 0), (0 0, 2 0),")
    );

    let areas = folder.run("intersection all.wkt box.wkt");
    assert!(
        areas.stdout == "MULTIPOLYGON EMPTY\n" && areas.stderr.contains("`clip` and `erase`"),
        "{areas:?}"
    );
    assert!(folder.text("difference -h").contains("`clip` and `erase`"));
    folder.fails("union all.wkt --mixed --grid 1", 2, "cannot be used with");
}

#[test]
fn results_that_outgrow_their_input_are_refused() {
    let calls = [
        "erase all.wkt --window bay.wkt",
        "split all.wkt --by bay.wkt",
        "polygonize both.wkt",
        "union both.wkt --mixed",
    ];
    let folder = folder();
    folder.write("both.wkt", folder.read("all.wkt") + "\n" + &folder.read("bay.wkt"));
    calls
        .iter()
        .for_each(|call| folder.fails(&format!("{call} --limit 3"), 2, "; --limit allows more"));
}
