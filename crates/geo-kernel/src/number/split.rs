//! The crossing of two lines to about 75 bits, which nearly always settles its nearest doubles.
//!
//! A number is split into a head of 26 bits and a rest of at most h = 2⁻²⁶ times its size. A product
//! of heads is exact, and whatever involves a rest is small enough to round. Errors are counted in
//! units of ε = uh = 2⁻⁷⁹; terms of higher order fit in the slack of the final bound. After an
//! overflow that bound is infinite or NaN, and settles nothing.

use super::wide::{head, two_sum};
use super::{ROUNDOFF, UNDERFLOW, power_of_two};

pub(super) const EPSILON: f64 = power_of_two(-79);

/// Twice what two sums can lose, as a share of a coordinate, by carrying its rounding error.
pub(super) const CARRY: f64 = 4.0 * ROUNDOFF * ROUNDOFF;

/// Added to a size, it makes ε times that size exceed what a few underflows can lose.
pub(super) const FLOOR: f64 = power_of_two(-900);

/// The difference of two doubles: `head + rest` within ε times its size, and `whole` within u.
#[derive(Clone, Copy)]
pub(super) struct Difference {
    pub(super) whole: f64,
    pub(super) head: f64,
    pub(super) rest: f64,
}

#[inline(always)]
pub(super) fn difference(to: [f64; 2], from: [f64; 2]) -> [Difference; 2] {
    let along = |axis: usize| {
        let (whole, error) = two_sum(to[axis], -from[axis]);
        let head = head(whole);
        Difference { whole, head, rest: (whole - head) + error }
    };
    [along(0), along(1)]
}

/// A cross product as `[high, low, size]`, where the size M is that of its two products together.
///
/// The low part of a product inherits three errors of ε and rounds by ε, ε and 2ε. The two sums
/// after that round by 2ε each. So `high + low` is within 11εM, and |low| ≤ 2hM.
#[inline(always)]
fn cross([px, py]: [Difference; 2], [qx, qy]: [Difference; 2]) -> [f64; 3] {
    let low = |p: Difference, q: Difference| p.head * q.rest + p.rest * q.whole;
    let (left, right) = (px.head * qy.head, py.head * qx.head);
    let (high, error) = two_sum(left, -right);
    [high, (low(px, qy) - low(py, qx)) + error, left.abs() + right.abs() + FLOOR]
}

/// One coordinate of a crossing.
#[derive(Clone, Copy)]
pub(crate) struct Estimate {
    /// The nearest double, if the bound settles it.
    pub(crate) nearest: Option<f64>,
    /// Whether the coordinate may equal that double.
    pub(crate) may_be_exact: bool,
}

/// Each coordinate of the crossing a + (b - a)t of the lines `ab` and `cd`, with t = N/D, as
/// `[high, low, bound]`, and whether those bounds hold.
///
/// Let N and D have the sizes M and L. Splitting D adds 4εL to its error. With t₀ the head of t, the
/// remainder N - t₀D rounds by 8εM, so it is within 19εM + 15ε|t|L; dividing it adds 3ε|t|. That needs
/// the computed D to be close, which |D| > 2⁻⁶⁰L ensures. The product with b - a adds 6ε|t|, and the
/// two sums that follow 2ε|t| and u² times the coordinate each. As L ≥ |D|, a coordinate x is thus
/// within ε|b - a|(19M + 28|t|L)/|D| + 2u²|x|. The bound takes 40 for both factors.
#[inline(always)]
pub(super) fn enclosure([a, b, c, d]: [[f64; 2]; 4]) -> ([[f64; 3]; 2], bool) {
    let (along, across) = (difference(b, a), difference(d, c));
    let [n_high, n_low, n_size] = cross(difference(c, a), across);
    let [d_high, d_low, d_size] = cross(along, across);
    let divisor = d_high + d_low;
    let (inverse, d_head) = (1.0 / divisor, head(divisor));
    let t_head = head((n_high + n_low) * inverse);
    let remainder = ((n_high - t_head * d_head) + n_low) - t_head * ((d_high - d_head) + d_low);
    let t_rest = remainder * inverse;
    let t_bound = 40.0 * EPSILON * ((n_size + t_head.abs() * d_size) * inverse.abs() + FLOOR);
    // Splitting the divisor overflows long before its inverse could underflow.
    let is_clear = divisor.abs() > power_of_two(-60) * d_size;
    let coordinate = |axis: usize| {
        let step = along[axis];
        let (high, error) = two_sum(a[axis], step.head * t_head);
        let low = (step.rest * t_head + step.whole * t_rest) + error;
        [high, low, step.whole.abs() * t_bound + (CARRY * high.abs() + UNDERFLOW)]
    };
    ([coordinate(0), coordinate(1)], is_clear)
}

/// The crossing of the lines `ab` and `cd`.
#[inline(always)]
pub(crate) fn crossing(points: [[f64; 2]; 4]) -> [Estimate; 2] {
    let ([x, y], is_clear) = enclosure(points);
    let settle = |[high, low, bound]: [f64; 3]| {
        let (least, most) = (high + (low - bound), high + (low + bound));
        Estimate {
            nearest: (is_clear & (least == most) & most.is_finite()).then_some(most),
            may_be_exact: ((most - high) - low).abs() <= bound,
        }
    };
    [settle(x), settle(y)]
}
