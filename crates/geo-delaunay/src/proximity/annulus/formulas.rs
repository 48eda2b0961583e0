//! The measures of annuli and strips. An annulus is its centre, an inner point and an outer point. A
//! strip is two points of one side and a point of the other, on their left.

use core::marker::PhantomData;

use geo_kernel::Vector;
use geo_kernel::formula::{Construction, Length, Predicate, Real, Ring, RootPredicate};

/// The crossing of the bisector of the first two points with that of the last two.
pub(super) struct Bisectors;

impl Construction<4> for Bisectors {
    fn offset<R: Ring>([a, b, c, d]: &[Vector<R>; 4]) -> (Vector<R>, R) {
        let (first, second) = (b - a, d - c);
        let levels = (first.squared_length(), second.dot(&(&(c - a) + &(d - a))));
        let numerator = &first.scaled(&levels.1) - &second.scaled(&levels.0);
        let area = first.cross(&second);
        (numerator.perpendicular(), area.plus(&area))
    }
}

/// The area of one annulus less that of another, over π.
pub(super) struct Areas;

impl Predicate<6> for Areas {
    fn value<R: Ring>([a, b, c, d, e, f]: &[Vector<R>; 6]) -> R {
        let square = |from, to: &Vector<R>| (to - from).squared_length();
        (square(a, c) - square(a, b)) - (square(d, f) - square(d, e))
    }
}

/// The width of an annulus.
pub(super) struct Width;

impl Length<3> for Width {
    fn quotient<R: Real>([center, inner, outer]: &[Vector<R>; 3]) -> (R, R) {
        let radius = |point: &Vector<R>| (point - center).squared_length().sqrt();
        (radius(outer) - radius(inner), R::from_integer(1))
    }
}

/// The width of a strip.
pub(super) struct StripWidth;

impl Length<3> for StripWidth {
    fn quotient<R: Real>([from, to, opposite]: &[Vector<R>; 3]) -> (R, R) {
        let along = to - from;
        (along.cross(&(opposite - from)), along.squared_length().sqrt())
    }
}

/// The order of two widths, whose denominators are positive.
pub(super) struct Widths<A, B>(PhantomData<(A, B)>);

impl<A: Length<3>, B: Length<3>> RootPredicate<6> for Widths<A, B> {
    fn value<R: Real>(points: &[Vector<R>; 6]) -> R {
        let halves = points.as_chunks().0;
        let (first, second) = (A::quotient(&halves[0]), B::quotient(&halves[1]));
        first.0 * second.1 - second.0 * first.1
    }
}
