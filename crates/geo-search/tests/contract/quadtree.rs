//! The changing set of points, and its cells.

use geo_generate::strategies::{config, points};
use geo_kernel::{Error, Filtered, Float, Kernel};
use geo_search::{Cell, Direction, Quadtree};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::Index;

use crate::holds;

fn bounds(points: &[[f64; 2]]) -> [[f64; 2]; 2] {
    [f64::min, f64::max]
        .map(|pick| [0, 1].map(|axis| points.iter().map(|at| at[axis]).reduce(pick).unwrap()))
}

fn around<K: Kernel>(points: &[[f64; 2]]) -> Quadtree<K> {
    let [low, high] = bounds(points);
    Quadtree::new(low, high).unwrap()
}

#[derive(Clone, Copy, Debug)]
enum Step {
    /// Inserts one of the points of the history.
    Insert(Index),
    /// Removes one of the points that are present, if there are any.
    Remove(Index),
    /// Asks for the box around two of the points of the history.
    Query([Index; 2]),
    Balance,
}

#[derive(Debug)]
struct History {
    points: Vec<[f64; 2]>,
    steps: Vec<Step>,
}

/// The tree first tends to grow, so that cells split, and then to shrink, so that they merge.
fn histories() -> impl Strategy<Value = History> {
    let steps = |insertions: u32| {
        let step = prop_oneof![
            insertions => any::<Index>().prop_map(Step::Insert),
            300 - insertions => any::<Index>().prop_map(Step::Remove),
            30 => any::<[Index; 2]>().prop_map(Step::Query),
            1 => Just(Step::Balance),
        ];
        vec(step, 0..500)
    };
    (points(1..300), steps(255), steps(45))
        .prop_map(|(points, growth, decline)| History { points, steps: [growth, decline].concat() })
}

fn compare_with_a_list<K: Kernel>(History { points, steps }: History) {
    let (mut tree, mut present) = (around::<K>(&points), Vec::new());
    for step in steps {
        match step {
            Step::Insert(pick) => {
                let point = *pick.get(&points);
                present.push((tree.insert(&point).unwrap(), point));
            }
            Step::Remove(_) if present.is_empty() => {}
            Step::Remove(pick) => {
                let (id, point) = present.swap_remove(pick.index(present.len()));
                assert_eq!(tree.remove(id).map(|point| K::nearest(&point)), Some(point));
                assert!(tree.remove(id).is_none() && tree.point(id).is_none());
            }
            Step::Query(picks) => {
                let [low, high] = bounds(&picks.map(|pick| *pick.get(&points)));
                let is_within = |at: [f64; 2]| {
                    (0..2).all(|axis| low[axis] <= at[axis] && at[axis] <= high[axis])
                };
                let mut expected: Vec<_> = present
                    .iter()
                    .filter(|entry| is_within(entry.1))
                    .map(|entry| entry.0)
                    .collect();
                let mut found = tree.in_boxes(&[[low, high]]).unwrap().remove(0);
                expected.sort_unstable();
                found.sort_unstable();
                assert_eq!(found, expected);
                assert_eq!(tree.count_in_box(&[low, high]), Ok(found.len()));
            }
            Step::Balance => tree.balance(),
        }
        assert_eq!(tree.len(), present.len());
    }
}

#[test]
fn ranges_follow_insertions_and_removals() {
    under_exact_kernels!(compare_with_a_list, 48, histories());
    holds(compare_with_a_list::<Float>, 12, histories());
}

/// The ends of a cell along an axis, in units of the finest cells.
fn extent(cell: Cell, axis: usize) -> [u64; 2] {
    [0, 1].map(|end| (cell.position()[axis] + end) << (62 - cell.level()))
}

/// Whether `other` shares a stretch of this side of `cell`.
fn lies_beside(cell: Cell, other: Cell, direction: Direction) -> bool {
    let (axis, end) = (direction as usize % 2, usize::from((direction as usize) < 2));
    let ([a, b], [c, d]) = (extent(cell, 1 - axis), extent(other, 1 - axis));
    extent(cell, axis)[end] == extent(other, axis)[1 - end] && a < d && c < b
}

#[test]
fn balanced_leaves_tile_the_root_and_know_their_neighbors() {
    proptest!(config(16), |(points in points(1..200))| {
        let mut tree = around::<Filtered>(&points);
        points.iter().for_each(|point| drop(tree.insert(point)));
        tree.balance();
        let leaves = tree.leaves();
        assert_eq!(
            leaves.iter().map(|cell| 1u128 << (124 - 2 * cell.level())).sum::<u128>(),
            1 << 124
        );
        assert!(points.iter().all(|point| leaves.contains(&tree.cell_at(point).unwrap())));
        for (&cell, direction) in leaves.iter().flat_map(|cell| Direction::ALL.map(|to| (cell, to)))
        {
            let beside: Vec<_> =
                leaves.iter().filter(|&&other| lies_beside(cell, other, direction)).collect();
            assert!(beside.iter().all(|other| other.level().abs_diff(cell.level()) <= 1));
            match (tree.neighbor(cell, direction), &beside[..]) {
                (None, []) => {}
                (Some(found), &[&only]) => assert_eq!(found, only),
                (Some(found), [_, _]) => {
                    assert!(found.level() == cell.level() && lies_beside(cell, found, direction))
                }
                other => panic!("{other:?}"),
            }
        }
    });
}

#[test]
fn close_and_repeated_points_leave_the_tree_shallow() {
    let mut tree = Quadtree::<Filtered>::new([0.0; 2], [1e3; 2]).unwrap();
    let pair = [[500.0, 500.0], [500f64.next_up(), 500.0]];
    let ids: Vec<_> = (0..50_000).map(|row| tree.insert(&pair[row % 2]).unwrap()).collect();
    assert!(tree.depth() <= 3);
    assert_eq!(tree.count_in_box(&[pair[1]; 2]), Ok(25_000));
    assert!(ids.into_iter().all(|id| tree.remove(id).is_some()));
    assert_eq!(tree.depth(), 0);
    assert!(matches!(tree.insert(&[-1, 0]), Err(Error::Invalid(_))));
}
