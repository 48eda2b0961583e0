use std::path::PathBuf;

use clap::Args;
use geo_io::{Document, Format, Layer, Numbering, Shapes, Value, Vertex};
use geo_polygon::FillRule;
use geo_search::Locator;
use serde::Deserialize;

use super::{by_index, by_number};
use crate::commands::{Command, Outcome};
use crate::context::{Context, Writer};
use crate::failure::Failure;
use crate::indices;
use crate::input::Expect;
use crate::mode::Mode;
use crate::options::one_of;
use crate::terminal::counted;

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

struct Input<P: Vertex> {
    polygons: Layer<P>,
    points: Layer<P>,
    numbering: Numbering,
}

impl Question {
    fn read<P: Vertex>(&self, context: &Context) -> Result<Input<P>, Failure> {
        let polygons = context.read::<P>(&self.polygons, Expect::Points)?;
        let has_area = polygons.features().any(|feature| feature.polygons().next().is_some());
        if !has_area && !polygons.points().is_empty() {
            let cause = "it holds no polygons; they come first, and the points second";
            return Err(Failure::in_file(self.polygons.display(), cause));
        }
        let (points, numbering) = context.read_points(&self.points)?;
        Ok(Input { polygons, points, numbering })
    }

    /// For each feature, the sets of rings that wind together.
    fn shapes<'a, P: Vertex>(&self, layer: &'a Layer<P>) -> Vec<Vec<Vec<&'a [P]>>> {
        let shapes = layer.features().map(|feature| match self.fill_rule {
            Some(_) => vec![feature.polygons().flatten().collect()],
            None => feature.polygons().collect(),
        });
        shapes.collect()
    }

    fn rule(&self) -> FillRule {
        self.fill_rule.unwrap_or_default()
    }

    fn check<M: Mode>(
        &self,
        input: &Input<M::Point>,
        found: &[Option<usize>],
    ) -> Result<(), String> {
        let (shapes, points) = (self.shapes(&input.polygons), input.points.points());
        geo_check::features_at::<M::Checker, M::Point>(
            shapes,
            |winding| self.rule().fills(winding),
            points,
            found,
        )
        .map_err(|violation| indices::witness(violation, &input.numbering))
    }
}

impl Command for Locate {
    const NAME: &str = "locate";
    const EXAMPLE: &str = "countries.geojson cities.csv -o joined.csv";

    fn run<M: Mode>(self, context: &Context) -> Outcome {
        let Self { question } = self;
        let input = question.read::<M::Point>(context)?;
        let found = context.compute(|| {
            Locator::<M::Kernel>::with_rule::<M::Point>(
                question.shapes(&input.polygons),
                question.rule(),
            )?
            .locate_all(input.points.points())
        })?;
        context.check(|| question.check::<M>(&input, &found))?;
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

fn write<P: Vertex>(
    writer: Writer,
    input: &Input<P>,
    found: &[Option<usize>],
) -> Result<(), Failure> {
    let Input { polygons, points, numbering } = input;
    let doubles = Vertex::to_doubles(points.points());
    if writer.format == Format::Json {
        let features = by_number(numbering, found.len(), |point| found[point]);
        return writer
            .write(Document::new(&doubles, Shapes::Points(&[])).member("features", features));
    }
    if matches!(writer.format, Format::Csv | Format::GeoJson) {
        let all = indices::narrow(0..found.len());
        let document = Document::new(&doubles, Shapes::Points(&all))
            .properties(points.properties(), |point| points.row_of_point(point))
            .property("feature", |point| Some(found[point].map_or(Value::Null, Value::Index)))
            .properties(polygons.properties(), |point| found[point]);
        return writer.write(document);
    }
    let held = indices::narrow((0..found.len()).filter(|&point| found[point].is_some()));
    let (corners, outlines) = (Vertex::to_doubles(polygons.points()), polygons.geometries());
    let document = Document::new(&doubles, Shapes::Points(&held))
        .dots(&doubles)
        .backdrop(&corners, Shapes::Geometries(&outlines))
        .highlight(&doubles, Shapes::Points(&held));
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

    fn run<M: Mode>(self, context: &Context) -> Outcome {
        let input = self.question.read::<M::Point>(context)?;
        let Claim { features } = context.read_json(&self.result)?;
        let found = by_index(features, &input.numbering, input.points.points().len())?;
        context.judge(|| self.question.check::<M>(&input, &found))?;
        Ok(summary(&found))
    }
}
