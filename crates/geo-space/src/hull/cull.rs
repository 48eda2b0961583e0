//! Drops points that are plainly inside, in three dimensions.
//!
//! A point is not extreme if other points lie in all eight open octants around it. On a grid, that
//! holds for a whole cell once an occupied cell lies strictly in each octant. The map to cells is
//! monotone, so the argument is exact however the map rounds.

use alloc::vec;
use alloc::vec::Vec;

use geo_kernel::space::{Points, SpaceKernel};

use crate::order::{bounds, guide};

/// The cells on each axis. A row along z is one word.
const SIDE: usize = 64;

/// Fewer points do not repay the grid.
const WORTHWHILE: usize = 2000;

/// The indices of the points that may be extreme.
pub(super) fn candidates<K: SpaceKernel>(points: &Points<K>) -> Vec<u32> {
    let all = 0..points.len() as u32;
    if points.dimension() != 3 || points.len() < WORTHWHILE {
        return all.collect();
    }
    let grid = bounds(points.iter()).map(|[low, high]| (low, SIDE as f64 / (high - low)));
    // With an infinite scale the least value gives NaN, which the cast sends to the first cell.
    let cell = |point: &[K::Scalar; 3]| {
        let step = |axis: usize| (guide(&point[axis]) - grid[axis].0) * grid[axis].1;
        let [x, y, z] = [0, 1, 2].map(|axis| (step(axis) as u32).min(SIDE as u32 - 1));
        (x * SIDE as u32 + y) * SIDE as u32 + z
    };
    let cells = Vec::from_iter(points.scalars().as_chunks().0.iter().map(cell));
    let mut occupied = vec![0; SIDE * SIDE];
    cells.iter().for_each(|&cell| occupied[cell as usize / SIDE] |= 1 << (cell % 64));
    let inner = surrounded(&occupied);
    let is_outer = |cell: u32| inner[cell as usize / SIDE] >> (cell % 64) & 1 == 0;
    all.filter(|&index| is_outer(cells[index as usize])).collect()
}

/// The cells that have an occupied one in each of their octants.
fn surrounded(occupied: &[u64]) -> Vec<u64> {
    let mut inner = vec![u64::MAX; SIDE * SIDE];
    // An exclusive or with `SIDE - 1` reverses an axis.
    for (flip_x, flip_y) in [(0, 0), (0, SIDE - 1), (SIDE - 1, 0), (SIDE - 1, SIDE - 1)] {
        // For each y, the union of the rows that have a smaller y and an earlier x.
        let mut quadrants = [0u64; SIDE];
        for x in 0..SIDE {
            let mut earlier = 0;
            for (y, quadrant) in quadrants.iter_mut().enumerate() {
                let row = (x ^ flip_x) * SIDE + (y ^ flip_y);
                let above_least = *quadrant ^ quadrant.wrapping_neg();
                let below_greatest = quadrant.checked_ilog2().map_or(0, |top| (1 << top) - 1);
                inner[row] &= above_least & below_greatest;
                *quadrant |= earlier;
                earlier |= occupied[row];
            }
        }
    }
    inner
}
