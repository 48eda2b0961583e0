//! Files of polygons, and how they are read.

use std::path::Path;

use clap::Args;
use geo_io::{Feature, Figure, Format};
use geo_jobs::geo_polygon::{FillRule, Precision};
use geo_jobs::{Layer, Relief, Rules};

use crate::context::Context;
use crate::failure::Failure;
use crate::input::{Expect, Name};
use crate::options::{one_of, positive};
use crate::terminal::counted;
use crate::writer::Writer;

// A doc comment would replace the commands' help.
#[derive(Args, Debug)]
pub(super) struct Reading {
    /// Pool the rings of each operand, as they wind [default: unite polygons, each even-odd]
    #[arg(long, value_name = "RULE", value_parser = one_of(FillRule::ALL, FillRule::name))]
    fill_rule: Option<FillRule>,

    /// Round the result to multiples of this step, and keep it valid
    #[arg(long, value_name = "STEP", value_parser = positive, allow_negative_numbers = true)]
    grid: Option<f64>,
}

impl Reading {
    pub(super) fn rules(&self) -> Rules {
        Rules { fill_rule: self.fill_rule, grid: self.grid }
    }

    /// The heights of the input, for a result that follows these rules.
    pub(super) fn relief(&self, layers: &[Layer]) -> Relief {
        Relief::of(layers).rounded_to(self.grid.map_or(Precision::Double, Precision::Grid))
    }
}

/// Reads a file whose polygons are wanted. Other geometry is noted, and an error if it is all.
pub(super) fn read(context: &Context, path: &Path) -> Result<Layer, Failure> {
    read_advising(context, path, "")
}

/// The same, with some advice at the end of that note or error.
pub(super) fn read_advising(
    context: &Context,
    path: &Path,
    advice: &str,
) -> Result<Layer, Failure> {
    let layer = context.read(path, Expect::Points)?;
    note_others(context, path, &layer, advice).map(|()| layer)
}

/// Gives that note or error for a layer that has been read.
pub(crate) fn note_others(
    context: &Context,
    path: &Path,
    layer: &Layer,
    advice: &str,
) -> Result<(), Failure> {
    let has_others = |row: &Feature<[f64; 2]>| {
        row.polygons().flatten().map(<[_]>::len).sum::<usize>() < row.vertices().len()
    };
    let others = layer.rows().features().filter(has_others).count();
    if others > 0 && layer.rows().features().all(|row| row.polygons().next().is_none()) {
        return Err(Failure::in_file(
            Name(path),
            format_args!("it has points or lines, but no polygon{advice}"),
        ));
    } else if others > 0 {
        context.note(
            path,
            format_args!("left out the points and lines of {}{advice}", counted(others, "row")),
        );
    } else if layer.points().is_empty() {
        context.note(path, "it has no polygon, and counts as the empty set");
    }
    Ok(())
}

/// The polygons of a layer, if a picture is to show them.
pub(super) fn backdrop(writer: &Writer, layer: &Layer) -> Figure {
    let mut figure = Figure::default();
    let rows = layer.rows().features().take_while(|_| writer.format == Format::Svg);
    for rings in rows.flat_map(|row| row.polygons()) {
        figure.polygon(rings.into_iter().map(|ring| ring.iter().copied()));
    }
    figure
}
