//! What follows from convexity, and jobs inside a polygon.

use super::Family;

pub(super) const FAMILY: Family = Family { heading: "Convexity", commands: &[], checks: &[] };
