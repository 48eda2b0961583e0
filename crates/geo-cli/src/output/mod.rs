//! Where a result goes, and in which format.

mod draft;
mod grid;
mod interruption;
mod triangle;

use std::io::{self, ErrorKind, IsTerminal, Write};
use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum};
use geo_io::{Document, Format, ReadOptions, Setting};

use self::draft::{Draft, directory};
use crate::failure::Failure;

/// Writes the output to a sink.
type Fill<'a> = &'a mut dyn FnMut(&mut (dyn Write + Send)) -> io::Result<()>;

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

    /// In CSV, put no apostrophe before text that a spreadsheet would run as a formula
    #[arg(long, global = true)]
    no_formula_guard: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, ValueEnum)]
enum FormatName {
    Geojson,
    Wkt,
    Json,
    Csv,
    Svg,
    Obj,
    #[value(alias = "geopackage")]
    Gpkg,
    #[value(alias = "flatgeobuf")]
    Fgb,
    #[value(alias = "shapefile", alias = "zip")]
    Shp,
    Asc,
    Msh,
    Vtk,
    Ply,
    Node,
    Ele,
    None,
}

impl OutputOptions {
    /// Fails where the options cannot work, so that no long run is wasted.
    pub(crate) fn validate(&self) -> Result<(), Failure> {
        let format = self.chosen();
        if let Some(path) = self.path() {
            if format.is_none() {
                let known = ".geojson, .gpkg, .fgb, .shp, .zip, .csv, .wkt, .json, .svg, .obj, .asc, .msh, .vtk, .ply, .node and .ele";
                let cause = format!("the extension is none of {known}; give a format with --to");
                return Err(Failure::in_file(path.display(), cause));
            }
            if path.is_dir() {
                return Err(Failure::in_file(path.display(), "it is a directory"));
            }
            if !directory(path).is_dir() {
                return Err(Failure::in_file(path.display(), "its directory does not exist"));
            }
        }
        let is_binary =
            matches!(format, Some(FormatName::Gpkg | FormatName::Fgb | FormatName::Shp));
        if is_binary && self.is_terminal() {
            return Err(Failure::Unusable(
                "this format is not text; name a file with -o".to_owned(),
            ));
        }
        if let (Some(path), Some(FormatName::Gpkg)) = (self.path(), format) {
            spare_other_layers(path)?;
        }
        if let Some(path) = self.pair() {
            triangle::spare_vertices(path)
                .map_err(|error| Failure::in_file(path.display(), error))?;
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
            Some(FormatName::Gpkg) => Some(Format::GeoPackage),
            Some(FormatName::Fgb) => Some(Format::FlatGeobuf),
            Some(FormatName::Shp) => Some(Format::Shapefile),
            Some(FormatName::Asc) => Some(Format::AsciiGrid),
            Some(FormatName::Msh) => Some(Format::Msh),
            Some(FormatName::Vtk) => Some(Format::Vtk),
            Some(FormatName::Ply) => Some(Format::Ply),
            Some(FormatName::Node) => Some(Format::Node),
            Some(FormatName::Ele) => Some(Format::Ele),
            Some(FormatName::None) => None,
        }
    }

    /// Whether the result will appear among the messages.
    pub(crate) fn is_terminal(&self) -> bool {
        self.path().is_none() && io::stdout().is_terminal()
    }

    /// Writes a document, and gives the notes on what its format could not hold.
    pub(crate) fn document(
        &self,
        document: Document,
        format: Format,
    ) -> Result<Vec<String>, Failure> {
        let document = document.guard_formulas(!self.no_formula_guard);
        let is_shp =
            |path: &&Path| path.extension().is_some_and(|name| name.eq_ignore_ascii_case("shp"));
        if let (Format::Shapefile, Some(path)) = (format, self.path().filter(is_shp)) {
            return shapefile(&document, path)
                .map_err(|error| Failure::in_file(path.display(), error));
        }
        if let (Format::AsciiGrid, Some(path)) = (format, self.path()) {
            return grid::write(&document, path)
                .map_err(|error| Failure::in_file(path.display(), error));
        }
        if let Some(path) = self.pair() {
            return triangle::write(&document, path)
                .map_err(|error| Failure::in_file(path.display(), error));
        }
        let mut notes = Vec::new();
        self.write(&mut |sink| document.write_with_notes(format, sink).map(|all| notes = all))?;
        Ok(notes)
    }

    /// Lets `fill` write the output. A reader that closes its pipe early has all that it wants.
    pub(crate) fn write(&self, fill: Fill) -> Result<(), Failure> {
        let written = match self.path() {
            None => fill(&mut io::stdout()),
            Some(path) => Draft::write(path, fill).and_then(|draft| draft::commit([draft], &[])),
        };
        written.or_else(|error| match (error.kind(), self.path()) {
            (ErrorKind::BrokenPipe, _) => Ok(()),
            (_, Some(path)) => Err(Failure::in_file(path.display(), error)),
            (_, None) => Err(Failure::in_file("standard output", error)),
        })
    }

    pub(crate) fn path(&self) -> Option<&Path> {
        self.output.as_deref().filter(|path| *path != "-")
    }

    /// The path, if it stands for both of Triangle's files.
    fn pair(&self) -> Option<&Path> {
        let is_chosen = matches!(self.chosen(), Some(FormatName::Node | FormatName::Ele));
        self.path().filter(|path| is_chosen && triangle::is_pair(path))
    }

    fn chosen(&self) -> Option<FormatName> {
        let by_extension = || FormatName::from_str(self.path()?.extension()?.to_str()?, true).ok();
        self.to.or_else(|| by_extension().filter(|&format| format != FormatName::None))
    }
}

/// Fails if writing a GeoPackage here would lose more than the one layer that it replaces.
fn spare_other_layers(path: &Path) -> Result<(), Failure> {
    let mut log = path.as_os_str().to_owned();
    log.push("-wal");
    if Path::new(&log).metadata().is_ok_and(|log| log.len() > 0) {
        return Err(Failure::in_file(
            path.display(),
            "another program has it open, or did not close it",
        ));
    }
    let read = || geo_io::read_file::<[f64; 2]>(path, &ReadOptions::default());
    if path.is_file() && read().is_err_and(|error| error.setting() == Some(Setting::Layer)) {
        let cause = "it has several layers, which would all be lost; write to another file";
        return Err(Failure::in_file(path.display(), cause));
    }
    Ok(())
}

/// The files that may lie beside a `.shp`, and would be wrong beside a new one.
const COMPANIONS: [&str; 5] = ["prj", "qpj", "qix", "sbn", "sbx"];

/// Writes all the files of a shapefile or none, and gives the notes on them.
fn shapefile(document: &Document, path: &Path) -> io::Result<Vec<String>> {
    let shapefile = document.shapefile()?;
    let in_capitals = path.extension().is_some_and(|extension| extension == "SHP");
    let beside = |extension: &str| match extension {
        "shp" => path.to_owned(),
        _ if in_capitals => path.with_extension(extension.to_uppercase()),
        _ => path.with_extension(extension),
    };
    let draft = |(extension, bytes): (&str, &[u8])| {
        let place = beside(extension);
        Draft::write(&place, &mut |sink| sink.write_all(bytes))
    };
    let drafts = shapefile.files().map(draft).collect::<io::Result<Vec<_>>>()?;
    let is_outdated = |extension: &&str| shapefile.files().all(|(own, _)| own != *extension);
    draft::commit(drafts, &Vec::from_iter(COMPANIONS.into_iter().filter(is_outdated).map(beside)))?;
    Ok(shapefile.notes().to_vec())
}
