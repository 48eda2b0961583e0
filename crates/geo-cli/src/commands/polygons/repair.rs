use std::path::PathBuf;
use std::slice;

use clap::{Args, ValueEnum};
use geo_io::{Geometry, Kind};
use geo_jobs::{Layer, Polygons};

use super::features::{Backdrops, Indexed, summary};
use super::source::{Reading, read};
use crate::command::Command;
use crate::context::Context;
use crate::failure::{Failure, Outcome};
use crate::limit::Limit;
use crate::terminal::counted;
use crate::writer::Writer;

/// Make each feature valid, and keep its properties
///
/// A feature becomes the union of its polygons, each read as --method says.
/// What has no area is dropped, but every row stays. On a grid, neighbours still share their borders.
#[derive(Args, Debug)]
pub(super) struct Repair {
    /// Polygons, valid or not
    polygons: PathBuf,

    /// What a polygon is
    #[arg(long, value_enum, default_value_t = Method::Linework)]
    method: Method,

    #[command(flatten)]
    reading: Reading,

    #[command(flatten)]
    limit: Limit,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
enum Method {
    /// What its rings enclose an odd number of times, or what --fill-rule says
    Linework,
    /// Its shell less the union of its holes, where a ring holds all that it winds around
    Structure,
}

impl Command for Repair {
    const NAME: &str = "repair";
    const EXAMPLE: &str = "parcels.geojson -o valid.geojson";

    fn run(self, context: &Context) -> Outcome {
        let layer = read(context, &self.polygons)?;
        let result = self.limit.run(context, |job| match self.method {
            Method::Linework => job.repair(&layer, self.reading.rules()),
            Method::Structure => job.repair_structure(&layer, self.reading.rules()),
        })?;
        context.write(|writer| write(writer, &layer, &self.reading, &result))?;
        Ok(format!(
            "{}: {}",
            counted(layer.rows().features().len(), "feature"),
            summary(&result, "polygon")
        ))
    }
}

/// A polygon that stays in one piece stays a polygon.
fn write(
    writer: Writer,
    layer: &Layer,
    reading: &Reading,
    result: &Polygons,
) -> Result<(), Failure> {
    let (indexed, layers) = (Indexed::new(result), slice::from_ref(layer));
    let geometries =
        layer.rows().features().zip(&indexed.features).map(|(row, polygons)| match &polygons[..] {
            [] | [_] if row.kind() == Kind::Polygon => Geometry::polygon(polygons.concat()),
            _ => Geometry::multi_polygon(polygons.clone()),
        });
    let (geometries, input) = (Vec::from_iter(geometries), Backdrops::new(&writer, layers));
    let document = indexed.document(&writer, &geometries).member("features", indexed.owners());
    let document = input.under(document.rows(layer.rows(), Some));
    writer.write_draped(document, &|| reading.relief(layers), &|| indexed.origins(&|row| vec![row]))
}
