//! Counting the pairs that meet by brute force in the cells of a grid, where that is known to be quick.
//!
//! Rounding and the map to cells are both monotone, so two segments that meet have boxes that overlap
//! and a cell in common.

use alloc::vec::Vec;

use geo_kernel::batch::{self, Crossings};
use geo_kernel::{Kernel, Segment};
use geo_support::parallel;

use super::pairs::meeting;
use crate::groups::Groups;

/// The most tests of two boxes, for each segment and each listed pair.
const ALLOWANCE: u64 = 48;

/// How many pairs of boxes wait for their exact tests, which spares the loop over boxes a branch.
const BATCH: usize = 256;

/// The most cells along an axis, which keeps the number of all cells in range.
const MAX_CELLS: f64 = 4096.0;

/// The segments whose boxes reach into each cell.
pub(super) struct Grid {
    /// Four times the index of a segment, plus 1 in its first column and 2 in its first row.
    cells: Groups<u32>,
    tests: usize,
}

/// The least and the greatest of each coordinate.
#[inline(always)]
fn bounds<K: Kernel>(segment: &Segment<K>) -> [[f64; 2]; 2] {
    let (start, end) = (K::nearest(&segment.start), K::nearest(&segment.end));
    let along = |a: f64, b: f64| [if a < b { a } else { b }, if a < b { b } else { a }];
    [along(start[0], end[0]), along(start[1], end[1])]
}

/// Equal cells along one axis. The outermost ones reach to infinity.
struct Axis {
    least: f64,
    scale: f64,
    last: u16,
}

impl Axis {
    /// Cells a few times as long as the mean of the intervals, and not too many for `count` of them.
    fn new(sample: impl Iterator<Item = [f64; 2]>, count: usize) -> Self {
        let (mut least, mut most, mut total, mut size) = (f64::MAX, f64::MIN, 0.0, 0.0);
        for [low, high] in sample {
            (least, most) = (least.min(low), most.max(high));
            (total, size) = (total + (high - low), size + 1.0);
        }
        let cells = ((most - least) * size / (3.0 * total)).min(count.isqrt() as f64 / 2.0);
        let cells = cells.clamp(1.0, MAX_CELLS) as u16;
        let scale = f64::from(cells) / (most - least);
        Self { least, scale: if scale.is_finite() { scale } else { 0.0 }, last: cells - 1 }
    }

    #[inline]
    fn cell(&self, value: f64) -> u16 {
        (((value - self.least) * self.scale) as u16).min(self.last)
    }
}

impl Grid {
    /// The grid, unless it would take more than linear time in the segments and the `listed` pairs.
    pub(super) fn new<K: Kernel>(segments: &[Segment<K>], listed: usize) -> Option<Self> {
        let sample = segments.iter().step_by(segments.len() / 1024 + 1).map(bounds);
        let [x, y] = [0, 1].map(|at| Axis::new(sample.clone().map(|b| b[at]), segments.len()));
        let span = |segment| {
            let [[left, right], [bottom, top]] = bounds(segment);
            [x.cell(left), x.cell(right), y.cell(bottom), y.cell(top)]
        };
        let spans: Vec<_> = segments.iter().map(span).collect();
        let area = |&[left, right, bottom, top]: &[u16; 4]| {
            u64::from(right - left + 1) * u64::from(top - bottom + 1)
        };
        if spans.iter().map(area).sum::<u64>() > (8 * segments.len() as u64).min(u32::MAX.into()) {
            return None;
        }
        let width = usize::from(x.last) + 1;
        let entries = spans.iter().zip(0u32..).flat_map(|(&[left, right, bottom, top], index)| {
            (bottom..top + 1).flat_map(move |row| {
                (left..right + 1).map(move |column| {
                    let firsts = u32::from(column == left) + 2 * u32::from(row == bottom);
                    (usize::from(row) * width + usize::from(column), 4 * index + firsts)
                })
            })
        });
        let cells = Groups::new(width * (usize::from(y.last) + 1), entries);
        let tests: u64 = (0..cells.len()).map(|at| (cells.of(at).len() as u64).pow(2) / 2).sum();
        let is_quick = tests <= ALLOWANCE * (segments.len() as u64 + listed as u64);
        is_quick.then_some(Self { cells, tests: usize::try_from(tests).ok()? })
    }

    /// How many pairs meet and are `wanted`, and the least of them.
    pub(super) fn count<K: Kernel>(
        &self,
        segments: &[Segment<K>],
        wanted: impl Fn([usize; 2]) -> bool + Sync,
    ) -> (usize, Option<[usize; 2]>) {
        let parts = parallel::parts(self.tests, 1 << 16);
        let shares = parallel::map(parts, |part| {
            let (mut count, mut least, mut crossings) = (0, None, Crossings::default());
            self.for_each_close(segments, part, parts, &mut |close| {
                for pairs in close.chunks(batch::WIDTH) {
                    let rows = batch::rows(meeting(segments, pairs, &mut crossings));
                    for pair in rows.map(|row| pairs[row]).filter(|&pair| wanted(pair)) {
                        (count, least) = (count + 1, Some(least.unwrap_or(pair).min(pair)));
                    }
                }
            });
            (count, least)
        });
        (shares.iter().map(|share| share.0).sum(), shares.iter().filter_map(|share| share.1).min())
    }

    /// Visits one of `parts` shares of the pairs whose boxes overlap, each in its first common cell.
    fn for_each_close<K: Kernel>(
        &self,
        segments: &[Segment<K>],
        part: usize,
        parts: usize,
        visit: &mut dyn FnMut(&[[usize; 2]]),
    ) {
        // Threads share out the cells if those are many, and else the members of each.
        let (cells, first, stride) = match self.cells.len() {
            count if count >= 64 * parts => (parallel::share(count, parts, part), 0, 1),
            count => (0..count, part, parts),
        };
        let (mut boxes, mut close, mut count) = (Vec::new(), Vec::new(), 0);
        for members in cells.map(|cell| self.cells.of(cell)) {
            boxes.clear();
            boxes.extend(members.iter().map(|&at| (bounds(&segments[at as usize / 4]), at)));
            close.resize(close.len().max(BATCH + members.len()), [0; 2]);
            for position in (first..boxes.len()).step_by(stride) {
                let ([[left, right], [bottom, top]], own) = boxes[position];
                for &([x, y], other) in &boxes[position + 1..] {
                    let overlap =
                        (x[0] <= right) & (left <= x[1]) & (y[0] <= top) & (bottom <= y[1]);
                    close[count] = [own as usize / 4, other as usize / 4];
                    count += usize::from(overlap & ((own | other) % 4 == 3));
                }
                if count >= BATCH {
                    visit(&close[..count]);
                    count = 0;
                }
            }
        }
        visit(&close[..count]);
    }
}
