//! The nearest vertex and edge of two geometries that do not meet, by branch and bound on both trees.
//!
//! Doubles rule out what is surely too far, and all else is compared exactly. The first pass takes
//! every edge as solid. Only if its winner may not be does a second pass cut each edge into its pieces.

use alloc::vec::Vec;
use core::mem::take;

use geo_kernel::Kernel;

use super::gap::{self, Gap};
use crate::tree::{Edge, Node, Shape, boxes};

#[derive(Clone, Copy)]
pub(super) struct Goal<P> {
    /// Links that are longer than this need not be found.
    pub(super) bound: f64,
    /// Any link that is no longer than this will do.
    pub(super) enough: Option<Gap<P>>,
}

/// The shortest way from a vertex of one geometry to an edge of the other.
pub(super) struct Link<'a, K: Kernel> {
    pub(super) gap: Gap<&'a K::Point>,
    /// The geometry that has the vertex.
    pub(super) from: usize,
    vertex: u32,
    /// An edge at the vertex, and the edge that the link goes to.
    edges: [Edge; 2],
    /// How far along the first and the second geometry its ends are: the sum of the positions of the
    /// vertices on either side. Of equal links, the one with the least wins.
    places: [u32; 2],
}

pub(super) fn nearest<'a, K: Kernel>(
    shapes: [Shape<'a, K>; 2],
    goal: Goal<&'a K::Point>,
) -> Option<Link<'a, K>> {
    let pass = |cuts_edges| {
        let (best, is_done, room) = Default::default();
        let mut search = Search { shapes, goal, cuts_edges, best, is_done, room };
        search.descend(shapes.map(|shape| &shape.root.node));
        search.best
    };
    let link = pass(false)?;
    if link.is_solid(shapes) { Some(link) } else { pass(true) }
}

impl<K: Kernel> Link<'_, K> {
    pub(super) fn is_enough(&self, goal: Goal<&K::Point>) -> bool {
        goal.enough.is_some_and(|enough| gap::compare::<K>(self.gap, enough).is_le())
    }

    /// Whether both its ends are known to be part of their geometries.
    fn is_solid(&self, shapes: [Shape<K>; 2]) -> bool {
        let (own, other) = (shapes[self.from], shapes[1 - self.from]);
        let start = own.vertex_bounds(self.vertex);
        let around_end = || {
            let reach = boxes::widened(start, gap::value::<K>(self.gap).next_up());
            boxes::common(reach, other.edge_bounds(self.edges[1]))
        };
        own.is_solid(self.edges[0], start)
            && (self.edges[1].polygon.is_none() || other.is_solid(self.edges[1], around_end()))
    }
}

struct Search<'a, K: Kernel> {
    shapes: [Shape<'a, K>; 2],
    /// Its bound shrinks as links are found.
    goal: Goal<&'a K::Point>,
    cuts_edges: bool,
    best: Option<Link<'a, K>>,
    is_done: bool,
    /// For the edges of two leaves.
    room: Vec<Edge>,
}

impl<'a, K: Kernel> Search<'a, K> {
    fn descend(&mut self, mut pair: [&'a Node; 2]) {
        let Some(own) = Node::to_open(pair) else { return self.link_leaves(pair) };
        for (gap, child) in pair[own].children_toward(self.shapes[own].nodes, pair[1 - own].bounds)
        {
            if gap > self.goal.bound || self.is_done {
                return;
            }
            pair[own] = child;
            self.descend(pair);
        }
    }

    fn link_leaves(&mut self, leaves: [&Node; 2]) {
        let mut edges = take(&mut self.room);
        edges.clear();
        self.push_edges(0, leaves, &mut edges);
        let middle = edges.len();
        self.push_edges(1, leaves, &mut edges);
        let (lists, mut has_improved) = ([&edges[..middle], &edges[middle..]], false);
        for from in 0..2 {
            let mut last = None;
            for &edge in lists[from] {
                for vertex in edge.ends {
                    if last.replace(vertex) != Some(vertex) {
                        has_improved |= self.link_vertex(from, vertex, edge, lists[1 - from]);
                    }
                }
            }
        }
        if let Some(best) = self.best.as_ref().filter(|_| has_improved) {
            self.is_done = best.is_enough(self.goal);
            // Near the ends of the range of doubles, this alone lowers the bound.
            if !(1e-100..1e100).contains(&self.goal.bound) {
                self.goal.bound = self.goal.bound.min(gap::value::<K>(best.gap).next_up());
            }
        }
        self.room = edges;
    }

    /// Adds the edges of one leaf that may be near enough to the other.
    fn push_edges(&self, own: usize, leaves: [&Node; 2], edges: &mut Vec<Edge>) {
        let (shape, target) = (self.shapes[own], leaves[1 - own].bounds);
        let is_near = |edge| boxes::gap(shape.edge_bounds(edge), target) <= self.goal.bound;
        for edge in leaves[own].edges().filter(|&edge| is_near(edge) && !shape.is_void(edge)) {
            if self.cuts_edges { shape.push_pieces(edge, edges) } else { edges.push(edge) }
        }
    }

    /// Tries the links from an end of an edge to some others, and tells whether one is the best so far.
    fn link_vertex(&mut self, from: usize, vertex: u32, edge: Edge, targets: &[Edge]) -> bool {
        let (point, other) = (self.shapes[from].vertex(vertex), self.shapes[1 - from]);
        let (place, mut has_improved) = (K::nearest(point), false);
        for &target in targets {
            let ends @ [a, b] = target.ends.map(|end| other.vertex(end));
            let [least, most] = gap::bracket(place, ends.map(K::nearest));
            if least > self.goal.bound {
                continue;
            }
            self.goal.bound = self.goal.bound.min(most);
            let (gap, foot) = match gap::nearest_end::<K>(point, ends) {
                Some(end) => (Gap::Points([point, ends[end]]), 2 * target.ends[end]),
                None => (Gap::Normal([point, a, b]), target.ends[0] + target.ends[1]),
            };
            let mut places = [foot; 2];
            places[from] = 2 * vertex;
            let link = Link { gap, from, vertex, edges: [edge, target], places };
            if self.best.as_ref().is_none_or(|best| self.beats(&link, best)) {
                (self.best, has_improved) = (Some(link), true);
            }
        }
        has_improved
    }

    fn beats(&self, link: &Link<K>, best: &Link<K>) -> bool {
        // A link comes up once for each edge at its ends. Only pieces can share places and differ.
        (link.places != best.places || self.cuts_edges)
            && gap::compare::<K>(link.gap, best.gap).then(link.places.cmp(&best.places)).is_lt()
    }
}
