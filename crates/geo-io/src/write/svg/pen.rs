//! The elements of a picture.

use std::io::{self, BufWriter, Write};

use super::view::View;
use crate::geometry::{Part, Role};
use crate::write::Sink;

/// Viewers limit the length of an attribute, so a path holds only so many shapes.
const SHAPES_IN_PATH: usize = 4096;

/// Draws shapes. A style is the text of some attributes, each with a space before it.
pub(super) struct Pen<'a> {
    pub(super) view: View,
    pub(super) sink: BufWriter<Sink<'a>>,
}

impl Pen<'_> {
    /// Draws many shapes in one style.
    pub(super) fn paths<const N: usize>(
        &mut self,
        style: &str,
        points: &[[f64; 2]],
        shapes: &[[u32; N]],
        role: Role,
    ) -> io::Result<()> {
        for shapes in shapes.chunks(SHAPES_IN_PATH) {
            let mut data = Vec::new();
            shapes.iter().for_each(|vertices| self.trace(&mut data, points, vertices, role));
            self.path(style, &data, "")?;
        }
        Ok(())
    }

    /// Draws a point, a path, or a shell with its holes. A title shows as a tooltip.
    pub(super) fn member(
        &mut self,
        style: &str,
        points: &[[f64; 2]],
        parts: &[Part],
        title: &str,
    ) -> io::Result<()> {
        let mut data = Vec::new();
        parts.iter().for_each(|part| self.trace(&mut data, points, &part.vertices, part.role));
        self.path(style, &data, title)
    }

    pub(super) fn circle(&mut self, style: &str, center: [f64; 2], radius: f64) -> io::Result<()> {
        let ([x, y], radius) = (self.view.pixel(center), self.view.length(radius));
        writeln!(self.sink, r#"<circle{style} cx="{x:.2}" cy="{y:.2}" r="{radius:.2}"/>"#)
    }

    /// A dot is a line of no length with round ends.
    fn trace(&self, data: &mut Vec<u8>, points: &[[f64; 2]], vertices: &[u32], role: Role) {
        for (position, &vertex) in vertices.iter().enumerate() {
            self.view.push(data, if position == 0 { b'M' } else { b'L' }, points[vertex as usize]);
        }
        data.extend_from_slice(match role {
            Role::Point => b"h0",
            Role::Path => b"",
            Role::Shell | Role::Hole => b"z",
        });
    }

    fn path(&mut self, style: &str, data: &[u8], title: &str) -> io::Result<()> {
        write!(self.sink, "<path{style} d=\"")?;
        self.sink.write_all(data)?;
        match title {
            "" => writeln!(self.sink, "\"/>"),
            _ => writeln!(self.sink, "\"><title>{}</title></path>", escaped(title)),
        }
    }
}

/// Text that XML takes as text, without the characters that it forbids.
pub(super) fn escaped(text: &str) -> String {
    let forbidden = |c| matches!(c, '\0'..='\x08' | '\x0b'..='\x1f' | '\u{fffe}' | '\u{ffff}');
    text.replace(forbidden, "\u{fffd}")
        .replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
}
