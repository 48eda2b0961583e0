//! Where segments meet: what each pair shares, and the first place of all.

use alloc::vec::Vec;

use geo_kernel::{ExactKernel, Kernel, Orientation, Segment, ToPoint};
use geo_support::parallel;

use super::NONE;
use super::SegmentViolation::{self, *};
use super::input::{convert, crossing, end_point};
use super::pairs::meet;
use super::replay::Replay;
use crate::ensure;
use crate::spot::Spot;

/// Checks that each pair of segments shares just its part: the nearest doubles of the ends of their
/// overlap in lexicographic order, or those of one point twice. It takes O(n + k) time.
///
/// ```
/// use geo_check::{Filtered, SegmentViolation, shared_parts};
///
/// let segments = [[[0, 0], [3, 1]], [[1, 0], [1, 1]]];
/// let check = |y| shared_parts::<Filtered>(&segments, &[[0, 1]], &[[[1.0, y]; 2]]);
/// assert_eq!(check(1.0 / 3.0), Ok(()));
/// assert_eq!(check(0.3333), Err(SegmentViolation::WrongPart([0, 1])));
/// ```
pub fn shared_parts<K: ExactKernel>(
    segments: &[[impl ToPoint<K>; 2]],
    pairs: &[[usize; 2]],
    parts: &[[[f64; 2]; 2]],
) -> Result<(), SegmentViolation> {
    let segments = convert::<K>(segments)?;
    ensure(parts.len() <= pairs.len(), OutOfRange(pairs.len()))?;
    let require = |at: usize| {
        let ends = shared(&segments, pairs[at])?;
        ensure(parts.get(at) == Some(&ends.map(|end| end.nearest)), WrongPart(pairs[at]))
    };
    let middle = pairs.len() / 2;
    let (first, second) = parallel::join(
        parallel::parts(pairs.len(), 1 << 12) > 1,
        || (0..middle).try_for_each(require),
        || (middle..pairs.len()).try_for_each(require),
    );
    first.and(second)
}

/// Checks that `pair` are the first two segments through the lexicographically least point that any
/// two share, or is `None` only if no two meet. It takes O(n log n) time, however many do.
///
/// ```
/// use geo_check::{Filtered, SegmentViolation, first_pair};
///
/// let segments = [[[0, 0], [4, 0]], [[3, -1], [3, 1]], [[1, -1], [1, 1]]];
/// let check = |pair| first_pair::<Filtered>(&segments, Some(pair));
/// assert_eq!(check([0, 2]), Ok(()));
/// assert_eq!(check([0, 1]), Err(SegmentViolation::EarlierPair([0, 2])));
/// ```
pub fn first_pair<K: ExactKernel>(
    segments: &[[impl ToPoint<K>; 2]],
    pair: Option<[usize; 2]>,
) -> Result<(), SegmentViolation> {
    let Some(pair) = pair else { return super::pairs::<K>(segments, &[]) };
    let segments = &convert::<K>(segments)?;
    ensure(pair[0] < pair[1], UnsortedPair(pair))?;
    let [place, _] = shared(segments, pair)?;
    require_none_before(segments, &place)?;

    let place = place.exact();
    let holds_place = |&segment: &usize| {
        let Segment { start, end, .. } = &segments[segment];
        Segment::<K::Closed>::new(K::lift(start), K::lift(end)).locate(&place).is_some()
    };
    let earlier = (0..pair[1]).filter(|&segment| segment != pair[0]).find(holds_place);
    earlier.map_or(Ok(()), |other| Err(EarlierPair(sorted([pair[0], other]))))
}

/// Replays the ends before a place, each of which must lie on its own segment alone. That leaves only
/// the segments that are still neighbours, which could have crossed since the last end.
fn require_none_before<K: Kernel>(
    segments: &[Segment<K>],
    place: &Spot<K>,
) -> Result<(), SegmentViolation> {
    let spot = |end: u32| Spot::<K>::at(end_point(segments, end));
    let all = 0..2 * segments.len() as u32;
    let mut ends: Vec<_> = all.filter(|&end| spot(end).compare(place).is_lt()).collect();
    ends.sort_unstable_by(|&a, &b| spot(a).compare(&spot(b)));

    let mut replay = Replay::new(segments);
    for here in ends.chunk_by(|&a, &b| spot(a).compare(&spot(b)).is_eq()) {
        let own = here[0] / 2;
        let earlier = |other: u32| EarlierPair(sorted([own as usize, other as usize]));
        here.iter().try_for_each(|&end| ensure(end / 2 == own, earlier(end / 2)))?;
        match replay.pass(&spot(here[0]), &[], here) {
            Err(MissingCrossing(pair)) => return Err(EarlierPair(pair)),
            outcome => outcome?,
        }
        if replay.arrivals.len() + replay.started.len() > 1 {
            let is_other = |other: &u32| {
                *other != own
                    && segments[*other as usize].locate(end_point(segments, here[0])).is_some()
            };
            return Err(earlier((0..segments.len() as u32).find(is_other).unwrap_or(own)));
        }
    }
    for (segment, &bundle) in replay.bundle_of.iter().enumerate().filter(|at| *at.1 != NONE) {
        let [_, Some(above)] = replay.neighbors(bundle) else { continue };
        let pair = sorted([segment, replay.bundles[above as usize].segment as usize]);
        let is_earlier =
            shared(segments, pair).is_ok_and(|[start, _]| start.compare(place).is_lt());
        ensure(!is_earlier, EarlierPair(pair))?;
    }
    Ok(())
}

/// The least and the greatest point that two segments share.
fn shared<K: Kernel>(
    segments: &[Segment<K>],
    pair: [usize; 2],
) -> Result<[Spot<'_, K>; 2], SegmentViolation> {
    pair.iter().try_for_each(|&at| ensure(at < segments.len(), OutOfRange(at)))?;
    ensure(meet(segments, pair), FalsePair(pair))?;
    let [first, second] = pair.map(|at| &segments[at]);
    if K::turn(&first.start, &first.end, &second.start, &second.end) != Orientation::Collinear {
        return crossing([first, second]).map(|spot| [spot; 2]).ok_or(FalsePair(pair));
    }
    // Parallel segments that meet are on one line, and share what lies between the middle two ends.
    let mut ends = [&first.start, &first.end, &second.start, &second.end];
    ends.sort_unstable_by(|a, b| K::compare_xy(a, b));
    Ok([Spot::at(ends[1]), Spot::at(ends[2])])
}

fn sorted([a, b]: [usize; 2]) -> [usize; 2] {
    [a.min(b), a.max(b)]
}
