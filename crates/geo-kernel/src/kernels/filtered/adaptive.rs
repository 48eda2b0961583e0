//! Shewchuk's adaptive predicates from the `robust` crate, which assume that nothing overflows or
//! underflows.

use core::cmp::Ordering;

use robust::Coord;

use crate::kernels::compare;
use crate::number::power_of_two;
use crate::{Coordinates, Point};

/// The points, if every coordinate is zero or between 2⁻¹⁵⁰ and 2²⁰⁰.
///
/// All are then multiples of 2⁻²⁰², so a term of degree four is a multiple of 2⁻⁸⁰⁸ below 2⁸¹⁰.
/// Error bounds scale it by no less than 2⁻¹⁰⁶ and splitting by 2²⁷, which keeps it normal.
fn in_safe_range<const N: usize>(points: [&Point; N]) -> Option<[Coord<f64>; N]> {
    let safe = |value: f64| {
        value == 0.0 || (power_of_two(-150)..=power_of_two(200)).contains(&value.abs())
    };
    let all_safe = points.iter().flat_map(|point| point.coordinates()).all(safe);
    all_safe.then(|| points.map(|point| Coord { x: point.x(), y: point.y() }))
}

pub(super) fn orientation(points: [&Point; 3]) -> Option<Ordering> {
    let [a, b, c] = in_safe_range(points)?;
    Some(compare(robust::orient2d(a, b, c), 0.0))
}

pub(super) fn in_circle(points: [&Point; 4]) -> Option<Ordering> {
    let [a, b, c, d] = in_safe_range(points)?;
    Some(compare(robust::incircle(a, b, c, d), 0.0))
}
