//! Searches down the bridges. The bridge of a branch is an edge of its hull that divides the other
//! edges between its children.

use alloc::vec::Vec;

use geo_kernel::formula::{Predicate, Ring};
use geo_kernel::{Kernel, Side, Vector};

use super::tree::{Node, Tree};
use crate::chain::Chain;

impl<K: Kernel> Tree<K> {
    /// The common tangent of the chains of two neighbouring trees. Each step halves one of them.
    pub(super) fn find_bridge(&self, chain: Chain, [mut left, mut right]: [Node; 2]) -> [usize; 2] {
        let divider = self.point(self.last_leaf(left));
        let is_beyond = |edge, point| chain.side::<K>(edge, point) != Side::Inside;
        loop {
            match (left, right) {
                (Node::Leaf(a), Node::Leaf(b)) => return [a, b],
                (Node::Branch(branch), Node::Leaf(leaf)) => {
                    let (edge, children) = self.edge(chain, branch);
                    left = children[usize::from(!is_beyond(edge, self.point(leaf)))];
                }
                (Node::Leaf(leaf), Node::Branch(branch)) => {
                    let (edge, children) = self.edge(chain, branch);
                    right = children[usize::from(is_beyond(edge, self.point(leaf)))];
                }
                (Node::Branch(first), Node::Branch(second)) => {
                    let ([a, b], lefts) = self.edge(chain, first);
                    let ([c, d], rights) = self.edge(chain, second);
                    if is_beyond([a, b], c) {
                        left = lefts[0];
                    } else if is_beyond([c, d], b) {
                        right = rights[1];
                    } else if cross_after::<K>(chain, [a, b, c, d, divider]) {
                        // The whole left tree is inside the line of the right edge.
                        right = rights[0];
                    } else {
                        left = lefts[1];
                    }
                }
            }
        }
    }

    pub(super) fn side(&self, chain: Chain, point: &K::Point) -> Side {
        let Some(mut node) = self.root else { return Side::Outside };
        while let Node::Branch(branch) = node {
            let (edge, children) = self.edge(chain, branch);
            if K::compare_xy(point, edge[0]).is_le() {
                node = children[0];
            } else if K::compare_xy(point, edge[1]).is_ge() {
                node = children[1];
            } else {
                return chain.side::<K>(edge, point);
            }
        }
        let is_vertex = K::compare_xy(point, self.point(self.last_leaf(node))).is_eq();
        if is_vertex { Side::On } else { Side::Outside }
    }

    /// The leaves of a chain, from left to right.
    pub(super) fn vertices(&self, chain: Chain) -> Vec<usize> {
        let mut leaves = Vec::new();
        // Each entry is a tree, with the first and the last of its vertices that bridges above leave.
        let mut pending = Vec::from_iter(self.root.map(|root| (root, None, None)));
        while let Some((node, first, last)) = pending.pop() {
            let Node::Branch(branch) = node else {
                leaves.push(self.last_leaf(node));
                continue;
            };
            let ([a, b], [left, right]) = self.edge(chain, branch);
            if last.is_some_and(|last| K::compare_xy(last, a).is_le()) {
                pending.push((left, first, last));
            } else if first.is_some_and(|first| K::compare_xy(first, b).is_ge()) {
                pending.push((right, first, last));
            } else {
                pending.extend([(right, Some(b), last), (left, first, Some(a))]);
            }
        }
        leaves
    }

    fn edge(&self, chain: Chain, branch: usize) -> ([&K::Point; 2], [Node; 2]) {
        let branch = self.branch(branch);
        (branch.bridges[chain as usize].map(|leaf| self.point(leaf)), branch.children)
    }
}

/// Whether the lines of two edges, which turn as the chain does, cross after the fifth point.
fn cross_after<K: Kernel>(chain: Chain, points: [&K::Point; 5]) -> bool {
    let sign = K::sign::<CrossingOffset<0>, 5>(points)
        .then_with(|| K::sign::<CrossingOffset<1>, 5>(points));
    if chain == Chain::Lower { sign.is_gt() } else { sign.is_lt() }
}

/// A coordinate of the crossing of `ab` and `cd` less that of `p`, times (b - a) × (d - c).
struct CrossingOffset<const AXIS: usize>;

impl<const AXIS: usize> Predicate<5> for CrossingOffset<AXIS> {
    fn value<R: Ring>([a, b, c, d, p]: &[Vector<R>; 5]) -> R {
        let (along, across) = (b - a, d - c);
        let offset =
            &(a - p).scaled(&along.cross(&across)) + &along.scaled(&(c - a).cross(&across));
        if AXIS == 0 { offset.x } else { offset.y }
    }
}
