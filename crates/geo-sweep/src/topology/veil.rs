//! Parts that lie strictly inside the union of others, found on a raster.
//!
//! Coordinates pass through one monotone map to the numbers of cells, so an edge stays within the box
//! of the cells of its ends. A cell that is in no such box of a part has one winding number throughout,
//! which those numbers give exactly. The size of the cells decides only how much is found.

use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Reverse;

use geo_kernel::{FillRule, Kernel};

use super::Scene;
use super::scene::Part;

/// The cells along a side of an average part.
const FINENESS: f64 = 16.0;

/// For each part: the most cells in the raster, and the most that are visited.
const CELLS: usize = 64;
const VISITS: usize = 1024;

/// A column and a row.
type Cell = [usize; 2];

/// The cells that lie in the interior of some part.
struct Veil {
    origin: [f64; 2],
    scale: [f64; 2],
    size: [usize; 2],
    /// Row after row.
    is_covered: Vec<bool>,
    /// Room for the box of one part.
    changes: Vec<Counts>,
}

/// What holds in a cell, or how that changes from its corner upward and to the right.
#[derive(Clone, Copy, Default)]
struct Counts {
    /// The edges whose boxes hold it.
    edges: i32,
    winding: i32,
}

impl<K: Kernel> Scene<K> {
    /// For each part, given its [bounds](Self::bounds_of), whether it is found to lie in the interior
    /// of the union of the parts that are not. It takes O(n + p log p) time for p parts.
    #[doc(hidden)]
    pub fn hidden_parts(&self, bounds: &[[f64; 4]]) -> Vec<bool> {
        let mut is_hidden = vec![false; bounds.len()];
        let Some(mut veil) = Veil::around(bounds) else { return is_hidden };
        let mut visits = VISITS.saturating_mul(bounds.len());
        for part in large_first(bounds) {
            let Part { rule: Some(rule), unbounded: false, .. } = self.parts.list[part] else {
                continue;
            };
            let [x0, y0, x1, y1] = bounds[part];
            let corners @ [low, high] = [[x0, y0], [x1, y1]].map(|corner| veil.cell(corner));
            let Some(left) = visits.checked_sub((high[0] - low[0] + 1) * (high[1] - low[1] + 1))
            else {
                continue;
            };
            visits = left;
            is_hidden[part] = veil.covers(corners);
            if !is_hidden[part] {
                let own = self.chains.segments_of(self.parts.chains(part));
                veil.paint(
                    corners,
                    &mut own.map(|at| self.chains.segments().nearest_ends(at)),
                    rule,
                );
            }
        }
        is_hidden
    }
}

/// The parts by the power of two of their size, and then scrambled, so that the first lie everywhere.
fn large_first(bounds: &[[f64; 4]]) -> Vec<usize> {
    let key = |(&[x0, y0, x1, y1], part): (&[f64; 4], u32)| {
        (Reverse(libm::ilogb((x1 - x0) * (y1 - y0))), scrambled(part), part)
    };
    let mut keys = Vec::from_iter(bounds.iter().zip(0..).map(key));
    keys.sort_unstable();
    keys.into_iter().map(|(_, _, part)| part as usize).collect()
}

/// A hash. One product alone would keep the order of parts that are laid out by a steady turn.
fn scrambled(part: u32) -> u32 {
    let product = part.wrapping_mul(0x9e37_79b9);
    (product ^ product >> 16).wrapping_mul(0x9e37_79b9)
}

impl Veil {
    /// An empty raster over some boxes, unless doubles cannot map them to cells.
    fn around(bounds: &[[f64; 4]]) -> Option<Self> {
        let origin = [0, 1].map(|i| bounds.iter().map(|at| at[i]).fold(f64::MAX, f64::min));
        let end = [2, 3].map(|i| bounds.iter().map(|at| at[i]).fold(f64::MIN, f64::max));
        let wanted = [0, 1].map(|i| {
            let mean = bounds.iter().map(|at| at[i + 2] - at[i]).sum::<f64>() / bounds.len() as f64;
            (end[i] - origin[i]) / mean * FINENESS
        });
        let most = CELLS.saturating_mul(bounds.len());
        let shrink = libm::sqrt(most as f64 / (wanted[0] * wanted[1])).min(1.0);
        let columns = ((wanted[0] * shrink) as usize).min(most).max(1);
        let size = [columns, ((wanted[1] * shrink) as usize).min(most / columns).max(1)];
        let scale = [0, 1].map(|i| size[i] as f64 / (end[i] - origin[i]));
        scale.iter().all(|scale| scale.is_normal()).then(|| {
            let is_covered = vec![false; size[0] * size[1]];
            Self { origin, scale, size, is_covered, changes: Vec::new() }
        })
    }

    #[inline]
    fn cell(&self, point: [f64; 2]) -> Cell {
        [0, 1]
            .map(|i| (((point[i] - self.origin[i]) * self.scale[i]) as usize).min(self.size[i] - 1))
    }

    fn covers(&self, [low, high]: [Cell; 2]) -> bool {
        let mut rows = self.is_covered.chunks(self.size[0]).take(high[1] + 1).skip(low[1]);
        rows.all(|row| row[low[0]..=high[0]].iter().fold(true, |all, &own| all & own))
    }

    /// Covers the cells that are wholly inside some rings, which stay between two corners.
    fn paint(
        &mut self,
        [low, high]: [Cell; 2],
        edges: &mut dyn Iterator<Item = [[f64; 2]; 2]>,
        rule: FillRule,
    ) {
        let [width, height] = [0, 1].map(|i| high[i] - low[i] + 2);
        self.changes.clear();
        self.changes.resize(width * height, Counts::default());
        let index = |column: usize, row: usize| (row - low[1]) * width + column - low[0];
        for ends in edges {
            let [from, to] = ends.map(|end| self.cell(end));
            let [left, bottom] = [0, 1].map(|i| from[i].min(to[i]));
            let [right, top] = [0, 1].map(|i| from[i].max(to[i]) + 1);
            self.changes[index(left, bottom)].edges += 1;
            self.changes[index(right, bottom)].edges -= 1;
            self.changes[index(left, top)].edges -= 1;
            self.changes[index(right, top)].edges += 1;
            // It passes below the cells above its box, from one end's column to just before the other's.
            self.changes[index(from[0], top)].winding += 1;
            self.changes[index(to[0], top)].winding -= 1;
        }
        let mut columns = vec![Counts::default(); width];
        for (row, changes) in (low[1]..=high[1]).zip(self.changes.chunks(width)) {
            let cells = &mut self.is_covered[row * self.size[0]..][low[0]..=high[0]];
            let mut own = Counts::default();
            for ((is_covered, column), change) in cells.iter_mut().zip(&mut columns).zip(changes) {
                column.add(*change);
                own.add(*column);
                *is_covered |= (own.edges == 0) & rule.fills(own.winding);
            }
        }
    }
}

impl Counts {
    fn add(&mut self, other: Self) {
        self.edges += other.edges;
        self.winding += other.winding;
    }
}
