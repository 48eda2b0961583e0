//! Commands that compute no geometry.

mod completions;
mod convert;
mod generate;

use super::{Family, entry};

pub(super) const FAMILY: Family = Family {
    heading: "Tools",
    commands: &[
        entry::<convert::Convert>(),
        entry::<generate::Generate>(),
        entry::<completions::Completions>(),
    ],
    checks: &[],
};
