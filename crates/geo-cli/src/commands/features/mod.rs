//! Work on whole features, row by row.

mod each;
mod measure;

pub(super) use each::enclose_each;

use crate::command::{Family, entry};

pub(super) const FAMILY: Family =
    Family { heading: "Whole features", commands: &[entry::<measure::Measure>()], checks: &[] };
