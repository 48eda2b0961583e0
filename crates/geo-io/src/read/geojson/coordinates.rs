//! Nested arrays of numbers.

use crate::geometry::Role;
use crate::read::scanner::Scanner;
use crate::{Kind, Layer, ReadError, Vertex};

const BRACKETS: [u8; 2] = *b"[]";

/// Reads a text that is one array of positions, each as a row.
pub(super) fn read_array<P: Vertex>(
    text: &str,
    mut layer: Layer<P>,
) -> Result<Layer<P>, ReadError> {
    let mut scanner = Scanner::new(text);
    let row = |scanner: &mut Scanner, _| {
        read(scanner, Kind::Point, &mut layer).map(|()| layer.end_row(Kind::Point))
    };
    let end =
        |scanner: &mut Scanner| scanner.peek().map_or(Ok(()), |_| Err(scanner.expected("the end")));
    match scanner.list(BRACKETS, row).and_then(|()| end(&mut scanner)) {
        Ok(()) => Ok(layer),
        Err(error) => Err(error.at(text, scanner.offset)),
    }
}

/// Reads the coordinates of a geometry that is not a collection.
pub(super) fn read<P: Vertex>(
    scanner: &mut Scanner,
    kind: Kind,
    layer: &mut Layer<P>,
) -> Result<(), ReadError> {
    let start = layer.points().len();
    match (kind, kind.member()) {
        (_, Some(member)) => scanner.list(BRACKETS, |scanner, _| read(scanner, member, layer)),
        (Kind::Polygon, _) => scanner.list(BRACKETS, |scanner, _| {
            path(scanner, Role::of_ring(layer.points().len() - start), layer)
        }),
        (Kind::LineString, _) => path(scanner, Role::Path, layer),
        _ => {
            let mut empty = scanner.clone();
            if is_empty_point(&mut empty) {
                *scanner = empty;
                return Ok(());
            }
            position(scanner, layer).map(|()| layer.end_part(Role::Point))
        }
    }
}

/// Passes a list of nothing but nulls, as data frames write a point that is missing.
fn is_empty_point(scanner: &mut Scanner) -> bool {
    let is_list = scanner.accept(b'[');
    while scanner.peek() == Some(b'n') && scanner.accept_word("null") {
        scanner.accept(b',');
    }
    is_list && scanner.accept(b']')
}

fn path<P: Vertex>(
    scanner: &mut Scanner,
    role: Role,
    layer: &mut Layer<P>,
) -> Result<(), ReadError> {
    scanner.list(BRACKETS, |scanner, _| position(scanner, layer)).map(|()| layer.end_part(role))
}

/// Its numbers may be in quotes. A fourth is a measure.
fn position<P: Vertex>(scanner: &mut Scanner, layer: &mut Layer<P>) -> Result<(), ReadError> {
    let (mut first, mut further, mut count) = ([""; 3], Vec::new(), 0);
    scanner.list(BRACKETS, |scanner, axis| {
        let in_quotes = scanner.accept(b'"');
        let number = Some(scanner.word()).filter(|word| !word.is_empty());
        let number = number.ok_or_else(|| scanner.expected("a number"))?;
        match first.get_mut(axis) {
            Some(slot) => (*slot, count) = (number, axis + 1),
            None if axis < layer.dimension => further.push(number),
            None => layer.has_measures = true,
        }
        if in_quotes { scanner.expect(b'"') } else { Ok(()) }
    })?;
    match further[..] {
        [] => layer.push_text(&first[..count]),
        _ => layer.push_text(&[&first[..], &further].concat()),
    }
}
