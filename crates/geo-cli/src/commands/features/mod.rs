//! Work on whole features, row by row.

mod distance;
mod join;
mod layers;
mod relate;

use crate::command::{Family, entry};

pub(super) const FAMILY: Family = Family {
    heading: "Whole features",
    commands: &[entry::<relate::Relate>(), entry::<distance::Distance>(), entry::<join::Join>()],
    checks: &[entry::<relate::Check>(), entry::<distance::Check>(), entry::<join::Check>()],
};
