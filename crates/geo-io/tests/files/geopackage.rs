use std::fs;

use geo_io::{Document, Format, Layer, ReadError, ReadOptions, Setting, Shapes, Value};
use rusqlite::{Connection, MAIN_DB};

use crate::typed::{column, features, saved, shown};
use crate::{layer, layer_with, options, refusal};

const LAYERS: &[u8] = include_bytes!("gdal/layers.gpkg");
const LOGGED: &[u8] = include_bytes!("gdal/logged.gpkg");
const LOG: &[u8] = include_bytes!("gdal/logged.gpkg-wal");

fn named(name: &str) -> ReadOptions {
    options(|options| options.layer = Some(name.to_owned()))
}

fn open(file: &[u8]) -> Connection {
    let mut database = Connection::open_in_memory().unwrap();
    database.deserialize_read_exact(MAIN_DB, file, file.len(), false).unwrap();
    database
}

/// A GeoPackage with one point in the table `layer`, after some SQL.
fn changed(sql: &str) -> Vec<u8> {
    let mut database = open(&saved(&layer("POINT (1 2)"), Format::GeoPackage).0);
    database.execute_batch(&format!("PRAGMA foreign_keys = OFF; {sql}")).unwrap();
    database.serialize(MAIN_DB).unwrap().to_vec()
}

fn answer(file: &[u8], query: &str) -> String {
    open(file).query_row(query, [], |row| row.get(0)).unwrap()
}

#[test]
fn shapes_and_values_of_gdal_are_read() {
    let shapes = layer_with(LAYERS, &named("shapes"));
    let row = r#""properties":{"flag":true,"small":-7,"big":9007199254740993,"real":2.0,"text":"Łódź","day":"2024-02-29","time":"2024-02-29T12:30:00.250Z","json":{"a":[1,2]}},"geometry":{"type":"Polygon","coordinates":[[[0,0],[9,0],[0,9],[0,0]],[[1,1],[1,2],[2,1],[1,1]]]}"#;
    assert!(shown(&shapes, Format::GeoJson).contains(row));
    assert_eq!(Vec::from_iter(shapes.features().map(|row| row.vertices().len())), [8, 0, 8, 5]);
    assert_eq!(shapes.coordinate_system().unwrap().epsg(), Some(25832));
    assert!(!shapes.has_ids());

    let wells = layer_with(LAYERS, &named("WELLS"));
    assert_eq!((wells.name(), wells.id(2)), (Some("wells"), Some(Value::Json("30"))));
    assert_eq!((wells.points()[2], wells.heights().unwrap()[2]), ([2.0, 4.0], 102.0));
    assert_eq!(wells.coordinate_system().unwrap().epsg(), Some(4979));
    assert_eq!(wells.notes(), ["the measures (M) were dropped"]);
}

#[test]
fn declared_types_are_written_again_even_without_rows() {
    let types = "SELECT group_concat(type, ' ') FROM pragma_table_info('shapes')";
    let shapes = layer_with(LAYERS, &named("shapes"));
    let mut empty = Vec::new();
    let document = Document::new(&[], Shapes::Points(&[])).name(shapes.name());
    document.properties(shapes.properties(), Some).write(Format::GeoPackage, &mut empty).unwrap();
    for file in [saved(&shapes, Format::GeoPackage).0, empty] {
        assert_eq!(answer(&file, types), answer(LAYERS, types));
        assert_eq!(answer(&file, "PRAGMA integrity_check"), "ok");
    }
}

#[test]
fn several_layers_or_an_unknown_one_are_refused_with_a_list() {
    for options in [ReadOptions::default(), named("remarks"), named("x\"; DROP TABLE wells")] {
        let error = geo_io::read::<[f64; 2]>(LAYERS, &options).unwrap_err();
        assert!(error.to_string().ends_with(r#""shapes", "wells", "arcs", "plain""#), "{error}");
        assert_eq!(error.setting(), Some(Setting::Layer));
    }
}

#[test]
fn what_is_no_layer_of_straight_features_is_refused() {
    let error = geo_io::read::<[f64; 2]>(LAYERS, &named("arcs")).unwrap_err();
    assert!(error.to_string().contains("curved"));
    for (sql, cause) in [
        ("DROP TABLE gpkg_contents", "no GeoPackage"),
        ("DELETE FROM gpkg_geometry_columns", "no layer of features"),
        ("DROP TABLE layer", "has no table"),
        ("ALTER TABLE layer RENAME geom TO shape", "no column \"geom\""),
        ("UPDATE layer SET geom = 'POINT (1 2)'", "row 0"),
    ] {
        assert!(refusal(changed(sql)).to_string().contains(cause), "{sql}");
    }
}

#[test]
fn an_undefined_system_is_none() {
    let system = |id: i32| changed(&format!("UPDATE gpkg_geometry_columns SET srs_id = {id}"));
    for layer in [layer_with(LAYERS, &named("plain")), layer(system(-1)), layer(system(0))] {
        assert!(layer.coordinate_system().is_none() && layer.notes().is_empty());
    }
    assert!(layer(system(77)).notes()[0].contains("77"));
}

#[test]
fn rising_whole_ids_are_fids_and_others_stay_a_property_in_their_order() {
    let with_ids = |ids: [&str; 2]| {
        let members = ids.map(|id| format!(r#""id":{id}"#));
        let (file, notes) = saved(&features(&[&members[0], &members[1]]), Format::GeoPackage);
        (layer(file), notes.len())
    };
    let (again, notes) = with_ids(["0", "5000000000"]);
    assert_eq!((again.id(1), notes), (Some(Value::Json("5000000000")), 0));
    for ids in [["7", "3"], ["7", "7"], ["-1", "2"], ["1.5", "2.5"]] {
        let (again, notes) = with_ids(ids);
        assert_eq!(column(&again, "id"), ids.map(Value::Json));
        assert_eq!((again.has_ids(), notes), (false, 1));
    }
}

#[test]
fn rows_with_and_without_heights_stay_so() {
    let rows = "POINT Z (1 2 3)\nPOINT (4 5)\n";
    assert_eq!(shown(&layer(saved(&layer(rows), Format::GeoPackage).0), Format::Wkt), rows);
}

#[test]
fn names_are_never_run_as_sql() {
    let names = ["x\" TEXT); DROP TABLE gpkg_contents; --", "'", "\"", "?1", "[a]`", "rowid", "*"];
    for name in names {
        let document = Document::new(&[[1.0, 2.0]], Shapes::Points(&[0])).name(Some(name));
        let mut file = Vec::new();
        let document = document.property(name, |_| Some(Value::Json("[7]")));
        document.write(Format::GeoPackage, &mut file).unwrap();
        let again = layer_with(file, &named(name));
        assert_eq!((again.name(), column(&again, name)), (Some(name), vec![Value::Json("[7]")]));
    }
}

#[test]
fn reserved_names_are_changed_with_a_note() {
    let original = features(&[r#""properties":{"FID":"a","geom":"b"}"#]);
    let document = Document::new(original.points(), Shapes::Points(&[0])).name(Some("SQLite_x"));
    let (document, mut file) = (document.properties(original.properties(), Some), Vec::new());
    let notes = document.write_with_notes(Format::GeoPackage, &mut file).unwrap();
    let again = layer(file);
    assert_eq!(again.properties().names(), ["FID_2", "geom_2"]);
    assert_eq!((again.name(), notes.len()), (Some("layer_SQLite_x"), 3));
}

#[test]
fn bytes_and_values_of_another_type_than_their_column_are_kept() {
    let original = layer(changed(
        "ALTER TABLE layer ADD a BLOB; ALTER TABLE layer ADD b INTEGER;
         ALTER TABLE layer ADD c DATETIME; ALTER TABLE layer ADD d DATETIME;
         ALTER TABLE layer ADD e TEXT(9);
         UPDATE layer SET a = x'00ff', b = 'many', c = '2024-02-29 12:00:00', d = 'soon',
             e = CAST(x'e9' AS TEXT)",
    ));
    assert!(original.notes()[0].contains("Windows-1252"));
    let (file, _) = saved(&original, Format::GeoPackage);
    let types = "SELECT group_concat(type, ' ') FROM pragma_table_info('layer')";
    assert_eq!(answer(&file, types), "INTEGER POINT BLOB TEXT DATETIME TEXT TEXT");
    let values = "SELECT concat_ws(' ', quote(a), b, c, d, e) FROM layer";
    assert_eq!(answer(&file, values), "X'00FF' many 2024-02-29T12:00:00 soon é");
}

#[test]
fn views_virtual_tables_and_formulas_are_not_run() {
    let endless = "WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n) \
                   SELECT max(i) AS fid, NULL AS geom FROM n";
    for (table, sql) in [
        ("layer", format!("CREATE VIEW layer AS {endless}")),
        ("gpkg_geometry_columns", format!("CREATE VIEW gpkg_geometry_columns AS {endless}")),
        ("layer", "CREATE VIRTUAL TABLE layer USING fts5(geom, content = layer)".to_owned()),
    ] {
        let error = refusal(changed(&format!("DROP TABLE {table}; {sql}")));
        assert!(error.to_string().contains("not run"), "{error}");
    }
    let computed = layer(changed("ALTER TABLE layer ADD a AS (zeroblob(100000000))"));
    assert!(computed.properties().names().is_empty() && computed.notes()[0].contains("formula"));
}

#[test]
fn a_tree_of_pages_that_repeats_itself_is_refused() {
    const PAGE: usize = 4096;
    let mut file = changed("");
    let root = "SELECT '' || rootpage FROM sqlite_schema WHERE name = 'layer'";
    let root = PAGE * (answer(&file, root).parse::<usize>().unwrap() - 1);
    // Each level is an inner page whose 500 cells, and last child, are the page before it.
    let mut page = file[root..][..PAGE].to_vec();
    for _ in 0..6 {
        file.extend(&page);
        let child = ((file.len() / PAGE) as u32).to_be_bytes();
        let cell = (PAGE as u16 - 8).to_be_bytes();
        page = [&[5, 0, 0][..], &500_u16.to_be_bytes(), &cell, &[0], &child].concat();
        page.extend(cell.repeat(500));
        page.resize(PAGE - 8, 0);
        page.extend([&child[..], &[1, 0, 0, 0]].concat());
    }
    file[root..][..PAGE].copy_from_slice(&page);
    let count = (file.len() / PAGE) as u32;
    file[28..32].copy_from_slice(&count.to_be_bytes());
    let error = refusal(file);
    assert!(error.to_string().contains("limit"), "{error}");
}

/// Reads the file in WAL mode with another beside it, and checks that the folder stays as it was.
fn beside(suffix: &str, content: &[u8]) -> Result<Layer, ReadError> {
    let folder = tempfile::tempdir().unwrap();
    let [main, other] = ["", suffix].map(|suffix| folder.path().join(format!("a.gpkg{suffix}")));
    fs::write(&main, LOGGED).unwrap();
    fs::write(&other, content).unwrap();
    let layer = geo_io::read_file(&main, &ReadOptions::default());
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 2);
    assert!(fs::read(main).unwrap() == LOGGED && fs::read(other).unwrap() == content);
    layer
}

#[test]
fn a_log_counts_up_to_its_last_sound_transaction() {
    let assert_values = |log: &[u8], values: &[&str]| {
        let values = Vec::from_iter(values.iter().copied().map(Value::Json));
        assert_eq!(column(&beside("-wal", log).unwrap(), "n"), values);
    };
    assert_values(LOG, &["11", "20"]);
    assert_values(&[], &["10"]);
    // The first transaction has two frames, and the second has one.
    let third_frame = 32 + 2 * (24 + 512);
    assert_values(&LOG[..third_frame - 1], &["10"]);
    let mut torn = LOG.to_vec();
    torn[third_frame + 100] ^= 1;
    assert_values(&torn, &["10", "20"]);
}

#[test]
fn a_log_is_missed_only_where_there_is_no_folder_to_look_in() {
    assert!(beside(".txt", &[]).unwrap().notes().is_empty());
    assert!(layer(LOGGED).notes()[0].contains("-wal"));
}

#[test]
fn an_unfinished_change_is_refused() {
    let error = beside("-journal", b"\xd9\xd5\x05\xf9\x20\xa1\x63\xd7").unwrap_err();
    assert!(error.to_string().contains("unfinished"));
}
