//! `intersect`, `arrange` and their checks.

use serde_json::json;

use crate::harness::Folder;

/// A triangle with a corner at (1, 1/3), a segment that overlaps one side, and a lone point.
const BOW: (&str, &str) =
    ("bow.csv", "x1,y1,x2,y2\n0,0,3,1\n3,1,1,1\n1,1,1,-1\n2,1,4,1\n5,5,5,5\n");

#[test]
fn every_algorithm_lists_the_same_pairs() {
    let folder = Folder::with(&[BOW]);
    let pairs = json!({"pairs": [[0, 1], [0, 2], [0, 3], [1, 2], [1, 3]]});
    for algorithm in ["auto", "bentley-ottmann", "mulmuley", "balaban", "all-pairs"] {
        assert_eq!(
            folder.json(&format!("intersect bow.csv --check --algorithm {algorithm}")),
            pairs
        );
    }
    let shared = folder.text("intersect bow.csv");
    assert!(shared.starts_with("POINT (3 1)\n") && shared.ends_with("LINESTRING (2 1, 3 1)\n"));
}

#[test]
fn pairs_can_be_counted_witnessed_or_sought_between_two_files() {
    let folder = Folder::with(&[BOW, ("other.wkt", "LINESTRING (5 6, 5 1, 3.5 1)\n")]);
    assert_eq!(folder.text("intersect bow.csv --count --check"), "5\n");
    assert_eq!(folder.json("intersect bow.csv --count --limit 1"), json!({"count": 5}));
    assert_eq!(folder.json("intersect bow.csv --any --check"), json!({"pairs": [[0, 2]]}));
    let between = folder.json("intersect bow.csv --with other.wkt --check");
    assert_eq!(between, json!({"pairs": [[3, 1], [4, 0]]}));
}

#[test]
fn pairs_go_by_their_rows_when_some_are_empty() {
    let folder = Folder::with(&[("gap.csv", "x1,y1,x2,y2\n0,0,2,2\n1,,1,\n0,2,2,0\n")]);
    folder.text("intersect gap.csv --skip-empty -o pairs.json");
    assert_eq!(folder.read("pairs.json"), "{\"pairs\":[[0,2]]}\n");
    folder.text("check intersect gap.csv pairs.json --skip-empty");
}

#[test]
fn a_result_past_the_limit_is_refused() {
    let folder = Folder::with(&[BOW]);
    folder.fails("intersect bow.csv --limit 4", 2, "more than 4 pairs; --limit");
    folder.fails("arrange bow.csv --limit 7", 2, "more than 7 vertices; --limit");
    folder.text("arrange bow.csv --limit 8");
}

#[test]
fn an_arrangement_has_exact_points_and_valid_faces() {
    let folder = Folder::with(&[BOW]);
    let exact = folder.json("arrange bow.csv --fractions --check");
    assert_eq!(exact["points"][2], json!(["1", "1/3"]));
    assert_eq!(exact["faces"], json!([[[2, 5, 4, 3]]]));
    let face = "POLYGON ((1 0.3333333333333333, 3 1, 2 1, 1 1, 1 0.3333333333333333))\n";
    assert_eq!(folder.text("arrange bow.csv --faces --check"), face);
    assert!(folder.text("arrange bow.csv").ends_with("POINT (5 5)\n"));
    assert_eq!(folder.json("arrange bow.csv --grid 0.25 --check")["points"][2], json!([1.0, 0.25]));
    let single = folder.json("arrange bow.csv --single --check");
    assert_eq!(single["points"][2][1], json!(f64::from(1.0f32 / 3.0)));
}

#[test]
fn results_pass_their_checks_until_they_are_changed() {
    let folder = Folder::with(&[BOW, ("pairs.json", r#"{"pairs":[[0,1],[0,2],[0,3],[1,2]]}"#)]);
    folder.fails("check intersect bow.csv pairs.json", 1, "segments 1 and 3 meet");
    for option in ["", "--fractions"] {
        let mut result = folder.json(&format!("arrange bow.csv {option}"));
        folder.write("map.json", result.to_string());
        folder.text("check arrange bow.csv map.json");
        result["edges"].as_array_mut().unwrap().remove(0);
        folder.write("map.json", result.to_string());
        folder.fails("check arrange bow.csv map.json", 1, "the check failed");
    }
    folder.text("arrange bow.csv --grid 0.25 -o map.json");
    folder.fails("check arrange bow.csv map.json", 1, "segment 0");
    folder.text("check arrange bow.csv map.json --within 0.375");
}
