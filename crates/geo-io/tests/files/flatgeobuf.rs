use geo_io::{Format, Value};

use crate::typed::{column, features, saved, shown};
use crate::{layer, layer_with, options, refusal};

const SHAPES: &[u8] = include_bytes!("gdal/shapes.fgb");
const WELLS: &[u8] = include_bytes!("gdal/wells.fgb");

#[test]
fn shapes_and_values_of_gdal_are_read() {
    let shapes = layer(SHAPES);
    let wkt = "POLYGON ((0 0, 9 0, 0 9, 0 0), (1 1, 1 2, 2 1, 1 1))\nGEOMETRYCOLLECTION EMPTY\n\
               MULTIPOLYGON (((0 0, 1 0, 0 1, 0 0)), ((5 5, 6 5, 5 6, 5 5)))\n\
               GEOMETRYCOLLECTION (POINT (1 2), LINESTRING (0 0, 1 1), LINESTRING (2 2, 3 3))\n";
    assert_eq!(shown(&shapes, Format::Wkt), wkt);
    assert_eq!(shapes.name(), Some("shapes"));
    assert_eq!(shapes.coordinate_system().unwrap().epsg(), Some(25832));
    let first = ["flag", "small", "big", "real"].map(|name| column(&shapes, name)[0]);
    assert_eq!(first, ["true", "-7", "9007199254740993", "2.0"].map(Value::Json));
    assert_eq!(column(&shapes, "text")[..2], [Value::Text("Łódź"), Value::Null]);
    assert_eq!(shapes.notes(), [r#"the numbers of "real" that are not finite became null"#]);
}

#[test]
fn an_index_is_passed_over_and_measures_get_a_note() {
    let wells = layer(WELLS);
    assert_eq!(wells.points().len(), 20);
    for (&[x, y], &z) in wells.points().iter().zip(wells.heights().unwrap()) {
        assert_eq!([y, z], [x * x % 7.0, 100.0 + x]);
    }
    assert_eq!(wells.notes(), ["the measures (M) were dropped"]);
    let in_full = layer_with(WELLS, &options(|options| options.dimension = 4));
    assert_eq!(in_full.coordinates()[..4], [15.0, 1.0, 115.0, 5.0]);
}

#[test]
fn curves_and_other_versions_are_refused() {
    assert!(refusal(include_bytes!("gdal/arcs.fgb")).to_string().contains("curved"));
    assert!(refusal([b"fgb\x02", &SHAPES[4..]].concat()).to_string().contains("version 2"));
}

#[test]
fn rows_without_heights_are_put_at_zero_with_a_note() {
    let (file, notes) = saved(&layer("POINT Z (1 2 3)\nPOINT (4 5)"), Format::FlatGeobuf);
    assert_eq!(layer(file).heights(), Some(&[3.0, 0.0][..]));
    assert!(notes.len() == 1 && notes[0].contains("put at 0"));
}

#[test]
fn single_shapes_with_heights_join_their_multiples_with_a_note() {
    let rows = "POLYGON Z ((0 0 1, 1 0 2, 0 1 3, 0 0 1))\nMULTIPOLYGON EMPTY";
    let (file, notes) = saved(&layer(rows), Format::FlatGeobuf);
    let wkt = "MULTIPOLYGON Z (((0 0 1, 1 0 2, 0 1 3, 0 0 1)))\nMULTIPOLYGON EMPTY\n";
    assert_eq!((shown(&layer(file), Format::Wkt).as_str(), notes.len()), (wkt, 1));
}

#[test]
fn days_become_times_with_a_note() {
    let (_, notes) =
        saved(&features(&[r#""properties":{"day":"2024-02-29"}"#]), Format::FlatGeobuf);
    assert!(notes.len() == 1 && notes[0].contains("\"day\""));
}

/// A file whose one geometry is a nest of collections, each of which lists the next so many times.
fn nest(depth: usize, repeats: u32) -> Vec<u8> {
    let words = |words: &[u32]| Vec::from_iter(words.iter().flat_map(|word| word.to_le_bytes()));
    // A header without fields; then a feature's layout, and its table with the field `geometry`.
    let header = words(&[12, 8, 0x0004_0004, 4]);
    let mut feature = words(&[12, 0x0008_0006, 4, 8, 24]);
    for level in 0..depth {
        // A layout with the fields `type` and `parts`, a table with them, and the list.
        feature.extend(words(&[0x000c_0014, 0, 0, 0, 0x0008_0004, 20, 7, 4]));
        let count = if level + 1 < depth { repeats } else { 0 };
        feature.extend(words(&[count]));
        feature.extend(words(&Vec::from_iter((0..count).map(|item| 4 * (count - item) + 20))));
    }
    [&SHAPES[..8], &header, &words(&[feature.len() as u32]), &feature].concat()
}

#[test]
fn nests_that_are_too_deep_or_share_their_members_are_refused() {
    assert_eq!(layer(nest(50, 1)).features().len(), 1);
    assert!(refusal(nest(10_000, 1)).to_string().contains("limit"));
    assert!(refusal(nest(50, 8)).to_string().contains("damaged"));
}
