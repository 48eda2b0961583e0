//! Files as people save them, and what the writers make of results; and the libraries
//! exchanging data through `serde` and the types of other crates.

#[cfg(feature = "archives")]
mod archives;
mod cells;
mod dbase;
mod ecosystem;
#[cfg(feature = "flatgeobuf")]
mod flatgeobuf;
mod geojson;
#[cfg(feature = "geopackage")]
mod geopackage;
#[cfg(feature = "las")]
mod las;
mod laws;
mod limits;
mod meshes;
mod obj;
mod raster;
mod shapefile;
mod shapefile_writer;
mod stored;
mod systems;
mod tables;
mod typed;
mod wkt;
mod writers;

use geo_io::{Document, Format, Layer, ReadError, ReadOptions, Shapes};

/// The options that a function makes of the default ones.
fn options(change: impl FnOnce(&mut ReadOptions)) -> ReadOptions {
    let mut options = ReadOptions::default();
    change(&mut options);
    options
}

#[track_caller]
fn layer(content: impl AsRef<[u8]>) -> Layer {
    layer_with(content, &ReadOptions::default())
}

#[track_caller]
fn layer_with(content: impl AsRef<[u8]>, options: &ReadOptions) -> Layer {
    match geo_io::read(content.as_ref(), options) {
        Ok(layer) => layer,
        Err(error) => panic!("{error} in {:?}", String::from_utf8_lossy(content.as_ref())),
    }
}

#[track_caller]
fn refusal(content: impl AsRef<[u8]>) -> ReadError {
    geo_io::read::<[f64; 2]>(content.as_ref(), &ReadOptions::default()).unwrap_err()
}

fn text(document: &Document, format: Format) -> String {
    let mut bytes = Vec::new();
    document.write(format, &mut bytes).unwrap();
    String::from_utf8(bytes).unwrap()
}

/// A layer's rows, with their properties, in a format.
fn rewritten(layer: &Layer, format: Format) -> String {
    let geometries = layer.geometries();
    let document = Document::new(layer.points(), Shapes::Geometries(&geometries));
    text(&document.properties(layer.properties(), Some), format)
}

/// The rows of a file as WKT.
#[track_caller]
fn as_wkt(content: impl AsRef<[u8]>) -> String {
    rewritten(&layer(content), Format::Wkt).trim_end().to_owned()
}

/// A text in each encoding and with each line ending. Its letters must be those of Latin-1.
fn encodings(text: &str) -> Vec<Vec<u8>> {
    let utf16 = |text: &str, bytes: fn(u16) -> _| -> Vec<u8> {
        text.encode_utf16().flat_map(|unit| -> [u8; 2] { bytes(unit) }).collect()
    };
    let mut files = Vec::new();
    for ending in ["\n", "\r\n", "\r"] {
        let text = text.replace('\n', ending);
        files.push(text.chars().map(|letter| u8::try_from(letter).unwrap()).collect());
        for text in [format!("\u{feff}{text}"), text.trim_end().to_owned(), text] {
            files.extend([utf16(&text, u16::to_le_bytes), utf16(&text, u16::to_be_bytes)]);
            files.push(text.into_bytes());
        }
    }
    files
}
