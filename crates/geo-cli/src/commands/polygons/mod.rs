//! Set operations, overlay and validity.

use super::Family;

pub(super) const FAMILY: Family = Family { heading: "Polygons", commands: &[], checks: &[] };
