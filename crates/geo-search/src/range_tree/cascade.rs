//! The last two axes, by fractional cascading.
//!
//! A node is a run of points in order along the first axis, and lists them along the second. The
//! window is found in the root's list once. A position in a node's list leads to the matching one in
//! each half's list in constant time: it is the number of earlier entries that go to that half.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use super::{BUCKET, Ranks, Window};
use crate::query::Hits;

/// A node on the level of height h is a run that starts at a multiple of 2ʰ.
#[derive(Clone, Debug)]
pub(super) struct Cascade {
    /// The root's level comes first, and that of the buckets last.
    levels: Vec<Level>,
}

#[derive(Clone, Debug)]
struct Level {
    /// The lists of its nodes, one after another.
    points: Vec<u32>,
    /// For each 32 entries, a bit for those that go to a high half, and how many did before them.
    bridges: Vec<[u32; 2]>,
}

impl Level {
    /// How many entries before this position go to a high half.
    #[inline]
    fn highs(&self, position: usize) -> usize {
        let [bits, before] = self.bridges[position / 32];
        (before + (bits & ((1 << (position % 32)) - 1)).count_ones()) as usize
    }
}

impl Cascade {
    /// The same points in order along `axis`, and along the next one.
    pub(super) fn new(first: &[u32], second: &[u32], axis: usize, ranks: &Ranks) -> Self {
        let count = first.len();
        let mut entries: Vec<_> =
            second.iter().map(|&point| [point, ranks.of(point, axis)]).collect();
        let (mut next, mut levels) = (entries.clone(), Vec::new());
        let mut size = count.next_power_of_two();
        while size > BUCKET {
            let mut bridges = vec![[0; 2]; count / 32 + 1];
            for start in (0..count).step_by(size) {
                let middle =
                    first.get(start + size / 2).map_or(u32::MAX, |&point| ranks.of(point, axis));
                let mut places = [start, start + size / 2];
                for position in start..count.min(start + size) {
                    let half = usize::from(entries[position][1] >= middle);
                    bridges[position / 32][0] |= (half as u32) << (position % 32);
                    next[places[half]] = entries[position];
                    places[half] += 1;
                }
            }
            bridges.iter_mut().fold(0, |before, bridge| {
                bridge[1] = before;
                before + bridge[0].count_ones()
            });
            levels.push(Level { points: entries.iter().map(|entry| entry[0]).collect(), bridges });
            core::mem::swap(&mut entries, &mut next);
            size /= 2;
        }
        levels.push(Level {
            points: entries.iter().map(|entry| entry[0]).collect(),
            bridges: Vec::new(),
        });
        Self { levels }
    }

    /// `span` is the window along the first axis, as positions.
    pub(super) fn search(&self, span: Range<usize>, window: Window, ranks: &Ranks, hits: Hits) {
        let slice = ranks.span(&self.levels[0].points, ranks.dimension - 1, window);
        Search { span, window, ranks, hits }.visit(&self.levels, 0, slice);
    }
}

struct Search<'a> {
    span: Range<usize>,
    window: Window<'a>,
    ranks: &'a Ranks,
    hits: Hits<'a>,
}

impl Search<'_> {
    /// The node at `start` on the first of these levels, and the window's part of its list.
    fn visit(&mut self, levels: &[Level], start: usize, slice: Range<usize>) {
        let [level, below @ ..] = levels else { return };
        let size = BUCKET << below.len();
        let end = level.points.len().min(start + size);
        if slice.is_empty() || end <= self.span.start || self.span.end <= start {
            return;
        }
        if self.span.start <= start && end <= self.span.end {
            (self.hits)(&level.points[slice]);
        } else if below.is_empty() {
            self.ranks.scan(&level.points[slice], self.window, self.hits);
        } else {
            // Each earlier node is full, and sends half of its entries high.
            let [first, last] = [slice.start, slice.end].map(|at| level.highs(at) - start / 2);
            let middle = start + size / 2;
            self.visit(below, start, slice.start - first..slice.end - last);
            self.visit(below, middle, middle + first..middle + last);
        }
    }
}
