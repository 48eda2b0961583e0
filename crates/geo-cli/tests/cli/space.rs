//! `--dimension` and `depth-sort`.

use serde_json::json;

use crate::harness::Folder;

const CUBE: &str =
    "x,y,z\n0,0,0\n2,0,0\n0,2,0\n2,2,0\n0,0,2\n2,0,2\n0,2,2\n2,2,2\n1,1,1\n1,0,0\n2,2,2\n";

/// A dart-shaped floor, and a triangle that pierces it.
const MODEL: &str = "# a model\no floor\nv 0 0 0\nv 4 2 0\nv 8 0 0\nv 4 8 0\nvn 0 0 1\n\
                     f 1//1 2//1 3//1 4//1\nv 4.5 3 -1\nv 5 3 1\nv 4.5 4 1\nf -3 -2 \\\n -1\n";

fn folder() -> Folder {
    Folder::with(&[("cube.csv", CUBE), ("model.obj", MODEL), ("empty.csv", "")])
}

#[test]
fn a_cube_has_six_facets_or_twelve_triangles() {
    let folder = folder();
    let hull = folder.json("hull cube.csv --dimension 3 --check");
    let facets =
        [[0, 1, 5, 4], [0, 2, 3, 1], [0, 4, 6, 2], [1, 3, 7, 5], [2, 6, 7, 3], [4, 5, 7, 6]];
    assert_eq!(
        hull,
        json!({"facets": facets, "dimension": 3, "vertices": [0, 1, 2, 3, 4, 5, 6, 7]})
    );
    let obj = folder.text("hull cube.csv --dimension 3 --triangulate --check --to obj");
    assert_eq!(obj.lines().filter(|line| line.starts_with("f ")).count(), 12);
    folder.write("cube.obj", obj);
    assert_eq!(folder.json("hull cube.obj --dimension 3"), hull);
}

#[test]
fn every_exact_mode_writes_the_same_and_passes_the_check() {
    let folder = folder();
    for (job, options) in [("hull", ""), ("delaunay", ""), ("delaunay", "--furthest")] {
        let call = format!("{job} cube.csv --dimension 3 {options}");
        let result = folder.json(&call);
        for mode in ["--check", "--kernel exact", "--as-typed --check", "--kernel float"] {
            assert_eq!(folder.json(&format!("{call} {mode}")), result);
        }
        let check = format!("check {job} cube.csv result.json --dimension 3 {options}");
        folder.write("result.json", result.to_string());
        folder.text(&check);
        folder.write("result.json", result.to_string().replacen("[0,", "[8,", 1));
        folder.fails(&check, 1, "the check failed");
        folder.json(&format!("{job} empty.csv --dimension 3 --check {options}"));
    }
}

#[test]
fn simplices_and_cuts_past_the_limit_are_refused() {
    let folder = folder();
    folder.json("hull cube.csv --dimension 3 --limit 12");
    folder.fails("hull cube.csv --dimension 3 --limit 11", 2, "11 simplices on the hull; --limit");
    folder.fails("delaunay cube.csv --dimension 3 --limit 2", 2, "2 simplices; --limit");
    folder.fails("delaunay cube.csv --limit 2", 2, "--dimension");
    folder.fails("depth-sort model.obj --limit 0", 2, "--limit allows more");
}

#[test]
fn more_than_three_dimensions_are_written_as_json() {
    let folder = Folder::with(&[("p.csv", "0,0,0,0\n1,0,0,0\n0,1,0,0\n0,0,1,0\n0,0,0,1\n")]);
    assert!(folder.text("delaunay p.csv --dimension 4").contains(r#""simplices":[[0,1,2,3,4]]"#));
    assert_eq!(folder.json("hull p.csv --dimension 2")["facets"], json!([[0, 1], [1, 2], [2, 0]]));
    folder.fails("hull p.csv --dimension 4 --to obj", 2, "--to json");
    folder.fails("hull missing.csv --dimension 11", 2, "the limit is 10");
}

#[test]
fn depth_sort_cuts_what_pierces_and_paints_it() {
    let folder = folder();
    let order = folder.json("depth-sort model.obj --from 0,0,1 --check");
    assert!(order["fragments"].as_array().unwrap().len() > 3);
    for options in ["", "--eye -3,2,9", "--eye 4,4,0.5 --algorithm bsp", "--as-typed --up z"] {
        let svg = folder.text(&format!("depth-sort model.obj --check {options}"));
        assert!(svg.starts_with("<svg") && svg.contains("face: 1"), "{options}");
    }
    let exact = folder.json("depth-sort model.obj --fractions");
    assert!(exact.to_string().contains(r#""9/2""#));
}

#[test]
fn depth_sort_refuses_what_is_no_model() {
    let folder = folder();
    folder.fails("depth-sort cube.csv", 2, "line 1");
    folder.fails("depth-sort model.obj --from 0,0,0", 2, "zero");
    folder.fails("depth-sort model.obj --eye 1,2", 2, "three numbers");
    for (text, words) in
        [("v 0 0 0\nf 1 1 2", "line 2: there is no vertex 2"), ("v 0 nan 0", "finite")]
    {
        folder.write("bad.obj", text);
        folder.fails("depth-sort bad.obj", 2, words);
    }
}
