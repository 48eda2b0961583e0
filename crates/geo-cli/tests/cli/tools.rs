//! `convert`, `generate` and `completions`.

use serde_json::json;

use crate::harness::Folder;

#[test]
fn properties_survive_a_round_trip_whatever_the_extension() {
    let folder = Folder::with(&[("wells.txt", "Name;Lat;Lon\nÅs;59,66;10,79\n")]);
    folder.text("convert wells.txt --to geojson -o wells.dat");
    assert_eq!(folder.text("convert wells.dat --to csv"), "x,y,Name\n10.79,59.66,Ås\n");
    assert!(folder.text("convert wells.dat").starts_with(r#"{"type":"FeatureCollection""#));
}

#[test]
fn a_refusal_names_the_option_that_settles_it() {
    let cases = [
        ("7,1,2\n", "--x", "2 --y 3", [1.0, 2.0]),
        ("x\ty\n1,500\t2\n", "--decimal", "comma", [1.5, 2.0]),
        ("id,x,y\n#7,1,2\n", "--hash-rows", "data", [1.0, 2.0]),
        ("a,b\nPOINT (0 0),POINT (1 2)\n", "--geometry", "b", [1.0, 2.0]),
    ];
    for (content, option, value, point) in cases {
        let folder = Folder::with(&[("file", content)]);
        folder.fails("convert file", 2, option);
        assert_eq!(
            folder.json(&format!("convert file {option} {value}"))["points"],
            json!([point])
        );
    }
}

#[test]
fn the_coordinate_system_of_geojson_is_passed_on() {
    let crs = r#""crs":{"type":"name","properties":{"name":"EPSG:2056"}}"#;
    let file = format!(r#"{{"type":"MultiPoint",{crs},"coordinates":[[0,0],[1,0],[0,1]]}}"#);
    assert!(Folder::with(&[("in", &file)]).text("hull in").contains(crs));
}

#[test]
fn the_seed_decides_what_is_generated() {
    let folder = Folder::with(&[]);
    let [a, again, b] = [1, 1, 2]
        .map(|seed| folder.text(&format!("generate segments -n 5 --seed {seed} --to csv")));
    assert!(a == again && a != b && a.starts_with("x1,y1,x2,y2\n") && a.lines().count() == 6);
}

#[test]
fn completions_know_the_commands_and_options() {
    for shell in ["bash", "zsh", "fish"] {
        let script = Folder::with(&[]).text(&format!("completions {shell}"));
        assert!(script.contains("delaunay") && script.contains("as-typed"), "{shell}");
    }
}
