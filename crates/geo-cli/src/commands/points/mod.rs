//! Hulls and triangulations of points.

mod constrained;
mod contour;
mod delaunay;
mod envelope;
mod hull;
mod interpolate;
mod samples;

use crate::command::{Family, entry};

pub(super) const FAMILY: Family = Family {
    heading: "Points",
    commands: &[
        entry::<hull::Hull>(),
        entry::<envelope::ConcaveHull>(),
        entry::<envelope::AlphaShape>(),
        entry::<delaunay::Delaunay>(),
        entry::<interpolate::Interpolate>(),
        entry::<contour::Contour>(),
    ],
    checks: &[entry::<hull::Check>(), entry::<delaunay::Check>(), entry::<constrained::Check>()],
};
