//! The attributes of shapefiles.

use geo_io::{Layer, Value};

use crate::shapefile::{integers, point, read, shp};

/// A table of one field, whose letter, width and decimals are given. Cells are padded on the right.
fn table((letter, width, decimals): (u8, usize, u8), cells: &[&[u8]]) -> Vec<u8> {
    let mut table = integers(&[3, cells.len(), 65 + ((width + 1) << 16)]);
    table.resize(64, 0);
    (table[32], table[43], table[48], table[49]) = (b'v', letter, width as u8, decimals);
    table.push(b'\r');
    for cell in cells {
        table.extend([b" ", *cell, &vec![b' '; width - cell.len()]].concat());
    }
    table
}

fn layer(shapes: usize, table: Vec<u8>, code_page: &str) -> Layer {
    let shapes = shp(&vec![point(0.0, 0.0); shapes]);
    read(&[("a.shp", shapes), ("a.dbf", table), ("a.cpg", code_page.into())]).unwrap()
}

#[track_caller]
fn assert_values(field: (u8, usize, u8), cases: &[(&str, Value)]) {
    let cells = Vec::from_iter(cases.iter().map(|case| case.0.as_bytes()));
    let layer = layer(cells.len(), table(field, &cells), "");
    for (row, (cell, expected)) in cases.iter().enumerate() {
        assert_eq!(layer.properties().get(row, 0), Some(*expected), "{cell:?}");
    }
}

#[test]
fn numbers_are_read_in_every_spelling() {
    use Value::{Json, Null, Text};
    let reals = [
        ("  -.75", Json("-0.75")),
        ("+08.10", Json("8.1")),
        ("4.", Json("4.0")),
        ("100", Json("100.0")),
        ("2,50", Json("2.5")),
        ("1.50E+003", Json("1.5e+003")),
        (".5D-2", Json("0.5e-2")),
        ("\0\0 6.5\0\09", Json("6.5")),
        ("**********", Null),
        ("-1.#INF", Null),
        ("NaN", Null),
        (".", Null),
        ("\0\0\0\0\0\0\0\0\0\0", Null),
        ("1e", Text("1e")),
        ("1.2.3", Text("1.2.3")),
    ];
    assert_values((b'N', 10, 2), &reals);
    let integers = [("0040", Json("40")), ("+1", Json("1")), ("9.", Json("9")), ("000", Json("0"))];
    assert_values((b'N', 5, 0), &integers);
}

#[test]
fn a_wide_field_of_whole_numbers_is_real_unless_that_would_round() {
    assert_values((b'N', 20, 0), &[("12", Value::Json("12.0"))]);
    let long = "9007199254740993";
    assert_values((b'N', 20, 0), &[("12", Value::Json("12")), (long, Value::Json(long))]);
}

#[test]
fn text_ends_at_a_nul_and_may_be_longer_than_a_byte_counts() {
    assert_values((b'C', 8, 0), &[("oak\0ch", Value::Text("oak")), ("\0lder", Value::Null)]);
    let long = "a".repeat(300);
    assert_values((b'C', 300, 1), &[(&long, Value::Text(&long))]);
}

#[test]
fn the_language_driver_or_the_code_page_file_names_the_encoding() {
    let cases: [(u8, &str, &[u8], &str); 10] = [
        (0x01, "", b"Gr\x81n", "Grün"),
        (0x02, "OEM", b"\x9dre", "Øre"),
        (0x1f, "", b"Plze\xe5", "Plzeň"),
        (0x65, "", b"\xe0\xa0\xa4", "рад"),
        (0xcc, "", b"R\xeega", "Rīga"),
        (0x01, "CP775", b"R\x8cga", "Rīga"),
        (0x00, "OEM 850", b"\x9dre", "Øre"),
        (0x57, "885913", b"R\xeega", "Rīga"),
        (0x00, "28592", b"Plze\xf2", "Plzeň"),
        (0x00, "unheard of", b"plain", "plain"),
    ];
    for (driver, code_page, cell, expected) in cases {
        let mut table = table((b'C', 8, 0), &[cell]);
        table[29] = driver;
        let layer = layer(1, table, code_page);
        assert_eq!(layer.properties().get(0, 0), Some(Value::Text(expected)));
        assert!(layer.notes().is_empty(), "{:?}", layer.notes());
    }
}

#[test]
fn what_is_guessed_or_lost_gets_a_note() {
    let mut mislabelled = table((b'C', 8, 0), &["Grün".as_bytes()]);
    mislabelled[29] = 0x01;
    let two = table((b'N', 3, 0), &[b"1", b"2"]);
    for (layer, first, note) in [
        (layer(1, mislabelled, ""), Some(Value::Text("Grün")), "UTF-8"),
        (layer(1, table((b'C', 1, 0), &[b"\xff"]), "UTF-8"), Some(Value::Text("\u{fffd}")), "FFFD"),
        (layer(1, table((b'M', 10, 0), &[b"7"]), ""), None, "memo"),
        (layer(3, two.clone(), ""), Some(Value::Json("1")), "2 rows for 3 shapes"),
        (layer(1, two.clone(), ""), Some(Value::Json("1")), "2 rows for 1 shapes"),
        (layer(2, two[..two.len() - 1].into(), ""), Some(Value::Json("1")), "1 rows for 2 shapes"),
        (layer(1, Vec::new(), ""), None, "no attributes"),
    ] {
        assert_eq!(layer.properties().get(0, 0), first);
        assert!(layer.notes().concat().contains(note), "{:?}", layer.notes());
    }
}
