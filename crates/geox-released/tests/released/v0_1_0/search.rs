//! `geo-search`.
//!
//! Released in 0.1.0: never edit this file to get a pass.

use std::ops::ControlFlow;

use geo_search::*;

use super::{BOX, CROSS, FAN, SQUARE, Verdict, Xy, doubles, point, sorted};

exhaustive!(Direction, Direction::East | Direction::North | Direction::West | Direction::South);
exhaustive!(Part, Part::Face(_) | Part::Edge(_) | Part::Vertex(_));

/// It holds the points 0 and 3 of `FAN`.
const WINDOW: [Xy; 2] = [[0.0, 0.0], [2.0, 2.0]];

#[test]
fn a_kd_tree_finds_neighbours() -> Verdict {
    let tree: KdTree = KdTree::new(&FAN)?;
    assert_eq!((tree.len(), tree.is_empty()), (4, false));
    assert_eq!((tree.nearest(&[5.0, 0.0])?, tree.k_nearest(&FAN[2], 2)?), (Some(1), vec![2, 3]));
    let lists: Lists = nearest(&FAN, &FAN[1..3], 2)?;
    assert_eq!((lists.len(), lists.is_empty(), &lists[1]), (2, false, &[2_u32, 3][..]));
    assert_eq!(Vec::from_iter(lists.iter()), [[1, 3], [2, 3]]);
    let taken: KdTree = geo_kernel::space::Points::new(&FAN)?.try_into()?;
    assert_eq!(taken.k_nearest_all(&FAN[1..3], 2)?, lists);
    Ok(())
}

#[test]
fn trees_find_the_points_in_boxes_and_balls() -> Verdict {
    let (kd, range): (KdTree, RangeTree) = (KdTree::new(&FAN)?, RangeTree::new(&FAN)?);
    assert_eq!((range.len(), range.is_empty()), (4, false));
    let mut visits = [0; 4];
    kd.for_each_in_box(&WINDOW, |index| visits[index] += 1)?;
    range.for_each_in_box(&WINDOW, |index| visits[index] += 1)?;
    kd.for_each_in_ball(&FAN[0], 2.0, |index| visits[index] += 1)?;
    assert_eq!(visits, [3, 0, 0, 3]);
    assert_eq!(
        [kd.count_in_box(&WINDOW)?, range.count_in_box(&WINDOW)?, kd.count_in_ball(&FAN[0], 2.0)?],
        [2; 3]
    );
    let counts = [
        kd.count_in_boxes(&[WINDOW])?,
        range.count_in_boxes(&[WINDOW])?,
        kd.count_in_balls(&FAN[..1], 2.0)?,
    ];
    assert_eq!(counts, [[2]; 3]);
    for lists in [kd.in_boxes(&[WINDOW])?, range.in_boxes(&[WINDOW])?, kd.in_balls(&FAN[..1], 2.0)?]
    {
        assert_eq!(lists[0], [0, 3]);
    }
    Ok(())
}

#[test]
fn a_grid_finds_close_pairs() -> Verdict {
    assert_eq!(pairs_within(&FAN, 3.0)?, [[0_u32, 2], [0, 3], [2, 3]]);
    let grid: Grid = Grid::new(&FAN, 2.0)?;
    assert_eq!(grid.pairs(1)?, [[0, 3]]);
    assert_eq!(grid.try_for_each_pair(ControlFlow::Break), ControlFlow::Break([0_usize, 3]));
    Ok(())
}

#[test]
fn a_quadtree_follows_its_points() -> Verdict {
    let mut tree: Quadtree = Quadtree::new([0.0, 0.0], [3.0, 3.0])?;
    let id: PointId = tree.insert(&FAN[3])?;
    tree.balance();
    assert_eq!((tree.len(), tree.depth(), tree.point(id)), (1, 0, Some(&point(1.0, 1.0))));
    assert_eq!((tree.count_in_box(&WINDOW)?, tree.in_boxes(&[WINDOW])?), (1, vec![vec![id]]));
    let mut visited = slotmap::SecondaryMap::new();
    tree.for_each_in_box(&WINDOW, |id| _ = visited.insert(id, "seen"))?;
    assert_eq!(visited[id], "seen");

    let root: Cell = tree.cell_at(&FAN[3]).unwrap();
    assert_eq!((tree.leaves(), root.level(), root.position()), (vec![root], 0_u32, [0_u64, 0]));
    let [low, high] = tree.corners(root);
    assert!(low[0] <= 0.0 && high[0] >= 3.0);
    assert_eq!(Direction::ALL.map(|direction| tree.neighbor(root, direction)), [None; 4]);
    assert_eq!((tree.remove(id), tree.is_empty()), (Some(point(1.0, 1.0)), true));
    Ok(())
}

#[test]
fn a_point_goes_to_the_first_feature_that_holds_it() -> Verdict {
    let features = [[[BOX]], [[SQUARE]]];
    let queries = [[1.0, 3.0], [1.0, 4.0], [1.0, 5.0]];
    assert_eq!(locate(features, &queries)?, [Some(0), Some(1), None]);
    assert_eq!(Locator::<Filtered>::new(features)?.locate(&queries[1])?, Some(1));
    assert_eq!(
        Locator::<Filtered>::with_rule(features, FillRule::Negative)?.locate_all(&queries)?,
        [None; 3]
    );
    Ok(())
}

#[test]
fn a_trapezoidal_map_names_what_is_around_a_point() -> Verdict {
    let map: TrapezoidalMap = TrapezoidalMap::new(&[[SQUARE[0], SQUARE[1]]])?;
    assert_eq!(map.trapezoids().len(), 4);
    let Location { part, below, above, .. } = map.locate(&[1.0, 1.0])?;
    assert_eq!((below, above), (Some(0), None));
    let Part::Face(Trapezoid { left, right, bottom, top, face, .. }) = part else {
        panic!("{part:?}")
    };
    assert_eq!(([left, right, bottom, top], face), ([Some(0), Some(1), Some(0), None], 0));

    let cross = geo_sweep::arrange(&CROSS)?;
    let map = TrapezoidalMap::<Filtered, _, _>::from_map(cross.map(), |vertex| {
        cross.nearest_doubles(vertex)
    })?;
    let found = map.locate_all(&[[2.0, 2.0], [1.0, 1.0]])?;
    assert_eq!([found[0].part, found[1].part], [Part::Vertex(2), Part::Edge(cross.map().edge(0))]);
    Ok(())
}

#[test]
fn a_partition_orders_segments_from_back_to_front() -> Verdict {
    let walls = [[SQUARE[0], SQUARE[1]], [SQUARE[3], SQUARE[2]]];
    let tree: BspTree = BspTree::new(&walls)?;
    let order = Vec::from_iter(tree.back_to_front(&[2.0, -1.0])?);
    let Fragment { segment, ends, .. } = &tree.fragments()[order[0]];
    assert_eq!((*segment, doubles(ends)), (1, walls[1].to_vec()));
    assert_eq!(tree.back_to_front_all(&[[2.0, -1.0]])?[0], order);
    assert_eq!(sorted(order), [0, 1]);
    Ok(())
}
