use std::path::PathBuf;
use std::slice;

use clap::Args;
use geo_io::{Geometry, Kind, Layer, Vertex};
use geo_polygon::Operation;
use rayon::prelude::*;

use super::features::Features;
use super::source::{Rules, read};
use crate::commands::{Command, Outcome};
use crate::context::{Context, Writer};
use crate::failure::Failure;
use crate::mode::Mode;
use crate::terminal::counted;

/// Make each feature valid, and keep its properties
///
/// A feature becomes the union of its polygons, each what its rings enclose an odd number of times.
/// What has no area is dropped, but every row stays.
#[derive(Args, Debug)]
pub(super) struct Repair {
    /// Polygons, valid or not
    polygons: PathBuf,

    #[command(flatten)]
    rules: Rules,
}

impl Command for Repair {
    const NAME: &str = "repair";
    const EXAMPLE: &str = "parcels.geojson -o valid.geojson";

    fn run<M: Mode>(self, context: &Context) -> Outcome {
        let (layer, rules) = (read::<M::Point>(context, &self.polygons)?, &self.rules);
        let operands: Vec<_> =
            context.compute(|| layer.features().map(|row| rules.operand([row])).collect());
        let precision = rules.precision(context);
        let result = context.compute(|| {
            let each = operands
                .par_chunks(1)
                .map(|own| rules.combine::<M::Kernel>(Operation::Union, own, precision));
            each.collect::<Result<_, _>>().map(Features::concat)
        })?;
        context.check(|| {
            operands.chunks(1).enumerate().try_for_each(|(row, own)| {
                let verdict = rules.check::<M::Checker>(
                    Operation::Union,
                    own,
                    (&result, row),
                    rules.tolerance(0.0),
                );
                verdict.map_err(|witness| format!("row {row}: {witness}"))
            })
        })?;
        context.write(|writer| write(writer, &layer, &result))?;
        Ok(format!("{}: {}", counted(operands.len(), "feature"), result.summary("polygon")))
    }
}

/// A polygon that stays in one piece stays a polygon.
fn write<P: Vertex>(writer: Writer, layer: &Layer<P>, result: &Features) -> Result<(), Failure> {
    let (indexed, properties) = (result.indexed(&writer), layer.properties());
    let geometries =
        layer.features().zip(&indexed.features).map(|(row, polygons)| match &polygons[..] {
            [] | [_] if row.kind() == Kind::Polygon => Geometry::polygon(polygons.concat()),
            _ => Geometry::multi_polygon(polygons.clone()),
        });
    let columns = properties.names().iter().enumerate().map(|(column, name)| {
        (name.clone(), (0..layer.features().len()).map(|row| properties.get(row, column)).collect())
    });
    let (geometries, columns) = (Vec::from_iter(geometries), Vec::from_iter(columns));
    indexed.write(writer, &geometries, slice::from_ref(layer), &columns, &[indexed.owners()])
}
