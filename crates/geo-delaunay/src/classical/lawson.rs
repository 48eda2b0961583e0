//! Lawson's flips. Each lowers the lifted surface, so an edge that goes never comes back.

use alloc::vec;
use alloc::vec::Vec;

use geo_kernel::{Error, Kernel, Orientation, ToPoint};
use geo_map::{Dimension, PlaneMap, Proximity, Triangulation};

use super::sites::Sites;
use super::sweep::sweep;
use crate::criterion::is_illegal;
use crate::delaunay::Built;
use crate::mesh::{GHOST, Mesh, next};

pub(crate) fn lawson<K: Kernel>(points: &[impl ToPoint<K>]) -> Built {
    Sites::<K>::sorted(points)?.triangulate(|mesh, points| {
        let outer = sweep::<K>(mesh, points)?;
        legalize_all::<K>(mesh, points, outer)
    })
}

pub(crate) fn lawson_from<K: Kernel>(points: &[impl ToPoint<K>], start: &Triangulation) -> Built {
    if points.len() != start.vertex_bound() {
        return Err(Error::Invalid("the points are not those of the triangulation"));
    }
    let mut numbers = vec![GHOST; points.len()];
    start.vertices().zip(0..).for_each(|(row, number)| numbers[row] = number);
    let sites = Sites::<K>::chosen(points, start.vertices().collect(), Vec::new())?;
    if !tiles_convex_polygon::<K>(start, |row| &sites.points[numbers[row] as usize]) {
        return Err(Error::Invalid("the triangles do not tile a convex polygon counter-clockwise"));
    }
    sites.triangulate(|mesh, points| {
        let outer = mesh.load(start, &numbers);
        legalize_all::<K>(mesh, points, outer)
    })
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

/// Flips until every edge is legal. Ghost triangles stay as they are, and so does `outer`.
fn legalize_all<K: Kernel>(
    mesh: &mut Mesh<'_>,
    points: &[K::Point],
    outer: u32,
) -> Result<u32, Error> {
    let mut flipper = Flipper::<K>::new(points);
    for dart in 0..mesh.room(points.len() - 1) {
        if dart < mesh.reverse(dart) {
            flipper.legalize(mesh, dart)?;
        }
    }
    Ok(outer)
}

/// Flips illegal edges, and looks again at the edges that each flip exposes.
struct Flipper<'a, K: Kernel> {
    points: &'a [K::Point],
    suspects: Vec<u32>,
    flips: u64,
    /// The edge that went when `flips` was last a power of two. If rounded predicates flip in a
    /// cycle, one of these soon comes back.
    gone: [u32; 2],
}

impl<'a, K: Kernel> Flipper<'a, K> {
    fn new(points: &'a [K::Point]) -> Self {
        Self { points, suspects: Vec::new(), flips: 0, gone: [GHOST; 2] }
    }

    fn legalize(&mut self, mesh: &mut Mesh<'_>, dart: u32) -> Result<(), Error> {
        self.suspects.push(dart);
        while let Some(dart) = self.suspects.pop() {
            let reverse = mesh.reverse(dart);
            let corners @ [a, b, c, d] =
                [mesh.origin(dart), mesh.target(dart), mesh.apex(dart), mesh.apex(reverse)];
            if corners.contains(&GHOST)
                || !is_illegal::<K>(corners.map(|v| &self.points[v as usize]), Proximity::Nearest)
            {
                continue;
            }
            if c == d || self.gone == [c.min(d), c.max(d)] {
                return Err(Error::Inconsistent);
            }
            self.flips += 1;
            if self.flips.is_power_of_two() {
                self.gone = [a.min(b), a.max(b)];
            }
            mesh.flip(dart);
            self.suspects.extend([dart, next(dart), reverse, next(reverse)]);
        }
        Ok(())
    }
}
