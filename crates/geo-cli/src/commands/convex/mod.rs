//! What follows from convexity.

mod calipers;
mod clip;
mod half_planes;

use crate::command::{Family, entry};

pub(super) const FAMILY: Family = Family {
    heading: "Convexity",
    commands: &[
        entry::<calipers::Diameter>(),
        entry::<calipers::Width>(),
        entry::<calipers::Rectangle>(),
        entry::<half_planes::HalfPlanes>(),
        entry::<half_planes::Maximize>(),
        entry::<clip::Clip>(),
        entry::<clip::Overlap>(),
    ],
    checks: &[],
};
