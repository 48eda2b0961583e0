use std::path::{Path, PathBuf};

use clap::{ArgGroup, Args};
use geo_io::{Document, Geometry, Kind, Numbering, Shapes};
use geo_jobs::Envelope;
use geo_jobs::geo_delaunay::{Concavity, Fraction, Shape};
use geo_jobs::geo_kernel::Rows;

use crate::command::Command;
use crate::context::Context;
use crate::failure::{Failure, Outcome};
use crate::features::Sheet;
use crate::input::Expect;
use crate::terminal::counted;

/// A tight polygon around points
///
/// Long edges of the Delaunay triangulation give way, the longest first, while it stays one valid
/// polygon that holds every point. It is a line or a point if it has no area. The JSON form has
/// "polygons", "loose_edges" and "loose_points", by index.
#[derive(Args, Debug)]
#[command(group = ArgGroup::new("tightness").args(["ratio", "max_length"]).required(true))]
pub(super) struct ConcaveHull {
    /// Points, or any geometry for its vertices
    points: PathBuf,

    /// From 0 (tightest) to 1 (convex): where long edges start, between the shortest and the longest
    #[arg(long, value_name = "R", allow_negative_numbers = true)]
    ratio: Option<String>,

    /// Take the edges that are longer than this as long
    #[arg(long, value_name = "LENGTH", allow_negative_numbers = true)]
    max_length: Option<String>,

    /// Let long edges inside the hull open holes
    #[arg(long)]
    holes: bool,

    /// Give each row the hull of its own vertices, with its properties; the JSON form has "features"
    #[arg(long)]
    each: bool,
}

/// What a disc cannot sweep away between points
///
/// It is the union of the Delaunay triangles whose circumradius is at most the radius, as valid
/// polygons. Edges and points of the shape that no triangle holds are loose, and are counted. The JSON
/// form has "polygons", "loose_edges" and "loose_points", by index.
#[derive(Args, Debug)]
pub(super) struct AlphaShape {
    /// Points, or any geometry for its vertices
    points: PathBuf,

    /// The radius of the disc
    #[arg(long, value_name = "R", allow_negative_numbers = true)]
    radius: String,

    /// Write the loose edges and points too, in a collection with the polygons
    #[arg(long)]
    loose: bool,

    /// Give each row the shape of its own vertices, with its properties; the JSON form has "features"
    #[arg(long)]
    each: bool,
}

impl Command for ConcaveHull {
    const NAME: &str = "concave-hull";
    const EXAMPLE: &str = "trees.csv --ratio 0.2 -o wood.geojson";

    fn measures(&self) -> bool {
        true
    }

    fn run(self, context: &Context) -> Outcome {
        let concavity = match (&self.ratio, &self.max_length) {
            (Some(ratio), _) => Concavity::ratio(number(context, "--ratio", ratio)?),
            (None, length) => {
                let length = length.as_deref().unwrap_or_default();
                Concavity::max_length(number(context, "--max-length", length)?)
            }
        };
        let envelope = Envelope::Concave(concavity.with_holes(self.holes));
        let request = Request { envelope, kind: Kind::Polygon, keeps_loose: true };
        request.run(context, &self.points, self.each)
    }
}

impl Command for AlphaShape {
    const NAME: &str = "alpha-shape";
    const EXAMPLE: &str = "trees.csv --radius 15 -o woods.geojson";

    fn measures(&self) -> bool {
        true
    }

    fn run(self, context: &Context) -> Outcome {
        let envelope = Envelope::Alpha { radius: number(context, "--radius", &self.radius)? };
        let request = Request { envelope, kind: Kind::MultiPolygon, keeps_loose: self.loose };
        request.run(context, &self.points, self.each)
    }
}

fn number(context: &Context, option: &str, text: &str) -> Result<Fraction, Failure> {
    let number = context.options.input.numbers(option, &[text])?.fraction(0);
    number.map(Fraction::from).ok_or_else(|| Failure::in_file(option, "expected a finite number"))
}

struct Request {
    envelope: Envelope,
    /// The type of the result, as far as it fits.
    kind: Kind,
    keeps_loose: bool,
}

impl Request {
    fn run(&self, context: &Context, path: &Path, each: bool) -> Outcome {
        let (input, shapes) =
            if each { self.of_rows(context, path) } else { self.of_all(context, path) }?;
        let total =
            |noun, count: fn(&Shape) -> usize| counted(shapes.iter().map(count).sum(), noun);
        let polygons = total("polygon", |shape| shape.polygons().count());
        let holes = total("hole", |shape| shape.polygons().map(|rings| rings.len() - 1).sum());
        if shapes.iter().all(|shape| shape.parts().parts().all(|part| part.0.is_ring())) {
            return Ok(format!("{input}, {polygons} with {holes}"));
        }
        let edges = total("loose edge", |shape| shape.loose_edges().count());
        let points = total("loose point", |shape| shape.loose_points().count());
        let advice = if self.keeps_loose { "" } else { " (--loose writes them as geometry)" };
        Ok(format!("{input}, {polygons} with {holes}, {edges} and {points}{advice}"))
    }

    /// Writes a shape for each row, and tells what was read.
    fn of_rows(&self, context: &Context, path: &Path) -> Result<(String, Vec<Shape>), Failure> {
        let layer = context.read(path, Expect::Points)?;
        let (features, shapes) =
            context.job().envelopes(&layer, &self.envelope, self.keeps_loose)?;
        context.write(|writer| {
            let sheet = Sheet::typed(&writer, &layer, &features, &|_| self.kind);
            sheet.write_draped(writer, sheet.document())
        })?;
        Ok((counted(shapes.len(), "row"), shapes))
    }

    /// Likewise, one shape.
    fn of_all(&self, context: &Context, path: &Path) -> Result<(String, Vec<Shape>), Failure> {
        let (layer, numbering) = context.read_points(path)?;
        let points = layer.points();
        let shape = context.job().envelope(points, &self.envelope)?;
        context.write(|writer| {
            let mut parts = Rows::default();
            for (role, part) in shape.parts().parts() {
                if self.keeps_loose || role.is_ring() {
                    parts.push_part(role, part.iter().map(|&at| at as u32));
                }
            }
            let geometry = [Geometry::of_row(parts.together(), self.kind)];
            let document = Document::new(points.doubles(), Shapes::Geometries(&geometry));
            let document = with_indices(document.dots(points.doubles()), &shape, &numbering);
            writer.write_on(points, &numbering, document)
        })?;
        Ok((counted(points.len(), "point"), vec![shape]))
    }
}

fn with_indices<'a>(document: Document<'a>, shape: &Shape, numbering: &Numbering) -> Document<'a> {
    let number = |point| numbering.number(point);
    let ring = |ring: &[usize]| Vec::from_iter(ring.iter().copied().map(number));
    let polygons = shape.polygons().map(|rings| Vec::from_iter(rings.into_iter().map(ring)));
    document
        .member("polygons", Vec::from_iter(polygons))
        .member("loose_edges", Vec::from_iter(shape.loose_edges().map(|edge| edge.map(number))))
        .member("loose_points", Vec::from_iter(shape.loose_points().map(number)))
}
