//! The exact questions of refinement. A length or an angle comes as a point.

use geo_kernel::Vector;
use geo_kernel::formula::{Predicate, Ring};

/// Negative if the angle at the first point is obtuse, so that it lies inside the circle that has the
/// other two for its diameter.
pub(crate) struct Cosine;

impl Predicate<3> for Cosine {
    #[inline(always)]
    fn value<R: Ring>([apex, a, b]: &[Vector<R>; 3]) -> R {
        (a - apex).dot(&(b - apex))
    }
}

/// Positive if the lines from the first point to the others meet at less than 60 degrees.
pub(crate) struct Sharpness;

impl Predicate<3> for Sharpness {
    #[inline(always)]
    fn value<R: Ring>([apex, a, b]: &[Vector<R>; 3]) -> R {
        let (a, b) = (a - apex, b - apex);
        let doubled = a.dot(&b) + a.dot(&b);
        doubled.times(&doubled) - a.squared_length() * b.squared_length()
    }
}

/// Positive if the angle at the first corner of a counter-clockwise triangle is less than that of the
/// fourth point from the x axis.
pub(crate) struct Thinness;

impl Predicate<4> for Thinness {
    #[inline(always)]
    fn value<R: Ring>([apex, a, b, bound]: &[Vector<R>; 4]) -> R {
        let (a, b) = (a - apex, b - apex);
        a.dot(&b).times(&bound.y) - a.cross(&b).times(&bound.x)
    }
}

/// Positive if twice the area of a triangle exceeds the product of the fourth point's coordinates.
pub(crate) struct Excess;

impl Predicate<4> for Excess {
    #[inline(always)]
    fn value<R: Ring>([a, b, c, bound]: &[Vector<R>; 4]) -> R {
        (b - a).cross(&(c - a)) - bound.x.times(&bound.y)
    }
}

/// Positive if the third point is further from the line through the first two than the fourth is from
/// the origin.
pub(crate) struct Departure;

impl Predicate<4> for Departure {
    #[inline(always)]
    fn value<R: Ring>([a, b, point, reach]: &[Vector<R>; 4]) -> R {
        let area = (b - a).cross(&(point - a));
        area.times(&area) - (b - a).squared_length() * reach.squared_length()
    }
}
