use std::path::{Path, PathBuf};

use clap::Args;
use geo_check::Measure;
use geo_hull::{ConvexPolygon, Strip};
use geo_io::{Document, Numbering, Shapes, Value, Vertex};
use geo_kernel::{ClosedPoint, Kernel, Lazy, LazyPoint, to_points};

use crate::commands::{Command, Outcome};
use crate::context::Context;
use crate::drawing::{BEYOND_DOUBLES, Drawing, lazy, within_an_ulp};
use crate::failure::Failure;
use crate::indices::{narrow, witness};
use crate::input::Name;
use crate::mode::{self, Mode};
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

    /// Checks and writes a strip or a rectangle.
    fn finish(&self, context: &Context, least: &Least<ClosedPoint<M::Kernel>>) -> Outcome {
        let Least { corners, rounded, edge, by, size } = least;
        let (measure, edge, size) = (by.name(), *edge, *size);
        let mut drawing = Drawing::new(context);
        let indices = drawing.push::<<M::Kernel as Kernel>::Closed>(corners)?;
        let rounded = match drawing.exact {
            Some(_) => None,
            None => Some(rounded.ok_or_else(|| Failure::Unusable(BEYOND_DOUBLES.to_owned()))?),
        };
        rounded.iter().for_each(|rounded| drawing.doubles = rounded.to_vec());
        let shape = [drawing.hull(&indices)];
        context.check(|| {
            let points =
                to_points::<M::Checker>(&self.points).map_err(|error| error.to_string())?;
            let corners = corners.each_ref().map(mode::lazy::<<M::Kernel as Kernel>::Closed>);
            let claim = Least { corners, rounded, edge, by: *by, size };
            claim.check(&lazy::<M::Checker>(&points), self.hull.vertices(), &self.numbering)
        })?;
        context.write(|writer| {
            let (input, edge) = (Vertex::to_doubles(&self.points), [ends(edge)]);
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

/// A strip or a rectangle.
struct Least<P> {
    corners: [P; 4],
    rounded: Option<[[f64; 2]; 4]>,
    edge: [usize; 2],
    by: Size,
    size: f64,
}

#[derive(Clone, Copy)]
enum Size {
    Width,
    Area,
}

impl Size {
    fn name(self) -> &'static str {
        ["width", "area"][self as usize]
    }
}

impl Least<LazyPoint> {
    fn check(
        &self,
        points: &[LazyPoint],
        hull: &[usize],
        numbering: &Numbering,
    ) -> Result<(), String> {
        let corners @ [a, b, c, _] = &self.corners;
        let (verdict, size) = match self.by {
            Size::Width => (
                geo_check::narrowest_strip::<Lazy>(points, hull, corners),
                Measure::Distance([b, c]),
            ),
            Size::Area => (
                geo_check::smallest_rectangle::<Lazy>(points, hull, corners),
                Measure::Area([a, b, c]),
            ),
        };
        verdict.map_err(|violation| witness(violation, numbering))?;
        let is_on_side = |&end: &usize| Lazy::orientation(a, b, &points[end]).sign().is_eq();
        if !self.edge.iter().all(is_on_side) {
            return Err(witness(
                format_args!("edge {:?} is not on the first side", self.edge),
                numbering,
            ));
        }
        let holds = |rounded| geo_check::rounded_rectangle::<Lazy>(points, corners, rounded);
        geo_check::measure::<Lazy, _>(size, within_an_ulp(self.size))
            .and_then(|()| self.rounded.as_ref().map_or(Ok(()), holds))
            .map_err(|violation| witness(violation, numbering))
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
                .map_err(|violation| witness(violation, &numbering))?;
            let length = Measure::Distance(diameter.ends.map(|end| &points[end]));
            geo_check::measure::<M::Checker, _>(length, within_an_ulp(diameter.length))
                .map_err(|violation| violation.to_string())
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
        let Strip { corners, rounded, edge, width, .. } =
            strip.ok_or_else(|| no_point(&self.points))?;
        outline.finish(context, &Least { corners, rounded, edge, by: Size::Width, size: width })
    }
}

impl Command for Rectangle {
    const NAME: &str = "rectangle";
    const EXAMPLE: &str = "building.geojson -o box.geojson";

    fn run<M: Mode>(self, context: &Context) -> Outcome {
        let outline = Outline::<M>::read(context, &self.points)?;
        let least = context.compute(|| outline.hull.smallest_rectangle())?;
        let geo_hull::Rectangle { corners, rounded, edge, area, .. } =
            least.ok_or_else(|| no_point(&self.points))?;
        outline.finish(context, &Least { corners, rounded, edge, by: Size::Area, size: area })
    }
}
