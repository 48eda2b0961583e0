//! Commands on what can be seen in a file's polygons, taken as one set.

use std::path::PathBuf;

use clap::Args;
use geo_io::{Document, Geometry, Shapes};
use geo_jobs::{Origins, Relief};

use super::source::{backdrop, read};
use crate::command::Command;
use crate::context::Context;
use crate::failure::Outcome;
use crate::indices::narrow;
use crate::limit::Crossings;
use crate::places;
use crate::terminal::counted;

/// What a point sees of the polygons around it
///
/// The JSON form has "points" and "polygons". There is none for a point outside.
#[derive(Args, Debug)]
pub(super) struct Visibility {
    /// Polygons, whose holes are obstacles
    polygons: PathBuf,

    /// The eye
    #[arg(long, value_name = "X,Y", allow_hyphen_values = true)]
    from: String,

    #[command(flatten)]
    limit: Crossings,
}

/// The points that see all of a polygon
///
/// It is convex, and may be a segment, a point or empty. The JSON form has its vertices as "points".
#[derive(Args, Debug)]
pub(super) struct PolygonKernel {
    /// Polygons, which are united
    polygons: PathBuf,

    #[command(flatten)]
    limit: Crossings,
}

/// A star-shaped polygon through points
///
/// The JSON form has "vertices", counter-clockwise from the lexicographically smallest, which sees the
/// whole polygon. Collinear points have none.
#[derive(Args, Debug)]
pub(super) struct Star {
    /// Points, or any geometry for its vertices
    points: PathBuf,
}

impl Command for Visibility {
    const NAME: &str = "visibility";
    const EXAMPLE: &str = "gallery.wkt --from 3,4 -o view.svg";

    fn run(self, context: &Context) -> Outcome {
        let eye = context.options.input.place("--from", &self.from)?;
        let layer = read(context, &self.polygons)?;
        let view = self.limit.run(context, |job| job.visibility(&layer, eye.points()))?;
        context.write(|writer| {
            let shape = match &view.polygons[..] {
                [] | [_] => [Geometry::polygon(view.polygons.concat())],
                _ => [Geometry::multi_polygon(view.polygons.clone())],
            };
            let scene = backdrop(&writer, &layer);
            let document = places::document(&view.places, Shapes::Geometries(&shape))
                .member("polygons", &view.polygons)
                .backdrop(scene.points(), scene.shapes())
                .highlight(eye.doubles(), Shapes::Points(&[0]));
            writer.write_draped(document, &|| Relief::of([&layer]), &Origins::default)
        })?;
        Ok(match view.is_outside {
            true => "the eye is outside the polygons".to_owned(),
            false => format!("a view with {}", counted(view.places.doubles().len(), "vertex")),
        })
    }
}

impl Command for PolygonKernel {
    const NAME: &str = "kernel";
    const EXAMPLE: &str = "room.wkt";

    fn run(self, context: &Context) -> Outcome {
        let layer = read(context, &self.polygons)?;
        let kernel = self.limit.run(context, |job| job.polygon_kernel(&layer))?;
        context.write(|writer| {
            let (shape, scene) = (places::outline(&kernel), backdrop(&writer, &layer));
            let document = places::document(&kernel.places, Shapes::Geometries(&shape));
            let document = document.backdrop(scene.points(), scene.shapes());
            writer.write_draped(document, &|| Relief::of([&layer]), &Origins::default)
        })?;
        Ok(format!("a kernel with {}", counted(kernel.places.doubles().len(), "vertex")))
    }
}

impl Command for Star {
    const NAME: &str = "star";
    const EXAMPLE: &str = "points.csv -o star.svg";

    fn run(self, context: &Context) -> Outcome {
        let (layer, numbering) = context.read_points(&self.points)?;
        let (points, ring) = (layer.points(), narrow(context.job().star(layer.points())?));
        context.write(|writer| {
            let (doubles, shape) = (points.doubles(), [Geometry::polygon([ring.clone()])]);
            let document = Document::new(doubles, Shapes::Geometries(&shape))
                .member("vertices", numbering.numbers(&ring))
                .highlight(doubles, Shapes::Points(&ring[..ring.len().min(1)]));
            writer.write_on(points, &numbering, document.dots(doubles))
        })?;
        Ok(format!(
            "{}, a star with {}",
            counted(points.len(), "point"),
            counted(ring.len(), "vertex")
        ))
    }
}
