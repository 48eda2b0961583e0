//! Keeping everything on its side of everything else, after Saalfeld.
//!
//! A shortcut *passes over* a point that lies on it, or that it winds around together with its span.
//! Spans meet only at their ends. So if no shortcut passes over a kept stop, and no two edges join the
//! same two sites, then no shortcut crosses anything, every ring winds around every kept stop as it
//! did, and the edges around each junction keep their order.
//!
//! A shortcut that passes over a kept stop is withdrawn, which keeps more stops. No stop is ever given
//! up again, so the outcome does not depend on the order of that work.

use alloc::vec;
use alloc::vec::Vec;
use core::mem::replace;
use core::ops::Range;

use geo_support::box_tree::Bounds;
use ordered_float::OrderedFloat;

use super::arcs::Stop;
use super::forest::{Entry, Forest};
use super::thinning::{Shortcut, Thinning};
use super::winding::Blocks;
use crate::chord::{Chord, SLACK, scale_of, step};

/// Withdraws shortcuts until none changes the topology.
pub(super) fn keep_sides(thinning: &mut Thinning) {
    part_twins(thinning);
    let Some(mut guard) = Guard::new(thinning) else { return };
    let (mut known_stops, mut known_shortcuts) = (0, 0);
    loop {
        let stops = &thinning.kept[replace(&mut known_stops, thinning.kept.len())..];
        let shortcuts = replace(&mut known_shortcuts, thinning.shortcuts.len())..known_shortcuts;
        let refused = guard.review(thinning, stops, shortcuts);
        if refused.is_empty() {
            return;
        }
        for shortcut in refused {
            if !thinning.shortcuts[shortcut].is_withdrawn {
                thinning.withdraw(shortcut);
            }
        }
    }
}

/// What has been reviewed so far.
struct Guard {
    blocks: Blocks,
    /// The box of all shortcuts, and so of those that may replace them.
    extent: Bounds<2>,
    /// The factor for that box.
    scale: f64,
    /// By site, since many arcs may end at one.
    is_known: Vec<bool>,
    stops: Forest<2>,
    /// Shortcuts by their starts, their ends and their reach. Long ones that run side by side have the
    /// same box, but these tell them apart.
    shortcuts: Forest<5>,
}

impl Guard {
    /// It is `None` if there is no shortcut.
    fn new(thinning: &Thinning) -> Option<Self> {
        let extent = thinning.shortcuts.iter().map(|at| at.bounds).reduce(Bounds::union)?;
        Some(Self {
            blocks: Blocks::new(&thinning.arcs.stops),
            extent,
            scale: scale_of([extent.low, extent.high]),
            is_known: vec![false; thinning.arcs.is_junction.len()],
            stops: Forest::default(),
            shortcuts: Forest::default(),
        })
    }

    /// Takes in new stops and shortcuts, and tells which shortcuts now pass over a stop.
    fn review(
        &mut self,
        thinning: &Thinning,
        stops: &[usize],
        shortcuts: Range<usize>,
    ) -> Vec<usize> {
        let (mut entries, mut refused) = (Vec::new(), Vec::new());
        for (item, stop) in stops.iter().map(|&item| (item, thinning.arcs.stops[item])) {
            if self.extent.meets(Bounds::at(stop.at))
                && !replace(&mut self.is_known[stop.site as usize], true)
            {
                entries.push(Entry { key: stop.at, item });
                self.find_over(thinning, stop, &mut refused);
            }
        }
        self.stops.add(entries);
        let mut sound = Vec::new();
        for item in shortcuts.filter(|&item| !thinning.shortcuts[item].is_withdrawn) {
            let shortcut @ Shortcut { span, reach, .. } = &thinning.shortcuts[item];
            let [[ax, ay], [bx, by]] = thinning.ends(*span).map(|end| end.at);
            match self.passes_over_any(thinning, shortcut) {
                true => refused.push(item),
                false => sound
                    .push(Entry { key: [ax, ay, bx, by, (reach / span.scale).next_up()], item }),
            }
        }
        if !refused.is_empty() {
            self.shortcuts.add(sound);
        }
        refused
    }

    /// Adds the known shortcuts that pass over a stop to a list.
    fn find_over(&self, thinning: &Thinning, stop: Stop, found: &mut Vec<usize>) {
        // Each span lies close to the segment between the middles of the two boxes of ends.
        let may_hold = |&Bounds { low, high }: &Bounds<5>| {
            let is_level = |axis: usize| {
                low[axis].min(low[axis + 2]) - high[4] <= stop.at[axis]
                    && stop.at[axis] <= high[axis].max(high[axis + 2]) + high[4]
            };
            is_level(0) && is_level(1) && {
                let [(start, first), (end, second)] = [0, 2]
                    .map(|x| disc_around([low[x], low[x + 1]], [high[x], high[x + 1]], self.scale));
                let radius = first.max(second) + high[4] * self.scale + SLACK;
                Chord::new(start, end, self.scale).squared_distance(stop.at) <= radius * radius
            }
        };
        self.shortcuts.any(&may_hold, &mut |entry| {
            let shortcut = &thinning.shortcuts[entry.item];
            if !shortcut.is_withdrawn && self.blocks.passes_over(thinning, shortcut, stop) {
                found.push(entry.item);
            }
            false
        });
    }

    fn passes_over_any(&self, thinning: &Thinning, shortcut: &Shortcut) -> bool {
        let (chord, Bounds { low, high }) = (thinning.chord(shortcut.span), shortcut.bounds);
        let start = Bounds::at(thinning.ends(shortcut.span)[0].at);
        // The box of a long diagonal holds far more than the strip along it does.
        let may_hold = |bounds: &Bounds<2>| {
            bounds.meets(shortcut.bounds)
                && (bounds.meets(start) || {
                    let from = [0, 1].map(|axis| bounds.low[axis].max(low[axis]));
                    let to = [0, 1].map(|axis| bounds.high[axis].min(high[axis]));
                    let (center, radius) = disc_around(from, to, shortcut.span.scale);
                    chord.squared_distance(center)
                        <= (radius + shortcut.reach) * (radius + shortcut.reach)
                })
        };
        self.stops.any(&may_hold, &mut |entry| {
            shortcut.bounds.meets(Bounds::at(entry.key))
                && self.blocks.passes_over(thinning, shortcut, thinning.arcs.stops[entry.item])
        })
    }
}

/// The centre of a disc that holds a box with room for two errors of a distance, and its scaled radius.
#[inline]
fn disc_around(low: [f64; 2], high: [f64; 2], scale: f64) -> ([f64; 2], f64) {
    let [width, height] = step(low, high, scale);
    ([0, 1].map(|axis| low[axis] / 2.0 + high[axis] / 2.0), (width + height) / 2.0 + 3.0 * SLACK)
}

/// An edge of the result. The least of those between two sites may stay.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Twin {
    ends: [u32; 2],
    /// How far it is from its span, and then the rank of the first stop that it skips.
    cost: Option<(OrderedFloat<f64>, u32)>,
    shortcut: Option<usize>,
}

/// Leaves one edge between any two sites, unless the input has several. That keeps rings from closing
/// up. Such edges end at a junction, and later splits make no more of them.
fn part_twins(thinning: &mut Thinning) {
    let (arcs, mut edges) = (thinning.arcs, Vec::new());
    let ends = |[a, b]: [Stop; 2]| [a.rank.min(b.rank), a.rank.max(b.rank)];
    let mut is_kept = vec![false; arcs.stops.len()];
    thinning.kept.iter().for_each(|&stop| is_kept[stop] = true);
    for arc in arcs.ranges().filter(|arc| arc.len() > 1) {
        for from in
            [arc.start, arc.end - 2].into_iter().filter(|&at| is_kept[at] && is_kept[at + 1])
        {
            let ends = ends([arcs.stops[from], arcs.stops[from + 1]]);
            edges.push(Twin { ends, cost: None, shortcut: None });
        }
    }
    for (shortcut, &Shortcut { span, reach, .. }) in thinning.shortcuts.iter().enumerate() {
        if thinning.ends(span).iter().any(|end| arcs.is_junction[end.site as usize]) {
            let cost = Some((OrderedFloat(reach / span.scale), arcs.stops[span.from + 1].rank));
            edges.push(Twin { ends: ends(thinning.ends(span)), cost, shortcut: Some(shortcut) });
        }
    }
    edges.sort_unstable();
    let later = edges.chunk_by(|a, b| a.ends == b.ends).flat_map(|twins| &twins[1..]);
    later.filter_map(|twin| twin.shortcut).for_each(|shortcut| thinning.withdraw(shortcut));
}
