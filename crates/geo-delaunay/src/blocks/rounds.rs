//! The schedule of insertions: biased random rounds, after Amenta, Choi and Rote.
//!
//! Random rounds keep the cavities small. Within a round, several streams follow their own stretches
//! of the curve, which keeps the walks short and the members of a batch apart.

use alloc::vec::Vec;

use geo_kernel::{Error, Kernel};
use rand::{Rng, SeedableRng};
use rand_pcg::Pcg32;

use super::circles::{Tests, has_row};
use super::insertion::{Inserter, LANES, Lane, Waiting};
use super::padded::Slot;

/// Each round has this many times the points of all before it.
const GROWTH: usize = 4;

/// The fewest insertions in a stream, unless it is the only one.
const STREAM: usize = 16;

/// Replaces `order` by the numbers below `count`, in rounds that run down and up in turn.
pub(crate) fn shuffle(count: usize, order: &mut Vec<u32>) {
    let mut random = Pcg32::seed_from_u64(0);
    order.clear();
    order.extend(0..count as u32);
    let (mut rest, mut earlier) = (&mut order[..], Vec::new());
    while rest.len() >= GROWTH {
        // One point of each group goes to the earlier rounds, and the others close ranks behind them.
        let groups = rest.len() / GROWTH;
        for group in (0..groups).rev() {
            let mut members = [0; GROWTH];
            members.copy_from_slice(&rest[group * GROWTH..][..GROWTH]);
            let chosen = random.next_u32() as usize % GROWTH;
            earlier.push(members[chosen]);
            let others: [u32; GROWTH - 1] =
                core::array::from_fn(|at| members[at + usize::from(at >= chosen)]);
            rest[groups + group * (GROWTH - 1)..][..GROWTH - 1].copy_from_slice(&others);
        }
        rest = &mut rest[..groups];
        rest.copy_from_slice(&earlier);
        earlier.clear();
    }
}

/// Inserts the vertices of a [shuffled](shuffle) order into a first triangle.
pub(super) fn insert_all<K: Kernel>(
    inserter: &mut Inserter,
    points: &[K::Point],
    order: &[u32],
    first: Slot,
) -> Result<(), Error> {
    let (mut done, mut ends) = (0, Vec::from([first]));
    let tests = &mut Tests::<K>::new(&points[0]);
    for round in (0..=order.len().max(1).ilog(GROWTH)).rev() {
        let vertices = &order[done..order.len() / GROWTH.pow(round)];
        done += vertices.len();
        // Streams any closer than this would often block each other.
        let shortest = STREAM.max(2 * vertices.len().isqrt());
        let stretches = vertices.chunks(vertices.len().div_ceil(LANES).max(shortest));
        // A round starts where the one before, which ran the other way, has ended.
        let count = stretches.len();
        let start = |stream: usize| ends[(count - 1 - stream) * ends.len() / count];
        let mut starts = Vec::from_iter((0..count).map(start));
        run::<K>(inserter, points, tests, stretches, &mut starts)?;
        if count > 0 {
            ends = starts;
        }
    }
    Ok(())
}

/// A stretch of the curve that is being inserted.
struct Stream<'a> {
    near: &'a mut Slot,
    rest: &'a [u32],
}

/// Runs streams to their ends, each from its triangle in `near`, which follows it.
fn run<'a, K: Kernel>(
    inserter: &mut Inserter,
    points: &[K::Point],
    tests: &mut Tests<K>,
    stretches: impl Iterator<Item = &'a [u32]>,
    near: &mut [Slot],
) -> Result<(), Error> {
    let mut streams = Vec::from_iter(stretches.zip(near).map(|(rest, near)| Stream { near, rest }));
    let (mut lanes, mut width) = ([Lane::default(); LANES], LANES);
    while !streams.is_empty() {
        let lanes = &mut lanes[..width.min(streams.len())];
        for (lane, stream) in lanes.iter_mut().zip(&streams) {
            *lane = Lane { vertex: stream.rest[0], near: *stream.near };
        }
        let Waiting { walking, blocked } = inserter.insert::<K>(points, tests, lanes)?;
        for (number, (lane, stream)) in lanes.iter().zip(&mut streams).enumerate() {
            *stream.near = lane.near;
            stream.rest = &stream.rest[usize::from(!has_row(walking | blocked, number))..];
        }
        streams.retain(|stream| !stream.rest.is_empty());
        // Around a vertex of high degree most rims meet, and narrow batches waste less. At most a
        // quarter of the lanes still walk, so a batch without progress always narrows.
        width = match (lanes.len(), blocked.count_ones() as usize) {
            (1, 1) => return Err(Error::Inconsistent),
            (tried, failed) if 2 * failed > tried => tried / 2,
            (tried, _) => LANES.min(tried + 1 + tried / 4),
        };
    }
    Ok(())
}
