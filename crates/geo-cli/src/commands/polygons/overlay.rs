use std::path::PathBuf;

use clap::Args;
use geo_check::{PolygonViolation, Tolerance};
use geo_io::{Geometry, Layer, Value, Vertex};
use geo_kernel::{ExactKernel, ToPoint};
use geo_polygon::{Face, Polygon};
use serde_json::json;

use super::features::{Claim, Column, Features, borrowed};
use super::source::{Operand, Rules, read};
use crate::commands::{Command, Outcome};
use crate::context::{Context, Writer};
use crate::failure::Failure;
use crate::mode::Mode;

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
    rules: Rules,
}

/// For each layer, the rows that cover each face.
type Covers = [Vec<Vec<usize>>; 2];

impl Command for Overlay {
    const NAME: &str = "overlay";
    const EXAMPLE: &str = "parcels.geojson soils.geojson -o pieces.geojson";

    fn run<M: Mode>(self, context: &Context) -> Outcome {
        let (layers, rules) = (self.layers.read::<M::Point>(context)?, &self.layers.rules);
        let (features, in_a) =
            (context.compute(|| self.layers.features(&layers)), layers[0].features().len());
        let (faces, covers) = context.compute(|| {
            let overlay = geo_polygon::Overlay::from_operands(
                &rules.operands::<M::Kernel>(&features)?,
                in_a,
            )?;
            Ok::<_, Failure>(match rules.precision(context) {
                Some(precision) => {
                    let (polygons, covers) = split(overlay.faces(precision)?);
                    (Features::Rounded(vec![polygons]), covers)
                }
                None => {
                    let (polygons, covers) = split(overlay.exact_faces());
                    (Features::exact::<M::Kernel>([polygons]), covers)
                }
            })
        })?;
        context.check(|| self.layers.check::<M::Checker>(&features, in_a, &faces, &covers))?;
        rules.check_rounding(context, &faces)?;
        context.write(|writer| write(writer, &layers, &faces, &covers))?;
        Ok(faces.summary("face"))
    }
}

impl Command for Check {
    const NAME: &str = "overlay";
    const EXAMPLE: &str = "parcels.geojson soils.geojson pieces.json";

    fn run<M: Mode>(self, context: &Context) -> Outcome {
        let layers = self.layers.read::<M::Point>(context)?;
        let claim: Claim = context.read_json(&self.result)?;
        let (faces, covers) = (claim.features(&self.result)?, [claim.a, claim.b]);
        for (rows, layer) in covers.iter().zip(&layers) {
            if rows.len() != claim.polygons.len() {
                return Err(Failure::Rejected(
                    "the check failed: a and b need a list for each polygon".into(),
                ));
            } else if let Some(row) =
                rows.iter().flatten().find(|&&row| row >= layer.features().len())
            {
                return Err(Failure::Rejected(format!("the check failed: there is no row {row}")));
            }
        }
        let (features, in_a) = (self.layers.features(&layers), layers[0].features().len());
        context.judge(|| self.layers.check::<M::Checker>(&features, in_a, &faces, &covers))?;
        if let Features::Rounded(_) = faces {
            context.proves_only(self.layers.rules.nearness());
        }
        Ok(faces.summary("face"))
    }
}

impl Layers {
    fn read<P: Vertex>(&self, context: &Context) -> Result<[Layer<P>; 2], Failure> {
        Ok([read(context, &self.a)?, read(context, &self.b)?])
    }

    fn features<'a, P: Vertex>(&self, layers: &'a [Layer<P>]) -> Vec<Operand<'a, P>> {
        layers.iter().flat_map(Layer::features).map(|row| self.rules.operand([row])).collect()
    }

    fn check<K: ExactKernel>(
        &self,
        features: &[Operand<impl ToPoint<K>>],
        in_a: usize,
        faces: &Features,
        [a, b]: &Covers,
    ) -> Result<(), PolygonViolation> {
        let both = |(a, b): (&Vec<usize>, &Vec<usize>)| {
            a.iter().copied().chain(b.iter().map(|row| in_a + row)).collect()
        };
        let (covers, fills) =
            (Vec::from_iter(a.iter().zip(b).map(both)), |winding| self.rules.fills(winding));
        match faces {
            Features::Rounded(all) => geo_check::overlay::<K>(
                features,
                fills,
                &borrowed(&all[0]),
                &covers,
                self.rules.tolerance(0.0),
            ),
            Features::Exact(all) => geo_check::overlay::<K>(
                features,
                fills,
                &borrowed(&all[0]),
                &covers,
                Tolerance::Exact,
            ),
        }
    }
}

fn split<P>(faces: Vec<Face<P>>) -> (Vec<Polygon<P>>, Covers) {
    let (polygons, a, b) = faces.into_iter().map(|face| (face.polygon, face.a, face.b)).collect();
    (polygons, [a, b])
}

fn write<P: Vertex>(
    writer: Writer,
    layers: &[Layer<P>; 2],
    faces: &Features,
    covers: &Covers,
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
        for (column, name) in layer.properties().names().iter().enumerate() {
            let is_taken = columns.iter().any(|known| known.0 == *name);
            let values = faces.iter().map(|rows| layer.properties().get(*rows.first()?, column));
            columns.push((
                if is_taken { format!("{side}_{name}") } else { name.clone() },
                values.collect(),
            ));
        }
    }
    let indexed = faces.indexed(&writer);
    let geometries = Vec::from_iter(indexed.features[0].iter().cloned().map(Geometry::polygon));
    indexed.write(
        writer,
        &geometries,
        &layers[..0],
        &columns,
        &[("a", json!(covers[0])), ("b", json!(covers[1]))],
    )
}
