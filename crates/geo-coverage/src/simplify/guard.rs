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

use geo_support::box_tree::Bounds;
use ordered_float::OrderedFloat;

use super::arcs::Stop;
use super::forest::Forest;
use super::thinning::{Shortcut, Span, Thinning};
use crate::chord::{SLACK, dot, step};

/// The logarithm of how many blocks of one level make a block of the next.
const FAN: usize = 3;

/// Withdraws shortcuts until none changes the topology.
pub(super) fn keep_sides(thinning: &mut Thinning) {
    part_twins(thinning);
    if thinning.shortcuts.is_empty() {
        return;
    }
    let stops = &thinning.arcs.stops;
    let blocks = Blocks::new(stops);
    let (mut kept, mut approved) = (Forest::default(), Forest::default());
    let (mut known_stops, mut known_shortcuts) = (0, 0);
    // Many arcs may end at one site.
    let mut is_known = vec![false; thinning.arcs.is_junction.len()];
    loop {
        let shortcuts = &thinning.shortcuts;
        let mut new_stops =
            thinning.kept[replace(&mut known_stops, thinning.kept.len())..].to_vec();
        new_stops.retain(|&stop| !replace(&mut is_known[stops[stop].site as usize], true));
        let new_shortcuts = replace(&mut known_shortcuts, shortcuts.len())..shortcuts.len();
        let stands = |shortcut: &usize| !shortcuts[*shortcut].is_withdrawn;
        kept.add(new_stops.clone(), &|stop| Bounds::at(stops[stop].at));
        let (mut refused, sound): (Vec<_>, Vec<_>) = (new_shortcuts.filter(stands))
            .partition(|&shortcut| blocks.passes_over_any(thinning, &shortcuts[shortcut], &kept));
        for stop in new_stops {
            let place = Bounds::at(stops[stop].at);
            approved.any(&|bounds| bounds.meets(place), &mut |old| {
                if stands(&old) && blocks.passes_over(thinning, &shortcuts[old], stops[stop]) {
                    refused.push(old);
                }
                false
            });
        }
        if refused.is_empty() {
            return;
        }
        approved.add(sound, &|shortcut| shortcuts[shortcut].bounds);
        for shortcut in refused {
            if !thinning.shortcuts[shortcut].is_withdrawn {
                thinning.withdraw(shortcut);
            }
        }
    }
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

/// The boxes of aligned runs of edges, in levels of growing length. A run winds around a point outside
/// its box as its chord does.
struct Blocks(Vec<Vec<Bounds<2>>>);

impl Blocks {
    fn new(stops: &[Stop]) -> Self {
        let around = |run: &[Bounds<2>]| run.iter().copied().fold(run[0], Bounds::union);
        let first = (0..stops.len().saturating_sub(1) >> FAN).map(|block| {
            let run = stops[block << FAN..=(block + 1) << FAN].iter();
            run.map(|stop| Bounds::at(stop.at))
                .fold(Bounds::at(stops[block << FAN].at), Bounds::union)
        });
        let mut levels = vec![Vec::from_iter(first)];
        while let Some(below) = levels.last().filter(|level| level.len() >> FAN > 0) {
            levels.push(below.chunks_exact(1 << FAN).map(around).collect());
        }
        Self(levels)
    }

    /// The furthest stop up to `last` that one edge or one block leads to, past a point.
    fn leap(&self, from: usize, last: usize, point: Stop) -> usize {
        let mut reached = from + 1;
        for (level, shift) in self.0.iter().zip((FAN..).step_by(FAN)) {
            let end = from + (1 << shift);
            let fits = from.is_multiple_of(1 << shift) && end <= last;
            if !fits || level[from >> shift].meets(Bounds::at(point.at)) {
                break;
            }
            reached = end;
        }
        reached
    }

    fn passes_over_any(&self, thinning: &Thinning, shortcut: &Shortcut, kept: &Forest) -> bool {
        let (chord, Bounds { low, high }) = (thinning.chord(shortcut.span), shortcut.bounds);
        // The box of a long diagonal holds far more than the strip along it does.
        let may_hold = |bounds: &Bounds<2>| {
            bounds.meets(shortcut.bounds) && {
                let from = [0, 1].map(|axis| bounds.low[axis].max(low[axis]));
                let to = [0, 1].map(|axis| bounds.high[axis].min(high[axis]));
                let diagonal = step(from, to, shortcut.span.scale);
                let radius = shortcut.reach + libm::sqrt(dot(diagonal, diagonal)) + 2.0 * SLACK;
                chord.squared_distance(from) <= radius * radius
            }
        };
        let stops = &thinning.arcs.stops;
        kept.any(&may_hold, &mut |stop| self.passes_over(thinning, shortcut, stops[stop]))
    }

    /// Counts the edges below a point, with their directions. Ranks stand in for x, so none is vertical.
    fn passes_over(&self, thinning: &Thinning, shortcut: &Shortcut, point: Stop) -> bool {
        let (span @ Span { mut from, to, .. }, stops) = (shortcut.span, &thinning.arcs.stops);
        let [start, end] = thinning.ends(span);
        let is_far = || thinning.chord(span).distance(point.at) > shortcut.reach + SLACK;
        if point.site == start.site || point.site == end.site || is_far() {
            return false;
        }
        // It is `None` if the point lies on the edge.
        let winding = |a: Stop, b: Stop| {
            let (left, right, sign) = if a.rank < b.rank { (a, b, 1) } else { (b, a, -1) };
            if point.rank < left.rank || right.rank < point.rank {
                return Some(0);
            }
            let side = thinning.oracle.orientation([left.site, right.site, point.site]);
            side.is_ne().then_some(sign * i32::from(side.is_gt()))
        };
        let mut total = winding(end, start);
        while let Some(sum) = total.filter(|_| from < to) {
            let next = self.leap(from, to, point);
            total = winding(stops[replace(&mut from, next)], stops[next]).map(|more| sum + more);
        }
        total != Some(0)
    }
}
