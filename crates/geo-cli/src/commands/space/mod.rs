//! Jobs in three and more dimensions.

use super::Family;

pub(super) const FAMILY: Family = Family { heading: "Space", commands: &[], checks: &[] };
