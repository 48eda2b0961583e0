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
            let height = document.heights.map(|heights| heights[index]);
            push_double(text, height.filter(|height| !height.is_nan()).unwrap_or(0.0));
            text.push(b'\n');
        }
    })?;
    in_batches(sink, document.shapes.len(), |range, text| {
        document.shapes.visit(range, |_, shape| {
            let heights = document.heights_for(shape);
            for member in shape.members() {
                for part in member {
                    element(text, document.points, heights, part, member.len() > 1);
                }
            }
        });
    })
}

fn element(
    text: &mut Vec<u8>,
    points: &[[f64; 2]],
    heights: Option<&[f64]>,
    part: &Part,
    has_holes: bool,
) {
    let vertices = match &part.vertices[..] {
        ring @ [open @ .., _] if part.role.is_ring() && !is_open(ring, points, heights) => open,
        all => all,
    };
    let (letter, closing) = match part.role {
        Role::Point => (b'p', None),
        Role::Path => (b'l', None),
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
