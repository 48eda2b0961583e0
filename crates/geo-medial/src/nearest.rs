//! The nearest segment, by a walk from cell to cell.
//!
//! If a point is outside a cell, the way to it from the cell's site leaves through the cell of a
//! site that is strictly nearer. So a site that no neighbour beats is a nearest one.

use alloc::collections::BTreeSet;
use alloc::vec;
use core::cmp::Ordering;

use geo_kernel::formula::{Predicate, Ring};
use geo_kernel::{Error, Kernel, ToPoint, Vector};
use geo_map::Dart;
use geo_map::mesh::{GHOST, Mesh, Triangles, next};
use ordered_float::OrderedFloat;

use crate::SegmentVoronoi;
use crate::circle::Dot;
use crate::sites::{Id, Sites};

/// The squared distance from the first point to the line through the next two, less that to the
/// line through the last two. If `TO_POINT`, the last two are one point instead.
struct Gap<const TO_POINT: bool>;

impl<const TO_POINT: bool> Predicate<5> for Gap<TO_POINT> {
    fn value<R: Ring>([query, a, b, c, d]: &[Vector<R>; 5]) -> R {
        let square = |value: R| value.times(&value);
        let (line, other) = (b - a, d - c);
        let height = square(line.cross(&(query - a)));
        if TO_POINT {
            return height - (query - c).squared_length() * line.squared_length();
        }
        height * other.squared_length() - square(other.cross(&(query - c))) * line.squared_length()
    }
}

impl<K: Kernel> SegmentVoronoi<K> {
    /// The index of the input segment that is nearest to a point, or `None` if there is none. Of
    /// several, it is the least.
    ///
    /// On evenly spread input it takes about ∛n steps.
    pub fn nearest(&self, point: &impl ToPoint<K::Closed>) -> Result<Option<usize>, Error> {
        let query = point.to_point().ok_or(Error::NotFinite { index: 0 })?;
        if self.mesh.triangles().is_empty() {
            return Ok((!self.points().is_empty()).then(|| self.source(Id::point(0).site())));
        }
        let walk = Walk { sites: &self.sites, mesh: &self.mesh, leaving: &self.links, query };
        let ties = walk.ties(walk.descend().ok_or(Error::Inconsistent)?);
        Ok(ties.into_iter().map(|id| self.source(id.site())).min())
    }
}

/// A site goes by a link that leaves it.
struct Walk<'a, K: Kernel> {
    sites: &'a Sites<K>,
    mesh: &'a Mesh,
    leaving: &'a [Dart],
    query: K::Point,
}

impl<K: Kernel> Walk<'_, K> {
    /// A site that holds a nearest point.
    fn descend(&self) -> Option<Dart> {
        let (points, [x, y]) = (&self.sites.points, K::nearest(&self.query));
        let estimate = |&point: &usize| {
            let at = K::nearest(&points[point]);
            OrderedFloat((at[0] - x).abs().max((at[1] - y).abs()))
        };
        let stride = libm::pow(points.len() as f64, 2.0 / 3.0) as usize / 4 + 1;
        let sample = (0..points.len()).step_by(stride);
        let mut here = self.leaving[sample.min_by_key(estimate)?];
        for _ in 0..3 * self.mesh.triangles().len() {
            let nearer = |best, other| if self.compare(other, best).is_lt() { other } else { best };
            let best = self.neighbors(here).fold(here, nearer);
            if best == here {
                return Some(here);
            }
            here = best;
        }
        None
    }

    /// All the sites that are as near as a nearest one. Their cells meet at the query.
    fn ties(&self, nearest: Dart) -> BTreeSet<Id> {
        let (mut ties, mut pending) =
            (BTreeSet::from([Id(self.mesh.origin(nearest))]), vec![nearest]);
        while let Some(site) = pending.pop() {
            for other in self.neighbors(site) {
                let id = Id(self.mesh.origin(other));
                if !ties.contains(&id) && self.compare(other, nearest).is_eq() {
                    ties.insert(id);
                    pending.push(other);
                }
            }
        }
        ties
    }

    /// For each neighbouring site, the part of its closure that is nearest to the query.
    fn neighbors(&self, site: Dart) -> impl Iterator<Item = Dart> {
        let finite = self.mesh.star(site).map(next).filter(|&link| self.mesh.origin(link) != GHOST);
        finite.map(|link| self.facing(link))
    }

    fn facing(&self, link: Dart) -> Dart {
        let id = Id(self.mesh.origin(link));
        if !id.is_side() {
            return link;
        }
        let ends = self.sites.ends(id);
        let [from, to] = self.sites.at(ends);
        for (end, [near, far]) in ends.into_iter().zip([[from, to], [to, from]]) {
            if K::sign::<Dot, 4>([near, far, near, &self.query]).is_le() {
                return self.leaving[end as usize];
            }
        }
        if K::orientation(from, to, &self.query).sign().is_ge() {
            return link;
        }
        let mut across = self.mesh.star(link).map(next);
        across.find(|&other| Id(self.mesh.origin(other)) == id.opposite()).unwrap_or(link)
    }

    /// The order of the distances to two points or lines.
    fn compare(&self, first: Dart, second: Dart) -> Ordering {
        let (first, second, query) =
            (Id(self.mesh.origin(first)), Id(self.mesh.origin(second)), &self.query);
        let [[a, b], [c, d]] = [first, second].map(|id| self.sites.at(self.sites.ends(id)));
        match (first.is_side(), second.is_side()) {
            _ if first == second => Ordering::Equal,
            (false, false) => K::compare_distances(query, a, query, c),
            (true, false) => K::sign::<Gap<true>, 5>([query, a, b, c, d]),
            (false, true) => K::sign::<Gap<true>, 5>([query, c, d, a, b]).reverse(),
            (true, true) => K::sign::<Gap<false>, 5>([query, a, b, c, d]),
        }
    }
}
