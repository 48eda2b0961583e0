//! Checkers for what follows from convexity: calipers, half-planes, linear programs and clipping.

mod calipers;
mod clipping;
mod half_planes;
mod program;
#[cfg(test)]
mod tests;
mod violation;

use core::cmp::Ordering;

pub use calipers::{diameter, narrowest_strip, smallest_rectangle};
pub use clipping::{clipped_segment, convex_intersection};
use geo_kernel::formula::{Predicate, Ring};
use geo_kernel::{Kernel, ToPoint, Vector};
pub use half_planes::{half_plane_conflict, half_plane_intersection};
pub use program::{optimum, unbounded_ray};
pub use violation::ConvexViolation;

/// The sign of the dot product of two directions, each from one point to another.
fn dot<K: Kernel>([a, b]: [&K::Point; 2], [c, d]: [&K::Point; 2]) -> Ordering {
    struct Dot;
    impl Predicate<4> for Dot {
        fn value<R: Ring>([a, b, c, d]: &[Vector<R>; 4]) -> R {
            (b - a).dot(&(d - c))
        }
    }
    K::sign::<Dot, 4>([a, b, c, d])
}

/// The sign of their cross product.
fn cross<K: Kernel>([a, b]: [&K::Point; 2], [c, d]: [&K::Point; 2]) -> Ordering {
    K::turn(a, b, c, d).sign()
}

fn finite<K: Kernel>(point: &impl ToPoint<K>) -> Result<K::Point, ConvexViolation> {
    point.to_point().ok_or(ConvexViolation::NotFinite)
}
