use geo_generate::strategies::cloud;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::strategy::Union;
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg32;

pub(crate) type Cloud = Vec<Vec<f64>>;

pub(crate) fn lattice(side: usize, dimension: u32) -> Cloud {
    let point = |i: usize| (0..dimension).map(|axis| (i / side.pow(axis) % side) as f64).collect();
    (0..side.pow(dimension)).map(point).collect()
}

pub(crate) fn uniform(count: usize, dimension: usize, seed: u64) -> Cloud {
    let mut random = Pcg32::seed_from_u64(seed);
    (0..count).map(|_| (0..dimension).map(|_| random.random_range(-1.0..1.0)).collect()).collect()
}

fn normalized(point: Vec<f64>) -> Vec<f64> {
    let length = point.iter().map(|x| x * x).sum::<f64>().sqrt().max(f64::MIN_POSITIVE);
    point.iter().map(|x| x / length).collect()
}

pub(crate) fn sphere(count: usize, dimension: usize, seed: u64) -> Cloud {
    uniform(count, dimension, seed).into_iter().map(normalized).collect()
}

/// Up to `most` points with many ties or near ties, at any scale, often in a subspace.
pub(crate) fn degenerate(most: usize, dimensions: &[usize]) -> BoxedStrategy<Cloud> {
    let scales = select(&[1.0, 1.0, 0.1, 5e-324, 1e-170, 1e300][..]);
    let of_dimension = |&dimension: &usize| {
        let round = vec(vec(-1.0..1.0, dimension).prop_map(normalized), 0..=most);
        let tight = vec(vec((-1..2).prop_map(f64::from), dimension), 0..=most);
        let special = prop_oneof![tight, in_subspace(most, dimension), round];
        let special = (special, scales.clone()).prop_map(|(points, by)| scaled(&points, by));
        prop_oneof![cloud(dimension, 0..=most), special]
    };
    Union::new(dimensions.iter().map(of_dimension)).boxed()
}

/// Small integer combinations of some vectors, which need not be independent.
fn in_subspace(most: usize, dimension: usize) -> impl Strategy<Value = Cloud> {
    let integers = || vec((-1..3).prop_map(f64::from), dimension);
    (vec(integers(), 0..=dimension), vec(integers(), 0..=most)).prop_map(move |(span, weights)| {
        let point = |weights: &Vec<f64>| {
            let terms = || span.iter().zip(weights);
            (0..dimension).map(|axis| terms().map(|(v, w)| v[axis] * w).sum()).collect()
        };
        weights.iter().map(point).collect()
    })
}

/// Degenerate points of one to five dimensions: up to `most` in three or fewer, and `few` in more.
pub(crate) fn of_any_dimension(most: usize, few: usize) -> BoxedStrategy<Cloud> {
    prop_oneof![5 => degenerate(most, &[1, 2, 3, 3, 3]), 2 => degenerate(few, &[4, 5])].boxed()
}

/// The number of coordinates of each point, or zero without points.
pub(crate) fn dimension_of(points: &Cloud) -> usize {
    points.first().map_or(0, Vec::len)
}

pub(crate) fn scaled(points: &Cloud, factor: f64) -> Cloud {
    points.iter().map(|point| point.iter().map(|x| x * factor).collect()).collect()
}

/// Lists in an order that neither their own order nor that of their items can change.
pub(crate) fn canonical<'a>(lists: impl IntoIterator<Item = &'a [u32]>) -> Vec<Vec<u32>> {
    let mut lists = Vec::from_iter(lists.into_iter().map(Vec::from));
    lists.iter_mut().for_each(|list| list.sort_unstable());
    lists.sort_unstable();
    lists
}

pub(crate) fn corners<'a>(points: &'a Cloud, simplex: &[u32]) -> Vec<&'a [f64]> {
    simplex.iter().map(|&vertex| &points[vertex as usize][..]).collect()
}
