use std::cell::RefCell;

use geo_check::{Proximity, space as check};
use geo_generate::strategies::{config, points};
use geo_kernel::space::{self, Orientation, Sphere, compare_distances};
use geo_kernel::{Exact, Filtered, Float, Rational};
use geo_space::{
    Complex, Delaunay, Error, Location, MAX_DIMENSION, Side, convex_hull, triangulate,
};
use proptest::bool::weighted;
use proptest::prelude::*;

use crate::inputs::*;

pub(crate) fn build(points: &[Vec<f64>], proximity: Proximity) -> Delaunay {
    match proximity {
        Proximity::Nearest => Delaunay::new(points).unwrap(),
        Proximity::Furthest => Delaunay::furthest(points).unwrap(),
    }
}

pub(crate) fn proximities() -> impl Strategy<Value = Proximity> {
    prop_oneof![2 => Just(Proximity::Nearest), 1 => Just(Proximity::Furthest)]
}

#[track_caller]
fn checked(points: &Cloud, proximity: Proximity) -> Delaunay {
    let mesh = build(points, proximity);
    let verdict = check::delaunay::<Filtered>(points, mesh.complex().iter(), proximity);
    assert_eq!(verdict, Ok(()), "{proximity:?} {points:?}");
    let (bound, row) = (mesh.complex().index_bound(), |index| mesh.complex().row(index));
    assert_eq!(check::linked_delaunay::<Filtered>(points, bound, row, proximity), Ok(()));
    mesh
}

#[test]
fn degenerate_points_have_one_complex_however_it_is_built() {
    let inputs = (of_any_dimension(30, 10), proximities());
    proptest!(config(350), |((points, proximity) in inputs, also_exactly in weighted(0.1))| {
        let dimension = dimension_of(&points);
        let mesh = checked(&points, proximity);
        let expected = canonical(mesh.complex().iter());
        let mut grown = build(&points[..points.len() / 3], proximity);
        points[points.len() / 3..].iter().for_each(|point| _ = grown.insert(point).unwrap());
        assert_eq!(canonical(grown.complex().iter()), expected);
        assert_eq!(
            (grown.complex().len(), grown.duplicates()),
            (expected.len(), mesh.duplicates())
        );
        for simplex in expected.iter().zip(mesh.complex().iter()).filter(|s| s.0.len() > dimension)
        {
            let orientation = space::orientation::<Filtered>(&corners(&points, simplex.1));
            assert_eq!(orientation, Some(Orientation::Positive));
        }
        if also_exactly && proximity == Proximity::Nearest {
            let exact = Delaunay::<Exact>::new(&points).unwrap();
            assert!(exact.complex().iter().eq(mesh.complex().iter()));
            assert_eq!(mesh.volume(), convex_hull(&points).unwrap().volume());
        }
    });
}

#[test]
fn after_each_insertion_or_refusal_the_complex_is_that_of_the_points_so_far() {
    proptest!(config(50), |(points in of_any_dimension(14, 8), proximity in proximities())| {
        let mut mesh = build(&[], proximity);
        for (index, point) in points.iter().enumerate() {
            assert_eq!(mesh.insert(point), Ok(index));
            assert!(mesh.insert(&vec![f64::INFINITY; point.len()]).is_err());
            assert!(mesh.insert(&vec![0.0; point.len() + 1]).is_err());
            let fresh = build(&points[..=index], proximity);
            assert_eq!(canonical(mesh.complex().iter()), canonical(fresh.complex().iter()));
        }
    });
}

#[test]
fn in_the_plane_it_has_the_triangles_of_geo_delaunay() {
    proptest!(config(300), |(points in points(3..63))| {
        let planar = [geo_delaunay::Delaunay::<Filtered>::new, geo_delaunay::Delaunay::furthest];
        for (planar, general) in planar.into_iter().zip([Delaunay::new, Delaunay::furthest]) {
            let (planar, mesh): (_, Delaunay) =
                (planar(&points).unwrap(), general(&points).unwrap());
            let triangles = planar.triangulation().indices().iter().map(|corners| &corners[..]);
            let simplices = mesh.complex().iter().filter(|simplex| simplex.len() == 3);
            assert_eq!(canonical(simplices), canonical(triangles));
        }
    });
}

#[test]
fn the_tetrahedra_of_a_lattice_fill_its_volume() {
    let mesh = checked(&lattice(20, 3), Proximity::Nearest);
    assert_eq!(mesh.volume(), Rational::from_integer((19 * 19 * 19).into()));
    assert_eq!(mesh.complex().vertex_set().len(), 8000);
}

#[test]
fn large_inputs_pass_the_checker() {
    let skew = |i: i32| [vec![f64::from(i), 0.0, 0.0], vec![0.0, f64::from(i), 1.0]];
    let lines = (-70..70).flat_map(skew).collect();
    let mut ball = sphere(600, 3, 1);
    ball.push(vec![0.0; 3]);
    for points in
        [uniform(5000, 3, 1), ball, lines, uniform(200, 4, 1), uniform(14, MAX_DIMENSION, 1)]
    {
        checked(&points, Proximity::Nearest);
        checked(&points, Proximity::Furthest);
    }
}

#[test]
fn neighbors_share_the_facet_opposite_their_corners() {
    let mesh = triangulate(&uniform(60, 3, 1)).unwrap().into_complex();
    let rebuilt = Complex::new(&Vec::from_iter(mesh.iter())).unwrap();
    for (simplex, twin) in mesh.simplices().zip(rebuilt.simplices()) {
        for corner in 0..4 {
            let across = |complex: &Complex, simplex| {
                let other = complex.corners(complex.neighbor(simplex, corner)?);
                Some((other.to_vec(), complex.mirror(simplex, corner)?))
            };
            assert_eq!(across(&mesh, simplex), across(&rebuilt, twin));
        }
    }
    assert_eq!(mesh.clone().into_indices(), Vec::from_iter(mesh.iter().flatten().copied()));
    assert!(Complex::new(&[[0, 1, 2], [0, 1, 3], [0, 1, 4]]).is_err());
    assert!(Complex::new(&[[0, 1, 2], [2, 1, 0]]).is_err() && Complex::new(&[[0, 0]]).is_err());
}

#[test]
fn locations_are_those_of_brute_force() {
    let seen = RefCell::new([0; 5]);
    proptest!(config(300), |(queries in degenerate(30, &[1, 2, 3, 4]))| {
        let points = queries[..queries.len() / 3].to_vec();
        let mesh = triangulate(&points).unwrap();
        let complex = mesh.complex();
        for query in &queries {
            let side =
                |face: &[u32]| space::side_of_simplex::<Filtered>(&corners(&points, face), query);
            let is_outside = || complex.iter().all(|simplex| side(simplex) == Some(Side::Outside));
            let (kind, holds) = match mesh.locate(query).unwrap() {
                Location::Vertex(vertex) => (0, points[vertex] == *query),
                Location::Face { simplex, vertices } => {
                    let vertices = Vec::from_iter(vertices.into_iter().map(|v| v as u32));
                    let is_face = vertices.iter().all(|v| complex.corners(simplex).contains(v));
                    (1, is_face && side(&vertices) == Some(Side::Inside))
                }
                Location::Simplex(simplex) => {
                    (2, side(complex.corners(simplex)) == Some(Side::Inside))
                }
                Location::Outside { simplex, corner } => {
                    (3, complex.neighbor(simplex, corner).is_none() && is_outside())
                }
                Location::OffSubspace => (4, is_outside()),
            };
            assert!(holds, "{query:?}");
            seen.borrow_mut()[kind] += 1;
        }
    });
    assert!(seen.borrow().iter().all(|&count| count > 20), "{seen:?}");
}

#[test]
fn nearest_points_and_ranges_are_those_of_brute_force() {
    proptest!(config(140), |(all in degenerate(50, &[1, 2, 3]))| {
        let dimension = dimension_of(&all);
        let (queries, points) = all.split_at(all.len().min(6));
        let mesh = triangulate(points).unwrap();
        let vertices = mesh.complex().vertex_set();
        let those = |test: &dyn Fn(&[f64]) -> Option<Side>| {
            let holds = |&vertex: &usize| test(&points[vertex]) != Some(Side::Outside);
            Ok(Vec::from_iter(vertices.iter().copied().filter(holds)))
        };
        for (at, query) in queries.iter().enumerate() {
            let order = |&a: &usize, &b: &usize| {
                compare_distances::<Filtered>(query, &points[a], query, &points[b])
            };
            assert_eq!(mesh.nearest(query), Ok((0..points.len()).min_by(order)));
            let corners = Vec::from_iter(queries[at..].iter().take(dimension + 1).map(|p| &p[..]));
            for sphere in [Sphere::through(&corners), Sphere::new(query, &all[0])].iter().flatten()
            {
                assert_eq!(mesh.in_sphere(sphere), those(&|point| sphere.side(point)));
            }
            let side = |point: &[f64]| space::side_of_simplex::<Filtered>(&corners, point);
            match side(query) {
                Some(_) => assert_eq!(mesh.in_simplex(&corners), those(&side)),
                None => assert!(mesh.in_simplex(&corners).is_err()),
            }
        }
    });
    assert!(build(&lattice(2, 3), Proximity::Furthest).nearest(&[0, 0, 0]).is_err());
}

#[test]
fn rounded_predicates_give_a_complex_or_an_error() {
    let errors = RefCell::new(0);
    let inputs = degenerate(40, &[2, 3, 3, 4]);
    proptest!(config(500), |(points in inputs, is_furthest in weighted(0.33))| {
        let build = if is_furthest { Delaunay::<Float>::furthest } else { Delaunay::new };
        let mut mesh = build(&points).unwrap_or_else(|error| {
            assert_eq!(error, Error::Inconsistent);
            *errors.borrow_mut() += 1;
            Delaunay::default()
        });
        for point in points.iter().take(15) {
            let _ = (mesh.insert(point), mesh.locate(point), mesh.nearest(point));
        }
        assert_eq!(mesh.complex().len(), mesh.complex().iter().count());
    });
    assert!(*errors.borrow() > 0);
}

#[test]
fn a_rounded_tie_between_two_ghost_cells_is_no_panic() {
    let points = [
        [0.0, 1.0, 0.0],
        [255.0, 1.0000000000000007, 0.0],
        [0.0, 1.0000000000000566, 0.0],
        [407.5, 1.0000000000000089, 362.0],
        [49.0, 1.0000000000000355, -1e-323],
        [10.0, 1.000000000000025, 130.0],
        [49.0, 12.000000000000036, 0.0],
        [255.0, 1.0000000000000002, 0.0],
    ];
    let dimension = Delaunay::<Float>::furthest(&points).map(|mesh| mesh.dimension());
    assert!(matches!(dimension, Ok(Some(3)) | Err(Error::Inconsistent)));
}
