use crate::{Filtered, Kernel, Line, Orientation};

/// The half of a line that starts at one point and runs through another.
#[derive(Clone, Debug)]
pub struct Ray<K: Kernel = Filtered> {
    line: Line<K>,
}

impl<K: Kernel> Ray<K> {
    /// The ray from `start` through `through`, or `None` if they coincide.
    pub fn new(start: K::Point, through: K::Point) -> Option<Self> {
        Line::new(start, through).map(|line| Self { line })
    }

    /// Where it starts.
    pub fn start(&self) -> &K::Point {
        &self.line.points()[0]
    }

    /// The line that it lies on, directed the same way.
    pub fn line(&self) -> &Line<K> {
        &self.line
    }

    /// Whether the point lies on it, its start included.
    pub fn contains(&self, point: &K::Point) -> bool {
        let [start, through] = self.line.points();
        K::compare_xy(start, point) != K::compare_xy(through, start)
            && self.line.side(point) == Orientation::Collinear
    }
}
