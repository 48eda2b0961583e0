//! The option `--each` of the commands that put a shape around points.

use std::path::Path;

use geo_io::{Format, Kind, Value};
use geo_jobs::Around;

use crate::context::Context;
use crate::failure::Outcome;
use crate::features::Sheet;
use crate::input::Expect;
use crate::terminal::counted;

/// Writes a shape for each row, with its size as this property.
pub(crate) fn enclose_each(
    context: &Context,
    path: &Path,
    around: Around,
    size: Option<&str>,
) -> Outcome {
    let layer = context.read_with_properties(path, Expect::Segments)?;
    let enclosed = context.job().enclose_each(&layer, around)?;
    let is_circle = around == Around::Circle;
    // A centre is no circle without its radius, for which WKT has no room.
    let default = (is_circle && context.format() == Some(Format::Wkt)).then_some(Format::Csv);
    context.write_or(default, |writer| {
        let kind = if is_circle { Kind::Point } else { Kind::Polygon };
        let sheet = Sheet::typed(&writer, &layer, &enclosed.features, &|_| kind);
        let (mut document, sizes) = (sheet.document(), &enclosed.sizes);
        let Some(name) = size else { return sheet.write_draped(writer, document) };
        if is_circle {
            let centres = enclosed.features.places.doubles().iter().zip(sizes.iter().flatten());
            document =
                centres.fold(document, |document, (&at, &radius)| document.circle(at, radius));
        }
        let value = |row: usize| Some(sizes[row].map_or(Value::Null, Value::Number));
        writer.write(document.property(name, value).member(name, sizes))
    })?;
    Ok(counted(enclosed.sizes.len(), "feature"))
}
