use std::cell::RefCell;

use geo_check::space as check;
use geo_generate::strategies::{config, points};
use geo_kernel::space::{self, Fraction, Orientation, Point};
use geo_kernel::{Exact, Filtered, Float, Lazy, Rational};
use geo_space::{Error, Hull, MAX_DIMENSION, Side, convex_hull};
use proptest::bool::weighted;
use proptest::prelude::*;

use crate::inputs::*;

#[track_caller]
fn checked(points: &Cloud) -> Hull {
    let hull = convex_hull(points).unwrap();
    assert_eq!(check::hull::<Filtered>(points, hull.boundary().iter()), Ok(()), "{points:?}");
    assert_eq!(check::merged_hull::<Filtered>(points, hull.facets().iter()), Ok(()), "{points:?}");
    hull
}

#[test]
fn degenerate_points_have_one_hull_however_it_is_built() {
    proptest!(config(400), |(points in of_any_dimension(40, 12), also_exactly in weighted(0.1))| {
        let hull = checked(&points);
        let expected = canonical(hull.boundary().iter());
        let mut grown: Hull = Hull::new(&points[..points.len() / 3]).unwrap();
        for (index, point) in (0..).zip(&points).skip(points.len() / 3) {
            assert_eq!(grown.insert(point), Ok(index));
        }
        assert_eq!(canonical(grown.boundary().iter()), expected);
        assert_eq!((grown.boundary().len(), grown.vertices()), (expected.len(), hull.vertices()));
        if also_exactly {
            let exact = Hull::<Exact>::new(&points).unwrap();
            assert!(exact.boundary().iter().eq(hull.boundary().iter()));
        }
    });
}

#[test]
fn a_point_changes_the_hull_just_if_it_is_outside() {
    proptest!(config(60), |(points in of_any_dimension(16, 9))| {
        let mut hull: Hull = Hull::default();
        for (index, point) in points.iter().enumerate() {
            let (before, side) = (canonical(hull.boundary().iter()), hull.side(point).unwrap());
            assert_eq!(hull.insert(&vec![f64::NAN; point.len()]), Err(Error::NotFinite { index }));
            assert_eq!(hull.insert(point), Ok(index));
            assert_eq!(hull.vertices().contains(&index), side == Side::Outside);
            let after = canonical(hull.boundary().iter());
            assert!(side == Side::Outside || after == before);
            assert_eq!(after, canonical(convex_hull(&points[..=index]).unwrap().boundary().iter()));
        }
    });
}

#[test]
fn in_the_plane_it_is_the_hull_of_geo_hull() {
    proptest!(config(300), |(points in points(1..76))| {
        let planar = geo_hull::Hull::<Filtered>::new(&points).unwrap();
        let cycle = Vec::from_iter(planar.vertices().iter().map(|&vertex| vertex as u32));
        let hull = convex_hull(&points).unwrap();
        let vertices = Vec::from_iter(hull.vertices().iter().map(|&vertex| vertex as u32));
        assert_eq!([vertices], canonical([&cycle[..]])[..]);
        if cycle.len() > 2 {
            let next = |at: usize| [cycle[at], cycle[(at + 1) % cycle.len()]];
            assert!((0..cycle.len()).all(|at| hull.facets().iter().any(|edge| edge == next(at))));
        }
    });
}

#[test]
fn known_polytopes_have_their_facets_and_volumes() {
    let choose = |n: usize, k: usize| (0..k).fold(1, |product, i| product * (n - i) / (i + 1));
    for d in 1..=7 {
        let cube = checked(&lattice(2, d as u32));
        assert_eq!((cube.facets().len(), cube.vertices().len()), (2 * d, 1 << d));
        assert_eq!(cube.volume(), Rational::from_integer(1.into()));

        let tip = |i: usize| (0..d).map(move |axis| f64::from(axis == i / 2) * [1.0, -1.0][i % 2]);
        let cross = checked(&(0..2 * d).map(|i| tip(i).collect()).collect());
        assert_eq!(cross.facets().len(), 1 << d);
        assert_eq!(
            cross.volume(),
            Rational::new((1 << d).into(), (1..=d).product::<usize>().into())
        );

        let (n, moment) = (16, |t: usize| (1..=d).map(move |power| t.pow(power as u32) as f64));
        let cyclic = checked(&(0..n).map(|t| moment(t).collect()).collect());
        let facets = choose(n - d.div_ceil(2), d / 2) + choose(n - d / 2 - 1, d.div_ceil(2) - 1);
        assert_eq!(cyclic.facets().len(), facets, "dimension {d}");
    }
}

#[test]
fn polygons_run_counter_clockwise_from_outside() {
    let points = lattice(4, 3);
    let hull = checked(&points);
    let facets = hull.facets();
    assert_eq!(hull.vertices(), [0, 3, 12, 15, 48, 51, 60, 63]);
    for facet in facets.iter().chain(hull.boundary().iter()) {
        for turn in [facet, facet].concat().windows(3) {
            let simplex = corners(&points, &[&[21], turn].concat());
            assert_eq!(space::orientation::<Filtered>(&simplex), Some(Orientation::Positive));
        }
    }
    for simplex in hull.boundary().simplices() {
        let facet = facets.iter().nth(facets.containing(simplex).unwrap()).unwrap();
        assert!(hull.boundary().corners(simplex).iter().all(|corner| facet.contains(corner)));
    }
}

#[test]
fn sides_and_visible_facets_are_those_of_brute_force() {
    let seen = RefCell::new([0; 3]);
    proptest!(config(300), |(queries in degenerate(50, &[2, 3, 4]))| {
        let dimension = dimension_of(&queries);
        let points = queries[..queries.len() / 2].to_vec();
        let hull = convex_hull(&points).unwrap();
        for query in queries.iter().filter(|_| hull.dimension() == Some(dimension)) {
            let boundary = hull.boundary();
            let depth = |simplex| {
                let facet = corners(&points, boundary.corners(simplex));
                space::orientation::<Filtered>(&[&[&query[..]], &facet[..]].concat())
                    .unwrap()
                    .sign()
            };
            let visible = Vec::from_iter(boundary.simplices().filter(|&s| depth(s).is_lt()));
            assert_eq!(hull.visible_from(query), Ok(visible));
            let least = (boundary.simplices().map(depth).min().unwrap() as i8 + 1) as usize;
            assert_eq!(hull.side(query), Ok([Side::Outside, Side::On, Side::Inside][least]));
            seen.borrow_mut()[least] += 1;
        }
    });
    assert!(seen.borrow().iter().all(|&count| count > 100), "{seen:?}");
}

#[test]
fn a_hull_of_lower_dimension_has_sides_within_its_subspace() {
    let mut hull: Hull = Hull::default();
    assert_eq!((hull.dimension(), hull.side(&[0, 0, 0])), (None, Ok(Side::Outside)));
    hull.insert(&[0, 0, 0]).unwrap();
    assert_eq!((hull.vertices(), hull.side(&[0, 0, 0])), (vec![0], Ok(Side::Inside)));
    hull.insert(&[0, -2, 2]).unwrap();
    let sides = [-1, 0, 1, 2, 3].map(|t| hull.side(&[0, -t, t]).unwrap());
    assert_eq!(sides, [Side::Outside, Side::On, Side::Inside, Side::On, Side::Outside]);
    assert_eq!(hull.side(&[1, -1, 1]), Ok(Side::Outside));
    assert_eq!(hull.boundary().corners(hull.visible_from(&[0, -3, 3]).unwrap()[0]), [1]);
    assert_eq!(hull.volume(), Rational::default());
}

#[test]
fn large_inputs_pass_the_checker() {
    let mut clusters = uniform(3000, 3, 1);
    clusters.iter_mut().step_by(2).flatten().for_each(|x| *x = 1.0 + *x * 1e-13);
    let rim = |(i, p): (usize, &Vec<f64>)| vec![p[0], p[1], (i % 3) as f64];
    let cylinder = sphere(3000, 2, 1).iter().enumerate().map(rim).collect();
    let tiny = scaled(&lattice(14, 3), 5e-324);
    for points in
        [uniform(20_000, 3, 1), sphere(5000, 3, 1), lattice(20, 3), clusters, cylinder, tiny]
    {
        checked(&points);
    }
    checked(&uniform(14, MAX_DIMENSION, 1));
}

#[test]
fn fractions_are_taken_exactly() {
    let third = |x: &f64| Fraction::from(Rational::new((*x as i32).into(), 3.into()));
    let sheared = |p: &Vec<f64>| [p[0] + p[1], p[1] + p[2], p[2]].iter().map(third).collect();
    let points: Vec<Point<Fraction>> = lattice(3, 3).iter().map(sheared).collect();
    let hull = Hull::<Lazy>::new(&points).unwrap();
    assert_eq!((hull.facets().len(), hull.volume()), (6, Rational::new(8.into(), 27.into())));
}

#[test]
fn rounded_predicates_give_a_hull_or_an_error() {
    proptest!(config(450), |(points in degenerate(60, &[2, 3, 4]))| {
        let mut hull = Hull::<Float>::new(&points).unwrap_or_else(|error| {
            assert_eq!(error, Error::Inconsistent);
            Hull::default()
        });
        for point in &points {
            let (count, _) = (hull.points().len(), hull.side(point));
            let added = hull.insert(point).is_ok();
            assert_eq!(hull.points().len(), count + usize::from(added));
        }
        assert!(hull.facets().len() <= hull.boundary().len());
    });
}

#[test]
fn bad_points_are_refused_and_change_nothing() {
    assert_eq!(convex_hull(&[[0.0; 3], [f64::NAN; 3]]).err(), Some(Error::NotFinite { index: 1 }));
    assert!(matches!(convex_hull(&[[0.0; MAX_DIMENSION + 1]]), Err(Error::Invalid(_))));
    let mut hull = convex_hull(&lattice(2, 3)).unwrap();
    assert!(hull.insert(&[5, 5]).is_err() && hull.side(&[5, 5]).is_err());
    assert_eq!(hull.insert(&[5.0, 5.0, f64::INFINITY]), Err(Error::NotFinite { index: 8 }));
    assert_eq!(hull.insert(&[5, 5, 5]), Ok(8));
}
