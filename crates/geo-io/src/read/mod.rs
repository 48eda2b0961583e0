//! From bytes to a layer: decode the text, tell its format, and parse it.

mod encoding;
mod error;
mod geojson;
mod options;
mod scanner;
mod table;
mod wkb;
mod wkt;

pub use encoding::decode;
pub(crate) use error::quoted;
pub use error::{ReadError, Setting};
pub use options::{DecimalMark, ReadOptions};

use crate::{Layer, Vertex};

/// How deep collections may nest in WKT and WKB.
const MAX_DEPTH: usize = 60;

/// The most vertices and rows in a file, together, so that `u32` can number them.
const MAX_ITEMS: usize = u32::MAX as usize;

/// The format of a file that was read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Source {
    /// Delimited text, with coordinates in columns or a column of WKT or hex WKB.
    Table,
    /// Well-known text.
    Wkt,
    /// GeoJSON.
    GeoJson,
}

/// Reads a file's content, which alone decides the format. It takes linear time.
///
/// A file with nothing in it gives a layer with no rows.
pub fn read<P: Vertex>(
    content: impl Into<Vec<u8>>,
    options: &ReadOptions,
) -> Result<Layer<P>, ReadError> {
    let (text, note) = encoding::decode_with_note(content.into(), options.encoding.as_deref())?;
    let mut layer = if geojson::recognizes(&text) {
        geojson::read(&text)
    } else if wkt::recognizes(&text) {
        wkt::read(&text)
    } else {
        table::read(&text, options)
    }?;
    layer.notes.extend(note);
    within_limit(layer)
}

fn within_limit<P>(layer: Layer<P>) -> Result<Layer<P>, ReadError> {
    if layer.points().len() + layer.row_count() > MAX_ITEMS {
        return Err(ReadError::new(format!("there are more than {MAX_ITEMS} vertices and rows")));
    }
    Ok(layer)
}

fn check_depth(depth: usize) -> Result<(), ReadError> {
    if depth > MAX_DEPTH {
        return Err(ReadError::new(format!(
            "collections nest deeper than the limit of {MAX_DEPTH}"
        )));
    }
    Ok(())
}
