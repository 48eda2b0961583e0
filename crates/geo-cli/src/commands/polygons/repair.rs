use std::path::PathBuf;
use std::slice;

use clap::Args;
use geo_io::{Geometry, Kind, Layer, Vertex};
use geo_polygon::Operation;
use geo_sweep::{Error, Options, Segments};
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
/// What has no area is dropped, but every row stays. On a grid, neighbours still share their borders.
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
        let are_together = rules.has_grid() && !context.compute(|| is_pile(&layer))?;
        if rules.has_grid() && !are_together {
            let note =
                "its rows cross too often to be rounded together, so shared borders may part";
            context.note(&self.polygons, note);
        }
        let result = context.compute(|| match precision.filter(|_| are_together) {
            Some(precision) => rules.round_together::<M::Kernel>(&operands, precision),
            None => {
                let alone = |own| rules.combine::<M::Kernel>(Operation::Union, own, precision);
                operands.par_chunks(1).map(alone).collect::<Result<_, _>>().map(Features::concat)
            }
        })?;
        context.check(|| rules.check_each::<M::Checker, _>(&operands, &result, are_together))?;
        rules.check_rounding(context, &result)?;
        context.write(|writer| write(writer, &layer, &result))?;
        Ok(format!("{}: {}", counted(operands.len(), "feature"), result.summary("polygon")))
    }
}

/// Whether the edges have far more ends and crossings than vertices, so that their overlay explodes.
fn is_pile<P: Vertex>(layer: &Layer<P>) -> Result<bool, Error> {
    let ends = P::to_doubles(layer.segments().as_flattened()).into_owned();
    let options = Options::default().limit(8 * layer.points().len() + (1 << 16));
    match <Segments>::new(ends.as_chunks().0)?.intersections(options) {
        Err(Error::TooLarge { .. }) => Ok(true),
        crossings => crossings.map(|_| false),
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
