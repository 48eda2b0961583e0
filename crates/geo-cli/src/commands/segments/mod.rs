//! Crossings and arrangements of segments.

mod arrange;
mod faces;
mod intersect;
pub(super) mod voronoi;

use geo_kernel::Error;

use super::{Family, entry};
use crate::failure::Failure;

pub(super) const FAMILY: Family = Family {
    heading: "Segments",
    commands: &[entry::<intersect::Intersect>(), entry::<arrange::Arrange>()],
    checks: &[entry::<intersect::Check>(), entry::<arrange::Check>()],
};

/// The error of a job that `--limit` allows so many `items`.
fn refusal(error: Error, limit: usize, items: &str) -> Failure {
    match error {
        Error::TooLarge { limit: passed } if passed == limit => {
            Failure::Unusable(format!("there are more than {limit} {items}; --limit allows more"))
        }
        other => other.into(),
    }
}

/// The segments between each two points of a list, as a picture's backdrop takes them.
fn in_twos(points: &[[f64; 2]]) -> Vec<[u32; 2]> {
    (0..points.len() as u32 / 2).map(|segment| [2 * segment, 2 * segment + 1]).collect()
}
