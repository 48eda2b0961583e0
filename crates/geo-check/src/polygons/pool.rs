//! The rings of one polygon in groups, whose union it is.
//!
//! Suppose that a rule fills all the winding numbers of one sign, and that no group has one of the
//! other sign anywhere. Then the groups cannot cancel, and a pile of them can be united as polygons are.

use alloc::vec;
use alloc::vec::Vec;

use geo_kernel::{Kernel, ToPoint};

use super::NONE;
use super::chains::Chains;
use super::gaps::{Budget, Gaps, Windings};

/// Fewer rings are no pile.
const FEWEST: usize = 16;

/// What one group may cost.
const BUDGET: Budget = Budget { base: 1 << 12, per_chain: 64 };

/// Groups that are proven not to cancel, or else all the rings as one. Each starts with a ring that
/// seems to run as the first does.
pub(super) fn groups<'a, 'r, K: Kernel, P: ToPoint<K>>(
    rings: &'a [&'r [P]],
    fills: &dyn Fn(i32) -> bool,
) -> Vec<&'a [&'r [P]]> {
    let Some(first) = rings.first().filter(|_| rings.len() >= FEWEST) else { return vec![rings] };
    let sense = seeming_sense::<K, P>(first);
    // No rings wind more often than they have points.
    let most = rings.iter().map(|ring| ring.len()).sum::<usize>().min(i32::MAX as usize) as i32;
    if !(1..=most).all(|turns| fills(sense * turns)) {
        return vec![rings];
    }
    let groups = Vec::from_iter(rings.chunk_by(|_, next| seeming_sense::<K, P>(next) != sense));
    if groups.iter().all(|group| keeps_sense::<K, P>(group, sense)) { groups } else { vec![rings] }
}

fn seeming_sense<K: Kernel, P: ToPoint<K>>(ring: &[P]) -> i32 {
    let Some([x0, y0]) = ring.first().map(P::to_nearest) else { return 1 };
    let fan = ring.windows(2).map(|edge| {
        let ([x1, y1], [x2, y2]) = (edge[0].to_nearest(), edge[1].to_nearest());
        (x1 - x0) * (y2 - y0) - (x2 - x0) * (y1 - y0)
    });
    if fan.sum::<f64>() < 0.0 { -1 } else { 1 }
}

fn keeps_sense<K: Kernel, P: ToPoint<K>>(rings: &[&[P]], sense: i32) -> bool {
    let (mut chains, mut is_against) = (Chains::<K>::default(), false);
    if !rings.iter().all(|ring| chains.push_ring(ring, 0).is_ok()) {
        return false;
    }
    let label = &mut |windings: &Windings| {
        is_against |= windings.iter().any(|&(_, winding)| winding.signum() != sense);
        NONE
    };
    Gaps::new(&chains).outline(Some(BUDGET), label, &mut |_| {}).is_some() && !is_against
}
