//! What a table holds beside its coordinates, and what must not be taken for them.

use geo_io::{Layer, Setting, Value};
use proptest::prelude::*;

use crate::{as_wkt, layer, layer_with, options, refusal};

/// The values of the last property, as JSON without escapes.
fn values(file: &str) -> String {
    let layer = layer(file);
    let last = layer.properties().names().len() - 1;
    let values = (0..layer.features().len()).map(|row| match layer.properties().get(row, last) {
        Some(Value::Json(number)) => number.to_owned(),
        Some(Value::Text(text)) => format!("'{text}'"),
        other => format!("{:?}", other.unwrap()),
    });
    Vec::from_iter(values).join(" ")
}

fn heights(layer: &Layer) -> String {
    format!("{:?}", layer.heights().unwrap_or_default())
}

#[track_caller]
fn assert_notes(layer: &Layer, words: &str) {
    assert!(layer.notes().iter().any(|note| note.contains(words)), "{:?}", layer.notes());
}

#[test]
fn a_column_of_z_gives_heights_and_stays_a_property() {
    let cases = [
        ("x,y,z\n0,0,8\n1,1,\n2,2,NA\n3,3,-0.5\n", "[8.0, NaN, NaN, -0.5]"),
        ("POINT_Z;lon;lat\n1.250,5;0,5;1\n", "[1250.5]"),
        ("x;y;Z (m)\n0;0;2,5\n", "[2.5]"),
        ("x,y,z\n0,0,+007.5\n", "[7.5]"),
        ("x1,y1,z1,x2,y2,z2\n0,0,5,1,1,6\n", "[5.0, 6.0]"),
        ("z,x1,y1,x2,y2\n5,0,0,1,1\n", "[5.0, 5.0]"),
        ("x,y,z_score,height\n0,0,1,2\n", "[]"),
        ("x,y,z\n0,0,north\n", "[]"),
        ("wkt,z\nPOINT (0 0),1\n", "[]"),
    ];
    for (file, expected) in cases {
        assert_eq!(heights(&layer(file)), expected, "{file:?}");
    }
    assert_eq!(values("x,y,z\n0,0,8.50\n"), "8.50");
    assert_notes(&layer("x,y,z\n0,0,8\n1,1,?\n"), "heights that are no numbers");
}

#[test]
fn a_third_column_without_a_name_gives_heights_on_request() {
    let file = "0.5 1 7\n2 3 8\n";
    assert_eq!(layer(file).heights(), None);
    assert_notes(&layer(file), "name the columns 1,2,3");
    let named = options(|o| o.columns = ["1", "2", "3"].map(str::to_owned).into());
    assert_eq!(heights(&layer_with(file, &named)), "[7.0, 8.0]");
}

#[test]
fn properties_follow_the_decimal_mark_of_the_table() {
    let cases = [
        ("x;y;v\n0,5;0;3.100\n0;0;12\n0;0;-1 000,25\n", "3100 12 -1000.25"),
        ("x;y;v\n0,5;0;3.100\n0;0;2.5\n", "3.100 2.5"),
        ("x;y;v\n0.5;0;3.100\n", "3.100"),
        ("x,y,v\n0.5,0,\"3,100\"\n0,0,-.25\n", "3100 -0.25"),
        ("x\ty\tu\tv\n0\t0\t0,5\t3.100\n", "3100"),
        ("wkt;v\nPOINT (0.5 1);3,100\n", "3.100"),
        ("x\ty\tv\n0\t0\t3,100\n", "'3,100'"),
        ("x,y,v\n0,0,\"1,5\"\n", "'1,5'"),
        ("x;y;v\n0.5;0;1,5\n", "'1,5'"),
        ("x;y;v\n0,5;0;01067\n0;0;1,5\n", "'01067' '1,5'"),
        ("x;y;v\n0,5;0;24.12.2024\n", "'24.12.2024'"),
        ("x,y,v\n0.5,0,555 123 456\n", "'555 123 456'"),
        ("x,y,v\n0,0,+4930123\n", "'+4930123'"),
    ];
    for (file, expected) in cases {
        assert_eq!(values(file), expected, "{file:?}");
    }
    assert_notes(&layer("x;y;v\n0;0;3.100\n"), "may group thousands");
    assert_notes(&layer("x;y;v\n512.300;0;1,5\n"), "other columns have decimal commas");
}

#[test]
fn a_word_for_no_value_is_null_only_among_numbers() {
    assert_eq!(values("x,y,v\n0,0,NA\n0,0,2\n0,0,nan\n0,0,#N/A\n"), "Null 2 Null Null");
    assert_eq!(values("x,y,country\n0,0,NA\n0,0,ZA\n"), "'NA' 'ZA'");
    assert_eq!(values("x,y,country\n0,0,NA\n0,0,\n"), "'NA' Null");
}

#[test]
fn quotes_keep_the_spaces_of_text() {
    assert_eq!(values("\" x\",y,v\n\" 1 \",0,\" a\"\"\"\n0,0, b \n0,0,\" \"\n"), "' a\"' 'b' ' '");
    assert_eq!(values("x,y,v\n0,0,\" 12 \"\n"), "12");
}

#[test]
fn a_row_that_starts_as_a_comment_is_never_dropped_in_silence() {
    let files = [
        "name,x,y\n# 9 Elm,1,2\nOak,3,4\n",
        "name,x,y,age\n#9,1,2\nOak,3,4,5\n",
        "name,x,y,note\n#9,1,2,\"a\nb\"\nOak,3,4,c\n",
        "#9,1,2\nOak,3,4\n",
        "name,u,v\n#9,1,2\nOak,3,4\n",
        "#f00,1,2\n#0f0,3,4\n",
        "colour,shape\n#f00,POINT (1 2)\n#0f0,POINT (3 4)\n",
    ];
    let as_data = options(|o| o.comments = Some(false));
    for file in files {
        assert_eq!(refusal(file).setting(), Some(Setting::Comments), "{file:?}");
        assert_eq!(layer_with(file, &as_data).points(), [[1.0, 2.0], [3.0, 4.0]], "{file:?}");
    }
    for file in ["x,y\n#1,2\n3,4\n", "# 1 2\n3 4\n", "name,x,y\n#9,,2\nOak,3,4\n"] {
        assert_eq!(layer(file).points(), [[3.0, 4.0]]);
        assert_notes(&layer(file), "start as comments do");
    }
    assert!(layer("# 2 rows of 3\n3 4\n# and so on\n").notes().is_empty());
}

#[test]
fn named_coordinates_win_over_what_only_looks_like_a_geometry() {
    for id in ["010200000077001234", "Point (7)", "Polygon (12)"] {
        let file = format!("lot,x,y\n{id},5,6\n");
        assert_eq!((as_wkt(&file), values(&file)), ("POINT (5 6)".into(), format!("'{id}'")));
        assert_notes(&layer(&file), r#"the columns "x", "y""#);
    }
    let real = "lot,x,y,outline\n010200000077001234,5,6,\"LINESTRING (0 0, 1 1)\"\n";
    assert_eq!(as_wkt(real), "LINESTRING (0 0, 1 1)");
    assert_eq!(refusal("geom,x,y\nPOINT (7),5,6\n").line(), Some(2));
}

#[test]
fn the_headers_of_data_frames_are_understood() {
    let files = [
        "\"y\" \"x\"\n\"7\" 2 0.5\n\"3\" 4 3\n",
        "\"tag\",\"x\",\"y\"\n\"Elm\",\"a\",0.5,2\n\"Oak\",\"b\",3,4\n",
        "x\ty\n1\t0.5\t2\n2\t3\t4\n",
        "x y\nElm 0.5 2\nOak 3 4\n",
        "\"V1\" \"V2\"\n\"1\" 0.5 2\n\"2\" 3 4\n",
        ",0,1\n0,0.5,2\n1,3,4\n",
    ];
    for file in files {
        assert_eq!(layer(file).points(), [[0.5, 2.0], [3.0, 4.0]], "{file:?}");
    }
    assert_notes(&layer(files[0]), "names of rows");
    for file in ["x,y\n1,5,2\n2,5,3\n", "x;y\n7;8;9\n4;5;6\n", "name,x,y\n\"Elm\",1,2,5\n"] {
        assert_eq!(refusal(file).setting(), Some(Setting::Delimiter), "{file:?}");
    }
    assert_eq!(layer("0,1\n0.5,2\n").points(), [[0.0, 1.0], [0.5, 2.0]]);
    assert_notes(&layer("0,1\n0.5,2\n"), "pandas");
}

#[test]
fn units_and_totals_around_geometries_are_neither_header_nor_row() {
    let layer = layer("lot,shape,length\n,-,[m]\n7,POINT (1 2),3\nTotal,,3\n");
    assert_eq!(layer.properties().names(), ["lot", "length"]);
    assert_eq!((layer.features().len(), layer.properties().get(0, 0)), (1, Some(Value::Json("7"))));
    assert_notes(&layer, "totals");
    assert_eq!(as_wkt("x,y,depth\n-,-,m\n1,2,3\n"), "POINT (1 2)");
}

#[test]
fn a_late_cell_in_a_column_without_a_name_gets_a_note() {
    assert_notes(&layer(format!("x,y,\n{}1,2,late\n", "0,0,\n".repeat(200))), "has no name");
}

#[test]
fn a_misspelt_name_gets_the_nearest_one() {
    let file = "easting,northing,Population,area_km2\n1,2,3,4\n";
    let towns = layer(file);
    let error = |name| towns.properties().find(name).unwrap_err().to_string();
    assert_eq!(towns.properties().find("POPULATION"), Ok(0));
    assert!(error("popluaton").ends_with(r#"(did you mean "Population"?)"#));
    assert!(error("area").ends_with(r#"(did you mean "area_km2"?)"#));
    assert_eq!(error("rain"), r#"there is no property "rain", only "Population", "area_km2""#);
    let misspelt = options(|o| o.columns = vec!["easting".into(), "norting".into()]);
    let error = geo_io::read::<[f64; 2]>(file, &misspelt).unwrap_err();
    assert!(error.to_string().ends_with(r#"(did you mean "northing"?)"#));
}

proptest! {
    #![proptest_config(geo_generate::strategies::config(300))]

    #[test]
    fn a_number_in_json_keeps_its_digits_and_no_other_cell_passes_for_one(cell in "[-+.e019]{1,6}") {
        let is_json = |text: &str| serde_json::from_str::<serde::de::IgnoredAny>(text).is_ok();
        let value = values(&format!("x,y,v\n0.5,0,{cell}\n"));
        let text = format!("'{cell}'");
        prop_assert!(is_json(&value) || value == text);
        prop_assert!(!is_json(&cell) || value == cell);
    }
}
