//! Reads a table as a German spreadsheet saves it, and writes it as GeoJSON.

use std::error::Error;
use std::io;

use geo_io::{Document, Format, Layer, ReadOptions, Shapes};

const TABLE: &[u8] = b"Pegel am Rhein\r\n\r\nOrt;Breitengrad;L\xe4ngengrad\r\n\
                       K\xf6ln;50,937;6,963\r\nMainz;50,004;8,275\r\n";

fn main() -> Result<(), Box<dyn Error>> {
    let layer: Layer = geo_io::read(TABLE, &ReadOptions::default())?;
    for note in layer.notes() {
        eprintln!("note: {note}");
    }
    let geometries = layer.geometries();
    let document = Document::new(layer.points(), Shapes::Geometries(&geometries));
    document.properties(layer.properties(), Some).write(Format::GeoJson, &mut io::stdout())?;
    Ok(())
}
