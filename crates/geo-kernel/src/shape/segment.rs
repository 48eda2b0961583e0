use core::cmp::Ordering;

use crate::{Filtered, Kernel, Line, Orientation};

/// The points between two ends, the ends included. It may have zero length.
#[derive(Clone, Debug)]
pub struct Segment<K: Kernel = Filtered> {
    /// Where it starts.
    pub start: K::Point,
    /// Where it ends.
    pub end: K::Point,
}

/// Where a point lies on a segment.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Place {
    /// At its start, which is also the only point of a segment of zero length.
    Start,
    /// Strictly between its ends.
    Interior,
    /// At its end.
    End,
}

/// What two segments have in common.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Contact<P> {
    /// Nothing.
    Disjoint,
    /// One point inside both, which [`Kernel::crossing`] constructs.
    Cross,
    /// One point that is an end of at least one, and its place on the first and on the second.
    Touch(P, [Place; 2]),
    /// The stretch between two distinct end points, given in lexicographic order.
    Overlap(P, P),
}

impl<K: Kernel> Segment<K> {
    /// The segment from `start` to `end`.
    pub fn new(start: K::Point, end: K::Point) -> Self {
        Self { start, end }
    }

    /// The line that it lies on, or `None` if it has zero length.
    pub fn line(&self) -> Option<Line<K>> {
        Line::new(self.start.clone(), self.end.clone())
    }

    /// The place of a point on the segment, or `None` if it is not on it.
    pub fn locate(&self, point: &K::Point) -> Option<Place> {
        self.place_in_line(point).filter(|_| self.side(point) == Orientation::Collinear)
    }

    /// Classifies the intersection with another segment, without constructing any point.
    ///
    /// ```
    /// use geo_kernel::{Contact, Place, Point, Segment};
    ///
    /// let [a, b, c, d] = [[0.0, 0.0], [2.0, 0.0], [1.0, 0.0], [1.0, 1.0]]
    ///     .map(|xy| Point::new(xy).unwrap());
    /// let (bar, stem): (Segment, Segment) = (Segment::new(a, b), Segment::new(c, d));
    /// assert_eq!(bar.contact(&stem), Contact::Touch(&c, [Place::Interior, Place::Start]));
    /// ```
    #[inline]
    pub fn contact<'a>(&'a self, other: &'a Self) -> Contact<&'a K::Point> {
        use Orientation::Collinear;
        let theirs = [self.side(&other.start), self.side(&other.end)];
        if theirs[0] == theirs[1] && theirs[0] != Collinear {
            return Contact::Disjoint;
        }
        let ours = [other.side(&self.start), other.side(&self.end)];
        let place = |sides: [Orientation; 2]| match sides {
            [Collinear, _] => Place::Start,
            [_, Collinear] => Place::End,
            _ => Place::Interior,
        };
        match (ours, theirs) {
            ([start, end], _) if start == end && start != Collinear => Contact::Disjoint,
            ([Collinear, Collinear], _) | (_, [Collinear, Collinear]) => {
                self.contact_in_line(other)
            }
            _ => match [place(ours), place(theirs)] {
                [Place::Interior, Place::Interior] => Contact::Cross,
                places @ [Place::Start, _] => Contact::Touch(&self.start, places),
                places @ [Place::End, _] => Contact::Touch(&self.end, places),
                places @ [_, Place::Start] => Contact::Touch(&other.start, places),
                places @ [_, Place::End] => Contact::Touch(&other.end, places),
            },
        }
    }

    /// The contact of two segments whose four ends are collinear.
    fn contact_in_line<'a>(&'a self, other: &'a Self) -> Contact<&'a K::Point> {
        let ([own_low, own_high], [other_low, other_high]) = (self.sorted(), other.sorted());
        let low = if K::compare_xy(own_low, other_low).is_ge() { own_low } else { other_low };
        let high = if K::compare_xy(own_high, other_high).is_le() { own_high } else { other_high };
        match (K::compare_xy(low, high), self.place_in_line(low), other.place_in_line(low)) {
            (Ordering::Less, ..) => Contact::Overlap(low, high),
            (Ordering::Equal, Some(own), Some(other)) => Contact::Touch(low, [own, other]),
            _ => Contact::Disjoint,
        }
    }

    /// The place of a point by lexicographic order alone, which is its order along a line.
    fn place_in_line(&self, point: &K::Point) -> Option<Place> {
        match (K::compare_xy(&self.start, point), K::compare_xy(point, &self.end)) {
            (Ordering::Equal, _) => Some(Place::Start),
            (_, Ordering::Equal) => Some(Place::End),
            (first, second) => (first == second).then_some(Place::Interior),
        }
    }

    #[inline(always)]
    fn side(&self, point: &K::Point) -> Orientation {
        K::orientation(&self.start, &self.end, point)
    }

    fn sorted(&self) -> [&K::Point; 2] {
        let Self { start, end } = self;
        if K::compare_xy(start, end).is_le() { [start, end] } else { [end, start] }
    }
}
