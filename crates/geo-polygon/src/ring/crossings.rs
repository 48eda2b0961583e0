//! Where a ring meets a line or a segment.

use alloc::vec::Vec;

use geo_kernel::{ClosedPoint, Contact, Kernel, Line, Orientation, Segment};

use super::Ring;

/// What an edge of a [`Ring`] has in common with a line or a segment.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Meeting<P> {
    /// One point.
    Point(P),
    /// The stretch between two points, in lexicographic order.
    Overlap(P, P),
}

impl<K: Kernel> Ring<K> {
    /// Each edge that meets a line, in order, with what they share. A vertex on the line comes with
    /// both its edges. Edges of zero length are left out.
    ///
    /// ```
    /// use geo_kernel::{Line, Point};
    /// use geo_polygon::{Meeting, Ring};
    ///
    /// let wedge: Ring = Ring::new(&[[0, 0], [4, 0], [0, 2]])?;
    /// let [from, to] = [[1.0, 8.0], [1.0, 9.0]].map(|xy| Point::new(xy).unwrap());
    /// let found = wedge.line_crossings(&Line::new(from, to).unwrap());
    /// assert!(matches!(&found[1], (1, Meeting::Point(at)) if at.nearest() == [1.0, 1.5]));
    /// # Ok::<(), geo_polygon::Error>(())
    /// ```
    pub fn line_crossings(&self, line: &Line<K>) -> Vec<(usize, Meeting<ClosedPoint<K>>)> {
        let [from, to] = line.points();
        self.meetings(|a, b| match [line.side(a), line.side(b)] {
            [Orientation::Collinear, Orientation::Collinear] => {
                let [low, high] = if K::compare_xy(a, b).is_lt() { [a, b] } else { [b, a] };
                Some(Meeting::Overlap(K::lift(low), K::lift(high)))
            }
            [Orientation::Collinear, _] => Some(Meeting::Point(K::lift(a))),
            [_, Orientation::Collinear] => Some(Meeting::Point(K::lift(b))),
            [first, second] if first == second => None,
            _ => K::crossing(a, b, from, to).map(Meeting::Point),
        })
    }

    /// The same for a segment, which may have zero length.
    pub fn segment_crossings(&self, segment: &Segment<K>) -> Vec<(usize, Meeting<ClosedPoint<K>>)> {
        self.meetings(|a, b| match Segment::new(a.clone(), b.clone()).contact(segment) {
            Contact::Disjoint => None,
            Contact::Cross => K::crossing(a, b, &segment.start, &segment.end).map(Meeting::Point),
            Contact::Touch(point, _) => Some(Meeting::Point(K::lift(point))),
            Contact::Overlap(low, high) => Some(Meeting::Overlap(K::lift(low), K::lift(high))),
        })
    }

    fn meetings<T>(&self, meet: impl Fn(&K::Point, &K::Point) -> Option<T>) -> Vec<(usize, T)> {
        let edges = self.edges().enumerate().filter(|(_, [a, b])| K::compare_xy(a, b).is_ne());
        edges.filter_map(|(edge, [a, b])| Some((edge, meet(a, b)?))).collect()
    }
}
