//! The commands whose results are circles that input points determine.

use std::path::PathBuf;

use clap::{Args, ValueEnum};
use geo_jobs::{Around, Least};

use super::shape;
use crate::command::{Command, Files};
use crate::commands::features::enclose_each;
use crate::context::Context;
use crate::failure::Outcome;

/// The smallest circle around points
///
/// The result is its centre, with the radius as a property, and then the points on it.
#[derive(Args, Debug)]
pub(super) struct EnclosingCircle {
    /// Points, or any geometry for its vertices
    points: PathBuf,

    /// Give a centre for each row, with its properties and the radius
    #[arg(long)]
    each: bool,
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

#[derive(Clone, Copy, Debug, ValueEnum)]
enum Measure {
    Width,
    Area,
}

impl From<Measure> for Least {
    fn from(measure: Measure) -> Self {
        match measure {
            Measure::Width => Self::Width,
            Measure::Area => Self::Area,
        }
    }
}

impl Command for EnclosingCircle {
    const NAME: &str = "enclosing-circle";
    const EXAMPLE: &str = "villages.csv -o range.svg";

    fn measures(&self) -> bool {
        true
    }

    fn run(self, context: &Context) -> Outcome {
        match self.each {
            true => enclose_each(context, &self.points, Around::Circle, Some("radius")),
            false => shape::run(context, &self.points, Least::Circle),
        }
    }
}

impl Command for EmptyCircle {
    const NAME: &str = "empty-circle";
    const EXAMPLE: &str = "shops.csv -o gap.svg";

    fn measures(&self) -> bool {
        true
    }

    fn run(self, context: &Context) -> Outcome {
        shape::run(context, &self.points, Least::EmptyCircle)
    }
}

impl Command for Annulus {
    const NAME: &str = "annulus";
    const EXAMPLE: &str = "bore.csv --minimize width --to json";

    fn measures(&self) -> bool {
        true
    }

    fn run(self, context: &Context) -> Outcome {
        shape::run(context, &self.points, self.minimize.into())
    }
}

impl Command for CheckEnclosingCircle {
    const NAME: &str = EnclosingCircle::NAME;
    const EXAMPLE: &str = "villages.csv range.json";

    fn run(self, context: &Context) -> Outcome {
        Ok(format!(
            "the smallest circle around {}",
            shape::judge(context, &self.files, Least::Circle)?
        ))
    }
}

impl Command for CheckEmptyCircle {
    const NAME: &str = EmptyCircle::NAME;
    const EXAMPLE: &str = "shops.csv gap.json";

    fn run(self, context: &Context) -> Outcome {
        Ok(format!(
            "a largest empty circle among {}",
            shape::judge(context, &self.files, Least::EmptyCircle)?
        ))
    }
}

impl Command for CheckAnnulus {
    const NAME: &str = Annulus::NAME;
    const EXAMPLE: &str = "bore.csv ring.json";

    fn run(self, context: &Context) -> Outcome {
        let all = shape::judge(context, &self.files, self.minimize.into())?;
        Ok(match self.minimize {
            Measure::Width => format!("a band around {all} that no small move narrows"),
            Measure::Area => format!("an annulus of least area around {all}"),
        })
    }
}
