//! The samples and breaklines of a surface, and which of their numbers it goes through.

use std::path::{Path, PathBuf};

use clap::Args;
use geo_io::Value;
use geo_jobs::{Layer, Places, Points, Terrain};

use crate::context::Context;
use crate::failure::Failure;
use crate::input::{Expect, Name};
use crate::terminal::counted;

/// What heights are called, as a value.
const HEIGHT: &str = "z";

// A doc comment would replace the commands' help.
#[derive(Args, Debug)]
pub(super) struct SurfaceOptions {
    /// The property that gives the samples' values, or z for their heights; --skip-empty skips the
    /// samples that have none
    #[arg(long, value_name = "PROPERTY")]
    value: Option<String>,

    /// Lines that the surface must follow, with heights or with that property; they may cross
    #[arg(long, value_name = "LINES")]
    pub(super) breaklines: Option<PathBuf>,
}

/// Which goes first if no value is named, and a file has both heights and one numeric property.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Prefer {
    Heights,
    Property,
}

/// Where the values of a file are.
#[derive(Clone, Copy, PartialEq)]
enum Source {
    Heights,
    Property(usize),
}

/// All that a surface goes through.
pub(super) struct Samples {
    /// The name of the value.
    pub(super) name: String,
    /// Whether the values are the heights of the samples.
    pub(super) are_heights: bool,
    points: Valued,
    ends: Valued,
}

/// Points with a number each.
#[derive(Default)]
struct Valued {
    places: Places,
    numbers: Vec<f64>,
}

impl Samples {
    pub(super) fn terrain(&self) -> Terrain<'_> {
        Terrain {
            samples: self.points.places.points(),
            numbers: &self.points.numbers,
            breaklines: self.ends.places.points(),
            breakline_numbers: &self.ends.numbers,
        }
    }
}

impl SurfaceOptions {
    pub(super) fn read(
        &self,
        path: &Path,
        prefer: Prefer,
        context: &Context,
    ) -> Result<Samples, Failure> {
        let (layer, _) = context.read_vertices(path, Expect::Samples)?;
        let source = match &self.value {
            Some(name) => named(&layer, name),
            None => unnamed(&layer, prefer),
        };
        let source = source.map_err(|cause| Failure::in_file(Name(path), cause))?;
        let file = File { path, layer: &layer, source, context };
        let points = file.valued(&mut (0..layer.points().len()).map(|point| [point]), "sample")?;

        let name = file.name().to_owned();
        let are_heights = source == Source::Heights || name.eq_ignore_ascii_case(HEIGHT);
        let ends =
            self.breaklines.as_deref().map(|path| breaklines(path, &name, are_heights, context));
        Ok(Samples { ends: ends.transpose()?.unwrap_or_default(), name, are_heights, points })
    }
}

/// The ends of the edges in a file. Their values are their heights, or the property of the samples.
fn breaklines(
    path: &Path,
    name: &str,
    are_heights: bool,
    context: &Context,
) -> Result<Valued, Failure> {
    let layer = &context.read(path, Expect::Breaklines)?;
    let heights = layer.rows().heights().map(|_| Source::Heights);
    let property = layer.rows().properties().find(name).ok().map(Source::Property);
    let source = match if are_heights { heights.or(property) } else { property.or(heights) } {
        Some(source) => source,
        None if layer.points().is_empty() => return Ok(Valued::default()),
        None => {
            let cause = format!("breaklines need heights, or the property {name:?}");
            return Err(Failure::in_file(Name(path), cause));
        }
    };
    if source == Source::Heights && !are_heights {
        context
            .note(path, format_args!("it has no property {name:?}, so its heights stand for that"));
    }
    let edges = &mut layer.rows().features().flat_map(|row| row.edges());
    File { path, layer, source, context }.valued(edges, "segment")
}

fn named(layer: &Layer, name: &str) -> Result<Source, String> {
    let is_height = name.eq_ignore_ascii_case(HEIGHT) && layer.rows().heights().is_some();
    match layer.rows().properties().find(name) {
        Ok(column) => Ok(Source::Property(column)),
        Err(_) if is_height => Ok(Source::Heights),
        Err(error) => Err(error.to_string()),
    }
}

fn unnamed(layer: &Layer, prefer: Prefer) -> Result<Source, String> {
    let is_numeric = || {
        let cells = (0..layer.points().len()).map(|point| cell(layer, Source::Property(0), point));
        cells.clone().all(|cell| cell != Cell::Other)
            && cells.clone().any(|cell| cell != Cell::Empty)
    };
    match (layer.rows().properties().names(), layer.rows().heights()) {
        ([_], None) => Ok(Source::Property(0)),
        ([_], Some(_)) if prefer == Prefer::Property && is_numeric() => Ok(Source::Property(0)),
        (_, Some(_)) => Ok(Source::Heights),
        _ if layer.points().is_empty() => Ok(Source::Heights),
        ([], None) => Err("it has no heights, and no property to take for them".to_owned()),
        (names, None) => Err(format!("it has no heights, so --value must name one of {names:?}")),
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Cell {
    Number(f64),
    Empty,
    Other,
}

fn cell(layer: &Layer, source: Source, point: usize) -> Cell {
    let rows = layer.rows();
    let number = match source {
        Source::Heights => rows.heights().map_or(f64::NAN, |heights| heights[point]),
        Source::Property(column) => {
            match rows.properties().get(rows.row_of_point(point).unwrap_or(point), column) {
                Some(Value::Json(text) | Value::Text(text)) if !text.trim().is_empty() => {
                    text.trim().parse().unwrap_or(f64::INFINITY)
                }
                Some(Value::Index(count)) => count as f64,
                Some(Value::Number(number)) => number,
                _ => f64::NAN,
            }
        }
    };
    match number {
        _ if number.is_finite() => Cell::Number(number),
        _ if number.is_nan() => Cell::Empty,
        _ => Cell::Other,
    }
}

struct File<'a> {
    path: &'a Path,
    layer: &'a Layer,
    source: Source,
    context: &'a Context,
}

impl File<'_> {
    fn name(&self) -> &str {
        match self.source {
            Source::Heights => HEIGHT,
            Source::Property(column) => &self.layer.rows().properties().names()[column],
        }
    }

    /// The points of some items with their values, less the items that are skipped for lack of one.
    fn valued<const N: usize>(
        &self,
        items: &mut dyn Iterator<Item = [usize; N]>,
        noun: &str,
    ) -> Result<Valued, Failure> {
        let (mut kept, mut numbers, mut skipped) = (Vec::new(), Vec::new(), 0);
        for item in items {
            let own = item.iter().map(|&point| self.number(point));
            match own.collect::<Result<Option<Vec<_>>, _>>()? {
                Some(own) => {
                    kept.extend(item);
                    numbers.extend(own);
                }
                None => skipped += 1,
            }
        }
        if skipped > 0 {
            let (items, name) = (counted(skipped, noun), self.name());
            self.context.note(self.path, format_args!("skipped {items} without {name:?}"));
        }
        Ok(Valued { places: select(self.layer.points(), &kept), numbers })
    }

    /// The value at a point, or `None` if it is to be skipped.
    fn number(&self, point: usize) -> Result<Option<f64>, Failure> {
        let advice = match cell(self.layer, self.source, point) {
            Cell::Number(number) => return Ok(Some(number)),
            Cell::Empty if self.context.options.input.skip_empty => return Ok(None),
            Cell::Empty => "; --skip-empty skips such rows",
            Cell::Other => "",
        };
        let row = self.layer.rows().row_of_point(point).unwrap_or(point);
        let cause = format!("row {row} has no finite number for {:?}{advice}", self.name());
        Err(Failure::in_file(Name(self.path), cause))
    }
}

fn select(points: Points, kept: &[usize]) -> Places {
    match points.exact() {
        Some(exact) => Vec::from_iter(kept.iter().map(|&at| exact[at].clone())).into(),
        None => Vec::from_iter(kept.iter().map(|&at| points.doubles()[at])).into(),
    }
}
