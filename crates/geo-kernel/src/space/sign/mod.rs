//! The tiers that find signs in space. Each either proves a sign or passes the question on.
//!
//! | Tier | Orientation and sphere in 3D | Determinants | Any other formula |
//! |---|---|---|---|
//! | 1 | [`solid`]: doubles and a derived bound | [`elimination`] in doubles | balls |
//! | 2 | [`solid`]: exact doubles, or integers of fixed width | [`bareiss`] in machine integers | double-doubles |
//! | 3 | tiers 2 and 3 of any other formula | [`elimination`] in double-doubles | big integers |
//! | 4 | | [`bareiss`] in big integers | |

pub(super) mod bareiss;
pub(super) mod elimination;
pub(super) mod integers;
pub(super) mod solid;

use core::cmp::Ordering;

use num_bigint::BigInt;

use super::formula::{Distances, squared_distance};
use super::{Formula, Scalar};
use crate::formula::Ring;
use crate::number::{Ball, ROUNDOFF, UNDERFLOW, Wide};

/// The square matrix whose rows are the offsets of some points from the first.
#[derive(Debug)]
pub struct Offsets<'a, S> {
    pub(super) points: &'a [&'a [S]],
    /// A column for each. If there is a row more, the last column holds the squared lengths.
    pub(super) axes: &'a [usize],
}

impl<S> Clone for Offsets<'_, S> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<S> Copy for Offsets<'_, S> {}

impl<S> Offsets<'_, S> {
    #[inline(always)]
    fn size(&self) -> usize {
        self.points.len() - 1
    }

    #[inline(always)]
    fn entry<R: Ring>(&self, at: impl Fn(usize, usize) -> R, row: usize, column: usize) -> R {
        match self.axes.get(column) {
            Some(&axis) => at(row + 1, axis) - at(0, axis),
            None => squared_distance(at, [row + 1, 0], self.points[0].len()),
        }
    }

    /// The entries, row after row.
    fn entries<R: Ring>(&self, at: impl Fn(usize, usize) -> R) -> impl Iterator<Item = R> {
        let size = self.size();
        (0..size * size).map(move |entry| self.entry(&at, entry / size, entry % size))
    }
}

#[inline(always)]
fn ball(scalar: &impl Scalar) -> Ball {
    if scalar.is_double() { scalar.nearest().into() } else { Ball::rounding_to(scalar.nearest()) }
}

#[inline(always)]
fn wide(scalar: &impl Scalar) -> Wide {
    scalar.inexact().map_or(scalar.nearest().into(), |inexact| inexact.refined)
}

#[inline(always)]
pub(super) fn filtered<S: Scalar>(formula: &impl Formula, points: &[&[S]]) -> Ordering {
    let value = formula.value(|point, axis| ball(&points[point][axis]));
    value.sign().unwrap_or_else(|| refined(formula, points))
}

/// The sign of [`Distances`], with a derived bound for its first tier.
///
/// A squared length in d dimensions has passed d + 2 roundings, and may have lost d times 2⁻¹⁰⁷⁵ to
/// underflow. Doubling the bound leaves room for the terms of higher order and for its own roundings.
/// After an overflow it is not finite.
#[inline(always)]
pub(super) fn filtered_distances(points @ [a, b, c, d]: [&[f64]; 4]) -> Ordering {
    let square =
        |a: &[f64], b: &[f64]| a.iter().zip(b).fold(0.0, |sum, (a, b)| sum + (a - b) * (a - b));
    let (left, right, roundings) = (square(a, b), square(c, d), a.len().max(c.len()) + 2);
    if (left - right).abs() > 2.0 * ROUNDOFF * roundings as f64 * (left + right) + UNDERFLOW {
        return if left > right { Ordering::Greater } else { Ordering::Less };
    }
    refined(&Distances::between(points), &points)
}

#[inline(never)]
fn refined<S: Scalar>(formula: &impl Formula, points: &[&[S]]) -> Ordering {
    let value = formula.value(|point, axis| wide(&points[point][axis]));
    value.sign().unwrap_or_else(|| exact(formula, points))
}

pub(super) fn exact<S: Scalar>(formula: &impl Formula, points: &[&[S]]) -> Ordering {
    let (integers, _) = integers::big(points);
    formula.value(|point, axis| integers[point][axis].clone()).cmp(&BigInt::ZERO)
}

pub(super) fn filtered_determinant<S: Scalar>(matrix: Offsets<'_, S>) -> Ordering {
    elimination::in_doubles(matrix)
        .proven()
        .or_else(|| bareiss::in_machine_integers(matrix))
        .or_else(|| elimination::in_double_doubles(matrix))
        .unwrap_or_else(|| bareiss::in_big_integers(matrix))
}
