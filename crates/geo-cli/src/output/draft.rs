//! Files that appear whole or not at all: each is written beside its place, and then moved there.

use std::fs::{self, File};
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use super::{Fill, interruption};

/// A file that is written, but not yet in its place. Dropping it removes it.
pub(super) struct Draft {
    /// None for a device or a pipe, which is written directly.
    file: Option<NamedTempFile>,
    place: PathBuf,
}

impl Draft {
    /// A file that is replaced keeps its permissions and the links to it.
    pub(super) fn write(path: &Path, fill: Fill) -> io::Result<Self> {
        let existing = fs::metadata(path).ok();
        if existing.as_ref().is_some_and(|existing| !existing.is_file()) {
            fill(&mut File::options().write(true).open(path)?)?;
            return Ok(Self { file: None, place: path.to_owned() });
        }
        let place = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
        let mut file = interruption::put_off(|| {
            let create = |at: &Path| File::create_new(at).inspect(|_| interruption::removes(at));
            tempfile::Builder::new().prefix(".geox-").make_in(directory(&place), create)
        })?;
        if let Some(existing) = existing {
            if existing.permissions().readonly() {
                return Err(io::Error::new(ErrorKind::PermissionDenied, "it is read-only"));
            }
            file.as_file().set_permissions(existing.permissions())?;
        }
        fill(file.as_file_mut())?;
        Ok(Self { file: Some(file), place })
    }
}

/// Removes the files that are outdated, and moves the drafts to their places, without interruption.
pub(super) fn commit(
    drafts: impl IntoIterator<Item = Draft>,
    outdated: &[PathBuf],
) -> io::Result<()> {
    interruption::put_off(|| {
        for path in outdated {
            match fs::remove_file(path) {
                Err(error) if error.kind() != ErrorKind::NotFound => return Err(error),
                _ => {}
            }
        }
        for Draft { file, place } in drafts {
            file.map(|file| file.persist(place)).transpose()?;
        }
        Ok(())
    })
}

pub(super) fn directory(path: &Path) -> &Path {
    path.parent().filter(|parent| *parent != "").unwrap_or(Path::new("."))
}
