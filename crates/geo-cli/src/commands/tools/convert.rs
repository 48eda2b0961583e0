use std::path::PathBuf;

use clap::Args;
use geo_io::{Document, Format, Kind, Shapes, Source};
use geo_jobs::Output;

use crate::command::Command;
use crate::context::Context;
use crate::failure::Outcome;
use crate::indices::narrow;
use crate::input::Expect;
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

    fn run(self, context: &Context) -> Outcome {
        let layer = context.read(&self.input, Expect::Segments)?;
        let (rows, job) = (layer.rows(), context.job());
        let spoilt =
            if job.output == Output::Geometry { job.spoilt_by_rounding(&layer)?.len() } else { 0 };
        if spoilt > 0 {
            let (rows, advice) =
                (counted(spoilt, "row"), "`repair --as-typed` keeps polygons valid");
            context.note(&self.input, format_args!("rounding makes {rows} invalid; {advice}"));
        }
        context.write(|writer| {
            let all = |kind, width| {
                rows.features().all(|row| row.kind() == kind && row.vertices().len() == width)
            };
            let (vertices, geometries): (_, Vec<_>);
            vertices = narrow(0..rows.points().len());
            let shapes = if all(Kind::Point, 1) {
                Shapes::Points(&vertices)
            } else if all(Kind::LineString, 2) && writer.format != Format::Svg {
                Shapes::Segments(vertices.as_chunks().0)
            } else {
                geometries = rows.geometries();
                Shapes::Geometries(&geometries)
            };
            let document = Document::new(rows.points(), shapes).rows(rows, Some);
            // Release 0.1.0 is held to its answer for a shapefile without a coordinate system.
            let is_as_released =
                rows.source() == Source::Shapefile && rows.coordinate_system().is_none();
            let has_rings = || rows.features().any(|row| row.polygons().next().is_some());
            if is_as_released && writer.format == Format::GeoJson && has_rings() {
                let note = "without a .prj file or --crs, its shells stay clockwise";
                context.note(&self.input, note);
            }
            let document = document.rewind_rings(!is_as_released);
            writer.write_with(layer.points(), &rows.point_numbering(), document)
        })?;
        let empty = rows.features().filter(|row| row.vertices().is_empty()).count();
        let empty =
            if empty == 0 { String::new() } else { format!(" ({empty} without coordinates)") };
        Ok(format!(
            "{}{empty}, {}",
            counted(rows.features().len(), "row"),
            counted(rows.points().len(), "point")
        ))
    }
}
