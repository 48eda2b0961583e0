use std::path::{Path, PathBuf};

use clap::Args;
use geo_io::{Format, Numbering, Shapes, Value};
use geo_jobs::{ConvexShape, Error, Numbers, Places};

use crate::command::Command;
use crate::context::Context;
use crate::failure::{Failure, Outcome};
use crate::input::Name;
use crate::places;
use crate::places::flat_shape;
use crate::terminal::counted;

/// The intersection of half-planes
///
/// The JSON form has its "shape", its vertices as "points", and the rows that are its "sides" or, if
/// it is empty, that contradict each other. Other formats cut an unbounded set off at a frame.
#[derive(Args, Debug)]
pub(super) struct HalfPlanes {
    #[command(flatten)]
    source: Source,
}

/// Solve a linear program in two variables
///
/// The JSON form has a "status" and its proof: if "optimal", the point and the "basis" of rows that hold
/// it there; if "unbounded", a point and a direction; if "infeasible", a "conflict" of rows.
#[derive(Args, Debug)]
pub(super) struct Maximize {
    #[command(flatten)]
    source: Source,

    /// Maximise ax + by
    #[arg(long, value_name = "A,B", allow_hyphen_values = true)]
    objective: String,
}

#[derive(Args, Debug)]
struct Source {
    /// A table of a,b,c: each row is the half-plane ax + by <= c
    constraints: PathBuf,

    /// Read segments instead: each is the half-plane on its left
    #[arg(long)]
    segments: bool,
}

/// The half-planes of a file.
struct Rows<'a> {
    table: Table,
    numbering: Numbering,
    path: &'a Path,
}

enum Table {
    Segments(Places),
    Inequalities(Numbers),
}

impl Source {
    fn read(&self, context: &Context) -> Result<Rows<'_>, Failure> {
        let path = &self.constraints;
        let (table, numbering) = match self.segments {
            true => {
                context.read_segments(path).map(|(ends, rows)| (Table::Segments(ends), rows))?
            }
            false => {
                context.read_columns(path, 3).map(|(all, rows)| (Table::Inequalities(all), rows))?
            }
        };
        Ok(Rows { table, numbering, path })
    }
}

impl Rows<'_> {
    fn planes(&self) -> geo_jobs::HalfPlanes<'_> {
        match &self.table {
            Table::Segments(ends) => geo_jobs::HalfPlanes::LeftOf(ends.points()),
            Table::Inequalities(numbers) => geo_jobs::HalfPlanes::Inequalities(numbers.cloud(3)),
        }
    }

    fn len(&self) -> usize {
        match &self.table {
            Table::Segments(ends) => ends.doubles().len() / 2,
            Table::Inequalities(numbers) => numbers.cloud(3).len(),
        }
    }

    fn numbers(&self, rows: &[usize]) -> Vec<usize> {
        rows.iter().map(|&row| self.numbering.number(row)).collect()
    }

    /// Names the row that is no half-plane.
    fn blame(&self, error: Error) -> Failure {
        let Error::Item { index, cause } = error else { return error.into() };
        Failure::in_file(
            Name(self.path),
            format_args!("row {}: {cause}", self.numbering.number(index)),
        )
    }
}

impl Command for HalfPlanes {
    const NAME: &str = "half-planes";
    const EXAMPLE: &str = "limits.csv -o feasible.svg";

    fn run(self, context: &Context) -> Outcome {
        let rows = self.source.read(context)?;
        let common = context.job().half_planes(rows.planes()).map_err(|error| rows.blame(error))?;
        let (name, vertices) =
            (&format!("{:?}", common.kind).to_lowercase(), common.shape.places.doubles());
        context.write(|writer| {
            let shown = common.framed.as_ref().unwrap_or(&common.shape);
            let shape = places::outline(shown);
            let document = places::document(&shown.places, Shapes::Geometries(&shape))
                .property("shape", |_| Some(Value::Text(name)))
                .member("shape", name)
                .member("sides", rows.numbers(&common.sides));
            writer.write(document.dots(vertices))
        })?;
        Ok(format!(
            "{}: {name}, {}",
            counted(rows.len(), "half-plane"),
            counted(vertices.len(), "vertex")
        ))
    }
}

impl Command for Maximize {
    const NAME: &str = "maximize";
    const EXAMPLE: &str = "limits.csv --objective 3,2 --to json";

    fn run(self, context: &Context) -> Outcome {
        let objective =
            context.options.input.place("--objective", &self.objective)?.points().to_fractions();
        let rows = self.source.read(context)?;
        let job = context.job();
        let best = job.maximize(rows.planes(), &objective[0]).map_err(|error| rows.blame(error))?;
        let (points, value) = (best.places.doubles(), best.value);
        let (status, proof, start): (_, _, &[u32]) = match points.len() {
            0 => ("infeasible", Some("conflict"), &[]),
            1 => ("optimal", Some("basis"), &[0]),
            _ => ("unbounded", None, &[0]),
        };
        let feasible = match context.format() {
            Some(Format::Svg) => job.frame_half_planes(rows.planes(), &points[..start.len()])?,
            _ => ConvexShape::default(),
        };
        context.write(|writer| {
            let (shape, outline) = ([flat_shape(start)], places::outline(&feasible));
            let mut document = places::document(&best.places, Shapes::Geometries(&shape))
                .property("status", |_| Some(Value::Text(status)))
                .property("value", |_| value.map(Value::Number))
                .member("status", status)
                .member("value", value)
                .backdrop(feasible.places.doubles(), Shapes::Geometries(&outline))
                .highlight(points, Shapes::Points(start));
            if let Some(name) = proof {
                document = document.member(name, rows.numbers(&best.proof));
            }
            writer.write(document)
        })?;
        let value = value.map(|value| format!(", value {value:?}")).unwrap_or_default();
        Ok(format!("{}: {status}{value}", counted(rows.len(), "constraint")))
    }
}
