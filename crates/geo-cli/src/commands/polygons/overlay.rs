use std::path::PathBuf;

use clap::Args;
use geo_io::{Geometry, Value};
use geo_jobs::{Layer, Overlaid};
use serde_json::json;

use super::features::{Claim, Column, Indexed, summary};
use super::source::{Reading, read};
use crate::command::Command;
use crate::context::{Context, Writer};
use crate::failure::{Failure, Outcome};

/// Cut two layers into the faces that the same features cover
///
/// Each face has the properties of those features, and their rows as a_index and b_index. Where
/// several features of a layer cover it, these are the first one's, and a_indices or b_indices lists
/// them all. Neighbouring faces share their edges.
#[derive(Args, Debug)]
pub(super) struct Overlay {
    #[command(flatten)]
    layers: Layers,
}

/// "points", "polygons", and "a" and "b": the rows of each layer that cover each polygon
#[derive(Args, Debug)]
pub(super) struct Check {
    #[command(flatten)]
    layers: Layers,

    /// The result, as JSON
    result: PathBuf,
}

#[derive(Args, Debug)]
struct Layers {
    /// The first layer. Its features may overlap, leave gaps and be invalid
    a: PathBuf,
    /// The second layer
    b: PathBuf,

    #[command(flatten)]
    reading: Reading,
}

impl Command for Overlay {
    const NAME: &str = "overlay";
    const EXAMPLE: &str = "parcels.geojson soils.geojson -o pieces.geojson";

    fn run(self, context: &Context) -> Outcome {
        let layers = self.layers.read(context)?;
        let result = context.job().overlay(layers.each_ref(), self.layers.reading.rules())?;
        context.write(|writer| write(writer, &layers, &result))?;
        Ok(summary(&result.faces, "face"))
    }
}

impl Command for Check {
    const NAME: &str = "overlay";
    const EXAMPLE: &str = "parcels.geojson soils.geojson pieces.json";

    fn run(self, context: &Context) -> Outcome {
        let (layers, claim): (_, Claim) =
            (self.layers.read(context)?, context.read_json(&self.result)?);
        let result = Overlaid { faces: claim.features(&self.result)?, covers: [claim.a, claim.b] };
        context.job().check_overlay(layers.each_ref(), self.layers.reading.rules(), &result)?;
        Ok(summary(&result.faces, "face"))
    }
}

impl Layers {
    fn read(&self, context: &Context) -> Result<[Layer; 2], Failure> {
        Ok([read(context, &self.a)?, read(context, &self.b)?])
    }
}

fn write(
    writer: Writer,
    layers: &[Layer; 2],
    Overlaid { faces, covers }: &Overlaid,
) -> Result<(), Failure> {
    let lists = covers.each_ref().map(|faces| {
        let has_several = faces.iter().any(|rows| rows.len() > 1);
        has_several.then(|| Vec::from_iter(faces.iter().map(|rows| json!(rows).to_string())))
    });
    let mut columns: Vec<Column> = Vec::new();
    for ((side, faces), lists) in ["a", "b"].into_iter().zip(covers).zip(&lists) {
        let first =
            |rows: &Vec<usize>| Some(rows.first().map_or(Value::Null, |&row| Value::Index(row)));
        columns.push((format!("{side}_index"), faces.iter().map(first).collect()));
        if let Some(lists) = lists {
            columns.push((
                format!("{side}_indices"),
                lists.iter().map(|list| Some(Value::Json(list))).collect(),
            ));
        }
    }
    for ((side, faces), layer) in ["a", "b"].into_iter().zip(covers).zip(layers) {
        for (column, name) in layer.rows().properties().names().iter().enumerate() {
            let is_taken = columns.iter().any(|known| known.0 == *name);
            let values =
                faces.iter().map(|rows| layer.rows().properties().get(*rows.first()?, column));
            columns.push((
                if is_taken { format!("{side}_{name}") } else { name.clone() },
                values.collect(),
            ));
        }
    }
    let indexed = Indexed::new(faces);
    let geometries = Vec::from_iter(indexed.features[0].iter().cloned().map(Geometry::polygon));
    indexed.write(
        writer,
        &geometries,
        &layers[..0],
        &columns,
        &[("a", json!(covers[0])), ("b", json!(covers[1]))],
    )
}
