//! Sorting along a Hilbert curve. Any order gives the same triangles, so nothing here is exact.

use alloc::vec::Vec;
use core::ops::Range;

use geo_kernel::Kernel;

/// The finest grid of one sorting pass has two to this power cells a side.
const LEVELS: u32 = 7;

/// A cell with more points than this gets a grid of its own.
const CROWD: usize = 16;

/// The position along the Hilbert curve of each cell of the finest grid, row by row.
static HILBERT: [u16; 1 << (2 * LEVELS)] = {
    let mut table = [0; 1 << (2 * LEVELS)];
    let mut cell = 0;
    while cell < table.len() {
        let (mut x, mut y, mut level) = (cell, cell >> LEVELS, LEVELS);
        while level > 0 {
            level -= 1;
            let (right, up) = ((x >> level) & 1, (y >> level) & 1);
            table[cell] = 4 * table[cell] + ((3 * right) ^ up) as u16;
            // The lower quadrants hold the curve reflected in one diagonal or the other.
            if up == 0 {
                (x, y) = if right == 1 { (!y, !x) } else { (y, x) };
            }
        }
        cell += 1;
    }
    table
};

/// The least and the greatest corner of the box around some points.
pub(super) fn extent(points: impl Iterator<Item = [f64; 2]>) -> [[f64; 2]; 2] {
    let (mut low, mut high) = ([f64::MAX; 2], [f64::MIN; 2]);
    for [x, y] in points {
        low = [if x < low[0] { x } else { low[0] }, if y < low[1] { y } else { low[1] }];
        high = [if x > high[0] { x } else { high[0] }, if y > high[1] { y } else { high[1] }];
    }
    [low, high]
}

/// Buffers for sorting along the curve.
#[derive(Default)]
pub(super) struct CurveSorter {
    order: Vec<u32>,
    copy: Vec<u32>,
    cells: Vec<u16>,
    ends: Vec<u32>,
    crowded: Vec<Range<usize>>,
}

impl CurveSorter {
    /// The positions of the points, in the order of the curve.
    ///
    /// It is a stable counting sort by cell, repeated within each crowded cell, so that it adapts to
    /// clusters of any scale.
    pub(super) fn sort<K: Kernel>(&mut self, points: &[K::Point]) -> &[u32] {
        self.order.clear();
        self.order.extend(0..points.len() as u32);
        self.crowded.push(0..points.len());
        while let Some(range) = self.crowded.pop() {
            if range.len() > CROWD {
                self.copy.clear();
                self.copy.extend_from_slice(&self.order[range.clone()]);
                self.pass(range.start, |position| K::nearest(&points[position as usize]));
            }
        }
        &self.order
    }

    /// Sorts `self.copy` into `self.order` at `offset`.
    fn pass(&mut self, offset: usize, point: impl Fn(u32) -> [f64; 2]) {
        let Self { order, copy, cells, ends, crowded } = self;
        let [low, high] = extent(copy.iter().map(|&position| point(position)));
        // Halves keep the differences finite.
        let side = f64::max(0.5 * high[0] - 0.5 * low[0], 0.5 * high[1] - 0.5 * low[1]);
        let last = f64::from((1 << LEVELS) - 1);
        let coarsening = 2 * LEVELS.saturating_sub(copy.len().ilog2() / 2 + 1);
        let column = |value: f64, low: f64| {
            // Adding 2⁵² leaves the nearest integer in the low bits.
            let column = (0.5 * value - 0.5 * low) / side * last + (1u64 << 52) as f64;
            column.to_bits() as usize % (1 << LEVELS)
        };
        cells.clear();
        cells.extend(copy.iter().map(|&position| {
            let [x, y] = point(position);
            HILBERT[column(y, low[1]) << LEVELS | column(x, low[0])] >> coarsening
        }));

        ends.clear();
        ends.resize(HILBERT.len() >> coarsening, 0);
        cells.iter().for_each(|&cell| ends[usize::from(cell)] += 1);
        let mut start = offset;
        for slot in &mut ends[..] {
            let count = core::mem::replace(slot, start as u32) as usize;
            if count > CROWD && count < copy.len() {
                crowded.push(start..start + count);
            }
            start += count;
        }
        for (&position, &cell) in copy.iter().zip(&cells[..]) {
            let slot = &mut ends[usize::from(cell)];
            order[*slot as usize] = position;
            *slot += 1;
        }
    }
}
