//! Hand-derived filters for the hot predicates, after Fortune and Van Wyk, and Shewchuk.
//!
//! Write u = 2⁻⁵³ and η = 2⁻¹⁰⁷⁵. An operation multiplies its exact result by a factor within u of
//! one, and a product may also lose η to underflow. The last addition of a formula cannot change its
//! sign. After an overflow the bound is infinite or NaN, and the filter declines.

use core::cmp::Ordering;

use crate::Point;
use crate::formula::InCircle;
use crate::number::{ROUNDOFF, UNDERFLOW, power_of_two};

#[inline(always)]
fn sign_beyond((value, bound): (f64, f64)) -> Option<Ordering> {
    let sign = if value > 0.0 { Ordering::Greater } else { Ordering::Less };
    (value.abs() > bound).then_some(sign)
}

/// The sign of (b - a) × (d - c), if doubles prove it.
#[inline(always)]
pub(super) fn cross(points: [&Point; 4]) -> Option<Ordering> {
    sign_beyond(cross_estimate(points))
}

/// The sign of the in-circle determinant, if doubles prove it.
#[inline(always)]
pub(super) fn in_circle(points: [&Point; 4]) -> Option<Ordering> {
    sign_beyond(in_circle_estimate(points))
}

/// The sign of |b - a|² - |d - c|², if doubles prove it.
///
/// Each squared length has passed four roundings and may have lost 2η. The factor 5u leaves room for
/// the terms of second order and for the roundings of the bound.
#[inline(always)]
pub(super) fn distances([a, b, c, d]: [&Point; 4]) -> Option<Ordering> {
    let square = |x: f64, y: f64| x * x + y * y;
    let (left, right) =
        (square(b.x() - a.x(), b.y() - a.y()), square(d.x() - c.x(), d.y() - c.y()));
    sign_beyond((left - right, 5.0 * ROUNDOFF * (left + right) + UNDERFLOW))
}

/// The value of (b - a) × (d - c), and a bound beyond which its sign is right.
///
/// Each of the two products has passed three roundings, so it is off by at most (3u + O(u²)) times
/// its size, plus η. The factor 4u leaves room for the O(u²), for the last subtraction and for the
/// roundings of the bound itself.
#[inline(always)]
pub(crate) fn cross_estimate([a, b, c, d]: [&Point; 4]) -> (f64, f64) {
    let left = (b.x() - a.x()) * (d.y() - c.y());
    let right = (b.y() - a.y()) * (d.x() - c.x());
    (left - right, 4.0 * ROUNDOFF * (left.abs() + right.abs()) + UNDERFLOW)
}

/// Likewise for A(b × c) + B(c × a) + C(a × b), where d is the origin and A = |a|², and so on.
///
/// A lift passes four roundings, a cross product four, their product one and the first sum one. The
/// error is thus at most (10u + O(u²)) times the same sum with every product taken positive. Since
/// |bₓc_y| + |b_y cₓ| ≤ |b||c| ≤ (B + C)/2, that sum is at most AB + (A + B)C, which costs less to
/// compute. The factor 11u leaves room as above.
///
/// Underflow costs a lift or a cross product at most 2η, which the other factor magnifies: less than
/// 8η(A + B + C + 1) in all. Adding τ = 2⁻⁴⁸⁰ to both A + B and C raises the bound by
/// 11uτ(A + B + C + τ), which is more.
#[inline(always)]
pub(crate) fn in_circle_estimate(points: [&Point; 4]) -> (f64, f64) {
    const TAU: f64 = power_of_two(-480);
    let (determinant, [a, b, c]) = InCircle::with_lifts(&points.map(Point::vector::<f64>));
    // Each term is at most half the sum. If that is finite, only an addition of terms can overflow,
    // and the one term that may remain is then too small to change the sign.
    (determinant, 11.0 * ROUNDOFF * (a * b + (a + b + TAU) * (c + TAU)))
}
