//! The binary formats, as the command reads and writes them.

use std::fs;

use serde_json::{Value, json};

use crate::harness::Folder;

const EXTENSIONS: [&str; 5] = ["geojson", "gpkg", "fgb", "shp", "zip"];

fn folder() -> Folder {
    let ring = [[0, 0, 5], [4, 0, 6], [0, 3, 7], [0, 0, 5]];
    let properties = json!({"area": 6.0, "count": 3, "name": "Łódź'); DROP", "wet": true});
    let geometry = json!({"type": "Polygon", "coordinates": [ring]});
    let crs = json!({"type": "name", "properties": {"name": "urn:ogc:def:crs:EPSG::27700"}});
    let features = [json!({"type": "Feature", "properties": properties, "geometry": geometry})];
    let file = json!({"type": "FeatureCollection", "crs": crs, "features": features});
    Folder::with(&[
        ("in.geojson", &file.to_string()),
        ("mixed.wkt", "POINT (0 0)\nLINESTRING (0 0, 1 1)"),
    ])
}

fn names(folder: &Folder, stem: &str) -> Vec<String> {
    let all = fs::read_dir(folder.path("")).unwrap().map(|file| file.unwrap().file_name());
    let mut names = Vec::from_iter(all.map(|name| name.into_string().unwrap()));
    names.retain(|name| name.starts_with(stem) || name.starts_with('.'));
    names.sort();
    names
}

#[test]
fn shapes_heights_types_and_system_survive_every_pair_of_formats() {
    let folder = folder();
    let original: Value = serde_json::from_str(&folder.read("in.geojson")).unwrap();
    for first in EXTENSIONS {
        folder.text(&format!("convert in.geojson -o first.{first}"));
        for second in EXTENSIONS {
            folder.text(&format!("convert first.{first} -o second.{second}"));
            let text = folder.text(&format!("convert second.{second} --to geojson"));
            let last: Value = serde_json::from_str(&text).unwrap();
            for member in ["crs", "features"] {
                assert_eq!(last[member], original[member], "{first} and {second}");
            }
        }
    }
}

#[test]
fn a_shapefile_replaces_all_its_files_or_none() {
    let folder = folder();
    folder.text("convert in.geojson -o out.shp");
    folder.write("out.qix", "an index");
    let before = fs::read(folder.path("out.shp")).unwrap();
    folder.fails("convert mixed.wkt -o out.shp", 2, "GeoPackage");
    assert_eq!(
        (names(&folder, "out").len(), fs::read(folder.path("out.shp")).unwrap()),
        (6, before)
    );
    folder.text("hull mixed.wkt -o out.shp");
    assert_eq!(names(&folder, "out"), ["out.cpg", "out.dbf", "out.shp", "out.shx"]);
}

#[test]
fn a_layer_is_named_for_its_file_and_chosen_by_that_name() {
    let folder = folder();
    folder.text("convert in.geojson -o lakes.gpkg");
    folder.text("convert in.geojson -o woods.gpkg");
    folder.text("xor lakes.gpkg in.geojson woods.gpkg --layer lakes --layer woods");
    folder.fails("convert lakes.gpkg --layer woods", 2, "\"lakes\"");
}

#[test]
fn a_wrong_extension_or_property_gets_advice() {
    let folder = folder();
    folder.fails("convert in.geojson -o out.xlsx", 2, ".gpkg, .fgb, .shp");
    folder.fails("union in.geojson --by nmae", 2, "did you mean \"name\"");
}
