//! Voronoi diagrams, and what follows from them.

mod circles;
mod graphs;
mod place;
mod shape;
mod voronoi;

use geo_delaunay::{Delaunay, Proximity, Triangulation};
use geo_kernel::{ExactKernel, ToPoint};

use super::{Family, entry};
use crate::context::Context;
use crate::failure::Failure;

pub(super) const FAMILY: Family = Family {
    heading: "Proximity",
    commands: &[
        entry::<voronoi::Voronoi>(),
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

/// The triangulation that a checker takes beside another program's result, and checks in its turn.
fn proof<K: ExactKernel>(
    context: &Context,
    points: &[impl ToPoint<K>],
    proximity: Proximity,
) -> Result<Triangulation, Failure> {
    let delaunay = context.compute(|| match proximity {
        Proximity::Nearest => Delaunay::<K>::new(points),
        Proximity::Furthest => Delaunay::furthest(points),
    })?;
    Ok(delaunay.into_triangulation())
}
