//! Triangle's `.node` and `.ele`, of which neither is a mesh without the other.

use std::path::Path;
use std::{fs, io};

use geo_io::{Document, Format};

use super::draft::{self, Draft};

/// Whether a path has the extension of one of the two.
pub(super) fn is_pair(path: &Path) -> bool {
    let extension = path.extension().unwrap_or_default();
    extension.eq_ignore_ascii_case("node") || extension.eq_ignore_ascii_case("ele")
}

/// Fails if the `.node` file to be written holds the vertices of a `.poly` file beside it.
pub(super) fn spare_vertices(path: &Path) -> io::Result<()> {
    let text =
        fs::read(path.with_extension("poly")).ok().and_then(|poly| geo_io::decode(poly).ok());
    let lines = text.iter().flat_map(|text| text.lines());
    let count = lines.filter_map(|line| line.split('#').next()?.split_whitespace().next()).next();
    match count.and_then(|count| count.trim_end_matches(',').parse().ok()) {
        Some(0.0) if path.with_extension("node").exists() => Err(io::Error::other(
            "the .node file of this name has the vertices of a .poly file; write to another name",
        )),
        _ => Ok(()),
    }
}

/// Writes both files or neither, and gives the notes on them.
pub(super) fn write(document: &Document, path: &Path) -> io::Result<Vec<String>> {
    let mut notes = Vec::new();
    let mut draft = |extension: &str, format| {
        let is_named = path.extension().is_some_and(|own| own.eq_ignore_ascii_case(extension));
        let place = if is_named { path.to_owned() } else { path.with_extension(extension) };
        Draft::write(&place, &mut |sink| {
            document.write_with_notes(format, sink).map(|all| notes.extend(all))
        })
    };
    draft::commit([draft("node", Format::Node)?, draft("ele", Format::Ele)?], &[])?;
    Ok(notes)
}
