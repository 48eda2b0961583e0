//! Binary searches along the lower and the upper chain.

use core::cmp::Ordering;

use geo_kernel::{Error, Kernel, Orientation, Side, ToPoint};

use super::ConvexPolygon;
use crate::formulas::{dot, origin};
use crate::search::partition_point;

impl<K: Kernel> ConvexPolygon<K> {
    /// Where a point lies, in O(log n) time. A polygon without area has no inside.
    pub fn side(&self, point: &impl ToPoint<K>) -> Result<Side, Error> {
        let point = &point.to_point().ok_or(Error::NotFinite { index: 0 })?;
        let Some(smallest) = self.points.first() else { return Ok(Side::Outside) };
        if K::compare_xy(point, smallest).is_lt()
            || K::compare_xy(point, self.at(self.largest)).is_gt()
        {
            return Ok(Side::Outside);
        }
        Ok(match self.spanning_edges(point).map(|edge| self.edge_side(edge, point)) {
            [Orientation::Clockwise, _] | [_, Orientation::Clockwise] => Side::Outside,
            [Orientation::Collinear, _] | [_, Orientation::Collinear] => Side::On,
            _ => Side::Inside,
        })
    }

    /// The vertex furthest in a direction, in O(log n) time, or `None` if the polygon is empty.
    ///
    /// If a whole edge is furthest, it is the edge's start. The direction must not be zero.
    pub fn extreme(&self, direction: &impl ToPoint<K>) -> Result<Option<usize>, Error> {
        let direction = &direction.to_point().ok_or(Error::NotFinite { index: 0 })?;
        let origin = &origin::<K>();
        let edges = match K::compare_y(direction, origin).then(K::compare_x(origin, direction)) {
            Ordering::Less => 0..self.largest,
            Ordering::Equal => return Err(Error::Invalid("the direction is zero")),
            Ordering::Greater => self.largest..self.points.len(),
        };
        let advances = |edge| dot::<K>(self.edge(edge), [origin, direction]).is_gt();
        Ok((!self.points.is_empty()).then(|| self.index(partition_point(edges, advances))))
    }

    /// The vertices at which the two tangents from a point touch, in O(log n) time.
    ///
    /// The edges that face the point run counter-clockwise from the first to the second. A tangent
    /// along an edge touches at its nearer end. It is `None` unless the point is outside a polygon
    /// that has a vertex.
    pub fn tangents(&self, point: &impl ToPoint<K>) -> Result<Option<[usize; 2]>, Error> {
        if self.side(point)? != Side::Outside || self.points.is_empty() {
            return Ok(None);
        }
        let point = &point.to_point().ok_or(Error::NotFinite { index: 0 })?;
        let count = self.points.len();
        let faces = |edge: usize| self.edge_side(edge, point) == Orientation::Clockwise;
        // Among these is an edge of each kind, unless the polygon is flat and in line with the point.
        let [lower, upper] = self.spanning_edges(point);
        let edges = [lower, upper, 0, count - 1, self.largest, (self.largest + count - 1) % count];
        let [Some(front), Some(back)] =
            [true, false].map(|kind| edges.into_iter().find(|&edge| faces(edge) == kind))
        else {
            let is_before = K::compare_xy(point, self.at(0)).is_lt();
            return Ok(Some([self.index(if is_before { 0 } else { self.largest }); 2]));
        };
        let between = |from: usize, to: usize| from..if to < from { to + count } else { to };
        let first = partition_point(between(back, front), |edge| !faces(edge));
        let second = partition_point(between(front, back), faces);
        Ok(Some([self.index(first), self.index(second)]))
    }

    /// The edge of each chain that spans a point in lexicographic order, or comes nearest to it.
    fn spanning_edges(&self, point: &K::Point) -> [usize; 2] {
        let order = |position| K::compare_xy(self.at(position), point);
        let lower = partition_point(1..self.largest, |at| order(at).is_lt());
        let upper = partition_point(self.largest + 1..self.points.len(), |at| order(at).is_gt());
        [lower - 1, upper - 1]
    }

    fn edge_side(&self, edge: usize, point: &K::Point) -> Orientation {
        let [a, b] = self.edge(edge);
        K::orientation(a, b, point)
    }
}
