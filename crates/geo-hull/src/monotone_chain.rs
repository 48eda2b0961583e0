//! Andrew's monotone chain: a sweep over sorted points that keeps the lower and the upper hull of
//! those behind it.

use alloc::vec::Vec;

use geo_kernel::{Kernel, Orientation};

/// Which boundary points count as vertices.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Keep {
    Extreme,
    Boundary,
}

/// The hull of the distinct points that `order` lists lexicographically.
pub(crate) fn hull<K: Kernel>(points: &[K::Point], order: &[usize], keep: Keep) -> Vec<usize> {
    let [first, between @ .., last] = order else {
        return order.to_vec();
    };
    // Gathering in a loop of its own lets the cache misses overlap.
    let mut batch = Vec::new();
    let turns = [Orientation::CounterClockwise, Orientation::Clockwise];
    let mut chains = turns.map(|turn| Chain::<K> { turn, keep, stack: Vec::new() });
    chains.iter_mut().for_each(|chain| chain.push(*first, points[*first].clone()));
    for indices in between.chunks(256) {
        batch.extend(indices.iter().map(|&index| (index, points[index].clone())));
        for (index, point) in batch.drain(..) {
            match K::orientation(&points[*first], &points[*last], &point) {
                Orientation::Collinear => {
                    chains.iter_mut().for_each(|chain| chain.push(index, point.clone()));
                }
                side => chains[usize::from(side == turns[0])].push(index, point),
            }
        }
    }
    chains.iter_mut().for_each(|chain| chain.push(*last, points[*last].clone()));

    let [lower, upper] = chains.each_ref().map(|chain| chain.stack.iter().map(|entry| entry.0));
    if lower.clone().eq(upper.clone()) {
        return lower.collect();
    }
    lower.chain(upper.skip(1).rev().skip(1)).collect()
}

/// A path from left to right that turns one way only.
struct Chain<K: Kernel> {
    turn: Orientation,
    keep: Keep,
    stack: Vec<(usize, K::Point)>,
}

impl<K: Kernel> Chain<K> {
    #[inline]
    fn push(&mut self, index: usize, point: K::Point) {
        while let [.., (_, a), (_, b)] = &self.stack[..] {
            let turn = K::orientation(a, b, &point);
            if turn == self.turn || (turn == Orientation::Collinear && self.keep == Keep::Boundary)
            {
                break;
            }
            self.stack.pop();
        }
        self.stack.push((index, point));
    }
}
