//! Heights come out as they went in.

use serde_json::json;

use crate::harness::Folder;

/// Each of these lies in the plane z = x + 2y + 1.
const RAMP: &str = "POLYGON Z ((0 0 1, 4 0 5, 4 4 13, 0 4 9, 0 0 1))";
const SHIFTED: &str = "POLYGON Z ((2 1 5, 6 1 9, 6 3 13, 2 3 9, 2 1 5))";
const CROSS: &str = "LINESTRING Z (0 0 1, 4 4 13)\nLINESTRING Z (0 4 9, 4 0 5)";
const SURVEY: &str = "x,y,z\n0,0,1\n4,0,5\n4,4,13\n0,4,9\n1,2,6\n";

fn folder() -> Folder {
    Folder::with(&[
        ("ramp.wkt", RAMP),
        ("shifted.wkt", SHIFTED),
        ("cross.wkt", CROSS),
        ("survey.csv", SURVEY),
        ("bow.wkt", "POLYGON Z ((0 0 1, 4 4 13, 4 0 5, 0 4 9, 0 0 1))"),
        ("frame.wkt", "POLYGON ((-1 1, 5 1, 5 3, -1 3))"),
    ])
}

/// The numbers of each position in WKT.
fn positions(wkt: &str) -> Vec<Vec<f64>> {
    let numbers = |text: &str| Vec::from_iter(text.split(' ').filter_map(|word| word.parse().ok()));
    wkt.split(['(', ')', ',']).map(numbers).filter(|all| !all.is_empty()).collect()
}

#[test]
fn what_is_made_of_a_plane_stays_in_it() {
    let calls = [
        "convert ramp.wkt",
        "hull survey.csv",
        "delaunay survey.csv",
        "delaunay survey.csv --diagram",
        "delaunay survey.csv --constraints cross.wkt",
        "star survey.csv",
        "diameter survey.csv",
        "spanning-tree survey.csv",
        "all-nearest survey.csv",
        "nearest survey.csv cross.wkt",
        "pairs survey.csv --radius 4",
        "range survey.csv --box 0,0,4,2",
        "locate ramp.wkt survey.csv",
        "interpolate survey.csv cross.wkt",
        "intersect cross.wkt",
        "arrange cross.wkt",
        "arrange bow.wkt --faces",
        "union ramp.wkt shifted.wkt",
        "xor ramp.wkt shifted.wkt --as-typed",
        "intersection frame.wkt ramp.wkt",
        "overlay ramp.wkt shifted.wkt",
        "overlap ramp.wkt shifted.wkt",
        "clip cross.wkt --window frame.wkt",
        "repair bow.wkt",
        "triangulate bow.wkt",
        "guards ramp.wkt",
        "kernel ramp.wkt",
        "visibility ramp.wkt --from 1,1",
        "visibility-graph ramp.wkt",
    ];
    let folder = folder();
    for call in calls {
        let wkt = folder.text(call);
        let is_in_plane = |at: &Vec<f64>| matches!(at[..], [x, y, z] if z == x + 2.0 * y + 1.0);
        assert!(wkt.contains(" Z (") && positions(&wkt).iter().all(is_in_plane), "{call}: {wkt}");
        let flat = folder.text(&format!("{call} --2d"));
        let shadows = Vec::from_iter(positions(&wkt).iter().map(|at| at[..2].to_vec()));
        assert_eq!(positions(&flat), shadows, "{call}");
    }
}

#[test]
fn where_two_edges_disagree_the_first_file_decides() {
    let folder = Folder::with(&[
        ("low.wkt", "LINESTRING Z (0 0 1, 2 2 1)"),
        ("high.wkt", "LINESTRING Z (0 2 7, 2 0 7)"),
    ]);
    assert_eq!(folder.text("intersect low.wkt --with high.wkt"), "POINT Z (1 1 1)\n");
    assert_eq!(folder.text("intersect high.wkt --with low.wkt"), "POINT Z (1 1 7)\n");
}

#[test]
fn neighbours_keep_their_own_heights_along_their_border() {
    let roofs = "POLYGON Z ((0 0 3, 2 0 3, 2 4 3, 0 4 3))\nPOLYGON Z ((2 0 8, 4 0 8, 4 4 8, 2 4 8))\n\
                 POLYGON ((4 0, 5 0, 5 4, 4 4))";
    let folder = folder();
    folder.write("roofs.wkt", roofs);
    let calls = [
        "repair",
        "repair --grid 1",
        "triangulate",
        "clip --window frame.wkt",
        "overlay frame.wkt",
    ];
    for call in calls {
        for shape in folder.text(&format!("{call} roofs.wkt")).lines().map(positions) {
            let middle = shape.iter().map(|at| at[0]).sum::<f64>() / shape.len() as f64;
            let roof = [(0.0..2.0, 3.0), (2.0..4.0, 8.0)]
                .into_iter()
                .find(|roof| roof.0.contains(&middle));
            let height = roof.map(|roof| roof.1);
            assert!(shape.iter().all(|at| at.get(2).copied() == height), "{call}: {shape:?}");
        }
    }
}

#[test]
fn a_point_off_every_edge_takes_the_nearest_height_with_a_note() {
    let folder = folder();
    folder.write("notch.wkt", "POLYGON ((3 2, 9 2, 9 9, 3 9))");
    let run = folder.run("intersection ramp.wkt notch.wkt");
    assert!(run.stdout.contains("3 2 9") && run.stderr.contains("nearest (1 in all)"), "{run:?}");
}

#[test]
fn every_format_has_its_place_for_heights() {
    let folder = folder();
    assert!(folder.text("delaunay survey.csv --to obj").starts_with("v 0 0 1\nv 4 0 5\n"));
    assert!(folder.text("convert ramp.wkt --to geojson").contains("[[[0,0,1],[4,0,5],"));
    assert_eq!(folder.json("arrange cross.wkt")["heights"], json!([1.0, 9.0, 7.0, 5.0, 13.0]));
    assert_eq!(folder.text("convert survey.csv --to csv"), SURVEY);
    assert_eq!(
        folder.text("convert cross.wkt --to csv"),
        "x1,y1,x2,y2,z1,z2\n0,0,4,4,1,13\n0,4,4,0,9,5\n"
    );
}

#[test]
fn heights_and_measures_that_cannot_be_kept_get_a_note() {
    let folder = folder();
    folder.write("timed.wkt", "POINT ZM (1 2 3 4)\nPOINT M (5 6 7)");
    let run = folder.run("convert timed.wkt");
    assert_eq!(run.stdout, "POINT Z (1 2 3)\nPOINT (5 6)\n");
    assert!(run.stderr.contains("measures (M)"), "{run:?}");
    for call in ["voronoi survey.csv", "medial-axis ramp.wkt", "rectangle survey.csv"] {
        assert!(folder.run(call).stderr.contains("has no heights"), "{call}");
        assert!(!folder.run(&format!("{call} --2d")).stderr.contains("note"), "{call}");
    }
}
