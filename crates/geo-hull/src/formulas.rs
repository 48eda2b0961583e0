//! Formulas that the queries, the calipers and the linear programs share.

use core::cmp::Ordering;

use geo_kernel::formula::{Predicate, Ring};
use geo_kernel::{Kernel, Vector};

/// The sign of the dot product of two directions, each from one point to another.
pub(crate) fn dot<K: Kernel>([a, b]: [&K::Point; 2], [c, d]: [&K::Point; 2]) -> Ordering {
    K::sign::<Dot, 4>([a, b, c, d])
}

pub(crate) fn origin<K: Kernel>() -> K::Point {
    K::point([0.0; 2]).expect("zero is finite")
}

struct Dot;

impl Predicate<4> for Dot {
    #[inline(always)]
    fn value<R: Ring>([a, b, c, d]: &[Vector<R>; 4]) -> R {
        (b - a).dot(&(d - c))
    }
}
