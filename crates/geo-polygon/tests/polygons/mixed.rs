//! Points, lines and areas together, against the checkers and against plainer ways.

use std::collections::BTreeSet;
use std::f64::consts::TAU;

use geo_check::{Claim, Combination, Cut, Cutter, Tolerance};
use geo_generate::strategies::{config, polygon};
use geo_polygon::{
    ClosedPoint, Error, Exact, Filtered, Float, Geometry, Kernel, Lazy, LazyPoint, Merger, Mixed,
    Operands, Operation, Polygon, Precision, Region, Rows, Side, Unrounded, clip, combine, erase,
    merge_lines, polygonize, split,
};
use proptest::prelude::*;

use crate::inputs::{borrowed, operations};

type Xy = [f64; 2];

/// Geometries on the same degenerate points. Each list of rings is a polygon, paths or points.
fn geometries<const N: usize>() -> impl Strategy<Value = [Geometry; N]> {
    let roles = prop::collection::vec(0..5, 3 * N);
    (polygon(7).many(1..=3).many(N), roles).prop_map(|(lists, mut roles)| {
        std::array::from_fn(|at| {
            let mut geometry = Geometry::default();
            for rings in lists[at].iter().cloned() {
                match roles.pop() {
                    Some(0) => geometry.points.extend(rings.concat()),
                    Some(1 | 2) => geometry.paths.extend(rings),
                    _ => geometry.polygons.push(Polygon::from_iter(rings)),
                }
            }
            geometry
        })
    })
}

fn lazy(geometries: &[Geometry]) -> Rows<LazyPoint> {
    Rows::convert::<Lazy>(geometries).unwrap()
}

fn cut<K: Kernel>(
    cut: Cut,
    rows: &[Geometry],
    cutter: &Geometry,
) -> Result<Vec<Unrounded<K::Closed>>, Error> {
    let (rows, cutter) = (Rows::convert::<K>(rows)?, Rows::convert::<K>([cutter])?);
    match cut {
        Cut::Clip => Mixed::<K>::default().clip(&rows, cutter.together()),
        Cut::Erase => Mixed::<K>::default().erase(&rows, cutter.together()),
        _ => Mixed::<K>::default().split(&rows, cutter.together()),
    }
}

/// Checks each row, exact and written, and gives the written ones.
#[track_caller]
fn checked(way: Cut, rows: &[Geometry], cutter: &Geometry) -> Rows {
    let results = cut::<Filtered>(way, rows, cutter).unwrap();
    let rounded = Unrounded::round_together(&results).unwrap();
    let largest =
        rounded.rows.vertices().as_flattened().iter().fold(0.0, |most, at| at.abs().max(most));
    let slack = if rounded.overlaid.is_empty() { 0.0 } else { Precision::Double.reach(largest) };
    let cutter =
        lazy(&[if way == Cut::Split { cutter.clone() } else { cutter.polygons.clone().into() }]);
    let (cutter, exact) = (Cutter::<Lazy>::new(cutter.row(0)), Rows::from_iter(&results));
    for ((row, exact), written) in lazy(rows).iter().zip(exact.iter()).zip(rounded.rows.iter()) {
        for claim in
            [Claim::exact(exact), Claim::written(exact, written, Tolerance::Distance(slack))]
        {
            assert_eq!(cutter.check(way, row, claim), Ok(()), "{way:?}");
        }
    }
    rounded.rows
}

fn nearest(path: &[ClosedPoint<Filtered>]) -> Vec<Xy> {
    path.iter().map(LazyPoint::nearest).collect()
}

proptest! {
    #![proptest_config(config(96))]

    #[test]
    fn rows_are_cut_rightly_and_alike_under_the_exact_kernels([a, b, cutter] in geometries()) {
        let rows = [a, b];
        for way in [Cut::Clip, Cut::Erase, Cut::Split] {
            let exact = Unrounded::round_together(&cut::<Exact>(way, &rows, &cutter).unwrap());
            prop_assert_eq!(checked(way, &rows, &cutter), exact.unwrap().rows);
            _ = cut::<Float>(way, &rows, &cutter).map(|rows| Unrounded::round_together(&rows));
        }
    }

    #[test]
    fn set_operations_are_right_and_alike_both_ways(all in geometries::<3>(), count in 1..=3_usize, operation in operations()) {
        fn under<K: Kernel>(operands: &[Geometry], operation: Operation) -> Result<Unrounded<K::Closed>, Error> {
            Mixed::<K>::default().combine(&Vec::from_iter(Rows::convert::<K>(operands)?.iter()), operation)
        }
        let operands = &all[..count];
        let (result, written) = (under::<Filtered>(operands, operation).unwrap(), combine(operands, operation).unwrap());
        prop_assert_eq!(&result.round().unwrap(), &written);
        prop_assert_eq!(&under::<Exact>(operands, operation).unwrap().round().unwrap(), &written);
        _ = under::<Float>(operands, operation);
        let ways = [Combination::Union, Combination::Intersection, Combination::Difference, Combination::Xor];
        let (operands, exact, written) = (lazy(operands), Rows::from_iter([result]), Rows::from_iter([written]));
        let claim = Claim::written(exact.row(0), written.row(0), Tolerance::Doubles);
        let verdict = geo_check::combination::<Lazy>(&Vec::from_iter(operands.iter()), ways[operation as usize], claim);
        prop_assert_eq!(verdict, Ok(()));
    }

    #[test]
    fn polygonizing_finds_every_face([lines] in geometries()) {
        let rows = Rows::convert::<Filtered>([&lines]).unwrap();
        let (found, written) = (<Mixed>::default().polygonize(rows.row(0)).unwrap(), polygonize(&lines).unwrap());
        let exact = Rows::from_iter([found.faces, found.dangles, found.bridges]);
        let written = Rows::from_iter([written.faces, written.dangles, written.bridges]);
        let [faces, dangles, bridges] = [0, 1, 2].map(|at| Claim::written(exact.row(at), written.row(at), Tolerance::Doubles));
        prop_assert_eq!(geo_check::polygonization::<Lazy>(lazy(&[lines]).row(0), faces, dangles, bridges), Ok(()));
    }

    #[test]
    fn merging_joins_just_the_joints(paths in prop::collection::vec(prop::collection::vec([0..3, 0..3], 0..4), 0..9), may_turn: bool) {
        let paths = Vec::from_iter(paths.iter().map(|path| geo_kernel::to_points::<Filtered>(path).unwrap()));
        let paths = Vec::from_iter(paths.iter().map(Vec::as_slice));
        let courses = Merger::new::<Filtered>(&paths).unwrap().courses(may_turn);
        let lines = Vec::from_iter(courses.iter().map(|course| Vec::from_iter(course.points(&paths).copied())));
        let (courses, lines) = (courses.iter().map(|course| &course.paths[..]), lines.iter().map(Vec::as_slice));
        let verdict = geo_check::merged_lines::<Filtered>(&paths, may_turn, &Vec::from_iter(courses), &Vec::from_iter(lines));
        prop_assert_eq!(verdict, Ok(()));
    }
}

/// A closed walk of unit steps and diagonals, which crosses and retraces itself.
fn walks(steps: usize) -> impl Strategy<Value = Vec<Xy>> {
    ([-4..4, -4..4], prop::collection::vec([-1..=1, -1..=1], 1..steps)).prop_map(
        |(mut at, steps): ([i32; 2], _)| {
            let step = |[x, y]: [i32; 2]| {
                at = [at[0] + x, at[1] + y];
                at.map(f64::from)
            };
            steps.into_iter().map(step).collect()
        },
    )
}

proptest! {
    #![proptest_config(config(48))]

    #[test]
    fn the_near_part_of_a_window_cuts_as_the_whole_does(rings in prop::collection::vec(walks(90), 1..4), path in walks(110), ring in walks(12)) {
        let window = Geometry::from(Vec::from_iter(rings.into_iter().map(Polygon::from)));
        let rows = [Geometry::path(path), vec![Polygon::from(ring)].into()];
        let [whole, area] = [&window, &rows[1]].map(|all| <Region>::new(&all.polygons).unwrap());
        let ways = [(Cut::Clip, &[Side::Inside, Side::On][..], area.intersection(&whole)), (Cut::Erase, &[Side::Outside], area.difference(&whole))];
        for (way, sides, kept) in ways {
            let found = checked(way, &rows, &window);
            let stretches = whole.clip(&rows[0].paths, sides).unwrap();
            prop_assert_eq!(Geometry::of(&found.row(0)).paths, Vec::from_iter(stretches.iter().map(|all| nearest(&all.points))));
            prop_assert_eq!(found.row(1).polygons().count(), kept.unwrap().polygons(Precision::Double).unwrap().len());
        }
        checked(Cut::Split, &rows, &window);
    }

    #[test]
    fn neighbours_still_share_their_borders(window in prop::collection::vec([-3..24, -3..24], 3..7), nudge in 0..3) {
        // Bricks on a slope, whose corners lie inside each other's edges.
        let brick = |at: i32| {
            let (x, y) = (4 * (at % 3) + 2 * (at / 3 % 2), 3 * (at / 3));
            let corners = [[x, y], [x + 4, y], [x + 4, y + 3], [x, y + 3]];
            Geometry::from(vec![Polygon::from(corners.map(|[x, y]| [3 * x - y + 8, x + 3 * y].map(|at| f64::from(at) / 2.0)).to_vec())])
        };
        let bricks = Vec::from_iter((0..12).map(brick));
        let moved = |at: i32| (0..nudge).fold(f64::from(at), |at, _| if at == 0.0 { at } else { at.next_up() });
        let window = Geometry::from(vec![Polygon::from(Vec::from_iter(window.iter().map(|at| at.map(moved))))]);
        for way in [Cut::Clip, Cut::Erase, Cut::Split] {
            let rows = Vec::from_iter(checked(way, &bricks, &window).iter().map(|row| Geometry::of(&row).polygons));
            let (mut all, mut exact) = (<Operands>::default(), <Operands>::default());
            rows.iter().flatten().for_each(|piece| all.push_polygons([piece]).unwrap());
            let [any, odd] = [Operation::Union, Operation::Xor].map(|operation| all.region(operation).unwrap());
            prop_assert!(any.relation(&odd).unwrap().equals(), "some overlap");
            if way == Cut::Split {
                exact.push_polygons(bricks.iter().flat_map(|brick| &brick.polygons)).unwrap();
                prop_assert_eq!(any.cycles().count(), exact.region(Operation::Union).unwrap().cycles().count(), "a gap");
            }
        }
    }
}

fn disc(count: u32, [x, y]: Xy, radius: f64) -> Polygon {
    let corner = |step| (TAU * f64::from(step) / f64::from(count)).sin_cos();
    Vec::from_iter(
        (0..count).map(corner).map(|(sine, cosine)| [x + radius * cosine, y + radius * sine]),
    )
    .into()
}

fn rectangle([left, bottom]: [i32; 2], [right, top]: [i32; 2]) -> Polygon<[i32; 2]> {
    vec![[left, bottom], [right, bottom], [right, top], [left, top]].into()
}

#[test]
fn a_corner_inside_a_cut_edge_becomes_a_vertex_of_both_neighbours() {
    let below = Polygon::from(vec![[0, 0], [9, 0], [9, 3]]);
    let above = [vec![[0, 0], [6, 2], [0, 5]], vec![[6, 2], [9, 3], [9, 5]]].map(Polygon::from);
    let rows = clip(&[&below, &above[0], &above[1]], &rectangle([1, -1], [10, 9])).unwrap();
    let faces = borrowed(rows.iter().flat_map(|row| &row.polygons));
    let covers = [vec![0], vec![0], vec![0]];
    let fit = geo_check::overlay::<Filtered>(
        std::slice::from_ref(&faces),
        |winding| winding != 0,
        &faces,
        &covers,
        Tolerance::Exact,
    );
    assert_eq!(fit, Ok(()));
    assert!(rows[0].polygons[0].shell.contains(&[6.0, 2.0]));
}

#[test]
fn rows_whose_borders_cannot_part_get_no_vertices_from_each_other() {
    let window = Polygon::from(vec![[-9, -9], [20, -9], [-9, 14]]);
    let rows = [
        rectangle([0, 0], [5, 5]),
        rectangle([1, -1], [7, 4]),
        rectangle([2, 0], [6, 3]),
        rectangle([1, -3], [12, -1]),
    ];
    let alone = rows.iter().flat_map(|row| clip(&[row], &window).unwrap());
    assert_eq!(clip(&rows, &window).unwrap(), Vec::from_iter(alone));
}

#[test]
fn a_piled_window_cuts_as_its_union_does() {
    let center = |at: u32| [at % 7, at / 7].map(|step| f64::from(step) / 8.0);
    let window = Geometry::from(Vec::from_iter((0..49).map(|at| disc(7, center(at), 1.0))));
    let rows =
        [Geometry::path(vec![[-3.0, 0.1], [3.0, 0.7]]), vec![disc(9, [1.5, 1.0], 1.0)].into()];
    assert_eq!(checked(Cut::Clip, &rows, &window).row(0).paths().count(), 1);
    assert_eq!(checked(Cut::Erase, &rows, &window).row(0).paths().count(), 2);
}

#[test]
fn a_line_is_not_broken_by_a_border_inside_the_window_or_by_a_touch() {
    let window = [rectangle([0, 0], [2, 2]), rectangle([2, 0], [4, 2])];
    let lines = [vec![[5, 1], [1, 1], [3, 1]], vec![[0, 3], [2, 2], [4, 3]]].map(Geometry::path);
    let (inside, outside) = (clip(&lines, &window).unwrap(), erase(&lines, &window).unwrap());
    assert_eq!(
        inside,
        [Geometry::path(vec![[4.0, 1.0], [1.0, 1.0], [3.0, 1.0]]), Geometry::point([2.0, 2.0])]
    );
    assert_eq!(outside[1].paths, [[[0.0, 3.0], [2.0, 2.0], [4.0, 3.0]]]);
}

#[test]
fn a_wall_is_one_line_though_a_ring_starts_inside_it() {
    let left = Polygon::from(vec![[2, 1], [2, 2], [0, 2], [0, 0], [2, 0]]);
    let wall = combine(&[left, rectangle([2, 0], [4, 2])], Operation::Intersection).unwrap();
    assert_eq!(wall, Geometry::path(vec![[2.0, 0.0], [2.0, 1.0], [2.0, 2.0]]));
}

#[test]
fn a_layer_of_lines_split_by_itself_is_noded() {
    let roads = [vec![[0, 0], [3, 1]], vec![[1, -1], [1, 1]]].map(Geometry::path);
    let pieces = split(&roads, &roads).unwrap();
    let joints = pieces.iter().flat_map(|road| [road.paths[0][1], road.paths[1][0]]);
    assert_eq!(BTreeSet::from_iter(joints.map(|at| at.map(f64::to_bits))).len(), 1);
}

#[test]
fn nothing_gives_nothing_and_nan_names_its_row() {
    let (nothing, bad) = (Geometry::<Xy>::default(), Geometry::point([f64::NAN, 0.0]));
    for &operation in Operation::ALL {
        assert_eq!(combine(&[] as &[Geometry], operation), Ok(nothing.clone()));
    }
    assert_eq!(merge_lines(&nothing), Ok(nothing.clone()));
    assert_eq!(polygonize(&nothing).unwrap().faces, nothing);
    assert_eq!(erase(&[[1.0, 2.0]], &nothing), Ok(vec![Geometry::point([1.0, 2.0])]));
    assert_eq!(clip(&[&nothing, &bad], &nothing), Err(Error::NotFinite { index: 1 }));
}

#[test]
fn the_limit_counts_what_all_rows_gain() {
    let strips = Vec::from_iter((0..10).map(|at| rectangle([2 * at, 0], [2 * at + 1, 20])));
    let lines = (1..=10).map(|at| Geometry::path(vec![[-1, at], [21, at]]));
    let (window, rows) =
        (Rows::convert::<Filtered>(strips).unwrap(), Rows::convert::<Filtered>(lines).unwrap());
    let under = |limit| <Mixed>::default().limit(limit).clip(&rows, window.together()).err();
    assert_eq!([under(199), under(200)], [Some(Error::TooLarge { limit: 199 }), None]);
}
