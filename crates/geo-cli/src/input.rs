//! Reading the files that a command names.

use std::cell::Cell;
use std::io::{self, Read};
use std::path::Path;
use std::sync::atomic::{AtomicBool, Ordering};
use std::{fmt, fs};

use clap::{Args, ValueEnum};
use geo_io::{
    CoordinateSystem, DecimalMark, Model, Number, Rational, RationalPoint, ReadError, ReadOptions,
    Setting, Source, Vertex,
};
use geo_jobs::{Layer, Numbers, Places};
use serde::de::DeserializeOwned;

use crate::failure::Failure;

#[derive(Args, Debug)]
#[command(next_help_heading = "Input")]
pub(crate) struct InputOptions {
    /// Read decimals, big integers and p/q as the exact numbers that they spell
    #[arg(long, global = true)]
    pub(crate) as_typed: bool,

    /// The column of x, by name or by position from 1; for segments, two with a comma between
    #[arg(long, global = true, value_name = "COLUMN", value_delimiter = ',')]
    x: Vec<String>,

    /// The column of y, likewise
    #[arg(long, global = true, value_name = "COLUMN", value_delimiter = ',')]
    y: Vec<String>,

    /// All the coordinate columns, in order, with commas between; a third in the plane gives heights
    #[arg(long, global = true, value_name = "COLUMNS", value_delimiter = ',')]
    #[arg(conflicts_with_all = ["x", "y"])]
    columns: Vec<String>,

    /// The column of WKT or hex WKB
    #[arg(long, global = true, value_name = "COLUMN", conflicts_with_all = ["x", "y", "columns"])]
    geometry: Option<String>,

    /// Skip and count the rows that have an empty coordinate; the others keep their numbers
    #[arg(long, global = true)]
    pub(crate) skip_empty: bool,

    /// What parts the cells: a character, "tab" or "space" [default: detected]
    #[arg(long, global = true, value_name = "CHAR", value_parser = delimiter)]
    delimiter: Option<u8>,

    /// The decimal mark of the numbers in a table [default: detected]
    #[arg(long, global = true, value_name = "MARK")]
    decimal: Option<Mark>,

    /// What a row is that starts with # and reads as data
    #[arg(long, global = true, value_name = "ARE")]
    hash_rows: Option<HashRows>,

    /// The encoding of the text, such as shift_jis [default: UTF-8, UTF-16 or Windows-1252]
    #[arg(long, global = true, value_name = "LABEL")]
    encoding: Option<String>,

    /// The layer of a GeoPackage or a ZIP archive; repeat it to name one for each such file in turn
    #[arg(long, global = true, value_name = "NAME")]
    layer: Vec<String>,

    /// How many files with layers have been read.
    #[arg(skip)]
    layered_files: Cell<usize>,

    /// The coordinate system of all the files, whatever they say, such as EPSG:25832; nothing is reprojected
    #[arg(long, global = true, value_name = "SYSTEM", value_parser = system)]
    crs: Option<CoordinateSystem>,

    /// Drop heights
    #[arg(long = "2d", global = true)]
    flat: bool,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
enum Mark {
    Point,
    Comma,
}

#[derive(Clone, Copy, Debug, PartialEq, ValueEnum)]
enum HashRows {
    Comments,
    Data,
}

/// A system by any of its spellings, or by a file that holds one.
fn system(text: &str) -> Result<CoordinateSystem, &'static str> {
    let in_file = || CoordinateSystem::parse(&geo_io::decode(fs::read(text).ok()?).ok()?);
    let system = if Path::new(text).is_file() { in_file() } else { CoordinateSystem::parse(text) };
    system.ok_or("expected a code such as EPSG:25832, well-known text, or a .prj file")
}

fn delimiter(text: &str) -> Result<u8, &'static str> {
    match text.as_bytes() {
        b"tab" | b"\\t" => Ok(b'\t'),
        b"space" => Ok(b' '),
        &[byte] => Ok(byte),
        _ => Err("expected one ASCII character, \"tab\" or \"space\""),
    }
}

/// What a command wants of a table whose columns could be taken in several ways.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Expect {
    Points,
    /// Points whose properties are used, whatever is written.
    Samples,
    Segments,
    /// Segments whose properties are used.
    Breaklines,
    /// What is to be meshed, with its properties and its seeds.
    Domain,
    /// Points with so many coordinates.
    Coordinates(usize),
}

/// A model in OBJ.
pub(crate) struct Mesh {
    /// Three for each vertex.
    pub(crate) coordinates: Numbers,
    pub(crate) faces: Vec<Vec<u32>>,
    pub(crate) notes: Vec<String>,
}

impl InputOptions {
    pub(crate) fn layer(
        &self,
        path: &Path,
        expect: Expect,
        shows_properties: bool,
    ) -> Result<Layer, Failure> {
        fn read<P: Vertex>(
            path: &Path,
            options: &ReadOptions,
        ) -> Result<Result<geo_io::Layer<P>, ReadError>, Failure> {
            Ok(if path == "-" {
                geo_io::read(content(path)?, options)
            } else {
                geo_io::read_file(path, options)
            })
        }
        let options = &mut self.settings(expect)?;
        options.skip_properties = !shows_properties
            && !matches!(expect, Expect::Samples | Expect::Breaklines | Expect::Domain);
        let layer = match self.as_typed {
            true => read::<RationalPoint>(path, options)?.map(Layer::from),
            false => read::<[f64; 2]>(path, options)?.map(Layer::from),
        };
        let layer = layer.map_err(|error| explain(path, &error, expect))?;
        let is_archive = path.extension().is_some_and(|name| name.eq_ignore_ascii_case("zip"));
        if is_archive || layer.rows().source() == Source::GeoPackage {
            self.layered_files.update(|count| count + 1);
        }
        Ok(layer)
    }

    pub(crate) fn mesh(&self, path: &Path) -> Result<Mesh, Failure> {
        fn mesh<N>(Model { vertices, faces, notes, .. }: Model<N>) -> Mesh
        where
            N: Number,
            Vec<N>: Into<Numbers>,
        {
            Mesh { coordinates: vertices.into_flattened().into(), faces, notes }
        }
        let expect = Expect::Coordinates(3);
        let (content, options) = (content(path)?, &self.settings(expect)?);
        let mesh = match self.as_typed {
            true => Model::<Rational>::read(content, options).map(mesh),
            false => Model::<f64>::read(content, options).map(mesh),
        };
        mesh.map_err(|error| explain(path, &error, expect))
    }

    /// The numbers in an option, which are read as those in files are.
    pub(crate) fn numbers(&self, option: &str, texts: &[&str]) -> Result<Numbers, Failure> {
        let texts = texts.iter().map(|text| text.trim());
        let numbers = match self.as_typed {
            true => texts.map(Rational::parse).collect::<Result<Vec<_>, _>>().map(Numbers::from),
            false => {
                texts.map(<f64 as Number>::parse).collect::<Result<Vec<_>, _>>().map(Numbers::from)
            }
        };
        numbers.map_err(|error| Failure::in_file(option, error))
    }

    /// The point in an option, likewise.
    pub(crate) fn place(&self, option: &str, text: &str) -> Result<Places, Failure> {
        let (x, y) =
            text.split_once(',').ok_or_else(|| Failure::in_file(option, "expected X,Y"))?;
        let place = match self.as_typed {
            true => RationalPoint::parse(x.trim(), y.trim()).map(|point| vec![point].into()),
            false => <[f64; 2]>::parse(x.trim(), y.trim()).map(|point| vec![point].into()),
        };
        place.map_err(|error| Failure::in_file(option, error))
    }

    fn settings(&self, expect: Expect) -> Result<ReadOptions, Failure> {
        if self.x.len() != self.y.len() {
            return Err(Failure::Unusable("--x and --y must name as many columns".to_owned()));
        }
        let mut options = ReadOptions::default();
        let pairs = self.x.iter().zip(&self.y).flat_map(|(x, y)| [x, y]);
        options.columns = pairs.chain(&self.columns).cloned().collect();
        if let Expect::Coordinates(dimension) = expect {
            (options.dimension, options.first_columns) = (dimension, true);
        }
        options.geometry = self.geometry.clone();
        options.skip_empty = self.skip_empty;
        options.delimiter = self.delimiter;
        options.decimal = self.decimal.map(|mark| match mark {
            Mark::Point => DecimalMark::Point,
            Mark::Comma => DecimalMark::Comma,
        });
        options.comments = self.hash_rows.map(|rows| rows == HashRows::Comments);
        options.encoding = self.encoding.clone();
        options.layer = self.layer.get(self.layered_files.get()).or(self.layer.last()).cloned();
        options.system = self.crs.clone();
        options.heights = !self.flat;
        options.expect_segments = matches!(expect, Expect::Segments | Expect::Breaklines);
        Ok(options)
    }
}

/// Reads a result in the JSON form.
pub(crate) fn json<T: DeserializeOwned>(path: &Path) -> Result<T, Failure> {
    let text =
        geo_io::decode(content(path)?).map_err(|error| Failure::in_file(Name(path), error))?;
    serde_json::from_str(&text).map_err(|error| Failure::in_file(Name(path), error))
}

fn content(path: &Path) -> Result<Vec<u8>, Failure> {
    static STDIN_TAKEN: AtomicBool = AtomicBool::new(false);
    let content = if path != "-" {
        fs::read(path)
    } else if STDIN_TAKEN.swap(true, Ordering::Relaxed) {
        Err(io::Error::other("it can stand for one file only"))
    } else {
        let mut content = Vec::new();
        io::stdin().read_to_end(&mut content).map(|_| content)
    };
    content.map_err(|error| Failure::in_file(Name(path), error))
}

/// The error, with the option that settles it.
fn explain(path: &Path, error: &ReadError, expect: Expect) -> Failure {
    let advice = error.setting().map_or("", |setting| match setting {
        Setting::Columns if matches!(expect, Expect::Coordinates(_)) => "; choose with --columns",
        Setting::Columns => "; choose with --x and --y",
        Setting::Geometry => "; choose with --geometry",
        Setting::Delimiter => "; quote the cells that hold the delimiter, or give --delimiter",
        Setting::Decimal => "; give --decimal point or --decimal comma",
        Setting::Comments => "; give --hash-rows comments or --hash-rows data",
        Setting::Encoding => "; give --encoding",
        Setting::SkipEmpty => "; --skip-empty skips such rows",
        Setting::Exact => "; --as-typed reads it exactly",
        Setting::Layer => "; choose with --layer",
        Setting::System => "; reproject them, or give --crs if they are in one system after all",
        _ => "",
    });
    Failure::in_file(Name(path), format_args!("{error}{advice}"))
}

/// A path as messages show it.
pub(crate) struct Name<'a>(pub(crate) &'a Path);

impl fmt::Display for Name<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.0 == "-" { f.write_str("standard input") } else { self.0.display().fmt(f) }
    }
}
