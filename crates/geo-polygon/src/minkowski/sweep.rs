//! What a polygonal brush covers as it moves along rings: the convolution of Guibas, Ramshaw and
//! Stolfi, taken along open paths.
//!
//! The brush covers a point at the start of a path, or passes over it with an edge that *leads*: one
//! that faces the way it moves. So the copy at the start and the parallelograms of the leading edges
//! wind around each point once for each time that it is covered. That count is never negative, also
//! for a brush with holes. Neighbouring parallelograms share sides, which cancel, and only what is left
//! is made.
//!
//! A ring is cut into short paths, each an operand, so that a union can hide their crossings early.

use alloc::collections::BTreeSet;
use alloc::vec;
use alloc::vec::Vec;

use geo_kernel::{Error, FillRule, Kernel, Orientation};
use geo_support::sort;

use super::plus;
use crate::Operands;

/// A path ends once it has made this many edges for each edge of the brush. Its caps cost about two.
const EDGES_PER_PATH: usize = 6;

/// Rings with their area on the left. An edge goes by the vertex that it starts at.
pub(super) struct Brush<'a, K: Kernel> {
    vertices: Vec<&'a K::Point>,
    next: Vec<usize>,
    previous: Vec<usize>,
    /// The edges in the order of their directions, counter-clockwise from the x axis.
    by_angle: Vec<usize>,
}

/// The sum of a vertex of a ring and a vertex of the brush.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Corner {
    on_ring: usize,
    on_brush: usize,
}

/// The edges that lead: a range of [`Brush::by_angle`], which goes on from its end to its start.
#[derive(Clone, Copy, Default)]
struct Front {
    first: usize,
    count: usize,
}

/// One path, as far as it has been swept.
struct Stroke {
    /// As many of them leave each corner as arrive there.
    edges: Vec<[Corner; 2]>,
    front: Front,
    /// By edge of the brush.
    leads: Vec<bool>,
    /// The vertices between an edge that leads and one that does not. They draw the stroke's sides.
    rims: BTreeSet<usize>,
}

impl<'a, K: Kernel<Closed = K>> Brush<'a, K> {
    pub(super) fn new(rings: &'a [Vec<K::Point>]) -> Self {
        let (vertices, mut next, mut previous) =
            (Vec::from_iter(rings.iter().flatten()), vec![], vec![]);
        for length in rings.iter().map(Vec::len) {
            let start = next.len();
            next.extend((0..length).map(|at| start + (at + 1) % length));
            previous.extend((0..length).map(|at| start + (at + length - 1) % length));
        }
        let mut by_angle = Vec::from_iter(0..vertices.len());
        sort::tolerant_by(&mut by_angle, |&a, &b| {
            K::compare_angles(vertices[a], vertices[next[a]], vertices[b], vertices[next[b]])
        });
        Self { vertices, next, previous, by_angle }
    }

    /// Adds operands whose union is what the brush covers along these rings.
    pub(super) fn sweep(
        &self,
        rings: &[Vec<K::Point>],
        onto: &mut Operands<K>,
        limit: usize,
    ) -> Result<(), Error> {
        let mut made = 0;
        for ring in rings.iter().filter(|_| !self.vertices.is_empty()) {
            let mut at = 0;
            while at < ring.len() {
                let mut stroke = Stroke::start(at, &self.next);
                while at < ring.len()
                    && stroke.edges.len() < EDGES_PER_PATH * self.next.len().max(8)
                {
                    let front = self.front(&ring[at], &ring[(at + 1) % ring.len()]);
                    stroke.turn(at, front, self.topology());
                    stroke.advance(at);
                    at += 1;
                }
                stroke.turn(at, Front::default(), self.topology());
                made += stroke.edges.len();
                Error::check_size(made, limit)?;
                let point = |corner: &Corner| {
                    plus::<K>(&ring[corner.on_ring % ring.len()], self.vertices[corner.on_brush])
                };
                let cycles = cycles(stroke.edges).into_iter();
                let cycles = cycles.map(|cycle| cycle.iter().map(point).collect());
                onto.push_rings(cycles.collect::<Result<Vec<Vec<_>>, _>>()?, FillRule::Positive)?;
            }
        }
        Ok(())
    }

    fn topology(&self) -> Topology<'_> {
        Topology { next: &self.next, previous: &self.previous, by_angle: &self.by_angle }
    }

    /// The edges that lead on a step: those that point strictly to its left.
    fn front(&self, from: &K::Point, to: &K::Point) -> Front {
        let ends = |edge: usize| (self.vertices[edge], self.vertices[self.next[edge]]);
        let first = self.by_angle.partition_point(|&edge| {
            let (start, end) = ends(edge);
            K::compare_angles(start, end, from, to).is_le()
        });
        let leads = |&edge: &usize| {
            let (start, end) = ends(edge);
            K::turn(from, to, start, end) == Orientation::CounterClockwise
        };
        // From `first` on and around, the directions turn away from the step's, through a whole turn.
        let (before, after) = self.by_angle.split_at(first);
        let count = after.partition_point(leads);
        let more = if count == after.len() { before.partition_point(leads) } else { 0 };
        Front { first: first % self.by_angle.len(), count: count + more }
    }
}

/// A brush without its coordinates.
#[derive(Clone, Copy)]
struct Topology<'a> {
    next: &'a [usize],
    previous: &'a [usize],
    by_angle: &'a [usize],
}

impl Front {
    /// The positions that it has and another lacks, among `size`, in time proportional to their number.
    fn without(self, other: Self, size: usize) -> impl Iterator<Item = usize> {
        // Counted from the other's first, the other has 0 to its count, and that again one turn on.
        let start = (self.first + size - other.first) % size;
        let gaps = [0, size].map(|turn| turn + other.count..turn + size);
        let own = gaps
            .into_iter()
            .flat_map(move |gap| gap.start.max(start)..gap.end.min(start + self.count));
        own.map(move |position| (position + other.first) % size)
    }
}

impl Stroke {
    /// The brush itself, at a vertex of the ring.
    fn start(on_ring: usize, next: &[usize]) -> Self {
        let edge = |(from, &to)| [from, to].map(|on_brush| Corner { on_ring, on_brush });
        Self {
            edges: next.iter().enumerate().map(edge).collect(),
            front: Front::default(),
            leads: vec![false; next.len()],
            rims: BTreeSet::new(),
        }
    }

    /// Changes the front at a vertex of the ring. An edge that stops leading closes its parallelogram
    /// there, and one that starts opens it.
    fn turn(&mut self, on_ring: usize, front: Front, brush: Topology) {
        let size = brush.by_angle.len();
        for position in front.without(self.front, size).chain(self.front.without(front, size)) {
            let edge = brush.by_angle[position];
            let [from, to] = [edge, brush.next[edge]].map(|on_brush| Corner { on_ring, on_brush });
            self.leads[edge] ^= true;
            self.edges.push(if self.leads[edge] { [to, from] } else { [from, to] });
            for vertex in [edge, brush.next[edge]] {
                match self.leads[vertex] == self.leads[brush.previous[vertex]] {
                    true => self.rims.remove(&vertex),
                    false => self.rims.insert(vertex),
                };
            }
        }
        self.front = front;
    }

    /// Draws the sides along the edge of the ring that starts at a vertex.
    fn advance(&mut self, start: usize) {
        for &on_brush in &self.rims {
            let [from, to] = [start, start + 1].map(|on_ring| Corner { on_ring, on_brush });
            self.edges.push(if self.leads[on_brush] { [from, to] } else { [to, from] });
        }
    }
}

/// Closed walks that use each edge once, but for pairs of opposite edges, which cancel.
fn cycles(mut edges: Vec<[Corner; 2]>) -> Vec<Vec<Corner>> {
    edges.sort_unstable();
    // No edge comes twice, so each has at most one opposite.
    let mut is_used =
        Vec::from_iter(edges.iter().map(|&[from, to]| edges.binary_search(&[to, from]).is_ok()));
    let mut cycles = Vec::new();
    for first in 0..edges.len() {
        let (mut cycle, mut next) = (Vec::new(), Some(first).filter(|&first| !is_used[first]));
        while let Some(edge) = next {
            let [from, to] = edges[edge];
            is_used[edge] = true;
            cycle.push(from);
            let leaving = edges.partition_point(|other| other[0] < to)..edges.len();
            next = leaving.take_while(|&at| edges[at][0] == to).find(|&at| !is_used[at]);
        }
        cycles.extend((!cycle.is_empty()).then_some(cycle));
    }
    cycles
}
