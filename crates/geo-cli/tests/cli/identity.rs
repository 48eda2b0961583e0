//! Coordinate systems, ids and names come out as they went in.

use serde_json::{Value, json};

use crate::harness::Folder;

const SQUARE: &str = "POLYGON ((0 0, 4 0, 4 4, 0 4, 0 0))";

/// Two plots with ids, of which the second also has a property `id`.
fn plots(system: Option<&str>) -> String {
    let plot = |id: &str, x: i32, properties: Value| {
        let ring = [[x, 0], [x + 2, 0], [x + 2, 2], [x, 2], [x, 0]];
        let geometry = json!({"type": "Polygon", "coordinates": [ring]});
        json!({"type": "Feature", "id": id, "properties": properties, "geometry": geometry})
    };
    let crs = system.map(|name| json!({"type": "name", "properties": {"name": name}}));
    let features = [plot("way/1", 0, json!({"Use": "rye"})), plot("way/2", 2, json!({"id": "B"}))];
    json!({"type": "FeatureCollection", "name": "plots", "crs": crs, "features": features})
        .to_string()
}

fn folder() -> Folder {
    Folder::with(&[
        ("utm.geojson", &plots(Some("urn:ogc:def:crs:EPSG::25832"))),
        ("degrees.geojson", &plots(Some("urn:ogc:def:crs:OGC:1.3:CRS84"))),
        ("silent.geojson", &plots(None)),
        ("utm.wkt", &format!("SRID=25832;{SQUARE}")),
        ("web.wkt", &format!("SRID=3857;{SQUARE}")),
        ("plain.wkt", SQUARE),
        ("zones.csv", &format!("WKT,use\n\"{SQUARE}\",=farm\n")),
    ])
}

fn geojson(folder: &Folder, call: &str) -> Value {
    serde_json::from_str(&folder.text(&format!("{call} --to geojson"))).unwrap()
}

#[test]
fn the_system_of_any_input_is_that_of_the_output() {
    let folder = folder();
    for call in [
        "hull utm.wkt",
        "union plain.wkt utm.wkt",
        "xor utm.geojson utm.wkt",
        "hull web.wkt --crs EPSG:25832",
    ] {
        assert!(geojson(&folder, call)["crs"].to_string().contains("25832"), "{call}");
    }
    assert_eq!(geojson(&folder, "hull silent.geojson")["crs"], Value::Null);
    assert!(
        folder
            .run("hull utm.wkt")
            .stderr
            .contains("WKT cannot hold the coordinate system, EPSG:25832")
    );
}

#[test]
fn systems_that_differ_are_refused_unless_one_is_assigned() {
    let folder = folder();
    folder.fails(
        "union utm.geojson web.wkt",
        2,
        "utm.geojson is in EPSG:25832, and web.wkt in EPSG:3857",
    );
    folder.write("mixed.wkt", folder.read("utm.wkt") + "\n" + &folder.read("web.wkt"));
    folder.fails("hull mixed.wkt", 2, "EPSG:25832 and EPSG:3857");
    for call in ["union utm.geojson web.wkt", "hull mixed.wkt"] {
        let crs = geojson(&folder, &format!("{call} --crs 32632"))["crs"].to_string();
        assert!(crs.contains("32632"), "{call}");
    }
    assert!(folder.run("union utm.wkt silent.geojson").stderr.contains("seems to be in longitude"));
}

#[test]
fn measuring_in_degrees_gets_a_note() {
    let folder = folder();
    folder.write("towns.csv", "lat,lon\n50,8\n51,9\n");
    let notes = |call: &str| folder.run(call).stderr.matches("are in degrees").count();
    for file in ["degrees.geojson", "silent.geojson", "towns.csv", "plain.wkt --crs EPSG:4258"] {
        assert_eq!(notes(&format!("diameter {file}")), 1, "{file}");
        assert_eq!(notes(&format!("hull {file}")), 0, "{file}");
    }
    assert_eq!(notes("nearest degrees.geojson towns.csv"), 1);
    assert_eq!(notes("diameter utm.geojson") + notes("diameter towns.csv --crs 25832"), 0);
}

#[test]
fn a_row_that_stays_one_feature_keeps_its_id() {
    let folder = folder();
    for call in ["convert", "repair", "medial-axis", "clip --window plain.wkt"] {
        let result = geojson(&folder, &format!("{call} utm.geojson"));
        let [first, second] = [0, 1].map(|row| &result["features"][row]);
        assert_eq!(
            [&first["id"], &second["id"], &result["name"]],
            ["way/1", "way/2", "plots"],
            "{call}"
        );
        assert_eq!(
            [&first["properties"]["id"], &second["properties"]["id"]],
            ["way/1", "B"],
            "{call}"
        );
    }
}

#[test]
fn an_id_without_a_place_becomes_a_property() {
    let folder = folder();
    let last = geojson(&folder, "triangulate utm.geojson")["features"][3].clone();
    assert_eq!((&last["id"], &last["properties"]["id_"]), (&Value::Null, &json!("way/2")));
    assert!(folder.text("convert utm.geojson --to csv").ends_with(",B,,way/2\n"));
}

#[test]
fn joined_names_differ_in_more_than_case() {
    let folder = folder();
    assert!(folder.text("overlay utm.geojson zones.csv --to csv").contains(",Use,a_id,b_use\n"));
    folder.write("wells.csv", "x,y,USE\n1,1,water\n");
    assert!(
        folder.text("locate zones.csv wells.csv --to csv").starts_with("x,y,USE,feature,use_\n")
    );
}

#[test]
fn the_guard_against_formulas_can_be_switched_off() {
    let folder = folder();
    assert!(folder.text("convert zones.csv --to csv").ends_with(",'=farm\n"));
    assert!(folder.text("convert zones.csv --to csv --no-formula-guard").ends_with(",=farm\n"));
}

#[test]
fn a_search_among_vertices_says_so() {
    let folder = folder();
    for call in
        ["nearest plain.wkt utm.wkt", "range plain.wkt --box 0,0,1,1", "locate utm.wkt plain.wkt"]
    {
        assert!(folder.run(call).stderr.contains("vertices alone; `join`"), "{call}");
    }
}
