//! Files in gzip and ZIP. All is unpacked in memory, so no name in an archive becomes a path.

mod budget;
mod zip;

use std::path::Path;

use budget::Budget;
use flate2::bufread::GzDecoder;
use zip::Zip;

use super::{Content, in_any_format, quoted, shapefile};
use crate::{Layer, ReadError, ReadOptions, Vertex};

const GZIP: &[u8] = b"\x1f\x8b";

/// How an archive starts that has files, and one that has none.
const ZIP: [&[u8]; 2] = [b"PK\x03\x04", b"PK\x05\x06"];

/// How deep archives may nest.
const MAX_DEPTH: usize = 3;

pub(super) fn recognizes(bytes: &[u8]) -> bool {
    bytes.starts_with(GZIP) || ZIP.iter().any(|start| bytes.starts_with(start))
}

pub(super) fn read<P: Vertex>(
    content: Content,
    options: &ReadOptions,
) -> Result<Layer<P>, ReadError> {
    let mut budget = Budget::new(content.stored);
    unpack(content, 0, &mut budget, options)
}

/// What a file holds if it is in gzip, and else the file.
pub(super) fn without_gzip(bytes: Vec<u8>) -> Result<Vec<u8>, ReadError> {
    if bytes.starts_with(GZIP) { gunzip(&bytes, &mut Budget::new(bytes.len())) } else { Ok(bytes) }
}

/// Reads a file that lies within so many archives.
fn unpack<P: Vertex>(
    content: Content,
    depth: usize,
    budget: &mut Budget,
    options: &ReadOptions,
) -> Result<Layer<P>, ReadError> {
    if !recognizes(&content.bytes) {
        if content.bytes.get(257..263).is_some_and(|magic| matches!(magic, b"ustar\0" | b"ustar "))
        {
            return Err(ReadError::new("the file is a tar archive; unpack it"));
        }
        return in_any_format(content, options);
    }
    if depth == MAX_DEPTH {
        return Err(ReadError::new(format!("archives nest deeper than the limit of {MAX_DEPTH}")));
    }
    if !content.bytes.starts_with(GZIP) {
        return unzip(&content, depth, budget, options);
    }
    let Content { bytes: packed, path, stored } = content;
    let bytes = gunzip(&packed, budget)?;
    drop(packed);
    if bytes.starts_with(&shapefile::SIGNATURE) {
        return shapefile::read_with(&bytes, &mut |extension| companion(path, extension), options);
    }
    unpack(Content { bytes, path: None, stored }, depth + 1, budget, options)
}

/// Reads the file in a ZIP archive that the options pick.
fn unzip<P: Vertex>(
    content: &Content,
    depth: usize,
    budget: &mut Budget,
    options: &ReadOptions,
) -> Result<Layer<P>, ReadError> {
    let zip = Zip::open(&content.bytes)?;
    let choice = zip.choose(options.layer.as_deref())?;
    let member = choice.member;
    let bytes = zip.extract(member, budget)?;
    let layer = if bytes.starts_with(&shapefile::SIGNATURE) {
        let mut companion = |extension: &str| {
            zip.beside(member, extension).map(|other| zip.extract(other, budget)).transpose()
        };
        shapefile::read_with(&bytes, &mut companion, options)
    } else {
        let layer = options.layer.clone().filter(|_| !choice.is_named);
        let inner = Content { bytes, path: None, stored: content.stored };
        unpack(inner, depth + 1, budget, &ReadOptions { layer, ..options.clone() })
    };
    let mut layer = layer.map_err(|error| error.within(quoted(&member.path)))?;
    if choice.is_named && layer.name.is_none() {
        layer.name = Some(member.stem().to_owned());
    }
    layer.notes.extend(choice.note);
    Ok(layer)
}

/// The members of a gzip file, one after the other. Zeros may pad its end, as on a tape.
fn gunzip(mut packed: &[u8], budget: &mut Budget) -> Result<Vec<u8>, ReadError> {
    let (mut bytes, length) = (Vec::new(), packed.len());
    while packed.iter().any(|&byte| byte != 0) {
        let mut decoder = GzDecoder::new(packed);
        while budget.inflate_some(&mut decoder, &mut bytes, "the gzip file")? {
            // The ratio holds for each beginning, so a large bomb is found as soon as a small one.
            budget.check(bytes.len() as u64, (length - decoder.get_ref().len()) as u64)?;
        }
        packed = decoder.into_inner();
    }
    Ok(bytes)
}

/// A companion of `roads.shp.gz`, which is such as `roads.dbf` or `roads.dbf.gz`.
fn companion(packed: Option<&Path>, extension: &str) -> Result<Option<Vec<u8>>, ReadError> {
    let main = packed.map(|path| path.with_extension(""));
    let found = match shapefile::beside(main.as_deref(), extension)? {
        None => shapefile::beside(main.as_deref(), &format!("{extension}.gz"))?,
        plain => plain,
    };
    let unpacked = found.map(without_gzip).transpose();
    unpacked.map_err(|error| error.within(format_args!("the .{extension} file")))
}
