//! The boundary of a result, without the crossings that the polygons of one operand hide.
//!
//! One sweep over everything is tried first. If that runs out of budget, the polygons of each operand
//! are united in a tree of neighbours, with a sweep at each node. A boundary goes up the tree as
//! pieces of the input's own chains, cut at exact crossings, so nothing is rounded or taken on trust.

#[cfg(test)]
mod tests;

use alloc::vec::Vec;
use core::ops::Range;

use geo_kernel::Kernel;
use geo_support::box_tree::{Bounds, sort_by_place};
use geo_support::{parallel, sort};

use super::NONE;
use super::chains::{Chain, Chains, rank};
use super::gaps::{Budget, Gaps, Stretch, Windings};
use super::sweep::Sweep;
use crate::spot::Spot;

/// About what the tree costs.
const BUDGET: Budget = Budget { base: 1 << 14, per_chain: 256 };

/// The most children of a node. It is a power of two, as the halves of [`sort_by_place`] are.
const CHILDREN: usize = 4;

/// Polygons, and what they mean.
pub(super) struct Pile<'a, K: Kernel> {
    /// Each polygon is a part.
    pub(super) chains: Chains<K>,
    /// The operand of each part. They never decrease.
    pub(super) owners: Vec<usize>,
    pub(super) fills: &'a (dyn Fn(i32) -> bool + Sync),
}

/// The label of a point that these operands cover: at least one, in increasing order.
pub(super) type Label<'a> = &'a mut (dyn FnMut(&[usize]) -> u32 + Send);

/// Chains whose corners are cuts: chain `i` runs from cut `2i` to cut `2i + 1`.
struct Pieces<'a, K: Kernel> {
    chains: Vec<Chain>,
    cuts: Vec<Spot<'a, K>>,
    /// What the sweeps took that found them.
    work: usize,
}

impl<K: Kernel> Pile<'_, K> {
    /// Hands to `visit` each stretch between different labels, and tells the work that it took to find
    /// them. `None` means that the stretches so far are void, and that it starts over.
    pub(super) fn outline(&self, label: Label, visit: &mut dyn FnMut(Option<Stretch<K>>)) -> usize {
        let can_hide = self.owners.chunk_by(|a, b| a == b).any(|parts| parts.len() > CHILDREN);
        self.outline_within(can_hide.then_some(BUDGET), label, visit)
    }

    fn outline_within(
        &self,
        budget: Option<Budget>,
        label: Label,
        visit: &mut dyn FnMut(Option<Stretch<K>>),
    ) -> usize {
        let mut covering = Vec::new();
        let mut label = |windings: &Windings, fills: &dyn Fn(i32) -> bool| {
            let parts = windings.iter().filter(|&&(_, winding)| fills(winding));
            covering.clear();
            covering.extend(parts.map(|&(part, _)| self.owners[part as usize]));
            covering.dedup();
            if covering.is_empty() { NONE } else { label(&covering) }
        };
        let (gaps, plain) = (Gaps::new(&self.chains), &mut |at: &Windings| label(at, self.fills));
        if let Some(work) = gaps.outline(budget, plain, &mut |stretch| visit(Some(stretch))) {
            return work;
        }
        visit(None);
        let places = Vec::from_iter((0..self.owners.len()).map(|part| self.place(part)));
        let (mut all, mut first) = (Pieces::new(), 0);
        for count in self.owners.chunk_by(|a, b| a == b).map(<[_]>::len) {
            let mut parts = Vec::from_iter(first..first + count);
            sort_by_place(&mut parts, &|part| places[part]);
            all.append(self.unite(&parts), first as u32);
            first += count;
        }
        let united = &mut |windings: &Windings| label(windings, &|_| true);
        all.outline(&self.chains.points, united, &mut |stretch| visit(Some(stretch)))
    }

    fn chains_of(&self, part: usize) -> &[Chain] {
        let all = &self.chains.chains;
        let first = |part| all.partition_point(|chain| (chain.part as usize) < part);
        &all[first(part)..first(part + 1)]
    }

    /// The least x and y of a polygon, and the greatest.
    fn place(&self, part: usize) -> [f64; 4] {
        let points =
            self.chains_of(part).iter().flat_map(|chain| chain.points[0]..=chain.points[1]);
        let boxes = points.map(|at| Bounds::at(K::nearest(&self.chains.points[at as usize])));
        let all = boxes.reduce(Bounds::union);
        all.map_or([0.0; 4], |Bounds { low, high }| [low[0], low[1], high[0], high[1]])
    }

    /// The boundary of the union of some polygons, which winds once around it.
    fn unite(&self, parts: &[usize]) -> Pieces<'_, K> {
        let (points, mut children) = (&self.chains.points, Pieces::new());
        let are_leaves = parts.len() <= CHILDREN;
        if are_leaves {
            for &chain in parts.iter().flat_map(|&part| self.chains_of(part)) {
                children.push(chain, chain.points.map(|at| Spot::at(&points[at as usize])));
            }
        } else {
            let runs = Vec::from_iter(parts.chunks(parts.len().next_power_of_two() / CHILDREN));
            let unite_all =
                |share: Range<usize>| Vec::from_iter(runs[share].iter().map(|run| self.unite(run)));
            let least = if parts.len() < 256 { CHILDREN } else { 1 };
            let united = parallel::shares(runs.len(), least, unite_all).into_iter().flatten();
            // Unions wind in one sense, so as one part they wind around just what any does.
            united.for_each(|child| children.append(child, 0));
        }
        let is_inside = |&(_, winding): &(u32, i32)| !are_leaves || (self.fills)(winding);
        let label =
            &mut |windings: &Windings| if windings.iter().any(is_inside) { 0 } else { NONE };
        let mut union = Pieces::new();
        union.work =
            children.outline(points, label, &mut |Stretch { ends, points, sides, .. }| {
                let step = if sides[0] == NONE { 1 } else { -1 };
                union.push(Chain { points, step, ..Chain::default() }, ends.map(|end| *end));
            });
        union
    }
}

impl<'a, K: Kernel> Pieces<'a, K> {
    fn new() -> Self {
        Self { chains: Vec::new(), cuts: Vec::new(), work: 0 }
    }

    fn push(&mut self, chain: Chain, ends: [Spot<'a, K>; 2]) {
        let first = self.cuts.len() as u32;
        self.chains.push(Chain { corners: [first, first + 1], ..chain });
        self.cuts.extend(ends);
    }

    /// Adds others, as one part.
    fn append(&mut self, other: Self, part: u32) {
        for (&chain, &ends) in other.chains.iter().zip(other.cuts.as_chunks().0) {
            self.push(Chain { part, ..chain }, ends);
        }
        self.work += other.work;
    }

    /// Sweeps them as [`Gaps::outline`] does, and tells all the work so far.
    fn outline(
        self,
        points: &'a [K::Point],
        label: &mut dyn FnMut(&Windings) -> u32,
        visit: &mut dyn FnMut(Stretch<'a, '_, K>),
    ) -> usize {
        let Self { chains, cuts, work } = self;
        let order = |a: usize, b: usize| cuts[a].compare(&cuts[b]);
        let distinct = sort::distinct_by(cuts.len(), |at| cuts[at].nearest[0], order);
        let sorted = rank(&chains, &Vec::from_iter(0..cuts.len() as u32), distinct);
        let gaps = Gaps::along(Sweep::with_cuts(points, cuts, sorted));
        work + gaps.outline(None, label, visit).unwrap_or_default()
    }
}
