//! What can be asked of a circle. Each formula takes the six points of the circle, then its own.

use core::marker::PhantomData;

use geo_kernel::Vector;
use geo_kernel::formula::{Lengths, Real, RootPredicate};

use super::shapes::{Shape, Solution};

/// A circle, and the point that it is seen from.
pub(crate) struct Seen<'a, R> {
    solution: Solution<R>,
    origin: &'a Vector<R>,
}

impl<'a, R: Real> Seen<'a, R> {
    /// The circle that a formula's first points define, and the other points.
    #[inline(always)]
    fn split<S: Shape>(points: &'a [Vector<R>]) -> (Self, &'a [Vector<R>]) {
        let (own, rest) = points.split_first_chunk().expect("a circle comes first");
        (Self { solution: S::solve(own), origin: &own[0] }, rest)
    }

    /// The vector from a point to the centre, times the weight.
    #[inline(always)]
    fn spoke(&self, point: &Vector<R>) -> Vector<R> {
        &self.solution.offset - &(point - self.origin).scaled(&self.solution.weight)
    }
}

/// A sign that depends on a circle and some points.
pub(crate) trait Question {
    fn value<R: Real>(circle: &Seen<R>, points: &[Vector<R>]) -> R;
}

/// The question `Q` about a circle of the shape `S`.
pub(super) struct Ask<S, Q>(PhantomData<(S, Q)>);

impl<S: Shape, Q: Question, const N: usize> RootPredicate<N> for Ask<S, Q> {
    #[inline]
    fn value<R: Real>(points: &[Vector<R>; N]) -> R {
        let (circle, rest) = Seen::split::<S>(points);
        Q::value(&circle, rest)
    }
}

/// Positive if a segment, whose ends are not inside the circle, enters it; zero if it only touches.
///
/// Its line must cut the circle, and the foot of the centre must lie between its ends.
pub(crate) struct Enters;

impl Question for Enters {
    #[inline(always)]
    fn value<R: Real>(circle: &Seen<R>, ends: &[Vector<R>]) -> R {
        let (line, spoke) = (&ends[1] - &ends[0], circle.spoke(&ends[0]));
        let (height, along, length) = (line.cross(&spoke), line.dot(&spoke), line.squared_length());
        let cuts = circle.solution.square.times(&length) - height.times(&height);
        cuts.lesser((length.times(&circle.solution.weight) - along.clone()) * along)
    }
}

/// Positive if a point is inside the circle.
pub(crate) struct Holds;

impl Question for Holds {
    fn value<R: Real>(circle: &Seen<R>, point: &[Vector<R>]) -> R {
        circle.solution.square.minus(&circle.spoke(&point[0]).squared_length())
    }
}

/// Positive if the centre lies left of the line through two points.
pub(crate) struct Left;

impl Question for Left {
    fn value<R: Real>(circle: &Seen<R>, line: &[Vector<R>]) -> R {
        (&line[1] - &line[0]).cross(&circle.spoke(&line[0]))
    }
}

/// Positive if the centre lies beyond the third point, in the direction from the first to the second.
pub(crate) struct Beyond;

impl Question for Beyond {
    #[inline(always)]
    fn value<R: Real>(circle: &Seen<R>, points: &[Vector<R>]) -> R {
        (&points[1] - &points[0]).dot(&circle.spoke(&points[2]))
    }
}

/// Positive if the foot of the centre on a second line lies left of a first.
pub(crate) struct FootLeft;

impl Question for FootLeft {
    fn value<R: Real>(circle: &Seen<R>, ends: &[Vector<R>]) -> R {
        let (first, second) = (&ends[1] - &ends[0], &ends[3] - &ends[2]);
        let start = first.cross(&(&ends[2] - &ends[0])).times(&circle.solution.weight);
        start * second.squared_length() + first.cross(&second) * second.dot(&circle.spoke(&ends[2]))
    }
}

/// The coordinates of the centre, and the radius.
pub(super) struct Position<S>(PhantomData<S>);

impl<S: Shape> Lengths<6, 3> for Position<S> {
    #[inline]
    fn quotients<R: Real>(points: &[Vector<R>; 6]) -> ([R; 3], R) {
        let Solution { offset, weight, square } = S::solve(points);
        let center = &points[0].scaled(&weight) + &offset;
        ([center.x, center.y, square.sqrt()], weight)
    }
}

/// The distance that [`Beyond`] is the sign of.
pub(super) struct Advance<S>(PhantomData<S>);

impl<S: Shape> Lengths<9, 1> for Advance<S> {
    fn quotients<R: Real>(points: &[Vector<R>; 9]) -> ([R; 1], R) {
        let (circle, rest) = Seen::split::<S>(points);
        let length = (&rest[1] - &rest[0]).squared_length().sqrt();
        ([Beyond::value(&circle, rest)], length * circle.solution.weight)
    }
}
