use std::fmt::Write;
use std::path::PathBuf;

use clap::Args;
use geo_io::{Document, Feature, Format, Kind, Layer, Shapes, Value, Vertex};
use geo_kernel::{ExactKernel, ToPoint};
use rayon::prelude::*;
use serde::Serialize;

use crate::commands::{Command, Outcome};
use crate::context::{Context, Writer};
use crate::failure::Failure;
use crate::input::Expect;
use crate::mode::Mode;
use crate::terminal::counted;

/// The most faults that the message lists.
const LISTED: usize = 20;

/// Tell whether each geometry is valid by the rules of the OGC
///
/// If not, the exit status is 1, and the output has a point for each invalid row, with the rule that
/// it breaks there. The test is exact under every kernel.
#[derive(Args, Debug)]
pub(super) struct Validate {
    /// Polygons, or any other geometry
    polygons: PathBuf,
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

    fn run<M: Mode>(self, context: &Context) -> Outcome {
        let layer = context.read::<M::Point>(&self.polygons, Expect::Points)?;
        let faults: Vec<_> = context.compute(|| {
            let rows = Vec::from_iter(layer.features()).into_par_iter().enumerate();
            rows.filter_map(|(row, feature)| fault::<M::Checker, _>(row, &feature)).collect()
        });
        context.write(|writer| write(writer, &layer, &faults))?;
        let all = counted(layer.features().len(), "geometry");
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

fn fault<K: ExactKernel, P: Vertex + ToPoint<K>>(
    row: usize,
    feature: &Feature<P>,
) -> Option<Fault> {
    let at =
        |rule: &str, point: &P| Fault { row, rule: rule.to_owned(), place: point.to_nearest() };
    if let Some(line) = feature.lines().find(|line| line.iter().all(|point| *point == line[0])) {
        return Some(at("a line has too few points", &line[0]));
    }
    let polygons = Vec::from_iter(feature.polygons());
    if let Some(ring) = polygons.iter().flatten().find(|ring| ring.first() != ring.last()) {
        return Some(at("a ring is not closed", &ring[0]));
    }
    // The members of a collection may overlap.
    let together = if feature.kind() == Kind::Collection { 1 } else { polygons.len().max(1) };
    let violation =
        polygons.chunks(together).find_map(|some| geo_check::valid_polygons::<K>(some).err())?;
    let fault = at(&violation.rule.to_string(), &polygons[0][0][0]);
    Some(Fault { place: violation.place.unwrap_or(fault.place), ..fault })
}

fn write<P: Vertex>(writer: Writer, layer: &Layer<P>, faults: &[Fault]) -> Result<(), Failure> {
    let places = Vec::from_iter(faults.iter().map(|fault| fault.place));
    let (indices, input) = (Vec::from_iter(0..faults.len() as u32), P::to_doubles(layer.points()));
    let shown = if writer.format == Format::Svg { layer.geometries() } else { Vec::new() };
    let document = Document::new(&places, Shapes::Points(&indices))
        .property("row", |at| Some(Value::Index(faults[at].row)))
        .property("rule", |at| Some(Value::Text(&faults[at].rule)))
        .properties(layer.properties(), |at| Some(faults[at].row))
        .backdrop(&input, Shapes::Geometries(&shown));
    writer.write(document.member("faults", faults))
}
