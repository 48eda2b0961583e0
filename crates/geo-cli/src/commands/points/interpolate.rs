use std::path::{Path, PathBuf};

use clap::Args;
use geo_check::NumberViolation;
use geo_delaunay::{Interpolation, PointSet};
use geo_io::{Document, Format, Layer, Shapes, Value, Vertex};
use geo_kernel::Error;
use rayon::prelude::*;

use crate::commands::{Command, Outcome};
use crate::context::{Context, Writer};
use crate::failure::Failure;
use crate::indices::{self, witness};
use crate::input::Name;
use crate::mode::Mode;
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

    fn run<M: Mode>(self, context: &Context) -> Outcome {
        let (samples, sample_numbering) = context.read_points::<M::Point>(&self.samples)?;
        let (name, numbers) = numbers(&samples, self.value.as_deref(), &self.samples)?;
        let (queries, numbering) = context.read_points::<M::Point>(&self.queries)?;
        let method = self.algorithm.unwrap_or_default();
        let (set, values) = context.compute(|| {
            let (set, _) = PointSet::<_, M::Kernel>::from_points(samples.points(), |index| index)?;
            let value =
                |query: &M::Point| set.interpolate(&query.clone(), method, |&at| numbers[at]);
            let values = queries.points().par_iter().map(value).collect::<Result<Vec<_>, _>>()?;
            Ok::<_, Error>((set, values))
        })?;
        let rows = |corners: [_; 3]| corners.map(|member| set.value(member).map_or(0, |&row| row));
        context.check(|| {
            let surface = geo_check::Surface {
                points: samples.points(),
                numbers: &numbers,
                triangles: &Vec::from_iter(set.triangles().map(rows)),
                is_natural: method == Interpolation::NaturalNeighbor,
            };
            let verdict =
                geo_check::interpolation::<M::Checker, _>(surface, queries.points(), &values);
            verdict.map_err(|violation| match violation {
                NumberViolation::WrongValue(_) => witness(violation, &numbering),
                _ => witness(violation, &sample_numbering),
            })
        })?;
        context.proves_only("each value to within the roundings of its sum");
        context.write(|writer| {
            let shown = set.triangles().take_while(|_| writer.format == Format::Svg);
            let mesh: Vec<_> = shown.map(|at| rows(at).map(|row| row as u32)).collect();
            let by_number = numbering.indices(values.len()).map(|index| values[index?]).collect();
            write(writer, [&samples, &queries], &mesh, name, &values, by_number)
        })?;
        let outside = values.iter().filter(|value| value.is_none()).count();
        let (values, samples) = (counted(values.len(), "point"), counted(set.len(), "sample"));
        Ok(format!("{values}, {outside} outside the hull of {samples}"))
    }
}

/// The name of the chosen property, and its value at each point.
fn numbers<'a, P: Vertex>(
    layer: &'a Layer<P>,
    chosen: Option<&str>,
    path: &Path,
) -> Result<(&'a str, Vec<f64>), Failure> {
    let names = layer.properties().names();
    let column = match chosen {
        Some(chosen) => names
            .iter()
            .position(|name| name == chosen)
            .or_else(|| names.iter().position(|name| name.eq_ignore_ascii_case(chosen))),
        None => (names.len() == 1).then_some(0),
    };
    let column = column.ok_or_else(|| match names {
        [] => Failure::in_file(Name(path), "it has no property to interpolate"),
        _ => Failure::in_file(Name(path), format_args!("--value must name one of {names:?}")),
    })?;
    let number = |index| {
        let row = layer.row_of_point(index).unwrap_or(index);
        let number = match layer.properties().get(row, column) {
            Some(Value::Json(text) | Value::Text(text)) => text.trim().parse().ok(),
            _ => None,
        };
        number.filter(|number: &f64| number.is_finite()).ok_or_else(|| {
            let cause = format!("row {row} has no finite number for {:?}", names[column]);
            Failure::in_file(Name(path), cause)
        })
    };
    Ok((&names[column], (0..layer.points().len()).map(number).collect::<Result<_, _>>()?))
}

fn write<P: Vertex>(
    writer: Writer,
    [samples, queries]: [&Layer<P>; 2],
    mesh: &[[u32; 3]],
    name: &str,
    values: &[Option<f64>],
    by_number: Vec<Option<f64>>,
) -> Result<(), Failure> {
    let [sites, doubles] = [samples, queries].map(|layer| P::to_doubles(layer.points()));
    let all = indices::narrow(0..doubles.len());
    let document = Document::new(&doubles, Shapes::Points(&all))
        .properties(queries.properties(), |index| queries.row_of_point(index))
        .property(name, |index| Some(values[index].map_or(Value::Null, Value::Number)))
        .member("values", by_number)
        .backdrop(&sites, Shapes::Triangles(mesh));
    writer.write(document)
}
