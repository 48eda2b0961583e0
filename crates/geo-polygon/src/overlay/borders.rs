//! The borders of features, from the rounded faces of their overlay.
//!
//! An edge borders the features that cover one of its sides and not the other. So a feature costs its
//! own border, however many faces lie inside it.

use alloc::collections::BTreeSet;
use alloc::vec;
use alloc::vec::Vec;
use core::iter::once;

use geo_sweep::topology::{Covers, Tile};
use ordered_float::OrderedFloat;

type Vertex = [OrderedFloat<f64>; 2];

/// An edge, with what it borders on its left.
pub(super) type Edge = [Vertex; 2];

/// The border of each of `count` features, or `None` if it shares none of its tiles with another.
pub(super) fn borders(tiles: &[Tile], covers: &Covers, count: usize) -> Vec<Option<Vec<Edge>>> {
    let is_shared = |label: u32| covers.depth(label) > 1;
    if !tiles.iter().any(|tile| is_shared(tile.label)) {
        return vec![None; count];
    }
    let mut sides = Vec::new();
    for tile in tiles {
        for ring in once(&tile.shell).chain(&tile.holes) {
            let edges = ring.iter().zip(ring.iter().cycle().skip(1));
            sides.extend(
                edges.map(|(from, to)| ([from, to].map(|at| at.map(OrderedFloat)), tile.label)),
            );
        }
    }
    let ends = |&([from, to], _): &(Edge, u32)| [from.min(to), from.max(to)];
    sides.sort_unstable_by_key(ends);
    let (mut borders, mut is_cut) = (vec![Vec::new(); count], vec![false; count]);
    // Tiles do not overlap, so an edge has one side or two.
    for pair in sides.chunk_by(|a, b| ends(a) == ends(b)) {
        for (side, &(edge, label)) in pair.iter().enumerate() {
            let other = pair.get(usize::from(side == 0)).map(|&(_, other)| other);
            let mut is_border = false;
            for feature in covers.difference(label, other) {
                borders[feature as usize].push(edge);
                is_cut[feature as usize] |= is_shared(label);
                is_border = true;
            }
            // The sole feature of this tile may go on beyond the edge.
            if !is_border && !is_shared(label) {
                covers.operands(label).for_each(|feature| is_cut[feature as usize] = true);
            }
        }
    }
    borders.into_iter().zip(is_cut).map(|(edges, is_cut)| is_cut.then_some(edges)).collect()
}

/// Closed walks that use each edge of a border once.
pub(super) fn cycles(edges: Vec<Edge>) -> Vec<Vec<[f64; 2]>> {
    let (mut edges, mut cycles) = (BTreeSet::from_iter(edges), Vec::new());
    while let Some([start, mut at]) = edges.pop_first() {
        let (mut cycle, least) = (vec![start], [OrderedFloat(f64::NEG_INFINITY); 2]);
        while let Some(&edge) = edges.range([at, least]..).next().filter(|edge| edge[0] == at) {
            edges.remove(&edge);
            cycle.push(at);
            at = edge[1];
        }
        cycles.push(cycle.into_iter().map(|vertex| vertex.map(|value| value.0)).collect());
    }
    cycles
}
