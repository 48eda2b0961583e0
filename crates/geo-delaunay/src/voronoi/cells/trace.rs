//! The ring of each cell within a box, between nearest doubles.
//!
//! Rounding is monotone along each axis. A convex ring thus still goes left and right only once, and
//! is simple if it turns left at every vertex.

use alloc::vec;
use alloc::vec::Vec;

use geo_kernel::{Error, Filtered, Kernel, Orientation, Point};
use geo_map::{Dart, Dimension, PlaneMap, Triangulation};
use geo_sweep::{Algorithm, Segments};

use super::frame::Frame;
use super::{Bisectors, CellRing, Rings};

/// The rings, and the sites of those that are not simple and counter-clockwise.
pub(super) fn rings<K: Kernel>(
    map: &Triangulation,
    bisectors: &dyn Bisectors<K>,
    bounds: [[f64; 2]; 2],
) -> Result<(Rings, Vec<usize>), Error> {
    let (frame, triangles) = (Frame::new(map, bisectors, bounds), map.indices());
    let mut points = vec![[0.0; 2]; triangles.len() + slack(triangles.len())];
    points.truncate(triangles.len());
    bisectors.round_centers(triangles, &mut points)?;
    let mut rings = Rings { points, ..Rings::default() };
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

/// Adds the corners of the cell of a dart's origin, cut to the box.
type Cut<'a> = &'a dyn Fn(Dart, &mut Rings) -> Result<(), Error>;

/// Walks around every site in the order of the triangles, which keeps to the cache.
#[inline]
fn trace(
    map: &Triangulation,
    [low, high]: [[f64; 2]; 2],
    rings: &mut Rings,
    cut: Cut,
) -> Result<Vec<usize>, Error> {
    rings.corners.reserve(map.dart_bound() + slack(map.indices().len()));
    rings.records.reserve(map.vertex_bound());
    let (mut tangled, mut stars, mut centers) = (Vec::new(), Vec::new(), Vec::new());
    for firsts in first_darts(map).chunks(CHUNK) {
        let mut ends = [0; CHUNK + 1];
        stars.clear();
        for (&first, end) in firsts.iter().zip(&mut ends[1..]) {
            push_star(map, first, &mut stars);
            *end = stars.len();
        }
        centers.clear();
        centers.extend(stars.iter().map(|&triangle| rings.points[triangle as usize]));

        for (&first, &[from, to]) in firsts.iter().zip(ends.array_windows()) {
            let (start, ring) = (rings.corners.len(), &centers[from..to]);
            let is_inside = |at: &[f64; 2]| {
                (low[0] < at[0]) & (at[0] < high[0]) & (low[1] < at[1]) & (at[1] < high[1])
            };
            let is_outside = |axis: usize| {
                ring.iter().all(|at| at[axis] < low[axis])
                    || ring.iter().all(|at| high[axis] < at[axis])
            };
            let is_convex = if from < to && ring.iter().all(is_inside) {
                rings.corners.extend_from_slice(&stars[from..to]);
                turns_left(ring.iter().copied())
            } else if from < to && (is_outside(0) || is_outside(1)) {
                continue;
            } else {
                cut(first, rings)?;
                false
            };
            if is_convex || drop_repeats(rings, start) {
                rings.close(map.origin(first), false)?;
                if !is_convex && !is_simple(rings.get(rings.records.len() - 1))? {
                    tangled.push(map.origin(first));
                }
            }
        }
    }
    Ok(tangled)
}

/// How many sites are walked around before their centres are read, so that the cache misses overlap.
const CHUNK: usize = 256;

/// Adds the triangles around the origin of a dart, unless it is on the hull.
#[inline(always)]
fn push_star(map: &Triangulation, first: Dart, triangles: &mut Vec<u32>) {
    let (start, mut dart) = (triangles.len(), first);
    while let Some(triangle) = map.triangle_of(dart) {
        triangles.push(triangle as u32);
        dart = map.counter_clockwise(dart);
        if dart == first {
            return;
        }
    }
    triangles.truncate(start);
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
fn turns_left(ring: impl DoubleEndedIterator<Item = [f64; 2]> + Clone) -> bool {
    let mut back = ring.clone().rev();
    let (Some(mut b), Some(mut a)) = (back.next(), back.next()) else { return false };
    for c in ring {
        if b == c || a == b || !is_left_turn(a, b, c) {
            return false;
        }
        (a, b) = (b, c);
    }
    true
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
#[inline]
fn is_simple(ring: CellRing) -> Result<bool, Error> {
    if turns_left(ring.points()) {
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
