//! Lawson's flips. Each lowers the lifted surface, so an edge that goes never comes back.

use alloc::vec;
use alloc::vec::Vec;

use geo_kernel::{Error, Kernel, Orientation, ToPoint};
use geo_map::mesh::{GHOST, Mesh, Part, Triangles, next, triangle};
use geo_map::{Dimension, PlaneMap, Proximity, Triangulation};

use super::sites::Sites;
use super::sweep::sweep;
use crate::criterion::is_illegal;
use crate::delaunay::Built;

pub(crate) fn lawson<K: Kernel>(sites: Sites<K>) -> Built {
    sites.triangulate(&|mesh, points| {
        let outer = sweep::<K>(mesh, points)?;
        legalize_all::<K>(mesh, points).and(Ok(outer))
    })
}

pub(crate) fn lawson_from<K: Kernel>(points: &[impl ToPoint<K>], start: &Triangulation) -> Built {
    if points.len() != start.vertex_bound() {
        return Err(Error::Invalid("the points are not those of the triangulation"));
    }
    flip_from::<K>(Sites::chosen(points, start.vertices().collect())?, start)
}

fn flip_from<K: Kernel>(sites: Sites<K>, start: &Triangulation) -> Built {
    let mut numbers = vec![GHOST; start.vertex_bound()];
    start.vertices().zip(0..).for_each(|(row, number)| numbers[row] = number);
    if !tiles_convex_polygon::<K>(start, |row| &sites.points[numbers[row] as usize]) {
        return Err(Error::Invalid("the triangles do not tile a convex polygon counter-clockwise"));
    }
    let (mut mesh, [outer, ..]) = (Mesh::from(start.clone()), triangle(start.indices().len()));
    mesh.rename(|row| numbers[row as usize]);
    sites.rework(mesh, &|mesh, points| legalize_all::<K>(mesh, points).and(Ok(outer)))
}

/// Positive triangles whose boundary runs once around a convex polygon cover it exactly once.
fn tiles_convex_polygon<'a, K: Kernel>(
    map: &Triangulation,
    point: impl Fn(usize) -> &'a K::Point,
) -> bool {
    let Some(first) = map.outer_darts().next() else {
        return map.dimension() < Dimension::Line;
    };
    let mut reversals = 0;
    let convex = map.cycle(first).all(|dart| {
        let [a, b, c] =
            [map.origin(dart), map.target(dart), map.target(map.next(dart))].map(&point);
        reversals += usize::from(K::compare_xy(a, b) != K::compare_xy(b, c));
        K::compare_xy(a, b).is_ne() && K::orientation(a, b, c) != Orientation::CounterClockwise
    });
    let positive = |corners: [usize; 3]| {
        let [a, b, c] = corners.map(&point);
        K::orientation(a, b, c) == Orientation::CounterClockwise
    };
    let boundary = map.cycle(first).count();
    let disc = map.triangles().len() + boundary + 2 == 2 * map.vertices().count();
    convex
        && reversals == 2
        && disc
        && boundary == map.outer_darts().len()
        && map.triangles().all(positive)
}

/// Flips until every edge is legal, and looks again at the edges that each flip exposes. Ghost
/// triangles stay as they are.
fn legalize_all<K: Kernel>(mesh: &mut Part<'_>, points: &[K::Point]) -> Result<(), Error> {
    // The edge that went when `flips` was last a power of two. If rounded predicates flip in a
    // cycle, one of these soon comes back.
    let (mut gone, mut flips, mut suspects) = ([GHOST; 2], 0_u64, Vec::new());
    for first in mesh.darts().take(6 * (points.len() - 1)) {
        if first < mesh.reverse(first) {
            suspects.push(first);
        }
        while let Some(dart) = suspects.pop() {
            let (reverse, quad @ [a, b, c, d]) = (mesh.reverse(dart), mesh.quad(dart));
            if quad.contains(&GHOST)
                || !is_illegal::<K>(quad.map(|vertex| &points[vertex as usize]), Proximity::Nearest)
            {
                continue;
            }
            if c == d || gone == [c.min(d), c.max(d)] {
                return Err(Error::Inconsistent);
            }
            flips += 1;
            if flips.is_power_of_two() {
                gone = [a.min(b), a.max(b)];
            }
            mesh.flip(dart);
            suspects.extend([dart, next(dart), reverse, next(reverse)]);
        }
    }
    Ok(())
}
