//! Work on whole features, row by row.

mod buffer;
mod cut;
mod distance;
mod each;
mod join;
mod layers;
mod lines;
mod measure;
mod mesh;
mod relate;
mod simplify;

pub(super) use each::enclose_each;

use crate::command::{Family, entry};

pub(super) const FAMILY: Family = Family {
    heading: "Whole features",
    commands: &[
        entry::<measure::Measure>(),
        entry::<relate::Relate>(),
        entry::<distance::Distance>(),
        entry::<join::Join>(),
        entry::<cut::Clip>(),
        entry::<cut::Erase>(),
        entry::<cut::Split>(),
        entry::<lines::Polygonize>(),
        entry::<lines::MergeLines>(),
        entry::<simplify::Simplify>(),
        entry::<mesh::Mesh>(),
        entry::<buffer::Buffer>(),
    ],
    checks: &[entry::<relate::Check>(), entry::<distance::Check>(), entry::<join::Check>()],
};
