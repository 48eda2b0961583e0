//! Converts a file to the format of an extension: `convert INPUT OUTPUT [LAYER]`.
//!
//! Without arguments, it reads a table as a German spreadsheet saves it, and prints it as GeoJSON.

use std::error::Error;
use std::{env, fs, io};

use geo_io::{Document, Format, Layer, ReadOptions, Shapes};

const TABLE: &[u8] = b"Pegel am Rhein\r\n\r\nOrt;Breitengrad;L\xe4ngengrad\r\n\
                       K\xf6ln;50,937;6,963\r\nMainz;50,004;8,275\r\n";

fn main() -> Result<(), Box<dyn Error>> {
    let [input, output, layer] = [1, 2, 3].map(|position| env::args().nth(position));
    let mut options = ReadOptions::default();
    options.layer = layer;
    let layer: Layer = match input {
        Some(input) => geo_io::read_file(input, &options)?,
        None => geo_io::read(TABLE, &options)?,
    };

    let geometries = layer.geometries();
    let document = Document::new(layer.points(), Shapes::Geometries(&geometries))
        .known_heights(layer.heights())
        .coordinate_system(layer.coordinate_system())
        .name(layer.name())
        .rows(&layer, Some);
    let notes = match output {
        Some(output) => document.write_with_notes(format(&output), &mut fs::File::create(output)?),
        None => document.write_with_notes(Format::GeoJson, &mut io::stdout()),
    }?;
    for note in layer.notes().iter().chain(&notes) {
        eprintln!("note: {note}");
    }
    Ok(())
}

fn format(path: &str) -> Format {
    match path.rsplit('.').next() {
        Some("csv") => Format::Csv,
        Some("fgb") => Format::FlatGeobuf,
        Some("gpkg") => Format::GeoPackage,
        Some("wkt") => Format::Wkt,
        Some("zip") => Format::Shapefile,
        _ => Format::GeoJson,
    }
}
