//! Meisters's ear clipping. Holes are first bridged to the shell, which leaves one loop for each
//! connected part. An ear is a convex corner whose triangle holds no other vertex; if it holds any,
//! it holds one that is not convex.

use alloc::collections::VecDeque;
use alloc::vec::Vec;

use geo_kernel::{Kernel, Orientation};
use ordered_float::OrderedFloat;

use super::darts::{grow_forest, twins};
use super::sweep::Tangled;
use crate::NONE;

/// A corner of a loop, and the edge that leaves it.
#[derive(Clone, Copy)]
struct Node {
    vertex: u32,
    previous: usize,
    next: usize,
    is_live: bool,
}

/// The triangles of the polygon that some pieces make up.
pub(super) fn clip<K: Kernel>(
    points: &[K::Point],
    pieces: &[Vec<u32>],
) -> Result<Vec<[u32; 3]>, Tangled> {
    let mut nodes = loops(pieces);
    let point = |vertex: u32| &points[vertex as usize];
    let turn = |a, b, c| K::orientation(point(a), point(b), point(c));
    let corners = |nodes: &[Node], at: usize| {
        [nodes[at].previous, at, nodes[at].next].map(|node| nodes[node].vertex)
    };
    let mut queue: VecDeque<_> = (0..nodes.len()).filter(|&at| nodes[at].is_live).collect();
    let mut blockers: Vec<_> = (queue.iter().map(|&at| corners(&nodes, at)))
        .filter(|&[a, b, c]| turn(a, b, c) != Orientation::CounterClockwise)
        .map(|[_, vertex, _]| (K::nearest(point(vertex)), vertex))
        .collect();
    blockers.sort_unstable_by_key(|&([x, _], _)| OrderedFloat(x));
    let is_ear = |triangle @ [a, b, c]: [u32; 3]| {
        let [p, q, r] = triangle.map(|vertex| K::nearest(point(vertex)));
        let [xs, ys] = [0, 1].map(|i| p[i].min(q[i]).min(r[i])..=p[i].max(q[i]).max(r[i]));
        let first = blockers.partition_point(|blocker| blocker.0[0] < *xs.start());
        let mut near = blockers[first..].iter().take_while(|blocker| blocker.0[0] <= *xs.end());
        turn(a, b, c) == Orientation::CounterClockwise
            && !near.any(|&([_, y], vertex)| {
                let holds = |[from, to]: [u32; 2]| turn(from, to, vertex) != Orientation::Clockwise;
                ys.contains(&y)
                    && !triangle.contains(&vertex)
                    && [[c, a], [a, b], [b, c]].into_iter().all(holds)
            })
    };

    let mut triangles = Vec::with_capacity(queue.len());
    while let Some(at) = queue.pop_front() {
        let Node { previous, next, is_live, .. } = nodes[at];
        if is_live && is_ear(corners(&nodes, at)) {
            triangles.push(corners(&nodes, at));
            (nodes[previous].next, nodes[next].previous) = (next, previous);
            nodes[at].is_live = false;
            if nodes[next].next == previous {
                (nodes[previous].is_live, nodes[next].is_live) = (false, false);
            }
            queue.extend([previous, next]);
        }
    }
    if nodes.iter().any(|node| node.is_live) { Err(Tangled) } else { Ok(triangles) }
}

/// Joins the pieces again along a spanning forest. The diagonals that stay are the bridges.
fn loops(pieces: &[Vec<u32>]) -> Vec<Node> {
    let (mut nodes, mut owners, mut starts) = (Vec::new(), Vec::new(), Vec::from([0]));
    for (owner, piece) in pieces.iter().enumerate() {
        let node = |at: usize| starts[owner] + at % piece.len();
        for (at, &vertex) in piece.iter().enumerate() {
            let (previous, next) = (node(at + piece.len() - 1), node(at + 1));
            nodes.push(Node { vertex, previous, next, is_live: true });
            owners.push(owner);
        }
        starts.push(nodes.len());
    }
    let twins = twins(nodes.len(), |at| [nodes[at].vertex, nodes[nodes[at].next].vertex]);
    let darts = |piece: usize| starts[piece]..starts[piece + 1];
    for (_, dart) in grow_forest(pieces.len(), darts, |dart| owners[dart], &twins) {
        if dart != NONE {
            let pair = [dart as usize, twins[dart as usize] as usize];
            for [own, other] in [pair, [pair[1], pair[0]]] {
                let (before, after) = (nodes[own].previous, nodes[other].next);
                (nodes[before].next, nodes[after].previous) = (after, before);
                nodes[own].is_live = false;
            }
        }
    }
    nodes
}
