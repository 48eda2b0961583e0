use std::cell::Cell;
use std::collections::BTreeSet;

use geo_delaunay::{
    CheckedPointSet, Delaunay, Dimension, Error, Insertion, PointId, PointSet, Update,
};
use geo_generate::strategies::{config, points};
use geo_generate::{Points, cocircular_points};
use geo_kernel::{Exact, Filtered, Float, Kernel, Lazy, Orientation, Point};
use proptest::bool::weighted;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::Index;

/// The members as a plain list.
type Model = Vec<(PointId, [f64; 2])>;

fn point(coordinates: [f64; 2]) -> Point {
    Point::new(coordinates).unwrap()
}

fn by_distance(model: &Model, query: [f64; 2]) -> Vec<PointId> {
    let (mut sorted, query) = (model.clone(), point(query));
    sorted.sort_by(|&(_, a), &(_, b)| {
        let order = Filtered::compare_distances(&query, &point(a), &query, &point(b));
        order.then(a.partial_cmp(&b).unwrap())
    });
    sorted.into_iter().map(|member| member.0).collect()
}

fn select(model: &Model, test: impl Fn([f64; 2]) -> bool) -> Vec<PointId> {
    sorted(model.iter().filter(|member| test(member.1)).map(|member| member.0).collect())
}

fn sorted(mut handles: Vec<PointId>) -> Vec<PointId> {
    handles.sort();
    handles
}

fn compare_queries<K: Kernel>(set: &PointSet<usize, K>, model: &Model, [a, b, c]: [[f64; 2]; 3]) {
    let points: Vec<_> = model.iter().map(|member| member.1).collect();
    let row = |handle| model.iter().position(|member| member.0 == handle).unwrap();
    let dimension = Delaunay::<Filtered>::new(&points).unwrap().triangulation().dimension();
    assert_eq!((set.len(), set.dimension()), (model.len(), dimension));
    assert_eq!(set.find(&a), select(model, |at| at == a).pop());
    let location = set.locate(&a).unwrap().map(row);
    assert_eq!(geo_check::location::<Filtered>(&points, &a, location), Ok(()), "{location:?}");

    let order = by_distance(model, a);
    assert_eq!(set.nearest(&a).unwrap(), order.first().copied());
    assert_eq!(set.k_nearest(&a, usize::MAX).unwrap(), order);
    if let Some(&(member, at)) = model.last() {
        let others = &by_distance(model, at)[1..model.len().min(6)];
        assert_eq!(set.k_nearest_to(member, 5).unwrap(), others);
    }
    let (origin, rim) = (point([0.0; 2]), point([b[0], 0.0]));
    let in_disc = |at| Filtered::compare_distances(&point(a), &point(at), &origin, &rim).is_le();
    assert_eq!(sorted(set.in_ball(&a, b[0].abs()).unwrap()), select(model, in_disc));
    let in_box = |at: [f64; 2]| (0..2).all(|i| a[i].min(b[i]) <= at[i] && at[i] <= a[i].max(b[i]));
    assert_eq!(sorted(set.in_box(&[a, b]).unwrap()), select(model, in_box));
    let corners = |points: &[[f64; 2]]| geo_hull::Hull::<Filtered>::new(points).unwrap();
    let in_triangle = |at| !corners(&[a, b, c, at]).vertices().contains(&3);
    assert_eq!(sorted(set.in_triangle(&[a, b, c]).unwrap()), select(model, in_triangle));
}

/// An update, and the queries after it. Its points are picked from a pool.
#[derive(Clone, Debug)]
struct Step {
    inserts: bool,
    /// Whether a step that inserts nothing moves its member, instead of removing it.
    moves: bool,
    member: Index,
    points: [Index; 4],
}

/// Steps that tend to grow the set and empty it again, twice, with up to `most` in each phase.
fn histories(most: usize) -> impl Strategy<Value = Vec<Step>> {
    let phase = |growth| {
        let choices = (weighted(growth), weighted(0.3), any::<Index>(), any::<[Index; 4]>());
        vec(
            choices.prop_map(|(inserts, moves, member, points)| Step {
                inserts,
                moves,
                member,
                points,
            }),
            0..=most,
        )
    };
    [0.75, 0.1, 0.75, 0.1].map(phase).prop_map(|phases| phases.concat())
}

fn run<K: Kernel>(pool: &[[f64; 2]], history: &[Step]) {
    let (mut set, mut model) = (CheckedPointSet::<usize, K>::from(PointSet::new()), Model::new());
    for (number, step) in history.iter().enumerate() {
        let [at, a, b, c] = step.points.map(|pick| *pick.get(pool));
        let there = select(&model, |other| other == at).pop();
        if model.is_empty() || step.inserts {
            let member = set.apply(Update::Insert(K::point(at).unwrap(), number)).unwrap();
            assert_eq!(set.value(member) == Some(&number), there.is_none());
            model.extend(there.is_none().then_some((member, at)));
        } else {
            let (member, old) = model.swap_remove(step.member.index(model.len()));
            if step.moves {
                let found = set.apply(Update::Move(member, K::point(at).unwrap())).unwrap();
                assert_eq!(found, there.unwrap_or(member));
                model.push((member, if there.is_some() { old } else { at }));
            } else {
                set.apply(Update::Remove(member)).unwrap();
                assert!(set.value(member).is_none());
            }
        }
        compare_queries(&set, &model, [a, b, c]);
    }
}

fn lattice(width: u32, height: u32) -> Vec<[f64; 2]> {
    (0..width * height).map(|code| [code % width, code / width].map(f64::from)).collect()
}

#[test]
fn updates_and_queries_on_lattices_agree_with_a_list_after_every_step() {
    proptest!(config(6), |(history in histories(70))| {
        for (width, height) in [(2, 2), (3, 3), (9, 1), (1, 30), (7, 2), (5, 5), (9, 9)] {
            run::<Filtered>(&lattice(width, height), &history);
        }
    });
    proptest!(config(2), |(history in histories(30))| {
        run::<Lazy>(&lattice(4, 4), &history);
        run::<Exact>(&lattice(4, 3), &history);
    });
}

#[test]
fn updates_and_queries_on_degenerate_points_agree_with_a_list() {
    proptest!(config(120), |(pool in points(1..50), history in histories(28))| {
        run::<Filtered>(&pool, &history);
    });
}

fn shape(set: &PointSet<usize>) -> BTreeSet<[usize; 2]> {
    let rows = set.edges().map(|ends| ends.map(|end| *set.value(end).unwrap()));
    rows.map(|[a, b]| [a.min(b), a.max(b)]).collect()
}

#[test]
fn the_edges_do_not_depend_on_the_history() {
    proptest!(config(200), |((kept, passing) in points(0..100).and(points(0..100)))| {
        let points = [&kept[..], &passing].concat();
        let (bulk, handles) = PointSet::from_points(&kept, |row| row).unwrap();
        for (row, &handle) in handles.iter().enumerate() {
            let first = points.iter().position(|other| *other == points[row]);
            assert_eq!(bulk.value(handle).copied(), first);
        }
        let mut grown = PointSet::new();
        let added = points.iter().enumerate().map(|(row, &at)| grown.insert(&at, row).unwrap());
        for insertion in added.skip(kept.len()).collect::<Vec<_>>() {
            if let Insertion::Added(handle) = insertion {
                grown.remove(handle).unwrap();
            }
        }
        assert_eq!(shape(&grown), shape(&bulk));
    });
}

#[test]
fn cocircular_points_have_few_neighbours_when_they_are_removed_in_order() {
    let points = cocircular_points(5000);
    let (mut set, handles) = PointSet::<()>::from_points(&points, drop).unwrap();
    let hub = set.insert(&[0, 0], ()).unwrap().handle();
    assert_eq!(set.neighbors(hub).count(), points.len());
    set.remove(hub).unwrap();
    let mut work = 0;
    for handle in handles {
        work += set.neighbors(handle).count();
        set.remove(handle).unwrap();
    }
    assert!(work < 6 * points.len(), "{work}");
    assert_eq!(set.dimension(), Dimension::Empty);
}

#[test]
fn a_cell_has_no_edge_of_zero_length_and_is_open_on_the_hull() {
    let (set, handles) = PointSet::<()>::from_points(&lattice(3, 3), drop).unwrap();
    let ends = |handle| {
        let edges = set.cell(handle).unwrap().into_iter();
        edges.map(|edge| edge.ends.map(|end| end.map(|at| at.nearest()))).collect::<Vec<_>>()
    };
    assert_eq!(ends(handles[0]), [[None, Some([0.5; 2])], [Some([0.5; 2]), None]]);
    let middle = ends(handles[4]);
    assert_eq!(middle.len(), 4);
    for (edge, next) in middle.iter().zip(middle.iter().cycle().skip(1)) {
        let [a, b, c] = [edge[0], edge[1], Some([1.0; 2])].map(|at| point(at.unwrap()));
        assert_eq!(Filtered::orientation(&a, &b, &c), Orientation::CounterClockwise);
        assert_eq!(edge[1], next[0]);
    }
    let (row, handles) = PointSet::<()>::from_points(&lattice(3, 1), drop).unwrap();
    let strip = row.cell(handles[1]).unwrap();
    assert!(strip.len() == 2 && strip.iter().flat_map(|edge| &edge.ends).all(Option::is_none));
}

#[test]
fn many_threads_can_query_one_set() {
    let points = Points::Square.generate(3000, 1);
    let (set, handles) = PointSet::<()>::from_points(&points, drop).unwrap();
    std::thread::scope(|scope| {
        for (points, handles) in points.chunks(1000).zip(handles.chunks(1000)) {
            let nearest = |&at: &[f64; 2]| set.nearest(&at).unwrap().unwrap();
            scope.spawn(move || assert!(points.iter().map(nearest).eq(handles.iter().copied())));
        }
    });
}

#[test]
fn bad_arguments_are_errors_and_change_nothing() {
    let mut set: PointSet<u8> = PointSet::new();
    let [kept, gone] = [0, 1].map(|x| set.insert(&[x, 0], x).unwrap().handle());
    assert_eq!(set.remove(gone), Ok(1));
    assert_ne!(set.insert(&[1, 0], 2).unwrap().handle(), gone);
    assert_eq!(set.insert(&[-0.0, 0.0], 3), Ok(Insertion::Occupied(kept, 3)));
    assert!(matches!(set.remove(gone), Err(Error::Invalid(_))));
    assert!(matches!(set.in_ball(&[0, 0], -1.0), Err(Error::Invalid(_))));
    assert_eq!(set.move_to(kept, &[f64::NAN, 0.0]), Err(Error::NotFinite { index: 0 }));
    assert_eq!((set.len(), set.find(&[0, 0])), (2, Some(kept)));
}

#[test]
fn under_float_everything_returns_and_a_fault_can_be_replayed() {
    let faults = Cell::new(0);
    proptest!(config(300), |(points in points(0..80))| {
        let (mut set, handles) = PointSet::<(), Float>::from_points(&points, drop).unwrap();
        for (&handle, &[a, b, c]) in handles.iter().zip(points.array_windows()) {
            assert!(set.k_nearest(&a, 99).unwrap().len() <= set.len());
            let _ = (set.locate(&b), set.in_triangle(&[a, b, c]), set.cell(handle));
            let _ = if a < b { set.remove(handle) } else { set.move_to(handle, &c).map(drop) };
        }
        let mut checked = CheckedPointSet::<(), Float>::from(PointSet::new());
        let insert = |&at| checked.apply(Update::Insert(point(at), ())).err();
        if let Some(fault) = points.iter().take(10).find_map(insert) {
            let again = CheckedPointSet::from(fault.state).apply(fault.update).unwrap_err();
            assert_eq!((again.violation, again.error), (fault.violation, fault.error));
            faults.update(|count| count + 1);
        }
    });
    assert!(faults.get() > 10);
}
