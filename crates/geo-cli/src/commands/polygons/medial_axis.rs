use std::path::PathBuf;
use std::slice;

use clap::Args;
use geo_check::Tolerance;
use geo_io::{Figure, Format, Layer, Value, Vertex};
use geo_kernel::Error;
use geo_medial::Disc;
use geo_polygon::{FillRule, Operation};
use rayon::prelude::*;
use serde::Serialize;

use super::features::Features;
use super::source::{Rules, read};
use crate::commands::{Command, Outcome};
use crate::context::{Context, Writer};
use crate::failure::Failure;
use crate::medial::Skeleton;
use crate::mode::Mode;
use crate::options::{one_of, positive};
use crate::terminal::counted;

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

    fn run<M: Mode>(self, context: &Context) -> Outcome {
        if context.options.output.fractions {
            return Err(Failure::Unusable(
                "a medial axis has square roots, not --fractions".to_owned(),
            ));
        }
        let (layer, rules) =
            (read::<M::Point>(context, &self.polygons)?, Rules::unrounded(self.fill_rule));
        let operands: Vec<_> =
            context.compute(|| layer.features().map(|row| rules.operand([row])).collect());
        let keeps_proof = context.options.check;
        let results = context.compute(|| {
            let each = operands.par_chunks(1).map(|own| {
                let region = rules.operands::<M::Kernel>(own)?.region(Operation::Union)?;
                let axis = geo_medial::MedialAxis::new(&region)?;
                let skeleton = Skeleton::new(&axis, self.tolerance)?;
                Ok((keeps_proof.then_some((region, axis)), skeleton))
            });
            each.collect::<Result<Vec<_>, Error>>()
        })?;
        context.check(|| {
            let fault =
                results.par_iter().enumerate().find_map_first(|(row, (proof, skeleton))| {
                    let (own, (region, axis)) = (slice::from_ref(&operands[row]), proof.as_ref()?);
                    let check = || {
                        let polygons =
                            region.exact_polygons().map_err(|error| error.to_string())?;
                        let result = (&Features::exact::<M::Kernel>([polygons]), 0);
                        rules
                            .check::<M::Checker>(Operation::Union, own, result, Tolerance::Exact)
                            .map_err(|witness| witness.to_string())?;
                        skeleton.check(region, axis).map_err(|witness| witness.to_string())
                    };
                    check().err().map(|witness| format!("row {row}: {witness}"))
                });
            fault.map_or(Ok(()), Err)
        })?;
        context.proves_only("the structure exactly, and its lengths to within 32 ulps");
        let skeletons: Vec<_> = results.into_iter().map(|(_, skeleton)| skeleton).collect();
        context.write(|writer| self.write(writer, &layer, &skeletons))?;
        let edges = skeletons.iter().map(|skeleton| skeleton.branches.len()).sum();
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
    fn write<P: Vertex>(
        &self,
        writer: Writer,
        layer: &Layer<P>,
        skeletons: &[Skeleton],
    ) -> Result<(), Failure> {
        let (mut figure, mut outline, mut heights) =
            (Figure::default(), Figure::default(), Vec::new());
        let radius = |row: usize| skeletons[row].largest.map(|disc| disc.radius);
        if writer.format == Format::Json {
            let axes = skeletons.iter().enumerate().map(|(row, skeleton)| Axis {
                center: skeleton.largest.map(|disc| disc.center),
                radius: radius(row),
                lines: (!self.circle).then(|| skeleton.lines().collect()),
            });
            return writer.write(figure.document().member("axes", Vec::from_iter(axes)));
        }
        for skeleton in skeletons {
            if let Some(Disc { center, radius }) = skeleton.largest.filter(|_| self.circle) {
                figure.point(center);
                heights.push(radius);
            } else {
                let lines: Vec<_> = skeleton.lines().collect();
                figure.multi_line(lines.iter().map(|line| line.iter().map(|&[x, y, _]| [x, y])));
                heights.extend(lines.iter().flatten().map(|point| point[2]));
            }
        }
        if writer.format == Format::Svg {
            for rings in layer.features().flat_map(|row| row.polygons()) {
                outline.polygon(rings.into_iter().map(|ring| P::to_doubles(ring).into_owned()));
            }
        }
        let mut document = figure
            .document()
            .properties(layer.properties(), Some)
            .property("radius", |row| radius(row).map(Value::Number))
            .backdrop(outline.points(), outline.shapes());
        if self.clearance {
            document = document.heights(&heights);
        }
        for disc in skeletons.iter().filter_map(|skeleton| skeleton.largest).filter(|_| self.circle)
        {
            document = document.circle(disc.center, disc.radius);
        }
        writer.write(document)
    }
}
