use std::fmt::Write;
use std::path::PathBuf;

use clap::Args;
use geo_io::Value;
use geo_jobs::Mended;
use geo_jobs::geo_coverage::Change;

use super::source::read;
use crate::command::Command;
use crate::context::Context;
use crate::failure::Outcome;
use crate::features::Sheet;
use crate::limit::Limit;
use crate::options::not_negative;
use crate::terminal::counted;

/// The most rows that the summary lists.
const LISTED: usize = 5;

/// Make polygons a coverage: no overlaps, no narrow gaps, and the same vertices on shared borders
///
/// Each sliver goes to the row that has the longest border with it, and on a tie to the first. An
/// overlap stays with one of its own rows, and a row that lies wholly in others keeps its ground. The
/// properties area_gained and area_lost tell what became of each row.
#[derive(Args, Debug)]
pub(super) struct Clean {
    /// Polygons, valid or not
    polygons: PathBuf,

    /// Close the gaps that hold no disc of this diameter, and open cracks as narrow
    #[arg(long, value_name = "W", default_value_t = 0.0, value_parser = not_negative, allow_negative_numbers = true)]
    gap: f64,

    #[command(flatten)]
    limit: Limit,
}

impl Command for Clean {
    const NAME: &str = "clean";
    const EXAMPLE: &str = "parcels.geojson --gap 0.1 -o coverage.geojson";

    fn measures(&self) -> bool {
        true
    }

    fn run(self, context: &Context) -> Outcome {
        let layer = read(context, &self.polygons)?;
        let Mended { features, changes, .. } =
            self.limit.run(context, |job| job.clean(&layer, self.gap))?;
        let gained = Vec::from_iter(changes.iter().map(|change| change.gained));
        let lost = Vec::from_iter(changes.iter().map(|change| change.lost));
        context.write(|writer| {
            let sheet = Sheet::new(&writer, &layer, &features);
            let mut document = sheet.document();
            for (name, areas) in [("area_gained", &gained), ("area_lost", &lost)] {
                let area = |row: usize| Some(Value::Number(areas[row]));
                document = document.property(name, area).member(name, areas);
            }
            sheet.write_draped(writer, document)
        })?;
        Ok(summary(&changes))
    }
}

/// How many rows changed in area, and those that changed most.
fn summary(changes: &[Change]) -> String {
    let size = |row: usize| changes[row].gained + changes[row].lost;
    let mut changed = Vec::from_iter((0..changes.len()).filter(|&row| size(row) > 0.0));
    changed.sort_by(|&a, &b| size(b).total_cmp(&size(a)));
    let all = counted(changes.len(), "feature");
    let mut summary = format!("{all}, {} changed in area", changed.len());
    for (position, &row) in changed.iter().take(LISTED).enumerate() {
        let Change { gained, lost, .. } = changes[row];
        let joint = if position == 0 { ":" } else { "," };
        let _ = write!(summary, "{joint} row {row} by +{gained:.3e} -{lost:.3e}");
    }
    summary + if changed.len() > LISTED { ", ..." } else { "" }
}
