//! The ring of each cell within a box, between nearest doubles.
//!
//! Rounding is monotone along each axis. A convex ring thus still goes left and right only once, and
//! is simple if it turns left at every vertex.

use alloc::vec;
use alloc::vec::Vec;
use core::array;

use geo_kernel::batch::WIDTH;
use geo_kernel::{Error, Filtered, Kernel, Orientation, Point, ToPoint};
use geo_map::{Dart, Dimension, PlaneMap, Triangulation};
use geo_sweep::{Algorithm, Segments};

use super::frame::Frame;
use super::{CellRing, Rings};
use crate::Delaunay;

/// The rings, and the sites of those that are not simple and counter-clockwise.
pub(super) fn rings<K: Kernel>(
    delaunay: &Delaunay<K>,
    sites: &[impl ToPoint<K>],
    bounds: [[f64; 2]; 2],
) -> Result<(Rings, Vec<usize>), Error> {
    let (map, frame) = (delaunay.triangulation(), Frame::new(delaunay, sites, bounds));
    let mut rings = Rings { points: centers::<K>(map.indices(), sites)?, ..Rings::default() };
    if map.dimension() == Dimension::Point {
        frame.fill(&mut rings);
        map.vertices().try_for_each(|site| rings.close(site, false))?;
    }
    let tangled = trace(map, bounds, &mut rings, &|first, rings| frame.cut(first, rings))?;
    Ok((rings, tangled))
}

/// Room for the points on the boundary of the box, so that the centres need not move.
fn slack(triangles: usize) -> usize {
    64 + 32 * triangles.isqrt()
}

/// The nearest doubles of the centre of each triangle.
fn centers<K: Kernel>(
    triangles: &[[u32; 3]],
    sites: &[impl ToPoint<K>],
) -> Result<Vec<[f64; 2]>, Error> {
    let fill = |(centers, triangles): (&mut [[f64; 2]], &[[u32; 3]])| {
        let origin = K::point([0.0; 2]).ok_or(Error::Inconsistent)?;
        let mut columns: [_; 3] = array::from_fn(|_| array::from_fn(|_| origin.clone()));
        for (centers, triangles) in centers.chunks_mut(WIDTH).zip(triangles.chunks(WIDTH)) {
            for (row, corners) in triangles.iter().enumerate() {
                for (column, &site) in columns.iter_mut().zip(corners) {
                    let index = site as usize;
                    column[row] = sites[index].to_point().ok_or(Error::NotFinite { index })?;
                }
            }
            K::nearest_circumcenters(columns.each_ref(), centers).ok_or(Error::Inconsistent)?;
        }
        Ok(())
    };
    const TASK: usize = 256 * WIDTH;
    let mut centers = vec![[0.0; 2]; triangles.len() + slack(triangles.len())];
    centers.truncate(triangles.len());
    #[cfg(feature = "rayon")]
    if triangles.len() > TASK {
        use rayon::prelude::*;
        let tasks = centers.par_chunks_mut(TASK).zip(triangles.par_chunks(TASK));
        return tasks.try_for_each(fill).map(|()| centers);
    }
    centers.chunks_mut(TASK).zip(triangles.chunks(TASK)).try_for_each(fill).map(|()| centers)
}

/// Adds the corners of the cell of a dart's origin, cut to the box.
type Cut<'a> = &'a dyn Fn(Dart, &mut Rings) -> Result<(), Error>;

/// Walks around every site in the order of the triangles, which keeps to the cache.
fn trace(
    map: &Triangulation,
    [low, high]: [[f64; 2]; 2],
    rings: &mut Rings,
    cut: Cut,
) -> Result<Vec<usize>, Error> {
    rings.corners.reserve(map.dart_bound() + slack(map.indices().len()));
    rings.records.reserve(map.vertex_bound());
    let mut tangled = Vec::new();
    for first in first_darts(map) {
        let start = rings.corners.len();
        let (mut least, mut most) = ([f64::INFINITY; 2], [f64::NEG_INFINITY; 2]);
        let mut dart = first;
        let is_bounded = loop {
            let Some(triangle) = map.triangle_of(dart) else { break false };
            rings.corners.push(triangle as u32);
            for (axis, value) in rings.points[triangle].into_iter().enumerate() {
                least[axis] = if value < least[axis] { value } else { least[axis] };
                most[axis] = if value > most[axis] { value } else { most[axis] };
            }
            dart = map.counter_clockwise(dart);
            if dart == first {
                break true;
            }
        };
        let is_inside = |axis: usize| (low[axis] < least[axis]) & (most[axis] < high[axis]);
        let is_outside = |axis: usize| most[axis] < low[axis] || high[axis] < least[axis];
        if !(is_bounded & is_inside(0) & is_inside(1)) {
            rings.corners.truncate(start);
            if is_bounded && (is_outside(0) || is_outside(1)) {
                continue;
            }
            cut(first, rings)?;
        }
        let is_convex = turns_left(&rings.points, &rings.corners[start..]);
        if is_convex || drop_repeats(rings, start) {
            rings.close(map.origin(first), false)?;
            if !is_convex && !is_simple(rings.get(rings.records.len() - 1))? {
                tangled.push(map.origin(first));
            }
        }
    }
    Ok(tangled)
}

/// The first dart that leaves each vertex, in order. No branch could predict which those are.
fn first_darts(map: &Triangulation) -> Vec<Dart> {
    let Some(any) = map.darts().next() else { return Vec::new() };
    let (mut firsts, mut count) = (vec![any; map.vertex_bound() + 1], 0);
    let mut seen = vec![false; map.vertex_bound()];
    for dart in map.darts() {
        firsts[count] = dart;
        count += usize::from(!core::mem::replace(&mut seen[map.origin(dart)], true));
    }
    firsts.truncate(count);
    firsts
}

#[inline(always)]
fn is_left_turn(a: [f64; 2], b: [f64; 2], c: [f64; 2]) -> bool {
    let (Some(a), Some(b), Some(c)) = (Point::new(a), Point::new(b), Point::new(c)) else {
        return false;
    };
    Filtered::orientation(&a, &b, &c) == Orientation::CounterClockwise
}

#[inline(always)]
fn turns_left(points: &[[f64; 2]], corners: &[u32]) -> bool {
    let &[.., _, a, b] = corners else { return false };
    let (mut a, mut b) = (points[a as usize], points[b as usize]);
    corners.iter().all(|&corner| {
        let c = points[corner as usize];
        let is_left = b != c && a != b && is_left_turn(a, b, c);
        (a, b) = (b, c);
        is_left
    })
}

/// Drops each corner of the open ring that equals the one before it. If fewer than three remain, the
/// ring winds around nothing and goes too. Tells whether it stays.
fn drop_repeats(rings: &mut Rings, start: usize) -> bool {
    let Rings { points, corners, .. } = rings;
    let Some(&last) = corners[start..].last() else { return false };
    let (mut before, mut end) = (points[last as usize], start);
    for at in start..corners.len() {
        let point = points[corners[at] as usize];
        corners[end] = corners[at];
        end += usize::from(point != before);
        before = point;
    }
    let stays = end - start >= 3;
    corners.truncate(if stays { end } else { start });
    stays
}

/// Whether a ring without repeats is simple and counter-clockwise.
fn is_simple(ring: CellRing) -> Result<bool, Error> {
    if turns_left(ring.points, ring.corners) {
        return Ok(true);
    }
    let edges: Vec<_> = ring.edges().collect();
    let is_before = |&a: &usize, &b: &usize| edges[a][1] < edges[b][1];
    let least = (0..edges.len()).reduce(|a, b| if is_before(&a, &b) { a } else { b }).unwrap_or(0);
    let ([a, b], [_, c]) = (edges[least], edges[(least + 1) % edges.len()]);
    // Each edge meets the next. One that doubles back also meets another, unless the ring is flat.
    Ok(is_left_turn(a, b, c)
        && <Segments>::new(&edges)?.count_pairs(Algorithm::Auto)? == edges.len() as u64)
}
