//! Hulls and triangulations of points.

mod delaunay;
mod hull;

use super::{Family, entry};

pub(super) const FAMILY: Family = Family {
    heading: "Points",
    commands: &[entry::<hull::Hull>(), entry::<delaunay::Delaunay>()],
    checks: &[entry::<hull::Check>(), entry::<delaunay::Check>()],
};
