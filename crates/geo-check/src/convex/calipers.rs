//! The diameter joins an end of some edge of the hull to the vertex furthest from that edge, and the
//! best strip and rectangle lie along an edge. Each edge is tried by itself, with binary searches.

use alloc::vec::Vec;
use core::cmp::Ordering;

use geo_kernel::formula::{Predicate, Ring};
use geo_kernel::{ExactKernel, Kernel, ToPoint, Vector};

use super::{ConvexViolation, cross, dot, finite};
use crate::ensure;

/// Checks that no two points are further apart than `ends`.
///
/// `hull` is checked as by [`hull`](crate::hull), and it all takes O(n log h) time.
///
/// ```
/// use geo_check::{ConvexViolation, diameter};
/// use geo_check::Filtered;
///
/// let points = [[0, 0], [4, 0], [0, 3]];
/// assert_eq!(diameter::<Filtered>(&points, &[0, 1, 2], [1, 2]), Ok(()));
/// let wrong = diameter::<Filtered>(&points, &[0, 1, 2], [0, 1]);
/// assert_eq!(wrong, Err(ConvexViolation::Further([2, 1])));
/// ```
pub fn diameter<K: ExactKernel>(
    points: &[impl ToPoint<K>],
    hull: &[usize],
    ends: [usize; 2],
) -> Result<(), ConvexViolation> {
    let ring = vertices::<K>(points, hull)?;
    let end = |index| finite::<K>(points.get(index).ok_or(ConvexViolation::OutOfRange(index))?);
    let (a, b) = (end(ends[0])?, end(ends[1])?);
    (0..ring.len()).try_for_each(|edge| {
        let far = support::<K>(&ring, edge, 2);
        let is_within = K::compare_distances(&ring[edge], &ring[far], &a, &b).is_le();
        ensure(is_within, ConvexViolation::Further([hull[edge], hull[far]]))
    })
}

/// Checks that a rectangle holds the points, and that no strip that does is narrower than the one
/// between its first and its third side. The rest is as for [`smallest_rectangle`].
pub fn narrowest_strip<K: ExactKernel>(
    points: &[impl ToPoint<K>],
    hull: &[usize],
    corners: &[impl ToPoint<K::Closed>; 4],
) -> Result<(), ConvexViolation> {
    require_least::<K, false>(points, hull, corners)
}

/// Checks that a rectangle holds the points, and that none that does has less area.
///
/// The corners are exact and counter-clockwise, and the first two differ unless all points are
/// equal. `hull` is checked as by [`hull`](crate::hull), and it all takes O(n log h) time.
pub fn smallest_rectangle<K: ExactKernel>(
    points: &[impl ToPoint<K>],
    hull: &[usize],
    corners: &[impl ToPoint<K::Closed>; 4],
) -> Result<(), ConvexViolation> {
    require_least::<K, true>(points, hull, corners)
}

fn require_least<K: ExactKernel, const BY_AREA: bool>(
    points: &[impl ToPoint<K>],
    hull: &[usize],
    corners: &[impl ToPoint<K::Closed>; 4],
) -> Result<(), ConvexViolation> {
    let ring = vertices::<K>(points, hull)?;
    let [a, b, c, d] = corners.each_ref().map(finite::<K::Closed>);
    let (a, b, c, d) = (&a?, &b?, &c?, &d?);
    let same = |p, q| K::Closed::compare_xy(p, q).is_eq();
    let (along, across) =
        (|p, q| dot::<K::Closed>([a, b], [p, q]), |p, q| cross::<K::Closed>([a, b], [p, q]));
    let is_rectangle = match same(a, b) {
        true => same(a, c) && same(a, d),
        false => [along(b, c), along(a, d), across(c, d)] == [Ordering::Equal; 3],
    };
    ensure(is_rectangle, ConvexViolation::NotARectangle)?;
    let lifted: Vec<_> = ring.iter().map(K::lift).collect();
    for (point, &index) in lifted.iter().zip(hull) {
        let gaps = [along(a, point), along(point, b), across(a, point), across(point, c)];
        let is_covered = gaps.iter().all(|gap| gap.is_ge()) && (!same(a, b) || same(a, point));
        ensure(is_covered, ConvexViolation::Uncovered(index))?;
    }
    if let [index] = *hull {
        return ensure(same(a, d), ConvexViolation::NotLeast([index; 2]));
    }
    (0..ring.len()).try_for_each(|edge| {
        let next = (edge + 1) % ring.len();
        let [ahead, far, behind] = [1, 2, 3].map(|turns| &lifted[support::<K>(&ring, edge, turns)]);
        let points = [a, b, c, &lifted[edge], &lifted[next], ahead, far, behind];
        let is_least = K::Closed::sign::<Excess<BY_AREA>, 8>(points).is_le();
        ensure(is_least, ConvexViolation::NotLeast([hull[edge], hull[next]]))
    })
}

fn vertices<K: ExactKernel>(
    points: &[impl ToPoint<K>],
    hull: &[usize],
) -> Result<Vec<K::Point>, ConvexViolation> {
    crate::hull::<K>(points, hull).map_err(ConvexViolation::Hull)?;
    hull.iter().map(|&vertex| finite::<K>(&points[vertex])).collect()
}

/// The first vertex at which the boundary has turned so many right angles from an edge.
fn support<K: Kernel>(ring: &[K::Point], edge: usize, right_angles: u8) -> usize {
    let ends = |at: usize| [&ring[at % ring.len()], &ring[(at + 1) % ring.len()]];
    let (mut low, mut high) = (edge, edge + ring.len());
    while high - low > 1 {
        let middle = low.midpoint(high);
        let turned =
            match (dot::<K>(ends(edge), ends(middle)), cross::<K>(ends(edge), ends(middle))) {
                (Ordering::Greater, Ordering::Greater) => 0,
                (_, Ordering::Greater) => 1,
                (Ordering::Less, _) => 2,
                _ => 3,
            };
        if turned < right_angles { low = middle } else { high = middle }
    }
    high % ring.len()
}

/// The area or the squared height of the rectangle `abc`, less that of the one along `pq` through
/// three supports, times |pq|².
struct Excess<const BY_AREA: bool>;

impl<const BY_AREA: bool> Predicate<8> for Excess<BY_AREA> {
    fn value<R: Ring>([a, b, c, p, q, ahead, far, behind]: &[Vector<R>; 8]) -> R {
        let (edge, rise) = (q - p, c - b);
        let height = edge.cross(&(far - p));
        let (claimed, other) = match BY_AREA {
            true => ((b - a).cross(&rise), edge.dot(&(ahead - behind))),
            false => (rise.squared_length(), height.clone()),
        };
        claimed * edge.squared_length() - height * other
    }
}
