//! Commands around the geometry.

mod completions;
mod convert;
mod generate;

use crate::command::{Family, entry};

pub(super) const FAMILY: Family = Family {
    heading: "Tools",
    commands: &[
        entry::<convert::Convert>(),
        entry::<generate::Generate>(),
        #[cfg(feature = "demo")]
        entry::<crate::demo::Demo>(),
        entry::<completions::Completions>(),
    ],
    checks: &[],
};
