//! The checkers must reject results that are nearly right.

use geo_check::Proximity::{Furthest, Nearest};
use geo_check::space::{self as check, Violation};
use geo_kernel::Filtered;
use geo_space::{convex_hull, triangulate};
use rand::RngExt;

use crate::inputs::*;

#[test]
fn a_locally_convex_surface_that_winds_twice_fails() {
    let mut points = vec![[10, 0, 0], [3, 9, 0], [-8, 6, 0], [-8, -6, 0], [3, -9, 0]];
    points.extend([[0, 0, 5], [0, 0, -5]]);
    points.insert(0, [0, 0, 0]);
    let bipyramid =
        |step: u32| (0..5).flat_map(move |i| [6, 7].map(|tip| [1 + i, 1 + (i + step) % 5, tip]));
    assert_eq!(check::hull::<Filtered>(&points, bipyramid(1)), Ok(()));
    assert!(matches!(
        check::hull::<Filtered>(&points, bipyramid(2)),
        Err(Violation::WindsTwice(_))
    ));
    let fan = (0..5).map(|i| [1 + i, 1 + (i + 2) % 5, 6, 7]);
    assert!(matches!(
        check::delaunay::<Filtered>(&points, fan, Nearest),
        Err(Violation::WindsTwice(_))
    ));
}

#[test]
fn a_hull_is_tied_to_its_points() {
    let verdict = |points: &[[i32; 3]], facets: &[&[u32]]| check::hull::<Filtered>(points, facets);
    let with = |point| [point, [0, 0, 0], [4, 0, 0], [0, 4, 0], [0, 0, 4]];
    let facets: [&[u32]; 4] = [&[1, 2, 3], &[1, 2, 4], &[1, 3, 4], &[2, 3, 4]];
    assert_eq!(verdict(&with([1, 1, 2]), &facets), Ok(()));
    assert!(verdict(&with([1, 1, 3]), &facets).is_err());
    assert_eq!(
        verdict(&with([0, 0, 4]), &facets),
        Err(Violation::NotFirstRow { vertex: 4, first: 0 })
    );
    let on_an_edge: [&[u32]; 6] =
        [&[1, 0, 3], &[0, 2, 3], &[1, 0, 4], &[0, 2, 4], &[1, 3, 4], &[2, 3, 4]];
    assert_eq!(verdict(&with([2, 0, 0]), &on_an_edge), Err(Violation::NotExtreme(0)));
    assert!(verdict(&with([1, 1, 1]), &[]).is_err());

    let cube = convex_hull(&lattice(2, 3)).unwrap();
    let verdict = check::merged_hull::<Filtered>(&lattice(2, 3), cube.boundary().iter());
    assert!(matches!(verdict, Err(Violation::Unmerged(_))));

    let mut cloud = uniform(3000, 3, 1);
    let hull = convex_hull(&cloud).unwrap();
    cloud.push(vec![0.0, 0.0, 1.0]);
    let verdict = check::hull::<Filtered>(&cloud, hull.boundary().iter());
    assert!(matches!(verdict, Err(Violation::Beyond { point: 3000, .. })));
}

#[test]
fn a_tiling_must_be_delaunay() {
    let points = [[0, 0, 0], [6, 0, 0], [0, 6, 0], [1, 1, 9], [1, 1, -9]];
    let verdict =
        |simplices: &[[u32; 4]], kind| check::delaunay::<Filtered>(&points, simplices, kind);
    let (two, three) = ([[0, 1, 2, 3], [0, 1, 2, 4]], [[0, 1, 3, 4], [1, 2, 3, 4], [0, 2, 3, 4]]);
    assert_eq!((verdict(&two, Nearest), verdict(&three, Furthest)), (Ok(()), Ok(())));
    assert!(matches!(verdict(&three, Nearest), Err(Violation::NotDelaunay { .. })));
    assert!(matches!(verdict(&two, Furthest), Err(Violation::NotDelaunay { .. })));
    assert!(verdict(&two[..1], Nearest).is_err() && verdict(&two[..1], Furthest).is_err());
}

#[test]
fn any_one_change_to_a_result_is_caught() {
    for seed in 0..900 {
        let points = degenerate(12, 1 + seed as usize % 4, seed);
        let mut random = random(seed);
        let mut spoil = |mut lists: Vec<Vec<u32>>| {
            let at = random.random_range(0..lists.len().max(1));
            let list = lists.get_mut(at)?;
            let (corner, other) = (random.random_range(0..list.len()), random.random_range(0..14));
            match random.random_range(0..5) {
                0 => _ = lists.remove(at),
                1 => lists.extend_from_within(at..=at),
                2 => _ = list.remove(corner),
                3 => list.push(other),
                _ => list[corner] += 1 + other,
            }
            Some(lists)
        };
        if let Some(facets) = spoil(canonical(convex_hull(&points).unwrap().facets().iter())) {
            assert!(check::hull::<Filtered>(&points, &facets).is_err(), "{points:?} {facets:?}");
        }
        if let Some(cells) = spoil(canonical(triangulate(&points).unwrap().complex().iter())) {
            assert!(check::delaunay::<Filtered>(&points, &cells, Nearest).is_err(), "seed {seed}");
        }
    }
}

#[test]
fn any_one_wrong_link_is_caught() {
    for seed in 0..300 {
        let (points, mut random) = (uniform(9, 1 + seed as usize % 4, seed), random(seed));
        let complex = triangulate(&points).unwrap().into_complex();
        let (bound, width) = (complex.index_bound(), complex.width());
        let mut rows =
            Vec::from_iter((0..bound).map(|at| complex.row(at).map(|row| (row.0, row.1.to_vec()))));
        let simplex = complex.simplices().nth(random.random_range(0..complex.len())).unwrap();
        let (corner, target) = (random.random_range(0..width), random.random_range(0..bound + 2));
        let before = complex.neighbor(simplex, corner).map(|other| other.index());
        rows[simplex.index()].as_mut().unwrap().1[corner] = target as u32;
        let row = |at: usize| rows.get(at)?.as_ref().map(|row| (row.0, &row.1[..]));
        let verdict = check::linked_delaunay::<Filtered>(&points, bound, row, Nearest);
        assert_eq!(verdict.is_ok(), before == complex.row(target).map(|_| target), "seed {seed}");
    }
}
