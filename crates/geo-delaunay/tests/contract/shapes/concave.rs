use std::cmp::Reverse;

use geo_check::SiteViolation::{self, *};
use geo_delaunay::{Concavity, Delaunay, Shape, concave_hull, triangulate};
use geo_generate::strategies::{config, points};
use geo_kernel::Role::{Hole, Path, Shell};
use geo_kernel::{Coordinates, Error, Exact, Filtered, Float, Role, Row};
use proptest::prelude::*;

use super::{Whole, area, geometry, lattice, squared_distance, total_area};

fn check(
    points: &[impl Coordinates],
    concavity: Concavity,
    shape: Row<usize>,
) -> Result<(), SiteViolation> {
    let proof = triangulate(points).unwrap().into_triangulation();
    geo_check::concave_hull::<Filtered>(points, &proof, &concavity, shape)
}

/// The triangles that stay, found by looking at all of them for each that goes.
fn erode(points: &[Whole], length: i64, holes: bool) -> Vec<[Whole; 3]> {
    let mesh = triangulate(points).unwrap();
    let mut kept = Vec::from_iter(mesh.triangles().map(|corners| corners.map(|at| points[at])));
    loop {
        let darts =
            Vec::from_iter(kept.iter().flat_map(|&[a, b, c]| [[a, b, c], [b, c, a], [c, a, b]]));
        let is_open =
            |dart: &[Whole; 3]| !darts.iter().any(|other| other[..2] == [dart[1], dart[0]]);
        let boundary = Vec::from_iter(darts.iter().copied().filter(is_open).map(|dart| dart[0]));
        let first = |may_go: &dyn Fn(&[Whole; 3]) -> bool| {
            let long =
                darts.iter().filter(|dart| squared_distance(dart[0], dart[1]) > length.pow(2));
            let urgency = |&&[a, b, c]: &&[Whole; 3]| {
                (squared_distance(a, b), area([a, b, c]), Reverse([a, b]))
            };
            long.filter(|dart| may_go(dart)).max_by_key(urgency)
        };
        let next = first(&|dart| is_open(dart) && !boundary.contains(&dart[2]))
            .or_else(|| first(&|dart| holes && !dart.iter().any(|at| boundary.contains(at))));
        let Some(gone) = next else { return kept };
        kept.retain(|corners| !gone.iter().all(|corner| corners.contains(corner)));
    }
}

#[test]
fn the_hull_is_what_brute_force_finds() {
    proptest!(config(200), |(points in lattice(45), length in 0..5_i64, holes: bool)| {
        let concavity = Concavity::max_length(length as f64).with_holes(holes);
        let hull = concave_hull(&points, concavity).unwrap();
        assert_eq!(check(&points, concavity, hull.parts()), Ok(()));
        let kept = erode(&points, length, holes);
        assert_eq!(total_area(&points, hull.polygons()), kept.iter().copied().map(area).sum::<i64>());
        for edge in hull.polygons().flatten().flat_map(|ring| ring.windows(2)) {
            let has = |corners: &[Whole; 3]| edge.iter().all(|&end| corners.contains(&points[end]));
            assert_eq!(kept.iter().filter(|corners| has(corners)).count(), 1);
        }
    });
}

#[test]
fn neither_the_kernel_nor_the_order_of_the_points_matters() {
    let ratios = prop_oneof![Just(0.0), Just(1.0), Just(0.5), 0.0..0.3];
    proptest!(config(100), |(mut points in points(0..24), ratio in ratios, holes: bool)| {
        let concavity = Concavity::ratio(ratio).with_holes(holes);
        let hull = concave_hull(&points, concavity).unwrap();
        assert_eq!(check(&points, concavity, hull.parts()), Ok(()));
        let exact = Delaunay::<Exact>::new(&points).unwrap().concave_hull(&points, &concavity);
        assert_eq!(exact.as_ref(), Ok(&hull));
        _ = Delaunay::<Float>::new(&points).map(|mesh| mesh.concave_hull(&points, &concavity));

        let corners = |points: &[[f64; 2]], hull: Shape| {
            let mut corners = Vec::from_iter(hull.parts().vertices().iter().map(|&at| points[at]));
            corners.sort_by(|a, b| a.partial_cmp(b).unwrap());
            corners
        };
        let forward = corners(&points, hull);
        points.reverse();
        assert_eq!(corners(&points, concave_hull(&points, concavity).unwrap()), forward);
    });
}

#[test]
fn a_ratio_runs_from_the_shortest_edge_to_the_longest() {
    // The edges have lengths from 5 to 13, and the longest that can give way have 8.
    let points = [[-4, 0], [4, 0], [0, 3], [-4, 6], [4, 6], [16, 5]];
    let has_notch = |ratio: f64| {
        let hull = concave_hull(&points, Concavity::ratio(ratio)).unwrap();
        hull.parts().vertices().contains(&2)
    };
    assert_eq!([0.0, 0.375, 0.375_f64.next_up(), 1.0].map(has_notch), [true, true, false, false]);
}

#[test]
fn a_limit_out_of_range_is_refused() {
    let ratios = [-0.1, 1.0_f64.next_up(), f64::NAN].map(Concavity::ratio);
    for concavity in ratios.into_iter().chain([-1.0, f64::INFINITY].map(Concavity::max_length)) {
        assert!(matches!(concave_hull(&[[0, 0]], concavity), Err(Error::Invalid(_))));
        assert_eq!(check(&[[0, 0]], concavity, geometry(&[]).together()), Err(BadParameter));
    }
}

#[test]
fn the_checker_rejects_wrong_hulls() {
    let judge = |points: &[Whole], length: f64, holes: bool, parts: &[(Role, &[usize])]| {
        check(points, Concavity::max_length(length).with_holes(holes), geometry(parts).together())
    };
    let dart = &[[0, 0], [4, 1], [8, 0], [4, 4]];
    assert_eq!(judge(dart, 7.0, false, &[(Shell, &[0, 1, 2, 3])]), Ok(()));
    assert_eq!(judge(dart, 7.0, false, &[(Shell, &[0, 2, 3])]), Err(TooLong([0, 2])));
    assert!(matches!(judge(dart, 8.0, false, &[(Shell, &[0, 1, 2, 3])]), Err(TooTight(_))));
    assert_eq!(judge(dart, 1.0, false, &[(Shell, &[0, 1, 3])]), Err(LeftOut(2)));
    assert_eq!(judge(dart, 1.0, false, &[(Shell, &[0, 1, 2, 3, 1])]), Err(Pinched(1)));
    assert_eq!(judge(dart, 1.0, false, &[(Path, &[0, 2])]), Err(WrongParts));
    assert!(judge(dart, 7.0, false, &[(Shell, &[3, 2, 1, 0])]).is_err());

    let line = &[[1, 1], [0, 0], [2, 2]];
    assert_eq!(judge(line, 1.0, false, &[(Path, &[1, 2])]), Ok(()));
    assert_eq!(judge(line, 1.0, false, &[(Path, &[0, 2])]), Err(WrongParts));

    // A hexagon with short sides around a triangle with long ones.
    let ring = &[[10, 0], [5, 9], [-5, 9], [-10, 0], [-5, -9], [5, -9], [8, 0], [-4, 7], [-4, -7]];
    let (shell, hole) = ((Shell, &[0, 1, 2, 3, 4, 5][..]), (Hole, &[6, 8, 7][..]));
    assert_eq!(
        [judge(ring, 11.0, false, &[shell]), judge(ring, 11.0, true, &[shell, hole])],
        [Ok(()); 2]
    );
    assert!(matches!(judge(ring, 11.0, true, &[shell]), Err(TooLong(_))));
    assert!(matches!(judge(ring, 20.0, true, &[shell, hole]), Err(TooTight(_))));
    assert_eq!(judge(ring, 11.0, false, &[shell, hole]), Err(WrongParts));
}
