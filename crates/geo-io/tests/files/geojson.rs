use geo_io::Format;

use crate::{as_wkt, encodings, layer, refusal, rewritten};

const POLYGON: &str = r#"{"type":"Polygon","coordinates":[[[0,0],[4.5,0],[0,3],[0,0]]]}"#;
const AS_WKT: &str = "POLYGON ((0 0, 4.5 0, 0 3, 0 0))";

fn feature(geometry: &str) -> String {
    format!(r#"{{"type":"Feature","properties":{{"name":"café"}},"geometry":{geometry}}}"#)
}

#[test]
fn every_form_of_a_polygon_gives_the_same_rings() {
    let forms = [
        POLYGON.to_owned(),
        POLYGON.replace(',', " ,\n\t"),
        r#"{"coordinates":[[[0,0,9],[45e-1,0,9],[0,3,9]]],"bbox":[0,0,5,3],"type":"Polygon"}"#
            .into(),
        feature(POLYGON),
        format!("[{}]", feature(POLYGON)),
        format!(r#"{{"features":[{}],"type":"FeatureCollection"}}"#, feature(POLYGON)),
    ];
    for file in forms.iter().flat_map(|form| encodings(form)) {
        assert_eq!(as_wkt(file), AS_WKT);
    }
}

#[test]
fn features_may_come_one_to_a_line_and_have_no_geometry() {
    for mark in ["", "\x1e"] {
        let file = format!("{mark}{}\n{mark}{}\n", feature("null"), feature(POLYGON));
        assert_eq!(as_wkt(file), format!("GEOMETRYCOLLECTION EMPTY\n{AS_WKT}"));
    }
}

#[test]
fn properties_are_written_as_they_were_read() {
    let members = r#"{"id":12345678901234567890123,"a":[1,{"b":true}],"t":"\"é\"","n":null}"#;
    let row = format!(r#"{{"type":"Feature","properties":{members},"geometry":{POLYGON}}}"#);
    assert_eq!(rewritten(&layer(&row), Format::GeoJson).lines().nth(1), Some(&*row));
}

#[test]
fn a_property_that_is_not_finite_is_null() {
    let file = r#"{"type":"Feature","properties":{"a": NaN,"b":"\":NaN"},"geometry":null}"#;
    assert!(rewritten(&layer(file), Format::GeoJson).contains(r#"{"a":null,"b":"\":NaN"}"#));
}

#[test]
fn a_fault_after_a_guessed_encoding_names_the_setting() {
    let file = b"{\"type\":\"Feature\",\"properties\":{\"a\":\"\x95\x5c\"}}";
    assert_eq!(refusal(file).setting(), Some(geo_io::Setting::Encoding));
}

#[test]
fn a_geometry_that_is_missing_in_any_way_keeps_its_row() {
    let geometries = [
        "{}",
        "[]",
        r#"{"type":"Point","coordinates":null}"#,
        r#"{"type":"Point","coordinates":[null,null]}"#,
        r#"{"type":"Polygon","coordinates":[[]]}"#,
        r#"{"type":"GeometryCollection","geometries":null}"#,
        r#"{"type":"GeometryCollection","geometries":[null]}"#,
    ];
    for geometry in geometries {
        let layer = layer(format!("[{},{}]", feature(geometry), feature(POLYGON)));
        let sizes = Vec::from_iter(layer.features().map(|row| row.vertices().len()));
        assert_eq!(sizes, [0, 4], "{geometry}");
    }
}

#[test]
fn foreign_members_may_hold_anything_and_get_a_note() {
    for member in ["properties", "geometry", "metadata"] {
        for value in ["7", r#""text""#, "[1,[2]]", r#"{"type":5,"features":true}"#] {
            let file = format!(
                r#"{{"type":"FeatureCollection","{member}":{value},"features":[{POLYGON}]}}"#
            );
            let layer = layer(&file);
            assert_eq!(layer.points().len(), 4, "{file}");
            assert!(layer.notes()[0].contains(member), "{file}");
        }
    }
}

#[test]
fn shells_are_written_counter_clockwise_whatever_their_first_corner_says() {
    let spiked = "POLYGON ((-9 0, 0 0, 0 9, 9 9, 9 0, 0 0, -9 0), (1 1, 2 1, 1 2, 1 1))";
    let turned = "POLYGON ((-9 0, 0 0, 9 0, 9 9, 0 9, 0 0, -9 0), (1 1, 1 2, 2 1, 1 1))";
    for file in [spiked, turned] {
        assert_eq!(as_wkt(file), file);
        assert_eq!(as_wkt(rewritten(&layer(file), Format::GeoJson)), turned);
    }
}

#[test]
fn faults_have_their_line() {
    let faults = [
        r#"{"type":"Point","coordinates":[1]}"#,
        r#"{"type":"Point","coordinates":[1,null]}"#,
        r#"{"type":"Point","coordinates":[1,1e999]}"#,
        r#"{"type":"Polygon","coordinates":[[0,0],[1,0],[0,1]]}"#,
        r#"{"type":"Topology","objects":{}}"#,
        r#"{"type":"Point","coordinates":[1,2]"#,
    ];
    for fault in faults {
        assert_eq!(refusal(format!("{POLYGON}\n{fault}")).line(), Some(2), "{fault}");
    }
}
