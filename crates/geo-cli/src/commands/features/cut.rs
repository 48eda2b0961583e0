//! Clipping, erasing and splitting.

use std::path::PathBuf;

use clap::Args;
use geo_io::{Format, Kind, Shapes, Value};
use geo_jobs::{Error, Features, Job, Layer};

use crate::command::Command;
use crate::commands::polygons::note_others;
use crate::context::Context;
use crate::failure::{Failure, Outcome};
use crate::features::Sheet;
use crate::input::Expect;
use crate::limit::{CROSSINGS, limited};
use crate::terminal::counted;

// A doc comment would replace the commands' help.
#[derive(Args, Debug)]
struct Subject {
    /// Any geometry
    features: PathBuf,

    /// Refuse to find more crossings than this in one row, or to add more vertices to all
    #[arg(long, value_name = "N", default_value_t = CROSSINGS)]
    limit: usize,
}

#[derive(Args, Debug)]
struct Window {
    /// Any polygons, which need not be valid. The window is their closed union
    #[arg(long, value_name = "FILE")]
    window: PathBuf,

    /// Write a feature for each row, even if nothing is left of it
    #[arg(long)]
    keep_empty: bool,
}

/// The part of each feature inside any polygons
///
/// Features keep their properties, and get their row as "index"; those outside are left out. The JSON
/// form has "points", and "features" with the "index", "paths" and "polygons" of each.
#[derive(Args, Debug)]
pub(super) struct Clip {
    #[command(flatten)]
    subject: Subject,

    #[command(flatten)]
    window: Window,
}

/// The part of each feature outside any polygons
///
/// Features keep their properties, and get their row as "index"; those inside are left out. The JSON
/// form is that of `clip`.
#[derive(Args, Debug)]
pub(super) struct Erase {
    #[command(flatten)]
    subject: Subject,

    #[command(flatten)]
    window: Window,
}

/// Cut polygons at lines, and lines at lines or points
///
/// Each piece is a feature, with the properties of its row and that row as "index". The JSON form is
/// that of `clip`.
#[derive(Args, Debug)]
pub(super) struct Split {
    #[command(flatten)]
    subject: Subject,

    /// The points and lines to cut at. Polygons count by their rings
    #[arg(long, value_name = "FILE")]
    by: PathBuf,
}

impl Subject {
    fn run<T>(
        &self,
        context: &Context,
        work: impl FnOnce(Job) -> Result<T, Error>,
    ) -> Result<T, Failure> {
        limited(context, self.limit, "new vertices or crossings", work)
    }
}

impl Window {
    /// The features, and the window.
    fn read(&self, context: &Context, subject: &Subject) -> Result<[Layer; 2], Failure> {
        Ok([
            context.read(&subject.features, Expect::Segments)?,
            context.read(&self.window, Expect::Points)?,
        ])
    }

    fn kept(&self, features: Features) -> Features {
        if self.keep_empty { features } else { features.without_empty() }
    }
}

impl Command for Clip {
    const NAME: &str = "clip";
    const EXAMPLE: &str = "rivers.geojson --window country.geojson";

    fn run(self, context: &Context) -> Outcome {
        let layers @ [layer, window] = &self.window.read(context, &self.subject)?;
        let clipped = self.subject.run(context, |job| job.clip(layer, window))?;
        let summary = summary(&clipped.features, "in");
        if !clipped.is_convex {
            note_others(context, &self.window.window, window, "")?;
        }
        let is_listed = context.format() == Some(Format::Json);
        if clipped.is_convex && !self.window.keep_empty && !is_listed {
            write(context, layers, &clipped.features.by_dimension(), &simplest)?;
        } else {
            write(context, layers, &self.window.kept(clipped.features), &|kind| kind)?;
        }
        Ok(summary)
    }
}

impl Command for Erase {
    const NAME: &str = "erase";
    const EXAMPLE: &str = "parcels.geojson --window lakes.geojson";

    fn run(self, context: &Context) -> Outcome {
        let layers @ [layer, window] = &self.window.read(context, &self.subject)?;
        note_others(context, &self.window.window, window, "")?;
        let rest = self.subject.run(context, |job| job.erase(layer, window))?;
        let summary = summary(&rest, "outside");
        write(context, layers, &self.window.kept(rest), &|kind| kind).map(|()| summary)
    }
}

impl Command for Split {
    const NAME: &str = "split";
    const EXAMPLE: &str = "fields.geojson --by roads.geojson";

    fn run(self, context: &Context) -> Outcome {
        let read = |path| context.read(path, Expect::Segments);
        let layers @ [layer, blade] = &[read(&self.subject.features)?, read(&self.by)?];
        let rows = self.subject.run(context, |job| job.split(layer, blade))?;
        let empty = rows.rows.iter().filter(|row| row.is_empty()).count();
        if empty > 0 {
            let rows = counted(empty, "row");
            context.note(&self.subject.features, format_args!("left out {rows} without any piece"));
        }
        let (count, pieces) = (rows.sources.len(), rows.into_members());
        write(context, layers, &pieces, &simplest)?;
        Ok(format!("{} in {}", counted(count, "feature"), counted(pieces.sources.len(), "piece")))
    }
}

/// A type that makes no list of a single member.
fn simplest(_: Kind) -> Kind {
    Kind::Point
}

fn summary(features: &Features, side: &str) -> String {
    let kept = features.rows.iter().filter(|row| !row.is_empty()).count();
    format!("{}, {kept} {side} the window", counted(features.sources.len(), "feature"))
}

fn write(
    context: &Context,
    [layer, cutter]: &[Layer; 2],
    result: &Features,
    preferred: &dyn Fn(Kind) -> Kind,
) -> Result<(), Failure> {
    context.write(|writer| {
        let sheet = Sheet::typed(&writer, layer, result, preferred);
        let outline =
            if writer.format == Format::Svg { cutter.rows().geometries() } else { Vec::new() };
        let document = sheet
            .document()
            .property("index", |at| Some(Value::Index(result.sources[at])))
            .backdrop(cutter.rows().points(), Shapes::Geometries(&outline));
        sheet.write_draped(writer, document)
    })
}
