use std::path::PathBuf;

use clap::{ArgGroup, Args};
use geo_io::{Document, Figure, Format, Shapes, Value};
use geo_jobs::geo_terrain::{Band, Contour as Line};
use geo_jobs::{Contours, Levels};

use super::interpolate::breaklines;
use super::samples::{Prefer, Samples, SurfaceOptions};
use crate::command::Command;
use crate::context::Context;
use crate::failure::{Failure, Outcome, refusal};
use crate::options::positive;
use crate::terminal::counted;
use crate::writer::Writer;

/// Contour lines, or the filled bands between them, of the surface through scattered samples
///
/// The surface is flat on each Delaunay triangle, and its value is by default the samples' height, or
/// else their only property. Each line has the property "level" and the higher ground on its left, and
/// no two cross. Ground exactly on a level counts as above it. The JSON form has "levels" and "lines",
/// or "bounds" and "bands".
#[derive(Args, Debug)]
#[command(group(ArgGroup::new("cuts").required(true)))]
pub(super) struct Contour {
    /// Points with heights or a numeric property
    points: PathBuf,

    /// The distance between levels
    #[arg(long, value_name = "H", value_parser = positive, group = "cuts")]
    interval: Option<f64>,

    /// One of the levels of --interval [default: 0]
    #[arg(long, value_name = "LEVEL", value_parser = finite, conflicts_with = "levels")]
    #[arg(allow_hyphen_values = true)]
    base: Option<f64>,

    /// The levels themselves, with commas between
    #[arg(long, value_name = "LEVELS", value_parser = finite, value_delimiter = ',', group = "cuts")]
    #[arg(allow_hyphen_values = true)]
    levels: Vec<f64>,

    /// Write the polygons between the levels, with the properties "lower" and "upper"
    #[arg(long)]
    bands: bool,

    /// Give the points of each line its level as their height
    #[arg(long = "3d", conflicts_with = "bands")]
    in_space: bool,

    #[command(flatten)]
    surface: SurfaceOptions,

    /// Refuse more points on lines than this, or more levels or crossings of breaklines
    #[arg(long, value_name = "N", default_value_t = 10_000_000)]
    limit: usize,
}

fn finite(text: &str) -> Result<f64, &'static str> {
    text.trim().parse().ok().filter(|number: &f64| number.is_finite()).ok_or("expected a number")
}

impl Command for Contour {
    const NAME: &str = "contour";
    const EXAMPLE: &str = "survey.csv --interval 5 --breaklines banks.wkt -o contours.geojson";

    fn measures(&self) -> bool {
        true
    }

    fn run(self, context: &Context) -> Outcome {
        if context.options.output.fractions {
            return Err(Failure::Unusable("contours are doubles, and have no --fractions".into()));
        }
        let samples = &self.surface.read(&self.points, Prefer::Heights, context)?;
        // Heights that are the value live on as the levels.
        context.heritage.borrow_mut().has_heights &= !samples.are_heights;
        let every = |interval| Levels::Every { interval, base: self.base.unwrap_or_default() };
        let levels = self.interval.map_or(Levels::These(&self.levels), every);
        let (job, terrain) = (context.job(), samples.terrain());
        let result = match self.bands {
            true => job.bands(terrain, levels, self.limit),
            false => job.contours(terrain, levels, self.limit),
        };
        let Contours { bands, lines, range, vertices, .. } =
            &result.map_err(|error| refusal(error, self.limit, "points, levels or crossings"))?;

        let ends = range.unwrap_or_default();
        context.write(|writer| {
            if writer.format == Format::Wkt && !self.in_space {
                let advice = "WKT has no place for the levels; --to geojson has";
                context.note(
                    context.options.output.path().unwrap_or("standard output".as_ref()),
                    advice,
                );
            }
            match self.bands {
                true => write_bands(writer, samples, bands, ends),
                false => write_lines(writer, samples, lines, ends, self.in_space),
            }
        })?;
        let shapes = match self.bands {
            true => counted(bands.len(), "polygon"),
            false => counted(lines.len(), "line"),
        };
        let span =
            range.map(|[low, high]| format!(" from {low:?} to {high:?}")).unwrap_or_default();
        Ok(format!("{shapes} of {:?}{span}, on {}", samples.name, counted(*vertices, "vertex")))
    }
}

fn write_lines(
    writer: Writer,
    samples: &Samples,
    lines: &[Line],
    range: [f64; 2],
    in_space: bool,
) -> Result<(), Failure> {
    let mut figure = Figure::default();
    lines.iter().for_each(|line| figure.line(line.points.iter().copied()));
    let levels = Vec::from_iter(lines.iter().map(|line| Some(line.level)));
    let heights = lines.iter().flat_map(|line| line.points.iter().map(|_| line.level));
    let heights = in_space.then(|| Vec::from_iter(heights));
    let document = figure
        .document()
        .known_heights(heights.as_deref())
        .property("level", |line| Some(Value::Number(lines[line].level)))
        .member("levels", &levels)
        .member("lines", Vec::from_iter(lines.iter().map(|line| &line.points)))
        .colors(&samples.name, range, &levels);
    write_with_breaklines(writer, samples, document)
}

/// The bands beyond the levels end at the least and the greatest value of the surface.
fn write_bands(
    writer: Writer,
    samples: &Samples,
    bands: &[Band],
    [least, greatest]: [f64; 2],
) -> Result<(), Failure> {
    let mut figure = Figure::default();
    bands.iter().for_each(|band| figure.polygon(band.rings().map(|ring| ring.iter().copied())));
    let or = |bound: f64, end: f64| if bound.is_finite() { bound } else { end };
    let bounds =
        Vec::from_iter(bands.iter().map(|band| [or(band.lower, least), or(band.upper, greatest)]));
    let middles = Vec::from_iter(bounds.iter().map(|[lower, upper]| Some(lower.midpoint(*upper))));
    let range = bounds.first().zip(bounds.last()).map(|(first, last)| [first[0], last[1]]);
    let document = figure
        .document()
        .property("lower", |band| Some(Value::Number(bounds[band][0])))
        .property("upper", |band| Some(Value::Number(bounds[band][1])))
        .member("bounds", &bounds)
        .member("bands", Vec::from_iter(bands.iter().map(|band| Vec::from_iter(band.rings()))))
        .colors(&samples.name, range.unwrap_or_default(), &middles);
    write_with_breaklines(writer, samples, document)
}

fn write_with_breaklines(
    writer: Writer,
    samples: &Samples,
    document: Document,
) -> Result<(), Failure> {
    let (terrain, ends) = (samples.terrain(), breaklines(samples.terrain()));
    writer.write(
        document.highlight(terrain.breaklines.doubles(), Shapes::Segments(ends.as_chunks().0)),
    )
}
