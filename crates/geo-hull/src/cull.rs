//! Discards interior points before any predicate is asked.
//!
//! A point with another in each of its four open quadrants lies strictly inside the hull. The x axis
//! is cut into slabs, and each slab gets the range of y in which a sample proves that. The proof uses
//! only the order of nearest doubles and a slab number that never falls as x grows, so it holds for
//! exact points whatever the rounding.

use alloc::vec;
use alloc::vec::Vec;

use geo_kernel::{Kernel, ToPoint};
use geo_support::vectors;

/// Fewer points than this are sorted sooner than they are culled.
const FEW: usize = 256;

/// The most slabs. Their table stays in the second-level cache.
const MAX_SLABS: usize = 4096;

/// The increasing indices of some points, among them all that are on the hull or are not finite. It
/// is `None` if too few would be discarded to repay the pass.
pub(crate) fn candidates<K: Kernel>(points: &[impl ToPoint<K>]) -> Option<Vec<usize>> {
    if points.len() < FEW {
        return None;
    }
    // Runs of points, spread evenly, cost few cache misses and still cover sorted input.
    let runs = points.len().isqrt() / 2;
    let sample = points.chunks(points.len() / runs).flat_map(|run| run.iter().take(16));
    let sample: Vec<_> = sample.map(ToPoint::to_nearest).collect();
    let slabs = Slabs::new(&sample, runs);
    if sample.iter().filter(|&&point| slabs.encloses(point)).count() < sample.len() / 16 {
        return None;
    }
    let rows = survivors(points, &slabs, ToPoint::to_nearest);
    if rows.len() < FEW || rows.len() > points.len() / 2 {
        return Some(rows);
    }
    // The survivors hug the hull, so they are a far better sample of it.
    let rest: Vec<_> = rows.iter().map(|&row| points[row].to_nearest()).collect();
    let kept = survivors(&rest, &Slabs::new(&rest, rest.len() / 4), |&point| point);
    Some(kept.into_iter().map(|position| rows[position]).collect())
}

fn survivors<P, F: Fn(&P) -> [f64; 2]>(points: &[P], slabs: &Slabs, nearest: F) -> Vec<usize> {
    vectors::widest(
        #[inline(always)]
        move || {
            let mut rows = Vec::new();
            let (chunks, rest) = points.as_chunks::<64>();
            for (number, chunk) in chunks.iter().enumerate() {
                let mut mask = 0;
                for (bit, point) in chunk.iter().enumerate() {
                    mask |= u64::from(!slabs.encloses(nearest(point))) << bit;
                }
                while mask != 0 {
                    rows.push(64 * number + mask.trailing_zeros() as usize);
                    mask &= mask - 1;
                }
            }
            rows.extend(points.len() - rest.len()..points.len());
            rows
        },
    )
}

struct Slabs {
    left: f64,
    scale: f64,
    last: f64,
    /// The open range of y that is proved interior. It is empty in the first and the last slab.
    ranges: Vec<[f64; 2]>,
}

impl Slabs {
    fn new(sample: &[[f64; 2]], count: usize) -> Self {
        const EMPTY: [f64; 2] = [f64::INFINITY, f64::NEG_INFINITY];
        let union = |a: [f64; 2], b: [f64; 2]| [a[0].min(b[0]), a[1].max(b[1])];
        let count = count.clamp(2, MAX_SLABS).next_power_of_two();
        let [left, right] = sample.iter().fold(EMPTY, |range, &[x, _]| union(range, [x, x]));
        let last = (count - 1) as f64;
        let scale = 0.5 * last / (0.5 * right - 0.5 * left);
        // A positive, finite scale keeps the slab number monotone even where x - left overflows.
        let scale = if scale.is_normal() { scale.abs() } else { 1.0 };
        let mut slabs = Self { left, scale, last, ranges: vec![EMPTY; count] };

        let mut own = slabs.ranges.clone();
        for &[x, y] in sample {
            let range = &mut own[slabs.number(x)];
            *range = union(*range, [y, y]);
        }
        let (mut before, mut after) = (EMPTY, EMPTY);
        for (range, &own) in slabs.ranges.iter_mut().zip(&own) {
            *range = before;
            before = union(before, own);
        }
        for (range, &own) in slabs.ranges.iter_mut().zip(&own).rev() {
            *range = [range[0].max(after[0]), range[1].min(after[1])];
            after = union(after, own);
        }
        slabs
    }

    /// The slab of an abscissa. NaN and the infinities fall in the first or the last.
    #[inline(always)]
    fn number(&self, x: f64) -> usize {
        // Adding 2⁵² leaves the nearest integer in the low bits, and vectorises where a cast does not.
        const SHIFT: f64 = (1u64 << 52) as f64;
        let position = (x - self.left) * self.scale;
        let position = if position > 0.0 { position } else { 0.0 };
        let position = if position < self.last { position } else { self.last };
        (position + SHIFT).to_bits() as usize & (self.ranges.len() - 1)
    }

    #[inline(always)]
    fn encloses(&self, [x, y]: [f64; 2]) -> bool {
        let [low, high] = self.ranges[self.number(x)];
        (low < y) & (y < high)
    }
}
