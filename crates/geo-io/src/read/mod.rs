//! From bytes to a layer: decode the text, tell its format, and parse it.

#[cfg(feature = "archives")]
mod archive;
mod chunks;
mod encoding;
mod error;
#[cfg(any(feature = "archives", feature = "las"))]
mod expansion;
#[cfg(feature = "flatgeobuf")]
mod flatgeobuf;
mod geojson;
#[cfg(feature = "geopackage")]
mod geopackage;
#[cfg(feature = "las")]
mod las;
mod obj;
mod options;
mod poly;
mod scanner;
pub(crate) mod shapefile;
mod table;
#[cfg(any(feature = "flatgeobuf", feature = "geopackage"))]
mod typed;
mod wkb;
mod wkt;

use std::path::Path;

pub use encoding::decode;
pub(crate) use error::quoted;
pub use error::{ReadError, Setting};
pub use obj::Model;
pub use options::{DecimalMark, ReadOptions};

use crate::{Layer, Vertex};

/// How deep collections may nest.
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
    /// An ESRI shapefile.
    Shapefile,
    /// An OGC GeoPackage.
    GeoPackage,
    /// FlatGeobuf.
    FlatGeobuf,
    /// Points in LAS, or compressed in LAZ.
    Las,
    /// A Wavefront mesh.
    Obj,
    /// Triangle's `.poly` or `.node`.
    Poly,
}

/// Reads a file's content, which alone decides the format, on the current `rayon` pool.
///
/// A file with nothing in it gives a layer with no rows. A shapefile has its attributes only if it
/// is read by [`read_file`], or lies in a ZIP archive. Those and gzip need the feature `archives`,
/// and LAS and LAZ the feature `las`.
pub fn read<P: Vertex>(
    content: impl Into<Vec<u8>>,
    options: &ReadOptions,
) -> Result<Layer<P>, ReadError> {
    P::layer(Content::new(content.into(), None), options)
}

/// Reads a file as [`read`] does, and a shapefile or a `.poly` file with the files beside it.
pub fn read_file<P: Vertex>(
    path: impl AsRef<Path>,
    options: &ReadOptions,
) -> Result<Layer<P>, ReadError> {
    let path = path.as_ref();
    P::layer(Content::new(std::fs::read(path)?, Some(path)), options)
}

/// The bytes of a file, and where they came from.
#[allow(unreachable_pub)]
#[derive(Debug)]
pub struct Content<'a> {
    bytes: Vec<u8>,
    /// The file that has just these bytes.
    path: Option<&'a Path>,
    /// The length of the file that they came from, which may be an archive.
    #[cfg_attr(not(any(feature = "archives", feature = "las")), allow(dead_code))]
    stored: usize,
}

impl<'a> Content<'a> {
    fn new(bytes: Vec<u8>, path: Option<&'a Path>) -> Self {
        Self { stored: bytes.len(), bytes, path }
    }
}

pub(crate) fn layer<P: Vertex>(
    content: Content,
    options: &ReadOptions,
) -> Result<Layer<P>, ReadError> {
    if options.dimension == 0 {
        return Err(ReadError::new("the dimension must be at least 1"));
    }
    let mut layer = in_any_format(content, options).and_then(within_limit)?;
    layer.finish(options)?;
    Ok(layer)
}

fn in_any_format<P: Vertex>(
    content: Content,
    options: &ReadOptions,
) -> Result<Layer<P>, ReadError> {
    #[cfg(feature = "archives")]
    if archive::recognizes(&content.bytes) {
        return archive::read(content, options);
    }
    // A table may start with the same letters, but has no zero bytes.
    if content.bytes.starts_with(b"LASF") && content.bytes.iter().take(100).any(|&byte| byte == 0) {
        return cfg_select! {
            feature = "las" => las::read(content, options),
            _ => Err(needs_feature("LAS or LAZ", "las")),
        };
    }
    if content.bytes.starts_with(b"SQLite format 3\0") {
        return cfg_select! {
            feature = "geopackage" => geopackage::read(content, options),
            _ => Err(needs_feature("a GeoPackage or another database", "geopackage")),
        };
    }
    if let [b'f', b'g', b'b', 0..=8, b'f', b'g', b'b', ..] = content.bytes[..] {
        return cfg_select! {
            feature = "flatgeobuf" => flatgeobuf::read(content, options),
            _ => Err(needs_feature("FlatGeobuf", "flatgeobuf")),
        };
    }
    if shapefile::recognizes(&content) {
        return shapefile::read(content, options);
    }
    let (text, note) = encoding::decode_with_note(content.bytes, options.encoding.as_deref())?;
    let mut layer = if geojson::recognizes(&text) {
        // In Shift JIS and Big5, the second byte of a letter may be a backslash.
        geojson::read(&text, options).map_err(|error| match note {
            Some(_) => error.within("read as Windows-1252").settled_by(Setting::Encoding),
            None => error,
        })
    } else if wkt::recognizes(&text) {
        wkt::read(&text, options)
    } else if let Some(layer) = poly::try_read(&text, content.path, options) {
        layer
    } else if obj::recognizes(&text, options) {
        obj::read(&text, options)
    } else {
        table::read(&text, options)
    }?;
    layer.notes.extend(note);
    Ok(layer)
}

#[cfg(not(all(feature = "flatgeobuf", feature = "geopackage")))]
fn needs_feature(what: &str, feature: &str) -> ReadError {
    ReadError::new(format!("the file is {what}, which needs a build with the feature `{feature}`"))
}

fn within_limit<P: Vertex>(layer: Layer<P>) -> Result<Layer<P>, ReadError> {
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
