//! What makes a map safe to walk.

use core::ops::Range;

use geo_map::PlaneMap;
use geo_support::parallel;

use super::Violation;
use crate::bits::Bits;
use crate::ensure;

/// Where a dart starts, as the index of a point.
#[inline(always)]
pub(super) fn origin<M: PlaneMap>(map: &M, dart: M::Dart) -> usize {
    map.vertex_index(map.origin(dart))
}

/// Both ends of a dart, as indices of points.
#[inline(always)]
pub(super) fn ends<M: PlaneMap>(map: &M, dart: M::Dart) -> [usize; 2] {
    [origin(map, dart), origin(map, map.reverse(dart))]
}

/// The fewest darts that are worth a thread.
pub(super) const LEAST_SHARE: usize = 1 << 15;

/// The darts at these positions. The share that ends at the bound takes all that remain.
#[inline(always)]
pub(super) fn darts_in<M: PlaneMap>(map: &M, share: Range<usize>) -> impl Iterator<Item = M::Dart> {
    let mut darts = map.darts();
    share.start.checked_sub(1).map(|before| darts.nth(before));
    darts.take(if share.end == map.dart_bound() { usize::MAX } else { share.len() })
}

/// Whether the links of a dart are in range and keep their laws.
#[inline(always)]
pub(super) fn is_sound<M: PlaneMap>(map: &M, dart: M::Dart) -> bool {
    let in_range = |dart| map.dart_index(dart) < map.dart_bound();
    let (next, reverse) = (map.next(dart), map.reverse(dart));
    in_range(next)
        && in_range(reverse)
        && reverse != dart
        && map.reverse(reverse) == dart
        && map.previous(next) == dart
        && map.origin(next) == map.origin(reverse)
}

/// The vertices that darts leave, if every link is in range and keeps its law.
///
/// `next` is then a permutation, so every walk around a face or a vertex ends.
pub(crate) fn require_links<M: PlaneMap + Sync>(
    map: &M,
    point_count: usize,
) -> Result<Bits, Violation> {
    let shares = parallel::shares(map.dart_bound(), LEAST_SHARE, |share| {
        let mut origins = Bits::new(point_count);
        for dart in darts_in(map, share) {
            ensure(is_sound(map, dart), Violation::BrokenDart(map.dart_index(dart)))?;
            let vertex = origin(map, dart);
            ensure(vertex < point_count, Violation::OutOfRange(vertex))?;
            origins.insert(vertex);
        }
        Ok(origins)
    });
    shares.into_iter().try_fold(Bits::new(point_count), |all, share| Ok(all.union(&share?)))
}
