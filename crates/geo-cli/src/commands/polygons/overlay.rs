use std::path::PathBuf;

use clap::Args;
use geo_io::{Format, Geometry, Value};
use geo_jobs::{Layer, Origins, Overlaid, Paired};
use serde_json::json;

use super::features::{Claim, Indexed, summary};
use super::source::{Reading, read};
use crate::command::Command;
use crate::context::Context;
use crate::failure::{Failure, Outcome};
use crate::limit::Limit;
use crate::terminal::counted;
use crate::writer::Writer;

const SIDES: [&str; 2] = ["a", "b"];

/// Cut two layers into the faces that the same features cover
///
/// Each face has the properties of those features, and their rows as a_index and b_index. Where
/// several features of a layer cover it, these are the first one's, and a_indices or b_indices lists
/// them all. Neighbouring faces share their edges.
#[derive(Args, Debug)]
pub(super) struct Overlay {
    #[command(flatten)]
    layers: Layers,

    /// Give a row for each pair of features instead, so that areas add up where features overlap
    #[arg(long)]
    pairs: bool,

    #[command(flatten)]
    limit: Limit,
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
        let rules = self.layers.reading.rules();
        if self.pairs {
            let result =
                self.limit.run(context, |job| job.overlay_pairs(layers.each_ref(), rules))?;
            context.write(|writer| write_pairs(writer, &layers, &self.layers.reading, &result))?;
            let pairs = counted(result.rows.len(), "pair");
            return Ok(format!("{pairs}: {}", summary(&result.features, "polygon")));
        }
        let result = self.limit.run(context, |job| match context.format() {
            None | Some(Format::Wkt | Format::Obj) => job.overlay_shapes(layers.each_ref(), rules),
            _ => job.overlay(layers.each_ref(), rules),
        })?;
        context.write(|writer| write(writer, &layers, &self.layers.reading, &result))?;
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
    reading: &Reading,
    Overlaid { faces, covers }: &Overlaid,
) -> Result<(), Failure> {
    let lists = covers.each_ref().map(|faces| {
        let has_several = writer.format != Format::Json && faces.iter().any(|rows| rows.len() > 1);
        has_several.then(|| Vec::from_iter(faces.iter().map(|rows| json!(rows).to_string())))
    });
    let indexed = Indexed::new(faces);
    let geometries = Vec::from_iter(indexed.features[0].iter().cloned().map(Geometry::polygon));
    let mut document = indexed.document(&writer, &geometries);
    for ((side, faces), lists) in SIDES.into_iter().zip(covers).zip(&lists) {
        let first =
            |face: usize| Some(faces[face].first().map_or(Value::Null, |&row| Value::Index(row)));
        document = document.member(side, faces).property(&format!("{side}_index"), first);
        if let Some(lists) = lists {
            let all = |face: usize| Some(Value::Json(&lists[face]));
            document = document.property(&format!("{side}_indices"), all);
        }
    }
    for ((side, faces), layer) in SIDES.into_iter().zip(covers).zip(layers) {
        let first = |face: usize| faces[face].first().copied();
        document = document.joined(&format!("{side}_"), layer.rows(), first);
    }
    let origins = || {
        let (mut origins, offset) = (Origins::default(), layers[0].rows().features().len());
        for (face, rings) in indexed.features[0].iter().enumerate() {
            let second = covers[1][face].iter().map(|row| offset + row);
            origins.push(
                covers[0][face].iter().copied().chain(second),
                rings.iter().flatten().copied(),
            );
        }
        origins
    };
    writer.write_draped(document, &|| reading.relief(layers), &origins)
}

fn write_pairs(
    writer: Writer,
    layers: &[Layer; 2],
    reading: &Reading,
    Paired { features, rows, .. }: &Paired,
) -> Result<(), Failure> {
    let indexed = Indexed::new(features);
    let geometries = Vec::from_iter(indexed.features.iter().cloned().map(Geometry::multi_polygon));
    let mut document = indexed.document(&writer, &geometries).member("features", indexed.owners());
    for (side, name) in SIDES.into_iter().enumerate() {
        let index = move |pair: usize| Some(rows[pair][side].map_or(Value::Null, Value::Index));
        document = document.property(&format!("{name}_index"), index);
    }
    for (side, name) in SIDES.into_iter().enumerate() {
        document =
            document.joined(&format!("{name}_"), layers[side].rows(), move |pair| rows[pair][side]);
    }
    let offset = layers[0].rows().features().len();
    let own_rows =
        |pair: usize| rows[pair][0].into_iter().chain(rows[pair][1].map(|b| offset + b)).collect();
    writer.write_draped(document.member("pairs", rows), &|| reading.relief(layers), &|| {
        indexed.origins(&own_rows)
    })
}
