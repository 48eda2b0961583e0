//! The k nearest points, by a depth-first search that takes the nearer child first.

use alloc::vec::Vec;
use core::cmp::Ordering;

use geo_kernel::sort;
use geo_kernel::space::{Scalar, compare_points};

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

impl<S: Scalar> Tree<S> {
    pub(super) fn k_nearest(&self, query: &[S], k: usize) -> Vec<usize> {
        let mut best = Vec::with_capacity(k.min(self.indices.len()));
        self.search(query, k, &mut best);
        best.iter().rev().map(|found| self.indices[found.position] as usize).collect()
    }

    pub(super) fn k_nearest_all(&self, queries: &Queries<S>, k: usize) -> Lists {
        Lists::collect(&partition::order(queries), || {
            let mut best = Vec::new();
            move |row, list: &mut Vec<u32>| {
                self.search(queries.get(row), k, &mut best);
                list.extend(best.iter().rev().map(|found| self.indices[found.position]));
            }
        })
    }

    /// Leaves the neighbours in `best`, the furthest first.
    fn search(&self, query: &[S], k: usize, best: &mut Vec<Candidate>) {
        let (tree, margin) = (self, Margin::around(query, self.are_doubles));
        best.clear();
        match self.dimension {
            dimension if dimension == 0 || k == 0 => {}
            2 => Search::<S, 2> { tree, query, margin, k, best }.run(),
            3 => Search::<S, 3> { tree, query, margin, k, best }.run(),
            _ => Search::<S, 0> { tree, query, margin, k, best }.run(),
        }
    }
}

impl<'a, S: Scalar, const D: usize> Search<'a, S, D> {
    fn run(mut self) {
        self.visit(0);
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
        for &candidate in &picked[..count] {
            match self.worst() {
                None => self.add(candidate),
                Some(worst) if self.compare(candidate, worst).is_lt() => {
                    self.replace_worst(candidate)
                }
                Some(_) => {}
            }
        }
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
        let by_distance = match compare_points(a, b) {
            Ordering::Equal => Ordering::Equal,
            _ => (self.tree.compare)(self.query, a, self.query, b),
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
