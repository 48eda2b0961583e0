//! Crossings and arrangements of segments.

use super::Family;

pub(super) const FAMILY: Family = Family { heading: "Segments", commands: &[], checks: &[] };
