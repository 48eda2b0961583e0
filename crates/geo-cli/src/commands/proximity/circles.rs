//! The commands whose results are circles that input points determine.

use std::path::PathBuf;

use clap::Args;
use geo_delaunay::{Band, Disc, Proximity};

use super::graphs::Input;
use super::proof;
use super::shape::{Measure, Shape};
use crate::commands::{Command, Files, Outcome};
use crate::context::Context;
use crate::mode::Mode;
use crate::terminal::counted;

/// The smallest circle around points
///
/// The result is its centre, with the radius as a property, and then the points on it.
#[derive(Args, Debug)]
pub(super) struct EnclosingCircle {
    /// Points, or any geometry for its vertices
    points: PathBuf,
}

/// The largest circle without a point inside
///
/// Its centre is in the hull of the points or on its boundary. The result is that centre, with the
/// radius as a property, and then the points on the circle.
#[derive(Args, Debug)]
pub(super) struct EmptyCircle {
    /// Points, or any geometry for its vertices
    points: PathBuf,
}

/// The thinnest ring around points: how round they are
///
/// The result is its centre, with the radii and the width as properties, and then the points on
/// either circle. If a strip is thinner than any ring, it is two points on one side of that and one
/// on the other.
#[derive(Args, Debug)]
pub(super) struct Annulus {
    /// Points, or any geometry for its vertices
    points: PathBuf,

    /// What is to be least
    #[arg(long, default_value = "width")]
    minimize: Measure,
}

/// "center", exact as --fractions writes it, and "rim": indices of points on the circle
#[derive(Args, Debug)]
pub(super) struct CheckEnclosingCircle {
    #[command(flatten)]
    files: Files,
}

/// "center", exact as --fractions writes it, and "rim": indices of points on the circle
#[derive(Args, Debug)]
pub(super) struct CheckEmptyCircle {
    #[command(flatten)]
    files: Files,
}

/// "center", exact as --fractions writes it, "inner" and "outer"; or a strip's "side" and "opposite"
#[derive(Args, Debug)]
pub(super) struct CheckAnnulus {
    #[command(flatten)]
    files: Files,

    /// What is to be least; a width is only checked against small moves
    #[arg(long, default_value = "width")]
    minimize: Measure,
}

impl Command for EnclosingCircle {
    const NAME: &str = "enclosing-circle";
    const EXAMPLE: &str = "villages.csv -o range.svg";

    fn run<M: Mode>(self, context: &Context) -> Outcome {
        let (layer, numbering) = context.read_points::<M::Point>(&self.points)?;
        let points = layer.points();
        let disc = context.compute(|| Disc::<M::Kernel>::smallest_enclosing(points))?;
        let shape = disc.as_ref().map(Shape::enclosing).unwrap_or_default();
        context.check(|| {
            shape.check(points.len(), &numbering, |center| {
                geo_check::enclosing_circle::<M::Checker>(points, center, shape.on("rim"))
            })
        })?;
        shape.report(context, &layer, &numbering)
    }
}

impl Command for EmptyCircle {
    const NAME: &str = "empty-circle";
    const EXAMPLE: &str = "shops.csv -o gap.svg";

    fn run<M: Mode>(self, context: &Context) -> Outcome {
        let Input::<M> { layer, numbering, delaunay } = Input::read(context, &self.points)?;
        let (points, proof) = (layer.points(), delaunay.triangulation());
        let disc = context.compute(|| delaunay.largest_empty_circle(points))?;
        let shape = disc.as_ref().map(Shape::empty).unwrap_or_default();
        context.check(|| {
            shape.check(points.len(), &numbering, |center| {
                geo_check::empty_circle::<M::Checker>(points, proof, center, shape.on("rim"))
            })
        })?;
        shape.report(context, &layer, &numbering)
    }
}

impl Command for Annulus {
    const NAME: &str = "annulus";
    const EXAMPLE: &str = "bore.csv --minimize width --to json";

    fn run<M: Mode>(self, context: &Context) -> Outcome {
        let (layer, numbering) = context.read_points::<M::Point>(&self.points)?;
        let points = layer.points();
        let band = context.compute(|| match self.minimize {
            Measure::Width => Band::<M::Kernel>::min_width(points),
            Measure::Area => Ok(geo_delaunay::Annulus::min_area(points)?.map(Band::Annulus)),
        })?;
        let shape = match band {
            Some(Band::Annulus(annulus)) => Shape::annulus(&annulus),
            Some(Band::Strip { side, opposite, safe_width, .. }) => {
                Shape::strip(side, opposite, safe_width)
            }
            None => Shape::default(),
        };
        context.check(|| shape.check_annulus::<M::Checker>(points, &numbering, self.minimize))?;
        if let Measure::Width = self.minimize {
            context.proves_only("that it holds the points and that no small move narrows it; a thinner one may lie elsewhere");
        }
        shape.report(context, &layer, &numbering)
    }
}

impl Command for CheckEnclosingCircle {
    const NAME: &str = EnclosingCircle::NAME;
    const EXAMPLE: &str = "villages.csv range.json";

    fn run<M: Mode>(self, context: &Context) -> Outcome {
        let (layer, numbering) = context.read_points::<M::Point>(&self.files.input)?;
        let points = layer.points();
        let shape = Shape::read(context, &self.files, &numbering, points.len())?;
        context.judge(|| {
            shape.check(points.len(), &numbering, |center| {
                geo_check::enclosing_circle::<M::Checker>(points, center, shape.on("rim"))
            })
        })?;
        Ok(format!("the smallest circle around {}", counted(points.len(), "point")))
    }
}

impl Command for CheckEmptyCircle {
    const NAME: &str = EmptyCircle::NAME;
    const EXAMPLE: &str = "shops.csv gap.json";

    fn run<M: Mode>(self, context: &Context) -> Outcome {
        let (layer, numbering) = context.read_points::<M::Point>(&self.files.input)?;
        let points = layer.points();
        let shape = Shape::read(context, &self.files, &numbering, points.len())?;
        let proof = proof::<M::Checker>(context, points, Proximity::Nearest)?;
        context.judge(|| {
            shape.check(points.len(), &numbering, |center| {
                geo_check::empty_circle::<M::Checker>(points, &proof, center, shape.on("rim"))
            })
        })?;
        Ok(format!("a largest empty circle among {}", counted(points.len(), "point")))
    }
}

impl Command for CheckAnnulus {
    const NAME: &str = Annulus::NAME;
    const EXAMPLE: &str = "bore.csv ring.json";

    fn run<M: Mode>(self, context: &Context) -> Outcome {
        let (layer, numbering) = context.read_points::<M::Point>(&self.files.input)?;
        let points = layer.points();
        let shape = Shape::read(context, &self.files, &numbering, points.len())?;
        context.judge(|| shape.check_annulus::<M::Checker>(points, &numbering, self.minimize))?;
        let all = counted(points.len(), "point");
        Ok(match self.minimize {
            Measure::Width => format!("a band around {all} that no small move narrows"),
            Measure::Area => format!("an annulus of least area around {all}"),
        })
    }
}
