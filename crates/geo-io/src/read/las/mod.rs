//! Point clouds in LAS 1.0 to 1.4 of the ASPRS, plain or compressed as LAZ.
//!
//! Each point is a record of one length. The records stay in memory as they are, and stand for the
//! properties.

mod attributes;
mod axis;
mod compressed;
mod header;
mod recursion;

use std::sync::Arc;

use attributes::Attributes;
use header::{Header, at};

use super::Content;
use crate::{Layer, ReadError, ReadOptions, Source, Vertex};

pub(super) fn read<P: Vertex>(
    content: Content,
    options: &ReadOptions,
) -> Result<Layer<P>, ReadError> {
    let header = Header::read(&content.bytes)?;
    let mut layer = Layer::new(Source::Las, options.dimension);
    layer.system = header.system(&mut layer.notes);
    let fields = match options.skip_properties {
        true => Vec::new(),
        false => attributes::declare(&header, &mut layer.properties, &mut layer.notes),
    };
    let (width, axes) = (header.width, header.axes.clone());
    let records = if header.is_compressed {
        compressed::expand(&content, &header, options.skip_properties)?
    } else {
        let span = header.records(content.bytes.len(), &mut layer.notes)?;
        let mut bytes = content.bytes;
        bytes.truncate(span.end);
        bytes.drain(..span.start);
        bytes
    };

    let mut strays = 0;
    for record in records.chunks_exact(width) {
        let steps = [at(record, 0)?, at(record, 4)?, at(record, 8)?].map(i32::from_le_bytes);
        layer.push(&[0, 1, 2], |axis| axes[axis].coordinate::<P>(steps[axis]))?;
        layer.end_plain_row(1);
        strays += usize::from((0..3).any(|axis| axes[axis].is_beyond_bounds(steps[axis])));
    }
    // Neither format has a checksum, so this is the only sign of most damage.
    if strays > 0 {
        let cause = "points lie outside the bounds in the header, so the file may be damaged";
        layer.notes.push(format!("{cause} ({strays} in all)"));
    }
    if !options.skip_properties {
        layer.properties.packed = Some(Arc::new(Attributes { records, width, fields }));
    }
    Ok(layer)
}
