use std::path::{Path, PathBuf};

use clap::Args;
use geo_io::{Document, Geometry, Shapes, Value};
use geo_jobs::{Around, Size};

use crate::command::Command;
use crate::commands::features::enclose_each;
use crate::context::Context;
use crate::failure::{Failure, Outcome};
use crate::indices::narrow;
use crate::input::Name;
use crate::places;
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

    /// Give a rectangle for each row, with its properties
    #[arg(long)]
    each: bool,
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

    fn measures(&self) -> bool {
        true
    }

    fn run(self, context: &Context) -> Outcome {
        let (layer, numbering) = context.read_points(&self.points)?;
        let points = layer.points();
        let diameter = context.job().diameter(points)?.ok_or_else(|| no_point(&self.points))?;
        context.write(|writer| {
            let (doubles, segment) = (points.doubles(), [ends(diameter.ends)]);
            let outline = [Geometry::polygon([narrow(diameter.hull.iter().copied())])];
            let document = Document::new(doubles, Shapes::Segments(&segment))
                .property("length", |_| Some(Value::Number(diameter.length)))
                .member("ends", numbering.numbers(&segment[0]))
                .member("length", diameter.length)
                .backdrop(doubles, Shapes::Geometries(&outline));
            writer.write_on(points, &numbering, document.dots(doubles))
        })?;
        Ok(format!("{}, diameter {:?}", counted(points.len(), "point"), diameter.length))
    }
}

impl Command for Width {
    const NAME: &str = "width";
    const EXAMPLE: &str = "part.wkt -o strip.svg";

    fn measures(&self) -> bool {
        true
    }

    fn run(self, context: &Context) -> Outcome {
        enclose(context, &self.points, Size::Width, "width")
    }
}

impl Command for Rectangle {
    const NAME: &str = "rectangle";
    const EXAMPLE: &str = "building.geojson -o box.geojson";

    fn measures(&self) -> bool {
        true
    }

    fn run(self, context: &Context) -> Outcome {
        match self.each {
            true => {
                enclose_each(context, &self.points, Around::Rectangle(Size::Area), Some("area"))
            }
            false => enclose(context, &self.points, Size::Area, "area"),
        }
    }
}

fn enclose(context: &Context, path: &Path, by: Size, measure: &str) -> Outcome {
    let (layer, numbering) = context.read_points(path)?;
    let least = context.job().enclosure(layer.points(), by)?.ok_or_else(|| no_point(path))?;
    context.write(|writer| {
        let (shape, input, edge) =
            (places::outline(&least.shape), layer.rows().points(), [ends(least.edge)]);
        let document = places::document(&least.shape.places, Shapes::Geometries(&shape))
            .property(measure, |_| Some(Value::Number(least.size)))
            .member("edge", numbering.numbers(&edge[0]))
            .member(measure, least.size);
        writer.write(document.dots(input).highlight(input, Shapes::Segments(&edge)))
    })?;
    Ok(format!("{}, {measure} {:?}", counted(layer.points().len(), "point"), least.size))
}
