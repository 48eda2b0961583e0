//! Triangles, guards, views and paths in polygons.

use serde_json::json;

use crate::harness::Folder;

const HALL: (&str, &str) = ("hall.wkt", "POLYGON ((0 0, 4 0, 4 1, 1 1, 1 4, 0 4, 0 0))");
/// A hole that touches its shell, and a ring that crosses itself at no double.
const MIXED: (&str, &str) = (
    "mixed.wkt",
    "POLYGON ((0 0, 4 0, 4 4, 0 4, 0 0), (2 0, 3 1, 1 1, 2 0))\nPOLYGON ((0 0, 3 1, 1 0, 1 1, 0 0))\n",
);

#[test]
fn triangles_pass_their_check_in_every_mode() {
    let folder = Folder::with(&[MIXED]);
    let methods = ["", "--algorithm ear-clipping", "--delaunay", "--fill-rule non-zero"];
    for (method, mode) in methods
        .iter()
        .flat_map(|a| ["", "--kernel exact", "--as-typed", "--fractions"].map(|b| (a, b)))
    {
        folder.text(&format!("triangulate mixed.wkt --check {method} {mode} -o mesh.json"));
        let claimed = if method.contains("ear") { "" } else { method };
        folder.text(&format!("check triangulate mixed.wkt mesh.json {claimed}"));
    }
    let mesh = folder.json("triangulate mixed.wkt");
    assert_eq!(mesh["polygons"], json!([0, 0, 0, 0, 0, 0, 1, 1]));
    assert_eq!(mesh, folder.json("triangulate mixed.wkt --kernel exact"));
}

#[test]
fn a_wrong_tiling_is_rejected() {
    let folder = Folder::with(&[("kite.wkt", "POLYGON ((0 0, 2 -1, 4 0, 2 1, 0 0))")]);
    let claim = |triangles| {
        folder.write(
            "m.json",
            json!({"points": [[0, 0], [2, -1], [4, 0], [2, 1]], "triangles": triangles})
                .to_string(),
        );
        "check triangulate kite.wkt m.json"
    };
    folder.text(claim(json!([[0, 1, 2], [0, 2, 3]])));
    folder.fails("check triangulate kite.wkt m.json --delaunay", 1, "not locally Delaunay");
    folder.fails(claim(json!([[0, 1, 2]])), 1, "lacks a triangle");
    folder.fails(claim(json!([[0, 1, 2], [0, 3, 2]])), 1, "flat or clockwise");
    folder.fails(claim(json!([[0, 1, 7]])), 1, "no point 7");
}

#[test]
fn a_hall_is_seen_from_its_corner_only() {
    let folder = Folder::with(&[HALL]);
    assert!(
        folder.json("guards hall.wkt --check")["guards"]
            .as_array()
            .is_some_and(|all| all.len() <= 2)
    );
    assert_eq!(folder.text("kernel hall.wkt --check"), "POLYGON ((0 0, 1 0, 1 1, 0 1, 0 0))\n");
    let view = folder.json("visibility hall.wkt --from 4,0 --check --fractions");
    assert!(view["points"].as_array().unwrap().contains(&json!(["0", "4/3"])), "{view}");
    assert_eq!(folder.text("visibility hall.wkt --from -1,0 --check"), "POLYGON EMPTY\n");
}

#[test]
fn paths_bend_at_corners() {
    let folder = Folder::with(&[HALL]);
    let path = |options| folder.text(&format!("shortest-path hall.wkt --check {options}"));
    assert_eq!(path("--start 4,0 --end 0,4 --inside"), "LINESTRING (4 0, 1 1, 0 4)\n");
    assert_eq!(path("--start 2,2 --end 5,-1"), "LINESTRING (2 2, 4 1, 5 -1)\n");
    assert_eq!(path("--start 2,2 --end 0.5,0.5"), "LINESTRING EMPTY\n");
    let edges = |options| {
        folder.text(&format!("visibility-graph hall.wkt --check {options}")).lines().count()
    };
    assert_eq!([edges(""), edges("--inside")], [7, 11]);
}

#[test]
fn a_star_passes_through_every_point() {
    let folder = Folder::with(&[("p.csv", "x,y\n4,4\n0,0\n0,4\n2,1\n4,0\n4,4\n")]);
    assert_eq!(folder.json("star p.csv --check"), json!({"vertices": [1, 4, 3, 0, 2]}));
}
