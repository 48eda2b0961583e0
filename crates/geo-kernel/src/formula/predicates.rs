use super::{Predicate, Ring};
use crate::Vector;

/// The first point's coordinate less the second's.
pub(crate) struct Difference<const AXIS: usize>;

impl<const AXIS: usize> Predicate<2> for Difference<AXIS> {
    #[inline(always)]
    fn value<R: Ring>([a, b]: &[Vector<R>; 2]) -> R {
        if AXIS == 0 { a.x.minus(&b.x) } else { a.y.minus(&b.y) }
    }
}

/// Twice the signed area of a triangle.
pub(crate) struct Area;

impl Predicate<3> for Area {
    #[inline(always)]
    fn value<R: Ring>([a, b, c]: &[Vector<R>; 3]) -> R {
        (b - a).cross(&(c - a))
    }
}

/// The cross product of two directions.
pub(crate) struct Cross;

impl Predicate<4> for Cross {
    #[inline(always)]
    fn value<R: Ring>([a, b, c, d]: &[Vector<R>; 4]) -> R {
        (b - a).cross(&(d - c))
    }
}

/// The orientation of four points lifted to the paraboloid z = x² + y².
pub(crate) struct InCircle;

impl InCircle {
    /// The determinant, and the lifts of the first three points once the fourth is the origin.
    #[inline(always)]
    pub(crate) fn with_lifts<R: Ring>([a, b, c, d]: &[Vector<R>; 4]) -> (R, [R; 3]) {
        let (a, b, c) = (a - d, b - d, c - d);
        let lifts = [a.squared_length(), b.squared_length(), c.squared_length()];
        let determinant = lifts[0].times(&b.cross(&c))
            + lifts[1].times(&c.cross(&a))
            + lifts[2].times(&a.cross(&b));
        (determinant, lifts)
    }
}

impl Predicate<4> for InCircle {
    #[inline(always)]
    fn value<R: Ring>(points: &[Vector<R>; 4]) -> R {
        Self::with_lifts(points).0
    }
}

/// The squared distance between the first two points less that between the last two.
pub(crate) struct Distances;

impl Predicate<4> for Distances {
    #[inline(always)]
    fn value<R: Ring>([a, b, c, d]: &[Vector<R>; 4]) -> R {
        (b - a).squared_length() - (d - c).squared_length()
    }
}
