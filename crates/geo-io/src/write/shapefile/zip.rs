//! The files of a shapefile in one ZIP archive.

use std::io::{self, BufWriter, Write};

use flate2::Compression;
use flate2::write::DeflateEncoder;
use rawzip::time::UtcDateTime;
use rawzip::{CompressionMethod, ZipArchiveWriter};

use super::Shapefile;
use crate::write::{Document, Sink};

/// The most bytes in the stem of the files.
const MAX_STEM: usize = 100;

/// The start of 1980, which is the first time that ZIP has. Equal documents make equal archives.
const EPOCH: i64 = 315_532_800;

/// Names the files for the document, and gives the notes.
pub(in crate::write) fn write(document: &Document, sink: Sink) -> io::Result<Vec<String>> {
    let Shapefile { files, notes } = document.shapefile()?;
    let stem = stem(document.name.unwrap_or_default());
    let mut archive = ZipArchiveWriter::new(BufWriter::new(sink));
    for (extension, bytes) in files {
        let name = format!("{stem}.{extension}");
        let file = archive.new_file(&*name).compression_method(CompressionMethod::DEFLATE);
        let file = file.last_modified(UtcDateTime::from_unix(EPOCH));
        let (mut entry, config) = file.start().map_err(to_io)?;
        let mut data = config.wrap(DeflateEncoder::new(&mut entry, Compression::new(2)));
        data.write_all(&bytes)?;
        let (encoder, descriptor) = data.finish().map_err(to_io)?;
        encoder.finish()?;
        entry.finish(descriptor).map_err(to_io)?;
    }
    archive.finish().map_err(to_io)?.flush()?;
    Ok(notes)
}

/// A name that is one plain file's on any system, and leads to no other folder.
fn stem(name: &str) -> String {
    let name = name[..name.floor_char_boundary(MAX_STEM)].trim();
    let plain = |c: char| if c.is_alphanumeric() || matches!(c, '-' | ' ') { c } else { '_' };
    if name.is_empty() { "layer".to_owned() } else { name.chars().map(plain).collect() }
}

/// Keeps the kind of the sink's own errors.
fn to_io(error: rawzip::Error) -> io::Error {
    match error.into_kind() {
        rawzip::ErrorKind::IO(error) => error,
        other => io::Error::other(other.to_string()),
    }
}
