//! What is written reads back, however it is spelt, and no file makes a reader panic.

use std::cmp::Ordering;

use geo_generate::strategies::{config, points, polygon};
use geo_io::{
    DecimalMark, Document, Format, Geometry, Layer, Model, Number, ReadOptions, Setting, Shapes,
    Value,
};
use geo_kernel::{Rational, RationalPoint};
use proptest::collection::vec;
use proptest::num::f64::{NEGATIVE, NORMAL, POSITIVE, SUBNORMAL, ZERO};
use proptest::prelude::*;
use proptest::sample::{Index, select};

use crate::{layer, layer_with, options, rewritten, text};

const FORMATS: [Format; 3] = [Format::Csv, Format::Wkt, Format::GeoJson];

type Path = Vec<[f64; 2]>;

/// Short decimals, and doubles of any bits.
fn doubles() -> impl Strategy<Value = f64> + Clone {
    let decimals =
        (-99_999..99_999, 0..6).prop_map(|(digits, places)| f64::from(digits) / 10f64.powi(places));
    prop_oneof![decimals, POSITIVE | NEGATIVE | NORMAL | SUBNORMAL | ZERO]
}

fn paths() -> impl Strategy<Value = Path> {
    prop_oneof![points(1..6), vec([doubles(), doubles()], 1..6)]
}

fn bits(values: &[f64]) -> Vec<u64> {
    values.iter().map(|value| value.to_bits()).collect()
}

fn rows(count: usize) -> Vec<u32> {
    (0..count as u32).collect()
}

#[test]
fn points_read_back_with_the_same_bits_and_exactly_as_the_same_nearest_doubles() {
    proptest!(config(32), |(points in paths())| {
        let rows = rows(points.len());
        for format in FORMATS {
            let file = text(&Document::new(&points, Shapes::Points(&rows)), format);
            assert_eq!(bits(layer(&file).points().as_flattened()), bits(points.as_flattened()));
            let exact: Layer<RationalPoint> = geo_io::read(file, &ReadOptions::default()).unwrap();
            assert_eq!(Vec::from_iter(exact.points().iter().map(RationalPoint::nearest)), points);
        }
    });
}

#[test]
fn segments_read_back_in_their_order_and_direction() {
    proptest!(config(64), |(points in paths(), picks in vec(any::<[Index; 2]>(), 0..6))| {
        let edges: Vec<_> =
            picks.iter().map(|ends| ends.map(|end| end.index(points.len()) as u32)).collect();
        let expected: Vec<_> =
            edges.iter().map(|ends| ends.map(|end| points[end as usize])).collect();
        for format in FORMATS {
            let file = text(&Document::new(&points, Shapes::Segments(&edges)), format);
            assert_eq!(layer(file).segments(), expected, "{format:?}");
        }
    });
}

#[test]
fn heights_read_back_from_every_format_and_faces_from_a_mesh() {
    let vertices = vec([doubles(), doubles(), doubles()], 1..6);
    proptest!(config(64), |(vertices in vertices, picks in vec(any::<[Index; 3]>(), 0..4))| {
        let (points, heights): (Vec<_>, Vec<_>) =
            vertices.iter().map(|&[x, y, z]| ([x, y], z)).unzip();
        let rows = rows(points.len());
        for format in FORMATS {
            let file =
                text(&Document::new(&points, Shapes::Points(&rows)).heights(&heights), format);
            let found = layer_with(file, &options(|o| o.dimension = 3)).into_coordinates();
            assert_eq!(bits(&found), bits(vertices.as_flattened()), "{format:?}");
        }
        let faces: Vec<_> =
            picks.iter().map(|face| face.map(|corner| *corner.get(&rows))).collect();
        let file =
            text(&Document::new(&points, Shapes::Triangles(&faces)).heights(&heights), Format::Obj);
        let mesh = Model::<f64>::read(file, &ReadOptions::default()).unwrap();
        assert_eq!(bits(mesh.vertices.as_flattened()), bits(vertices.as_flattened()));
        assert_eq!(mesh.faces, faces);
    });
}

/// A ring without the vertices at its end that only close it.
fn opened(ring: &[[f64; 2]]) -> Path {
    let last = ring.iter().rposition(|vertex| *vertex != ring[0]);
    ring[..=last.unwrap_or(0)].to_vec()
}

/// Rows of polygons as a file.
fn polygon_file(rows: &[Vec<Vec<Path>>], format: Format) -> String {
    let (points, mut numbers) = (rows.concat().concat().concat(), 0..);
    let mut indices = |rings: &Vec<Path>| -> Vec<Vec<u32>> {
        rings.iter().map(|ring| numbers.by_ref().take(ring.len()).collect()).collect()
    };
    let geometry = |polygons: &Vec<_>| match &polygons[..] {
        [only] => Geometry::polygon(indices(only)),
        _ => Geometry::multi_polygon(polygons.iter().map(&mut indices)),
    };
    let geometries: Vec<_> = rows.iter().map(geometry).collect();
    text(&Document::new(&points, Shapes::Geometries(&geometries)), format)
}

/// The closed ring that runs the other way from the same vertex.
fn backwards(ring: &[[f64; 2]]) -> Path {
    let closing = ring.first().filter(|&first| Some(first) != ring.last());
    ring.iter().chain(closing).rev().copied().collect()
}

/// The sign of a ring's exact area.
fn winding(ring: &[[f64; 2]]) -> Ordering {
    let exact = |value| Rational::from_float(value).unwrap();
    let edges = ring.iter().zip(ring.iter().cycle().skip(1));
    let terms = edges.map(|(a, b)| exact(a[0]) * exact(b[1]) - exact(a[1]) * exact(b[0]));
    terms.sum::<Rational>().cmp(&Default::default())
}

#[test]
fn polygons_read_back_closed_and_without_their_empty_rings() {
    proptest!(config(64), |(rows in polygon(5).many(0..3).many(0..3))| {
        for format in FORMATS {
            let expected = |(position, ring): (usize, &Path)| {
                let wrong_way = if position == 0 { Ordering::Less } else { Ordering::Greater };
                match format == Format::GeoJson && winding(ring) == wrong_way {
                    true => opened(&backwards(ring)),
                    false => opened(ring),
                }
            };
            let filled = |rings: &Vec<Path>| {
                let rings = rings.iter().filter(|ring| !ring.is_empty()).enumerate();
                Some(Vec::from_iter(rings.map(expected))).filter(|rings| !rings.is_empty())
            };
            let layer = layer(polygon_file(&rows, format));
            assert_eq!(layer.features().len(), rows.len());
            for (feature, row) in layer.features().zip(&rows) {
                assert!(feature.polygons().flatten().all(|ring| ring.first() == ring.last()));
                let found =
                    feature.polygons().map(|rings| Vec::from_iter(rings.into_iter().map(opened)));
                assert_eq!(Vec::from_iter(found), Vec::from_iter(row.iter().filter_map(filled)));
            }
        }
    });
}

#[test]
fn any_text_reads_back_from_geojson_and_from_the_middle_of_a_cell() {
    let letters = prop_oneof![select(&[',', ';', '"', '\n', '\t', ' ', '#', '\\']), any::<char>()];
    proptest!(config(64), |(letters in vec(letters, 0..8))| {
        let free = String::from_iter(letters);
        // A table trims its cells, has one kind of line break, and is no text if it holds a NUL.
        let enclosed = format!("a{}z", free.replace(['\r', '\0'], ""));
        for (format, cell) in [(Format::GeoJson, &free), (Format::Csv, &enclosed)] {
            let document = Document::new(&[[1.0, 2.0]], Shapes::Points(&[0]));
            let layer =
                layer(text(&document.property("note", |_| Some(Value::Text(cell))), format));
            assert_eq!(layer.points(), [[1.0, 2.0]]);
            assert_eq!(layer.properties().get(0, 0), Some(Value::Text(cell)), "{format:?}");
        }
    });
}

#[test]
fn a_decimal_is_read_as_the_double_nearest_to_its_exact_value() {
    let exponents = prop_oneof![-20..20, -345..320];
    proptest!(config(128), |(digits in "-?[0-9]{1,20}(\\.[0-9]{0,20})?", exponent in exponents)| {
        let decimal = format!("{digits}e{exponent}");
        let nearest = <Rational as Number>::parse(&decimal).unwrap().to_double();
        assert_eq!(Ok(nearest), decimal.parse());
        assert_eq!(<f64 as Number>::parse(&decimal).ok(), nearest.is_finite().then_some(nearest));
    });
}

/// Ways to spell a double that keep its value.
const NOTATIONS: [fn(f64) -> String; 4] = [
    |value| format!("{value:?}"),
    |value| format!("{value:e}"),
    |value| format!("{value:+.16E}"),
    |value| format!("{value}"),
];

/// How a table of points is saved.
#[derive(Clone, Debug)]
struct Dialect {
    delimiter: &'static str,
    line_break: &'static str,
    notation: usize,
    has_decimal_comma: bool,
    is_quoted: bool,
    has_y_first: bool,
}

fn dialects() -> impl Strategy<Value = Dialect> {
    let marks = (select(&[",", ";", "\t", "|", " "]), select(&["\n", "\r\n", "\r"]));
    (marks, 0..NOTATIONS.len(), any::<[bool; 3]>()).prop_map(|(marks, notation, flags)| {
        let ((delimiter, line_break), [has_decimal_comma, is_quoted, has_y_first]) = (marks, flags);
        let is_quoted = is_quoted || (has_decimal_comma && delimiter == ",");
        Dialect { delimiter, line_break, notation, has_decimal_comma, is_quoted, has_y_first }
    })
}

impl Dialect {
    fn table(&self, points: &[[f64; 2]]) -> String {
        let mark = if self.has_decimal_comma { "," } else { "." };
        let number = |value| NOTATIONS[self.notation](value).replace('.', mark);
        let line = |mut cells: [String; 2]| {
            cells.rotate_left(usize::from(self.has_y_first));
            let cells = cells.map(|cell| if self.is_quoted { format!("\"{cell}\"") } else { cell });
            cells.join(self.delimiter) + self.line_break
        };
        let rows = points.iter().map(|point| point.map(number));
        [["x", "y"].map(String::from)].into_iter().chain(rows).map(line).collect()
    }
}

#[test]
fn a_table_reads_alike_in_every_dialect_or_asks_for_its_decimal_mark() {
    proptest!(config(96), |(points in paths(), dialect in dialects())| {
        let file = dialect.table(&points);
        match geo_io::read::<[f64; 2]>(&file[..], &ReadOptions::default()) {
            Ok(layer) => assert_eq!(layer.points(), points, "{file}"),
            Err(error) => assert_eq!(error.setting(), Some(Setting::Decimal), "{error}: {file}"),
        }
        let mark = if dialect.has_decimal_comma { DecimalMark::Comma } else { DecimalMark::Point };
        assert_eq!(layer_with(&file, &options(|o| o.decimal = Some(mark))).points(), points);
    });
}

#[test]
fn case_and_white_space_change_neither_wkt_nor_geojson() {
    let inputs = (polygon(4).many(0..3).many(1..3), "[ \t\n]{0,2}", any::<bool>());
    proptest!(config(64), |((rows, gap, is_lower) in inputs)| {
        for format in [Format::Wkt, Format::GeoJson] {
            let file = polygon_file(&rows, format);
            let mut other = file.replace(", ", ",").replace(',', &format!("{gap},{gap}"));
            other = other.replace('(', &format!("({gap}")).replace('[', &format!("[{gap}"));
            if is_lower && format == Format::Wkt {
                other = other.to_lowercase();
            }
            assert_eq!(rewritten(&layer(other), format), rewritten(&layer(file), format));
        }
    });
}

#[test]
fn wkb_of_either_byte_order_reads_as_the_line_it_encodes() {
    proptest!(config(64), |(line in paths(), [is_little, has_srid] in any::<[bool; 2]>())| {
        let hex = |value: u64, size: usize| -> String {
            let mut bytes = value.to_le_bytes()[..size].to_vec();
            if !is_little {
                bytes.reverse();
            }
            bytes.iter().map(|byte| format!("{byte:02x}")).collect()
        };
        let kind = if has_srid { hex(0x2000_0002, 4) + &hex(4326, 4) } else { hex(2, 4) };
        let mut file = [hex(is_little.into(), 1), kind, hex(line.len() as u64, 4)].concat();
        file.extend(line.iter().flatten().map(|value| hex(value.to_bits(), 8)));
        let layer = layer(file);
        assert_eq!(Vec::from_iter(layer.features().flat_map(|row| row.lines())), [&line[..]]);
    });
}

#[test]
fn any_bytes_in_any_file_give_finite_points_or_an_error() {
    let byte = prop_oneof![select(&b"0-.e/,; \n\"#()[]{}"[..]), any::<u8>()];
    let edits = vec((any::<Index>(), 0..4usize, vec(byte, 0..4)), 0..4);
    let formats = select(&[Format::Csv, Format::Wkt, Format::GeoJson, Format::Json]);
    let inputs = (polygon(3).on_integers().many(0..2).many(0..3), formats, edits);
    proptest!(config(192), |((rows, format, edits) in inputs)| {
        let mut file = polygon_file(&rows, format).into_bytes();
        for (place, length, bytes) in edits {
            let start = place.index(file.len() + 1);
            file.splice(start..file.len().min(start + length), bytes);
        }
        match geo_io::read::<[f64; 2]>(&file[..], &ReadOptions::default()) {
            Ok(layer) => assert!(layer.points().iter().flatten().all(|value| value.is_finite())),
            Err(error) => assert!(!error.to_string().is_empty()),
        }
    });
}
