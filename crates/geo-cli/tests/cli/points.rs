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

#[test]
fn a_hull_without_area_is_a_line_or_a_point() {
    let folder = Folder::with(&[("line", "2,2\n0,0\n1,1\n"), ("dot", "1,1\n1,1\n"), ("none", "")]);
    assert_eq!(folder.text("hull line --check"), "LINESTRING (0 0, 2 2)\n");
    assert_eq!(folder.text("hull dot --check"), "POINT (1 1)\n");
    assert_eq!(folder.text("hull none --check"), "POLYGON EMPTY\n");
    assert_eq!(folder.json("delaunay line --check"), json!({"triangles": []}));
}

#[test]
fn triangles_are_sorted_and_name_first_rows() {
    let triangles = json!({"triangles": [[0, 3, 2], [0, 4, 3], [1, 3, 4], [1, 5, 3], [2, 3, 5]]});
    assert_eq!(Folder::with(&[SQUARE]).json("delaunay square.csv --check"), triangles);
}

#[test]
fn kernels_algorithms_and_threads_write_the_same_bytes() {
    let folder = Folder::with(&[]);
    folder.text("generate points lattice -n 300 -o ties.csv");
    let mesh = folder.text("delaunay ties.csv --check");
    for choice in ["--kernel exact", "--as-typed", "--threads 3", "--algorithm dwyer"] {
        assert_eq!(folder.text(&format!("delaunay ties.csv {choice}")), mesh, "{choice}");
    }
}

#[test]
fn a_large_mesh_is_sorted_by_several_threads() {
    let folder = Folder::with(&[]);
    folder.text("generate points -n 20000 -o many.csv");
    let mesh = folder.json("delaunay many.csv --threads 3")["triangles"].take();
    let triangles: Vec<[u32; 3]> = serde_json::from_value(mesh).unwrap();
    assert!(triangles.len() > 39_900 && triangles.is_sorted());
}

#[test]
fn check_accepts_what_was_written_and_no_other_triangulation() {
    let kite = ("kite.csv", "0,0\n2,-1\n4,0\n2,1\n");
    let long = ("long.json", r#"{"triangles":[[0,1,2],[0,2,3]]}"#);
    let folder = Folder::with(&[kite, long, ("far.json", r#"{"triangles":[[0,1,9]]}"#)]);
    for variant in ["", "--furthest", "--diagram"] {
        folder.text(&format!("delaunay kite.csv -o mesh.json {variant}"));
        folder.text(&format!("check delaunay kite.csv mesh.json {variant}"));
    }
    folder.fails("check delaunay kite.csv long.json", 1, "the check failed");
    folder.fails("check delaunay kite.csv far.json", 1, "no point 9");
    folder.fails("check delaunay kite.csv kite.csv", 2, "kite.csv");
}

#[test]
fn the_float_kernel_loses_a_vertex_and_the_check_says_so() {
    let m = 1_i64 << 40;
    let points = format!("{},{}\n0,0\n{m},{}\n0,-2\n", 1 - m, -m, m + 1);
    let folder = Folder::with(&[("thin.csv", &points)]);
    assert_eq!(folder.json("hull thin.csv --check"), json!({"vertices": [0, 3, 2, 1]}));
    folder.fails("hull thin.csv --check --kernel float", 1, "the check failed");
}

#[test]
fn decimals_are_collinear_as_typed_and_not_as_doubles() {
    let folder = Folder::with(&[("line.csv", "0,0.1\n1,0.2\n2,0.3\n")]);
    assert_eq!(folder.json("hull line.csv"), json!({"vertices": [0, 2, 1]}));
    let points = json!([["0", "1/10"], ["1", "1/5"], ["2", "3/10"]]);
    let exact = folder.json("hull line.csv --as-typed --fractions");
    assert_eq!(exact, json!({"vertices": [0, 2], "points": points}));
}

#[test]
fn indices_count_the_rows_that_were_skipped() {
    let folder = Folder::with(&[("gaps.csv", "x,y\n0,0\n5,\n1,0\n0,1\n")]);
    folder.fails("hull gaps.csv", 2, "gaps.csv: line 3: a coordinate is empty; --skip-empty");
    let run = folder.run("delaunay gaps.csv --skip-empty -o mesh.json");
    assert!(run.stderr.contains("skipped 1 row"), "{run:?}");
    assert_eq!(folder.read("mesh.json"), "{\"triangles\":[[0,2,3]]}\n");
    folder.text("check delaunay gaps.csv mesh.json --skip-empty");
}
