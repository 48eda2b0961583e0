//! Voronoi diagrams, and what follows from them.

use super::Family;

pub(super) const FAMILY: Family = Family { heading: "Proximity", commands: &[], checks: &[] };
