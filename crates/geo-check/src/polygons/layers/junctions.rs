//! The topology of some edges, in a form that two drawings can be compared by.
//!
//! A *junction* is a marked point, or one where anything else happens than that the same parts run
//! through it together. The form lists the edges around each junction and the faces between them. A
//! sweep finds it, and joins the gaps between its tracks into faces as they run together.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use geo_kernel::Kernel;
use geo_support::Partition;

use super::{LayerRule, LayerViolation};
use crate::polygons::chains::Chains;
use crate::polygons::sweep::{Sweep, Track, entry};
use crate::spot::Spot;

/// An edge at a stop.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Spoke {
    edge: u32,
    leads_away: bool,
}

/// Spokes that coincide.
struct Bundle {
    spokes: Range<usize>,
    /// The gap that follows it counter-clockwise.
    gap: u32,
}

/// What is around a stop, counter-clockwise.
#[derive(Default)]
struct Star {
    spokes: Vec<Spoke>,
    bundles: Vec<Bundle>,
}

/// What the sweep knows of the track in a slot.
#[derive(Clone, Copy, Default)]
struct Lane {
    /// Whether it coincides with the next one above.
    is_covered: bool,
    gap_above: u32,
}

pub(super) struct Junctions<'a, K: Kernel> {
    /// In lexicographic order.
    list: Vec<Junction<'a, K>>,
    /// For each junction in turn: the spokes of each bundle, and `None` after them.
    spokes: Vec<Option<Spoke>>,
    /// For each junction in turn: the face after each bundle, or the one that it lies in. The unbounded
    /// face is 0, and the others count on as they first appear here.
    faces: Vec<u32>,
}

struct Junction<'a, K: Kernel> {
    spot: Spot<'a, K>,
    spokes: Range<usize>,
    faces: Range<usize>,
}

impl<'a, K: Kernel> Junctions<'a, K> {
    /// Each chain is an edge, and `parts` has the part for its number. The marks are sorted corners.
    pub(super) fn new(chains: &'a Chains<K>, parts: &[u32], mut marks: &[&K::Point]) -> Self {
        let mut junctions = Self { list: Vec::new(), spokes: Vec::new(), faces: Vec::new() };
        let (mut sweep, mut star) = (Sweep::new(chains), Star::default());
        let (mut lanes, mut gaps) = (vec![Lane::default()], Partition::new(1));
        while let Some(spot) = sweep.advance() {
            let below = lanes[sweep.below as usize].gap_above;
            star.gather(&sweep, &mut lanes, &mut gaps);
            let is_marked =
                marks.first().is_some_and(|mark| Spot::at(*mark).compare(&spot).is_eq());
            marks = &marks[usize::from(is_marked)..];
            if is_marked || !star.is_passage(parts) {
                junctions.push(spot, &mut star, below);
            }
        }
        let faces = gaps.into_numbers();
        let (mut names, mut count) = (vec![None; faces.len()], 0);
        names[0] = Some(0);
        for gap in &mut junctions.faces {
            *gap = *names[faces[*gap as usize] as usize].get_or_insert_with(|| {
                count += 1;
                count
            });
        }
        junctions
    }

    /// Adds a junction, starting from the bundle with the least spoke.
    fn push(&mut self, spot: Spot<'a, K>, Star { spokes, bundles }: &mut Star, below: u32) {
        let (first_spoke, first_face) = (self.spokes.len(), self.faces.len());
        bundles.iter().for_each(|bundle| spokes[bundle.spokes.clone()].sort_unstable());
        let least = (0..bundles.len()).min_by_key(|&at| spokes[bundles[at].spokes.start]);
        bundles.rotate_left(least.unwrap_or(0));
        for bundle in &*bundles {
            self.spokes
                .extend(spokes[bundle.spokes.clone()].iter().copied().map(Some).chain([None]));
            self.faces.push(bundle.gap);
        }
        self.faces.extend(bundles.is_empty().then_some(below));
        let (spokes, faces) = (first_spoke..self.spokes.len(), first_face..self.faces.len());
        self.list.push(Junction { spot, spokes, faces });
    }

    pub(super) fn compare(&self, other: &Self) -> Result<(), LayerViolation> {
        let pairs = || self.list.iter().zip(&other.list);
        for (own, its) in pairs() {
            let order = own.spot.compare(&its.spot);
            if order.is_ne() || self.spokes[own.spokes.clone()] != other.spokes[its.spokes.clone()]
            {
                let first = if order.is_le() { own } else { its };
                return Err(LayerRule::MeetsDifferently.at(first.spot.nearest));
            }
        }
        if let Some(extra) = self.list.get(other.list.len()).or(other.list.get(self.list.len())) {
            return Err(LayerRule::MeetsDifferently.at(extra.spot.nearest));
        }
        let moved = pairs()
            .find(|(own, its)| self.faces[own.faces.clone()] != other.faces[its.faces.clone()]);
        moved.map_or(Ok(()), |(own, _)| Err(LayerRule::ChangesSides.at(own.spot.nearest)))
    }
}

impl Star {
    /// Takes in the current stop of a sweep, and moves the lanes past it.
    fn gather<K: Kernel>(&mut self, sweep: &Sweep<K>, lanes: &mut Vec<Lane>, gaps: &mut Partition) {
        self.spokes.clear();
        self.bundles.clear();
        let below = lanes[sweep.below as usize].gap_above;
        let lane = |arrival: usize| lanes[sweep.arriving[arrival].track.slot as usize];
        let above = sweep.arriving.len().checked_sub(1).map_or(below, |top| lane(top).gap_above);
        for (arrival, arriving) in sweep.arriving.iter().enumerate().rev() {
            let under = arrival.checked_sub(1).map(lane);
            let gap =
                under.map_or(Some(below), |lane| (!lane.is_covered).then_some(lane.gap_above));
            self.push(&arriving.track, false, gap);
        }
        for (position, leaving) in sweep.leaving.iter().enumerate() {
            let is_top = position + 1 == sweep.leaving.len();
            let gap = (!leaving.is_covered).then(|| if is_top { above } else { gaps.add() });
            *entry(lanes, leaving.track.slot) =
                Lane { is_covered: leaving.is_covered, gap_above: gap.unwrap_or_default() };
            self.push(&leaving.track, true, gap);
        }
        if sweep.leaving.is_empty() {
            gaps.join(below, above);
        }
    }

    /// Adds a spoke, which ends its bundle if a gap follows it.
    fn push(&mut self, track: &Track, is_leaving: bool, gap: Option<u32>) {
        self.spokes.push(Spoke { edge: track.part, leads_away: is_leaving == (track.step > 0) });
        let start = self.bundles.last().map_or(0, |last| last.spokes.end);
        self.bundles.extend(gap.map(|gap| Bundle { spokes: start..self.spokes.len(), gap }));
    }

    /// Whether there are two bundles, and what comes in by one goes on by the other.
    fn is_passage(&mut self, parts: &[u32]) -> bool {
        let [first, _] = &self.bundles[..] else { return false };
        let (one, other) = self.spokes.split_at_mut(first.spokes.end);
        let key =
            |spoke: &Spoke, flip: bool| (parts[spoke.edge as usize], spoke.leads_away != flip);
        for (spokes, flip) in [(&mut *one, false), (&mut *other, true)] {
            spokes.sort_unstable_by_key(|spoke| key(spoke, flip));
        }
        one.iter().map(|spoke| key(spoke, false)).eq(other.iter().map(|spoke| key(spoke, true)))
    }
}
