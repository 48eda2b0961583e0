//! A claimed result against the exact one.
//!
//! Winding numbers add. So the exact boundary less the claimed one, label by label, winds around just
//! the points where the two differ. For a rounded claim the exact vertices first move to their nearest
//! doubles. Nearly all edges then cancel, and what the rest enclose must lie close to the boundary.

use alloc::vec::Vec;

use geo_kernel::{Kernel, Lazy, LazyPoint, ToPoint};

use super::chains::Chains;
use super::gaps::{Gaps, Stretch, Windings};
use super::outline::Outline;
use super::pile::{Label, Pile};
use super::sweep::entry;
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

/// Compares the boundary between the labels among some polygons with a claim.
pub(super) fn exactly<K: Kernel, Q: ToPoint<K::Closed>>(
    input: &Pile<K>,
    label: Label,
    claim: &Claim<Q>,
) -> Result<(), PolygonViolation> {
    let mut excess = Chains::<K::Closed>::default();
    input.outline(label, &mut |stretch| {
        let Some(Stretch { ends: [from, to], inner, sides, .. }) = stretch else {
            excess = Chains::default();
            return;
        };
        let mut from = from.exact();
        for to in inner.iter().map(K::lift).chain([to.exact()]) {
            for (label, times) in sides.into_iter().zip([1, -1]).filter(|side| side.0 != NONE) {
                excess.push([from.clone(), to.clone()], label, times);
            }
            from = to;
        }
    });
    claim.iter().try_for_each(|&(ring, label)| excess.push_ring(ring, label as usize).map(drop))?;
    let mut gaps = Gaps::new(&excess);
    while let Some(stop) = gaps.advance() {
        if let Some(rule) = gaps.opening().find_map(|slot| fault(gaps.above(slot))) {
            return Err(rule.at(stop.nearest));
        }
    }
    Ok(())
}

/// Compares an outline with a claim, within a `reach` that includes the checker's own roundings.
pub(super) fn within(
    mut outline: Outline,
    claim: &Claim<[f64; 2]>,
    reach: f64,
) -> Result<(), PolygonViolation> {
    // Each edge of the rest is a chain of its own, so a gap is a trapezoid from one stop to the next.
    let (rest, claimed) = outline.taken_from(claim)?;
    let (mut gaps, mut zones) = (Gaps::new(&rest), None);
    // By the slot below a wrong gap: where its current trapezoid starts, and its bottom and top.
    let mut wrong: Vec<Option<(LazyPoint, [usize; 2], PolygonRule)>> = Vec::new();
    while let Some(stop) = gaps.advance() {
        let (sweep, point) = (&gaps.sweep, stop.exact());
        for slot in sweep.arriving.iter().map(|at| at.track.slot).chain([sweep.below]) {
            if let Some((start, sides, rule)) = entry(&mut wrong, slot).take()
                && Lazy::compare_x(&start, &point).is_lt()
            {
                let zones = zones.get_or_insert_with(|| Zones::new(outline.edges(), reach));
                let edges = sides.map(|left| [rest.points[left], rest.points[left + 1]]);
                let are_exact = sides.map(|left| left >= claimed);
                zones.cover([&start, &point], edges, are_exact).map_err(|at| rule.at(at))?;
            }
        }
        for slot in gaps.opening().chain([sweep.below]) {
            *entry(&mut wrong, slot) = fault(gaps.above(slot)).map(|rule| {
                let sides = [slot, sweep.status.above(slot)].map(|slot| sweep.position_in(slot));
                (point.clone(), sides, rule)
            });
        }
    }
    Ok(())
}

fn fault(excess: &Windings) -> Option<PolygonRule> {
    let has_more = excess.iter().any(|&(_, winding)| winding > 0);
    excess.first().map(|_| if has_more { PolygonRule::Excess } else { PolygonRule::Missing })
}
