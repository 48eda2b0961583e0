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
