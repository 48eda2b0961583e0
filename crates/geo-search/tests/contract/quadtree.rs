//! The changing set of points, and its cells.

use geo_generate::degenerate_points;
use geo_kernel::{Error, Filtered, Float, Kernel};
use geo_search::{Cell, Direction, Quadtree};
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64;

fn bounds(points: &[[f64; 2]]) -> [[f64; 2]; 2] {
    [f64::min, f64::max]
        .map(|pick| [0, 1].map(|axis| points.iter().map(|at| at[axis]).reduce(pick).unwrap()))
}

fn around<K: Kernel>(points: &[[f64; 2]]) -> Quadtree<K> {
    let [low, high] = bounds(points);
    Quadtree::new(low, high).unwrap()
}

fn compare_with_a_list<K: Kernel>(seed: u64) {
    let (points, random) = (degenerate_points(300, seed), &mut Pcg64::seed_from_u64(seed));
    let (mut tree, mut present) = (around::<K>(&points), Vec::new());
    for step in 0..700 {
        if present.is_empty() || random.random_bool(if step < 350 { 0.85 } else { 0.15 }) {
            present.push((tree.insert(&points[step % 300]).unwrap(), points[step % 300]));
        } else {
            let (id, point) = present.swap_remove(random.random_range(0..present.len()));
            assert_eq!(tree.remove(id).map(|point| K::nearest(&point)), Some(point));
            assert!(tree.remove(id).is_none() && tree.point(id).is_none());
        }
        if step == 200 || step == 450 {
            tree.balance();
        }
        if step % 10 == 0 {
            let [low, high] = bounds(&[(); 2].map(|()| points[random.random_range(0..300)]));
            let holds =
                |at: [f64; 2]| (0..2).all(|axis| low[axis] <= at[axis] && at[axis] <= high[axis]);
            let mut expected: Vec<_> =
                present.iter().filter(|entry| holds(entry.1)).map(|entry| entry.0).collect();
            let mut found = tree.in_boxes(&[[low, high]]).unwrap().remove(0);
            expected.sort_unstable();
            found.sort_unstable();
            assert_eq!(found, expected, "seed {seed}, step {step}");
            assert_eq!(
                (tree.count_in_box(&[low, high]), tree.len()),
                (Ok(found.len()), present.len())
            );
        }
    }
}

#[test]
fn ranges_follow_insertions_and_removals() {
    under_exact_kernels!(compare_with_a_list, 48);
    (0..12).for_each(compare_with_a_list::<Float>);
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
    for seed in 0..24 {
        let points = degenerate_points(120, seed);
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
                other => panic!("seed {seed}: {other:?}"),
            }
        }
    }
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
