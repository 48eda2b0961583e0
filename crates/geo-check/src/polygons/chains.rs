//! Edges, in short chains that run in lexicographic order.
//!
//! Only the ends of the chains, the *corners*, are sorted. Most vertices of a ring are none.

use alloc::vec;
use alloc::vec::Vec;

use geo_kernel::{Duplicate, Kernel, ToPoint};
use geo_support::sort;

use super::{NONE, PolygonRule, PolygonViolation};
use crate::ensure;

/// The most edges in a chain, which bounds the work of any step along one.
const LONGEST: usize = 16;

/// Directed edges, each of some part.
pub(super) struct Chains<K: Kernel> {
    /// Chain after chain, each from left to right.
    pub(super) points: Vec<K::Point>,
    /// Positions in `points`. Two chains in a row have one corner.
    corners: Vec<u32>,
    pub(super) chains: Vec<Chain>,
    /// Room for the ring that is being cut.
    ring: Vec<K::Point>,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Chain {
    /// The positions of its first and its last point.
    pub(super) points: [u32; 2],
    /// The numbers of those corners or, once they are sorted, their ranks.
    pub(super) corners: [u32; 2],
    pub(super) part: u32,
    /// How the winding number of the part grows from below it to above.
    pub(super) step: i32,
}

/// One of the distinct corners.
#[derive(Clone, Copy)]
pub(super) struct Corner {
    /// Its position among the points.
    pub(super) point: u32,
    /// A chain that ends there, or `NONE`.
    pub(super) ending: u32,
}

impl<K: Kernel> Default for Chains<K> {
    fn default() -> Self {
        Self { points: Vec::new(), corners: Vec::new(), chains: Vec::new(), ring: Vec::new() }
    }
}

impl<K: Kernel> Chains<K> {
    /// Adds the edges of a ring that have some length, and tells how many.
    pub(super) fn push_ring(
        &mut self,
        points: &[impl ToPoint<K>],
        part: usize,
    ) -> Result<usize, PolygonViolation> {
        let size = (self.points.len() + 2 * points.len()).max(part);
        ensure(size < 1 << 31, PolygonRule::TooLarge.anywhere())?;
        let same = |a: &K::Point, b: &K::Point| K::compare_xy(a, b).is_eq();
        self.ring.clear();
        self.ring.reserve(points.len() + 1);
        for point in points {
            let point = point.to_point().ok_or(PolygonRule::NotFinite.anywhere())?;
            if !self.ring.last().is_some_and(|last| same(last, &point)) {
                self.ring.push(point);
            }
        }
        match &self.ring[..] {
            [] | [_] => return Ok(0),
            [first, .., last] if !same(first, last) => self.ring.push(first.clone()),
            _ => {}
        }
        self.cut_ring(part as u32);
        Ok(self.ring.len() - 1)
    }

    /// Cuts the ring, which ends with its first point.
    fn cut_ring(&mut self, part: u32) {
        let Self { points, corners, chains, ring } = self;
        let ascends = |edge: usize| K::compare_xy(&ring[edge], &ring[edge + 1]).is_lt();
        let (first_corner, count, mut start) = (corners.len() as u32, ring.len() - 1, 0);
        while start < count {
            let (forward, limit) = (ascends(start), count.min(start + LONGEST));
            let end = (start + 1..limit).find(|&edge| ascends(edge) != forward).unwrap_or(limit);
            let (first, from) = (points.len() as u32, corners.len() as u32);
            let (last, to) =
                (first + (end - start) as u32, if end == count { first_corner } else { from + 1 });
            let (corner, ends, step) =
                if forward { (first, [from, to], 1) } else { (last, [to, from], -1) };
            let along = |offset| if forward { start + offset } else { end - offset };
            points.extend((0..end - start + 1).map(|offset| ring[along(offset)].clone()));
            corners.push(corner);
            chains.push(Chain { points: [first, last], corners: ends, part, step });
            start = end;
        }
    }

    /// Adds an edge that counts `times` times, as a chain of its own, if it has some length.
    pub(super) fn push(&mut self, mut ends: [K::Point; 2], part: u32, times: i32) {
        let way = K::compare_xy(&ends[1], &ends[0]);
        if way.is_lt() {
            ends.reverse();
        }
        if way.is_ne() {
            let (first, corner) = (self.points.len() as u32, self.corners.len() as u32);
            let (points, corners) = ([first, first + 1], [corner, corner + 1]);
            self.points.extend(ends);
            self.corners.extend(points);
            self.chains.push(Chain { points, corners, part, step: times * way as i32 });
        }
    }

    /// Adds a corner that need be on no chain.
    pub(super) fn push_corner(&mut self, point: K::Point) {
        self.corners.push(self.points.len() as u32);
        self.points.push(point);
    }

    /// The distinct corners in order, and the chains in the order of their left ends.
    pub(super) fn sorted(&self) -> (Vec<Corner>, Vec<Chain>) {
        let point = |corner: usize| &self.points[self.corners[corner] as usize];
        let distinct = sort::distinct_by(
            self.corners.len(),
            |corner| K::nearest(point(corner))[0],
            |a, b| K::compare_xy(point(a), point(b)),
        );
        rank(&self.chains, &self.corners, distinct)
    }
}

/// What [`Chains::sorted`] gives, from the position of each corner and their order.
pub(super) fn rank(
    unsorted: &[Chain],
    positions: &[u32],
    (order, duplicates): (Vec<usize>, Vec<Duplicate>),
) -> (Vec<Corner>, Vec<Chain>) {
    let mut ranks = vec![0; positions.len()];
    order.iter().zip(0..).for_each(|(&corner, rank)| ranks[corner] = rank);
    duplicates.iter().for_each(|repeat| ranks[repeat.index] = ranks[repeat.first]);
    let mut starts = vec![0u32; order.len()];
    unsorted.iter().for_each(|chain| starts[ranks[chain.corners[0] as usize] as usize] += 1);
    starts.iter_mut().fold(0, |sum, start| sum + core::mem::replace(start, sum));
    let corner = |corner: usize| Corner { point: positions[corner], ending: NONE };
    let mut sorted: Vec<_> = order.into_iter().map(corner).collect();
    let mut chains = vec![Chain::default(); unsorted.len()];
    for chain in unsorted {
        let corners = chain.corners.map(|corner| ranks[corner as usize]);
        let position = &mut starts[corners[0] as usize];
        chains[*position as usize] = Chain { corners, ..*chain };
        sorted[corners[1] as usize].ending = *position;
        *position += 1;
    }
    (sorted, chains)
}
