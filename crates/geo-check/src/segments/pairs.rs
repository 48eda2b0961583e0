//! Lists of the pairs of segments that share a point.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use geo_kernel::batch::{self, Crossings};
use geo_kernel::{Contact, ExactKernel, Kernel, Segment, ToPoint};
use geo_support::parallel;

use super::SegmentViolation::{self, *};
use super::boxes::Grid;
use super::input::{convert, crossing, end_point};
use super::replay::Replay;
use super::{MAX_SIZE, NONE};
use crate::ensure;
use crate::spot::Spot;

/// Checks that a list holds every `[i, j]` with `i < j` whose segments share a point and no other,
/// sorted. It takes O((n + k) log (n + k)) time for n segments and k pairs.
///
/// ```
/// use geo_check::SegmentViolation::{FalsePair, MissingPair};
/// use geo_check::Filtered;
///
/// let segments = [[[0, 0], [2, 2]], [[0, 2], [2, 0]], [[2, 0], [3, 0]]];
/// let check = |pairs: &[[usize; 2]]| geo_check::pairs::<Filtered>(&segments, pairs);
/// assert_eq!(check(&[[0, 1], [1, 2]]), Ok(()));
/// assert_eq!(check(&[[0, 1]]), Err(MissingPair([1, 2])));
/// assert_eq!(check(&[[0, 1], [0, 2], [1, 2]]), Err(FalsePair([0, 2])));
/// ```
pub fn pairs<K: ExactKernel>(
    segments: &[[impl ToPoint<K>; 2]],
    pairs: &[[usize; 2]],
) -> Result<(), SegmentViolation> {
    require_pairs(&convert::<K>(segments)?, pairs)
}

fn require_pairs<K: Kernel>(
    segments: &[Segment<K>],
    pairs: &[[usize; 2]],
) -> Result<(), SegmentViolation> {
    let (listed, grid) = parallel::join(
        parallel::parts(segments.len(), 1 << 12) > 1,
        || require_true(segments, pairs),
        || Grid::new(segments, pairs.len()),
    );
    listed?;
    let Some(grid) = grid else { return require_all_by_replay(segments, pairs) };
    // The listed pairs are true and distinct, so they are all if they are as many.
    if grid.count(segments, |_| true).0 == pairs.len() {
        return Ok(());
    }
    let (_, unlisted) = grid.count(segments, |pair| pairs.binary_search(&pair).is_err());
    Err(MissingPair(unlisted.expect("more pairs meet than are listed")))
}

pub(super) fn meet<K: Kernel>(segments: &[Segment<K>], [first, second]: [usize; 2]) -> bool {
    !matches!(segments[first].contact(&segments[second]), Contact::Disjoint)
}

/// The rows of a batch of pairs whose segments share a point.
pub(super) fn meeting<K: Kernel>(
    segments: &[Segment<K>],
    pairs: &[[usize; 2]],
    crossings: &mut Crossings<K>,
) -> u64 {
    let found = crossings.test(pairs.iter().map(|&[first, second]| {
        let (first, second) = (&segments[first], &segments[second]);
        [&first.start, &first.end, &second.start, &second.end]
    }));
    let touching = batch::rows(found.zero).filter(|&row| meet(segments, pairs[row]));
    touching.fold(found.positive, |rows, row| rows | 1 << row)
}

fn require_true<K: Kernel>(
    segments: &[Segment<K>],
    pairs: &[[usize; 2]],
) -> Result<(), SegmentViolation> {
    let require = |share: Range<usize>| {
        let (mut crossings, mut last) = (Crossings::default(), pairs[..share.start].last());
        for batch in pairs[share].chunks(batch::WIDTH) {
            for pair @ &[first, second] in batch {
                ensure(first < second && last.replace(pair) < Some(pair), UnsortedPair(*pair))?;
                ensure(second < segments.len(), OutOfRange(second))?;
            }
            let apart = meeting(segments, batch, &mut crossings).trailing_ones() as usize;
            batch.get(apart).map_or(Ok(()), |&pair| Err(FalsePair(pair)))?;
        }
        Ok(())
    };
    parallel::shares(pairs.len(), 1 << 12, require).into_iter().collect()
}

/// An end, or the crossing of a listed pair.
enum Stop {
    End(u32),
    Crossing([u32; 2]),
}

/// Replays the ends and the crossings of the listed pairs, which must be true, and counts the
/// partners of each segment on the way.
fn require_all_by_replay<K: Kernel>(
    segments: &[Segment<K>],
    pairs: &[[usize; 2]],
) -> Result<(), SegmentViolation> {
    ensure(pairs.len() <= MAX_SIZE, TooLarge)?;
    let ends = (0..2 * segments.len() as u32)
        .map(|end| (Spot::at(end_point(segments, end)), Stop::End(end)));
    let crossings = pairs.iter().filter_map(|pair| {
        let lines = pair.map(|index| &segments[index]);
        let spot = matches!(lines[0].contact(lines[1]), Contact::Cross).then_some(lines);
        Some((crossing(spot?)?, Stop::Crossing(pair.map(|index| index as u32))))
    });
    let mut stops: Vec<_> = ends.chain(crossings).collect();
    stops.sort_unstable_by(|a, b| a.0.compare(&b.0));

    let (mut replay, mut partners) = (Replay::new(segments), Partners::new(segments.len()));
    let (mut through, mut ends) = (Vec::new(), Vec::new());
    for vertex in stops.chunk_by(|a, b| a.0.compare(&b.0).is_eq()) {
        through.clear();
        ends.clear();
        let mut spot = &vertex[0].0;
        for (own, stop) in vertex {
            match *stop {
                Stop::Crossing(pair) => {
                    through.extend(pair.map(|at| replay.bundle_of[at as usize]))
                }
                Stop::End(end) => {
                    ends.push(end);
                    spot = own;
                }
            }
        }
        match replay.pass(spot, &through, &ends) {
            Err(MissingCrossing(pair)) => return Err(MissingPair(pair)),
            outcome => outcome?,
        }
        partners.add(&replay);
    }

    let mut counts = partners.by_segment;
    pairs.as_flattened().iter().for_each(|&segment| counts[segment] -= 1);
    let Some(short) = counts.iter().position(|&unlisted| unlisted != 0) else { return Ok(()) };
    let unlisted = (short + 1..segments.len())
        .map(|other| [short, other])
        .find(|pair| meet(segments, *pair) && pairs.binary_search(pair).is_err());
    Err(MissingPair(unlisted.expect("the first segment that lacks a partner lacks a later one")))
}

/// How many others each segment meets, in arithmetic that wraps.
struct Partners {
    /// Right once the segment has ended. Until then it lacks the count of its bundle.
    by_segment: Vec<u32>,
    /// A running count of the segments that the members of each bundle have met for the first time.
    by_bundle: Vec<u32>,
}

impl Partners {
    fn new(count: usize) -> Self {
        Self { by_segment: vec![0; count], by_bundle: Vec::new() }
    }

    fn add<K: Kernel>(&mut self, replay: &Replay<K>) {
        let arriving: u32 = replay.arrivals.iter().map(|arrival| arrival.members).sum();
        let present = arriving + replay.started.len() as u32;
        self.by_bundle.resize(self.by_bundle.len().max(replay.bundles.len()), 0);
        for arrival in &replay.arrivals {
            let count = &mut self.by_bundle[arrival.bundle as usize];
            *count = count.wrapping_add(present - arrival.members);
        }
        for &[segment, bundle] in &replay.ended {
            let count = &mut self.by_segment[segment as usize];
            *count = count.wrapping_add(self.by_bundle[bundle as usize]);
        }
        for &segment in &replay.started {
            let earlier = match replay.bundle_of[segment as usize] {
                NONE => 0,
                bundle => self.by_bundle[bundle as usize],
            };
            self.by_segment[segment as usize] = (present - 1).wrapping_sub(earlier);
        }
    }
}
