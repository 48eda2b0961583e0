//! `delaunay --constraints` and `interpolate`.

use serde_json::json;

use crate::harness::Folder;

const KITE: (&str, &str) = ("kite.csv", "x,y\n0,0\n2,-1\n4,0\n2,1\n");
const GAUGES: (&str, &str) = ("gauges.csv", "name,x,y,rain\na,0,0,1\nb,4,0,1\nc,4,4,9\nd,0,4,1\n");
const FARMS: (&str, &str) = ("farms.csv", "farm,x,y\nmid,2,2\nedge,4,1\nfar,5,1\n");

#[test]
fn a_constraint_replaces_the_delaunay_edge() {
    let folder = Folder::with(&[KITE, ("ridge.wkt", "LINESTRING (4 0, 0 0)")]);
    let mesh = folder.json("delaunay kite.csv --constraints ridge.wkt --check");
    assert_eq!(mesh["triangles"], json!([[0, 1, 2], [0, 2, 3]]));
    assert_eq!(mesh["constrained"], json!([[0, 2]]));
    assert_eq!(mesh["points"].as_array().unwrap().len(), 4);
}

#[test]
fn new_ends_and_then_crossings_follow_the_input() {
    let folder = Folder::with(&[KITE, ("faults.csv", "0,0,3,1\n1,0,1,2\n")]);
    let call = "delaunay kite.csv --constraints faults.csv --check";
    let exact = folder.json(&format!("{call} --fractions"));
    let added = json!([["3", "1"], ["1", "0"], ["1", "2"], ["1", "1/3"]]);
    assert_eq!(exact["points"].as_array().unwrap()[4..], added.as_array().unwrap()[..]);
    assert_eq!(exact["constrained"], json!([[0, 7], [4, 7], [5, 7], [6, 7]]));
    let rounded = folder.json(call);
    assert_eq!(rounded["points"][7][1], json!(1.0 / 3.0));
    assert_eq!(rounded, folder.json(&format!("{call} --kernel exact")));
    folder.fails(&format!("{call} --limit 0"), 2, "--limit");
}

#[test]
fn a_written_mesh_is_tied_to_its_points_and_segments() {
    let points = ("gappy.csv", "x,y\n0,0\n,\n2,-1\n4,0\n2,1\n");
    let folder = Folder::with(&[points, ("faults.csv", "0,0,3,1\n1,0,1,2\n9,9,9,9\n")]);
    let right = folder.json("delaunay gappy.csv --skip-empty --constraints faults.csv");
    let check = "check constrained gappy.csv mesh.json --skip-empty --constraints";
    let rejects = |mesh: &serde_json::Value, segments: &str, words: &str| {
        folder.write("mesh.json", mesh.to_string());
        folder.write("other.csv", segments);
        folder.fails(&format!("{check} other.csv"), 1, words);
    };
    folder.write("mesh.json", right.to_string());
    folder.text(&format!("{check} faults.csv"));
    rejects(&right, "0,0,3,1\n1,0,1,2\n", "the check failed");
    rejects(&right, "0,0,3,1\n1,0,1,2\n9,9,0,0\n", "segment 2");
    let mut moved = right.clone();
    moved["points"][3][0] = json!(4.5);
    rejects(&moved, &folder.read("faults.csv"), "is not that of the input");
}

#[test]
fn queries_keep_their_rows_and_gain_the_value() {
    let folder = Folder::with(&[GAUGES, FARMS]);
    let call = "interpolate gauges.csv farms.csv --value rain --check";
    assert_eq!(folder.json(call), json!({"values": [3.0, 3.0, null]}));
    assert_eq!(
        folder.text(&format!("{call} --to csv")),
        "x,y,farm,rain\n2,2,mid,3\n4,1,edge,3\n5,1,far,\n"
    );
    assert_eq!(folder.json(&format!("{call} --algorithm barycentric"))["values"][1], json!(3.0));
}

#[test]
fn the_value_to_interpolate_must_be_clear_and_numeric() {
    let folder = Folder::with(&[GAUGES, FARMS, KITE]);
    folder.fails("interpolate gauges.csv farms.csv", 2, "--value must name one of");
    folder.fails("interpolate gauges.csv farms.csv --value name", 2, "row 0 has no finite number");
    folder.fails("interpolate kite.csv farms.csv", 2, "no property");
}
