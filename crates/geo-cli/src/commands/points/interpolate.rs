use std::path::{Path, PathBuf};

use clap::Args;
use geo_io::{Document, Format, Raster, Shapes, Value};
use geo_jobs::geo_delaunay::Interpolation;
use geo_jobs::{Gridded, Interpolated, Terrain};

use super::samples::{Prefer, Samples, SurfaceOptions};
use crate::command::Command;
use crate::context::Context;
use crate::failure::{Failure, Outcome, refusal};
use crate::indices::narrow;
use crate::options::{one_of, positive};
use crate::terminal::counted;

/// Values at query points or on a grid, from those at scattered samples
///
/// Each query keeps its row and gains the value, which is null outside the hull of the samples. The
/// JSON form has "values". Of samples at one place, the first counts.
///
/// The value is by default the samples' height, or else their only property. For QUERIES without
/// --breaklines, an only property that is numeric goes first.
#[derive(Args, Debug)]
pub(super) struct Interpolate {
    /// Points with heights or a numeric property
    samples: PathBuf,

    /// Points, or any geometry for its vertices
    #[arg(required_unless_present = "cell")]
    queries: Option<PathBuf>,

    /// In place of QUERIES, the centres of square cells of this size; writes an ESRI ASCII grid
    #[arg(long, value_name = "SIZE", value_parser = positive, conflicts_with = "queries")]
    cell: Option<f64>,

    #[command(flatten)]
    surface: SurfaceOptions,

    /// How to weigh the samples; the first is smooth, and the default
    #[arg(long, value_parser = one_of(Interpolation::ALL, Interpolation::name))]
    algorithm: Option<Interpolation>,

    /// Refuse more cells than this, or more crossings of breaklines
    #[arg(long, value_name = "N", default_value_t = 25_000_000)]
    limit: usize,
}

impl Command for Interpolate {
    const NAME: &str = "interpolate";
    const EXAMPLE: &str = "gauges.csv farms.csv --value rain -o rain.csv";

    fn measures(&self) -> bool {
        true
    }

    fn run(self, context: &Context) -> Outcome {
        let is_plain = self.cell.is_none() && self.surface.breaklines.is_none();
        let prefer = if is_plain { Prefer::Property } else { Prefer::Heights };
        let samples = &self.surface.read(&self.samples, prefer, context)?;
        // The heights of the samples are their values, or have no part in the result.
        context.heritage.borrow_mut().has_heights &= !samples.are_heights;
        let (places, result) = match (&self.queries, self.cell) {
            (Some(queries), _) => self.at_queries(samples, queries, context)?,
            (None, cell) => self.on_grid(samples, cell.unwrap_or_default(), context)?,
        };
        let outside = result.values.iter().filter(|value| value.is_none()).count();
        let (name, samples) = (&samples.name, counted(result.samples, "sample"));
        Ok(format!("{name:?} at {places}, {outside} outside the hull of {samples}"))
    }
}

impl Interpolate {
    fn at_queries(
        &self,
        samples: &Samples,
        path: &Path,
        context: &Context,
    ) -> Result<(String, Interpolated), Failure> {
        let (queries, numbering) = context.read_points(path)?;
        let (terrain, method) = (samples.terrain(), self.algorithm.unwrap_or_default());
        let result = context.job().interpolate_on(terrain, queries.points(), method, self.limit);
        let result = result.map_err(|error| refusal(error, self.limit, "crossings"))?;
        let values = &result.values;
        context.write(|writer| {
            let (rows, all) = (queries.rows(), narrow(0..values.len()));
            let vertices = [terrain.samples.doubles(), &result.added].concat();
            let mesh = narrow(result.triangles.as_flattened().iter().copied());
            let by_number =
                Vec::from_iter(numbering.indices(values.len()).map(|index| values[index?]));
            let document = Document::new(rows.points(), Shapes::Points(&all))
                .known_heights(rows.heights())
                .rows(rows, |index| rows.row_of_point(index))
                .member("values", by_number)
                .backdrop(&vertices, Shapes::Triangles(mesh.as_chunks().0));
            writer.write(with_values(document, &samples.name, values))
        })?;
        Ok((counted(values.len(), "point"), result))
    }

    fn on_grid(
        &self,
        samples: &Samples,
        cell: f64,
        context: &Context,
    ) -> Result<(String, Interpolated), Failure> {
        let (terrain, method) = (samples.terrain(), self.algorithm.unwrap_or_default());
        let items = if terrain.breaklines.is_empty() { "cells" } else { "cells or crossings" };
        let result = context.job().interpolate_grid(terrain, cell, method, self.limit);
        let Gridded { grid, interpolated, .. } =
            result.map_err(|error| refusal(error, self.limit, items))?;
        let values = &interpolated.values;
        context.write_or(Some(Format::AsciiGrid), |writer| {
            // A format that knows no raster gets a point at the centre of each cell.
            let wants_points =
                !matches!(writer.format, Format::AsciiGrid | Format::Svg | Format::Json);
            let centers = Vec::from_iter(grid.centers().take_while(|_| wants_points));
            let (all, lines) = (narrow(0..centers.len()), breaklines(terrain));
            let document = Document::new(&centers, Shapes::Points(&all))
                .raster(Raster { corner: grid.corner, cell, columns: grid.columns, values })
                .member("corner", grid.corner)
                .member("cell", cell)
                .member("columns", grid.columns)
                .member("rows", grid.rows)
                .member("values", values)
                .highlight(terrain.breaklines.doubles(), Shapes::Segments(lines.as_chunks().0));
            writer.write(with_values(document, &samples.name, values))
        })?;
        Ok((format!("{} by {} cells", grid.columns, grid.rows), interpolated))
    }
}

/// The ends of the breaklines, two by two.
pub(super) fn breaklines(terrain: Terrain) -> Vec<u32> {
    narrow(0..terrain.breaklines.len())
}

/// Gives each shape its value, as a property and as a colour.
fn with_values<'a>(
    document: Document<'a>,
    name: &'a str,
    values: &'a [Option<f64>],
) -> Document<'a> {
    let known = || values.iter().flatten().copied();
    let range = [known().reduce(f64::min), known().reduce(f64::max)].map(Option::unwrap_or_default);
    let value = move |index: usize| Some(values[index].map_or(Value::Null, Value::Number));
    document.property(name, value).colors(name, range, values)
}
