//! Exact signs in machine integers, for coordinates that fit 60 bits of one common scale.
//!
//! Most ties in real data, on grids and along shared lines, are between such coordinates.

use core::cmp::Ordering;

use crate::number::power_of_two;
use crate::{Coordinates, Point};

type Integers = [i64; 2];

/// The points times one power of two, if that makes them all integers below 2⁶⁰.
#[inline(always)]
fn to_integers<const N: usize>(points: [&Point; N]) -> Option<[Integers; N]> {
    let magnitudes = points.iter().map(|p| p.x().abs().to_bits().max(p.y().abs().to_bits()));
    // Every coordinate is below 2^top. The floor keeps both scales normal.
    let top = ((magnitudes.max()? >> 52) as i32 - 1022).max(-960);
    let (scale, inverse) = (power_of_two(60 - top), power_of_two(top - 60));
    let (mut integers, mut exact) = ([[0; 2]; N], true);
    for (pair, point) in integers.iter_mut().zip(points) {
        for (integer, value) in pair.iter_mut().zip(point.coordinates()) {
            *integer = (value * scale) as i64;
            exact &= *integer as f64 * inverse == value;
        }
    }
    exact.then_some(integers)
}

/// A difference, below 2⁶¹ in each coordinate.
#[inline(always)]
fn minus(a: Integers, b: Integers) -> Integers {
    [a[0] - b[0], a[1] - b[1]]
}

#[inline(always)]
fn product(a: i64, b: i64) -> i128 {
    i128::from(a) * i128::from(b)
}

/// The cross product of two differences, below 2¹²³.
#[inline(always)]
fn cross(a: Integers, b: Integers) -> i128 {
    product(a[0], b[1]) - product(a[1], b[0])
}

pub(super) fn orientation(points: [&Point; 3]) -> Option<Ordering> {
    let [a, b, c] = to_integers(points)?;
    Some(cross(minus(b, a), minus(c, a)).cmp(&0))
}

pub(super) fn turn(points: [&Point; 4]) -> Option<Ordering> {
    let [a, b, c, d] = to_integers(points)?;
    Some(cross(minus(b, a), minus(d, c)).cmp(&0))
}

pub(super) fn distances(points: [&Point; 4]) -> Option<Ordering> {
    let [a, b, c, d] = to_integers(points)?;
    let square = |[x, y]: Integers| product(x, x) + product(y, y);
    Some(square(minus(b, a)).cmp(&square(minus(d, c))))
}

pub(super) fn in_circle(points: [&Point; 4]) -> Option<Ordering> {
    const DIGIT: u32 = 62;
    const MASK: i128 = (1 << DIGIT) - 1;
    let [a, b, c, d] = to_integers(points)?;
    let (a, b, c) = (minus(a, d), minus(b, d), minus(c, d));
    // Lifts and cross products split into digits below 2⁶¹ and 2⁶², so no column reaches 2¹²⁶.
    let digits = |value: i128| ((value >> DIGIT) as i64, (value & MASK) as i64);
    let (mut high, mut middle, mut low) = (0, 0, 0);
    for (lifted, area) in [(a, cross(b, c)), (b, cross(c, a)), (c, cross(a, b))] {
        let lift = digits(product(lifted[0], lifted[0]) + product(lifted[1], lifted[1]));
        let area = digits(area);
        high += product(lift.0, area.0);
        middle += product(lift.0, area.1) + product(lift.1, area.0);
        low += product(lift.1, area.1);
    }
    middle += low >> DIGIT;
    high += middle >> DIGIT;
    Some(high.cmp(&0).then(((middle | low) & MASK).cmp(&0)))
}
