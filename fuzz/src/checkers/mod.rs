//! Targets that spoil a right answer. The checker's verdict must be that of a plain definition.
//!
//! An answer is spoilt in two ways: it is the right one for a slightly different input, and its
//! lists are edited. Either may leave it right.

pub(crate) mod buffer;
pub(crate) mod garbage;
pub(crate) mod medial;
pub(crate) mod points;
pub(crate) mod polygons;
pub(crate) mod segments;
pub(crate) mod space;

use std::fmt::Debug;

use geo_kernel::{Filtered, Kernel, Point, to_points};

use crate::source::{Source, Xy};

/// Drops, repeats, swaps or changes up to two items.
pub(crate) fn spoil<T: Clone>(
    source: &mut Source,
    list: &mut Vec<T>,
    change: impl Fn(&mut Source, &mut T),
) {
    for _ in 0..source.pick(&[0, 0, 1, 1, 1, 2]) {
        let (a, b) = (source.below(list.len()), source.below(list.len()));
        match source.below(6) {
            _ if list.is_empty() => {}
            0 => _ = list.remove(a),
            1 => list.insert(a, list[b].clone()),
            2 => list.swap(a, b),
            3 => {
                list.insert(a, list[b].clone());
                change(source, &mut list[a]);
            }
            _ => change(source, &mut list[a]),
        }
    }
}

/// Turns some indices around, or makes one of them any up to `bound`, which is out of range.
fn misname<T: TryFrom<usize, Error: Debug>>(source: &mut Source, indices: &mut [T], bound: usize) {
    match source.below(4) {
        _ if indices.is_empty() => {}
        0 => indices.reverse(),
        _ => indices[source.below(indices.len())] = source.below(bound + 1).try_into().unwrap(),
    }
}

/// The same points, but for up to two.
fn disturbed(source: &mut Source, points: &[Xy]) -> Vec<Xy> {
    let mut points = points.to_vec();
    for _ in 0..source.below(3).min(points.len()) {
        let index = source.below(points.len());
        points[index] = source.point();
    }
    points
}

#[track_caller]
fn assert_verdict(verdict: Result<(), impl Debug>, is_right: bool) {
    assert!(verdict.is_ok() == is_right, "the checker says {verdict:?}");
}

/// Whether triangles are counter-clockwise, share no area, and hold no corner but their own.
fn is_mesh(points: &[Xy], triangles: &[[usize; 3]]) -> bool {
    let points = to_points::<Filtered>(points).unwrap();
    if triangles.iter().flatten().any(|&corner| corner >= points.len()) {
        return false;
    }
    let triangles = Vec::from_iter(triangles.iter().map(|corners| corners.map(|at| points[at])));
    let side = |triangle: &[Point; 3], edge: usize, point: &Point| {
        Filtered::orientation(&triangle[edge], &triangle[(edge + 1) % 3], point).sign()
    };
    let parts = |a, b: &[Point; 3]| (0..3).any(|edge| b.iter().all(|at| side(a, edge, at).is_le()));
    let holds =
        |a: &[Point; 3], at| !a.contains(at) && (0..3).all(|edge| side(a, edge, at).is_ge());
    triangles.iter().enumerate().all(|(count, a)| {
        side(a, 0, &a[2]).is_gt()
            && triangles[..count].iter().all(|b| parts(a, b) || parts(b, a))
            && !triangles.iter().flatten().any(|corner| holds(a, corner))
    })
}
