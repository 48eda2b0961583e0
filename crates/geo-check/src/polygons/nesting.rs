//! How simple rings that touch only at points lie in each other.
//!
//! Each gap on the sweep line belongs to the innermost ring around it. An edge must lead from its
//! ring's parent into the ring, or back. Rings that cross at a vertex break that.

use alloc::vec;
use alloc::vec::Vec;

use geo_kernel::{Kernel, ToPoint};

use super::sweep::{Edges, Sweep, entry};
use super::{PolygonRule, PolygonViolation};

#[derive(Clone, Copy)]
pub(super) struct Nested {
    /// The innermost ring that encloses it.
    pub(super) parent: Option<u32>,
    pub(super) is_counter_clockwise: bool,
    /// Its least point.
    pub(super) place: [f64; 2],
}

/// The place of each ring. `touch` is told of each point that several rings pass.
pub(super) fn nest<'a, K: Kernel, P: ToPoint<K> + 'a>(
    rings: impl Iterator<Item = &'a [P]>,
    touch: &mut dyn FnMut(&Sweep<K>, &[u32]),
) -> Result<Vec<Nested>, PolygonViolation> {
    let (mut edges, mut count) = (Edges::default(), 0);
    for ring in rings {
        if edges.push_ring(ring, count)? < 3 {
            let place = ring.first().map(P::to_nearest);
            return Err(PolygonViolation { rule: PolygonRule::TooFewPoints, place });
        }
        count += 1;
    }
    nest_edges(Sweep::new(edges), count, touch)
}

fn nest_edges<K: Kernel>(
    mut sweep: Sweep<K>,
    count: usize,
    touch: &mut dyn FnMut(&Sweep<K>, &[u32]),
) -> Result<Vec<Nested>, PolygonViolation> {
    let (mut nested, mut owners, mut passing) = (vec![None; count], Vec::new(), Vec::new());
    while sweep.advance() {
        let require =
            |holds, rule: PolygonRule| if holds { Ok(()) } else { Err(rule.at(sweep.place())) };
        require(sweep.crossing.is_none(), PolygonRule::Crossing)?;
        if let ([_], [_]) = (&sweep.arriving[..], &sweep.leaving[..]) {
            continue;
        }
        require(sweep.leaving.iter().all(|edge| !edge.is_covered), PolygonRule::Overlap)?;
        let spans = sweep
            .arriving
            .iter()
            .map(|edge| edge.0)
            .chain(sweep.leaving.iter().map(|edge| edge.span));
        passing.clear();
        passing.extend(spans.map(|span| sweep.spans[span as usize].part));
        passing.sort_unstable();
        require(passing.chunk_by(u32::eq).all(|ends| ends.len() == 2), PolygonRule::SelfTouch)?;
        passing.dedup();
        if passing.len() > 1 {
            touch(&sweep, &passing);
        }

        let top = sweep.arriving.last().map_or(sweep.below, |&(_, slot)| slot);
        let (above, mut owner) = (*entry(&mut owners, top), *entry(&mut owners, sweep.below));
        for edge in &sweep.leaving {
            let span = sweep.spans[edge.span as usize];
            let first = || Nested {
                parent: owner,
                is_counter_clockwise: span.step > 0,
                place: sweep.place(),
            };
            let ring = nested[span.part as usize].get_or_insert_with(first);
            let [from, to] = match ring.is_counter_clockwise == (span.step > 0) {
                true => [ring.parent, Some(span.part)],
                false => [Some(span.part), ring.parent],
            };
            require(owner == from, PolygonRule::Crossing)?;
            owner = to;
            *entry(&mut owners, edge.slot) = owner;
        }
        require(owner == above, PolygonRule::Crossing)?;
    }
    Ok(nested.into_iter().flatten().collect())
}
