//! How simple rings that touch only at points lie in each other.
//!
//! Each gap on the sweep line belongs to the innermost ring around it. An edge must lead from its
//! ring's parent into the ring, or back. Rings that cross at a vertex break that.

use alloc::vec;
use alloc::vec::Vec;

use geo_kernel::{Kernel, ToPoint};

use super::chains::Chains;
use super::sweep::{Leaving, Sweep, entry};
use super::{PolygonRule, PolygonViolation};

#[derive(Clone, Copy)]
pub(super) struct Nested {
    /// The innermost ring that encloses it.
    pub(super) parent: Option<u32>,
    pub(super) is_counter_clockwise: bool,
    /// Its least point.
    pub(super) place: [f64; 2],
}

/// It is told of each point that several rings pass, and of those rings.
type Touch<'a, K> = dyn FnMut(&Sweep<K>, [f64; 2], &[u32]) + 'a;

/// The place of each ring.
pub(super) fn nest<'a, K: Kernel, P: ToPoint<K> + 'a>(
    rings: impl Iterator<Item = &'a [P]>,
    touch: &mut Touch<K>,
) -> Result<Vec<Nested>, PolygonViolation> {
    let (mut chains, mut count) = (Chains::default(), 0);
    for ring in rings {
        if chains.push_ring(ring, count)? < 3 {
            let place = ring.first().map(P::to_nearest);
            return Err(PolygonViolation { rule: PolygonRule::TooFewPoints, place });
        }
        count += 1;
    }
    nest_chains(Sweep::new(&chains), count, touch)
}

fn nest_chains<K: Kernel>(
    mut sweep: Sweep<K>,
    count: usize,
    touch: &mut Touch<K>,
) -> Result<Vec<Nested>, PolygonViolation> {
    let (mut nested, mut owners, mut passing) = (vec![None; count], Vec::new(), Vec::new());
    while let Some(stop) = sweep.advance() {
        if sweep.is_plain() {
            continue;
        }
        let (Sweep { arriving, leaving, .. }, place) = (&sweep, stop.nearest);
        let require = |holds, rule: PolygonRule| if holds { Ok(()) } else { Err(rule.at(place)) };
        let is_vertex = leaving.len() > arriving.len() || arriving.iter().any(|at| at.has_vertex);
        require(is_vertex, PolygonRule::Crossing)?;
        require(leaving.iter().all(|at| !at.is_covered), PolygonRule::Overlap)?;
        // Two ends are those of one ring.
        if arriving.len() + leaving.len() > 2 {
            passing.clear();
            passing.extend(arriving.iter().map(|at| at.track.part));
            passing.extend(leaving.iter().map(|at| at.track.part));
            passing.sort_unstable();
            require(passing.chunk_by(u32::eq).all(|ends| ends.len() == 2), PolygonRule::SelfTouch)?;
            passing.dedup();
            touch(&sweep, place, &passing);
        }

        let top = arriving.last().map_or(sweep.below, |at| at.track.slot);
        let (above, mut owner) = (*entry(&mut owners, top), *entry(&mut owners, sweep.below));
        for Leaving { track, .. } in leaving {
            let first = Nested { parent: owner, is_counter_clockwise: track.step > 0, place };
            let ring = nested[track.part as usize].get_or_insert(first);
            let [from, to] = match ring.is_counter_clockwise == (track.step > 0) {
                true => [ring.parent, Some(track.part)],
                false => [Some(track.part), ring.parent],
            };
            require(owner == from, PolygonRule::Crossing)?;
            owner = to;
            *entry(&mut owners, track.slot) = owner;
        }
        require(owner == above, PolygonRule::Crossing)?;
    }
    Ok(nested.into_iter().flatten().collect())
}
