//! The commands of the family `proximity`.

use serde_json::json;

use crate::harness::Folder;

const WELLS: &str = "name,x,y\nA,1,1\nB,3,1\nC,,\nD,1,1\nE,90,1\n";
const RHOMBUS: &str = "x,y\n5,0\n0,4\n-5,0\n0,-4\n";
const SCATTER: &str = "x,y\n0,0\n7,0\n1,3\n9,8\n4,4\n2,9\n4,4\n7,4\n7,7\n4,7\n";

#[test]
fn each_row_has_its_cell_and_its_properties() {
    let folder = Folder::with(&[("wells.csv", WELLS)]);
    let call = "voronoi wells.csv --skip-empty --clip -1,0,4,2 --check";
    assert_eq!(
        folder.text(call),
        "POLYGON ((-1 0, 2 0, 2 2, -1 2, -1 0))\nPOLYGON ((2 0, 4 0, 4 2, 2 2, 2 0))\n\
         POLYGON EMPTY\nPOLYGON EMPTY\nPOLYGON EMPTY\n"
    );
    let table = folder.text(&format!("{call} --to csv"));
    let names: String = table.lines().skip(1).filter_map(|line| line.chars().last()).collect();
    assert_eq!(names, "ABCDE");
    folder.fails("voronoi wells.csv --clip=0,0,1", 2, "four numbers");
    folder.fails("voronoi wells.csv --clip=0,0,0,1", 2, "left of and below");
    folder.fails("voronoi wells.csv --skip-empty --within wells.csv", 2, "no polygon");
}

#[test]
fn cells_are_cut_to_the_union_of_polygons() {
    let land = "POLYGON ((0 0, 3 0, 3 2, 0 2, 0 0))\nPOLYGON ((1 0, 4 0, 4 2, 1 2, 1 0))\n\
                POLYGON ((5 0, 6 0, 6 1, 5 0))\n";
    let folder = Folder::with(&[("p.csv", "x,y\n1,1\n3,1\n"), ("land.wkt", land)]);
    let cells = folder.text("voronoi p.csv --within land.wkt --check");
    let kinds: Vec<_> = cells.lines().filter_map(|line| line.split(' ').next()).collect();
    assert_eq!(kinds, ["POLYGON", "MULTIPOLYGON"]);
}

#[test]
fn the_json_form_has_the_exact_diagram() {
    let folder = Folder::with(&[("p.csv", "x,y\n0,0\n7,0\n1,3\n")]);
    let edges = json!([
        {"sites": [0, 1], "ends": [null, 0]},
        {"sites": [0, 2], "ends": [0, null]},
        {"sites": [1, 2], "ends": [null, 0]},
    ]);
    let expected = json!({"vertices": [["7/2", "1/2"]], "edges": edges});
    assert_eq!(folder.json("voronoi p.csv --fractions --check"), expected);
}

#[test]
fn every_algorithm_and_exact_kernel_writes_the_same_diagram() {
    let folder = Folder::with(&[("p.csv", SCATTER)]);
    let expected = folder.json("voronoi p.csv --check");
    for options in ["--algorithm fortune", "--algorithm frontier", "--kernel exact", "--as-typed"] {
        assert_eq!(folder.json(&format!("voronoi p.csv --check {options}")), expected, "{options}");
    }
}

#[test]
fn graphs_and_circles_have_their_known_values() {
    let folder =
        Folder::with(&[("p.csv", RHOMBUS), ("zigzag.csv", "0,0\n10,1\n20,0\n30,1\n40,0\n")]);
    assert_eq!(folder.json("spanning-tree p.csv"), json!({"edges": [[0, 1], [0, 3], [1, 2]]}));
    assert_eq!(
        folder.json("closest-pair p.csv"),
        json!({"pair": [0, 1], "distance": 41f64.sqrt()})
    );
    assert_eq!(folder.json("all-nearest p.csv"), json!({"neighbors": [1, 0, 1, 0]}));
    let expected = json!({"center": [0.0, 0.0], "radius": 5.0, "rim": [0, 2]});
    assert_eq!(folder.json("enclosing-circle p.csv"), expected);
    assert_eq!(folder.json("empty-circle p.csv --fractions")["center"], json!(["-9/10", "0"]));
    assert_eq!(folder.json("annulus p.csv --minimize area")["inner"], json!([1, 3]));
    let strip = folder.json("annulus zigzag.csv --check");
    assert_eq!((&strip["center"], &strip["width"]), (&json!(null), &json!(1.0)));
}

#[test]
fn every_command_draws_itself_and_is_judged_on_its_own_input_only() {
    let other = "x,y\n0,0\n1,1\n30,3\n9,8\n14,4\n2,19\n4,-4\n-7,4\n27,7\n4,17\n";
    let folder = Folder::with(&[("p.csv", SCATTER), ("other.csv", other), ("none.csv", "x,y\n")]);
    for (job, options) in [
        ("voronoi", ""),
        ("voronoi --furthest", ""),
        ("spanning-tree", ""),
        ("closest-pair", ""),
        ("all-nearest", ""),
        ("crust", ""),
        ("enclosing-circle", "--fractions"),
        ("empty-circle", "--fractions"),
        ("annulus", "--fractions"),
        ("annulus --minimize area", "--fractions"),
    ] {
        assert!(folder.text(&format!("{job} p.csv --check --to svg")).contains("<path"), "{job}");
        for input in ["none.csv", "p.csv"] {
            folder.text(&format!("{job} {input} {options} -o result.json"));
            folder.text(&format!("check {job} {input} result.json"));
        }
        folder.fails(&format!("check {job} other.csv result.json"), 1, "the check failed");
    }
}
