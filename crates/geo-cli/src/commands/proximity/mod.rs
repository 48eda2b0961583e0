//! Voronoi diagrams, and what follows from them.

mod circles;
mod graphs;
mod relax;
mod shape;
mod voronoi;

use crate::command::{Family, entry};

pub(super) const FAMILY: Family = Family {
    heading: "Proximity",
    commands: &[
        entry::<voronoi::Voronoi>(),
        entry::<relax::Relax>(),
        entry::<graphs::SpanningTree>(),
        entry::<graphs::ClosestPair>(),
        entry::<graphs::AllNearest>(),
        entry::<graphs::Crust>(),
        entry::<circles::EnclosingCircle>(),
        entry::<circles::EmptyCircle>(),
        entry::<circles::Annulus>(),
    ],
    checks: &[
        entry::<voronoi::Check>(),
        entry::<graphs::CheckSpanningTree>(),
        entry::<graphs::CheckClosestPair>(),
        entry::<graphs::CheckAllNearest>(),
        entry::<graphs::CheckCrust>(),
        entry::<circles::CheckEnclosingCircle>(),
        entry::<circles::CheckEmptyCircle>(),
        entry::<circles::CheckAnnulus>(),
    ],
};
