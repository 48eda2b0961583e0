//! An ASCII grid in a file, with its coordinate system in a `.prj` beside it.

use std::io;
use std::path::Path;

use geo_io::{Document, Format};

use super::draft::{self, Draft};

/// Writes both files or none, and gives the notes on them.
pub(super) fn write(document: &Document, path: &Path) -> io::Result<Vec<String>> {
    let beside = path.with_extension("prj");
    if beside == path || (path.exists() && !path.is_file()) {
        let mut notes = Vec::new();
        let draft = Draft::write(path, &mut |sink| {
            document.write_with_notes(Format::AsciiGrid, sink).map(|all| notes = all)
        })?;
        return draft::commit([draft], &[]).map(|()| notes);
    }
    let mut drafts = vec![Draft::write(path, &mut |sink| document.write(Format::AsciiGrid, sink))?];
    let mut notes = Vec::new();
    match document.system().map(|system| system.wkt().ok_or(system)) {
        Some(Ok(text)) => {
            drafts.push(Draft::write(&beside, &mut |sink| sink.write_all(text.as_bytes()))?)
        }
        Some(Err(system)) => notes.push(format!(
            "there is no .prj file, because the definition of {system} is not known"
        )),
        None => {}
    }
    // It may belong to a shapefile of the same name, so it is not removed.
    if drafts.len() == 1 && beside.exists() {
        notes.push(format!("other programs will take {} for its system", beside.display()));
    }
    draft::commit(drafts, &[]).map(|()| notes)
}
