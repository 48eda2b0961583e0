//! Work on whole features, row by row.

mod buffer;

use crate::command::{Family, entry};

pub(super) const FAMILY: Family =
    Family { heading: "Whole features", commands: &[entry::<buffer::Buffer>()], checks: &[] };
