//! Constraints that overlap. Each of n segments on one line can cover n edges, so looking for the first
//! segment of every edge would take quadratic time. Pieces that do not overlap have one each.

use alloc::collections::BinaryHeap;
use alloc::vec::Vec;
use core::cmp::Reverse;

use geo_kernel::Kernel;
use geo_map::PlaneMap;
use geo_support::sort;
use geo_sweep::Arrangement;

use super::insertion::Edge;

/// Whether the edges have more than a few segments each. It takes linear time.
pub(super) fn are_deep<K: Kernel>(arrangement: &Arrangement<K>) -> bool {
    let map = arrangement.map();
    map.edges().flat_map(|dart| arrangement.covers(dart)).nth(8 * map.edge_count()).is_some()
}

/// Cuts collinear edges at each other's ends. Each piece comes once, with the least of its flags.
pub(super) fn pieces<K: Kernel>(points: &[K::Point], edges: &[Edge]) -> Vec<Edge> {
    let compare = |a: &usize, b: &usize| K::compare_xy(&points[*a], &points[*b]);
    let forward = |&Edge { ends: [a, b], flag }: &Edge| match compare(&a, &b).is_lt() {
        true => Edge { ends: [a, b], flag },
        false => Edge { ends: [b, a], flag: flag.reversed() },
    };
    let has_length = |edge: &&Edge| compare(&edge.ends[0], &edge.ends[1]).is_ne();
    let mut edges = Vec::from_iter(edges.iter().filter(has_length).map(forward));
    let by_line = |first: &Edge, second: &Edge| {
        let [[a, b], [c, d]] = [first, second].map(|edge| edge.ends.map(|end| &points[end]));
        K::turn(a, b, c, d).sign().then_with(|| K::orientation(a, b, c).sign())
    };
    sort::tolerant_by(&mut edges, |a, b| {
        by_line(a, b).then_with(|| compare(&a.ends[0], &b.ends[0]))
    });

    let mut pieces = Vec::new();
    for line in edges.chunk_by(|a, b| by_line(a, b).is_eq()) {
        let mut stops = Vec::from_iter(line.iter().flat_map(|edge| edge.ends));
        sort::tolerant_by(&mut stops, compare);
        stops.dedup_by(|a, b| compare(a, b).is_eq());
        let (mut waiting, mut started) = (line.iter().peekable(), BinaryHeap::new());
        for &[from, to] in stops.array_windows() {
            while let Some(edge) = waiting.next_if(|edge| compare(&edge.ends[0], &from).is_le()) {
                started.push((Reverse(edge.flag), edge.ends[1]));
            }
            while started.peek().is_some_and(|(_, end)| compare(end, &from).is_le()) {
                started.pop();
            }
            pieces
                .extend(started.peek().map(|&(Reverse(flag), _)| Edge { ends: [from, to], flag }));
        }
    }
    pieces
}
