use std::fmt::Write;
use std::path::PathBuf;

use clap::Args;
use geo_io::{Document, Format, Shapes, Value};
use geo_jobs::{Layer, Origins, Relief};
use serde::Serialize;

use super::coverage::CoverageTest;
use crate::command::Command;
use crate::context::Context;
use crate::failure::{Failure, Outcome};
use crate::input::Expect;
use crate::terminal::counted;
use crate::writer::Writer;

/// The most faults that the message lists.
pub(super) const LISTED: usize = 20;

/// Tell whether each geometry is valid by the rules of the OGC
///
/// If not, the exit status is 1, and the output has a point for each invalid row, with the rule that
/// it breaks there. The test is exact under every kernel.
#[derive(Args, Debug)]
pub(super) struct Validate {
    /// Polygons, or any other geometry
    polygons: PathBuf,

    #[command(flatten)]
    coverage: CoverageTest,
}

#[derive(Serialize)]
struct Fault {
    row: usize,
    rule: String,
    place: [f64; 2],
}

impl Command for Validate {
    const NAME: &str = "validate";
    const EXAMPLE: &str = "parcels.geojson -o faults.geojson";

    fn measures(&self) -> bool {
        self.coverage.measures()
    }

    fn run(self, context: &Context) -> Outcome {
        let layer = context.read(&self.polygons, Expect::Points)?;
        if self.coverage.is_wanted() {
            return self.coverage.run(context, &layer);
        }
        let found = context.job().validate(&layer)?.into_iter();
        let faults = Vec::from_iter(found.map(|at| Fault {
            row: at.row,
            rule: at.rule.to_string(),
            place: at.place,
        }));
        context.write(|writer| write(writer, &layer, &faults))?;
        let all = counted(layer.rows().features().len(), "geometry");
        if faults.is_empty() {
            return Ok(format!("{all}, all valid"));
        }
        let mut message = format!("{all}, {} invalid", faults.len());
        for Fault { row, rule, place: [x, y] } in faults.iter().take(LISTED) {
            let _ = write!(message, "\n  row {row}: {rule} at ({x:?}, {y:?})");
        }
        Err(Failure::Rejected(message + if faults.len() > LISTED { "\n  ..." } else { "" }))
    }
}

fn write(writer: Writer, layer: &Layer, faults: &[Fault]) -> Result<(), Failure> {
    let places = Vec::from_iter(faults.iter().map(|fault| fault.place));
    let (indices, rows) = (Vec::from_iter(0..faults.len() as u32), layer.rows());
    let shown = if writer.format == Format::Svg { rows.geometries() } else { Vec::new() };
    let document = Document::new(&places, Shapes::Points(&indices))
        .property("row", |at| Some(Value::Index(faults[at].row)))
        .property("rule", |at| Some(Value::Text(&faults[at].rule)))
        .rows(rows, |at| Some(faults[at].row))
        .backdrop(rows.points(), Shapes::Geometries(&shown));
    let origins = || {
        let mut origins = Origins::default();
        faults.iter().zip(0..).for_each(|(fault, point)| origins.push([fault.row], [point]));
        origins
    };
    writer.write_draped(document.member("faults", faults), &|| Relief::of([layer]), &origins)
}
