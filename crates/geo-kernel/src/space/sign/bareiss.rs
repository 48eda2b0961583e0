//! Bareiss's fraction-free elimination. Every entry stays a minor of the matrix, so each division is
//! exact and the numbers grow no larger than the determinant can.

use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Ordering;

use num_bigint::BigInt;
use num_traits::Signed;

use super::{Offsets, integers};
use crate::space::Scalar;

/// The determinant of a square matrix, if `step(a, b, c, d, e)` always has a value for (ab - cd)/e.
fn determinant<T: Signed + Clone>(
    entries: &mut [T],
    size: usize,
    step: impl Fn([&T; 5]) -> Option<T>,
) -> Option<T> {
    let (mut previous, mut odd) = (T::one(), false);
    for rank in 0..size {
        let Some(pivot) = (rank..size).find(|row| !entries[row * size + rank].is_zero()) else {
            return Some(T::zero());
        };
        odd ^= pivot != rank;
        (rank..size).for_each(|column| entries.swap(rank * size + column, pivot * size + column));
        let (top, rows) = entries[rank * size..].split_at_mut(size);
        for row in rows.chunks_exact_mut(size) {
            for column in rank + 1..size {
                row[column] =
                    step([&row[column], &top[rank], &row[rank], &top[column], &previous])?;
            }
        }
        previous = top[rank].clone();
    }
    Some(if odd { -previous } else { previous })
}

/// The sign, if all minors are below 2⁶² once the coordinates are integers.
pub(in crate::space) fn in_machine_integers<S: Scalar>(matrix: Offsets<'_, S>) -> Option<Ordering> {
    const LIMIT: u128 = 1 << 62;
    let (size, dimension) = (matrix.size(), matrix.points[0].len());
    let mut buffer = vec![0; (size + 1) * dimension + size * size];
    let (offsets, entries) = buffer.split_at_mut((size + 1) * dimension);
    integers::small(matrix.points, offsets)?;
    let narrow = |value: i128| (value.unsigned_abs() < LIMIT).then_some(value as i64);
    let product = |a: i64, b: i64| i128::from(a) * i128::from(b);
    for (row, offset) in offsets.chunks_exact(dimension).skip(1).enumerate() {
        for column in 0..size {
            entries[row * size + column] = match matrix.axes.get(column) {
                Some(&axis) => offset[axis],
                None => {
                    offset.iter().try_fold(0, |sum, &x| narrow(product(x, x) + i128::from(sum)))?
                }
            };
        }
    }
    let step = |[&a, &b, &c, &d, &e]: [&i64; 5]| {
        let minor = product(a, b) - product(c, d);
        narrow(minor).map(|minor| minor / e).or_else(|| narrow(minor / i128::from(e)))
    };
    Some(determinant(entries, size, step)?.cmp(&0))
}

/// The determinant of a square matrix of integers, given row after row.
fn big_determinant(mut entries: Vec<BigInt>, size: usize) -> BigInt {
    determinant(&mut entries, size, |[a, b, c, d, e]| Some((a * b - c * d) / e)).unwrap_or_default()
}

/// The determinant of the offsets of some integer points from the first, on all their axes.
pub(in crate::space) fn big_volume(corners: &[Vec<BigInt>]) -> BigInt {
    let offsets = corners[1..].iter().flat_map(|corner| corner.iter().zip(&corners[0]));
    big_determinant(offsets.map(|(a, b)| a - b).collect(), corners.len() - 1)
}

pub(in crate::space) fn in_big_integers<S: Scalar>(matrix: Offsets<'_, S>) -> Ordering {
    let (integers, _) = integers::big(matrix.points);
    let entries = matrix.entries(|point, axis| integers[point][axis].clone());
    big_determinant(entries.collect(), matrix.size()).cmp(&BigInt::ZERO)
}
