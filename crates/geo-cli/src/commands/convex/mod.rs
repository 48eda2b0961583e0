//! What follows from convexity.

mod calipers;
mod half_planes;
mod overlap;

use crate::command::{Family, entry};

pub(super) const FAMILY: Family = Family {
    heading: "Convexity",
    commands: &[
        entry::<calipers::Diameter>(),
        entry::<calipers::Width>(),
        entry::<calipers::Rectangle>(),
        entry::<half_planes::HalfPlanes>(),
        entry::<half_planes::Maximize>(),
        entry::<overlap::Overlap>(),
    ],
    checks: &[],
};
