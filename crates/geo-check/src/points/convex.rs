use alloc::vec::Vec;

use geo_kernel::{ExactKernel, Kernel, Orientation, ToPoint};

use super::Violation;
use super::sites::Sites;
use crate::ensure;

/// Checks that these vertices run once, counter-clockwise, around a convex polygon with some area.
///
/// A vertex may lie on the line between its neighbours. It takes O(n) time.
pub fn convex_face<K: ExactKernel>(
    points: &[impl ToPoint<K>],
    vertices: &[usize],
) -> Result<(), Violation> {
    let sites = Sites::new(points)?;
    sites.require(vertices)?;
    require_convex(&sites, vertices)
}

/// The vertex at a position of a cycle, between its neighbours.
#[inline]
pub(super) fn corner(cycle: &[usize], at: usize) -> [usize; 3] {
    let before = at.checked_sub(1).unwrap_or(cycle.len() - 1);
    [cycle[before], cycle[at], *cycle.get(at + 1).unwrap_or(&cycle[0])]
}

pub(super) fn require_convex<K: Kernel>(
    sites: &Sites<K, impl ToPoint<K>>,
    cycle: &[usize],
) -> Result<(), Violation> {
    ensure(cycle.len() >= 3, Violation::TooFewVertices(cycle.len()))?;
    require_corners(sites, (0..cycle.len()).map(|at| corner(cycle, at)))
}

/// Left turns alone allow a star. Each lap has one vertex that is less than both its neighbours.
pub(super) fn require_corners<K: Kernel>(
    sites: &Sites<K, impl ToPoint<K>>,
    corners: impl Iterator<Item = [usize; 3]>,
) -> Result<(), Violation> {
    let mut lap_starts = Vec::new();
    for corner @ [a, b, c] in corners {
        let (arriving, leaving) = (sites.compare(a, b), sites.compare(b, c));
        ensure(arriving.is_ne(), Violation::ZeroLength([a, b]))?;
        ensure(leaving.is_ne(), Violation::ZeroLength([b, c]))?;
        let is_convex = match sites.orientation(corner) {
            Orientation::Collinear => arriving == leaving,
            turn => turn == Orientation::CounterClockwise,
        };
        ensure(is_convex, Violation::NotConvex(corner))?;
        if arriving.is_gt() && leaving.is_lt() {
            lap_starts.push(b);
        }
    }
    lap_starts.get(1).map_or(Ok(()), |&second| Err(Violation::WindsTwice(second)))
}
