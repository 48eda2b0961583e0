//! Quality meshes, and the formats of finite elements.

use serde_json::{Value, json};

use crate::harness::Folder;

const ROOM: (&str, &str) = ("room.wkt", "POLYGON ((0 0, 9 0, 9 1, 1 1, 1 5, 0 5, 0 0))");
const FIELDS: (&str, &str) = (
    "fields.csv",
    "crop,size,WKT\nrye,,\"POLYGON ((0 0, 2 0, 2 2, 0 2, 0 0))\"\n\
     oats,0.05,\"POLYGON ((2 0, 4 0, 4 2, 2 2, 2 0))\"\n",
);
const NODES: &str = "7 2 0 0\n1 0 0\n2 6 0\n3 6 6\n4 0 6\n5 2 2\n6 4 2\n7 3 4\n";
const SEGMENTS: &str = "7 1\n1 1 2 5\n2 2 3 0\n3 3 4 0\n4 4 1 0\n5 5 6 8\n6 6 7 8\n7 7 5 8\n";

/// The area of the triangles of a region.
fn areas(mesh: &Value, region: u64) -> Vec<f64> {
    let corner = |at: &Value| &mesh["points"][at.as_u64().unwrap() as usize];
    let area = |triangle: &Value| {
        let [a, b, c] =
            [0, 1, 2].map(|at| [0, 1].map(|axis| corner(&triangle[at])[axis].as_f64().unwrap()));
        ((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])) / 2.0
    };
    let all = mesh["triangles"].as_array().unwrap().iter().zip(mesh["regions"].as_array().unwrap());
    all.filter(|(_, own)| **own == region).map(|(triangle, _)| area(triangle)).collect()
}

#[track_caller]
fn assert_tiles(areas: &[f64], total: f64, most: f64) {
    assert!((areas.iter().sum::<f64>() - total).abs() < 1e-9, "{areas:?}");
    assert!(areas.iter().all(|&area| 0.0 < area && area <= most), "{areas:?}");
}

#[test]
fn a_mesh_meets_its_bounds_in_each_mode_and_exact_kernels_agree() {
    let folder = Folder::with(&[ROOM]);
    for mode in ["", "--conforming", "--keep-boundary"] {
        let call = format!("mesh room.wkt --min-angle 30 --max-area 0.25 --check {mode}");
        let mesh = folder.json(&call);
        assert_tiles(&areas(&mesh, 0), 13.0, 0.25);
        assert_eq!(mesh["boundary"] == 6, mode == "--keep-boundary");
        assert_eq!(mesh["least_angle"].as_f64() >= Some(30.0), mesh["thin"] == json!([]));
        assert_eq!(folder.json(&format!("{call} --kernel exact --as-typed")), mesh);
    }
}

#[test]
fn the_summary_has_the_counts_the_least_angle_and_the_thin_triangles() {
    let square = ("square.wkt", "POLYGON ((0 0, 1 0, 1 1, 0 1, 0 0))\nPOINT (5 5)");
    let folder = Folder::with(&[square, ("tip.wkt", "POLYGON ((0 0, 9 0, 9 1, 0 0))")]);
    let said = folder.run("mesh square.wkt").stderr;
    assert!(
        said.ends_with("2 triangles, 4 points, 4 boundary edges, least angle 45 degrees\n"),
        "{said}"
    );
    assert!(said.contains("were left out (1 in all)"), "{said}");
    assert!(folder.run("mesh tip.wkt").stderr.contains("at sharp corners of the input"));
    assert_eq!(folder.json("mesh tip.wkt")["thin"][0]["reason"], "corner");
}

#[test]
fn rows_are_regions_with_their_own_properties_and_areas() {
    let folder = Folder::with(&[FIELDS]);
    let mesh = folder.json("mesh fields.csv --max-area-by size --check");
    assert_tiles(&areas(&mesh, 1), 4.0, 0.05);
    assert_tiles(&areas(&mesh, 0), 4.0, 2.0);
    assert!(areas(&mesh, 0).len() < areas(&mesh, 1).len() / 2);
    let table = folder.text("mesh fields.csv --to csv");
    assert_eq!(table.lines().filter(|line| line.contains("oats,0.05,1")).count(), 2, "{table}");
    folder.fails("mesh fields.csv --max-area-by crop", 2, "no positive number");
}

#[test]
fn new_points_lie_on_the_surface_of_the_input() {
    let roof = ("roof.wkt", "POLYGON Z ((0 0 1, 4 0 9, 4 3 12, 0 3 4, 0 0 1))");
    let mesh = Folder::with(&[roof]).json("mesh roof.wkt --max-area 0.3");
    let heights = mesh["heights"].as_array().unwrap();
    assert!(heights.len() > 20);
    for (point, height) in mesh["points"].as_array().unwrap().iter().zip(heights) {
        let [x, y, z] = [&point[0], &point[1], height].map(|value| value.as_f64().unwrap());
        assert!((1.0 + 2.0 * x + y - z).abs() < 1e-12, "{x} {y} {z}");
    }
}

#[test]
fn a_poly_file_has_holes_regions_and_markers() {
    let holed = format!("{NODES}{SEGMENTS}1\n1 3 3\n");
    let filled = format!("0 2 0 0\n{SEGMENTS}0\n1\n1 3 3 42 0.1\n");
    let folder = Folder::with(&[("a.poly", &holed), ("b.poly", &filled), ("b.node", NODES)]);
    assert_tiles(&areas(&folder.json("mesh a.poly --check"), 0), 34.0, 34.0);
    let mesh = folder.json("mesh b.poly --check");
    assert_tiles(&areas(&mesh, 0), 2.0, 0.1);
    assert_eq!(mesh["attributes"], json!([42.0, 0.0]));

    folder.text("mesh b.poly -o b.1.ele");
    let nodes = folder.read("b.1.node");
    assert!(nodes.contains(" 2 0 1\n1 0 0 5\n2 6 0 5\n3 6 6 1\n4 0 6 1\n5 2 2 8\n"), "{nodes}");
    let marked = folder.read("b.1.ele").lines().filter(|line| line.ends_with(" 42")).count();
    assert!(marked >= areas(&mesh, 0).len());
    folder.fails("mesh b.poly -o b.ele", 2, "has the vertices of a .poly file");
    assert_eq!(folder.read("b.node"), NODES);
    assert!(folder.run("hull a.poly").stderr.contains("count only for `mesh`"));
}

#[test]
fn other_commands_write_their_triangles_in_the_same_formats() {
    let folder = Folder::with(&[ROOM, ("tips.csv", "0,0,0\n1,0,0\n0,1,0\n0,0,1\n")]);
    folder.text("triangulate room.wkt -o room.vtk");
    assert!(folder.read("room.vtk").contains("CELLS 4 16\n"));
    assert!(folder.text("delaunay room.wkt --to msh").starts_with("$MeshFormat\n"));
    assert!(folder.text("hull tips.csv --dimension 3 --to ply").contains("element face 4\n"));
    folder.fails("hull room.wkt --to ply", 2, "triangles alone");
}

#[test]
fn bounds_that_cannot_be_met_are_refused() {
    let folder = Folder::with(&[ROOM, ("line.wkt", "LINESTRING (0 0, 1 1)")]);
    folder.fails("mesh room.wkt --min-angle 40", 2, "0 to 34 degrees");
    folder.fails("mesh room.wkt --max-area 0", 2, "positive");
    folder.fails("mesh room.wkt --max-area 1e-12", 2, "more than 30000000 triangles");
    folder.fails("mesh room.wkt --min-angle 30 --limit 9", 2, "--limit allows more");
    folder.fails("mesh line.wkt", 2, "no polygon");
}
