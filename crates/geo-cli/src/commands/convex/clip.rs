use std::path::{Path, PathBuf};

use clap::Args;
use geo_io::{Figure, Geometry, Shapes, Value};
use geo_jobs::{ClippedFeature, Error, Layer, Origins, Relief};
use serde::Serialize;

use crate::command::Command;
use crate::context::Context;
use crate::failure::{Failure, Outcome};
use crate::indices::narrow;
use crate::input::{Expect, Name};
use crate::limit::Crossings;
use crate::places;
use crate::terminal::counted;

/// Clip points, lines and polygons to a convex window
///
/// Features keep their properties, and get their row as "index"; those outside are left out. The JSON
/// form has "points", and "features" with the "index", "paths" and "polygons" of each.
#[derive(Args, Debug)]
pub(super) struct Clip {
    /// Any geometry
    features: PathBuf,

    /// One convex polygon
    #[arg(long, value_name = "FILE")]
    window: PathBuf,

    #[command(flatten)]
    limit: Crossings,
}

/// What two convex polygons share: a polygon, a segment or a point
///
/// The JSON form has its vertices as "points", counter-clockwise from the lexicographically smallest.
#[derive(Args, Debug)]
pub(super) struct Overlap {
    /// One convex polygon, a segment or a point
    a: PathBuf,
    /// Another
    b: PathBuf,
}

fn read_ring(context: &Context, path: &Path) -> Result<Layer, Failure> {
    let layer = context.read(path, Expect::Points)?;
    match layer.rows().features().flat_map(|row| row.polygons()).flatten().count() {
        0 | 1 => Ok(layer),
        _ => Err(Failure::Rejected(format!("{}: it has more than one ring", Name(path)))),
    }
}

/// Names the file whose ring is not convex.
fn blame(error: Error, paths: &[&Path]) -> Failure {
    match error {
        Error::Item { index, cause } => {
            Failure::Rejected(format!("{}: {cause}", Name(paths[index])))
        }
        other => other.into(),
    }
}

/// A row in the JSON form.
#[derive(Serialize)]
struct Entry<'a> {
    index: usize,
    paths: &'a [Vec<u32>],
    polygons: &'a [Vec<Vec<u32>>],
}

impl Command for Clip {
    const NAME: &str = "clip";
    const EXAMPLE: &str = "roads.geojson --window frame.wkt";

    fn run(self, context: &Context) -> Outcome {
        let (layer, window) =
            (context.read(&self.features, Expect::Segments)?, read_ring(context, &self.window)?);
        let clipped =
            self.limit.run(context, |job| match job.clip(&layer, window.points()) {
                Err(error @ Error::Item { .. }) => Ok(Err(blame(error, &[&self.window]))),
                result => result.map(Ok),
            })??;
        let (input, kept) = (layer.rows(), &clipped.features);
        context.write(|writer| {
            let all =
                kept.iter().flat_map(|feature| shapes(feature).map(|shape| (feature.row, shape)));
            let (rows, shapes): (Vec<_>, Vec<_>) = all.unzip();
            let (geometries, outline) =
                (input.geometries(), [Geometry::polygon([narrow(0..clipped.window.len())])]);
            let entries = kept.iter().map(|at| Entry {
                index: at.row,
                paths: &at.paths,
                polygons: &at.polygons,
            });
            let document = places::document(&clipped.places, Shapes::Geometries(&shapes))
                .rows(input, |at| Some(rows[at]))
                .property("index", |at| Some(Value::Index(rows[at])))
                .member("features", Vec::from_iter(entries))
                .backdrop(input.points(), Shapes::Geometries(&geometries))
                .backdrop(&clipped.window, Shapes::Geometries(&outline));
            writer.write_draped(document, &|| Relief::of([&layer]), &|| origins(kept))
        })?;
        Ok(format!("{}, {} in the window", counted(input.features().len(), "feature"), kept.len()))
    }
}

fn origins(features: &[ClippedFeature]) -> Origins {
    let mut origins = Origins::default();
    for ClippedFeature { row, paths, polygons, .. } in features {
        origins.push([*row], paths.iter().chain(polygons.iter().flatten()).flatten().copied());
    }
    origins
}

/// The area of a row, its lines, and then each of its points.
fn shapes(
    ClippedFeature { paths, polygons, .. }: &ClippedFeature,
) -> impl Iterator<Item = Geometry> {
    let (points, lines): (Vec<_>, Vec<_>) = paths.iter().cloned().partition(|path| path.len() == 1);
    let line = match &lines[..] {
        [] => None,
        [only] => Some(Geometry::line(only.clone())),
        _ => Some(Geometry::multi_line(lines)),
    };
    let area = match &polygons[..] {
        [] => None,
        [only] => Some(Geometry::polygon(only.clone())),
        _ => Some(Geometry::multi_polygon(polygons.clone())),
    };
    area.into_iter().chain(line).chain(points.into_iter().map(|path| Geometry::point(path[0])))
}

impl Command for Overlap {
    const NAME: &str = "overlap";
    const EXAMPLE: &str = "a.wkt b.wkt";

    fn run(self, context: &Context) -> Outcome {
        let layers = [read_ring(context, &self.a)?, read_ring(context, &self.b)?];
        let common = context.job().overlap(layers.each_ref().map(Layer::points));
        let common = common.map_err(|error| blame(error, &[&self.a, &self.b]))?;
        context.write(|writer| {
            let (mut input, shape) = (Figure::default(), places::outline(&common));
            layers.iter().for_each(|layer| input.polygon([layer.rows().points().iter().copied()]));
            let document = places::document(&common.places, Shapes::Geometries(&shape));
            let document = document.backdrop(input.points(), input.shapes());
            writer.write_draped(document, &|| Relief::of(&layers), &Origins::default)
        })?;
        Ok(format!("an overlap with {}", counted(common.places.doubles().len(), "vertex")))
    }
}
