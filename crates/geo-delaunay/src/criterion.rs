//! The empty-circle test, with ties broken.
//!
//! Lift the points to the paraboloid, and raise each by an infinitesimal that dwarfs those of all
//! lexicographically smaller points. No four are then cocircular, and the triangulation is unique.

use geo_kernel::{Kernel, Orientation, Side};
use geo_map::Proximity;

/// Whether the edge `ab`, with `c` on its left and `d` on its right, must give way to `cd`.
#[inline(always)]
pub(crate) fn is_illegal<K: Kernel>(points: [&K::Point; 4], proximity: Proximity) -> bool {
    let [a, b, c, d] = points;
    let side = K::in_circle(a, b, c, d);
    if side == Side::On {
        return loses_tie::<K>(points);
    }
    (side == Side::Inside) == (proximity == Proximity::Nearest)
}

/// The same, where the four points are known to be cocircular.
#[inline]
pub(crate) fn loses_tie<K: Kernel>(points: [&K::Point; 4]) -> bool {
    largest::<K>(points) < 2
}

/// Whether the circle of a counter-clockwise triangle holds a fourth point, wherever that lies.
#[inline(always)]
pub(crate) fn encircles<K: Kernel>([a, b, c]: [&K::Point; 3], point: &K::Point) -> bool {
    let side = K::in_circle(a, b, c, point);
    if side != Side::On {
        return side == Side::Inside;
    }
    // Raising a corner raises the triangle's plane on that corner's side of the opposite edge.
    let (from, to) = match largest::<K>([a, b, c, point]) {
        0 => (b, c),
        1 => (c, a),
        2 => (a, b),
        _ => return false,
    };
    K::orientation(from, to, point) == Orientation::CounterClockwise
}

#[inline(never)]
fn largest<K: Kernel>(points: [&K::Point; 4]) -> usize {
    let larger =
        |a: usize, b: usize| if K::compare_xy(points[a], points[b]).is_gt() { a } else { b };
    larger(larger(0, 1), larger(2, 3))
}
