//! Set operations, overlay, validity, triangles and visibility.

mod clean;
mod combine;
mod coverage;
mod features;
mod groups;
mod medial_axis;
mod minkowski;
mod mixed;
mod overlay;
mod repair;
mod routes;
mod sight;
mod source;
mod total;
mod triangulate;
mod validate;

pub(super) use groups::Groups;
pub(super) use source::note_others;

use crate::command::{Family, entry};

pub(super) const FAMILY: Family = Family {
    heading: "Polygons",
    commands: &[
        entry::<mixed::OrMixed<combine::Union, 0>>(),
        entry::<mixed::OrMixed<combine::Intersection, 1>>(),
        entry::<mixed::OrMixed<combine::Difference, 2>>(),
        entry::<mixed::OrMixed<combine::Xor, 3>>(),
        entry::<overlay::Overlay>(),
        entry::<minkowski::Minkowski>(),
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
