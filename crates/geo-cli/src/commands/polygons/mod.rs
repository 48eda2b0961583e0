//! Set operations, overlay and validity.

mod combine;
mod features;
mod overlay;
mod repair;
mod source;
mod validate;

use super::{Family, entry};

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
    ],
    checks: &[
        entry::<combine::Check<0>>(),
        entry::<combine::Check<1>>(),
        entry::<combine::Check<2>>(),
        entry::<combine::Check<3>>(),
        entry::<overlay::Check>(),
    ],
};
