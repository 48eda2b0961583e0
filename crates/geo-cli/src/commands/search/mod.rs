//! Queries against points and polygons.

use super::Family;

pub(super) const FAMILY: Family = Family { heading: "Search", commands: &[], checks: &[] };
