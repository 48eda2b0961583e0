use std::path::PathBuf;

use clap::Args;
use geo_io::{Document, Feature, Format, Kind, Shapes, Vertex};
use geo_kernel::{Filtered, Lazy, ToPoint};

use crate::commands::{Command, Outcome};
use crate::context::Context;
use crate::drawing::borrow;
use crate::indices;
use crate::input::Expect;
use crate::mode::Mode;
use crate::terminal::counted;

/// Write a file in another format, with its properties
///
/// This shows what every other command reads. The JSON form lists the vertices as "points", each at
/// the index that it has in results.
#[derive(Args, Debug)]
pub(super) struct Convert {
    /// Any geometry
    input: PathBuf,
}

impl Command for Convert {
    const NAME: &str = "convert";
    const EXAMPLE: &str = "wells.csv -o wells.geojson";

    fn run<M: Mode>(self, context: &Context) -> Outcome {
        self.convert::<M::Point>(context)
    }
}

impl Convert {
    fn convert<P: Vertex + ToPoint<Lazy>>(self, context: &Context) -> Outcome {
        let layer = context.read::<P>(&self.input, Expect::Segments)?;
        if context.options.input.as_typed && context.writes_geometry() {
            let broken = context.compute(|| layer.features().filter(breaks_in_doubles).count());
            if broken > 0 {
                let rows = counted(broken, "row");
                let advice = "`repair --as-typed` keeps polygons valid";
                context.note(&self.input, format_args!("rounding makes {rows} invalid; {advice}"));
            }
        }
        context.write(|writer| {
            let (doubles, exact) =
                (Vertex::to_doubles(layer.points()), writer.fractions(layer.points()));
            let all = |kind, width| {
                layer.features().all(|row| row.kind() == kind && row.vertices().len() == width)
            };
            let (vertices, geometries): (_, Vec<_>);
            vertices = indices::narrow(0..doubles.len());
            let shapes = if all(Kind::Point, 1) {
                Shapes::Points(&vertices)
            } else if all(Kind::LineString, 2) && writer.format != Format::Svg {
                Shapes::Segments(vertices.as_chunks().0)
            } else {
                geometries = layer.geometries();
                Shapes::Geometries(&geometries)
            };
            let numbering = layer.point_numbering();
            let document = Document::new(&doubles, shapes).properties(layer.properties(), Some);
            writer.write(document.points_member(exact, &numbering))
        })?;
        let empty = layer.features().filter(|row| row.vertices().is_empty()).count();
        let empty =
            if empty == 0 { String::new() } else { format!(" ({empty} without coordinates)") };
        let (rows, points) = (layer.features().len(), layer.points().len());
        Ok(format!("{}{empty}, {}", counted(rows, "row"), counted(points, "point")))
    }
}

/// Whether the polygons of a row are valid, but not at their nearest doubles.
fn breaks_in_doubles<P: Vertex + ToPoint<Lazy>>(row: &Feature<P>) -> bool {
    let exact = Vec::from_iter(row.polygons());
    let ring = |ring: &&[P]| P::to_doubles(ring).into_owned();
    let rounded = Vec::from_iter(exact.iter().map(|rings| rings.iter().map(ring).collect()));
    geo_check::valid_polygons::<Filtered>(&borrow(&rounded)).is_err()
        && geo_check::valid_polygons::<Lazy>(&exact).is_ok()
}
