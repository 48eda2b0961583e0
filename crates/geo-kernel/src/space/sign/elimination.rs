//! Gaussian elimination with partial pivoting, and bounds on what it loses.

use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Ordering;

use ordered_float::OrderedFloat;

use super::{Offsets, wide};
use crate::number::{ROUNDOFF, UNDERFLOW, Wide};
use crate::space::Scalar;

/// The sign of a determinant as doubles find it.
pub(in crate::space) struct Estimate {
    pub(in crate::space) sign: Ordering,
    certain: bool,
}

impl Estimate {
    pub(in crate::space) fn proven(self) -> Option<Ordering> {
        self.certain.then_some(self.sign)
    }
}

/// The largest matrix that the bound below covers. Each size up to it has its loops unrolled.
const LARGEST: usize = 11;

pub(in crate::space) fn in_doubles<S: Scalar>(matrix: Offsets<'_, S>) -> Estimate {
    macro_rules! unrolled {
        ($($size:literal)*) => {
            match matrix.size() {
                0 => Estimate { sign: Ordering::Greater, certain: true },
                $($size => {
                    let mut entries = [0.0; $size * $size];
                    estimate(matrix, &mut entries, $size)
                })*
                size => estimate(matrix, &mut vec![0.0; size * size], size),
            }
        };
    }
    unrolled!(1 2 3 4 5 6 7 8 9 10 11)
}

/// Eliminates in doubles, and bounds the error by backward analysis and Hadamard's inequality.
///
/// The factors satisfy LU = A + E, where A is the true matrix of size n with its rows exchanged. Let
/// sⱼ be the sum of magnitudes in column j of U. No multiplier exceeds one, so the entries in column
/// j of LU are at most sⱼ. Those of E are at most ρⱼsⱼ, where ρⱼ is nu for the elimination and
/// (d + 2)u for a difference or a squared length in d dimensions, to first order, plus what
/// underflow and rounded coordinates cost. Exchanging the columns of LU for those of A one by one
/// changes the determinant by at most n^(n/2) ∏sⱼ (∏(1 + ρⱼ) - 1). That is less than
/// 1.72 n^(n/2) ∏sⱼ ∑ρⱼ while ∑ρⱼ < 1, and a factor of two leaves room for the higher orders.
#[inline(always)]
fn estimate<S: Scalar>(matrix: Offsets<'_, S>, entries: &mut [f64], size: usize) -> Estimate {
    /// n^(n/2), rounded up.
    const HADAMARD: [f64; LARGEST + 1] =
        [1.0, 1.0, 2.0, 5.2, 16.0, 56.0, 216.0, 908.0, 4096.0, 19683.0, 1e5, 534146.0];
    let at = |point: usize, axis: usize| matrix.points[point][axis].nearest();
    for row in 0..size {
        for column in 0..size {
            entries[row * size + column] = matrix.entry(at, row, column);
        }
    }
    let dimension = matrix.points[0].len();
    let (mut negative, mut ratio) = (false, 1.0);
    let mut error = (size * (size + dimension + 2)) as f64 * ROUNDOFF;
    for rank in 0..size {
        let magnitude = |row: usize| entries[row * size + rank].abs();
        let larger = |a, b| if magnitude(b) > magnitude(a) { b } else { a };
        let best = (rank + 1..size).fold(rank, larger);
        let sum: f64 = (0..rank).map(magnitude).sum::<f64>() + magnitude(best);
        (rank..size).for_each(|column| entries.swap(rank * size + column, best * size + column));
        let (top, rows) = entries[rank * size..].split_at_mut(size);
        let pivot = top[rank];
        if pivot == 0.0 {
            return Estimate { sign: Ordering::Equal, certain: false };
        }
        negative ^= (best != rank) ^ (pivot < 0.0);
        // After an overflow, an infinity or a NaN reaches some sum, and the ratio is zero or NaN.
        ratio *= pivot.abs() / sum;
        error += (UNDERFLOW + rounding_of_coordinates(matrix, rank)) / sum;
        for row in rows.chunks_exact_mut(size) {
            let factor = row[rank] / pivot;
            (rank + 1..size).for_each(|column| row[column] -= factor * top[column]);
        }
    }
    let certain = HADAMARD.get(size).is_some_and(|hadamard| ratio > 2.0 * hadamard * error);
    Estimate { sign: if negative { Ordering::Less } else { Ordering::Greater }, certain }
}

/// The most by which an entry of a column changes when the coordinates are rounded to doubles.
#[inline(always)]
fn rounding_of_coordinates<S: Scalar>(matrix: Offsets<'_, S>, column: usize) -> f64 {
    let slack = |scalar: &S| {
        if scalar.is_double() { 0.0 } else { ROUNDOFF * scalar.nearest().abs() + UNDERFLOW }
    };
    let origin = matrix.points[0];
    let of_row = |point: &&[S]| match matrix.axes.get(column) {
        Some(&axis) => slack(&point[axis]) + slack(&origin[axis]),
        None => (point.iter().zip(origin))
            .map(|(a, b)| (slack(a) + slack(b), (a.nearest() - b.nearest()).abs()))
            .map(|(slack, offset)| slack * (2.0 * offset + slack))
            .sum(),
    };
    if matrix.points.iter().copied().flatten().all(S::is_double) {
        return 0.0;
    }
    // A sum keeps a NaN, which a maximum would drop.
    matrix.points[1..].iter().map(of_row).sum()
}

/// The sign, if double-doubles prove the sign of each pivot, or that a column is zero.
pub(in crate::space) fn in_double_doubles<S: Scalar>(matrix: Offsets<'_, S>) -> Option<Ordering> {
    let size = matrix.size();
    let mut entries: Vec<Wide> =
        matrix.entries(|point, axis| wide(&matrix.points[point][axis])).collect();
    let mut negative = false;
    for rank in 0..size {
        let entry = |row: usize| entries[row * size + rank];
        if (rank..size).all(|row| entry(row).sign() == Some(Ordering::Equal)) {
            return Some(Ordering::Equal);
        }
        let size_of = |&row: &usize| OrderedFloat(entry(row).estimate().abs());
        let best = (rank..size).max_by_key(size_of)?;
        negative ^= (best != rank) ^ entry(best).sign().filter(|sign| sign.is_ne())?.is_lt();
        (rank..size).for_each(|column| entries.swap(rank * size + column, best * size + column));
        let (top, rows) = entries[rank * size..].split_at_mut(size);
        for row in rows.chunks_exact_mut(size) {
            let factor = row[rank] / top[rank];
            for column in rank + 1..size {
                row[column] = (row[column] - factor * top[column]).normalized();
            }
        }
    }
    Some(if negative { Ordering::Less } else { Ordering::Greater })
}
