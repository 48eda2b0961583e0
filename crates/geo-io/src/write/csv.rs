//! CSV that is safe to open in a spreadsheet.

use std::io;

use super::simple_features::Wkt;
use super::text::{in_batches, push_double, push_integer, push_pair};
use super::{Column, Document, Shapes, Sink};
use crate::Value;
use crate::properties::is_json_number;

pub(super) fn write(document: &Document, sink: Sink) -> io::Result<()> {
    let (own, wkt): (&[&str], _) = match (document.shapes, document.heights) {
        (Shapes::Points(_), None) => (&["x", "y"], None),
        (Shapes::Points(_), Some(_)) => (&["x", "y", "z"], None),
        (Shapes::Segments(_), None) => (&["x1", "y1", "x2", "y2"], None),
        _ => (&["WKT"], Some(Wkt::new(document))),
    };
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
        wkt.iter().for_each(|wkt| wkt.positions.fetch(document.shapes, range.clone()));
        document.shapes.visit(range, |position, shape| {
            if let Some(wkt) = &wkt {
                text.push(b'"');
                wkt.geometry(text, shape);
                text.push(b'"');
            } else {
                for &vertex in &shape.parts[0].vertices {
                    push_pair(text, document.points[vertex as usize], b',');
                    text.push(b',');
                    if let Some(heights) = document.heights {
                        push_double(text, heights[vertex as usize]);
                        text.push(b',');
                    }
                }
                text.pop();
            }
            for column in &document.columns {
                text.push(b',');
                match (column.values)(position) {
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

/// Appends a cell. One that a spreadsheet would take for a formula gets an apostrophe before it.
fn push_text(text: &mut Vec<u8>, cell: &str) {
    let starts_formula = |cell: &str| cell.trim_start().starts_with(['=', '+', '-', '@']);
    let formula = (starts_formula(cell) && !is_json_number(cell)) || cell.starts_with(['\t', '\r']);
    let in_quotes = cell.contains([',', ';', '\t', '"', '\n', '\r']);
    text.extend(in_quotes.then_some(b'"'));
    text.extend(formula.then_some(b'\''));
    for byte in cell.bytes() {
        text.extend((byte == b'"').then_some(b'"'));
        text.push(byte);
    }
    text.extend(in_quotes.then_some(b'"'));
}
