//! A short proof for the tiling of one polygon whose rings do not touch. It never rejects.
//!
//! If the boundary of the triangles is simple rings that are apart, and just one of them runs
//! counter-clockwise, then it winds at most once around any point. That needs no sweep.

use alloc::vec;
use alloc::vec::Vec;

use geo_kernel::{Kernel, Orientation, ToPoint};
use geo_support::parallel;

use super::apart;
use crate::groups::Groups;

/// The fewest triangles that repay a thread.
const SHARE: usize = 1 << 12;

const NONE: u32 = u32::MAX;

/// Whether triangles are proved to tile what some rings enclose.
pub(super) fn is_tiling<K: Kernel>(
    rings: &[Vec<K::Point>],
    points: &[impl ToPoint<K>],
    triangles: &[[u32; 3]],
) -> bool {
    let rings = Vec::from_iter(rings.iter().map(|ring| match &ring[..] {
        [open @ .., last] if open.first().is_some_and(|first| same::<K>(first, last)) => open,
        ring => ring,
    }));
    if rings.iter().any(|ring| ring.len() < 3) || points.len().max(triangles.len()) >= 1 << 30 {
        return false;
    }
    let (are_apart, is_bounded) = parallel::join(
        triangles.len() > SHARE,
        || apart::are_apart::<K>(&rings) && are_positive::<K>(points, triangles),
        || boundary(points.len(), triangles).and_then(|next| shells::<K>(&rings, points, &next)),
    );
    are_apart && is_bounded == Some(1)
}

#[inline]
fn same<K: Kernel>(a: &K::Point, b: &K::Point) -> bool {
    K::compare_xy(a, b).is_eq()
}

/// Whether all the points are finite, and all the triangles counter-clockwise.
fn are_positive<K: Kernel>(points: &[impl ToPoint<K>], triangles: &[[u32; 3]]) -> bool {
    let point = |at: u32| points.get(at as usize)?.to_point();
    let turn = |&[a, b, c]: &[u32; 3]| Some(K::orientation(&point(a)?, &point(b)?, &point(c)?));
    points.iter().all(|point| point.to_point().is_some())
        && triangles.iter().all(|corners| turn(corners) == Some(Orientation::CounterClockwise))
}

/// For each of `count` points, the end of the edge that leaves it once opposite edges have cancelled,
/// or `NONE`. It is `None` if there are two.
fn boundary(count: usize, triangles: &[[u32; 3]]) -> Option<Vec<u32>> {
    if triangles.as_flattened().iter().any(|&corner| corner as usize >= count) {
        return None;
    }
    // By its lesser end, each edge is its greater end and whether it leads there.
    let edges = triangles.iter().flat_map(|&[a, b, c]| {
        [[a, b], [b, c], [c, a]].map(|[a, b]| (a.min(b) as usize, a.max(b) << 1 | u32::from(a < b)))
    });
    let edges = Groups::new(count, edges);
    let (mut next, mut sums) = (vec![NONE; count], vec![0i32; count]);
    for low in 0..count {
        for &edge in edges.of(low) {
            sums[edge as usize >> 1] += 2 * (edge & 1) as i32 - 1;
        }
        for high in edges.of(low).iter().map(|&edge| edge as usize >> 1) {
            let sum = core::mem::take(&mut sums[high]);
            let (from, to) = if sum > 0 { (low, high) } else { (high, low) };
            if sum != 0 && (sum.abs() > 1 || core::mem::replace(&mut next[from], to as u32) != NONE)
            {
                return None;
            }
        }
    }
    Some(next)
}

/// How many cycles of a [`boundary`] run counter-clockwise, if they are just the rings, either way
/// round. The rings are taken to be simple and apart.
fn shells<K: Kernel>(
    rings: &[&[K::Point]],
    points: &[impl ToPoint<K>],
    next: &[u32],
) -> Option<usize> {
    let point = |at: u32| points.get(at as usize)?.to_point();
    let onward = |&at: &u32| next.get(at as usize).copied();
    let mut rings = rings.to_vec();
    rings.sort_unstable_by(|a, b| K::compare_xy(&a[0], &b[0]));
    let (mut is_found, mut edges, mut shells) = (vec![false; rings.len()], 0_usize, 0);
    for start in (0..next.len() as u32).filter(|&at| next[at as usize] != NONE) {
        edges += 1;
        let first = point(start)?;
        let Ok(position) = rings.binary_search_by(|ring| K::compare_xy(&ring[0], &first)) else {
            continue;
        };
        let (ring, second) = (rings[position], onward(&start)?);
        let is_forward = same::<K>(&point(second)?, &ring[1]);
        if core::mem::replace(&mut is_found[position], true) {
            return None;
        }
        let mut at = second;
        for step in 1..ring.len() {
            let expected = &ring[if is_forward { step } else { ring.len() - step }];
            at = onward(&at).filter(|_| point(at).is_some_and(|own| same::<K>(&own, expected)))?;
        }
        let least = (0..ring.len()).min_by(|&a, &b| K::compare_xy(&ring[a], &ring[b]))?;
        let [a, b, c] = [ring.len() - 1, 0, 1].map(|step| &ring[(least + step) % ring.len()]);
        let turn =
            Some(K::orientation(a, b, c).sign()).filter(|turn| turn.is_ne() && at == start)?;
        shells += usize::from(turn.is_gt() == is_forward);
    }
    let is_all = !is_found.contains(&false) && edges == rings.iter().map(|ring| ring.len()).sum();
    is_all.then_some(shells)
}
