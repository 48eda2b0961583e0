use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg32;

pub(crate) type Cloud = Vec<Vec<f64>>;

pub(crate) fn random(seed: u64) -> Pcg32 {
    Pcg32::seed_from_u64(seed)
}

pub(crate) fn lattice(side: usize, dimension: u32) -> Cloud {
    let point = |i: usize| (0..dimension).map(|axis| (i / side.pow(axis) % side) as f64).collect();
    (0..side.pow(dimension)).map(point).collect()
}

pub(crate) fn uniform(count: usize, dimension: usize, seed: u64) -> Cloud {
    let mut random = random(seed);
    (0..count).map(|_| (0..dimension).map(|_| random.random_range(-1.0..1.0)).collect()).collect()
}

pub(crate) fn sphere(count: usize, dimension: usize, seed: u64) -> Cloud {
    let normalize = |point: Vec<f64>| {
        let length = point.iter().map(|x| x * x).sum::<f64>().sqrt();
        point.iter().map(|x| x / length).collect()
    };
    uniform(count, dimension, seed).into_iter().map(normalize).collect()
}

/// Up to `most` points with many ties or near ties, at any scale, often in a subspace.
pub(crate) fn degenerate(most: usize, dimension: usize, seed: u64) -> Cloud {
    let mut random = random(seed);
    let count = random.random_range(0..=most);
    let (kind, side) = (random.random_range(0..7), random.random_range(2..5));
    let scale = [1.0, 1.0, 0.1, 5e-324, 1e-170, 1e300][random.random_range(0..6)];
    let rank = random.random_range(0..=dimension);
    let mut integers = |count: usize| -> Vec<f64> {
        (0..count).map(|_| f64::from(random.random_range(0..side) - 1)).collect()
    };
    let span: Cloud = (0..dimension).map(|_| integers(rank)).collect();
    let round = sphere(count, dimension, seed);
    let point = |index: usize| -> Vec<f64> {
        let point = match kind {
            0 => {
                let weights = integers(rank);
                span.iter().map(|row| row.iter().zip(&weights).map(|(a, b)| a * b).sum()).collect()
            }
            1 => round[index].clone(),
            2 => integers(dimension).iter().map(|x| x * 0.1 + 1e6).collect(),
            _ => integers(dimension),
        };
        point.iter().map(|x| x * scale).collect()
    };
    (0..count).map(point).collect()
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
