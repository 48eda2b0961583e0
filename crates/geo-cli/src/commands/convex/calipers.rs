use std::path::{Path, PathBuf};

use clap::Args;
use geo_hull::ConvexPolygon;
use geo_io::{Document, Numbering, Shapes, Value, Vertex};
use geo_kernel::{ClosedPoint, Kernel, Lazy, to_points};

use crate::commands::{Command, Outcome};
use crate::context::Context;
use crate::drawing::{Drawing, lazy};
use crate::failure::Failure;
use crate::indices::{narrow, witness};
use crate::input::Name;
use crate::mode::Mode;
use crate::terminal::counted;

/// The two points that are furthest apart
///
/// The JSON form has their indices as "ends", and "length".
#[derive(Args, Debug)]
pub(super) struct Diameter {
    /// Points, or any geometry for its vertices
    points: PathBuf,
}

/// The narrowest strip that holds points
///
/// It is the part of the strip that the points span. The JSON form has its corners as "points", the
/// "edge" of the hull that lies on its first side, and "width".
#[derive(Args, Debug)]
pub(super) struct Width {
    /// Points, or any geometry for its vertices
    points: PathBuf,
}

/// The rectangle of least area that holds points
///
/// The JSON form has its corners as "points", the "edge" of the hull that lies on its first side, and
/// "area".
#[derive(Args, Debug)]
pub(super) struct Rectangle {
    /// Points, or any geometry for its vertices
    points: PathBuf,
}

struct Outline<M: Mode> {
    points: Vec<M::Point>,
    numbering: Numbering,
    hull: ConvexPolygon<M::Kernel>,
}

impl<M: Mode> Outline<M> {
    fn read(context: &Context, path: &Path) -> Result<Self, Failure> {
        let (layer, numbering) = context.read_points::<M::Point>(path)?;
        let points = layer.into_points();
        let hull = context.compute(|| ConvexPolygon::hull_of(&points))?;
        Ok(Self { points, numbering, hull })
    }

    /// Checks and writes the rectangle that is least by `measure`: its width or its area.
    fn finish(
        &self,
        context: &Context,
        (corners, edge): (&[ClosedPoint<M::Kernel>; 4], [usize; 2]),
        (measure, size): (&'static str, f64),
    ) -> Outcome {
        let mut drawing = Drawing::new(context);
        let indices = context.compute(|| drawing.push::<<M::Kernel as Kernel>::Closed>(corners))?;
        context.check(|| {
            let points =
                to_points::<M::Checker>(&self.points).map_err(|error| error.to_string())?;
            let corners = lazy::<<M::Kernel as Kernel>::Closed>(corners);
            let (points, corners) = (lazy::<M::Checker>(&points), &corners.as_chunks().0[0]);
            let verdict = match measure {
                "width" => {
                    geo_check::narrowest_strip::<Lazy>(&points, self.hull.vertices(), corners)
                }
                _ => geo_check::smallest_rectangle::<Lazy>(&points, self.hull.vertices(), corners),
            };
            verdict.map_err(|violation| witness(violation, &self.numbering))
        })?;
        context.write(|writer| {
            let (shape, input, edge) =
                ([drawing.hull(&indices)], Vertex::to_doubles(&self.points), [ends(edge)]);
            let document = drawing
                .document(Shapes::Geometries(&shape))
                .property(measure, |_| Some(Value::Number(size)))
                .member("edge", self.numbering.numbers(&edge[0]))
                .member(measure, size);
            writer.write(document.dots(&input).highlight(&input, Shapes::Segments(&edge)))
        })?;
        Ok(format!("{}, {measure} {size:?}", counted(self.points.len(), "point")))
    }
}

fn ends(pair: [usize; 2]) -> [u32; 2] {
    pair.map(|end| end as u32)
}

fn no_point(path: &Path) -> Failure {
    Failure::in_file(Name(path), "it has no point to measure")
}

impl Command for Diameter {
    const NAME: &str = "diameter";
    const EXAMPLE: &str = "cities.csv --to json";

    fn run<M: Mode>(self, context: &Context) -> Outcome {
        let Outline { points, numbering, hull } = Outline::<M>::read(context, &self.points)?;
        let diameter = context.compute(|| hull.diameter()).ok_or_else(|| no_point(&self.points))?;
        context.check(|| {
            geo_check::diameter::<M::Checker>(&points, hull.vertices(), diameter.ends)
                .map_err(|violation| witness(violation, &numbering))
        })?;
        context.write(|writer| {
            let (doubles, segment) = (Vertex::to_doubles(&points), [ends(diameter.ends)]);
            let outline = [geo_io::Geometry::polygon([narrow(hull.vertices().iter().copied())])];
            let document = Document::new(&doubles, Shapes::Segments(&segment))
                .property("length", |_| Some(Value::Number(diameter.length)))
                .member("ends", numbering.numbers(&segment[0]))
                .member("length", diameter.length)
                .backdrop(&doubles, Shapes::Geometries(&outline));
            writer.write_on(&points, &numbering, document.dots(&doubles))
        })?;
        Ok(format!("{}, diameter {:?}", counted(points.len(), "point"), diameter.length))
    }
}

impl Command for Width {
    const NAME: &str = "width";
    const EXAMPLE: &str = "part.wkt -o strip.svg";

    fn run<M: Mode>(self, context: &Context) -> Outcome {
        let outline = Outline::<M>::read(context, &self.points)?;
        let strip = context.compute(|| outline.hull.narrowest_strip())?;
        let strip = strip.ok_or_else(|| no_point(&self.points))?;
        outline.finish(context, (&strip.corners, strip.edge), ("width", strip.width))
    }
}

impl Command for Rectangle {
    const NAME: &str = "rectangle";
    const EXAMPLE: &str = "building.geojson -o box.geojson";

    fn run<M: Mode>(self, context: &Context) -> Outcome {
        let outline = Outline::<M>::read(context, &self.points)?;
        let least = context.compute(|| outline.hull.smallest_rectangle())?;
        let least = least.ok_or_else(|| no_point(&self.points))?;
        outline.finish(context, (&least.corners, least.edge), ("area", least.area))
    }
}
