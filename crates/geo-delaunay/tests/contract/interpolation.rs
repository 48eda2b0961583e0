use std::cell::Cell;

use geo_delaunay::{Interpolation, PointId, PointSet};
use geo_generate::strategies::{config, points};
use geo_kernel::{Exact, Filtered, Float, Kernel, Rational, nearest_double};
use proptest::collection::vec;
use proptest::prelude::*;

fn set_of<K: Kernel>(points: &[[f64; 2]]) -> PointSet<usize, K> {
    PointSet::from_points(points, |row| row).unwrap().0
}

/// Twice the exact area of a bounded cell.
fn cell_area(set: &PointSet<usize>, member: PointId) -> Rational {
    let edges = set.cell(member).unwrap().into_iter();
    let ends = edges.map(|edge| edge.ends.map(|end| end.unwrap().to_rational().to_vector()));
    ends.map(|[from, to]| from.cross(&to)).sum()
}

#[test]
fn natural_neighbor_weights_are_the_areas_that_insertion_takes() {
    let frame = [[-9.0, -9.0], [9.0, -9.0], [9.0, 9.0], [-9.0, 9.0]];
    let fence = [[-1.0, -1.0], [2.0, -1.0], [2.0, 2.0], [-1.0, 2.0]];
    let points = vec([0.0..1.0f64, 0.0..1.0], 0..30);
    proptest!(config(12), |(mut points in points, is_snapped in any::<bool>())| {
        if is_snapped {
            points.iter_mut().flatten().for_each(|value| *value = (*value * 4.0).round() / 4.0);
        }
        let before = set_of::<Filtered>(&[&points[..], &frame, &fence].concat());
        let (mut after, query) = (before.clone(), [0.375, 0.5]);
        let new = after.insert(&query, 0).unwrap().handle();
        let weights = before.weights(&query, Interpolation::NaturalNeighbor).unwrap();
        assert_eq!(weights.len(), after.cell(new).unwrap().len());
        for (member, weight) in weights {
            let lost = cell_area(&before, member) - cell_area(&after, member);
            let expected = nearest_double(&(lost / cell_area(&after, new)));
            assert!((weight - expected).abs() <= 1e-14 * expected, "{weight} {expected}");
        }
    });
}

#[test]
fn weights_balance_at_the_query_at_any_scale_and_agree_between_kernels() {
    let weighed = Cell::new(0);
    proptest!(config(250), |((points, queries) in points(0..36).and(points(4)))| {
        let points = &points[..];
        let (set, exact) = (set_of::<Filtered>(points), set_of::<Exact>(points));
        let hull = |points: &[[f64; 2]]| geo_hull::convex_hull(points).unwrap().vertices().to_vec();
        let float = set_of::<Float>(points);
        for (&query, &method) in queries.iter().zip(Interpolation::ALL.iter().cycle()) {
            let _ = float.weights(&query, method);
            let weights = set.weights(&query, method).unwrap();
            assert_eq!(weights, exact.weights(&query, method).unwrap());
            assert_eq!(
                weights.is_empty(),
                hull(&[points, &[query]].concat()).contains(&points.len())
            );
            let Some(total) = weights.iter().map(|weight| weight.1).reduce(|a, b| a + b) else {
                continue;
            };
            assert!((total - 1.0).abs() < 1e-14 && weights.iter().all(|weight| weight.1 >= 0.0));
            for axis in 0..2 {
                let offset =
                    |member| points[*set.value(member).unwrap()][axis] / 4.0 - query[axis] / 4.0;
                let moments = weights.iter().map(|&(member, weight)| weight * offset(member));
                let size: f64 = weights.iter().map(|weight| offset(weight.0).abs() * 1e-14).sum();
                assert!(moments.sum::<f64>().abs() <= size + 1e-320);
            }
            assert_eq!(set.interpolate(&query, method, |_| 0.1), Ok(Some(0.1)));
            weighed.update(|count| count + usize::from(weights.len() > 1));
        }
    });
    assert!(weighed.get() > 100);
}

#[test]
fn values_pass_the_checker_and_depend_on_neither_the_kernel_nor_the_last_query() {
    let spread = (4..60usize, any::<u64>(), proptest::sample::select(&[0.0, -0.5, 1e6][..]))
        .prop_map(|(count, seed, shift)| {
            let points = geo_generate::Points::Square.generate(count + 8, seed).into_iter();
            let mut points = Vec::from_iter(points.map(|point| point.map(|value| value + shift)));
            let queries = points.split_off(count);
            (points, queries)
        });
    let inputs = prop_oneof![points(0..36).and(points(8)), spread];
    let sizes = proptest::sample::select(&[1.0, 1e-310, 1e300][..]);
    proptest!(config(200), |((points, queries) in inputs, noise in vec(-1.0..1.0, 60), size in sizes)| {
        let numbers = &Vec::from_iter(noise[..points.len()].iter().map(|noise| noise * size));
        let (set, exact) = (set_of::<Filtered>(&points), set_of::<Exact>(&points));
        let (mut sampler, number) = (set.natural_neighbors(), |&row: &usize| numbers[row]);
        let values = Vec::from_iter(queries.iter().map(|at| sampler.interpolate(at, number).unwrap()));
        for (query, &value) in queries.iter().zip(&values).take(3) {
            assert_eq!(exact.interpolate(query, Interpolation::NaturalNeighbor, number), Ok(value));
        }
        let triangles = set.triangles().map(|corners| corners.map(|at| *set.value(at).unwrap()));
        let triangles = &Vec::from_iter(triangles);
        let surface = geo_check::Surface { points: &points, numbers, triangles, is_natural: true };
        assert_eq!(geo_check::interpolation::<Filtered, _>(surface, &queries, &values), Ok(()));
    });
}

#[test]
fn a_huge_number_of_tiny_weight_counts_in_full_precision() {
    let set = set_of::<Filtered>(&[[0.1, 0.1], [0.9, 0.2], [0.5, 0.9], [0.55, -0.9], [0.4, 0.3]]);
    let number = |&row: &usize| if row == 3 { 1e30 } else { 1.0 };
    let mut least = 1.0_f64;
    for query in (0..2000).map(|step| [0.45, 0.1 + f64::from(step) / 1e4]) {
        let weights = set.weights(&query, Interpolation::NaturalNeighbor).unwrap();
        least = weights.iter().fold(least, |least, weight| least.min(weight.1));
        let terms =
            weights.iter().map(|&(member, weight)| weight * number(set.value(member).unwrap()));
        let value =
            set.interpolate(&query, Interpolation::NaturalNeighbor, number).unwrap().unwrap();
        assert!((value - terms.sum::<f64>()).abs() <= 1e-14 * value, "{query:?}");
    }
    assert!(least < 1e-6, "{least}");
}
