//! `relate`, `distance` and `join`.

use serde_json::{Value, json};

use crate::harness::Folder;

const FIELDS: &str = r#"{"type":"FeatureCollection",
"crs":{"type":"name","properties":{"name":"EPSG:2056"}},"features":[
{"type":"Feature","id":"w","properties":{"name":"west"},
 "geometry":{"type":"Polygon","coordinates":[[[0,0,7],[4,0,7],[4,4,7],[0,4,7],[0,0,7]]]}},
{"type":"Feature","id":"n","properties":{"name":"none"},"geometry":null},
{"type":"Feature","id":"e","properties":{"name":"east"},
 "geometry":{"type":"Polygon","coordinates":[[[8,0,9],[12,0,9],[12,4,9],[8,4,9],[8,0,9]]]}}]}"#;

fn folder() -> Folder {
    Folder::with(&[
        ("fields.geojson", FIELDS),
        ("wells.csv", "x,y,name\n1,1,old\n6,2,middle\n4,2,edge\n"),
        ("road.wkt", "LINESTRING Z (2 2 1, 6 2 3)\n"),
        ("two.wkt", "POINT (0 0)\nPOINT (1 1)\n"),
    ])
}

#[test]
fn rows_are_related_one_to_one_or_to_a_single_row() {
    let folder = folder();
    for kernel in ["filtered", "exact", "float"] {
        let relate = |files| folder.json(&format!("relate {files} --check --kernel {kernel}"));
        let matrices = ["0F2FF1FF2", "FFFFFF0F2", "FF2FF10F2"];
        assert_eq!(relate("fields.geojson wells.csv"), json!({ "matrices": matrices }));
        assert_eq!(
            relate("road.wkt wells.csv")["matrices"],
            json!(["FF1FF00F2", "FF10F0FF2", "0F1FF0FF2"])
        );
        assert_eq!(
            relate("wells.csv road.wkt --predicate disjoint")["holds"],
            json!([true, false, false])
        );
        assert_eq!(
            relate("wells.csv road.wkt --pattern *0*******")["holds"],
            json!([false, true, false])
        );
        assert_eq!(
            relate("fields.geojson road.wkt --within-distance 2")["holds"],
            json!([true, false, true])
        );
    }
    assert!(folder.text("relate road.wkt road.wkt").contains(r#"["1FFF0FFF2"]"#));
    let table = folder.text("relate wells.csv road.wkt --to csv");
    assert!(
        table.starts_with("x,y,name,a_index,b_index,matrix\n1,1,old,0,0,FF0FFF102\n"),
        "{table}"
    );
    folder.fails("relate wells.csv two.wkt", 2, "has 3 rows and two.wkt has 2 rows");
    folder.fails("relate road.wkt road.wkt --pattern TTT", 2, "nine of");
}

#[test]
fn a_distance_comes_with_its_nearest_points_and_their_heights() {
    let folder = folder();
    let found = folder.json("distance fields.geojson road.wkt --check");
    assert_eq!(found["distances"], json!([0.0, null, 2.0]));
    assert_eq!(found["ends"], json!([[0, 1], null, [2, 3]]));
    let lines = folder.text("distance fields.geojson road.wkt --to wkt");
    assert!(lines.lines().nth(2).unwrap().contains("(8 2 9, 6 2 3)"), "{lines}");

    folder.write("slope.wkt", "LINESTRING (0 1, 3 0)\n");
    let exact = folder.json("distance two.wkt slope.wkt --fractions --check");
    assert_eq!(exact["points"][1], json!(["3/10", "9/10"]));
    folder.write("far.wkt", "POINT (1.7e308 1.7e308)\n");
    folder.fails("distance two.wkt far.wkt", 2, "beyond the range");
}

#[test]
fn a_join_goes_by_predicate_distance_or_nearness() {
    let folder = folder();
    for kernel in ["filtered", "exact", "float"] {
        let join = |how| {
            folder.json(&format!("join wells.csv fields.geojson {how} --check --kernel {kernel}"))
        };
        assert_eq!(join(""), json!({ "pairs": [[0, 0], [2, 0]] }));
        assert_eq!(
            join("--predicate within --left"),
            json!({ "pairs": [[0, 0]], "unmatched": [1, 2] })
        );
        assert_eq!(join("--within-distance 2 --count"), json!({ "counts": [1, 2, 1] }));
        let nearest = json!({ "pairs": [[0, 0], [1, 0], [2, 0]], "distances": [0.0, 2.0, 0.0] });
        assert_eq!(join("--nearest"), nearest);
        assert_eq!(join("--nearest --all-ties")["pairs"], json!([[0, 0], [1, 0], [1, 2], [2, 0]]));
        assert_eq!(join("--nearest --within-distance 1.5")["pairs"], json!([[0, 0], [2, 0]]));
    }
    folder.fails("join wells.csv fields.geojson --limit 1", 2, "more than 1 pairs");
    folder.fails("join wells.csv fields.geojson --within-distance -1", 2, "not negative");
    folder.fails("join wells.csv fields.geojson --nearest --predicate within", 2, "cannot be used");
}

#[test]
fn a_left_join_keeps_every_row_with_all_that_it_has() {
    let folder = folder();
    let text = folder.text("join fields.geojson wells.csv --nearest --left");
    let joined: Value = serde_json::from_str(&text).unwrap();
    let [west, none, east] = [0, 1, 2].map(|row| &joined["features"][row]);
    let properties = json!({
        "id": "e", "name": "east", "a_index": 2, "b_index": 1, "b_name": "middle", "distance": 2
    });
    assert_eq!((&east["properties"], &east["id"]), (&properties, &json!("e")));
    assert_eq!(west["geometry"]["coordinates"][0][0][2].as_f64(), Some(7.0));
    assert_eq!((&none["properties"]["b_index"], &none["id"]), (&Value::Null, &json!("n")));
    assert!(text.contains("EPSG:2056"));
    let counts = folder.text("join wells.csv fields.geojson --count --to csv");
    assert_eq!(counts, "x,y,name,count\n1,1,old,1\n6,2,middle,0\n4,2,edge,1\n");
}

#[test]
fn numbers_as_typed_are_related_as_they_are_spelt() {
    let folder = Folder::with(&[
        ("line.wkt", "LINESTRING (0 0, 0.3 0.9)\n"),
        ("points.wkt", "POINT (0.1 0.3)\nPOINT (0.4 0.9)\n"),
    ]);
    let pairs =
        |how| folder.json(&format!("join points.wkt line.wkt --check {how}"))["pairs"].clone();
    assert_eq!([pairs(""), pairs("--as-typed")], [json!([]), json!([[0, 0]])]);
    folder.write("line.wkt", "POINT (0.3 0.9)\n");
    assert_eq!(pairs("--within-distance 0.1"), json!([]));
    assert_eq!(pairs("--within-distance 0.1 --as-typed"), json!([[1, 0]]));
}

#[test]
fn written_results_are_judged() {
    let folder = folder();
    for (kind, options, right, wrong, witness) in [
        ("relate", "", "0FFFFF212", "FF0FFF212", "has the matrix 0FFFFF212"),
        ("distance", "", "[0.0,null,4.0]", "[0.0,null,4.5]", "distance of the pair [2, 2]"),
        ("join", "--nearest", "[1,0]", "[1,2]", "[1, 0] is missing"),
    ] {
        let files = "wells.csv fields.geojson";
        let result = folder.json(&format!("{kind} {files} {options}")).to_string();
        let check = format!("check {kind} {files} result.json {options}");
        folder.write("result.json", &result);
        folder.text(&check);
        folder.write("result.json", result.replace(right, wrong));
        folder.fails(&check, 1, witness);
    }
}
