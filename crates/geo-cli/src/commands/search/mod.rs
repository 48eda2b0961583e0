//! Queries against points and polygons.

mod answers;
mod cloud;
mod locate;
mod nearest;
mod pairs;
mod range;

use crate::command::{Family, entry};

pub(super) const FAMILY: Family = Family {
    heading: "Search",
    commands: &[
        entry::<nearest::Nearest>(),
        entry::<range::Range>(),
        entry::<pairs::Pairs>(),
        entry::<locate::Locate>(),
    ],
    checks: &[
        entry::<nearest::Check>(),
        entry::<range::Check>(),
        entry::<pairs::Check>(),
        entry::<locate::Check>(),
    ],
};
