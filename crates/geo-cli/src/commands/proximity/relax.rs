use std::path::PathBuf;

use clap::Args;
use geo_io::{Document, Shapes};
use geo_jobs::Points;

use super::voronoi::Window;
use crate::command::Command;
use crate::context::Context;
use crate::failure::Outcome;
use crate::indices::narrow;
use crate::limit::CROSSINGS;
use crate::terminal::counted;

/// Spread points evenly over a box or a region, by Lloyd's method
///
/// Each step moves every point to the centroid of its Voronoi cell. A point stays for that step if its
/// cell is empty, or if the centroid is not inside the cell, as where that bends around a bay. Points
/// keep their properties and heights, and every machine writes the same bits.
///
/// The JSON form has "points", "steps", and from the last step "without_cell" and "held_back".
#[derive(Args, Debug)]
pub(super) struct Relax {
    /// Points, or any geometry for its vertices
    points: PathBuf,

    /// Take this many steps, or fewer if no point moves any more
    #[arg(long, value_name = "N", default_value_t = 10, value_parser = clap::value_parser!(u32).range(1..))]
    steps: u32,

    #[command(flatten)]
    window: Window,

    /// Refuse --within with more crossings than this
    #[arg(long, value_name = "N", default_value_t = CROSSINGS)]
    limit: usize,
}

impl Command for Relax {
    const NAME: &str = "relax";
    const EXAMPLE: &str = "plots.csv --within field.geojson --steps 50 -o even.csv";

    fn measures(&self) -> bool {
        true
    }

    fn run(self, context: &Context) -> Outcome {
        let (layer, numbering) = context.read_points(&self.points)?;
        let clip = self.window.clip(context, layer.points(), self.limit)?;
        let relaxed = context.job().relax(layer.points(), &clip, self.steps as usize)?;
        let (rows, points) = (layer.rows(), relaxed.points());
        context.write(|writer| {
            let all = narrow(0..points.len());
            let exact = writer.wants_fractions().then(|| Points::from(points).to_fractions());
            let numbers =
                |sites: &[usize]| Vec::from_iter(sites.iter().map(|&at| numbering.number(at)));
            let document = Document::new(points, Shapes::Points(&all))
                .known_heights(rows.heights())
                .rows(rows, |index| rows.row_of_point(index))
                .points_member(exact, &numbering)
                .member("steps", relaxed.steps())
                .member("without_cell", numbers(relaxed.without_cell()))
                .member("held_back", numbers(relaxed.held_back()));
            writer.write(document)
        })?;
        for (sites, cause) in [
            (relaxed.without_cell(), "without a cell in the clip"),
            (relaxed.held_back(), "whose cell does not hold its centroid"),
        ] {
            if !sites.is_empty() {
                let sites = counted(sites.len(), "point");
                context.note(
                    &self.points,
                    format_args!("the last step left in place {sites} {cause}"),
                );
            }
        }
        let end = if relaxed.is_settled() { "settled" } else { "still moving" };
        let steps = counted(relaxed.steps(), "step");
        Ok(format!("{}, {end} after {steps}", counted(points.len(), "point")))
    }
}
