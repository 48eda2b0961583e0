//! The nearest doubles of a circumcentre, by one step of iterative refinement, without a branch.
//!
//! With the first point as origin, the centre o solves b·o = |b|²/2 and c·o = |c|²/2. A guess of 26
//! bits leaves residuals that [split](super::split) doubles give almost exactly, and the correction
//! is small enough for plain doubles. Errors are counted in the same unit ε.

use super::split::{CARRY, Difference, EPSILON, FLOOR, difference};
use super::wide::{head, two_sum};
use super::{ROUNDOFF, UNDERFLOW, power_of_two};

/// One axis of a [`residual`]: its large part, its small part, and its size.
#[inline(always)]
fn term(b: Difference, o: f64) -> (f64, f64, f64) {
    let (high, error) = two_sum(0.5 * b.head * b.head, -(b.head * o));
    let low = b.rest * ((b.head - o) + 0.5 * b.rest) + error;
    (high, low, b.whole.abs() * (b.whole.abs() + o.abs()))
}

/// The residual r = b·(b/2 - o), and a bound on its error and on five more roundings of it.
///
/// Let S be the sum of |b|(|b| + |o|) over both axes. The products of heads are exact. The split of
/// b costs εS, the term with its rest 3εS and the sums of small terms 4εS. The two sums of about the
/// size of r cost u|r| each.
#[inline(always)]
fn residual(side: [Difference; 2], guess: [f64; 2]) -> (f64, f64) {
    let (x, y) = (term(side[0], guess[0]), term(side[1], guess[1]));
    let residual = (x.0 + y.0) + (x.1 + y.1);
    (residual, 12.0 * EPSILON * (x.2 + y.2 + FLOOR) + 10.0 * ROUNDOFF * residual.abs())
}

/// Each coordinate of the centre as `[high, low, bound]`, and whether those bounds hold.
///
/// The determinant D, whose products have the size L, is within 4uL, which is a small part of it if
/// |D| > 2⁻⁴⁰L. That moves the correction δ by 4u|δ|L/|D|, and the last two sums round by u|δ| and u²
/// times the coordinate each. An overflow leaves an infinity or a NaN, which settles nothing.
#[inline(always)]
pub(super) fn enclosure([a, second, third]: [[f64; 2]; 3]) -> ([[f64; 3]; 2], bool) {
    let (b, c) = (difference(second, a), difference(third, a));
    let ([bx, by], [cx, cy]) = ([b[0].whole, b[1].whole], [c[0].whole, c[1].whole]);
    let (determinant, size) = (bx * cy - by * cx, (bx * cy).abs() + (by * cx).abs() + FLOOR);
    let inverse = 1.0 / determinant;
    let solve = |p: f64, q: f64| [(p * cy - q * by) * inverse, (q * bx - p * cx) * inverse];
    let rough = solve(0.5 * (bx * bx + by * by), 0.5 * (cx * cx + cy * cy));
    let guess = [head(rough[0]), head(rough[1])];
    let ((p, p_bound), (q, q_bound)) = (residual(b, guess), residual(c, guess));
    let correction = solve(p, q);
    let is_clear = determinant.abs() > power_of_two(-40) * size;

    let mut center = [[0.0; 3]; 2];
    for axis in 0..2 {
        let other = 1 - axis;
        let inherited = p_bound * c[other].whole.abs() + q_bound * b[other].whole.abs();
        let spread = inherited + 8.0 * ROUNDOFF * size * correction[axis].abs() + UNDERFLOW;
        let (high, error) = two_sum(a[axis], guess[axis]);
        let low = correction[axis] + error;
        let bound = spread * inverse.abs() + (CARRY * high.abs() + UNDERFLOW);
        center[axis] = [high, low, bound];
    }
    (center, is_clear)
}

/// The nearest double of each coordinate of the centre, or NaN where the bound does not settle it.
#[inline(always)]
pub(crate) fn circumcenter(points: [[f64; 2]; 3]) -> [f64; 2] {
    let ([a, second, third], (estimates, is_clear)) = (points, enclosure(points));
    let mut center = [0.0; 2];
    for axis in 0..2 {
        let (other, [high, low, bound]) = (1 - axis, estimates[axis]);
        let (least, most) = (high + (low - bound), high + (low + bound));
        // A side along this axis puts the centre halfway, often at a tie that no bound could settle.
        let halfway = |from: [f64; 2], to: [f64; 2], otherwise: f64| {
            if from[other] == to[other] { 0.5 * (from[axis] + to[axis]) } else { otherwise }
        };
        let settled = if least == most { most } else { f64::NAN };
        let nearest = halfway(a, second, halfway(second, third, halfway(third, a, settled)));
        center[axis] = if is_clear & nearest.is_finite() { nearest + 0.0 } else { f64::NAN };
    }
    center
}
