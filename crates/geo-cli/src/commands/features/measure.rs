use std::path::PathBuf;

use clap::{Args, ValueEnum};
use geo_io::{Document, Format, Geometry, Kind, Shapes, Value};
use geo_jobs::geo_kernel::Rows;
use geo_jobs::{Layer, Measured};

use crate::command::Command;
use crate::context::Context;
use crate::failure::{Failure, Outcome};
use crate::input::Expect;
use crate::limit::Limit;
use crate::terminal::counted;
use crate::writer::Writer;

/// Add the area, the length, the centroid and a point inside to each feature
///
/// They are the properties area, length, centroid_x, centroid_y, inside_x and inside_y. The length of
/// a polygon is that of its rings. The JSON form has "areas", "lengths", "centroids" and "insides".
#[derive(Args, Debug)]
pub(super) struct Measure {
    /// Any geometry
    features: PathBuf,

    /// Write this point in place of each geometry
    #[arg(long, value_name = "POINT")]
    at: Option<Spot>,

    #[command(flatten)]
    limit: Limit,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
enum Spot {
    Centroid,
    Inside,
}

impl Spot {
    fn of(self, measured: &Measured) -> Option<[f64; 2]> {
        match self {
            Self::Centroid => measured.centroid,
            Self::Inside => measured.inside,
        }
    }
}

impl Command for Measure {
    const NAME: &str = "measure";
    const EXAMPLE: &str = "parcels.geojson -o measured.geojson";

    fn measures(&self) -> bool {
        true
    }

    fn run(self, context: &Context) -> Outcome {
        let layer = context.read_with_properties(&self.features, Expect::Segments)?;
        let measured = self.limit.run(context, |job| job.measure(&layer))?;
        // WKT has no room for the measures.
        let default =
            context.format().filter(|format| format.has_properties() || self.at.is_some());
        let default = default.unwrap_or(Format::Csv);
        context.write_or(Some(default), |writer| write(writer, &layer, &measured, self.at))?;
        let total =
            |of: fn(&Measured) -> f64| measured.iter().map(of).fold(0.0, |sum, at| sum + at);
        let (area, length) = (total(|row| row.area), total(|row| row.length));
        Ok(format!("{}, area {area:?}, length {length:?}", counted(measured.len(), "feature")))
    }
}

fn write(
    writer: Writer,
    layer: &Layer,
    measured: &[Measured],
    at: Option<Spot>,
) -> Result<(), Failure> {
    let (input, geometries) = (layer.rows(), layer.rows().geometries());
    let spots = Vec::from_iter(measured.iter().filter_map(|row| at?.of(row)));
    let mut numbers = 0..;
    let mut point = |row| match at.and_then(|spot| spot.of(row)).and_then(|_| numbers.next()) {
        Some(number) => Geometry::point(number),
        None => Geometry::of_row(Rows::default().together(), Kind::Point),
    };
    let points = Vec::from_iter(measured.iter().filter(|_| at.is_some()).map(&mut point));
    let document = match at {
        Some(_) => Document::new(&spots, Shapes::Geometries(&points))
            .backdrop(input.points(), Shapes::Geometries(&geometries)),
        None => Document::new(input.points(), Shapes::Geometries(&geometries))
            .known_heights(input.heights()),
    };
    let mut document = document
        .rows(input, Some)
        .property("area", |row| Some(Value::Number(measured[row].area)))
        .property("length", |row| Some(Value::Number(measured[row].length)))
        .member("areas", Vec::from_iter(measured.iter().map(|row| row.area)))
        .member("lengths", Vec::from_iter(measured.iter().map(|row| row.length)));
    for (spot, name, list) in
        [(Spot::Centroid, "centroid", "centroids"), (Spot::Inside, "inside", "insides")]
    {
        document = document.member(list, Vec::from_iter(measured.iter().map(|row| spot.of(row))));
        for (axis, letter) in ["x", "y"].into_iter().enumerate() {
            let value = move |row: usize| spot.of(&measured[row]).map(|at| Value::Number(at[axis]));
            document = document
                .property(&format!("{name}_{letter}"), move |row| value(row).or(Some(Value::Null)));
        }
    }
    writer.write(document)
}
