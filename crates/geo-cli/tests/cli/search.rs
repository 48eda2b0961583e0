//! `nearest`, `range`, `pairs`, `locate` and their checks.

use serde_json::json;

use crate::harness::Folder;

const WELLS: (&str, &str) = ("wells.csv", "name,x,y\nA,0,0\nB,3,4\nC,5,0\nD,3,4\n");
const HOMES: (&str, &str) = ("homes.csv", "x,y,owner\n0,0,P\n6,4,Q\n");

/// A square with a hole, a bow tie with a spike that overlaps it, and a row without a geometry.
const LANDS: (&str, &str) = (
    "lands.geojson",
    r#"{"type":"FeatureCollection","features":[
    {"type":"Feature","properties":{"name":"void"},"geometry":null},
    {"type":"Feature","properties":{"name":"ring"},"geometry":{"type":"Polygon","coordinates":
      [[[0,0],[4,0],[4,4],[0,4],[0,0]],[[1,1],[3,1],[3,3],[1,3],[1,1]]]}},
    {"type":"Feature","properties":{"name":"bow"},"geometry":{"type":"Polygon","coordinates":
      [[[2,0],[8,6],[9,9],[8,6],[8,0],[2,6],[2,0]]]}}]}"#,
);
const SPOTS: (&str, &str) = ("spots.csv", "name,x,y\na,4,4\nb,2.5,2\nc,1.5,2\nd,9,9\ne,5,3\n");

#[test]
fn every_mode_gives_the_same_answers_and_they_pass_their_checks() {
    let boxes = ("boxes.csv", "x1,y1,x2,y2\n3,4,0,0\n9,9,9,9\n");
    let folder = Folder::with(&[WELLS, HOMES, LANDS, SPOTS, boxes]);
    let calls = [
        ("nearest wells.csv homes.csv", "-k=3", json!({"neighbors": [[0, 1, 2], [1, 3, 2]]})),
        ("range wells.csv homes.csv", "-r 3", json!({"matches": [[0], [1, 3]]})),
        ("range wells.csv boxes.csv", "", json!({"matches": [[0, 1, 3], []]})),
        ("range wells.csv", "--box -1,-1,5,0", json!({"matches": [[0, 2]]})),
        ("pairs wells.csv", "--radius 4.5", json!({"pairs": [[1, 2], [1, 3], [2, 3]]})),
        ("locate lands.geojson spots.csv", "", json!({"features": [1, 2, null, null, 2]})),
    ];
    for (call, options, expected) in calls {
        for mode in ["", "--kernel exact", "--kernel float", "--as-typed"] {
            assert_eq!(folder.json(&format!("{call} {options} {mode} --check")), expected);
        }
        folder.write("result.json", expected.to_string());
        folder.text(&format!("check {call} result.json {options}"));
        folder.write(
            "result.json",
            expected.to_string().replacen('1', "2", 1).replace("[[0,2]]", "[[0]]"),
        );
        folder.fails(&format!("check {call} result.json {options}"), 1, "the check failed");
        assert!(folder.text(&format!("{call} {options} --to svg")).contains("<svg"));
    }
    for algorithm in ["kd-tree", "range-tree"] {
        let call = format!("range wells.csv boxes.csv --count --check --algorithm {algorithm}");
        assert_eq!(folder.json(&call), json!({"counts": [3, 0]}));
    }
}

#[test]
fn tables_join_the_rows_of_both_files() {
    let folder = Folder::with(&[WELLS, HOMES, LANDS, SPOTS]);
    assert_eq!(
        folder.text("locate lands.geojson spots.csv --to csv"),
        "x,y,name,feature,name_\n4,4,a,1,ring\n2.5,2,b,2,bow\n1.5,2,c,,\n9,9,d,,\n5,3,e,2,bow\n"
    );
    assert_eq!(
        folder.text("nearest wells.csv homes.csv --to csv"),
        "x1,y1,x2,y2,query,rank,index,distance,owner,name\n0,0,0,0,0,0,0,0,P,A\n6,4,3,4,1,0,1,3,Q,B\n"
    );
    let counts = folder.text("range wells.csv homes.csv -r 5 --count --to csv");
    assert_eq!(counts, "x,y,count,owner\n0,0,4,P\n6,4,3,Q\n");
    let repeats = folder.text("pairs wells.csv -r 0 --to csv");
    assert_eq!(repeats, "x1,y1,x2,y2,i,j,distance\n3,4,3,4,1,3,0\n");
}

#[test]
fn a_fill_rule_follows_the_winding() {
    let folder = Folder::with(&[LANDS, SPOTS]);
    let found = folder.json("locate lands.geojson spots.csv --fill-rule positive --check");
    assert_eq!(found, json!({"features": [1, 1, 1, null, 2]}));
}

#[test]
fn a_typed_radius_is_exact() {
    let folder = Folder::with(&[("row.csv", "x,y\n0.1,0\n0.4,0\n")]);
    assert_eq!(folder.json("pairs row.csv -r 0.3 --check"), json!({"pairs": []}));
    assert_eq!(folder.json("pairs row.csv -r 3/10 --as-typed --check"), json!({"pairs": [[0, 1]]}));
}

#[test]
fn further_coordinates_count_under_dimension() {
    let folder = Folder::with(&[("a.csv", "x,y,z\n0,0,9\n1,0,0\n"), ("b.csv", "x,y,z\n0,0,0\n")]);
    assert_eq!(folder.json("nearest a.csv b.csv"), json!({"neighbors": [[0]]}));
    assert_eq!(
        folder.json("nearest a.csv b.csv --dimension 3 --check"),
        json!({"neighbors": [[1]]})
    );
    folder.write("box.csv", "0,0,1,1,1,9\n");
    assert_eq!(folder.json("range a.csv box.csv --dimension 3 --check"), json!({"matches": [[0]]}));
}

#[test]
fn empty_rows_keep_their_numbers() {
    let folder = Folder::with(&[("gaps.csv", "id,x,y\na,,\nb,0,0\nc,,\nd,1,0\n")]);
    let call = "nearest gaps.csv gaps.csv -k 5 --skip-empty";
    assert_eq!(folder.json(call), json!({"neighbors": [null, [1, 3], null, [3, 1]]}));
    folder.text(&format!("{call} -o result.json"));
    folder.text(&format!("check {call} result.json"));
    assert_eq!(folder.json("pairs gaps.csv -r 1 --skip-empty"), json!({"pairs": [[1, 3]]}));
}

#[test]
fn bad_questions_are_explained() {
    let folder = Folder::with(&[WELLS, LANDS]);
    folder.fails("pairs wells.csv -r -1", 2, "must not be negative");
    folder.fails("pairs wells.csv -r nan", 2, "--radius");
    folder.fails("pairs wells.csv -r 9 --limit 5", 2, "--limit allows more");
    folder.fails("nearest wells.csv wells.csv --limit 1", 2, "neighbours; --limit allows more");
    folder.fails("range wells.csv wells.csv -r 9 --limit 1", 2, "--count; --limit allows more");
    folder.fails("range wells.csv --box 0,0,1", 2, "expected 4 numbers");
    folder.fails("range wells.csv", 2, "QUERIES");
    folder.fails("locate wells.csv lands.geojson", 2, "no polygons");
}
