//! Results that are rows of any geometry, each with the properties of a row of the input.

use geo_io::{Document, Format, Geometry, Kind, Shapes};
use geo_jobs::{Features, Layer, Relief};
use serde::Serialize;

use crate::failure::Failure;
use crate::places;
use crate::writer::Writer;

/// A row in the JSON form. A point is a path of one vertex.
#[derive(Serialize)]
struct Entry<'a> {
    index: usize,
    paths: Vec<&'a [u32]>,
    polygons: Vec<Vec<&'a [u32]>>,
}

/// Rows that are ready to be written.
pub(crate) struct Sheet<'a> {
    input: &'a Layer,
    result: &'a Features,
    geometries: Vec<Geometry>,
    /// The input, if a picture shows it.
    backdrop: Vec<Geometry>,
    format: Format,
}

impl<'a> Sheet<'a> {
    /// Each row keeps the type of the row that it comes from, as far as it fits.
    pub(crate) fn new(writer: &Writer, input: &'a Layer, result: &'a Features) -> Self {
        Self::typed(writer, input, result, &|kind| kind)
    }

    /// Each row prefers the type that this gives for the type of the row that it comes from.
    pub(crate) fn typed(
        writer: &Writer,
        input: &'a Layer,
        result: &'a Features,
        preferred: &dyn Fn(Kind) -> Kind,
    ) -> Self {
        let kind = |&source| input.rows().row(source).map_or(Kind::Collection, |row| row.kind());
        let rows = result.rows.iter().zip(result.sources.iter().map(kind));
        let geometries = rows.map(|(row, kind)| Geometry::of_row(row, preferred(kind))).collect();
        let backdrop =
            if writer.format == Format::Svg { input.rows().geometries() } else { Vec::new() };
        Self { input, result, geometries, backdrop, format: writer.format }
    }

    /// The rows with their properties, and the members `points` and `features`.
    pub(crate) fn document(&self) -> Document<'_> {
        self.bare_document().rows(self.input.rows(), |at| Some(self.result.sources[at]))
    }

    /// The same, without properties.
    pub(crate) fn bare_document(&self) -> Document<'_> {
        let Features { places, rows, sources, .. } = self.result;
        let listed = rows.iter().zip(sources).take_while(|_| self.format == Format::Json);
        let entries = listed.map(|(row, &index)| Entry {
            index,
            paths: row.parts().filter(|part| !part.0.is_ring()).map(|part| part.1).collect(),
            polygons: row.polygons().collect(),
        });
        places::document(places, Shapes::Geometries(&self.geometries))
            .member("features", Vec::from_iter(entries))
            .backdrop(self.input.rows().points(), Shapes::Geometries(&self.backdrop))
    }

    /// Writes its [`document`](Self::document), or one made from it, with the heights of the input.
    pub(crate) fn write_draped(&self, writer: Writer, document: Document) -> Result<(), Failure> {
        writer.write_draped(document, &|| Relief::of([self.input]), &|| self.result.origins())
    }
}
