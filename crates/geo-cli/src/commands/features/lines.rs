//! Making polygons and longer lines of lines.

use std::path::{Path, PathBuf};
use std::slice;

use clap::Args;
use geo_io::{Kind, Value};
use geo_jobs::{Enclosed, Layer, Merging, Origins, Relief};

use crate::command::Command;
use crate::commands::polygons::Groups;
use crate::context::Context;
use crate::failure::Outcome;
use crate::features::Sheet;
use crate::input::Expect;
use crate::limit::Limit;
use crate::terminal::counted;

/// The faces that lines enclose, wherever they cross
///
/// Each face is a feature. A note tells of the lines that bound none: dangles, which lead to loose
/// ends, and bridges or cut edges, which lie between cycles. The JSON form is that of `clip`.
#[derive(Args, Debug)]
pub(super) struct Polygonize {
    /// Any lines. Polygons count by their rings
    lines: PathBuf,

    /// Write the dangles and bridges instead, with the property "kind"
    #[arg(long)]
    loose: bool,

    #[command(flatten)]
    limit: Limit,
}

/// Join lines wherever exactly two ends meet
///
/// Each merged line is a feature, with the properties on which its rows agree. The JSON form is that of
/// `clip`, and lists those as "rows".
#[derive(Args, Debug)]
pub(super) struct MergeLines {
    /// Any lines
    lines: PathBuf,

    /// Turn lines round where that joins them [default: each keeps its direction]
    #[arg(long)]
    any_direction: bool,

    /// Merge within each row, which keeps its properties, points and polygons
    #[arg(long)]
    each: bool,
}

impl Command for Polygonize {
    const NAME: &str = "polygonize";
    const EXAMPLE: &str = "streets.geojson -o blocks.geojson";

    fn run(self, context: &Context) -> Outcome {
        let layer = context.read(&self.lines, Expect::Segments)?;
        note_left_out(context, &self.lines, &layer, true);
        let Enclosed { polygons, loose, dangles, .. } =
            self.limit.run(context, |job| job.polygonize(&layer))?;
        let counts = format!(
            "{} and {}",
            counted(dangles, "dangle"),
            counted(loose.sources.len() - dangles, "bridge")
        );
        if let Some([x, y]) = loose.places.doubles().first().filter(|_| !self.loose) {
            let note =
                format_args!("left out {counts}, the first at ({x}, {y}); --loose writes them");
            context.note(&self.lines, note);
        }
        context.write(|writer| {
            let result = if self.loose { &loose } else { &polygons };
            let sheet = Sheet::typed(&writer, &layer, result, &|_| Kind::Point);
            let kind = |at| if at < dangles { "dangle" } else { "bridge" };
            let mut document = sheet.bare();
            if self.loose {
                document = document
                    .property("kind", move |at| Some(Value::Text(kind(at))))
                    .member("kinds", Vec::from_iter((0..loose.sources.len()).map(kind)));
            }
            writer.write_draped(document, &|| Relief::of([&layer]), &Origins::default)
        })?;
        Ok(format!("{}, {counts}", counted(polygons.sources.len(), "face")))
    }
}

impl Command for MergeLines {
    const NAME: &str = "merge-lines";
    const EXAMPLE: &str = "reaches.geojson -o rivers.geojson";

    fn run(self, context: &Context) -> Outcome {
        let layer = context.read(&self.lines, Expect::Segments)?;
        if !self.each {
            note_left_out(context, &self.lines, &layer, false);
        }
        let mut merging = Merging::default();
        (merging.may_turn, merging.within_rows) = (self.any_direction, self.each);
        let merged = context.job().merge_lines(&layer, merging)?;
        if merged.conflicts > 0 && !self.any_direction {
            let (joints, advice) =
                (counted(merged.conflicts, "joint"), "--any-direction joins them");
            context.note(
                &self.lines,
                format_args!("lines run against each other at {joints}; {advice}"),
            );
        }
        context.write(|writer| {
            let sheet = Sheet::typed(&writer, &layer, &merged.features, &|kind| {
                if self.each { kind } else { Kind::Point }
            });
            if self.each {
                return sheet.write_draped(writer, sheet.document());
            }
            let rows = |group: &Vec<usize>| Vec::from_iter(group.iter().map(|&row| (0, row)));
            let groups = Vec::from_iter(merged.groups.iter().map(rows));
            let groups = Groups::new(groups);
            let document =
                groups.describe(sheet.bare(), slice::from_ref(&layer), &writer, &self.lines);
            writer.write_draped(
                document.member("rows", &merged.groups),
                &|| Relief::of([&layer]),
                &|| merged.origins(),
            )
        })?;
        let before = layer.rows().features().flat_map(|row| row.lines()).count();
        let after = merged.features.rows.together().paths().count();
        Ok(format!("{} merged into {after}", counted(before, "line")))
    }
}

/// Says so if some rows have more than lines, or than lines and rings.
fn note_left_out(context: &Context, path: &Path, layer: &Layer, takes_rings: bool) {
    let others = layer.rows().features().filter(|row| {
        let rings = row.polygons().flatten().filter(|_| takes_rings);
        row.lines().chain(rings).map(<[_]>::len).sum::<usize>() < row.vertices().len()
    });
    if let count @ 1.. = others.count() {
        let parts = if takes_rings { "points" } else { "points and polygons" };
        context.note(path, format_args!("left out the {parts} of {}", counted(count, "row")));
    }
}
