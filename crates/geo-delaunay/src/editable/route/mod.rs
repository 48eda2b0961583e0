//! Shortest paths across the triangles that are inside.
//!
//! The funnel algorithm finds the shortest path within one corridor of triangles. Here a best-first
//! search grows the funnels of all corridors at once, as in Cui, Harabor and Grastien's Polyanya.
//!
//! | File | Job |
//! |---|---|
//! | `floor` | The shape of the floor at a vertex |
//! | `search` | Finds the steps that doubles cannot rule out. What sees what is decided exactly. |
//! | `estimate` | Lengths in doubles, and how far they can be off |
//! | `choice` | Picks among those steps by exact lengths |

mod choice;
mod estimate;
mod floor;
mod search;

use alloc::vec::Vec;
use core::cmp::Ordering;

use geo_kernel::{ClosedPoint, Error, FillRule, Filtered, Kernel, ToPoint, to_points};

use self::floor::Floor;
use self::search::Search;
use super::EditableTriangulation;
use super::engine::Engine;
use crate::PointId;

/// A shortest path across an [`EditableTriangulation`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Route<K: Kernel = Filtered> {
    /// The start, each vertex of the floor's boundary that it touches, and the end. From a point to
    /// itself it is that one point.
    pub points: Vec<ClosedPoint<K>>,
    /// Its length, summed in doubles.
    pub length: f64,
}

/// The order in which two vertices are preferred.
type Preference<'a> = &'a dyn Fn(PointId, PointId) -> Ordering;

impl<T, K: Kernel> EditableTriangulation<T, K> {
    /// The shortest of all paths between two points of the floor, or `None` if there is none. An
    /// error names an end that is not finite.
    ///
    /// The floor is the triangles that are [inside](Self::is_inside), with their edges and corners. A
    /// path may thus run along a wall, pass where two obstacles touch, and cross a constraint that has
    /// floor on both sides. Lengths are compared exactly. Of equally short paths it is the one whose
    /// last vertex is nearest to the start, and then lexicographically least.
    ///
    /// The search looks out from each corner that could be on a path no longer than the result. That
    /// is near-linear in their number among scattered obstacles, and O(n² log n) at worst.
    pub fn shortest_path(
        &self,
        ends: &[impl ToPoint<K::Closed>; 2],
        rule: FillRule,
    ) -> Result<Option<Route<K>>, Error> {
        let by_place = |a, b| match (self.point(a), self.point(b)) {
            (Some(a), Some(b)) => K::Closed::compare_xy(a, b),
            _ => Ordering::Equal,
        };
        self.shortest_path_by(ends, rule, &by_place, usize::MAX)
    }

    /// The same with another order for the last ties, or [`Error::TooLarge`] after `limit` steps.
    #[doc(hidden)]
    pub fn shortest_path_by(
        &self,
        ends: &[impl ToPoint<K::Closed>; 2],
        rule: FillRule,
        preference: Preference<'_>,
        limit: usize,
    ) -> Result<Option<Route<K>>, Error> {
        let ends = to_points::<K::Closed>(ends)?;
        let closed = self.engine.route([&ends[0], &ends[1]], rule, preference, limit)?;
        let Some(Route { points, length }) = closed else { return Ok(None) };
        Ok(Some(Route { points, length }))
    }
}

impl<K: Kernel<Closed = K>> Engine<K> {
    fn route(
        &self,
        ends: [&K::Point; 2],
        rule: FillRule,
        preference: Preference<'_>,
        limit: usize,
    ) -> Result<Option<Route<K>>, Error> {
        if self.is_broken {
            return Err(Error::Inconsistent);
        }
        let Some(level) = self.set.base() else { return Ok(None) };
        let floor = &Floor { level, windings: &self.windings.numbers, rule, ends };
        let [sources, targets] = ends.map(|end| floor.triangles_at(self.set.spot(end)));
        if sources.is_empty() || targets.is_empty() {
            return Ok(None);
        } else if K::compare_xy(ends[0], ends[1]).is_eq() {
            return Ok(Some(Route { points: [ends[0].clone()].into(), length: 0.0 }));
        }
        let Some(graph) = Search::new(floor, targets).run(&sources, limit)? else {
            return Ok(None);
        };
        let points = Vec::from_iter(graph.vertices.iter().map(|&at| floor.point(at).clone()));
        let member = |at: usize| level.vertex(graph.vertices[at]).member;
        choice::shortest::<K>(&points, &graph, &|a, b| preference(member(a), member(b))).map(Some)
    }
}
