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
