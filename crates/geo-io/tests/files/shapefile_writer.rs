use geo_io::{Document, Format, Layer, Shapefile, Shapes, Value};
use proptest::prelude::*;

use crate::{layer, rewritten};

fn written(layer: &Layer) -> std::io::Result<Shapefile> {
    let geometries = layer.geometries();
    let document = Document::new(layer.points(), Shapes::Geometries(&geometries));
    document.known_heights(layer.heights()).properties(layer.properties(), Some).shapefile()
}

fn read_back(shapefile: &Shapefile) -> Layer {
    let files = Vec::from_iter(shapefile.files().map(|(end, bytes)| (format!("a.{end}"), bytes)));
    let files = Vec::from_iter(files.iter().map(|(name, bytes)| (&**name, bytes.to_vec())));
    crate::shapefile::read(&files).unwrap()
}

/// A point for each object of properties.
fn with_properties(rows: &[&str]) -> Layer {
    let point = r#"{"type":"Point","coordinates":[1,2]}"#;
    let feature = |row| format!(r#"{{"type":"Feature","geometry":{point},"properties":{row}}}"#);
    layer(Vec::from_iter(rows.iter().map(feature)).join("\n"))
}

#[test]
fn shapes_of_one_family_read_back_with_shells_clockwise() {
    let cases = [
        ("POINT (1 2)\nPOINT EMPTY", "POINT (1 2)\nGEOMETRYCOLLECTION EMPTY"),
        ("POINT (1 2)\nMULTIPOINT (3 4, 5 6)", "MULTIPOINT ((1 2))\nMULTIPOINT ((3 4), (5 6))"),
        (
            "LINESTRING (0 0, 1 1)\nGEOMETRYCOLLECTION (LINESTRING (1 2, 3 4), LINESTRING (0 0, 0 1))",
            "LINESTRING (0 0, 1 1)\nMULTILINESTRING ((1 2, 3 4), (0 0, 0 1))",
        ),
        (
            "POLYGON ((0 0, 9 0, 0 9), (2 2, 1 1, 2 2, 2 3, 3 2, 2 2))",
            "POLYGON ((0 0, 0 9, 9 0, 0 0), (2 2, 3 2, 2 3, 2 2, 1 1, 2 2))",
        ),
    ];
    for (wkt, expected) in cases {
        let shapefile = written(&layer(wkt)).unwrap();
        assert_eq!(rewritten(&read_back(&shapefile), Format::Wkt).trim_end(), expected);
        assert!(shapefile.notes().is_empty());
    }
}

#[test]
fn heights_stay_with_their_vertices_and_missing_ones_get_a_note() {
    for (wkt, heights, notes) in [
        ("POINT Z (1 2 3)\nPOINT (4 5)", &[3.0, 0.0][..], 1),
        ("MULTIPOINT Z (1 2 3, 4 5 6)\nPOINT EMPTY", &[3.0, 6.0], 0),
        ("POLYGON Z ((0 0 1, 9 0 2, 0 9 3, 0 0 1))", &[1.0, 3.0, 2.0, 1.0], 0),
    ] {
        let shapefile = written(&layer(wkt)).unwrap();
        let again = read_back(&shapefile);
        assert_eq!((again.heights(), shapefile.notes().len()), (Some(heights), notes));
        assert!(again.notes().is_empty());
    }
}

#[test]
fn properties_keep_their_values_and_types() {
    let layer = with_properties(&[
        r#"{"n":-7,"long":-9223372036854775807,"r":2.0,"ok":true,"day":"2020-02-29","s":"żółw"}"#,
        r#"{"n":null,"long":1,"r":0.1,"ok":false,"day":null,"s":"007"}"#,
        r#"{"n":0,"long":null,"r":null,"ok":null,"day":"1999-12-31","s":null}"#,
    ]);
    let again = read_back(&written(&layer).unwrap());
    assert_eq!(rewritten(&again, Format::GeoJson), rewritten(&layer, Format::GeoJson));
}

#[test]
fn every_double_reads_back_as_itself() {
    let doubles = prop_oneof![any::<u64>().prop_map(f64::from_bits), -1e-4..1e-4, -1e17..1e17];
    proptest!(geo_generate::strategies::config(8), |(values in prop::collection::vec(doubles, 200))| {
        let document = Document::new(&[[0.0; 2]], Shapes::Points(&[0; 200]));
        let document = document.property("v", |at| Some(Value::Number(values[at])));
        let again = read_back(&document.shapefile().unwrap());
        for (row, value) in values.iter().enumerate().filter(|(_, value)| value.is_finite()) {
            let Some(Value::Json(text)) = again.properties().get(row, 0) else { panic!("{value}") };
            assert_eq!(text.parse::<f64>().unwrap().to_bits(), value.to_bits());
        }
    });
}

#[test]
fn names_are_cut_and_made_distinct_and_those_that_fit_stay() {
    let row = r#"{"population_1990":1,"population":2,"Population":3,"":4,"aéééééé":5}"#;
    let shapefile = written(&with_properties(&[row])).unwrap();
    let expected = ["populati_1", "population", "Populati_2", "field", "aéééé"];
    assert_eq!(read_back(&shapefile).properties().names(), expected);
    assert_eq!(shapefile.notes().concat().matches("became").count(), 4);
}

#[test]
fn a_value_that_dbase_cannot_hold_gets_a_note() {
    for (json, expected, note) in [
        (format!("\"a{}\"", "é".repeat(200)), format!("a{}", "é".repeat(126)), "cut to 254"),
        ("[1,2]".into(), "[1,2]".into(), "became text"),
        ("\" a\"".into(), "a".into(), "outer spaces"),
    ] {
        let shapefile = written(&with_properties(&[&format!(r#"{{"v":{json}}}"#)])).unwrap();
        assert_eq!(read_back(&shapefile).properties().get(0, 0), Some(Value::Text(&expected)));
        assert!(shapefile.notes().concat().contains(note), "{:?}", shapefile.notes());
    }
}

#[test]
fn what_no_shapefile_holds_is_refused_with_advice() {
    let wide = Vec::from_iter((0..256).map(|column| format!(r#""c{column}":1"#))).join(",");
    let long = "x".repeat(254);
    let many = Document::new(&[[0.0; 2]], Shapes::Points(&[0; 33_200]));
    let many = (0..255).fold(many, |document, column| {
        document.property(&column.to_string(), |at| (at == 0).then_some(Value::Text(&long)))
    });
    for (result, cause) in [
        (written(&layer("POINT (1 2)\nLINESTRING (0 0, 1 1)")), "points and lines"),
        (written(&with_properties(&[&format!("{{{wide}}}")])), "255 fields"),
        (many.shapefile(), "2 GiB"),
    ] {
        let message = result.unwrap_err().to_string();
        assert!(message.contains(cause) && message.contains("GeoPackage"), "{message}");
    }
}
