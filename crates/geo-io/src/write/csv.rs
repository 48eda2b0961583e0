//! CSV that is safe to open in a spreadsheet.

use std::io;

use super::simple_features::Wkt;
use super::text::{Positions, in_batches, push_double, push_integer, push_pair};
use super::{Column, Document, Shapes, Sink};
use crate::Value;
use crate::properties::is_json_number;

pub(super) fn write(document: &Document, sink: Sink) -> io::Result<()> {
    let heights = document.heights.filter(|heights| !has_column_of(document, heights));
    let (own, wkt): (&[&str], _) = match (document.shapes, heights) {
        (Shapes::Points(_), None) => (&["x", "y"], None),
        (Shapes::Points(_), Some(_)) => (&["x", "y", "z"], None),
        (Shapes::Segments(_), None) => (&["x1", "y1", "x2", "y2"], None),
        (Shapes::Segments(_), Some(_)) if !document.in_space => {
            (&["x1", "y1", "x2", "y2", "z1", "z2"], None)
        }
        _ => (&["WKT"], Some(Positions::new(document, b' '))),
    };
    let push_text =
        |text: &mut Vec<u8>, cell: &str| push_cell(text, cell, document.guards_formulas);
    let mut header = own.join(",").into_bytes();
    for Column { name, .. } in &document.columns {
        // Under its own name, such a property would be read back as a coordinate.
        let clashes = own.iter().any(|own| own.eq_ignore_ascii_case(name));
        header.push(b',');
        push_text(&mut header, &if clashes { format!("{name}_property") } else { name.clone() });
    }
    header.push(b'\n');
    sink.write_all(&header)?;
    in_batches(sink, document.shapes.len(), |range, text| {
        wkt.iter().for_each(|positions| positions.fetch(document.shapes, range.clone()));
        document.shapes.visit(range, |position, shape| {
            if let Some(positions) = &wkt {
                text.push(b'"');
                Wkt::write(text, document, positions, shape);
                text.push(b'"');
            } else {
                push_coordinates(text, document.points, heights, &shape.parts[0].vertices);
            }
            for column in &document.columns {
                text.push(b',');
                match column.values.get(position) {
                    Some(Value::Number(number)) if number.is_finite() => push_double(text, number),
                    None | Some(Value::Null | Value::Number(_)) => {}
                    Some(Value::Index(index)) => push_integer(text, index),
                    Some(Value::Text(cell) | Value::Json(cell)) => push_text(text, cell),
                }
            }
            text.push(b'\n');
        });
    })
}

/// Whether the heights of points or segments already stand in properties named for them, as they do
/// after a table is read.
fn has_column_of(document: &Document, heights: &[f64]) -> bool {
    let (names, vertices): (&[&str], _) = match document.shapes {
        _ if document.in_space => return false,
        Shapes::Points(points) => (&["z"], points),
        Shapes::Segments(segments) => (&["z1", "z2"], segments.as_flattened()),
        _ => return false,
    };
    names.iter().enumerate().all(|(end, name)| {
        let column = document.columns.iter().find(|own| own.name.eq_ignore_ascii_case(name));
        let Some(column) = column else { return false };
        vertices.chunks(names.len()).enumerate().all(|(position, ends)| {
            let height = heights[ends[end] as usize];
            match column.values.get(position) {
                Some(Value::Json(cell) | Value::Text(cell)) if !height.is_nan() => {
                    cell.parse() == Ok(height)
                }
                Some(Value::Number(number)) => number == height,
                _ => height.is_nan(),
            }
        })
    })
}

/// Appends the cells of some vertices: their places, and then their heights.
fn push_coordinates(text: &mut Vec<u8>, points: &[[f64; 2]], heights: Option<&[f64]>, all: &[u32]) {
    for &vertex in all {
        push_pair(text, points[vertex as usize], b',');
        text.push(b',');
    }
    for height in all.iter().filter_map(|&vertex| Some(heights?[vertex as usize])) {
        if !height.is_nan() {
            push_double(text, height);
        }
        text.push(b',');
    }
    text.pop();
}

/// Appends a cell. One that a spreadsheet would take for a formula may get an apostrophe before it.
fn push_cell(text: &mut Vec<u8>, cell: &str, guards_formulas: bool) {
    let starts_formula = |cell: &str| cell.trim_start().starts_with(['=', '+', '-', '@']);
    let formula = (starts_formula(cell) && !is_json_number(cell)) || cell.starts_with(['\t', '\r']);
    let is_guarded = formula && guards_formulas;
    // Outside quotes, a reader takes the spaces around a cell for layout.
    let is_padded = cell.ends_with(' ') || (cell.starts_with(' ') && !is_guarded);
    let in_quotes = is_padded || cell.contains([',', ';', '\t', '"', '\n', '\r']);
    text.extend(in_quotes.then_some(b'"'));
    text.extend(is_guarded.then_some(b'\''));
    for byte in cell.bytes() {
        text.extend((byte == b'"').then_some(b'"'));
        text.push(byte);
    }
    text.extend(in_quotes.then_some(b'"'));
}
