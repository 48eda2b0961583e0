//! What holds of GeoPackage and FlatGeobuf alike.

use geo_generate::strategies::{config, polygon};
use geo_io::{CoordinateSystem, Document, Format, Geometry, Layer, ReadOptions, Shapes, Value};
use proptest::prelude::*;

use crate::{layer, refusal, rewritten, text};

const FORMATS: [(Format, bool); 2] = [
    (Format::GeoPackage, cfg!(feature = "geopackage")),
    (Format::FlatGeobuf, cfg!(feature = "flatgeobuf")),
];

fn formats() -> impl Iterator<Item = Format> {
    FORMATS.into_iter().filter_map(|(format, is_built)| is_built.then_some(format))
}

fn whole<'a>(layer: &'a Layer, geometries: &'a [Geometry]) -> Document<'a> {
    Document::new(layer.points(), Shapes::Geometries(geometries))
        .known_heights(layer.heights())
        .coordinate_system(layer.coordinate_system())
        .name(layer.name())
        .rows(layer, Some)
}

/// All that a layer has, in a format of text.
pub(crate) fn shown(layer: &Layer, format: Format) -> String {
    text(&whole(layer, &layer.geometries()), format)
}

/// A layer as a file, and the notes on writing it.
pub(crate) fn saved(layer: &Layer, format: Format) -> (Vec<u8>, Vec<String>) {
    let mut file = Vec::new();
    let notes = whole(layer, &layer.geometries()).write_with_notes(format, &mut file).unwrap();
    (file, notes)
}

/// GeoJSON with a point for each of these members.
pub(crate) fn features(members: &[&str]) -> Layer {
    let point = r#""geometry":{"type":"Point","coordinates":[1,2]}"#;
    let feature = |members: &&str| format!(r#"{{"type":"Feature",{point},{members}}}"#);
    layer(Vec::from_iter(members.iter().map(feature)).join("\n"))
}

pub(crate) fn column<'a>(layer: &'a Layer, name: &str) -> Vec<Value<'a>> {
    let column = layer.properties().names().iter().position(|own| own == name).expect(name);
    (0..layer.features().len()).map(|row| layer.properties().get(row, column).unwrap()).collect()
}

const SHAPES: [&str; 7] = [
    "POINT (1 2)",
    "LINESTRING (0 0, 0.1 1e300, -5e-324 3)",
    "POLYGON ((0 0, 9 0, 0 9, 0 0), (1 1, 1 2, 2 1, 1 1))",
    "MULTIPOINT ((1 2), (3 4))",
    "MULTILINESTRING ((0 0, 1 1), (2 2, 3 3, 4 5))",
    "MULTIPOLYGON (((0 0, 9 0, 0 9), (1 1, 1 2, 2 1)), ((20 0, 29 0, 20 9)))",
    "GEOMETRYCOLLECTION (POINT (1 2), LINESTRING (0 0, 1 1), POLYGON ((0 0, 9 0, 0 9, 0 0)))",
];

#[track_caller]
fn assert_shapes_survive(original: &Layer) {
    for format in formats() {
        let (file, notes) = saved(original, format);
        assert_eq!(shown(&layer(file), Format::Wkt), shown(original, Format::Wkt), "{format:?}");
        assert_eq!(notes, [""; 0]);
    }
}

#[test]
fn each_type_survives_alone_among_others_and_empty() {
    let with_gaps = |shape: &str| {
        format!("{shape}\n{} EMPTY\nGEOMETRYCOLLECTION EMPTY\n", shape.split(' ').next().unwrap())
    };
    SHAPES.iter().for_each(|shape| assert_shapes_survive(&layer(with_gaps(shape))));
    assert_shapes_survive(&layer(SHAPES.map(with_gaps).concat()));
    assert_shapes_survive(&layer(""));
}

#[test]
fn heights_survive() {
    let rows = "POINT Z (1 2 3)\nPOINT EMPTY\nMULTILINESTRING Z ((0 0 1, 1 1 2), (2 2 3, 3 3 -4))\n\
                MULTIPOLYGON Z (((0 0 1, 9 0 2, 0 9 3)), ((20 0 4, 29 0 5, 20 9 6, 20 0 7)))";
    assert!(layer(rows).heights().is_some());
    assert_shapes_survive(&layer(rows));
}

proptest! {
    #![proptest_config(config(30))]

    #[test]
    fn any_polygon_reads_back_as_it_does_from_wkt(rings in polygon(8)) {
        let original = Layer::from_polygons([rings]).unwrap();
        let expected = layer(shown(&original, Format::Wkt));
        for format in formats() {
            let again = layer(saved(&original, format).0);
            assert_eq!(again.points(), expected.points());
            assert_eq!(again.geometries(), expected.geometries());
        }
    }
}

#[test]
fn properties_keep_their_values_and_types() {
    let original = features(&[
        r#""properties":{"flag":true,"small":-7,"big":-9223372036854775808,"real":2.0,"text":"Ł'\u0000","digits":"007","day":"2024-02-29","time":"2024-02-29T12:30:00.5+02:00","json":{"a":[1]},"none":null}"#,
        r#""properties":{"flag":null,"small":null,"big":1,"real":1e+300,"text":"","digits":"1","day":null,"time":null,"json":[],"none":null}"#,
    ]);
    for format in formats() {
        let (file, _) = saved(&original, format);
        let again = layer(&file);
        assert_eq!(again.properties().names(), original.properties().names());
        for name in original.properties().names() {
            assert_eq!(column(&again, name), column(&original, name), "{format:?}");
        }
        // The same bytes again mean the same declared types.
        assert!(saved(&again, format).0 == file, "{format:?}");
    }
}

#[test]
fn values_that_share_no_type_become_text_with_a_note() {
    let original = features(&[
        r#""properties":{"mixed":1,"huge":18446744073709551617,"any":true}"#,
        r#""properties":{"mixed":"a","huge":1,"any":1}"#,
        r#""properties":{"mixed":"b","huge":2,"any":[]}"#,
    ]);
    for format in formats() {
        let (file, notes) = saved(&original, format);
        let again = layer(file);
        assert_eq!(column(&again, "mixed"), ["1", "a", "b"].map(Value::Text));
        assert_eq!(column(&again, "huge"), ["18446744073709551617", "1", "2"].map(Value::Text));
        assert_eq!(column(&again, "any"), ["true", "1", "[]"].map(Value::Json));
        assert!(notes.len() == 2 && notes[0].contains("mixed") && notes[1].contains("huge"));
    }
}

#[test]
fn names_that_clash_or_are_empty_get_distinct_ones_with_a_note() {
    let original = features(&[r#""properties":{"name":1,"NAME":2,"name_2":3,"":4,"a\u0000":5}"#]);
    for format in formats() {
        let (file, notes) = saved(&original, format);
        let again = layer(file);
        assert_eq!(again.properties().names(), ["name", "NAME_3", "name_2", "field", "a_"]);
        assert_eq!((column(&again, "NAME_3"), notes.len()), (vec![Value::Json("2")], 3));
    }
}

#[test]
fn a_system_survives_by_its_code_or_its_definition_and_none_stays_none() {
    let own = r#"GEOGCS["Ball",DATUM["Ball",SPHEROID["Ball",1000,0]],PRIMEM["Zero",0],UNIT["degree",0.0174532925199433]]"#;
    let systems =
        ["EPSG:4326", "EPSG:25832", own].map(|text| CoordinateSystem::parse(text).unwrap());
    for system in systems.iter().map(Some).chain([None]) {
        for format in formats() {
            let document = Document::new(&[[1.0, 2.0]], Shapes::Points(&[0]));
            let mut file = Vec::new();
            document.coordinate_system(system).name(Some("a b")).write(format, &mut file).unwrap();
            let again = layer(file);
            let facts =
                |system: &CoordinateSystem| (system.epsg(), system.wkt().map(str::to_owned));
            assert_eq!(again.coordinate_system().map(facts), system.map(facts));
            assert_eq!((again.name(), again.notes()), (Some("a b"), &[][..]));
        }
    }
}

#[test]
fn a_file_that_is_cut_anywhere_is_refused() {
    for format in formats() {
        let (file, _) = saved(&layer(SHAPES.join("\n")), format);
        let stride = if format == Format::GeoPackage { 64 } else { 1 };
        for length in (64..file.len()).step_by(stride) {
            assert!(refusal(&file[..length]).to_string().contains("cut short"), "{length}");
        }
    }
}

#[test]
fn a_changed_byte_gives_a_sound_layer_or_a_refusal() {
    for format in formats() {
        let (sample, stride) = match format {
            Format::GeoPackage => (include_bytes!("gdal/logged.gpkg").to_vec(), 7),
            // Without its system, which would be looked up each time.
            _ => {
                let shapes = rewritten(&layer(include_bytes!("gdal/shapes.fgb")), Format::GeoJson);
                (saved(&layer(shapes), format).0, 1)
            }
        };
        let mut refused = 0;
        for place in (0..sample.len()).step_by(stride) {
            let mut file = sample.clone();
            file[place] ^= [0xff, 0x01, 0x80][place % 3];
            match geo_io::read(file, &ReadOptions::default()) {
                Ok(changed) => _ = layer(shown(&changed, Format::GeoJson)),
                Err(_) => refused += 1,
            }
        }
        assert!(refused > 100, "{refused}");
    }
}

#[test]
fn a_build_without_the_feature_names_it() {
    let samples = [&include_bytes!("gdal/logged.gpkg")[..], &include_bytes!("gdal/shapes.fgb")[..]];
    for ((format, is_built), sample) in FORMATS.into_iter().zip(samples) {
        let feature = format!("`{format:?}`").to_lowercase();
        let read = geo_io::read::<[f64; 2]>(sample, &ReadOptions::default()).err();
        let written = Document::new(&[], Shapes::Points(&[])).write(format, &mut Vec::new()).err();
        for error in [read.map(|error| error.to_string()), written.map(|error| error.to_string())] {
            assert_eq!(error.map(|text| text.contains(&feature)), (!is_built).then_some(true));
        }
    }
}
