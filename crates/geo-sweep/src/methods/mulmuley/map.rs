//! A trapezoidal map that grows by one edge at a time.
//!
//! Every vertex has a wall up and a wall down, as far as the next edge. Walls follow the lexicographic
//! order, so no two vertices share one. Every end is a vertex from the start, so two segments meet
//! either at a vertex that exists, or where they cross inside an edge.
//!
//! A trapezoid knows only what lies to its right. Pairs hold the lower, then the upper.
//!
//! ```text
//!   ------------+------------
//!               |  beyond[1]
//!               o------------   the fan of the vertex
//!               |  beyond[0]
//!   ------------+------------
//! ```
//!
//! Under a kernel that rounds, a step that would not move to the right is refused, so walks end.

use alloc::vec::Vec;
use core::cmp::Ordering;

use geo_kernel::{Error, Kernel};

use crate::NONE;
use crate::exact::{Node, Sorted, Span};

/// With a few edges and trapezoids to each vertex, all their numbers fit.
const MAX_EDGES: usize = 1 << 30;

pub(super) struct Map<'a, K: Kernel> {
    sorted: &'a Sorted<'a, K>,
    /// The ends by rank, and then the crossings.
    vertices: Vec<Vertex>,
    edges: Vec<Edge>,
    trapezoids: Vec<Trapezoid>,
}

struct Vertex {
    node: Node,
    /// The trapezoids right of its two walls.
    beyond: [u32; 2],
    /// The root of a search tree of the edges that leave to the right, by slope. They arrive in
    /// random order, which balances it.
    fan: u32,
}

#[derive(Clone, Copy)]
struct Edge {
    /// The position of a span that covers it.
    span: u32,
    to: u32,
    /// The leftmost trapezoid on each side.
    first: [u32; 2],
    /// Its children in the fan.
    branches: [u32; 2],
}

#[derive(Clone, Copy)]
struct Trapezoid {
    /// The vertex whose wall closes it, or `NONE`.
    right: u32,
    /// The edges below and above it, or `NONE`.
    bounds: [u32; 2],
}

/// One edge of a span.
pub(super) struct Step {
    pub(super) edge: u32,
    pub(super) to: u32,
    /// If `to` is a new crossing, the two parts of the edge that it has split.
    pub(super) crossed: Option<[u32; 2]>,
}

impl<'a, K: Kernel> Map<'a, K> {
    /// The ends and their walls, without any edge.
    pub(super) fn new(sorted: &'a Sorted<'a, K>) -> Self {
        let count = sorted.ends.len() as u32;
        let vertex = |rank| Vertex { node: *sorted.end(rank), beyond: [rank; 2], fan: NONE };
        let slab =
            |next| Trapezoid { right: if next < count { next } else { NONE }, bounds: [NONE; 2] };
        let (vertices, trapezoids) =
            ((0..count).map(vertex).collect(), (1..=count).map(slab).collect());
        Self { sorted, vertices, edges: Vec::new(), trapezoids }
    }

    pub(super) fn edge_count(&self) -> usize {
        self.edges.len()
    }

    /// Whether a vertex is an end, and so goes by its rank.
    pub(super) fn is_end(&self, vertex: u32) -> bool {
        (vertex as usize) < self.sorted.ends.len()
    }

    pub(super) fn node(&self, vertex: u32) -> &Node {
        &self.vertices[vertex as usize].node
    }

    pub(super) fn span_of(&self, edge: u32) -> u32 {
        self.edges[edge as usize].span
    }

    /// Lists the edges that leave a vertex to the right.
    pub(super) fn fan(&self, vertex: u32, edges: &mut Vec<u32>) {
        edges.clear();
        edges.extend(Some(self.vertices[vertex as usize].fan).filter(|&root| root != NONE));
        let mut visited = 0;
        while let Some(&edge) = edges.get(visited) {
            edges.extend(self.edges[edge as usize].branches.iter().filter(|&&next| next != NONE));
            visited += 1;
        }
    }

    /// Follows a span from one of its vertices to the next, along a new edge unless one is there.
    pub(super) fn advance(&mut self, position: u32, vertex: u32) -> Result<Step, Error> {
        Error::check_size(self.edges.len(), MAX_EDGES)?;
        let span = self.sorted.span(position);
        let (mut next, mut neighbors, mut parent) =
            (self.vertices[vertex as usize].fan, [NONE; 2], None);
        while let Some(edge) = self.edges.get(next as usize) {
            let side = match self.sorted.points.turn(self.sorted.span(edge.span).line, span.line) {
                Ordering::Equal => return Ok(Step { edge: next, to: edge.to, crossed: None }),
                turn => usize::from(turn.is_gt()),
            };
            (neighbors[1 - side], parent) = (next, Some((next as usize, side)));
            next = edge.branches[side];
        }

        // The lower part of the trapezoid between the neighbours keeps its number.
        let edge = self.edges.len() as u32;
        let lower = *self.facing(vertex, neighbors, 0);
        let upper = self.add(self.trapezoids[lower as usize]);
        *self.facing(vertex, neighbors, 1) = upper;
        match parent {
            Some((parent, side)) => self.edges[parent].branches[side] = edge,
            None => self.vertices[vertex as usize].fan = edge,
        }
        let first = [lower, upper];
        self.edges.push(Edge { span: position, to: NONE, first, branches: [NONE; 2] });
        self.travel(span, vertex, edge)
    }

    /// The link to the trapezoid in a gap of a fan, from its lower or upper side.
    fn facing(&mut self, vertex: u32, neighbors: [u32; 2], side: usize) -> &mut u32 {
        match self.edges.get_mut(neighbors[side] as usize) {
            Some(edge) => &mut edge.first[1 - side],
            None => &mut self.vertices[vertex as usize].beyond[side],
        }
    }

    /// Draws a new edge as far as the next vertex or edge. A wall that it cuts is left only on the
    /// side of its vertex; on the other side, one trapezoid stays open.
    fn travel(&mut self, span: &Span, mut left: u32, edge: u32) -> Result<Step, Error> {
        let mut open = self.edges[edge as usize].first;
        let mut ahead = self.trapezoids[open[0] as usize];
        let (to, crossed) = loop {
            let wall = self.vertices.get(ahead.right as usize).ok_or(Error::Inconsistent)?;
            if ahead.right == span.high {
                break (ahead.right, None);
            }
            let side = match self.sorted.side(span, &wall.node) {
                Ordering::Equal => break (ahead.right, None),
                side => usize::from(side.is_gt()),
            };
            // With the vertex of the wall on one side, the span can leave only on the other.
            if let Some(point) = self.exit(span, left, ahead, 1 - side)? {
                let (vertex, parts) = self.split(ahead, 1 - side, point)?;
                break (vertex, Some(parts));
            }
            let next = wall.beyond[1 - side];
            self.close(open[side], ahead.right, edge, side);
            (left, open[side], ahead) = (ahead.right, next, self.trapezoids[next as usize]);
        };
        [0, 1].into_iter().for_each(|side| self.close(open[side], to, edge, side));
        self.edges[edge as usize].to = to;
        Ok(Step { edge, to, crossed })
    }

    /// Ends a trapezoid that lies on this side of a new edge.
    fn close(&mut self, trapezoid: u32, right: u32, edge: u32, side: usize) {
        let trapezoid = &mut self.trapezoids[trapezoid as usize];
        (trapezoid.right, trapezoid.bounds[1 - side]) = (right, edge);
    }

    /// Where a span leaves a trapezoid through its lower or upper edge, after the vertex `left`.
    fn exit(
        &self,
        span: &Span,
        left: u32,
        trapezoid: Trapezoid,
        side: usize,
    ) -> Result<Option<Node>, Error> {
        let Some(bound) = self.edges.get(trapezoid.bounds[side] as usize) else { return Ok(None) };
        let (sorted, other) = (self.sorted, self.sorted.span(bound.span));
        let crossing = match (side, sorted.side(other, sorted.end(span.high))) {
            (0, Ordering::Less) => sorted.points.crossing(span.line, other.line),
            (1, Ordering::Greater) => sorted.points.crossing(other.line, span.line),
            _ => None,
        };
        match crossing.filter(|point| self.compare(point, trapezoid.right).is_lt()) {
            Some(point) if self.compare(&point, left).is_gt() => Ok(Some(point)),
            None if bound.to != trapezoid.right => Ok(None),
            _ => Err(Error::Inconsistent),
        }
    }

    /// Puts a vertex on the lower or upper edge of a trapezoid, whose right part it adds anew.
    /// Returns the vertex and the two parts of the edge.
    fn split(
        &mut self,
        near: Trapezoid,
        side: usize,
        node: Node,
    ) -> Result<(u32, [u32; 2]), Error> {
        let (vertex, left) = (self.vertices.len() as u32, near.bounds[side]);
        let (whole, right) = (self.edges[left as usize], self.edges.len() as u32);
        let mut far = whole.first[side] as usize;
        loop {
            let wall = self.trapezoids[far].right;
            match self.compare(&node, wall) {
                Ordering::Less => break,
                Ordering::Equal => return Err(Error::Inconsistent),
                Ordering::Greater => far = self.vertices[wall as usize].beyond[1 - side] as usize,
            }
        }
        let mut first = [NONE; 2];
        (first[side], first[1 - side]) = (self.add(self.trapezoids[far]), self.add(near));
        self.trapezoids[far].right = vertex;
        self.vertices.push(Vertex { node, beyond: first, fan: right });
        self.edges[left as usize].to = vertex;
        self.edges.push(Edge { first, branches: [NONE; 2], ..whole });
        for (side, mut next) in first.into_iter().enumerate() {
            loop {
                let trapezoid = &mut self.trapezoids[next as usize];
                trapezoid.bounds[1 - side] = right;
                if trapezoid.right == whole.to {
                    break;
                }
                next = self.vertices[trapezoid.right as usize].beyond[1 - side];
            }
        }
        Ok((vertex, [left, right]))
    }

    fn add(&mut self, trapezoid: Trapezoid) -> u32 {
        self.trapezoids.push(trapezoid);
        self.trapezoids.len() as u32 - 1
    }

    fn compare(&self, point: &Node, vertex: u32) -> Ordering {
        self.sorted.points.compare(point, self.node(vertex))
    }
}
