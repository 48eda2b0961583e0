//! The default for pairs: boxes in horizontal strips, under a budget.
//!
//! Segments enter from left to right, and each strip keeps those that the sweep line still meets.
//! Only segments whose boxes overlap get an exact test. Every segment and every pair that is found
//! earns a fixed amount of work. If that runs out, as it does on long parallel diagonals, all pairs
//! among the segments so far are known, and the sweep of Bentley and Ottmann finds the rest.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::ControlFlow;

use geo_kernel::Kernel;

use super::{Halt, Report, bentley_ottmann};
use crate::exact::{Sorted, Span};

/// Work is counted in tests of two boxes. This is about what an exact test costs.
const EXACT_TEST: i64 = 8;
/// What the sweep would spend on a segment, and on a pair.
const PER_SEGMENT: i64 = 256;
const PER_PAIR: i64 = 96;
/// The share of each segment's allowance that may be spent before it enters.
const ADVANCE: i64 = 16;

/// A segment in a strip. Nearest doubles keep the order of coordinates, so the boxes of two
/// segments that meet overlap.
#[derive(Clone, Copy)]
struct Resident {
    right: f64,
    bottom: f64,
    top: f64,
    span: u32,
    lowest_strip: u32,
}

/// A monotone map from heights to strips.
struct Strips {
    bottom: f64,
    per_unit: f64,
    last: u32,
}

impl Strips {
    /// Strips twice as high as the average segment, over the range that holds nearly all segments.
    fn new<K: Kernel>(sorted: &Sorted<K>) -> Self {
        let heights = |span: &Span| [span.low, span.high].map(|end| sorted.end(end).nearest[1]);
        let count = sorted.spans.len();
        let sample = || sorted.spans.iter().step_by(count / 1024 + 1).map(heights);
        let mut levels: Vec<f64> = sample().flatten().collect();
        levels.sort_unstable_by(f64::total_cmp);
        let outliers = levels.len() / 128;
        let [bottom, .., top] = levels[outliers..levels.len() - outliers] else {
            return Self { bottom: 0.0, per_unit: 0.0, last: 0 };
        };
        let range = top - bottom;
        let shares: f64 = sample().map(|[from, to]| ((to - from).abs() / range).min(1.0)).sum();
        let strips = (levels.len() as f64 / (4.0 * shares)).min(4.0 * count.isqrt() as f64);
        Self { bottom, per_unit: (strips / range).min(f64::MAX), last: strips as u32 }
    }

    /// NaN, which only an infinite range or height gives, converts to zero.
    #[inline]
    fn at(&self, y: f64) -> u32 {
        (((y - self.bottom) * self.per_unit) as u32).min(self.last)
    }
}

pub(super) fn pairs<K: Kernel>(
    sorted: &Sorted<K>,
    report: &mut Report<impl FnMut([usize; 2]) -> ControlFlow<()>>,
) -> Result<(), Halt> {
    let strips = Strips::new(sorted);
    let mut residents = vec![Vec::<Resident>::new(); strips.last as usize + 1];
    let mut close = vec![0; sorted.spans.len() + 1];
    let mut budget = ADVANCE * sorted.spans.len() as i64 + 64 * PER_SEGMENT;
    for (position, span) in sorted.spans.iter().enumerate() {
        if budget < 0 {
            let mut done = vec![false; sorted.spans.len()];
            sorted.spans[..position].iter().for_each(|span| done[span.index() as usize] = true);
            let is_new = |first: u32, second: u32| !(done[first as usize] && done[second as usize]);
            return bentley_ottmann::pairs(sorted, report, is_new);
        }
        let [[left, from], [right, to]] = [span.low, span.high].map(|end| sorted.end(end).nearest);
        let (bottom, top) = (from.min(to), from.max(to));
        let own =
            Resident { right, bottom, top, span: position as u32, lowest_strip: strips.at(bottom) };
        let mut count = 0;
        for strip in own.lowest_strip..=strips.at(top) {
            let residents = &mut residents[strip as usize];
            budget -= residents.len() as i64 + 1;
            let mut kept = 0;
            for index in 0..residents.len() {
                let other = residents[index];
                let stays = other.right >= left;
                // Two segments are tested in the lowest strip that they share.
                let first_shared = (strip == own.lowest_strip) | (strip == other.lowest_strip);
                let overlaps = (other.bottom <= top) & (other.top >= bottom);
                (residents[kept], close[count]) = (other, other.span);
                kept += usize::from(stays);
                count += usize::from(stays & overlaps & first_shared);
            }
            residents.truncate(kept);
            residents.push(own);
        }
        budget += PER_SEGMENT - ADVANCE - EXACT_TEST * count as i64;
        let mut met = 0;
        for index in 0..count {
            let other = &sorted.spans[close[index] as usize];
            close[met] = other.index();
            met +=
                usize::from(report.wants(span.index(), other.index()) && sorted.meet(span, other));
        }
        budget += PER_PAIR * met as i64;
        close[..met].iter().try_for_each(|&other| report.pair(span.index(), other))?;
    }
    Ok(())
}
