//! A claimed result against the exact one.
//!
//! Winding numbers add. So the exact boundary less the claimed one, label by label, winds around just
//! the points where the two differ. For a rounded claim the exact vertices first move to their nearest
//! doubles. Nearly all edges then cancel, and what the rest enclose must lie close to the boundary.

use alloc::vec::Vec;

use geo_kernel::{Filtered, Kernel, Lazy, LazyPoint, Point, ToPoint};

use super::gaps::{Gaps, Windings};
use super::sweep::{Edges, entry};
use super::zones::Zones;
use super::{NONE, PolygonRule, PolygonViolation};

/// How far the boundary of a result may lie from the exact one.
///
/// A checker accepts a result that is right at every point further than this from the exact
/// boundary. Unless that is `Exact`, it judges the result at its nearest doubles, and rejects it if it
/// is wrong at a point that is 5 more ulps away, along x or y.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Tolerance {
    /// Not at all.
    Exact,
    /// 4 ulps of the largest coordinate of the input.
    Doubles,
    /// That, and this distance more.
    Distance(f64),
}

/// The claimed rings, each with its label on its left.
pub(super) type Claim<'a, Q> = [(&'a [Q], u32)];

/// Compares the boundary between the labels of the gaps among some edges with a claim.
pub(super) fn exactly<K: Kernel, Q: ToPoint<K::Closed>>(
    input: Edges<K>,
    label: &mut dyn FnMut(&Windings) -> u32,
    claim: &Claim<Q>,
) -> Result<(), PolygonViolation> {
    let mut excess = Edges::<K::Closed>::default();
    claim.iter().try_for_each(|&(ring, label)| excess.push_ring(ring, label as usize).map(drop))?;
    Gaps::new(input).outline(label, &mut |ends, sides| {
        signed(sides).for_each(|(label, times)| excess.push(ends.clone(), label, times));
    });
    let mut gaps = Gaps::new(excess);
    while gaps.advance() {
        let mut open = gaps.sweep.leaving.iter().filter(|edge| !edge.is_covered);
        if let Some(rule) = open.find_map(|edge| fault(gaps.above(edge.slot))) {
            return Err(rule.at(gaps.sweep.place()));
        }
    }
    Ok(())
}

/// A piece of an exact boundary, from left to right at its nearest doubles, and the labels below and
/// above it.
pub(super) type Piece = ([[f64; 2]; 2], [u32; 2]);

/// The pieces of that boundary.
pub(super) fn rounded_outline<K: Kernel>(
    input: Edges<K>,
    label: &mut dyn FnMut(&Windings) -> u32,
) -> Vec<Piece> {
    let mut pieces = Vec::new();
    Gaps::new(input).outline(label, &mut |[from, to], sides| {
        pieces.push(([K::Closed::nearest(&from), K::Closed::nearest(&to)], sides));
    });
    pieces
}

/// Compares those with a claim, within a `reach` that includes the checker's own roundings.
pub(super) fn within(
    pieces: &[Piece],
    claim: &Claim<[f64; 2]>,
    reach: f64,
) -> Result<(), PolygonViolation> {
    let mut gaps = Gaps::new(uncancelled(pieces, claim)?);
    let mut zones = None;
    // By the slot below a wrong gap: where its current trapezoid starts, and the span above.
    let mut wrong: Vec<Option<(LazyPoint, [u32; 2], PolygonRule)>> = Vec::new();
    while gaps.advance() {
        let (sweep, point) = (&gaps.sweep, gaps.sweep.point());
        for slot in sweep.arriving.iter().map(|&(_, slot)| slot).chain([sweep.below]) {
            if let Some((start, spans, rule)) = entry(&mut wrong, slot).take()
                && Lazy::compare_x(&start, &point).is_lt()
            {
                let zones = zones
                    .get_or_insert_with(|| Zones::new(pieces.iter().map(|piece| piece.0), reach));
                let sides = spans.map(|span| sweep.ends(span).map(|end| *end));
                zones.cover([&start, &point], sides).map_err(|place| rule.at(place))?;
            }
        }
        let open = sweep.leaving.iter().filter(|edge| !edge.is_covered).map(|edge| edge.slot);
        for slot in open.chain([sweep.below]) {
            *entry(&mut wrong, slot) = fault(gaps.above(slot)).map(|rule| {
                let spans = [slot, sweep.status.above(slot)].map(|slot| sweep.status.item(slot));
                (point.clone(), spans, rule)
            });
        }
    }
    Ok(())
}

/// What a piece of the exact boundary, from left to right, takes from the claim of each label.
fn signed([below, above]: [u32; 2]) -> impl Iterator<Item = (u32, i32)> {
    [(below, 1), (above, -1)].into_iter().filter(|&(label, _)| label != NONE)
}

fn fault(excess: &Windings) -> Option<PolygonRule> {
    let has_more = excess.iter().any(|&(_, winding)| winding > 0);
    excess.first().map(|_| if has_more { PolygonRule::Excess } else { PolygonRule::Missing })
}

/// The claimed edges less the pieces.
fn uncancelled(
    pieces: &[Piece],
    claim: &Claim<[f64; 2]>,
) -> Result<Edges<Filtered>, PolygonViolation> {
    let claimed: usize = claim.iter().map(|(ring, _)| ring.len()).sum();
    let mut edges = Vec::with_capacity(2 * claimed);
    let mut push = |ends: [[f64; 2]; 2], label: u32, times: i32| {
        let [from, to] = ends.map(|end| end.map(|value| (value + 0.0).to_bits()));
        if from != to {
            edges.push((
                [from.min(to), from.max(to)],
                label,
                if from < to { times } else { -times },
            ));
        }
    };
    for &(ends, sides) in pieces {
        signed(sides).for_each(|(label, times)| push(ends, label, times));
    }
    for &(ring, label) in claim {
        ring.iter().zip(ring.iter().cycle().skip(1)).for_each(|(&a, &b)| push([a, b], label, 1));
    }
    edges.sort_unstable_by_key(|edge| edge.0[0][0]);
    edges.chunk_by_mut(|a, b| a.0[0][0] == b.0[0][0]).for_each(<[_]>::sort_unstable);
    let mut rest = Edges::default();
    for same in edges.chunk_by(|a, b| (a.0, a.1) == (b.0, b.1)) {
        let times: i32 = same.iter().map(|edge| edge.2).sum();
        if times != 0 {
            let [Some(from), Some(to)] = same[0].0.map(|end| Point::new(end.map(f64::from_bits)))
            else {
                return Err(PolygonRule::NotFinite.anywhere());
            };
            rest.push([from, to], same[0].1, times);
        }
    }
    Ok(rest)
}
