//! Lines and their parts. Along a line, the lexicographic order is the order of the points.

use super::Vector;
use crate::Filtered;
use crate::space::{Flat, Point, SpaceKernel, compare_points};

/// The directed line through two distinct points.
#[derive(Clone, Debug)]
pub struct Line<K: SpaceKernel = Filtered> {
    points: [Point<K::Scalar>; 2],
}

impl<K: SpaceKernel> Line<K> {
    /// The line that runs from `from` through `to`, or `None` if they coincide or differ in
    /// dimension.
    pub fn new(from: &[K::Scalar], to: &[K::Scalar]) -> Option<Self> {
        let distinct = from.len() == to.len() && compare_points(from, to).is_ne();
        distinct.then(|| Self { points: [from.into(), to.into()] })
    }

    /// The two points that define it, in order.
    pub fn points(&self) -> [&[K::Scalar]; 2] {
        [&self.points[0], &self.points[1]]
    }

    /// The displacement from the first point to the second.
    pub fn direction(&self) -> Vector {
        Vector::between(&self.points[0], &self.points[1])
    }

    /// Whether it holds the point.
    pub fn contains(&self, point: &[K::Scalar]) -> bool {
        Flat::<K>::spanning(self.points()).is_some_and(|flat| flat.contains(point))
    }
}

/// The closed half of a line that starts at a point.
#[derive(Clone, Debug)]
pub struct Ray<K: SpaceKernel = Filtered> {
    line: Line<K>,
}

impl<K: SpaceKernel> Ray<K> {
    /// The ray from `source` through `through`, or `None` if they coincide or differ in dimension.
    pub fn new(source: &[K::Scalar], through: &[K::Scalar]) -> Option<Self> {
        Line::new(source, through).map(|line| Self { line })
    }

    /// The line that holds it, whose first point is the source.
    pub fn line(&self) -> &Line<K> {
        &self.line
    }

    /// Whether it holds the point.
    pub fn contains(&self, point: &[K::Scalar]) -> bool {
        let [source, through] = self.line.points();
        compare_points(point, source) != compare_points(source, through)
            && self.line.contains(point)
    }
}

/// The closed segment between two points, which may coincide.
#[derive(Clone, Debug)]
pub struct Segment<K: SpaceKernel = Filtered> {
    ends: [Point<K::Scalar>; 2],
}

impl<K: SpaceKernel> Segment<K> {
    /// The segment from `source` to `target`, or `None` if they differ in dimension.
    pub fn new(source: &[K::Scalar], target: &[K::Scalar]) -> Option<Self> {
        (source.len() == target.len()).then(|| Self { ends: [source.into(), target.into()] })
    }

    /// The source and the target.
    pub fn ends(&self) -> [&[K::Scalar]; 2] {
        [&self.ends[0], &self.ends[1]]
    }

    /// The line that holds it, or `None` if its ends coincide.
    pub fn line(&self) -> Option<Line<K>> {
        Line::new(&self.ends[0], &self.ends[1])
    }

    /// Whether it holds the point.
    pub fn contains(&self, point: &[K::Scalar]) -> bool {
        let [first, second] = self.ends().map(|end| compare_points(point, end));
        (first.is_eq() || first != second)
            && Flat::<K>::spanning(self.ends()).is_some_and(|flat| flat.contains(point))
    }
}
