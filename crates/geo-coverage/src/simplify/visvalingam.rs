//! The order of Visvalingam and Whyatt: the stop that makes the smallest triangle with its neighbours
//! goes first, and they become each other's neighbours.
//!
//! To split a span at the stop that went last undoes that, one step at a time.

use alloc::vec;
use alloc::vec::Vec;

use super::arcs::Stop;
use super::thinning::Span;
use crate::chord::{cross, step};

/// The key of a stop that has gone, or never does.
const GONE: u64 = u64::MAX;

/// How many keys of a tournament compete for one place on the next level.
const FAN: usize = 8;

/// For each stop inside one of some runs, a number that is greater the later it goes. Areas are taken
/// in doubles, and of equal ones the first goes first.
pub(super) fn weights(stops: &[Stop], runs: &[Span]) -> Vec<u32> {
    let mut weights = vec![0; stops.len()];
    for run in runs {
        let (stops, last) = (&stops[run.from..=run.to], run.to - run.from);
        let mut neighbors = Vec::from_iter((0..=last).map(|at| [at.saturating_sub(1), at + 1]));
        // The bits of doubles that are not negative are in their order.
        let key = |stop: usize, neighbors: [usize; 2]| {
            if stop == 0 || stop == last {
                return GONE;
            }
            let [back, ahead] =
                neighbors.map(|other| step(stops[stop].at, stops[other].at, run.scale));
            cross(back, ahead).abs().to_bits()
        };
        let mut areas =
            Tournament::new((0..=last).map(|stop| key(stop, neighbors[stop])).collect());
        for weight in 1..last as u32 {
            let stop = areas.least();
            let [before, after] = neighbors[stop];
            (neighbors[before][1], neighbors[after][0]) = (after, before);
            weights[run.from + stop] = weight;
            areas.set(before, key(before, neighbors[before]));
            areas.set(after, key(after, neighbors[after]));
            areas.set(stop, GONE);
        }
    }
    weights
}

/// Keys, and levels above them with the least of each group. Unlike in a heap, neighbours stay together
/// in memory.
struct Tournament(Vec<Vec<u64>>);

fn least_of(keys: &[u64]) -> u64 {
    keys.iter().copied().fold(GONE, u64::min)
}

fn group(level: &[u64], number: usize) -> &[u64] {
    &level[FAN * number..level.len().min(FAN * number + FAN)]
}

impl Tournament {
    fn new(keys: Vec<u64>) -> Self {
        let mut levels = vec![keys];
        while let Some(below) = levels.last().filter(|level| level.len() > 1) {
            levels.push(below.chunks(FAN).map(least_of).collect());
        }
        Self(levels)
    }

    /// The position of the first least key.
    fn least(&self) -> usize {
        let least = self.0[self.0.len() - 1][0];
        self.0.iter().rev().fold(0, |above, level| {
            FAN * above + group(level, above).iter().take_while(|&&key| key != least).count()
        })
    }

    fn set(&mut self, mut position: usize, mut key: u64) {
        for level in &mut self.0 {
            if level[position] == key {
                break;
            }
            level[position] = key;
            position /= FAN;
            key = least_of(group(level, position));
        }
    }
}
