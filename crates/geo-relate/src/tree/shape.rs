//! One geometry with its tree, and which of its edges belong to it.
//!
//! Edges of one polygon that coincide cancel in pairs. An edge is *solid* where no other runs along it,
//! and there it is part of the geometry. Valid polygons, paths and points are solid everywhere. Finding
//! that out for a whole polygon costs more than most queries, so it is asked only of a witness.

use alloc::vec::Vec;

use geo_kernel::{Contact, Kernel, Segment};
use geo_support::sort;

use super::build::Root;
use super::{Bounds, Edge, Node, boxes, set_of};

#[derive(Debug)]
pub(crate) struct Shape<'a, K: Kernel> {
    /// Those of the whole forest.
    pub(crate) vertices: &'a [K::Point],
    pub(crate) nodes: &'a [Node],
    pub(crate) root: &'a Root,
}

// Deriving these would ask the points themselves to be `Copy`.
impl<K: Kernel> Clone for Shape<'_, K> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<K: Kernel> Copy for Shape<'_, K> {}

impl<'a, K: Kernel> Shape<'a, K> {
    #[inline]
    pub(crate) fn bounds(self) -> Bounds {
        self.root.node.bounds
    }

    #[inline]
    pub(crate) fn vertex(self, at: u32) -> &'a K::Point {
        &self.vertices[at as usize]
    }

    #[inline]
    pub(crate) fn vertex_bounds(self, at: u32) -> Bounds {
        Bounds::at(K::nearest(self.vertex(at)))
    }

    #[inline]
    pub(crate) fn edge_bounds(self, edge: Edge) -> Bounds {
        self.vertex_bounds(edge.ends[0]).union(self.vertex_bounds(edge.ends[1]))
    }

    #[inline]
    pub(crate) fn segment(self, Edge { ends: [start, end], .. }: Edge) -> Segment<K> {
        Segment::new(self.vertex(start).clone(), self.vertex(end).clone())
    }

    /// Whether an edge is a mere repeat of a ring's vertex, which adds nothing.
    #[inline]
    pub(crate) fn is_void(self, Edge { ends: [start, end], polygon }: Edge) -> bool {
        polygon.is_some() && K::compare_xy(self.vertex(start), self.vertex(end)).is_eq()
    }

    /// Whether `test` passes a chain whose box meets a window.
    #[inline]
    pub(crate) fn any_chain(self, window: Bounds, test: &mut dyn FnMut(&'a Node) -> bool) -> bool {
        let root = &self.root.node;
        root.bounds.meets(window) && any_chain(self.nodes, root, window, test)
    }

    /// The vertices of a run.
    #[inline]
    pub(crate) fn run(self, run: &Node) -> &'a [K::Point] {
        &self.vertices[run.ends[0] as usize..run.ends[1] as usize + 1]
    }

    /// The set of the edges of a leaf whose boxes are `wanted`.
    #[inline]
    pub(crate) fn edge_set(self, leaf: &Node, wanted: impl Fn(Bounds) -> bool) -> u64 {
        if leaf.ends[0] == leaf.ends[1] {
            return u64::from(leaf.role.is_some() && wanted(leaf.bounds));
        }
        let at = |vertex| Bounds::at(K::nearest(vertex));
        set_of(self.run(leaf).windows(2).map(|ends| wanted(at(&ends[0]).union(at(&ends[1])))))
    }

    /// Whether `test` passes an edge, void or not, of those whose boxes and all around them are `wanted`.
    fn any_edge(
        self,
        node: &Node,
        wanted: impl Fn(Bounds) -> bool + Copy,
        test: &mut dyn FnMut(Edge) -> bool,
    ) -> bool {
        if node.is_leaf() {
            return node.edges_in(self.edge_set(node, wanted)).any(test);
        }
        node.children_where(self.nodes, wanted).any(|child| self.any_edge(child, wanted, test))
    }

    /// Whether `test` passes another edge of the same polygon that runs along this one. Only edges
    /// whose boxes meet a window are tried.
    fn any_twin(self, edge: Edge, window: Bounds, test: &mut dyn FnMut(Edge) -> bool) -> bool {
        let segment = self.segment(edge);
        self.any_edge(&self.root.node, |bounds| bounds.meets(window), &mut |other| {
            (other.polygon == edge.polygon) & (other.ends != edge.ends)
                && self.may_run_along(edge, other)
                && matches!(segment.contact(&self.segment(other)), Contact::Overlap(..))
                && test(other)
        })
    }

    /// A quick test. No filter can prove that a shared end lies on a line, so it tries another.
    #[inline]
    fn may_run_along(self, Edge { ends: [a, b], .. }: Edge, other: Edge) -> bool {
        let [a, b, c, d] = [a, b, other.ends[0], other.ends[1]].map(|at| self.vertex(at));
        let is_shared = K::compare_xy(a, c).is_eq() || K::compare_xy(b, c).is_eq();
        K::orientation(a, b, if is_shared { d } else { c }).sign().is_eq()
    }

    /// Whether an edge that is not void is known to be solid within a window.
    pub(crate) fn is_solid(self, edge: Edge, window: Bounds) -> bool {
        edge.polygon.is_none() || !self.any_twin(edge, window, &mut |_| true)
    }

    /// Adds the stretches of an edge that are part of the geometry. Each ends at two vertices.
    pub(crate) fn push_pieces(self, edge: Edge, pieces: &mut Vec<Edge>) {
        if edge.polygon.is_none() {
            return pieces.push(edge);
        }
        let mut cuts = Vec::from(edge.ends);
        self.any_twin(edge, self.edge_bounds(edge), &mut |twin| {
            cuts.extend(twin.ends);
            false
        });
        let order = |a: u32, b: u32| K::compare_xy(self.vertex(a), self.vertex(b));
        sort::tolerant_by(&mut cuts, |&a, &b| order(a, b));
        let [start, end] = edge.ends;
        let is_on_edge = |at: u32| order(at, start) != order(at, end);
        // An odd number of edges run from the first cut to the second, from the third to the fourth.
        let odd = cuts.as_chunks().0.iter().map(|&ends| Edge { ends, ..edge });
        pieces
            .extend(odd.filter(|&odd| !self.is_void(odd) && odd.ends.into_iter().all(is_on_edge)));
    }

    /// The first edge of a chain that is not void.
    pub(crate) fn first_edge(self, chain: &Node) -> Option<Edge> {
        chain.edges().find(|&edge| !self.is_void(edge))
    }

    /// Whether it is known to have a point outside a box.
    pub(crate) fn leaves(self, window: Bounds) -> bool {
        let sticks_out = |bounds| !boxes::holds(window, bounds);
        sticks_out(self.bounds())
            && self.any_edge(&self.root.node, sticks_out, &mut |edge| {
                let ends = edge.ends.map(|end| self.vertex_bounds(end));
                ends.into_iter()
                    .any(|end| sticks_out(end) && !self.is_void(edge) && self.is_solid(edge, end))
            })
    }

    /// The greatest dimension among its members, unless it is empty.
    pub(crate) fn dimension(self) -> Option<u8> {
        let mut bounds_area = |edge: Edge| {
            let has_pieces = || {
                let mut pieces = Vec::new();
                self.push_pieces(edge, &mut pieces);
                !pieces.is_empty()
            };
            edge.polygon.is_some()
                && !self.is_void(edge)
                && (self.is_solid(edge, self.vertex_bounds(edge.ends[0])) || has_pieces())
        };
        let has_area =
            self.root.has_rings && self.any_edge(&self.root.node, |_| true, &mut bounds_area);
        if has_area { Some(2) } else { self.root.thin_dimension }
    }
}

fn any_chain<'a>(
    nodes: &'a [Node],
    node: &'a Node,
    window: Bounds,
    test: &mut dyn FnMut(&'a Node) -> bool,
) -> bool {
    if node.role.is_some() {
        return test(node);
    }
    let mut near = node.children_where(nodes, |bounds| bounds.meets(window));
    near.any(|child| any_chain(nodes, child, window, test))
}
