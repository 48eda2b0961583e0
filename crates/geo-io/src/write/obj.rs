//! Wavefront OBJ. A face cannot have holes, so a polygon that has some is written as its rings.

use std::io;

use super::text::{in_batches, is_open, push_double, push_integer, push_pair};
use super::{Document, Sink};
use crate::geometry::{Part, Role};

pub(super) fn write(document: &Document, sink: Sink) -> io::Result<()> {
    in_batches(sink, document.points.len(), |range, text| {
        for index in range {
            text.extend_from_slice(b"v ");
            push_pair(text, document.points[index], b' ');
            text.push(b' ');
            push_double(text, document.heights.map_or(0.0, |heights| heights[index]));
            text.push(b'\n');
        }
    })?;
    in_batches(sink, document.shapes.len(), |range, text| {
        document.shapes.visit(range, |_, shape| {
            for member in shape.members() {
                member.iter().for_each(|part| element(text, document, part, member.len() > 1));
            }
        });
    })
}

fn element(text: &mut Vec<u8>, document: &Document, part: &Part, has_holes: bool) {
    let Document { points, heights, .. } = *document;
    let vertices = match &part.vertices[..] {
        ring @ [open @ .., _] if part.role.is_ring() && !is_open(ring, points, heights) => open,
        all => all,
    };
    let (letter, closing) = match part.role {
        Role::Point => (b'p', None),
        Role::Line => (b'l', None),
        _ if has_holes || vertices.len() < 3 => (b'l', vertices.first()),
        _ => (b'f', None),
    };
    text.push(letter);
    for &vertex in vertices.iter().chain(closing) {
        text.push(b' ');
        push_integer(text, vertex as usize + 1);
    }
    text.push(b'\n');
}
