//! Chan's algorithm: guess a bound m on the number of vertices, build the chains of groups of m
//! points, and march m steps, with a binary search for the tangent to each group. If that does not
//! reach the end, square the guess.

use alloc::vec;
use alloc::vec::Vec;

use geo_kernel::{Error, Kernel};

use super::sites::{Cap, Sites};
use crate::search::partition_point;

pub(super) fn chain<K: Kernel>(
    sites: Sites<K>,
    cap: Cap,
    vertices: &mut Vec<usize>,
) -> Result<(), Error> {
    let along = sites.along(&cap);
    let Cap { from: mut vertex, to, outside: mut points } = cap;
    let mut guess = 16_usize;
    loop {
        let mut groups = vec![vec![to]];
        for group in points.chunks_mut(guess) {
            group.sort_unstable_by(|&a, &b| along(a, b));
            groups.push(sites.scan(group.iter().copied()));
        }
        for _ in 0..guess {
            vertices.push(vertex);
            let tangents = groups.iter().filter_map(|group| {
                let ahead = &group[group.partition_point(|&point| along(point, vertex).is_le())..];
                let falls = |edge: usize| !sites.turns_left(vertex, ahead[edge], ahead[edge + 1]);
                Some(ahead[partition_point(0..ahead.len().checked_sub(1)?, falls)])
            });
            // Every tangent is ahead, so the march ends under any kernel.
            vertex = sites.wrap(vertex, tangents);
            if along(vertex, to).is_ge() {
                return Ok(());
            }
        }
        points = groups[1..].concat();
        guess = guess.saturating_mul(guess);
    }
}
