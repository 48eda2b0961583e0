//! The order of insertion: random rounds along a Hilbert curve, after Amenta, Choi and Rote.
//!
//! The rounds keep the expected work that of a random order, and the curve keeps the walks short.

use alloc::vec::Vec;
use core::ops::Range;

use geo_kernel::space::{Points, Scalar, SpaceKernel, compare_points};
use geo_support::sort::Duplicate;
use rand::{Rng, SeedableRng};
use rand_pcg::Pcg32;

use crate::MAX_DIMENSION;

/// How many keys are computed side by side.
const LANES: usize = 16;

/// The most points in a cell of the curve that is not divided further.
const LEAF: usize = 12;

/// A round has 2^`GROWTH` times the points of the one before.
const GROWTH: u32 = 3;

/// A coordinate as a guide: finite, and so small that differences are too. It is monotone.
#[inline]
pub(crate) fn guide(scalar: &impl Scalar) -> f64 {
    0.5 * scalar.nearest().clamp(f64::MIN, f64::MAX)
}

/// The least and the greatest [`guide`] on each axis.
pub(crate) fn bounds<'a, S: Scalar>(
    points: impl Iterator<Item = &'a [S]>,
) -> [[f64; 2]; MAX_DIMENSION] {
    let mut bounds = [[f64::MAX, f64::MIN]; MAX_DIMENSION];
    for point in points {
        for ([low, high], value) in bounds.iter_mut().zip(point.iter().map(guide)) {
            *low = if value < *low { value } else { *low };
            *high = if value > *high { value } else { *high };
        }
    }
    bounds
}

/// The first row of each distinct point among some, along the curve; and the repeats, by row.
///
/// A crowded cell gets a curve of its own, so clusters at any scale are sorted well.
pub(crate) fn along_curve<K: SpaceKernel>(
    points: &Points<K>,
    rows: impl Iterator<Item = u32>,
) -> (Vec<u32>, Vec<Duplicate>) {
    // An entry is a key above a row.
    let mut entries = Vec::from_iter(rows.map(u64::from));
    let point = |entry: u64| &points[entry as u32 as usize];
    let (mut sorted, mut duplicates) = (Vec::with_capacity(entries.len()), Vec::new());
    let mut pending = Vec::<Range<usize>>::new();
    pending.push(0..entries.len());
    while let Some(range) = pending.last_mut() {
        let rest = &mut entries[range.clone()];
        let Some(&first) = rest.first() else {
            pending.pop();
            continue;
        };
        let count = rest.iter().take_while(|&&entry| entry >> 32 == first >> 32).count();
        let (cell, start) = (&mut rest[..count], range.start);
        range.start += count;
        if count == 1 {
            sorted.push(first as u32);
        } else if count > LEAF && assign_keys(points, cell) {
            cell.sort_unstable();
            pending.push(start..start + count);
        } else {
            cell.sort_unstable_by(|&a, &b| compare_points(point(a), point(b)).then(a.cmp(&b)));
            for equal in cell.chunk_by(|&a, &b| compare_points(point(a), point(b)).is_eq()) {
                let first = equal[0] as u32 as usize;
                sorted.push(first as u32);
                let repeat = |&entry: &u64| Duplicate { index: entry as u32 as usize, first };
                duplicates.extend(equal[1..].iter().map(repeat));
            }
        }
    }
    duplicates.sort_unstable();
    (sorted, duplicates)
}

/// Keys the entries by a curve through their bounding cube, unless that is a point.
fn assign_keys<K: SpaceKernel>(points: &Points<K>, entries: &mut [u64]) -> bool {
    let dimension = points.dimension();
    let point = |entry: u64| &points[entry as u32 as usize];
    let bounds = &bounds(entries.iter().map(|&entry| point(entry)))[..dimension];
    let extent = bounds.iter().map(|[low, high]| high - low).fold(0.0, f64::max);
    if extent == 0.0 {
        return false;
    }
    let levels = 30 / dimension as u32;
    let last = f64::from((1 << levels) - 1);
    let mut cells = [[0; LANES]; MAX_DIMENSION];
    for batch in entries.chunks_mut(LANES) {
        for (lane, &entry) in batch.iter().enumerate() {
            for ((cell, scalar), [low, _]) in cells.iter_mut().zip(point(entry)).zip(bounds) {
                cell[lane] = ((guide(scalar) - low) / extent * last) as u32;
            }
        }
        for (entry, key) in batch.iter_mut().zip(hilbert(&mut cells[..dimension], levels)) {
            *entry = u64::from(key) << 32 | u64::from(*entry as u32);
        }
    }
    true
}

/// The places of some cells on the curve. Each level mirrors and swaps the axes of the levels below
/// it, as Skilling describes, and the bits then spell the place in Gray's code.
fn hilbert(axes: &mut [[u32; LANES]], levels: u32) -> [u32; LANES] {
    let (mut keys, mut first) = ([0; LANES], axes[0]);
    for level in (0..levels).rev() {
        let below = (1 << level) - 1;
        for lane in 0..LANES {
            let bit = first[lane] >> level & 1;
            keys[lane] = keys[lane] << 1 | (keys[lane] & 1 ^ bit);
            first[lane] ^= below & bit.wrapping_neg();
        }
        for axis in &mut axes[1..] {
            for lane in 0..LANES {
                let bit = axis[lane] >> level & 1;
                keys[lane] = keys[lane] << 1 | (keys[lane] & 1 ^ bit);
                let swap = (first[lane] ^ axis[lane]) & below & bit.wrapping_sub(1);
                first[lane] ^= swap | below & bit.wrapping_neg();
                axis[lane] ^= swap;
            }
        }
    }
    keys
}

/// The numbers below `count` in random rounds, which run up and down in turn.
pub(crate) fn in_rounds(count: usize) -> impl Iterator<Item = u32> {
    let mut random = Pcg32::seed_from_u64(0);
    let mut rounds = [const { Vec::new() }; (u32::BITS / GROWTH + 1) as usize];
    for position in 0..count as u32 {
        rounds[(random.next_u32().trailing_zeros() / GROWTH) as usize].push(position);
    }
    rounds.iter_mut().skip(1).step_by(2).for_each(|round| round.reverse());
    rounds.into_iter().rev().flatten()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_curve_steps_from_each_cell_to_a_neighbor() {
        for dimension in 1..=4 {
            let cell = |i: u32| Vec::from_iter((0..dimension).map(|axis| i >> (3 * axis) & 7));
            let mut cells = Vec::from_iter((0..1 << (3 * dimension)).map(cell));
            cells.sort_by_cached_key(|cell| {
                hilbert(&mut Vec::from_iter(cell.iter().map(|&x| [x; LANES])), 3)[0]
            });
            for step in cells.windows(2) {
                assert_eq!(
                    step[0].iter().zip(&step[1]).map(|(a, &b)| a.abs_diff(b)).sum::<u32>(),
                    1
                );
            }
        }
    }
}
