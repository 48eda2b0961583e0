//! Work on whole features, row by row.

mod cut;
mod lines;

use crate::command::{Family, entry};

pub(super) const FAMILY: Family = Family {
    heading: "Whole features",
    commands: &[
        entry::<cut::Clip>(),
        entry::<cut::Erase>(),
        entry::<cut::Split>(),
        entry::<lines::Polygonize>(),
        entry::<lines::MergeLines>(),
    ],
    checks: &[],
};
