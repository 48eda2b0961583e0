use std::path::PathBuf;

use clap::Args;
use geo_io::{Geometry, Shapes, Value};
use geo_jobs::{Distances, Origins, Relief};
use serde::Deserialize;

use super::layers::{Layers, Table, default_format};
use crate::command::Command;
use crate::context::Context;
use crate::failure::{Failure, Outcome};
use crate::limit::limited;
use crate::places::{self, Place};
use crate::terminal::counted;
use crate::writer::Writer;

/// The distance from each row to the same row of another layer
///
/// A layer of one row is held against every row of the other. Each pair is a line between its nearest
/// points, with the distance and the properties of both. In place of WKT, the default is JSON.
#[derive(Args, Debug)]
pub(super) struct Distance {
    #[command(flatten)]
    layers: Layers,

    /// Refuse to find more crossings than this in one pair of rows
    #[arg(long, value_name = "N", default_value_t = 10_000_000)]
    limit: usize,
}

/// "distances", "points", and "ends": the indices of the nearest points of each pair of rows
#[derive(Args, Debug)]
pub(super) struct Check {
    #[command(flatten)]
    layers: Layers,

    /// The result, as JSON
    result: PathBuf,
}

impl Command for Distance {
    const NAME: &str = "distance";
    const EXAMPLE: &str = "homes.csv coast.geojson -o walks.geojson";

    fn measures(&self) -> bool {
        true
    }

    fn run(self, context: &Context) -> Outcome {
        let (layers, pairs) = self.layers.read_pairs(context)?;
        let found =
            limited(context, self.limit, "crossings", |job| job.distances(layers.each_ref()))?;
        context.write_or(default_format(context), |writer| {
            write(writer, &Table::of_pairs(&layers, &pairs), &found)
        })?;
        Ok(summary(&found))
    }
}

fn summary(found: &Distances) -> String {
    let (all, measured) = (found.values.len(), found.values.iter().flatten().count());
    match all - measured {
        0 => counted(all, "distance"),
        rest => format!(
            "{}, and {} with an empty row",
            counted(measured, "distance"),
            counted(rest, "pair")
        ),
    }
}

fn write(writer: Writer, table: &Table, found: &Distances) -> Result<(), Failure> {
    let Distances { values, places, ends } = found;
    let lines =
        Vec::from_iter(ends.iter().map(|own| Geometry::line(own.map_or(Vec::new(), Vec::from))));
    let document = table
        .describe(places::document(places, Shapes::Geometries(&lines)))
        .property("distance", |at| Some(values[at].map_or(Value::Null, Value::Number)))
        .member("distances", values)
        .member("ends", ends);
    let origins = || {
        let (mut origins, offset) = (Origins::default(), table.layers[0].rows().features().len());
        for (&(first, second), &ends) in table.rows.iter().zip(ends) {
            origins.push([first as usize], ends.map(|[start, _]| start));
            origins.push(second.map(|row| offset + row as usize), ends.map(|[_, end]| end));
        }
        origins
    };
    writer.write_draped(document, &|| Relief::of(table.layers), &origins)
}

/// The JSON form.
#[derive(Deserialize)]
struct Claim {
    distances: Vec<Option<f64>>,
    points: Vec<Place>,
    ends: Vec<Option<[u32; 2]>>,
}

impl Command for Check {
    const NAME: &str = "distance";
    const EXAMPLE: &str = "homes.csv coast.geojson walks.json";

    fn run(self, context: &Context) -> Outcome {
        let (layers, _) = self.layers.read_pairs(context)?;
        let Claim { distances, points, ends } = context.read_json(&self.result)?;
        let found =
            Distances { values: distances, places: Place::all(&points, &self.result)?, ends };
        context.job().check_distances(layers.each_ref(), &found)?;
        Ok(summary(&found))
    }
}
