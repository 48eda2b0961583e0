use std::fs;

use geo_generate::strategies::{config, points};
use geo_io::{Format, Layer, ReadError, ReadOptions, Value};
use proptest::prelude::*;

use crate::{as_wkt, layer_with, options, refusal, rewritten};

pub(crate) fn integers(values: &[usize]) -> Vec<u8> {
    values.iter().flat_map(|&value| (value as u32).to_le_bytes()).collect()
}

fn doubles(values: &[f64]) -> Vec<u8> {
    values.iter().flat_map(|value| value.to_le_bytes()).collect()
}

fn words(bytes: usize) -> [u8; 4] {
    (bytes as u32 / 2).to_be_bytes()
}

pub(crate) fn point(x: f64, y: f64) -> Vec<u8> {
    [integers(&[1]), doubles(&[x, y])].concat()
}

fn paths(code: usize, parts: &[Vec<[f64; 2]>]) -> Vec<u8> {
    let starts: Vec<_> = (0..parts.len()).map(|part| parts[..part].concat().len()).collect();
    let (counts, points) = ([parts.len(), parts.concat().len()], parts.concat().concat());
    [integers(&[code]), vec![0; 32], integers(&counts), integers(&starts), doubles(&points)]
        .concat()
}

fn with_header(body: Vec<u8>) -> Vec<u8> {
    [&9994_u32.to_be_bytes()[..], &[0; 20], &words(100 + body.len()), &[0; 72], &body].concat()
}

pub(crate) fn shp(shapes: &[Vec<u8>]) -> Vec<u8> {
    with_header(shapes.iter().flat_map(|s| [&[0; 4], &words(s.len())[..], s].concat()).collect())
}

/// A table of a name, a depth and a date.
fn dbf(rows: &[&[u8; 19]]) -> Vec<u8> {
    let mut table = [vec![3, 0, 0, 0], integers(&[rows.len()]), vec![129, 0, 19, 0]].concat();
    table.resize(32, 0);
    for (name, letter, width) in [("name", b'C', 4), ("depth", b'N', 6), ("day", b'D', 8)] {
        let mut field = [0; 32];
        field[..name.len()].copy_from_slice(name.as_bytes());
        (field[11], field[16]) = (letter, width);
        table.extend(field);
    }
    table.push(b'\r');
    table.extend(rows.iter().copied().flatten());
    table
}

pub(crate) fn read(files: &[(&str, Vec<u8>)]) -> Result<Layer, ReadError> {
    let folder = tempfile::tempdir().unwrap();
    files.iter().for_each(|(name, bytes)| fs::write(folder.path().join(name), bytes).unwrap());
    geo_io::read_file(folder.path().join(files[0].0), &ReadOptions::default())
}

/// A triangle with its right angle at `(corner, corner)`.
fn triangle(corner: f64, side: f64, clockwise: bool) -> Vec<[f64; 2]> {
    let [a, b, c] = [[corner, corner], [corner + side, corner], [corner, corner + side]];
    if clockwise { vec![a, c, b, a] } else { vec![a, b, c, a] }
}

#[test]
fn shapes_come_with_their_attributes() {
    let line = paths(3, &[vec![[0.0, 0.0], [1.0, 1.0]], vec![[2.0, 2.0], [3.0, 5.0]]]);
    let shapes = shp(&[point(1.5, 2.0), integers(&[0]), point(9.0, 9.0), line]);
    let rows = [
        b" caf\xe9 2.50020240229",
        b"     ******00000000",
        b"*gone     1        ",
        b" b       -7        ",
    ];
    let expected = "WKT,name,depth,day\n\"POINT (1.5 2)\",café,2.5,2024-02-29\n\
                    \"GEOMETRYCOLLECTION EMPTY\",,,\n\"GEOMETRYCOLLECTION EMPTY\",,,\n\
                    \"MULTILINESTRING ((0 0, 1 1), (2 2, 3 5))\",b,-7,\n";
    let mut files = [("A.SHP", shapes), ("A.DBF", dbf(&rows))];
    for _ in 0..2 {
        assert_eq!(rewritten(&read(&files).unwrap(), Format::Csv), expected);
        files.reverse();
    }
}

#[test]
fn the_code_page_decides_the_encoding() {
    let table = dbf(&[b" \xc4\xee\xed      1        "]);
    let files =
        [("a.shp", shp(&[point(0.0, 0.0)])), ("a.dbf", table), ("a.cpg", b"ANSI 1251".into())];
    assert_eq!(read(&files).unwrap().properties().get(0, 0), Some(Value::Text("Дон")));
}

#[test]
fn the_index_decides_which_records_count() {
    let index = with_header([words(128), words(20)].concat());
    let files = [("a.shp", shp(&[point(1.0, 1.0), point(2.0, 2.0)])), ("a.shx", index)];
    assert_eq!(read(&files).unwrap().points(), [[2.0, 2.0]]);
}

#[test]
fn each_hole_goes_to_the_innermost_shell_around_it_however_the_rings_wind() {
    for shell in [true, false] {
        // A lake in an island in a lake, and a pond within the island's bounds but off its shore.
        let [pond, inner_lake, land, lake, island] = [
            triangle(8.0, 1.0, !shell),
            triangle(3.0, 1.0, !shell),
            triangle(0.0, 40.0, shell),
            triangle(1.0, 12.0, !shell),
            triangle(2.0, 8.0, shell),
        ];
        let rings = [&pond, &inner_lake, &land, &lake, &island].map(Vec::clone);
        let layer = crate::layer(shp(&[paths(5, &rings)]));
        let polygons: Vec<_> = layer.features().flat_map(|row| row.polygons()).collect();
        assert_eq!(polygons, [vec![&land[..], &pond, &lake], vec![&island[..], &inner_lake]]);
    }
}

#[test]
fn heights_are_read_on_request() {
    let file = shp(&[
        [paths(13, &[vec![[1.0, 2.0], [4.0, 5.0]]]), doubles(&[3.0, 6.0, 3.0, 6.0])].concat()
    ]);
    assert_eq!(as_wkt(&file), "LINESTRING (1 2, 4 5)");
    let coordinates = layer_with(file, &options(|o| o.dimension = 3)).into_coordinates();
    assert_eq!(coordinates, [1.0, 2.0, 3.0, 4.0, 5.0, 6.0]);
}

#[test]
fn damage_is_refused_without_a_panic() {
    let file = shp(&[paths(5, &[triangle(0.0, 9.0, true), triangle(1.0, 1.0, false)])]);
    for cut in 4..file.len() {
        assert!(refusal(&file[..cut]).to_string().contains("cut short"));
        let damaged = [&file[..cut], &[0xff], &file[cut + 1..]].concat();
        if let Ok(layer) = geo_io::read::<[f64; 2]>(damaged, &ReadOptions::default()) {
            assert_eq!(layer.features().len(), 1);
        }
    }
    let error = read(&[("a.shp", file), ("a.dbf", dbf(&[])[..40].into())]).unwrap_err();
    assert_eq!(error.to_string(), "the .dbf file: the data is cut short");
}

/// The positions among these rings of each polygon's own, for each vertex at which they may start.
#[track_caller]
fn assert_nesting(rings: &[&[[f64; 2]]], expected: &[&[usize]]) {
    for (start, is_reversed) in (0..16).map(|case| (case / 2, case % 2 == 1)) {
        let stored = Vec::from_iter(rings.iter().map(|ring| {
            let cycle = ring.iter().copied().cycle().skip(start);
            let mut ring = Vec::from_iter(cycle.take(ring.len() + 1));
            if is_reversed {
                ring.reverse();
            }
            ring
        }));
        let layer = crate::layer(shp(&[paths(5, &stored)]));
        let position = |ring: &&[[f64; 2]]| stored.iter().position(|own| own == ring).unwrap();
        let polygons = layer.features().flat_map(|row| row.polygons());
        let found =
            Vec::from_iter(polygons.map(|rings| Vec::from_iter(rings.iter().map(position))));
        assert_eq!(found, expected, "from vertex {start}, reversed: {is_reversed}");
    }
}

/// Clockwise.
fn square(low: f64, high: f64) -> [[f64; 2]; 4] {
    [[low, low], [low, high], [high, high], [high, low]]
}

#[test]
fn a_spike_changes_the_role_of_no_ring() {
    let (land, island) = (square(0.0, 20.0), square(30.0, 31.0));
    for tip in [[1.0, 7.0], [-50.0, 7.0], [5.0, 90.0]] {
        let lake = [[5.0, 5.0], [9.0, 5.0], [9.0, 9.0], [5.0, 9.0], tip, [5.0, 9.0]];
        assert_nesting(&[&lake, &island, &land], &[&[1], &[2, 0]]);
    }
    let spiked = [[0.0, 0.0], [-3.0, -1.0], [0.0, 0.0], [0.0, 9.0], [9.0, 0.0]];
    assert_nesting(&[&spiked, &[[1.0, 1.0], [2.0, 1.0], [1.0, 2.0]]], &[&[0, 1]]);
}

#[test]
fn a_hole_without_area_stays_a_hole() {
    let bow_tie = [[2.0, 2.0], [4.0, 4.0], [4.0, 2.0], [2.0, 4.0]];
    assert_nesting(&[&bow_tie, &square(0.0, 9.0)], &[&[1, 0]]);
}

#[test]
fn rings_nest_where_their_boxes_are_equal_or_too_large_to_measure() {
    let lake = [[1.0, 1.0], [9.0, 1.0], [1.0, 9.0]];
    let star = [[1.0, 1.0], [2.0, 4.0], [1.0, 9.0], [4.0, 4.0], [9.0, 1.0], [4.0, 2.0]];
    assert_nesting(&[&square(0.0, 20.0), &lake, &star], &[&[0, 1], &[2]]);

    let [land, mut lake, island, mut pond] =
        [1.7e308, 1.6e308, 1.5e308, 1.4e308].map(|r| square(-r, r));
    lake.reverse();
    pond.reverse();
    assert_nesting(&[&pond, &land, &island, &lake], &[&[1, 3], &[2, 0]]);
}

#[test]
fn measures_get_a_note_unless_there_are_none() {
    let line = paths(23, &[vec![[1.0, 2.0], [4.0, 5.0]]]);
    for (shape, has_measures) in [
        ([integers(&[21]), doubles(&[1.0, 2.0, 0.0])].concat(), true),
        ([integers(&[11]), doubles(&[1.0, 2.0, 3.0])].concat(), false),
        ([integers(&[11]), doubles(&[1.0, 2.0, 3.0, 4.0])].concat(), true),
        ([integers(&[11]), doubles(&[1.0, 2.0, 3.0, f64::MIN])].concat(), false),
        ([line.clone(), doubles(&[0.0, 0.0, -2e38, f64::NAN])].concat(), false),
        ([line.clone(), doubles(&[0.0, 0.0, -2e38, -7.0])].concat(), true),
        (line, false),
    ] {
        let layer = crate::layer(shp(&[shape]));
        assert_eq!(layer.notes().concat().contains("measures"), has_measures, "{layer:?}");
    }
}

#[test]
fn the_projection_file_gives_the_system_or_a_note() {
    let with =
        |prj: &str| read(&[("a.shp", shp(&[point(0.0, 0.0)])), ("a.prj", prj.into())]).unwrap();
    assert_eq!(with("\u{feff}EPSG:2180\r\n").coordinate_system().unwrap().epsg(), Some(2180));
    for (prj, is_noted) in [("Projection UTM\nZone ten", true), ("\n", false)] {
        assert!(with(prj).coordinate_system().is_none());
        assert_eq!(with(prj).notes().concat().contains(".prj"), is_noted);
    }
}

#[test]
fn paths_read_back_as_they_were_stored() {
    proptest!(config(32), |(rows in points(1..5).many(1..4).many(0..4))| {
        let shapes: Vec<_> = rows.iter().map(|parts| paths(3, parts)).collect();
        let layer = crate::layer(shp(&shapes));
        let found: Vec<Vec<_>> = layer.features().map(|row| row.lines().collect()).collect();
        assert_eq!(found, rows);
    });
}
