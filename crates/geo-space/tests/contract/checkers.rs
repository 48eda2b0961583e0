//! The checkers must reject results that are nearly right.

use geo_check::Proximity::{Furthest, Nearest};
use geo_check::space::{self as check, Violation};
use geo_generate::strategies::config;
use geo_kernel::Filtered;
use geo_space::{convex_hull, triangulate};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::Index;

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

/// A change to one list of indices.
#[derive(Clone, Copy, Debug)]
enum Change {
    Drop,
    Repeat,
    DropCorner(Index),
    AddCorner(u32),
    RaiseCorner(Index, u32),
}

fn changes() -> impl Strategy<Value = Change> {
    prop_oneof![
        Just(Change::Drop),
        Just(Change::Repeat),
        any::<Index>().prop_map(Change::DropCorner),
        (0..14u32).prop_map(Change::AddCorner),
        (any::<Index>(), 1..15u32).prop_map(|(corner, by)| Change::RaiseCorner(corner, by)),
    ]
}

/// The lists with one of them changed, if there are any.
fn spoiled(mut lists: Vec<Vec<u32>>, pick: Index, change: Change) -> Option<Vec<Vec<u32>>> {
    let at = pick.index(lists.len().max(1));
    let list = lists.get_mut(at)?;
    match change {
        Change::Drop => _ = lists.remove(at),
        Change::Repeat => lists.extend_from_within(at..=at),
        Change::DropCorner(corner) => _ = list.remove(corner.index(list.len())),
        Change::AddCorner(vertex) => list.push(vertex),
        Change::RaiseCorner(corner, by) => *corner.get_mut(list) += by,
    }
    Some(lists)
}

#[test]
fn any_one_change_to_a_result_is_caught() {
    let inputs = degenerate(12, &[1, 2, 3, 4]);
    proptest!(config(500), |(points in inputs, pick in any::<Index>(), change in changes())| {
        let spoil = |lists| spoiled(lists, pick, change);
        if let Some(facets) = spoil(canonical(convex_hull(&points).unwrap().facets().iter())) {
            assert!(check::hull::<Filtered>(&points, &facets).is_err(), "{facets:?}");
        }
        if let Some(cells) = spoil(canonical(triangulate(&points).unwrap().complex().iter())) {
            assert!(check::delaunay::<Filtered>(&points, &cells, Nearest).is_err(), "{cells:?}");
        }
    });
}

#[test]
fn any_one_wrong_link_is_caught() {
    let inputs = (vec(vec(-1.0..1.0, 4), 5..12), 1..=4usize);
    proptest!(config(300), |((mut points, dimension) in inputs, picks in any::<[Index; 3]>())| {
        points.iter_mut().for_each(|point| point.truncate(dimension));
        let complex = triangulate(&points).unwrap().into_complex();
        let (bound, width) = (complex.index_bound(), complex.width());
        let mut rows =
            Vec::from_iter((0..bound).map(|at| complex.row(at).map(|row| (row.0, row.1.to_vec()))));
        let simplex = complex.simplices().nth(picks[0].index(complex.len())).unwrap();
        let (corner, target) = (picks[1].index(width), picks[2].index(bound + 2));
        let before = complex.neighbor(simplex, corner).map(|other| other.index());
        rows[simplex.index()].as_mut().unwrap().1[corner] = target as u32;
        let row = |at: usize| rows.get(at)?.as_ref().map(|row| (row.0, &row.1[..]));
        let verdict = check::linked_delaunay::<Filtered>(&points, bound, row, Nearest);
        assert_eq!(verdict.is_ok(), before == complex.row(target).map(|_| target));
    });
}
