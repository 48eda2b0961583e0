//! Results that outgrow their input are refused.

use geo_generate::Points;
use geo_space::{BspTree, Delaunay, Error, Filtered, Hull, Viewpoint, depth_sort_with_limit};

fn cube<const D: usize>(count: usize) -> Vec<[f64; D]> {
    Points::Square.generate(count * D, 1).as_flattened().as_chunks().0[..count].to_vec()
}

/// `size` builds under a limit, which the result must just fit.
fn assert_is_tight(size: impl Fn(usize) -> Result<usize, Error>) {
    let whole = size(usize::MAX).unwrap();
    assert_eq!(size(whole), Ok(whole));
    assert_eq!(size(whole - 1), Err(Error::TooLarge { limit: whole - 1 }));
}

/// Points on the moment curve, where each insertion adds to the hull and the complexes.
fn moments<const D: usize>() -> Vec<[f64; D]> {
    (1..16).map(|t| std::array::from_fn(|axis| f64::from(t).powi(axis as i32 + 1))).collect()
}

fn limits_are_tight<const D: usize>() {
    let points = &moments::<D>();
    assert_is_tight(|limit| Ok(<Hull>::with_limit(points, limit)?.boundary().len()));
    assert_is_tight(|limit| Ok(<Delaunay>::with_limit(points, limit)?.complex().len()));
    assert_is_tight(|limit| Ok(<Delaunay>::furthest_with_limit(points, limit)?.complex().len()));
}

#[test]
fn a_result_of_just_the_limit_is_given() {
    limits_are_tight::<3>();
    limits_are_tight::<4>();
}

#[test]
fn a_result_that_no_memory_holds_is_refused_on_the_way() {
    let (points, refusal) = (cube::<10>(5000), Some(Error::TooLarge { limit: 1000 }));
    assert_eq!(<Hull>::with_limit(&points, 1000).err(), refusal);
    assert_eq!(<Delaunay>::with_limit(&points, 1000).err(), refusal);
    assert_eq!(<Delaunay>::furthest_with_limit(&points, 1000).err(), refusal);
    let skew_lines = Vec::from_iter((0..30_000).flat_map(|at| [[at, 0, 0], [0, at, 1]]));
    assert_eq!(<Delaunay>::with_limit(&skew_lines, 1000).err(), refusal);
}

#[test]
fn depth_orders_count_their_cuts_and_their_overlaps() {
    let sorted = |scene: &[[[i32; 3]; 3]], limit| {
        Ok(depth_sort_with_limit::<Filtered>(scene, Viewpoint::Far([0, 0, 1]), limit)?.len())
    };
    let refusal = |limit| Err(Error::TooLarge { limit });
    // Two cuts show that each hides part of the other, and a third parts them.
    let pierced = &[[[0, 0, 0], [8, 0, 0], [0, 8, 0]], [[1, 1, -2], [2, 1, 2], [1, 2, 2]]];
    assert_eq!([sorted(pierced, 3), sorted(pierced, 2)], [Ok(3), refusal(2)]);
    let parted = |limit| Ok(<BspTree>::with_limit(pierced, limit)?.fragments().len());
    assert_eq!([parted(1), parted(0)], [Ok(3), refusal(0)]);

    // Each of these hides all the later ones, which makes 64 · 129 pairs.
    let stack = &Vec::from_iter((0..129).map(|z| [[0, 0, -z], [1, 0, -z], [0, 1, -z]]));
    assert_eq!([sorted(stack, 129), sorted(stack, 128)], [Ok(129), refusal(128)]);
}
