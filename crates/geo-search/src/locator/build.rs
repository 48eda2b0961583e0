//! Cuts cells until they are small, or the budget is spent.
//!
//! Where edges cross, cutting copies them without end. So the cells that have gained most for their
//! copies go first, and a tangle in one place cannot starve the rest of the layer.

use alloc::collections::BTreeMap;
use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Ordering;
use core::ops::Range;

use geo_kernel::{Error, Kernel};
use rand::SeedableRng;
use rand_pcg::Pcg32;

use super::cell::{Cell, Support, Term};
use super::cut::Cut;
use super::{Layer, Locator, NONE, Node};
use crate::batch::finite;

/// A cell with this many terms is evaluated as soon as it is cut.
const LEAF: usize = 20;

const MAX_DEPTH: u32 = 96;

/// The most terms that all the cells may hold, for this many edges.
///
/// Where n long edges cross, n·r terms leave about n/r in a leaf. So for q queries, building and
/// asking balance where r is a multiple of √q. If q is unknown, a small layer may hold the square of its
/// size, which is enough for any.
fn budget(edges: usize, queries: Option<usize>) -> usize {
    let (copies, most) = match queries {
        Some(queries) => (edges.min(queries.isqrt() / 16), 1 << 23),
        None => (edges, 1 << 21),
    };
    16 * edges + edges.saturating_mul(copies).min(most)
}

/// A cell that waits to be cut.
struct Task<K: Kernel> {
    cell: Cell<K>,
    depth: u32,
    /// By what factor the cuts above it have multiplied their terms.
    growth: f32,
}

pub(super) fn build<K: Kernel>(
    layer: Layer<K>,
    queries: Option<usize>,
) -> Result<Locator<K>, Error> {
    let (edges, columns) = edges::<K>(&layer.points, &layer.rings);
    let by_x = |a: &&K::Point, b: &&K::Point| K::compare_x(a, b);
    let extremes = layer.points.iter().min_by(by_x).zip(layer.points.iter().max_by(by_x));
    let slab = extremes.map(|(left, right)| [left.clone(), right.clone()]);

    let empty = Node::Leaf { terms: [0; 2], cover: NONE };
    let (mut nodes, mut terms) = (vec![empty.clone()], Vec::new());
    let (mut held, budget) = (edges.len(), budget(edges.len(), queries));
    let random = &mut Pcg32::seed_from_u64(0);
    let mut queue = BTreeMap::new();
    if let Some(slab) = slab.clone() {
        let cell = Cell { slab, terms: edges, cover: NONE };
        queue.insert((0, 0), Task { cell, depth: 0, growth: 1.0 });
    }
    while let Some(((_, node), Task { cell, depth, growth })) = queue.pop_last() {
        let size = cell.terms.len();
        let is_open = size > LEAF && depth < MAX_DEPTH && held + size <= budget;
        let Some(cut) = is_open.then(|| Cut::choose(&cell, &layer.points, random)).flatten() else {
            let range = [terms.len() as u32, (terms.len() + size) as u32];
            nodes[node] = Node::Leaf { terms: range, cover: cell.cover };
            terms.extend(cell.terms);
            continue;
        };
        let parts = cell.split(&cut, &layer, &columns);
        let total = parts[0].terms.len() + parts[1].terms.len();
        let growth = growth * (total as f32 / size as f32).max(1.0);
        held = held + total - size;
        nodes[node] = Node::Fork(cut, nodes.len() as u32);
        for cell in parts {
            // Only the exponent counts. Among equals the newest goes first, while it is in the cache.
            let priority = (cell.terms.len() as f32 / growth).to_bits() >> 23;
            queue.insert((priority, nodes.len()), Task { cell, depth: depth + 1, growth });
            nodes.push(empty.clone());
        }
    }
    nodes.shrink_to_fit();
    terms.shrink_to_fit();
    Ok(Locator {
        layer,
        slab,
        nodes,
        terms,
        level: [finite::<K>(&[0, 0], 0)?, finite::<K>(&[1, 0], 0)?],
    })
}

/// The edges that are not vertical, and for each vertex the first of its run of equal x.
fn edges<K: Kernel>(points: &[K::Point], rings: &[(u32, Range<usize>)]) -> (Vec<Term>, Vec<u32>) {
    let mut edges = Vec::with_capacity(points.len());
    let mut columns: Vec<_> = (0..points.len() as u32).collect();
    for (shape, ring) in rings {
        for from in ring.clone() {
            let to = if from + 1 < ring.end { from + 1 } else { ring.start };
            let edge = |weight, ends: [usize; 2]| {
                Term::new(*shape, weight, Support::Edge(ends.map(|end| end as u32)))
            };
            match K::compare_x(&points[from], &points[to]) {
                Ordering::Less => edges.push(edge(1, [from, to])),
                Ordering::Greater => edges.push(edge(-1, [to, from])),
                Ordering::Equal if to > from => columns[to] = columns[from],
                Ordering::Equal => {
                    let last_run = columns[from] as usize..ring.end;
                    columns[last_run].fill(to as u32);
                }
            }
        }
    }
    (edges, columns)
}

#[cfg(test)]
mod tests {
    use geo_generate::Points;
    use geo_kernel::FillRule;

    use super::*;

    #[test]
    fn few_queries_among_crossing_strips_get_a_small_tree_with_small_leaves() {
        let ends = Points::Square.generate(600, 1);
        let strip =
            |&[[a, b], [c, d]]: &[[f64; 2]; 2]| [[[[a, b], [c, d], [c, d + 1e-3], [a, b + 1e-3]]]];
        let strips = ends.as_chunks().0.iter().map(strip);
        let locator: Locator = Locator::for_queries(strips, FillRule::EvenOdd, 3000).unwrap();
        let size = |node: &Node<_>| match node {
            Node::Leaf { terms: [start, end], .. } => end - start,
            Node::Fork(..) => 0,
        };
        let largest = locator.nodes.iter().map(size).max().unwrap();
        assert!(
            locator.terms.len() <= 20 * 600 && largest <= 300,
            "{}, {largest}",
            locator.terms.len()
        );
    }
}
