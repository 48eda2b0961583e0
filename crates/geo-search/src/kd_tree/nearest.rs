//! The k nearest points, by Bentley's bottom-up search.
//!
//! It starts at the smallest box around the query, which in a batch is found from the last query's. It
//! then climbs, and searches each sibling depth first, until a box holds the ball of the best so far.

use alloc::vec::Vec;
use core::cmp::Ordering;

use geo_kernel::Error;
use geo_kernel::space::{Scalar, compare_points};
use geo_support::sort;

use super::partition::{self, LEAF};
use super::{Node, Tree};
use crate::Lists;
use crate::distance::{self, Margin};
use crate::query::Queries;

/// Up to this many neighbours are kept sorted. More are kept in a binary heap.
const FEW: usize = 64;

/// A point, by its position in the tree, and the estimate of its distance.
#[derive(Clone, Copy, Debug)]
struct Candidate {
    estimate: f64,
    position: usize,
}

/// `D` is the dimension, or zero if that is not a constant.
struct Search<'a, S, const D: usize> {
    tree: &'a Tree<S>,
    query: &'a [S],
    margin: Margin,
    k: usize,
    /// The best so far, with the worst of them first.
    best: &'a mut Vec<Candidate>,
}

/// What one search of a batch leaves to the next.
#[derive(Default)]
struct Scratch {
    /// The neighbours, the furthest first.
    best: Vec<Candidate>,
    /// Nodes below the root, each a child of the last, whose boxes hold the query's nearest doubles.
    path: Vec<usize>,
}

impl<S: Scalar> Tree<S> {
    pub(super) fn k_nearest(&self, query: &[S], k: usize) -> Vec<usize> {
        let best = Vec::with_capacity(k.min(self.indices.len()));
        let mut scratch = Scratch { best, path: Vec::with_capacity(32) };
        self.search(query, k, &mut scratch);
        scratch.best.iter().rev().map(|found| self.indices[found.position] as usize).collect()
    }

    pub(super) fn k_nearest_all(&self, queries: &Queries<S>, k: usize) -> Result<Lists, Error> {
        Error::check_size(queries.len().saturating_mul(k.min(self.indices.len())), self.limit)?;
        Lists::collect(&partition::order(queries), self.limit, || {
            let mut scratch = Scratch::default();
            move |row, list: &mut Vec<u32>| {
                self.search(queries.get(row), k, &mut scratch);
                list.extend(scratch.best.iter().rev().map(|found| self.indices[found.position]));
            }
        })
    }

    fn search(&self, query: &[S], k: usize, Scratch { best, path }: &mut Scratch) {
        let (tree, margin) = (self, Margin::around(query, self.are_doubles));
        best.clear();
        match self.dimension {
            dimension if dimension == 0 || k == 0 => {}
            2 => Search::<S, 2> { tree, query, margin, k, best }.run(path),
            3 => Search::<S, 3> { tree, query, margin, k, best }.run(path),
            _ => Search::<S, 0> { tree, query, margin, k, best }.run(path),
        }
    }
}

impl<'a, S: Scalar, const D: usize> Search<'a, S, D> {
    fn run(mut self, path: &mut Vec<usize>) {
        let (tree, query) = (self.tree, self.query());
        while path.pop_if(|node| !self.surrounds(*node)).is_some() {}
        let mut start = path.last().map_or(0, |&node| node);
        while let first @ 1.. = tree.nodes[start].children as usize {
            let child = first + usize::from(!self.surrounds(first));
            if !self.surrounds(child) {
                break;
            }
            path.push(child);
            start = child;
        }
        self.visit(start);
        for &node in path.iter().rev() {
            if self.confines(node) {
                break;
            }
            let sibling = ((node - 1) ^ 1) + 1;
            if self.may_improve(
                sibling,
                distance::estimate_gap(query, tree.corners(sibling, query.len())),
            ) {
                self.visit(sibling);
            }
        }
        if self.k > FEW {
            let mut best = core::mem::take(self.best);
            sort::tolerant_by(&mut best, |&a, &b| self.compare(b, a));
            *self.best = best;
        }
    }

    #[inline(always)]
    fn query(&self) -> &'a [S] {
        if D == 0 { self.query } else { &self.query[..D] }
    }

    /// How far the query lies inside a node's box from its nearest side, in doubles.
    #[inline(always)]
    fn clearance(&self, node: usize) -> f64 {
        let query = self.query();
        let (low, high) = self.tree.corners(node, query.len()).split_at(query.len());
        let sides =
            query.iter().zip(low).zip(high).map(|((at, low), high)| {
                [at.nearest() - low.nearest(), high.nearest() - at.nearest()]
            });
        // A NaN needs an infinite query, whose margin lets nothing be concluded.
        let least = |a: f64, b: f64| if a < b { a } else { b };
        sides.fold(f64::INFINITY, |all, [below, above]| least(all, least(below, above)))
    }

    #[inline(always)]
    fn surrounds(&self, node: usize) -> bool {
        self.clearance(node) >= 0.0
    }

    /// Whether the ball of the best lies strictly inside the box of a node that surrounds the query.
    /// The cuts above the node keep all other points out of there.
    #[inline(always)]
    fn confines(&self, node: usize) -> bool {
        let clearance = self.clearance(node);
        self.worst().is_some_and(|worst| clearance * clearance > self.margin.beyond(worst.estimate))
    }

    fn visit(&mut self, node: usize) {
        let (tree, query) = (self.tree, self.query());
        let first = tree.nodes[node].children as usize;
        if first == 0 {
            return self.scan(tree.nodes[node]);
        }
        let gaps = [first, first + 1]
            .map(|at| distance::estimate_gap(query, tree.corners(at, query.len())));
        let nearer = match self.margin.order(gaps[0], gaps[1]) {
            Some(order) => usize::from(order.is_gt()),
            None => self.nearer_child(first),
        };
        for side in [nearer, 1 - nearer] {
            if self.may_improve(first + side, gaps[side]) {
                self.visit(first + side);
            }
        }
    }

    /// Whether a node can hold a point that belongs among the best.
    #[inline(always)]
    fn may_improve(&self, node: usize, gap: f64) -> bool {
        let Some(worst) = self.worst() else { return true };
        match self.margin.order(gap, worst.estimate) {
            Some(order) => order.is_lt(),
            None => self.compare_exactly(self.hope(node).as_entry(), self.entry(worst)).is_lt(),
        }
    }

    #[cold]
    fn nearer_child(&self, first: usize) -> usize {
        let order =
            self.compare_exactly(self.hope(first).as_entry(), self.hope(first + 1).as_entry());
        usize::from(order.is_gt())
    }

    #[cold]
    fn hope(&self, node: usize) -> Hope<S> {
        let corners = self.tree.corners(node, self.query.len());
        Hope(distance::clamp(self.query, corners).collect(), self.tree.nodes[node].least_index)
    }

    #[inline(always)]
    fn worst(&self) -> Option<Candidate> {
        self.best.first().copied().filter(|_| self.best.len() == self.k)
    }

    /// Picks the points of a leaf that may improve, without a branch, and then offers those.
    fn scan(&mut self, leaf: Node) {
        let query = self.query();
        let limit = self.worst().map_or(f64::INFINITY, |worst| self.margin.beyond(worst.estimate));
        let (mut picked, mut count) = ([Candidate { estimate: 0.0, position: 0 }; LEAF], 0);
        let points = self.tree.points(leaf, query.len()).chunks_exact(query.len());
        for (point, position) in points.zip(leaf.start as usize..) {
            let estimate = distance::estimate(query, point);
            picked[count % LEAF] = Candidate { estimate, position };
            count += 1 - usize::from(estimate > limit);
        }
        let mut picked = &picked[..count];
        if self.best.is_empty() && self.k <= FEW {
            picked = &picked[self.start_with(picked)..];
        }
        for &candidate in picked {
            match self.worst() {
                None => self.add(candidate),
                Some(worst) if self.compare(candidate, worst).is_lt() => {
                    self.replace_worst(candidate)
                }
                Some(_) => {}
            }
        }
    }

    /// Takes the best of the first candidates by counting, for each, those that are provably nearer.
    /// That costs more comparisons than inserting them, but no branches. It returns how many it has
    /// dealt with: all, or none if two of the best are too close to call.
    #[inline(always)]
    fn start_with(&mut self, candidates: &[Candidate]) -> usize {
        // Rounding to singles is monotone, so a lesser single belongs to a lesser estimate.
        let (mut keys, mut ranks) = ([0.0f32; LEAF], [0u32; LEAF]);
        keys.iter_mut()
            .zip(candidates)
            .for_each(|(key, candidate)| *key = candidate.estimate as f32);
        for &other in &keys[..candidates.len()] {
            ranks.iter_mut().zip(keys).for_each(|(rank, key)| *rank += u32::from(other < key));
        }
        let (mut order, mut taken) = ([0u8; LEAF], 0u64);
        for (&rank, at) in ranks[..candidates.len()].iter().zip(0..) {
            order[rank as usize % LEAF] = at;
            taken |= 1 << rank;
        }
        // Equal keys share a rank, and leave the next one free.
        let needed = candidates.len().min(self.k + 2);
        if (taken.trailing_ones() as usize) < needed {
            return 0;
        }
        let sorted = |rank: usize| candidates[usize::from(order[rank])];
        let is_apart =
            |rank: usize| sorted(rank).estimate > self.margin.beyond(sorted(rank - 1).estimate);
        if !(1..needed.min(self.k + 1)).all(is_apart) {
            return 0;
        }
        self.best.extend((0..needed.min(self.k)).rev().map(sorted));
        candidates.len()
    }

    /// A sorted list is a heap in which each entry has one child.
    #[inline(always)]
    fn arity_bits(&self) -> u32 {
        u32::from(self.k > FEW)
    }

    #[inline(always)]
    fn add(&mut self, candidate: Candidate) {
        let mut at = self.best.len();
        self.best.push(candidate);
        while at > 0 {
            let parent = (at - 1) >> self.arity_bits();
            if self.compare(candidate, self.best[parent]).is_lt() {
                break;
            }
            self.best[at] = self.best[parent];
            at = parent;
        }
        self.best[at] = candidate;
    }

    #[inline(always)]
    fn replace_worst(&mut self, candidate: Candidate) {
        let mut at = 0;
        loop {
            let mut child = (at << self.arity_bits()) + 1;
            if self.k > FEW && child + 1 < self.best.len() {
                child += usize::from(self.compare(self.best[child], self.best[child + 1]).is_lt());
            }
            match self.best.get(child) {
                Some(&next) if self.compare(next, candidate).is_gt() => self.best[at] = next,
                _ => break,
            }
            at = child;
        }
        self.best[at] = candidate;
    }

    /// The order by distance and then by index.
    #[inline(always)]
    fn compare(&self, a: Candidate, b: Candidate) -> Ordering {
        match self.margin.order(a.estimate, b.estimate) {
            Some(order) => order,
            None => self.compare_exactly(self.entry(a), self.entry(b)),
        }
    }

    #[cold]
    fn entry(&self, Candidate { position, .. }: Candidate) -> (&'a [S], u32) {
        let dimension = self.query.len();
        (&self.tree.scalars[position * dimension..][..dimension], self.tree.indices[position])
    }

    #[cold]
    fn compare_exactly(&self, (a, first): (&[S], u32), (b, second): (&[S], u32)) -> Ordering {
        let is_tie = compare_points(a, b).is_eq() || distance::are_mirrored(self.query, a, b);
        let by_distance = if is_tie {
            Ordering::Equal
        } else {
            (self.tree.compare)(self.query, a, self.query, b)
        };
        by_distance.then(first.cmp(&second))
    }
}

/// The best that a node could hold: the nearest point of its box, with its least index.
struct Hope<S>(Vec<S>, u32);

impl<S> Hope<S> {
    fn as_entry(&self) -> (&[S], u32) {
        (&self.0, self.1)
    }
}
