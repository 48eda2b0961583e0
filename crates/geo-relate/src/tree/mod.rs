//! A tree of boxes for each geometry, after Ballard's strip trees.
//!
//! A *chain* is a point, a path or a closed ring. Its nodes each hold a run of consecutive edges, so it
//! needs no sort. Seen from outside its box, a run winds as its chord does. Above the chains are
//! *groups*, which are packed by place.

pub(crate) mod boxes;
mod build;
mod shape;

pub(crate) use boxes::Bounds;
pub(crate) use build::{Forest, pack};
use geo_kernel::{Role, batch};
pub(crate) use shape::Shape;

/// The most children of a node.
const FAN: usize = 4;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Node {
    /// Around the nearest doubles of all that it holds.
    pub(crate) bounds: Bounds,
    /// The first and the last vertex of a run.
    pub(crate) ends: [u32; 2],
    /// Its children follow each other from here.
    first_child: u32,
    child_count: u8,
    /// That of its chain. A group has none.
    pub(crate) role: Option<Role>,
    /// A number that the rings of one polygon share. In an index, it is the least row under the node.
    pub(crate) owner: u32,
}

/// An edge of a chain, by the positions of its vertices. A lone point is an edge from itself to itself.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Edge {
    pub(crate) ends: [u32; 2],
    /// The owner of its ring, if it is on one.
    pub(crate) polygon: Option<u32>,
}

/// A bit for each of a few tests that holds. Which boxes meet is hard to predict, and this takes no branch.
#[inline]
pub(crate) fn set_of(tests: impl Iterator<Item = bool>) -> u64 {
    tests.enumerate().fold(0, |set, (at, holds)| set | u64::from(holds) << at)
}

impl Node {
    /// A node without children or vertices.
    pub(crate) const fn bare(bounds: Bounds, owner: u32) -> Self {
        Self { bounds, ends: [0; 2], first_child: 0, child_count: 0, role: None, owner }
    }

    #[inline]
    pub(crate) fn is_leaf(&self) -> bool {
        self.child_count == 0
    }

    #[inline]
    pub(crate) fn polygon(&self) -> Option<u32> {
        matches!(self.role, Some(Role::Shell | Role::Hole)).then_some(self.owner)
    }

    #[inline]
    pub(crate) fn children<'a>(&self, nodes: &'a [Self]) -> &'a [Self] {
        &nodes[self.first_child as usize..][..usize::from(self.child_count)]
    }

    /// Those of its children whose boxes are `wanted`.
    #[inline]
    pub(crate) fn children_where<'a, F: Fn(Bounds) -> bool>(
        &self,
        nodes: &'a [Self],
        wanted: F,
    ) -> impl Iterator<Item = &'a Self> + use<'a, F> {
        let children = self.children(nodes);
        batch::rows(set_of(children.iter().map(|child| wanted(child.bounds))))
            .map(|at| &children[at])
    }

    /// Its children, each after its [gap](boxes::gap) to a box, the nearest first.
    pub(crate) fn children_toward<'a>(
        &self,
        nodes: &'a [Self],
        target: Bounds,
    ) -> impl Iterator<Item = (f64, &'a Self)> + use<'a> {
        let (children, mut gaps) = (self.children(nodes), [(0.0, 0); FAN]);
        for (at, child) in children.iter().enumerate() {
            gaps[at] = (boxes::gap(child.bounds, target), at);
        }
        gaps[..children.len()].sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
        gaps.into_iter().take(children.len()).map(|(gap, at)| (gap, &children[at]))
    }

    /// The number of edges in a run. A group has none.
    #[inline]
    pub(crate) fn edge_count(&self) -> usize {
        (self.ends[1] - self.ends[0]).max(self.role.is_some().into()) as usize
    }

    /// The edge at a position in a run.
    #[inline]
    pub(crate) fn edge(&self, position: usize) -> Edge {
        let start = self.ends[0] + position as u32;
        Edge { ends: [start, self.ends[1].min(start + 1)], polygon: self.polygon() }
    }

    #[inline]
    pub(crate) fn edges(&self) -> impl Iterator<Item = Edge> {
        (0..self.edge_count()).map(|position| self.edge(position))
    }

    /// The edges of a leaf that a [set](set_of) has.
    #[inline]
    pub(crate) fn edges_in(&self, set: u64) -> impl Iterator<Item = Edge> {
        batch::rows(set).map(|position| self.edge(position))
    }

    /// Which of two nodes a search of pairs opens: the larger that is no leaf.
    #[inline]
    pub(crate) fn to_open([a, b]: [&Self; 2]) -> Option<usize> {
        match (a.is_leaf(), b.is_leaf()) {
            (true, true) => None,
            (false, false) => Some(usize::from(boxes::size(a.bounds) < boxes::size(b.bounds))),
            (is_leaf, _) => Some(usize::from(is_leaf)),
        }
    }
}
