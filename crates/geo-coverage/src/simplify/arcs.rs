//! From parts to the arcs that they share.
//!
//! A *site* is a distinct point, and goes by the first vertex that is there. It is a *junction* unless
//! every part that reaches it runs through, between the same two other sites. An *arc* runs from one
//! junction to the next, so any part has all of an arc or none of it.

use alloc::borrow::ToOwned;
use alloc::vec;
use alloc::vec::Vec;
use core::mem::replace;
use core::ops::Range;

use geo_kernel::{Duplicate, Role};

use super::exact::Oracle;
use crate::NONE;

/// A site on an arc.
#[derive(Clone, Copy)]
pub(super) struct Stop {
    /// Its nearest doubles.
    pub(super) at: [f64; 2],
    pub(super) site: u32,
    /// Its place among the sites, in lexicographic order.
    pub(super) rank: u32,
}

pub(super) struct Arcs {
    parts: Vec<(Role, Range<usize>)>,
    /// By vertex.
    sites: Vec<u32>,
    /// By site. A ring that has no other junction has one at its least site.
    pub(super) is_junction: Vec<bool>,
    /// Arc after arc, without the sites where an arc runs straight on. A lone point is an arc of one.
    pub(super) stops: Vec<Stop>,
    /// One past the last stop of each arc.
    ends: Vec<usize>,
}

impl Arcs {
    /// The arcs of some parts, given the distinct points among their vertices.
    pub(super) fn new(
        parts: Vec<(Role, Range<usize>)>,
        (order, repeats): (Vec<usize>, Vec<Duplicate>),
        oracle: &dyn Oracle,
    ) -> Self {
        let count = order.len() + repeats.len();
        let (mut sites, mut ranks) = (Vec::from_iter(0..count as u32), vec![0; count]);
        repeats.into_iter().for_each(|repeat| sites[repeat.index] = repeat.first as u32);
        order.into_iter().zip(0..).for_each(|(site, rank)| ranks[site] = rank);
        let (is_junction, stops) = (vec![false; count], Vec::with_capacity(count));
        let mut arcs = Self { parts, sites, is_junction, stops, ends: Vec::new() };
        arcs.find_junctions();
        arcs.cut(&ranks, oracle);
        arcs
    }

    /// The positions of the stops of each arc.
    pub(super) fn ranges(&self) -> impl Iterator<Item = Range<usize>> {
        self.ends.iter().scan(0, |start, &end| Some(replace(start, end)..end))
    }

    /// For each stop, whether it ends an arc.
    pub(super) fn end_stops(&self) -> Vec<bool> {
        let mut is_end = vec![false; self.stops.len()];
        self.ranges().for_each(|arc| (is_end[arc.start], is_end[arc.end - 1]) = (true, true));
        is_end
    }

    /// Fills `chain` with the sites of a part, none twice in a row, and tells whether they are a cycle.
    fn walk(&self, part: usize, chain: &mut Vec<u32>) -> bool {
        let (role, span) = &self.parts[part];
        self.sites[span.clone()].clone_into(chain);
        chain.dedup();
        let is_cycle = role.is_ring() && chain.len() > 1;
        if is_cycle && chain.first() == chain.last() {
            chain.pop();
        }
        is_cycle
    }

    fn find_junctions(&mut self) {
        let (mut neighbors, mut chain) = (vec![[NONE; 2]; self.sites.len()], Vec::new());
        for part in 0..self.parts.len() {
            if self.walk(part, &mut chain) {
                chain.extend_from_within(..2);
            } else {
                self.is_junction[chain[0] as usize] = true;
                self.is_junction[chain[chain.len() - 1] as usize] = true;
            }
            for &[before, site, after] in chain.array_windows() {
                let own = [before.min(after), before.max(after)];
                let known = replace(&mut neighbors[site as usize], own);
                self.is_junction[site as usize] |=
                    before == after || (known != own && known != [NONE; 2]);
            }
        }
    }

    fn cut(&mut self, ranks: &[u32], oracle: &dyn Oracle) {
        let (mut is_taken, mut chain) = (vec![false; self.sites.len()], Vec::new());
        // Lone points and single edges have no inner site by which to know them again.
        let mut links = Vec::new();
        for part in 0..self.parts.len() {
            if self.walk(part, &mut chain) {
                self.open_cycle(&mut chain, ranks);
            }
            links.extend((chain.len() == 1).then(|| [chain[0]; 2]));
            let mut from = 0;
            for to in 1..chain.len() {
                if !self.is_junction[chain[to] as usize] {
                    continue;
                }
                match &chain[replace(&mut from, to)..=to] {
                    &[a, b] => links.push([a.min(b), a.max(b)]),
                    arc if is_taken[arc[1] as usize] => {}
                    arc => {
                        is_taken[arc[1] as usize] = true;
                        is_taken[arc[arc.len() - 2] as usize] = true;
                        self.push(arc, ranks, oracle);
                    }
                }
            }
        }
        links.sort_unstable();
        links.dedup();
        for link in links {
            self.push(&link[usize::from(link[0] == link[1])..], ranks, oracle);
        }
    }

    /// Makes a cycle start and end at a junction.
    fn open_cycle(&mut self, cycle: &mut Vec<u32>, ranks: &[u32]) {
        let junction = cycle.iter().position(|&site| self.is_junction[site as usize]);
        let least = || (0..cycle.len()).min_by_key(|&at| ranks[cycle[at] as usize]);
        let start = junction.or_else(least).unwrap_or(0);
        cycle.rotate_left(start);
        cycle.push(cycle[0]);
        self.is_junction[cycle[0] as usize] = true;
    }

    /// Adds an arc in the direction that its ranks prefer, so that ties fall alike however it was given.
    fn push(&mut self, arc: &[u32], ranks: &[u32], oracle: &dyn Oracle) {
        let (start, rank) = (self.stops.len(), |site: u32| ranks[site as usize]);
        let stop = |site: u32| Stop { at: oracle.nearest(site), site, rank: rank(site) };
        let is_straight = |&[a, b, c]: &[u32; 3]| {
            (rank(a) < rank(b)) == (rank(b) < rank(c)) && oracle.orientation([a, b, c]).is_eq()
        };
        let bends = arc.array_windows().filter(|sites| !is_straight(sites));
        self.stops.push(stop(arc[0]));
        self.stops.extend(bends.map(|sites| stop(sites[1])));
        self.stops.extend(arc[1..].last().map(|&site| stop(site)));
        let own = &mut self.stops[start..];
        if own.iter().map(|stop| stop.rank).gt(own.iter().rev().map(|stop| stop.rank)) {
            own.reverse();
        }
        self.ends.push(self.stops.len());
    }

    /// For each vertex, whether it stays if these stops do.
    pub(super) fn keeps(&self, stops: &mut dyn Iterator<Item = usize>) -> Vec<bool> {
        let mut is_kept = vec![false; self.sites.len()];
        stops.for_each(|stop| is_kept[self.stops[stop].site as usize] = true);
        let mut keeps = Vec::with_capacity(self.sites.len());
        for (role, span) in &self.parts {
            let sites = &self.sites[span.clone()];
            let last = sites.len() - 1;
            let Some(other) = sites.iter().rposition(|&site| site != sites[last]) else {
                keeps.resize(span.end, true);
                continue;
            };
            let is_new = |at: usize| at == 0 || sites[at - 1] != sites[at];
            keeps.extend((0..=other).map(|at| is_new(at) && is_kept[sites[at] as usize]));
            keeps.resize(span.end - 1, false);
            let closes_ring = role.is_ring() && sites[0] == sites[last];
            keeps.push(!closes_ring && is_kept[sites[last] as usize]);
        }
        keeps
    }
}
