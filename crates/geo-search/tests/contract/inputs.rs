//! Inputs, and exact distances to judge by.

use geo_generate::degenerate_points;
use geo_kernel::space::{Fraction, Point};
use geo_kernel::{BigInt, Rational};
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64;

/// Seeds whose degenerate points are small integers, on which even `Float` is exact.
pub(crate) const INTEGER_SEEDS: [u64; 6] = [0, 2, 3, 5, 6, 11];

/// Degenerate points of any dimension.
pub(crate) fn cloud(count: usize, dimension: usize, seed: u64) -> Vec<Vec<f64>> {
    let planes: Vec<_> = (0..dimension.div_ceil(2) as u64)
        .map(|at| degenerate_points(count, seed + 1200 * at))
        .collect();
    (0..count)
        .map(|row| (0..dimension).map(|axis| planes[axis / 2][row][axis % 2]).collect())
        .collect()
}

/// Points that take each coordinate from some point of a cloud, and so tie with many.
pub(crate) fn mixed(cloud: &[Vec<f64>], count: usize, seed: u64) -> Vec<Vec<f64>> {
    let random = &mut Pcg64::seed_from_u64(seed);
    let mut value = |axis: usize| cloud[random.random_range(0..cloud.len())][axis];
    (0..count).map(|_| (0..cloud[0].len()).map(&mut value).collect()).collect()
}

/// Points with integer coordinates from `0..side`.
pub(crate) fn lattice(count: usize, side: i32, seed: u64) -> Vec<[f64; 2]> {
    let random = &mut Pcg64::seed_from_u64(seed);
    (0..count).map(|_| [(); 2].map(|()| random.random_range(0..side).into())).collect()
}

/// Every point with whole or half coordinates from -1 to `side`.
pub(crate) fn half_steps(side: i32) -> Vec<[f64; 2]> {
    let steps = || (-2..=2 * side).map(|step| f64::from(step) / 2.0);
    steps().flat_map(|x| steps().map(move |y| [x, y])).collect()
}

/// The same points, shrunk to a third and moved so far that doubles cannot tell them apart.
pub(crate) fn far_fractions(points: &[Vec<f64>], digits: u32) -> Vec<Point<Fraction>> {
    let shift = Rational::from(BigInt::from(10).pow(digits));
    let scalar =
        |&value: &f64| (Rational::from_float(value).unwrap() / BigInt::from(3) + &shift).into();
    points.iter().map(|point| point.iter().map(scalar).collect()).collect()
}

/// The squared distance, times 2²¹⁴⁸.
pub(crate) fn distance(a: &[f64], b: &[f64]) -> BigInt {
    let integer = |value: f64| {
        let (mantissa, exponent, sign) = num_traits::float::FloatCore::integer_decode(value);
        (BigInt::from(mantissa) << (exponent + 1075) >> 1u8) * sign
    };
    a.iter().zip(b).map(|(&a, &b)| (integer(a) - integer(b)).pow(2)).sum()
}

/// The indices of the items that pass a test.
pub(crate) fn those<T>(items: &[T], passes: impl Fn(&T) -> bool) -> Vec<u32> {
    items.iter().zip(0..).filter(|(item, _)| passes(item)).map(|(_, index)| index).collect()
}
