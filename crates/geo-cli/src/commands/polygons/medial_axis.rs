use std::path::PathBuf;

use clap::Args;
use geo_io::{Figure, Format, Value};
use geo_jobs::geo_kernel::Error::TooLarge;
use geo_jobs::geo_medial::Disc;
use geo_jobs::geo_polygon::FillRule;
use geo_jobs::{Error, Layer, Skeleton};
use serde::Serialize;

use super::source::{backdrop, read};
use crate::command::Command;
use crate::context::Context;
use crate::failure::{Failure, INNER_POINTS, Outcome, refusal};
use crate::limit::CROSSINGS;
use crate::options::{one_of, positive};
use crate::terminal::counted;
use crate::writer::Writer;

/// The skeleton of each polygon, or its largest inscribed circle
///
/// Each row gives one multi-line, with a line for each branch. It has the row's properties and the
/// "radius" of the largest circle. The JSON form has "axes", each with that circle's "center" and
/// "radius", and "lines" whose points are x, y and the distance to the boundary.
#[derive(Args, Debug)]
pub(super) struct MedialAxis {
    /// Polygons, valid or not
    polygons: PathBuf,

    /// How far a line may stray from a parabola [default: a thousandth of the row's radius]
    #[arg(long, value_name = "DISTANCE", value_parser = positive, allow_negative_numbers = true)]
    tolerance: Option<f64>,

    /// Refuse a result that has more points on its parabolas than this, or a tenth as many crossings
    #[arg(long, value_name = "N", default_value_t = Skeleton::DEFAULT_LIMIT)]
    limit: usize,

    /// Give each point its distance to the boundary as a third coordinate
    #[arg(long)]
    clearance: bool,

    /// Write the centre of the largest inscribed circle, in place of the axis
    #[arg(long)]
    circle: bool,

    /// Pool the rings of each row, as they wind [default: unite polygons, each even-odd]
    #[arg(long, value_name = "RULE", value_parser = one_of(FillRule::ALL, FillRule::name))]
    fill_rule: Option<FillRule>,
}

impl Command for MedialAxis {
    const NAME: &str = "medial-axis";
    const EXAMPLE: &str = "rivers.geojson -o centrelines.geojson";

    fn measures(&self) -> bool {
        true
    }

    fn run(self, context: &Context) -> Outcome {
        if context.options.output.fractions {
            return Err(Failure::Unusable(
                "a medial axis has square roots, not --fractions".to_owned(),
            ));
        }
        let layer = read(context, &self.polygons)?;
        let mut job = context.job();
        job.polygon_limit = CROSSINGS.max(self.limit / 10);
        let skeletons = job.medial_axes(&layer, self.fill_rule, self.tolerance, self.limit);
        let skeletons = skeletons.map_err(|error| match error {
            Error::Geometry(TooLarge { limit })
                if limit == job.polygon_limit && limit != self.limit =>
            {
                refusal(error, limit, "crossings")
            }
            _ => refusal(error, self.limit, INNER_POINTS),
        })?;
        context.write(|writer| self.write(writer, &layer, &skeletons))?;
        let edges = skeletons.iter().map(Skeleton::branch_count).sum();
        Ok(format!("{}, {}", counted(skeletons.len(), "feature"), counted(edges, "edge")))
    }
}

/// The JSON form of a row.
#[derive(Serialize)]
struct Axis {
    center: Option<[f64; 2]>,
    radius: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    lines: Option<Vec<Vec<[f64; 3]>>>,
}

impl MedialAxis {
    fn write(&self, writer: Writer, layer: &Layer, skeletons: &[Skeleton]) -> Result<(), Failure> {
        let (mut figure, outline, mut heights) =
            (Figure::default(), backdrop(&writer, layer), Vec::new());
        let radius = |row: usize| skeletons[row].largest().map(|disc| disc.radius);
        if writer.format == Format::Json {
            let axes = skeletons.iter().enumerate().map(|(row, skeleton)| Axis {
                center: skeleton.largest().map(|disc| disc.center),
                radius: radius(row),
                lines: (!self.circle).then(|| skeleton.lines().collect()),
            });
            return writer.write(figure.document().member("axes", Vec::from_iter(axes)));
        }
        for skeleton in skeletons {
            if let Some(Disc { center, radius }) = skeleton.largest().filter(|_| self.circle) {
                figure.point(center);
                heights.push(radius);
            } else {
                let lines: Vec<_> = skeleton.lines().collect();
                figure.multi_line(lines.iter().map(|line| line.iter().map(|&[x, y, _]| [x, y])));
                heights.extend(lines.iter().flatten().map(|point| point[2]));
            }
        }
        let mut document = figure
            .document()
            .rows(layer.rows(), Some)
            .property("radius", |row| radius(row).map(Value::Number))
            .backdrop(outline.points(), outline.shapes());
        if self.clearance {
            document = document.heights(&heights);
        }
        for disc in
            skeletons.iter().filter_map(|skeleton| skeleton.largest()).filter(|_| self.circle)
        {
            document = document.circle(disc.center, disc.radius);
        }
        writer.write(document)
    }
}
