//! Where a result goes, and in which format.

use std::fs::{self, File};
use std::io::{self, ErrorKind, IsTerminal, Write};
use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum};
use geo_io::Format;

use crate::failure::Failure;

/// Writes the output to a sink.
type Fill<'a> = &'a dyn Fn(&mut (dyn Write + Send)) -> io::Result<()>;

#[derive(Args, Debug)]
#[command(next_help_heading = "Output")]
pub(crate) struct OutputOptions {
    /// Write there, whole or not at all, in the format of the extension [default: standard output]
    #[arg(long, short, global = true, value_name = "FILE")]
    output: Option<PathBuf>,

    /// The format to write [default: geojson for GeoJSON input, else wkt]
    #[arg(long, global = true, value_name = "FORMAT", ignore_case = true)]
    to: Option<FormatName>,

    /// With --to json: give the exact coordinates, as strings such as "7/3"
    #[arg(long, global = true)]
    pub(crate) fractions: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, ValueEnum)]
enum FormatName {
    Geojson,
    Wkt,
    Json,
    Csv,
    Svg,
    Obj,
    None,
}

impl OutputOptions {
    /// Fails where the options cannot work, so that no long run is wasted.
    pub(crate) fn validate(&self) -> Result<(), Failure> {
        let format = self.chosen();
        if let Some(path) = self.path() {
            if format.is_none() {
                let cause = "the extension names no format; give one with --to";
                return Err(Failure::in_file(path.display(), cause));
            }
            if path.is_dir() {
                return Err(Failure::in_file(path.display(), "it is a directory"));
            }
            if !directory(path).is_dir() {
                return Err(Failure::in_file(path.display(), "its directory does not exist"));
            }
        }
        if self.fractions && !matches!(format, Some(FormatName::Json | FormatName::None)) {
            return Err(Failure::Unusable("--fractions needs --to json".to_owned()));
        }
        Ok(())
    }

    /// The format that was chosen or else the default, or `None` if nothing is to be written.
    pub(crate) fn format_or(&self, default: Format) -> Option<Format> {
        match self.chosen() {
            None => Some(default),
            Some(FormatName::Wkt) => Some(Format::Wkt),
            Some(FormatName::Geojson) => Some(Format::GeoJson),
            Some(FormatName::Json) => Some(Format::Json),
            Some(FormatName::Csv) => Some(Format::Csv),
            Some(FormatName::Svg) => Some(Format::Svg),
            Some(FormatName::Obj) => Some(Format::Obj),
            Some(FormatName::None) => None,
        }
    }

    /// Whether the result will appear among the messages.
    pub(crate) fn is_terminal(&self) -> bool {
        self.path().is_none() && io::stdout().is_terminal()
    }

    /// Lets `fill` write the output. A reader that closes its pipe early has all that it wants.
    pub(crate) fn write(&self, fill: Fill) -> Result<(), Failure> {
        let written = match self.path() {
            None => fill(&mut io::stdout()),
            Some(path) => replace(path, fill),
        };
        written.or_else(|error| match (error.kind(), self.path()) {
            (ErrorKind::BrokenPipe, _) => Ok(()),
            (_, Some(path)) => Err(Failure::in_file(path.display(), error)),
            (_, None) => Err(Failure::in_file("standard output", error)),
        })
    }

    fn path(&self) -> Option<&Path> {
        self.output.as_deref().filter(|path| *path != "-")
    }

    fn chosen(&self) -> Option<FormatName> {
        let by_extension = || FormatName::from_str(self.path()?.extension()?.to_str()?, true).ok();
        self.to.or_else(|| by_extension().filter(|&format| format != FormatName::None))
    }
}

/// Writes a file beside its place, and moves it there once it is whole.
///
/// A file that is replaced keeps its permissions and the links to it. A device or a pipe is written
/// directly.
fn replace(path: &Path, fill: Fill) -> io::Result<()> {
    let existing = fs::metadata(path).ok();
    if existing.as_ref().is_some_and(|existing| !existing.is_file()) {
        return fill(&mut File::options().write(true).open(path)?);
    }
    let path = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
    let mut draft = tempfile::Builder::new()
        .prefix(".geox-")
        .make_in(directory(&path), |at| File::create_new(at))?;
    if let Some(existing) = existing {
        if existing.permissions().readonly() {
            return Err(io::Error::new(ErrorKind::PermissionDenied, "it is read-only"));
        }
        draft.as_file().set_permissions(existing.permissions())?;
    }
    fill(draft.as_file_mut())?;
    draft.persist(path)?;
    Ok(())
}

fn directory(path: &Path) -> &Path {
    path.parent().filter(|parent| *parent != "").unwrap_or(Path::new("."))
}
