//! Inputs, and exact distances to judge by.

use geo_generate::degenerate_points;
use geo_generate::strategies::{self, Shapes};
use geo_kernel::space::{Fraction, Point};
use geo_kernel::{BigInt, Rational};
use proptest::collection::{SizeRange, vec};
use proptest::option;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64;

/// The most axes that a [`Search`] has.
const AXES: usize = 5;

/// Points and queries of one dimension. There is at least one point, and there are two queries.
#[derive(Clone, Debug)]
pub(crate) struct Search {
    pub(crate) points: Vec<Vec<f64>>,
    pub(crate) queries: Vec<Vec<f64>>,
}

impl Search {
    /// One fixed input of any size.
    pub(crate) fn seeded(count: usize, dimension: usize, queries: usize, seed: u64) -> Self {
        let points = cloud(count, dimension, seed);
        Self { queries: mixed(&points, queries, seed), points }
    }

    /// A length at which some distances tie: that from the first point to the last along one axis.
    pub(crate) fn step(&self) -> f64 {
        (self.points[0][0] - self.points[self.points.len() - 1][0]).abs().min(f64::MAX)
    }
}

/// Degenerate points, and queries that take most of their coordinates from them.
pub(crate) fn searches(most_points: usize, most_queries: usize) -> BoxedStrategy<Search> {
    searches_among(strategies::cloud(AXES, 1..=most_points), most_queries)
}

/// The same on small integers, where even `Float` is exact.
pub(crate) fn integer_searches(most_points: usize, most_queries: usize) -> BoxedStrategy<Search> {
    searches_among(strategies::cloud(AXES, 1..=most_points).on_integers(), most_queries)
}

fn searches_among(points: Shapes<Vec<Vec<f64>>>, most_queries: usize) -> BoxedStrategy<Search> {
    let clouds = points.and(strategies::cloud(AXES, 2..=most_queries));
    let lenders = vec(option::weighted(0.75, any::<Index>()), AXES * most_queries);
    let dimensions = select(&[1, 2, 2, 3, 4, AXES][..]);
    let parts = (dimensions, clouds, lenders);
    let searches = parts.prop_map(|(dimension, (mut points, mut queries), lenders)| {
        for (query, lenders) in queries.iter_mut().zip(lenders.chunks(AXES)) {
            for (axis, lender) in lenders.iter().enumerate() {
                query[axis] = lender.map_or(query[axis], |lender| lender.get(&points)[axis]);
            }
        }
        points.iter_mut().chain(&mut queries).for_each(|point| point.truncate(dimension));
        Search { points, queries }
    });
    searches.boxed()
}

/// Any points with integer coordinates from `0..side`.
pub(crate) fn on_lattice(count: impl Into<SizeRange>, side: u8) -> BoxedStrategy<Vec<[f64; 2]>> {
    vec([0..side, 0..side].prop_map(|point| point.map(f64::from)), count).boxed()
}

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
fn mixed(cloud: &[Vec<f64>], count: usize, seed: u64) -> Vec<Vec<f64>> {
    let random = &mut Pcg64::seed_from_u64(seed);
    let mut value = |axis: usize| cloud[random.random_range(0..cloud.len())][axis];
    (0..count).map(|_| (0..cloud[0].len()).map(&mut value).collect()).collect()
}

/// One fixed list of points with integer coordinates from `0..side`.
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
