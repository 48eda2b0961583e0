use std::path::{Path, PathBuf};

use clap::Args;
use geo_io::{Document, Shapes, Value};
use geo_jobs::geo_delaunay::Interpolation;

use crate::command::Command;
use crate::context::Context;
use crate::failure::{Failure, Outcome};
use crate::indices::narrow;
use crate::input::{Expect, Name};
use crate::options::one_of;
use crate::terminal::counted;

/// Values at query points, from those at scattered samples
///
/// Each query keeps its row and gains the value, which is null outside the hull of the samples. The
/// JSON form has "values". Of samples at one place, the first counts.
#[derive(Args, Debug)]
pub(super) struct Interpolate {
    /// Points with a numeric property
    samples: PathBuf,

    /// Points, or any geometry for its vertices
    queries: PathBuf,

    /// The property to interpolate [default: the only one]
    #[arg(long, value_name = "PROPERTY")]
    value: Option<String>,

    /// How to weigh the samples; the first is smooth, and the default
    #[arg(long, value_parser = one_of(Interpolation::ALL, Interpolation::name))]
    algorithm: Option<Interpolation>,
}

impl Command for Interpolate {
    const NAME: &str = "interpolate";
    const EXAMPLE: &str = "gauges.csv farms.csv --value rain -o rain.csv";

    fn measures(&self) -> bool {
        true
    }

    fn run(self, context: &Context) -> Outcome {
        let (samples, _) = context.read_vertices(&self.samples, Expect::Samples)?;
        let (name, numbers) = numbers(samples.rows(), self.value.as_deref(), &self.samples)?;
        let (queries, numbering) = context.read_points(&self.queries)?;
        let method = self.algorithm.unwrap_or_default();
        let result =
            context.job().interpolate(samples.points(), &numbers, queries.points(), method)?;
        let values = &result.values;
        context.write(|writer| {
            let (rows, all) = (queries.rows(), narrow(0..values.len()));
            let mesh = narrow(result.triangles.as_flattened().iter().copied());
            let by_number =
                Vec::from_iter(numbering.indices(values.len()).map(|index| values[index?]));
            let document = Document::new(rows.points(), Shapes::Points(&all))
                .known_heights(rows.heights())
                .rows(rows, |index| rows.row_of_point(index))
                .property(name, |index| Some(values[index].map_or(Value::Null, Value::Number)))
                .member("values", by_number)
                .backdrop(samples.rows().points(), Shapes::Triangles(mesh.as_chunks().0));
            writer.write(document)
        })?;
        let outside = values.iter().filter(|value| value.is_none()).count();
        let (values, samples) = (counted(values.len(), "point"), counted(result.samples, "sample"));
        Ok(format!("{values}, {outside} outside the hull of {samples}"))
    }
}

/// The name of the chosen property, and its value at each point.
fn numbers<'a>(
    layer: &'a geo_io::Layer,
    chosen: Option<&str>,
    path: &Path,
) -> Result<(&'a str, Vec<f64>), Failure> {
    let names = layer.properties().names();
    let column = match (chosen, names) {
        (Some(chosen), _) => layer.properties().find(chosen).map_err(|error| error.to_string()),
        (None, [_]) => Ok(0),
        (None, []) => Err("it has no property to interpolate".to_owned()),
        (None, _) => Err(format!("--value must name one of {names:?}")),
    };
    let column = column.map_err(|cause| Failure::in_file(Name(path), cause))?;
    let number = |index| {
        let row = layer.row_of_point(index).unwrap_or(index);
        let number = match layer.properties().get(row, column) {
            Some(Value::Json(text) | Value::Text(text)) => text.trim().parse().ok(),
            Some(Value::Index(count)) => Some(count as f64),
            Some(Value::Number(number)) => Some(number),
            _ => None,
        };
        number.filter(|number: &f64| number.is_finite()).ok_or_else(|| {
            let cause = format!("row {row} has no finite number for {:?}", names[column]);
            Failure::in_file(Name(path), cause)
        })
    };
    Ok((&names[column], (0..layer.points().len()).map(number).collect::<Result<_, _>>()?))
}
