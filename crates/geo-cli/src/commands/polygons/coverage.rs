//! `validate --coverage`.

use std::fmt::Write;

use clap::Args;
use geo_io::{Kind, Value};
use geo_jobs::{Layer, Misfits};
use serde::Serialize;
use serde_json::json;

use super::validate::LISTED;
use crate::context::Context;
use crate::failure::{Failure, Outcome};
use crate::features::Sheet;
use crate::limit::Limit;
use crate::options::not_negative;
use crate::terminal::counted;
use crate::writer::Writer;

// A doc comment would replace the command's help.
#[derive(Args, Debug)]
pub(super) struct CoverageTest {
    /// Also show where polygons of different rows overlap, or differ in the vertices of a shared border
    #[arg(long)]
    coverage: bool,

    /// Also show the gaps that hold no disc of this diameter, and open cracks as narrow
    #[arg(long, value_name = "W", requires = "coverage", value_parser = not_negative, allow_negative_numbers = true)]
    gap: Option<f64>,

    #[command(flatten)]
    limit: Limit,
}

#[derive(Serialize)]
struct Fault {
    row: usize,
    rows: Vec<usize>,
    rule: String,
    place: [f64; 2],
}

impl CoverageTest {
    pub(super) fn is_wanted(&self) -> bool {
        self.coverage
    }

    pub(super) fn measures(&self) -> bool {
        self.gap.is_some()
    }

    pub(super) fn run(self, context: &Context, layer: &Layer) -> Outcome {
        let gap = self.gap.unwrap_or(0.0);
        let misfits = self.limit.run(context, |job| job.validate_coverage(layer, gap))?;
        let invalid =
            misfits.invalid.iter().map(|at| (vec![at.row], at.rule.to_string(), at.place));
        let others =
            misfits.faults.iter().map(|at| (at.rows.clone(), at.kind.to_string(), at.place));
        let faults = invalid.chain(others).map(|(rows, rule, place)| Fault {
            row: rows[0],
            rows,
            rule,
            place,
        });
        let faults = Vec::from_iter(faults);
        context.write(|writer| write(writer, layer, &misfits, &faults))?;
        let all = counted(layer.rows().features().len(), "geometry");
        if faults.is_empty() {
            return Ok(format!("{all}, a valid coverage"));
        }
        let mut message = format!("{all}, {}", counted(faults.len(), "fault"));
        for Fault { rows, rule, place: [x, y], .. } in faults.iter().take(LISTED) {
            let noun = if rows.len() == 1 { "row" } else { "rows" };
            let named = Vec::from_iter(rows.iter().take(LISTED).map(usize::to_string)).join(", ");
            let more = if rows.len() > LISTED { ", ..." } else { "" };
            let _ = write!(message, "\n  {noun} {named}{more}: {rule} at ({x:?}, {y:?})");
        }
        Err(Failure::Rejected(message + if faults.len() > LISTED { "\n  ..." } else { "" }))
    }
}

fn write(
    writer: Writer,
    layer: &Layer,
    misfits: &Misfits,
    faults: &[Fault],
) -> Result<(), Failure> {
    let lists = Vec::from_iter(faults.iter().map(|fault| json!(fault.rows).to_string()));
    let sheet = Sheet::typed(&writer, layer, &misfits.shapes, &|_| Kind::Collection);
    let document = (sheet.document().member("faults", faults))
        .property("row", |at| Some(Value::Index(faults[at].row)))
        .property("rows", |at| Some(Value::Json(&lists[at])))
        .property("rule", |at| Some(Value::Text(&faults[at].rule)));
    sheet.write_draped(writer, document)
}
