use std::path::PathBuf;

use clap::Args;
use geo_io::{Kind, Value};
use geo_jobs::geo_buffer::{Cap, Flank, Join, Style};
use geo_jobs::{BufferKind, Buffering, Features, Layer, Origins, Relief};

use crate::command::Command;
use crate::context::Context;
use crate::failure::{Failure, Outcome, refusal};
use crate::features::Sheet;
use crate::input::{Expect, Name};
use crate::options::one_of;
use crate::terminal::counted;
use crate::writer::Writer;

/// Grow each feature by a distance, or shrink it
///
/// Each row gives valid polygons, perhaps none, and keeps its properties. With round joins and caps
/// they hold every point within D - T of the row, and none beyond D + T. The JSON form has "points",
/// and "features" whose "polygons" and "paths" are indices into those.
#[derive(Args, Debug)]
pub(super) struct Buffer {
    /// Points, lines and polygons, valid or not
    file: PathBuf,

    /// How far to grow; if it is negative, polygons shrink
    #[arg(long, value_name = "D", value_parser = finite, allow_hyphen_values = true)]
    #[arg(required_unless_present = "distance_from")]
    distance: Option<f64>,

    /// Take the distance of each row from this property
    #[arg(long, value_name = "PROPERTY", conflicts_with = "distance")]
    distance_from: Option<String>,

    /// How far the outline may stray [default: a 200th of the distance]
    #[arg(long, value_name = "T", value_parser = finite, allow_hyphen_values = true)]
    tolerance: Option<f64>,

    /// The shape outside corners
    #[arg(long, value_parser = one_of(Join::ALL, Join::name), default_value = "round")]
    join: Join,

    /// Cut a mitre off at this many times the distance
    #[arg(long, value_name = "L", value_parser = finite, default_value_t = Style::DEFAULT_MITRE_LIMIT)]
    mitre_limit: f64,

    /// The shape at points and at the ends of lines
    #[arg(long, value_parser = one_of(Cap::ALL, Cap::name), default_value = "round")]
    cap: Cap,

    /// The side of lines to grow; one side alone has flat ends
    #[arg(long, value_parser = one_of(Flank::ALL, Flank::name), default_value = "both")]
    side: Flank,

    /// Shrink and then grow, which takes away what is narrower than twice the distance
    #[arg(long, group = "kind")]
    opening: bool,

    /// Grow and then shrink, which fills gaps narrower than twice the distance
    #[arg(long, group = "kind")]
    closing: bool,

    /// Write the lines at that distance on the left of each line or ring; if negative, on the right
    #[arg(long, group = "kind", conflicts_with_all = ["dissolve", "cap", "side"])]
    offset_curve: bool,

    /// Unite the results of all the rows in one, without properties
    #[arg(long)]
    dissolve: bool,

    /// Refuse a result with more vertices than this, or a row with more crossings
    #[arg(long, value_name = "N", default_value_t = Style::DEFAULT_LIMIT)]
    limit: usize,
}

fn finite(text: &str) -> Result<f64, &'static str> {
    text.trim()
        .parse()
        .ok()
        .filter(|number: &f64| number.is_finite())
        .ok_or("expected a finite number")
}

impl Command for Buffer {
    const NAME: &str = "buffer";
    const EXAMPLE: &str = "rivers.geojson --distance 50 --dissolve -o banks.geojson";

    fn measures(&self) -> bool {
        true
    }

    fn run(self, context: &Context) -> Outcome {
        if context.options.output.fractions {
            return Err(Failure::Unusable("a buffer has square roots, not --fractions".to_owned()));
        }
        let layer = context.read(&self.file, Expect::Points)?;
        let distances = match &self.distance_from {
            Some(property) => self.distances(&layer, property)?,
            None => Vec::from_iter(self.distance),
        };
        let result = context.job().buffer(&layer, &distances, self.options()).map_err(|error| {
            refusal(error, self.limit, "vertices or crossings at this --tolerance")
        })?;
        context.write(|writer| self.write(writer, &layer, &result))?;
        let (rows, points) = (result.rows.len(), result.rows.vertices().len());
        Ok(format!("{}, {}", counted(rows, "feature"), counted(points, "point")))
    }
}

impl Buffer {
    fn options(&self) -> Buffering {
        let mut options = Buffering::default();
        options.kind = match (self.opening, self.closing, self.offset_curve) {
            (true, ..) => BufferKind::Opening,
            (_, true, _) => BufferKind::Closing,
            (.., true) => BufferKind::OffsetCurve,
            _ => BufferKind::Buffer,
        };
        (options.join, options.cap, options.flank) = (self.join, self.cap, self.side);
        (options.tolerance, options.mitre_limit) = (self.tolerance, self.mitre_limit);
        (options.dissolve, options.limit) = (self.dissolve, self.limit);
        options
    }

    fn distances(&self, layer: &Layer, property: &str) -> Result<Vec<f64>, Failure> {
        let (properties, name) = (layer.rows().properties(), Name(&self.file));
        let column = properties.find(property).map_err(|error| Failure::in_file(&name, error))?;
        let distance = |row: usize| {
            let number = match properties.get(row, column) {
                Some(Value::Number(number)) => Some(number).filter(|number| number.is_finite()),
                Some(Value::Index(number)) => Some(number as f64),
                Some(Value::Text(text) | Value::Json(text)) => finite(text).ok(),
                _ => None,
            };
            let fault = || format!("the {property:?} of row {row} is no finite number");
            number.ok_or_else(|| Failure::in_file(&name, fault()))
        };
        (0..layer.rows().features().len()).map(distance).collect()
    }

    fn write(&self, writer: Writer, layer: &Layer, result: &Features) -> Result<(), Failure> {
        let preferred = |kind| match (self.offset_curve, kind) {
            (true, Kind::MultiLineString | Kind::MultiPolygon) => Kind::MultiLineString,
            (true, _) => Kind::LineString,
            (false, Kind::Point | Kind::LineString | Kind::Polygon) if !self.dissolve => {
                Kind::Polygon
            }
            (false, _) => Kind::MultiPolygon,
        };
        let sheet = Sheet::typed(&writer, layer, result, &preferred);
        if !self.dissolve {
            return sheet.write_draped(writer, sheet.document());
        }
        writer.write_draped(sheet.bare(), &|| Relief::of([layer]), &Origins::default)
    }
}
