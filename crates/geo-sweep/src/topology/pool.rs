//! Cutting a pile of pooled rings into parts, so that neighbours can be united first.
//!
//! Winding numbers add. If no group of rings winds against the sense of a fill rule anywhere, their
//! sum winds with it just where one of them does, and so the pool is the union of its groups.

use alloc::vec::Vec;
use core::ops::Range;

use geo_kernel::{FillRule, Kernel};
use geo_support::box_tree::Bounds;

use super::{Network, Scene};

/// A pool is cut if the box of a typical ring meets more than this many others.
const CROWD: usize = 8;

/// How many rings are asked that.
const SAMPLE: usize = 16;

/// What doubles tell of a ring. It guides the grouping, and decides nothing.
#[derive(Clone, Copy)]
struct Hint {
    bounds: Bounds<2>,
    twice_area: f64,
}

impl<K: Kernel> Scene<K> {
    /// Adds the chains that have no part yet: as several parts with the same union, if they are piled
    /// up and can be so grouped, and else as one.
    pub(super) fn push_pool(&mut self, rule: FillRule) {
        let rings = self.parts.owners.len()..self.chains.len();
        let can_help = rule != FillRule::EvenOdd && rings.len() > CROWD;
        match can_help.then(|| self.groups(rings.clone(), rule)).flatten() {
            Some(ends) => ends.into_iter().for_each(|end| self.parts.push(end, Some(rule), false)),
            None => self.parts.push(rings.end, Some(rule), false),
        }
    }

    /// Where each group ends. A group is a ring that runs in the rule's sense and those after it that
    /// do not, as a shell and its holes are.
    #[cold]
    fn groups(&self, rings: Range<usize>, rule: FillRule) -> Option<Vec<usize>> {
        let hints = Vec::from_iter(rings.clone().map(|ring| self.hint(ring)));
        if !is_crowded(&hints) {
            return None;
        }
        let (sense, against) = match rule {
            FillRule::NonZero if hints[0].twice_area < 0.0 => (-1.0, FillRule::Positive),
            FillRule::Negative => (-1.0, FillRule::Positive),
            _ => (1.0, FillRule::Negative),
        };
        let (mut ends, mut start) = (Vec::new(), rings.start);
        for group in hints.chunk_by(|_, next| next.twice_area * sense <= 0.0) {
            self.encloses_nothing(start..start + group.len(), against).then_some(())?;
            start += group.len();
            ends.push(start);
        }
        Some(ends)
    }

    fn hint(&self, ring: usize) -> Hint {
        let edges = self.chains.range(ring).map(|at| self.chains.segments().nearest_ends(at));
        let origin = edges.clone().next().unwrap_or_default()[0];
        edges.fold(Hint { bounds: Bounds::at(origin), twice_area: 0.0 }, |hint, [from, to]| Hint {
            bounds: hint.bounds.union(Bounds::at(to)),
            twice_area: hint.twice_area + (from[0] + to[0] - 2.0 * origin[0]) * (to[1] - from[1]),
        })
    }

    /// Whether some rings are found, in near-linear time, to fill no face under a rule.
    fn encloses_nothing(&self, rings: Range<usize>, rule: FillRule) -> bool {
        let mut alone = Self { chains: self.chains.select(rings), ..Self::default() };
        alone.parts.push(alone.chains.len(), Some(rule), false);
        let Ok(network) = Network::new(&alone, 4 * alone.segment_count() + 2048) else {
            return false;
        };
        let faces = 0..network.face_count();
        network
            .labels()
            .is_ok_and(|labels| faces.into_iter().all(|face| labels.face(face).is_empty()))
    }
}

fn is_crowded(hints: &[Hint]) -> bool {
    let sample = hints.iter().step_by(hints.len().div_ceil(SAMPLE));
    let met = |one: &Hint| hints.iter().filter(|other| other.bounds.meets(one.bounds)).count() - 1;
    sample.clone().map(met).sum::<usize>() > CROWD * sample.len()
}
