//! ESRI shapefiles: shapes in `.shp`, their offsets in `.shx`, their attributes in `.dbf`, the
//! encoding of those in `.cpg` and the coordinate system in `.prj`.
//!
//! The crates `shapefile` and `dbase` would lose what this reader keeps. They round each number to
//! a double, so that long identifiers change; one odd cell fails the whole file; the shapes beyond
//! a short table vanish; and a hole is not given to its shell.

mod attributes;
mod bytes;
mod cells;
mod code_page;
mod rings;
mod shapes;

use std::io::ErrorKind;
use std::path::Path;

use attributes::Attributes;
use bytes::Bytes;

use super::{Content, decode};
use crate::{CoordinateSystem, Kind, Layer, ReadError, ReadOptions, Source, Vertex};

pub(crate) const SIGNATURE: [u8; 4] = 9994_u32.to_be_bytes();

/// The length of the header of a `.shp` or a `.shx`.
pub(crate) const HEADER: usize = 100;

/// Gives the content of the file that has the stem of the `.shp` and this extension, if there is one.
pub(super) type Companions<'a> = &'a mut dyn FnMut(&str) -> Result<Option<Vec<u8>>, ReadError>;

pub(super) fn recognizes(content: &Content) -> bool {
    content.bytes.starts_with(&SIGNATURE) || is_companion(content)
}

/// Whether this is a file that goes with a `.shp`, and so stands for it.
fn is_companion(content: &Content) -> bool {
    let extension = content.path.and_then(Path::extension).unwrap_or_default();
    ["shx", "dbf"].iter().any(|known| extension.eq_ignore_ascii_case(known))
}

pub(super) fn read<P: Vertex>(
    content: Content,
    options: &ReadOptions,
) -> Result<Layer<P>, ReadError> {
    let path = content.path;
    let main = match is_companion(&content) {
        true => beside(path, "shp")?.filter(|main| main.starts_with(&SIGNATURE)),
        false => Some(content.bytes),
    };
    let main = main.ok_or_else(|| ReadError::new("there is no .shp file beside it"))?;
    read_with(&main, &mut |extension| beside(path, extension), options)
}

/// Reads the content of a `.shp`, with companions from anywhere.
pub(super) fn read_with<P: Vertex>(
    main: &[u8],
    companion: Companions,
    options: &ReadOptions,
) -> Result<Layer<P>, ReadError> {
    let records = records(main, companion("shx")?.as_deref())?;
    let mut layer = Layer::new(Source::Shapefile, options.dimension);
    let table = companion("dbf")?.filter(|table| !table.is_empty());
    let code_page = companion("cpg")?;
    let attributes = table
        .as_deref()
        .map(|table| Attributes::new(table, code_page.as_deref(), options, &mut layer.properties));
    let mut attributes = attributes.transpose().map_err(|error| error.within("the .dbf file"))?;
    for (row, record) in records.iter().enumerate() {
        if attributes.as_ref().is_some_and(|attributes| attributes.is_deleted(row)) {
            layer.end_row(Kind::Collection);
            continue;
        }
        let kind = shapes::read(Bytes(record), &mut layer);
        layer.end_row(kind.map_err(|error| error.within(format_args!("shape {row}")))?);
        attributes.iter_mut().for_each(|attributes| attributes.read(row, &mut layer.properties));
    }
    layer.notes.extend(match attributes {
        Some(attributes) => attributes.into_notes(records.len()),
        None => vec!["there is no .dbf file with it, so it has no attributes".to_owned()],
    });
    if let Some(definition) = companion("prj")?.filter(|text| !text.trim_ascii().is_empty()) {
        layer.system = decode(definition).ok().and_then(|text| CoordinateSystem::parse(&text));
        let unknown = "the .prj file was not understood, so its coordinate system was dropped";
        layer.notes.extend(layer.system.is_none().then(|| unknown.to_owned()));
    }
    Ok(layer)
}

/// The content of the file with the same stem and this extension, if there is one.
pub(super) fn beside(path: Option<&Path>, extension: &str) -> Result<Option<Vec<u8>>, ReadError> {
    let Some(path) = path else { return Ok(None) };
    for spelling in [extension, &extension.to_uppercase()] {
        match std::fs::read(path.with_extension(spelling)) {
            Ok(content) => return Ok(Some(content)),
            Err(error) if error.kind() == ErrorKind::NotFound => {}
            Err(error) => {
                return Err(ReadError::from(error).within(format_args!("the .{spelling} file")));
            }
        }
    }
    Ok(None)
}

/// The content of each shape's record. The index decides where they are, because an editor appends
/// a shape that has grown and leaves the old one in place.
fn records<'a>(main: &'a [u8], index: Option<&[u8]>) -> Result<Vec<&'a [u8]>, ReadError> {
    let main = declared(main)?;
    let next = |bytes: &mut Bytes<'a>| {
        bytes.take(4)?;
        bytes.length().and_then(|length| bytes.take(length))
    };
    let (mut records, mut unclaimed) = (Vec::new(), main.len());
    let Some(index) = index else {
        let mut bytes = Bytes(&main[HEADER..]);
        while !bytes.0.is_empty() {
            records.push(next(&mut bytes)?);
        }
        return Ok(records);
    };
    let index = declared(index).map_err(|error| error.within("the .shx file"))?;
    for entry in index[HEADER..].chunks(8) {
        let misfit = || ReadError::new("the .shx file does not fit the .shp file");
        let rest = main.get(Bytes(entry).length()?..).ok_or_else(misfit)?;
        let record = next(&mut Bytes(rest)).map_err(|_| misfit())?;
        unclaimed = unclaimed.checked_sub(record.len()).ok_or_else(misfit)?;
        records.push(record);
    }
    Ok(records)
}

/// As much of a file as its header says that it has.
fn declared(file: &[u8]) -> Result<&[u8], ReadError> {
    let length = Bytes(&Bytes(file).take(HEADER)?[24..]).length()?;
    if length < HEADER {
        return Err(ReadError::new("the header is unfinished: its writer did not close the file"));
    }
    Bytes(file).take(length)
}
