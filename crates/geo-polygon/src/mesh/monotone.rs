//! The two halves of the sweep, each by itself.

use alloc::vec::Vec;

use geo_kernel::{Error, Kernel, Orientation, ToPoint};

use super::pieces::{Chain, Funnels, Outlines, Pieces};
use super::sweep::{Axis, sweep};
use super::{MAX_POINTS, flatten};

/// Cuts what rings enclose an odd number of times into monotone pieces, in O(n log n) time.
///
/// A piece is a counter-clockwise ring of indices, which count the points ring after ring. It has two
/// chains that run in lexicographic order. Rings may touch; it is [`Error::Invalid`] if edges cross
/// or overlap.
///
/// ```
/// use geo_polygon::Filtered;
///
/// let arrow = [[0, 0], [4, 2], [0, 4], [2, 2]];
/// let pieces = geo_polygon::monotone_pieces::<Filtered, _>([arrow])?;
/// assert_eq!(pieces, [[3, 0, 1], [2, 3, 1]]);
/// # Ok::<(), geo_polygon::Error>(())
/// ```
pub fn monotone_pieces<K: Kernel, P: ToPoint<K>>(
    rings: impl IntoIterator<Item = impl AsRef<[P]>>,
) -> Result<Vec<Vec<u32>>, Error> {
    let (points, ends) = flatten::<K, P>(rings)?;
    let mut outlines = Outlines::default();
    sweep::<K, _>(&points, &ends, Axis::X, &mut outlines)
        .map_err(|_| Error::Invalid("edges cross or overlap"))?;
    Ok(outlines.into_rings())
}

/// The counter-clockwise triangles of a monotone polygon, in O(n) time.
///
/// The ring may run either way and repeat points. It is [`Error::Invalid`] unless it has two chains
/// that run in lexicographic order and meet only at their ends.
///
/// ```
/// use geo_polygon::Filtered;
///
/// let dart = [[0, 0], [2, 1], [4, 0], [3, 4]];
/// assert_eq!(geo_polygon::triangulate_monotone::<Filtered>(&dart)?, [[0, 1, 3], [3, 1, 2]]);
/// # Ok::<(), geo_polygon::Error>(())
/// ```
pub fn triangulate_monotone<K: Kernel>(ring: &[impl ToPoint<K>]) -> Result<Vec<[u32; 3]>, Error> {
    const NOT_MONOTONE: Error = Error::Invalid("the ring is not a monotone polygon");
    Error::check_size(ring.len(), MAX_POINTS)?;
    let points = geo_kernel::to_points::<K>(ring)?;
    let point = |vertex: u32| &points[vertex as usize];
    let order = |a, b| K::compare_xy(point(a), point(b));
    let mut cycle: Vec<_> = (0..points.len() as u32).collect();
    cycle.dedup_by(|a, b| order(*a, *b).is_eq());
    cycle.pop_if(|last| *last > 0 && order(0, *last).is_eq());
    let least = (0..cycle.len()).min_by(|&a, &b| order(cycle[a], cycle[b]));
    cycle.rotate_left(least.unwrap_or(0));
    let [first, second, .., last] = cycle[..] else { return Err(NOT_MONOTONE) };
    if K::orientation(point(first), point(second), point(last)) == Orientation::Clockwise {
        cycle[1..].reverse();
    }

    let mut funnels = Funnels::<K>::new(&points, cycle.len());
    let (mut funnel, mut rest, mut behind) = (funnels.open(first), &cycle[1..], [first; 2]);
    while let [lower, .., upper] = *rest {
        let (chain, vertex, across, side) = match order(lower, upper).is_lt() {
            true => (Chain::Lower, lower, upper, Orientation::Clockwise),
            false => (Chain::Upper, upper, lower, Orientation::CounterClockwise),
        };
        let opposite = behind[1 - chain as usize];
        if order(funnels.last(funnel).0, vertex).is_ge()
            || K::orientation(point(opposite), point(across), point(vertex)) != side
        {
            return Err(NOT_MONOTONE);
        }
        (funnel, behind[chain as usize]) = (funnels.extend(funnel, vertex, chain), vertex);
        rest = if chain == Chain::Lower { &rest[1..] } else { &rest[..rest.len() - 1] };
    }
    funnels.close(funnel, rest[0]);
    Ok(funnels.triangles)
}
