//! Ties that equal coordinates prove without arithmetic. They are the usual ones on any raster.

use core::cmp::Ordering;

use crate::Point;

/// The sign of (b - a) × (d - c), if each of its products has a factor of zero.
#[inline(always)]
pub(super) fn turn([a, b, c, d]: [&Point; 4]) -> Option<Ordering> {
    let left = (a.x() == b.x()) | (c.y() == d.y());
    let right = (a.y() == b.y()) | (c.x() == d.x());
    (left & right).then_some(Ordering::Equal)
}

/// The in-circle sign, if the points have at most two values on each axis. They are then the four
/// corners of a rectangle, or two of them coincide.
#[inline(always)]
pub(super) fn in_circle([a, b, c, d]: [&Point; 4]) -> Option<Ordering> {
    let paired = |a: f64, b: f64, c: f64, d: f64| {
        (a == b) & (c == d) | (a == c) & (b == d) | (a == d) & (b == c)
    };
    let is_tie = paired(a.x(), b.x(), c.x(), d.x()) & paired(a.y(), b.y(), c.y(), d.y());
    is_tie.then_some(Ordering::Equal)
}
