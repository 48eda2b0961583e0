//! Hulls and triangulations of points.

mod constrained;
mod delaunay;
mod envelope;
mod hull;
mod interpolate;

use crate::command::{Family, entry};

pub(super) const FAMILY: Family = Family {
    heading: "Points",
    commands: &[
        entry::<hull::Hull>(),
        entry::<envelope::ConcaveHull>(),
        entry::<envelope::AlphaShape>(),
        entry::<delaunay::Delaunay>(),
        entry::<interpolate::Interpolate>(),
    ],
    checks: &[entry::<hull::Check>(), entry::<delaunay::Check>(), entry::<constrained::Check>()],
};
