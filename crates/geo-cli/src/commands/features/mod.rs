//! Work on whole features, row by row.

mod simplify;

use crate::command::{Family, entry};

pub(super) const FAMILY: Family =
    Family { heading: "Whole features", commands: &[entry::<simplify::Simplify>()], checks: &[] };
