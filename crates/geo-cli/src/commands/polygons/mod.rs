//! Set operations, overlay, validity, triangles and visibility.

mod clean;
mod combine;
mod coverage;
mod features;
mod medial_axis;
mod overlay;
mod repair;
mod routes;
mod sight;
mod source;
mod triangulate;
mod validate;

use crate::command::{Family, entry};

pub(super) const FAMILY: Family = Family {
    heading: "Polygons",
    commands: &[
        entry::<combine::Union>(),
        entry::<combine::Intersection>(),
        entry::<combine::Difference>(),
        entry::<combine::Xor>(),
        entry::<overlay::Overlay>(),
        entry::<validate::Validate>(),
        entry::<repair::Repair>(),
        entry::<clean::Clean>(),
        entry::<triangulate::Triangulate>(),
        entry::<triangulate::Guards>(),
        entry::<medial_axis::MedialAxis>(),
        entry::<sight::Visibility>(),
        entry::<sight::PolygonKernel>(),
        entry::<sight::Star>(),
        entry::<routes::Graph>(),
        entry::<routes::ShortestPath>(),
    ],
    checks: &[
        entry::<combine::Check<0>>(),
        entry::<combine::Check<1>>(),
        entry::<combine::Check<2>>(),
        entry::<combine::Check<3>>(),
        entry::<overlay::Check>(),
        entry::<triangulate::Check>(),
    ],
};
