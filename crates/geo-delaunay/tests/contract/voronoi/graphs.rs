use geo_check::ProximityViolation;
use geo_delaunay::{Delaunay, closest_pair, crust, nearest_neighbors, spanning_tree, triangulate};
use geo_generate::strategies::{config, points};
use geo_kernel::{Filtered, Float, Kernel, Lazy, Rational, RationalPoint, to_points};
use proptest::prelude::*;

/// Every pair, by length and then by index.
fn pairs(points: &[[f64; 2]]) -> Vec<[usize; 2]> {
    let at = to_points::<Filtered>(points).unwrap();
    let mut pairs: Vec<_> =
        (0..at.len()).flat_map(|a| (a + 1..at.len()).map(move |b| [a, b])).collect();
    pairs.sort_by(|&[a, b], &[c, d]| Filtered::compare_distances(&at[a], &at[b], &at[c], &at[d]));
    pairs
}

#[test]
fn trees_and_neighbours_are_those_of_all_pairs() {
    let inputs = prop_oneof![2 => points(0..7), 1 => points(7..25)];
    proptest!(config(84), |(points in inputs)| {
        let (pairs, mesh) = (pairs(&points), triangulate(&points).unwrap());
        let mut parts = geo_support::Partition::new(points.len() as u32);
        let joining = pairs.iter().copied().filter(|&[a, b]| parts.join(a as u32, b as u32));
        let tree: Vec<_> = joining.collect();
        let other = |own| pairs.iter().find(|pair| pair.contains(&own)).map(|[a, b]| a + b - own);
        let neighbors: Vec<_> = (0..points.len()).filter_map(other).collect();
        assert_eq!(spanning_tree(&points).unwrap(), tree);
        assert_eq!(closest_pair(&points).unwrap(), pairs.first().copied());
        assert_eq!(nearest_neighbors(&points).unwrap(), neighbors);

        let proof = mesh.triangulation();
        geo_check::spanning_tree::<Filtered>(&points, proof, &tree).unwrap();
        geo_check::closest_pair::<Filtered>(&points, proof, pairs.first().copied()).unwrap();
        geo_check::nearest_neighbors::<Filtered>(&points, proof, &neighbors).unwrap();
        let curves = mesh.crust(&points).unwrap();
        geo_check::crust::<Filtered>(&points, [proof, curves.refinement()], curves.edges())
            .unwrap();
        if let Ok(mesh) = Delaunay::<Float>::new(&points) {
            assert!(mesh.spanning_tree(&points).unwrap().len() <= tree.len());
            _ = mesh.crust(&points);
        }
    });
}

#[test]
fn the_checkers_reject_a_longer_pair_and_a_wrong_crust() {
    let points = [[0, 0], [3, 0], [3, 4], [9, 9]];
    let mesh = triangulate(&points).unwrap();
    let (proof, curves) = (mesh.triangulation(), mesh.crust(&points).unwrap());
    assert_eq!(
        geo_check::closest_pair::<Filtered>(&points, proof, Some([1, 2])),
        Err(ProximityViolation::Shorter { edge: [0, 1], than: [1, 2] })
    );
    assert!(geo_check::nearest_neighbors::<Filtered>(&points, proof, &[1, 0, 0, 2]).is_err());
    assert!(
        geo_check::spanning_tree::<Filtered>(&points, proof, &[[0, 1], [1, 2], [0, 2]]).is_err()
    );
    let check =
        |edges: &[_]| geo_check::crust::<Filtered>(&points, [proof, curves.refinement()], edges);
    assert_eq!(
        check(&curves.edges()[1..]),
        Err(ProximityViolation::MissingEdge(curves.edges()[0]))
    );
    let more = [curves.edges(), &[[0, 3]]].concat();
    assert_eq!(check(&more), Err(ProximityViolation::ExtraEdge([0, 3])));
}

#[test]
fn the_crust_of_a_thousand_points_on_a_circle_is_their_polygon() {
    // A rational t gives a rational point, at the angle whose half has the tangent t.
    let on_circle = |step: i32| {
        let tangent = ((f64::from(step) + 0.5) * std::f64::consts::PI / 1000.0).tan();
        let t = Rational::new(((tangent * 65536.0) as i64).into(), 65536.into());
        let (one, square) = (Rational::from_integer(1.into()), &t * &t);
        RationalPoint::new(&((&one - &square) / (&one + &square)), &((&t + &t) / (&one + &square)))
    };
    let exact: Vec<_> = (0..1000).map(on_circle).collect();
    let mut polygon: Vec<_> = (0..999).map(|at| [at, at + 1]).collect();
    polygon.insert(1, [0, 999]);
    assert_eq!(Delaunay::<Lazy>::new(&exact).unwrap().crust(&exact).unwrap().edges(), polygon);
    let doubles: Vec<_> = exact.iter().map(RationalPoint::nearest).collect();
    assert_eq!(crust(&doubles).unwrap().edges(), polygon);
}
