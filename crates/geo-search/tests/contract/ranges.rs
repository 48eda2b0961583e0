//! Boxes and balls in the kd-tree and the range tree.

use geo_check::Found;
use geo_kernel::space::{Scalar, SpaceKernel};
use geo_kernel::{Error, Exact, Filtered, Float, Lazy};
use geo_search::{KdTree, Lists, RangeTree};

use crate::holds;
use crate::inputs::{Search, cloud, distance, integer_searches, searches, those};

fn assert_answers(expected: &[Vec<u32>], lists: Lists, counts: Vec<usize>, mut first: Vec<u32>) {
    assert!(lists.iter().eq(expected));
    assert!(counts.into_iter().eq(expected.iter().map(Vec::len)));
    first.sort_unstable();
    assert_eq!(first, expected[0]);
}

fn both_forms(expected: &[Vec<u32>]) -> [Vec<Found<'_>>; 2] {
    let lists = expected.iter().map(|list| Found::Points(list)).collect();
    [lists, expected.iter().map(|list| Found::Count(list.len())).collect()]
}

fn compare_boxes<K: SpaceKernel>(Search { points, queries }: Search) {
    let mut boxes = queries.as_chunks::<2>().0.to_vec();
    // Every tenth box keeps its corners as they come, and so is often inside out.
    for [low, high] in boxes.chunks_mut(10).flat_map(|ten| ten.iter_mut().take(9)) {
        low.iter_mut().zip(high).filter(|(a, b)| a > b).for_each(|(a, b)| std::mem::swap(a, b));
    }
    boxes.push([-f64::MAX, f64::MAX].map(|end| vec![end; points[0].len()]));
    let within = |[low, high]: &[Vec<f64>; 2]| {
        those(&points, |at| {
            (0..at.len()).all(|axis| low[axis] <= at[axis] && at[axis] <= high[axis])
        })
    };
    let expected: Vec<_> = boxes.iter().map(within).collect();
    macro_rules! compare {
        ($tree:ty) => {
            let (tree, mut first) = (<$tree>::new(&points).unwrap(), Vec::new());
            tree.for_each_in_box(&boxes[0], |index| first.push(index as u32)).unwrap();
            assert_eq!(tree.count_in_box(&boxes[1]), Ok(expected[1].len()));
            assert_answers(
                &expected,
                tree.in_boxes(&boxes).unwrap(),
                tree.count_in_boxes(&boxes).unwrap(),
                first,
            );
        };
    }
    compare!(KdTree<K>);
    compare!(RangeTree<K>);
    for answers in both_forms(&expected) {
        assert_eq!(geo_check::in_boxes::<Filtered>(&points, &boxes, &answers), Ok(()));
    }
}

#[test]
fn boxes_hold_their_sides() {
    under_exact_kernels!(compare_boxes, 96, searches(150, 60));
    holds(compare_boxes::<Float>, 48, searches(150, 60));
}

#[test]
fn deep_trees_find_the_points_in_boxes() {
    let others = [compare_boxes::<Lazy>, compare_boxes::<Float>, compare_boxes::<Exact>];
    for seed in 0..48 {
        let (count, dimension) = ([700, 256, 1025][seed / 5 % 3], [2, 3, 1, 4][seed / 12]);
        let search = Search::seeded(count, dimension, 60, seed as u64);
        if let Some(compare) = others.get(seed % 5) {
            compare(search.clone());
        }
        compare_boxes::<Filtered>(search);
    }
}

fn compare_balls<K: SpaceKernel>(search: Search) {
    let step = search.step();
    let Search { points, queries: mut centers } = search;
    centers.push(vec![0.0; points[0].len()]);
    let tree = KdTree::<K>::new(&points).unwrap();
    // Some inputs lie on a circle of radius 25 around the origin.
    for length in [0.0, 5.0, 25.0, step] {
        let (limit, radius) =
            (distance(&[length], &[0.0]), || Scalar::from_double(length).unwrap());
        let within = |center: &Vec<f64>| those(&points, |point| distance(point, center) <= limit);
        let (expected, mut first) = (centers.iter().map(within).collect::<Vec<_>>(), Vec::new());
        tree.for_each_in_ball(&centers[0], radius(), |index| first.push(index as u32)).unwrap();
        assert_eq!(tree.count_in_ball(&centers[1], radius()), Ok(expected[1].len()));
        let counts = tree.count_in_balls(&centers, radius()).unwrap();
        assert_answers(&expected, tree.in_balls(&centers, radius()).unwrap(), counts, first);
        for answers in both_forms(&expected) {
            assert_eq!(
                geo_check::in_balls::<Filtered>(&points, &centers, length, &answers),
                Ok(())
            );
        }
    }
}

#[test]
fn balls_hold_their_spheres() {
    under_exact_kernels!(compare_balls, 40, searches(250, 3));
    holds(compare_balls::<Filtered>, 12, integer_searches(300, 3));
    holds(compare_balls::<Float>, 12, integer_searches(300, 3));
}

#[test]
fn a_range_tree_refuses_to_outgrow_memory() {
    let refusal = RangeTree::<Filtered>::new(&cloud(5000, 30, 0)).unwrap_err();
    assert!(matches!(refusal, Error::TooLarge { .. }));
    assert!(matches!(RangeTree::<Filtered>::new(&[[0; 33]]), Err(Error::Invalid(_))));
}

#[test]
fn empty_trees_hold_nothing() {
    let (none, window): ([[f64; 2]; 0], _) = ([], [[0, 0], [1, 1]]);
    assert_eq!(KdTree::<Filtered>::new(&none).unwrap().count_in_box(&window), Ok(0));
    assert_eq!(KdTree::<Filtered>::new(&none).unwrap().count_in_ball(&[0], 1.0), Ok(0));
    assert_eq!(RangeTree::<Filtered>::new(&none).unwrap().count_in_box(&window), Ok(0));
    assert_eq!(geo_check::in_boxes::<Filtered>(&none, &[window], &[Found::Count(0)]), Ok(()));
}
