use crate::{ClosedPoint, Filtered, Kernel, Orientation};

/// The directed line through two distinct points.
#[derive(Clone, Debug)]
pub struct Line<K: Kernel = Filtered> {
    points: [K::Point; 2],
}

impl<K: Kernel> Line<K> {
    /// The line that runs from `from` through `to`, or `None` if they coincide.
    pub fn new(from: K::Point, to: K::Point) -> Option<Self> {
        K::compare_xy(&from, &to).is_ne().then_some(Self { points: [from, to] })
    }

    /// The two points that define it, in order.
    pub fn points(&self) -> &[K::Point; 2] {
        &self.points
    }

    /// Counter-clockwise for a point on its left, clockwise for one on its right.
    pub fn side(&self, point: &K::Point) -> Orientation {
        K::orientation(&self.points[0], &self.points[1], point)
    }

    /// The one point that it shares with another line, or `None` if they are parallel or the same.
    pub fn crossing(&self, other: &Self) -> Option<ClosedPoint<K>> {
        K::crossing(&self.points[0], &self.points[1], &other.points[0], &other.points[1])
    }
}
