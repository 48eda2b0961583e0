use std::path::PathBuf;

use clap::Args;
use geo_io::{Document, Format, Numbering, Shapes, Value};
use geo_jobs::Layer;
use geo_jobs::geo_polygon::FillRule;
use serde::Deserialize;

use super::answers::{by_index, by_number};
use crate::command::Command;
use crate::context::Context;
use crate::failure::{Failure, Outcome};
use crate::indices::narrow;
use crate::input::Expect;
use crate::options::one_of;
use crate::terminal::counted;
use crate::writer::Writer;

/// The feature that holds each point
///
/// It is the first whose area or boundary holds it; features may overlap or be invalid. As CSV or
/// GeoJSON, each point's row is joined with that feature's index and properties. WKT has no
/// properties, so it lists the points that some feature holds.
#[derive(Args, Debug)]
pub(super) struct Locate {
    #[command(flatten)]
    question: Question,
}

/// "features": for each point the first feature whose closure holds it, or null
#[derive(Args, Debug)]
pub(super) struct Check {
    #[command(flatten)]
    question: Question,

    /// The result, as JSON
    result: PathBuf,
}

#[derive(Args, Debug)]
struct Question {
    /// A layer of polygons
    polygons: PathBuf,

    /// Points, or any geometry for its vertices
    points: PathBuf,

    /// Pool the rings of each feature, as they wind [default: unite polygons, each even-odd]
    #[arg(long, value_name = "RULE", value_parser = one_of(FillRule::ALL, FillRule::name))]
    fill_rule: Option<FillRule>,
}

struct Input {
    polygons: Layer,
    points: Layer,
    numbering: Numbering,
}

impl Question {
    fn read(&self, context: &Context) -> Result<Input, Failure> {
        let polygons = context.read(&self.polygons, Expect::Points)?;
        let has_area =
            polygons.rows().features().any(|feature| feature.polygons().next().is_some());
        if !has_area && !polygons.points().is_empty() {
            let cause = "it holds no polygons; they come first, and the points second";
            return Err(Failure::in_file(self.polygons.display(), cause));
        }
        let (points, numbering) = context.read_points(&self.points)?;
        context.note_vertices(&self.points, &points);
        Ok(Input { polygons, points, numbering })
    }
}

impl Command for Locate {
    const NAME: &str = "locate";
    const EXAMPLE: &str = "countries.geojson cities.csv -o joined.csv";

    fn run(self, context: &Context) -> Outcome {
        let input = self.question.read(context)?;
        let found = context.job().locate(
            &input.polygons,
            self.question.fill_rule,
            input.points.points(),
        )?;
        context.write(|writer| write(writer, &input, &found))?;
        Ok(summary(&found))
    }
}

fn summary(found: &[Option<usize>]) -> String {
    let outside = found.iter().filter(|feature| feature.is_none()).count();
    format!(
        "{}, and {} outside every feature",
        counted(found.len() - outside, "located point"),
        counted(outside, "point")
    )
}

fn write(writer: Writer, input: &Input, found: &[Option<usize>]) -> Result<(), Failure> {
    let Input { polygons, points, numbering } = input;
    let (polygons, points) = (polygons.rows(), points.rows());
    let doubles = points.points();
    if writer.format == Format::Json {
        let features = by_number(numbering, found.len(), |point| found[point]);
        return writer
            .write(Document::new(doubles, Shapes::Points(&[])).member("features", features));
    }
    if writer.format.has_properties() {
        let all = narrow(0..found.len());
        let document = Document::new(doubles, Shapes::Points(&all))
            .known_heights(points.heights())
            .rows(points, |point| points.row_of_point(point))
            .property("feature", |point| Some(found[point].map_or(Value::Null, Value::Index)))
            .joined("", polygons, |point| found[point]);
        return writer.write(document);
    }
    let held = narrow((0..found.len()).filter(|&point| found[point].is_some()));
    let (corners, outlines) = (polygons.points(), polygons.geometries());
    let document = Document::new(doubles, Shapes::Points(&held))
        .known_heights(points.heights())
        .dots(doubles)
        .backdrop(corners, Shapes::Geometries(&outlines))
        .highlight(doubles, Shapes::Points(&held));
    writer.write(document)
}

/// The JSON form.
#[derive(Deserialize)]
struct Claim {
    features: Vec<Option<usize>>,
}

impl Command for Check {
    const NAME: &str = "locate";
    const EXAMPLE: &str = "countries.geojson cities.csv found.json";

    fn run(self, context: &Context) -> Outcome {
        let Input { polygons, points, numbering } = self.question.read(context)?;
        let Claim { features } = context.read_json(&self.result)?;
        let found = by_index(features, &numbering, points.points().len())?;
        context.job().check_located(&polygons, self.question.fill_rule, points.points(), &found)?;
        Ok(summary(&found))
    }
}
