//! Queries by distance. A member that is not the nearest to a point has a nearer neighbour, so a
//! best-first search of the triangulation meets the members in order.

use alloc::collections::{BTreeSet, BinaryHeap};
use alloc::vec::Vec;
use core::cmp::Ordering;

use geo_kernel::{Error, Kernel, ToPoint};

use super::level::Level;
use super::walk::closer;
use super::{PointId, PointSet, STALE, finite};

impl<T, K: Kernel> PointSet<T, K> {
    /// The member nearest to a point, unless the set is empty. Here and below, of members at the same
    /// distance the lexicographically least comes first.
    pub fn nearest(&self, point: &impl ToPoint<K>) -> Result<Option<PointId>, Error> {
        Ok(self.nearest_vertex(&finite(point)?).map(|(level, vertex)| level.vertex(vertex).member))
    }

    /// The `k` members nearest to a point, nearest first, or all if there are fewer. It takes about
    /// O(log n + k log k) time.
    pub fn k_nearest(&self, point: &impl ToPoint<K>, k: usize) -> Result<Vec<PointId>, Error> {
        let point = finite(point)?;
        let Some((level, start)) = self.nearest_vertex(&point) else { return Ok(Vec::new()) };
        Ok(level
            .by_distance(start, &point)
            .take(k)
            .map(|found| level.vertex(found).member)
            .collect())
    }

    /// The `k` other members nearest to a member, likewise.
    pub fn k_nearest_to(&self, member: PointId, k: usize) -> Result<Vec<PointId>, Error> {
        let (level, start) = self.vertex(member).ok_or(STALE)?;
        let others = level.by_distance(start, level.point(start)).skip(1);
        Ok(others.take(k).map(|found| level.vertex(found).member).collect())
    }

    /// The members at most `radius` from a point, nearest first.
    pub fn in_ball(&self, center: &impl ToPoint<K>, radius: f64) -> Result<Vec<PointId>, Error> {
        let center = finite(center)?;
        let ends = K::point([0.0; 2]).zip(K::point([radius, 0.0])).filter(|_| radius >= 0.0);
        let (zero, rim) = ends.ok_or(Error::Invalid("a radius must be finite and not negative"))?;
        let Some((level, start)) = self.nearest_vertex(&center) else { return Ok(Vec::new()) };
        let is_inside =
            |&found: &u32| K::compare_distances(&center, level.point(found), &zero, &rim).is_le();
        let inside = level.by_distance(start, &center).take_while(is_inside);
        Ok(inside.map(|found| level.vertex(found).member).collect())
    }

    #[inline]
    fn nearest_vertex(&self, point: &K::Point) -> Option<(&Level<K>, u32)> {
        let level = self.hierarchy.levels.first()?;
        Some((level, level.nearest(level.near(self.hierarchy.descend(point)[0], point), point)))
    }
}

impl<K: Kernel> Level<K> {
    /// Every vertex by distance from a point, given the first.
    fn by_distance<'a>(&'a self, first: u32, query: &'a K::Point) -> impl Iterator<Item = u32> {
        let (mut seen, mut queue) = (BTreeSet::from([first]), BinaryHeap::new());
        let mut last = None;
        core::iter::from_fn(move || {
            let Some(from) = last else { return Some(*last.insert(first)) };
            let fresh = self.neighbors(from).filter(|&vertex| seen.insert(vertex));
            queue.extend(fresh.map(|vertex| Candidate::<K> {
                vertex,
                point: self.point(vertex),
                query,
            }));
            Some(*last.insert(queue.pop()?.vertex))
        })
    }
}

/// The nearest is the greatest.
struct Candidate<'a, K: Kernel> {
    vertex: u32,
    point: &'a K::Point,
    query: &'a K::Point,
}

impl<K: Kernel> Ord for Candidate<'_, K> {
    fn cmp(&self, other: &Self) -> Ordering {
        closer::<K>(self.query, other.point, self.point)
    }
}

impl<K: Kernel> PartialOrd for Candidate<'_, K> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<K: Kernel> PartialEq for Candidate<'_, K> {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl<K: Kernel> Eq for Candidate<'_, K> {}
