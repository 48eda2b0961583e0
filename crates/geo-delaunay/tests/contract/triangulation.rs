//! The contract of a Delaunay triangulation, for every algorithm under every kernel.

use std::cell::Cell;
use std::collections::BTreeSet;

use geo_delaunay::{Algorithm, Delaunay, Dimension, Error, PlaneMap, Proximity, triangulate};
use geo_generate::strategies::{config, point, points};
use geo_generate::{Points, degenerate_points};
use geo_kernel::Duplicate;
use geo_kernel::{
    Exact, ExactKernel, Filtered, Float, Kernel, Lazy, Orientation, Point, Side, ToPoint, to_points,
};
use proptest::bool::weighted;
use proptest::prelude::*;

/// The triangles, once all algorithms agree on them and the checker has accepted each result.
fn checked<K: ExactKernel>(
    points: &[impl ToPoint<K>],
    algorithms: &[Algorithm],
) -> Vec<[usize; 3]> {
    let (_, duplicates) = geo_kernel::distinct::<K>(&to_points::<K>(points).unwrap());
    let mut results = algorithms.iter().map(|&algorithm| {
        let result = Delaunay::<K>::with_algorithm(points, algorithm).unwrap();
        let verdict = geo_check::delaunay::<K>(points, result.triangulation(), Proximity::Nearest);
        assert_eq!(verdict, Ok(()), "{algorithm:?}");
        assert_eq!(result.duplicates(), duplicates, "{algorithm:?}");
        result.triangulation().sorted_triangles()
    });
    let first = results.next().unwrap();
    assert!(results.all(|other| other == first), "the algorithms disagree");
    first
}

/// Every triangle with an empty circle that the rule for ties allows. That rule cuts the largest
/// point off a cocircular face again and again, so the largest corner of a triangle has no smaller
/// point of the circle beside it.
fn brute_force(points: &[[f64; 2]]) -> Vec<[usize; 3]> {
    let points = to_points::<Filtered>(points).unwrap();
    let (order, _) = geo_kernel::distinct::<Filtered>(&points);
    let turn =
        |a: usize, b: usize, c: usize| Filtered::orientation(&points[a], &points[b], &points[c]);
    let mut triangles = Vec::new();
    for (rank, &c) in order.iter().enumerate() {
        let smaller = &order[..rank];
        for (&a, &b) in smaller.iter().flat_map(|a| smaller.iter().map(move |b| (a, b))) {
            let side =
                |d: usize| Filtered::in_circle(&points[a], &points[b], &points[c], &points[d]);
            let beside = |d| [turn(b, c, d), turn(c, a, d)].contains(&Orientation::Clockwise);
            if turn(a, b, c) == Orientation::CounterClockwise
                && order.iter().all(|&d| side(d) != Side::Inside)
                && !smaller.iter().any(|&d| side(d) == Side::On && beside(d))
            {
                triangles.push([a, b, c].min([b, c, a]).min([c, a, b]));
            }
        }
    }
    triangles.sort();
    triangles
}

#[test]
fn low_dimensions_are_ordinary_results() {
    let cases: [(&[[i32; 2]], _, _); 4] = [
        (&[], Dimension::Empty, 0),
        (&[[1, 2], [1, 2]], Dimension::Point, 0),
        (&[[2, 2], [0, 0], [1, 1], [0, 0], [3, 3]], Dimension::Line, 3),
        (&[[0, 0], [1, 0], [0, 1]], Dimension::Plane, 3),
    ];
    for (points, dimension, edges) in cases {
        checked::<Filtered>(points, Algorithm::ALL);
        let map = triangulate(points).unwrap().into_triangulation();
        assert_eq!((map.dimension(), map.edges().count()), (dimension, edges));
    }
}

#[test]
fn all_algorithms_and_kernels_give_the_triangles_of_the_definition() {
    proptest!(config(360), |(points in points(0..30), all_kernels in weighted(0.2))| {
        let expected = brute_force(&points);
        assert_eq!(checked::<Filtered>(&points, Algorithm::ALL), expected);
        if all_kernels {
            assert_eq!(checked::<Exact>(&points, Algorithm::ALL), expected);
            assert_eq!(checked::<Lazy>(&points, Algorithm::ALL), expected);
        }
    });
}

/// Each triangle by its corners, from the least on. They come in order.
fn shape(points: &[[f64; 2]]) -> Vec<[[f64; 2]; 3]> {
    let order = |a: &[[f64; 2]; 3], b: &[[f64; 2]; 3]| a.partial_cmp(b).unwrap();
    let corners = |triangle: [usize; 3]| {
        let [a, b, c] = triangle.map(|row| points[row]);
        [[a, b, c], [b, c, a], [c, a, b]].into_iter().min_by(order)
    };
    let mut triangles: Vec<_> =
        triangulate(points).unwrap().triangles().flat_map(corners).collect();
    triangles.sort_by(order);
    triangles
}

#[test]
fn neither_the_order_of_the_points_nor_repeats_change_the_triangles() {
    let order = Just(Vec::from_iter(0..60)).prop_shuffle();
    proptest!(config(128), |(points in points(0..30), order in order)| {
        let twice = points.repeat(2);
        let shuffled: Vec<_> =
            order.iter().filter_map(|&row: &usize| twice.get(row).copied()).collect();
        assert_eq!(shape(&shuffled), shape(&points));
    });
}

#[test]
fn a_new_point_is_a_corner_of_every_new_triangle() {
    proptest!(config(128), |((mut points, new) in points(0..30).and(point()))| {
        let before = shape(&points);
        points.push(new);
        assert!(
            shape(&points).iter().all(|corners| corners.contains(&new) || before.contains(corners))
        );
    });
}

#[test]
fn a_shift_and_a_scaling_by_a_power_of_two_keep_the_triangles() {
    let similarities = (-1022..980, [-1 << 40..1i64 << 40, -9..9]);
    let inputs = (points(0..20).on_integers(), similarities);
    proptest!(config(64), |((points, (exponent, shift)) in inputs)| {
        let place = |point: &[f64; 2]| {
            [0, 1].map(|axis| (point[axis] + shift[axis] as f64) * 2f64.powi(exponent))
        };
        let moved: Vec<_> = points.iter().map(place).collect();
        assert_eq!(
            checked::<Filtered>(&moved, &[Algorithm::Blocks]),
            checked::<Filtered>(&points, &[Algorithm::Blocks])
        );
    });
}

/// The rule for ties favours a direction, so the triangles need not turn with the points.
#[test]
fn the_faces_of_the_diagram_turn_and_mirror_with_the_points() {
    let faces = |points: &[[f64; 2]]| -> BTreeSet<BTreeSet<usize>> {
        let diagram = triangulate(points).unwrap().into_diagram(points).unwrap();
        diagram.faces().map(Iterator::collect).collect()
    };
    proptest!(config(64), |(points in points(0..30))| {
        let expected = faces(&points);
        assert_eq!(faces(&Vec::from_iter(points.iter().map(|&[x, y]| [-y, x]))), expected);
        assert_eq!(faces(&Vec::from_iter(points.iter().map(|&[x, y]| [x, -y]))), expected);
    });
}

#[test]
fn all_algorithms_agree_on_larger_inputs() {
    for points in Points::ALL.iter().map(|kind| kind.generate(2000, 1)) {
        assert!(!checked::<Filtered>(&points, Algorithm::ALL).is_empty());
    }
    for seed in 0..24 {
        checked::<Filtered>(&degenerate_points(400, seed), Algorithm::ALL);
    }
}

#[test]
fn merged_blocks_agree_with_divide_and_conquer() {
    for kind in [Points::Clusters, Points::Grid, Points::Lattice] {
        let triangles =
            checked::<Filtered>(&kind.generate(40_000, 1), &[Algorithm::Blocks, Algorithm::Dwyer]);
        assert!(triangles.len() > 40_000);
    }
}

#[test]
fn exact_kernels_list_the_triangles_in_the_same_order() {
    let points = Points::Lattice.generate(1000, 5);
    let filtered = triangulate(&points).unwrap().into_triangulation();
    assert_eq!(&filtered, Delaunay::<Exact>::new(&points).unwrap().triangulation());
}

#[cfg(feature = "rayon")]
#[test]
fn threads_do_not_change_even_the_order_of_the_triangles() {
    let points = Points::Lattice.generate(70_000, 5);
    let [one, three] = [1, 3].map(|threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| triangulate(&points).unwrap())
    });
    assert!(one == three);
}

#[test]
fn a_repeated_point_goes_by_its_first_row() {
    let points = [[1.0, 0.0], [0.0, 0.0], [1.0, 0.0], [0.0, 1.0], [-0.0, 0.0]];
    assert_eq!(checked::<Filtered>(&points, Algorithm::ALL), [[0, 3, 1]]);
    let expected = [Duplicate { index: 2, first: 0 }, Duplicate { index: 4, first: 1 }];
    assert_eq!(triangulate(&points).unwrap().duplicates(), expected);
}

#[test]
fn circumcenters_are_valid_input() {
    let sites = Points::Grid.generate(150, 2).into_iter().chain(Points::Square.generate(50, 2));
    let sites: Vec<_> = sites.map(|xy| Point::new(xy).unwrap()).collect();
    let center = |[a, b, c]: [usize; 3]| Filtered::circumcenter(&sites[a], &sites[b], &sites[c]);
    let mut points: Vec<_> = triangulate(&sites).unwrap().triangles().flat_map(center).collect();
    points.extend(sites.iter().map(Filtered::lift));
    assert_eq!(
        checked::<Lazy>(&points, Algorithm::ALL),
        checked::<Exact>(&points, &[Algorithm::Blocks])
    );
}

#[test]
fn the_first_point_that_is_not_finite_is_named() {
    let mut points = Points::Square.generate(40_000, 1);
    (points[777][1], points[778][0], points[30_000]) =
        (f64::NAN, f64::INFINITY, [-f64::INFINITY; 2]);
    for &algorithm in Algorithm::ALL {
        let result = Delaunay::<Filtered>::with_algorithm(&points, algorithm);
        assert_eq!(result, Err(Error::NotFinite { index: 777 }));
    }
    assert_eq!(Delaunay::<Filtered>::furthest(&points), Err(Error::NotFinite { index: 777 }));
}

#[test]
fn float_gives_a_plane_map_or_an_error() {
    let (errors, wrong) = (Cell::new(0), Cell::new(0));
    let law = |points: Vec<[f64; 2]>| {
        let nearest =
            Algorithm::ALL.iter().map(|&way| Delaunay::<Float>::with_algorithm(&points, way));
        for result in nearest.chain([Delaunay::furthest(&points)]) {
            let Ok(result) = result else {
                assert_eq!(result, Err(Error::Inconsistent));
                errors.update(|count| count + 1);
                continue;
            };
            assert_eq!(geo_map::genus(result.triangulation()), 0);
            let verdict = geo_check::delaunay::<Filtered>(
                &points,
                result.triangulation(),
                result.proximity(),
            );
            wrong.update(|count| count + usize::from(verdict.is_err()));
            if let Ok(diagram) = result.into_diagram(&points) {
                assert_eq!(geo_map::genus(&diagram), 0);
            }
        }
    };
    proptest!(config(900), |(points in points(0..64))| law(points));
    (0..240).for_each(|seed| law(degenerate_points(200, seed)));
    assert!(errors.get() > 0 && wrong.get() > 0, "the inputs must be hard for doubles");
}

/// Seen from the far point, several others seem to lie in line, and adding them covers the next.
#[test]
fn float_reports_a_sweep_that_buries_its_own_start() {
    let points = [
        [11.0, 7.700000000000135],
        [225.0, 157.50000000000006],
        [158.0, 110.60000000000022],
        [197.0, 137.90000000000003],
        [40.0, 28.000000000000032],
        [2.0, 1.4000000000001709],
        [186.0, 130.2],
        [103.0, 72.10000000000011],
        [171.0, 119.70000000000009],
        [59.0, 41.30000000000022],
        [-185999999803.0, -130199999862.09991],
    ];
    assert_eq!(Delaunay::<Float>::new(&points).err(), Some(Error::Inconsistent));
    assert!(!checked::<Filtered>(&points, Algorithm::ALL).is_empty());
}
