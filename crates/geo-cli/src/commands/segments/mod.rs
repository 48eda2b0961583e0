//! Crossings and arrangements of segments.

mod arrange;
mod intersect;
pub(super) mod voronoi;

use crate::command::{Family, entry};

pub(super) const FAMILY: Family = Family {
    heading: "Segments",
    commands: &[entry::<intersect::Intersect>(), entry::<arrange::Arrange>()],
    checks: &[entry::<intersect::Check>(), entry::<arrange::Check>()],
};
