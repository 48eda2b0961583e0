//! Boxes and balls in the kd-tree and the range tree.

use geo_check::Found;
use geo_kernel::space::{Scalar, SpaceKernel};
use geo_kernel::{Error, Filtered, Float};
use geo_search::{KdTree, Lists, RangeTree};

use crate::inputs::{INTEGER_SEEDS, cloud, distance, mixed, those};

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

fn compare_boxes<K: SpaceKernel>(seed: u64) {
    let count = [700, 256, 33, 1, 1025][seed as usize % 5];
    let points = cloud(count, [2, 3, 1, 4][seed as usize / 12 % 4], seed);
    let mut boxes = mixed(&points, 60, seed).as_chunks::<2>().0.to_vec();
    for [low, high] in &mut boxes[..27] {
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
            assert_eq!(tree.count_in_box(&boxes[1]), Ok(expected[1].len()), "seed {seed}");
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
    under_exact_kernels!(compare_boxes, 96);
    (0..48).for_each(compare_boxes::<Float>);
}

fn compare_balls<K: SpaceKernel>(seed: u64) {
    let points = cloud(200, [2, 3, 1, 4][seed as usize / 12 % 4], seed);
    let mut centers = mixed(&points, 3, seed);
    centers.push(vec![0.0; points[0].len()]);
    let tree = KdTree::<K>::new(&points).unwrap();
    for length in [0.0, 5.0, 1105.0, (points[0][0] - points[1][0]).abs().min(f64::MAX)] {
        let (limit, radius) =
            (distance(&[length], &[0.0]), || Scalar::from_double(length).unwrap());
        let within = |center: &Vec<f64>| those(&points, |point| distance(point, center) <= limit);
        let (expected, mut first) = (centers.iter().map(within).collect::<Vec<_>>(), Vec::new());
        tree.for_each_in_ball(&centers[0], radius(), |index| first.push(index as u32)).unwrap();
        assert_eq!(tree.count_in_ball(&centers[1], radius()), Ok(expected[1].len()), "seed {seed}");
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
    under_exact_kernels!(compare_balls, 48);
    INTEGER_SEEDS.into_iter().for_each(compare_balls::<Float>);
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
