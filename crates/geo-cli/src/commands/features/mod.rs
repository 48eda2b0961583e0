//! Work on whole features, row by row.

use crate::command::Family;

pub(super) const FAMILY: Family = Family { heading: "Whole features", commands: &[], checks: &[] };
