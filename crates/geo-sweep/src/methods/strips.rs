//! The default for pairs: boxes in horizontal strips, under a budget.
//!
//! Each strip sorts its boxes from left to right, and only segments whose boxes overlap get an exact
//! test. Nearest doubles keep the order of coordinates, so the boxes of two segments that meet do
//! overlap. Every segment and every pair that is found earns a fixed amount of work. If that runs out,
//! as it does on long parallel diagonals, the sweep of Bentley and Ottmann finds the rest.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::RangeInclusive;

use geo_kernel::Kernel;
use geo_kernel::batch::{self, Crossings};
use geo_support::sort;
use ordered_float::OrderedFloat;

use super::{Halt, Report, bentley_ottmann};
use crate::Segments;
use crate::exact::Sorted;

/// Work is counted in tests of two boxes. This is about what an exact test costs.
const EXACT_TEST: i64 = 8;
/// What the sweep would spend on a segment, and on a pair.
const PER_SEGMENT: i64 = 256;
const PER_PAIR: i64 = 128;
/// The share of each segment's allowance that may be spent before it enters.
const ADVANCE: i64 = 8;

/// How many pairs of boxes wait for their exact tests, which run best in a loop of their own.
const BATCH: usize = 512;

/// The segments in each strip. On average a segment is in at most three.
struct Strips {
    /// By segment: the levels of its bottom and top.
    levels: Vec<[u16; 2]>,
    /// A strip is two to this many levels high.
    shift: u32,
    members: Vec<u32>,
    /// Where the members of each strip end.
    stops: Vec<usize>,
}

impl Strips {
    fn new<K: Kernel>(segments: &Segments<K>) -> Self {
        let count = segments.len();
        let heights = |segment| {
            let [[_, from], [_, to]] = segments.nearest_ends(segment);
            if from < to { [from, to] } else { [to, from] }
        };
        // The levels divide the range that holds nearly all segments.
        let mut sample: Vec<f64> = (0..count).step_by(count / 256 + 1).flat_map(heights).collect();
        sample.sort_unstable_by_key(|&height| OrderedFloat(height));
        let outliers = sample.len() / 128;
        let (bottom, scale) = match sample[outliers..sample.len() - outliers] {
            [bottom, .., top] => (bottom, (f64::from(u16::MAX) / (top - bottom)).min(f64::MAX)),
            _ => (0.0, 0.0),
        };
        // An infinite range gives zero or NaN for every height, and both convert to zero.
        let level = |y: f64| ((y - bottom) * scale) as u16;
        let levels: Vec<_> = (0..count).map(|segment| heights(segment).map(level)).collect();

        let total: u64 = levels.iter().map(|&[bottom, top]| u64::from(top - bottom)).sum();
        let thinnest = (1 << 16) / (count.isqrt() as u64 + 1);
        let shift = (4 * total / count.max(1) as u64).max(thinnest).max(1).ilog2();
        let mut strips = Self { levels, shift, members: Vec::new(), stops: Vec::new() };
        let mut places = vec![0; (0xffff >> shift) + 1];
        (0..count).flat_map(|segment| strips.of(segment)).for_each(|strip| places[strip] += 1);
        let total =
            places.iter_mut().fold(0, |start, place| start + core::mem::replace(place, start));
        strips.members = vec![0; total];
        for segment in 0..count {
            for strip in strips.of(segment) {
                strips.members[places[strip]] = segment as u32;
                places[strip] += 1;
            }
        }
        Self { stops: places, ..strips }
    }

    /// The strips that a segment is in.
    #[inline]
    fn of(&self, segment: usize) -> RangeInclusive<usize> {
        let [bottom, top] = self.levels[segment];
        usize::from(bottom) >> self.shift..=usize::from(top) >> self.shift
    }

    #[inline]
    fn lowest(&self, segment: u32) -> usize {
        *self.of(segment as usize).start()
    }
}

/// The box of a segment in a strip. Its left and right are keys that sort as the coordinates do.
#[derive(Clone, Copy)]
struct Entry {
    left: u64,
    right: u64,
    bottom: f64,
    top: f64,
    segment: u32,
    /// Two segments are tested in the lowest strip that they share, which is the lowest of either.
    is_lowest: bool,
}

/// The entries of one strip from left to right, and room to sort them.
#[derive(Default)]
struct Row {
    entries: Vec<Entry>,
    unsorted: Vec<Entry>,
    keys: Vec<u64>,
}

impl Row {
    /// The last bits of a left key give way to a position, so that plain integers are sorted.
    fn fill<K: Kernel>(
        &mut self,
        segments: &Segments<K>,
        members: &[u32],
        is_lowest: impl Fn(u32) -> bool,
    ) {
        let last_bits = members.len().next_power_of_two() as u64 - 1;
        let key = sort::radix_key;
        self.unsorted.clear();
        self.unsorted.extend(members.iter().zip(0..).map(|(&segment, position)| {
            let [[x, y], [u, v]] = segments.nearest_ends(segment as usize);
            Entry {
                left: key(x).min(key(u)) & !last_bits | position,
                right: key(x).max(key(u)) | last_bits,
                bottom: if y < v { y } else { v },
                top: if y < v { v } else { y },
                segment,
                is_lowest: is_lowest(segment),
            }
        }));
        self.keys.clear();
        self.keys.extend(self.unsorted.iter().map(|entry| entry.left));
        self.keys.sort_unstable();
        self.entries.clear();
        self.entries.extend(self.keys.iter().map(|key| self.unsorted[(key & last_bits) as usize]));
    }
}

pub(super) fn pairs<K: Kernel>(segments: &Segments<K>, report: &mut Report) -> Result<(), Halt> {
    let (strips, mut row) = (Strips::new(segments), Row::default());
    let mut close = vec![[0; 2]; segments.len() + BATCH];
    let mut budget = ADVANCE * segments.len() as i64 + 64 * PER_SEGMENT;
    let (mut start, mut count, mut crossings) = (0, 0, Crossings::default());
    for (strip, &stop) in strips.stops.iter().enumerate() {
        row.fill(segments, &strips.members[start..stop], |segment| strips.lowest(segment) == strip);
        start = stop;
        for (position, own) in row.entries.iter().enumerate() {
            budget += PER_SEGMENT - ADVANCE;
            for other in row.entries[position + 1..].iter().take_while(|e| e.left <= own.right) {
                let overlaps = (other.bottom <= own.top) & (other.top >= own.bottom);
                close[count] = [own.segment, other.segment];
                count += usize::from(overlaps & (own.is_lowest | other.is_lowest));
                budget -= 1;
            }
            if count >= BATCH || budget < 0 || position + 1 == row.entries.len() {
                budget += test(segments, &close[..count], &mut crossings, report)?;
                count = 0;
            }
            if budget < 0 {
                let mut done = vec![false; segments.len()];
                row.entries[..=position]
                    .iter()
                    .for_each(|entry| done[entry.segment as usize] = true);
                let is_new = |first: u32, second: u32| {
                    let shared = strips.lowest(first).max(strips.lowest(second));
                    shared > strip
                        || shared == strip && !done[first as usize] && !done[second as usize]
                };
                return bentley_ottmann::pairs(&Sorted::new(segments), report, &is_new);
            }
        }
    }
    Ok(())
}

/// Reports the pairs that meet, and returns the work that this has earned.
#[inline(never)]
fn test<K: Kernel>(
    segments: &Segments<K>,
    close: &[[u32; 2]],
    crossings: &mut Crossings<K>,
    report: &mut Report,
) -> Result<i64, Halt> {
    let mut met = 0;
    for pairs in close.chunks(batch::WIDTH) {
        for [first, second] in batch::rows(segments.meeting(pairs, crossings)).map(|at| pairs[at]) {
            met += i64::from(report.wants(first, second));
            report.pair(first, second)?;
        }
    }
    Ok(PER_PAIR * met - EXACT_TEST * close.len() as i64)
}
