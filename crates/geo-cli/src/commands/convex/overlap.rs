use std::path::{Path, PathBuf};

use clap::Args;
use geo_io::{Figure, Shapes};
use geo_jobs::{Error, Layer, Origins, Relief};

use crate::command::Command;
use crate::context::Context;
use crate::failure::{Failure, Outcome};
use crate::input::{Expect, Name};
use crate::places;
use crate::terminal::counted;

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
