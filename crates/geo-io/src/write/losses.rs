//! What a format has no place for: it moves to a place that the format has, or gets a note.

use std::borrow::Cow;

use super::{Document, Format};
use crate::layer::can_be_degrees;

/// The notes on a document's coordinate system and heights in a format.
pub(super) fn of(document: &Document, format: Format) -> Vec<String> {
    let mut notes = Vec::from_iter(system_note(document, format));
    let has_gaps = || document.heights.is_some_and(|heights| heights.iter().any(|z| z.is_nan()));
    if (format == Format::Obj || (format.is_mesh() && format != Format::Ele)) && has_gaps() {
        notes.push("the points without a height were put at 0".to_owned());
    }
    notes
}

fn system_note(document: &Document, format: Format) -> Option<String> {
    let name = match format {
        Format::Wkt => "WKT",
        Format::Csv => "CSV",
        Format::AsciiGrid => "an ASCII grid without a .prj file",
        Format::Obj => "OBJ",
        Format::Node | Format::Msh | Format::Vtk | Format::Ply => "this format",
        Format::Json if document.numbering.is_some() => "the JSON form",
        Format::GeoJson if document.geojson_crs().is_some() => return None,
        Format::GeoJson if document.system.is_some() => "GeoJSON",
        Format::GeoJson if !can_be_degrees(document.points) => {
            let risk = "so other programs will take these coordinates for degrees";
            return Some(format!("no coordinate system is known, {risk}"));
        }
        _ => return None,
    };
    Some(format!("{name} cannot hold the coordinate system, {}", document.system?))
}

/// The document with its ids as a column, if the format has no other place for them, and no column
/// has them yet.
pub(super) fn with_id_column<'d, 'a>(
    document: &'d Document<'a>,
    format: Format,
) -> Cow<'d, Document<'a>> {
    let has_only_columns = matches!(format, Format::Csv | Format::FlatGeobuf | Format::Shapefile);
    match document.ids.clone().filter(|_| has_only_columns) {
        Some(ids) => Cow::Owned(document.clone().with_id_column("", ids)),
        None => Cow::Borrowed(document),
    }
}
