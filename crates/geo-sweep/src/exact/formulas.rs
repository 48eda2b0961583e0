//! Predicates on crossings, as polynomials in the points that define them.
//!
//! The lines `ab` and `cd` cross at a + (b - a)·N/D, with N = (c - a) × (d - c) and
//! D = (b - a) × (d - c). The lines come in the order that makes D positive, so it can be cleared.

use geo_kernel::Vector;
use geo_kernel::formula::{Predicate, Ring};

/// The vector from `origin` to the crossing, times D; and D.
#[inline(always)]
fn crossing_from<R: Ring>(origin: &Vector<R>, [a, b, c, d]: [&Vector<R>; 4]) -> (Vector<R>, R) {
    let (along, across) = (b - a, d - c);
    let divisor = along.cross(&across);
    (&(a - origin).scaled(&divisor) + &along.scaled(&(c - a).cross(&across)), divisor)
}

#[inline(always)]
fn component<R, const AXIS: usize>(vector: Vector<R>) -> R {
    if AXIS == 0 { vector.x } else { vector.y }
}

/// Positive if the crossing of the last four points lies left of the line through the first two.
pub(crate) struct CrossingSide;

impl Predicate<6> for CrossingSide {
    #[inline(always)]
    fn value<R: Ring>([p, q, a, b, c, d]: &[Vector<R>; 6]) -> R {
        (q - p).cross(&crossing_from(p, [a, b, c, d]).0)
    }
}

/// A coordinate of the crossing of the first four points, less that of the fifth point.
pub(super) struct CrossingLessPoint<const AXIS: usize>;

impl<const AXIS: usize> Predicate<5> for CrossingLessPoint<AXIS> {
    #[inline(always)]
    fn value<R: Ring>([a, b, c, d, p]: &[Vector<R>; 5]) -> R {
        component::<R, AXIS>(crossing_from(p, [a, b, c, d]).0)
    }
}

/// A coordinate of the crossing of the first four points, less that of the last four.
pub(super) struct CrossingLessCrossing<const AXIS: usize>;

impl<const AXIS: usize> Predicate<8> for CrossingLessCrossing<AXIS> {
    #[inline(always)]
    fn value<R: Ring>([a, b, c, d, e, f, g, h]: &[Vector<R>; 8]) -> R {
        let (first, second) = (crossing_from(a, [a, b, c, d]), crossing_from(a, [e, f, g, h]));
        component::<R, AXIS>(first.0) * second.1 - component::<R, AXIS>(second.0) * first.1
    }
}
