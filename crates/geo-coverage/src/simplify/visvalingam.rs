//! The order of Visvalingam and Whyatt: the stop that makes the smallest triangle with its neighbours
//! goes first, and they become each other's neighbours.
//!
//! To split a span at the stop that went last undoes that, one step at a time.

use alloc::collections::BinaryHeap;
use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Reverse;

use super::arcs::Stop;
use super::thinning::Span;
use crate::chord::{cross, step};

/// For each stop inside one of some runs, a number that is greater the later it goes. Areas are taken
/// in doubles, and of equal ones the first goes first.
pub(super) fn weights(stops: &[Stop], runs: &[Span]) -> Vec<u32> {
    let (mut weights, mut queue) = (vec![0; stops.len()], BinaryHeap::new());
    let mut neighbors = Vec::from_iter((0..stops.len() as u32).map(|at| [at.max(1) - 1, at + 1]));
    for run in runs {
        // The bits of doubles that are not negative are in their order.
        let entry = |stop: u32, neighbors: [u32; 2]| {
            let at = |stop: u32| stops[stop as usize].at;
            let [back, ahead] = neighbors.map(|other| step(at(stop), at(other), run.scale));
            Reverse((cross(back, ahead).abs().to_bits(), stop))
        };
        let (inner, mut gone) = (run.from as u32 + 1..run.to as u32, 0);
        queue.extend(inner.clone().map(|stop| entry(stop, neighbors[stop as usize])));
        while let Some(smallest @ Reverse((_, stop))) = queue.pop() {
            let own @ [before, after] = neighbors[stop as usize];
            if weights[stop as usize] > 0 || smallest != entry(stop, own) {
                continue;
            }
            gone += 1;
            weights[stop as usize] = gone;
            for (neighbor, side, other) in [(before, 1, after), (after, 0, before)] {
                if inner.contains(&neighbor) {
                    neighbors[neighbor as usize][side] = other;
                    queue.push(entry(neighbor, neighbors[neighbor as usize]));
                }
            }
        }
    }
    weights
}
