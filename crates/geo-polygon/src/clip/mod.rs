//! Clipping by a convex window.
//!
//! Every new vertex is the crossing of two lines through input points, and is exact.

mod convex;
mod near;
#[cfg(test)]
mod tests;

use alloc::vec::Vec;

pub use convex::intersect_convex;
use geo_hull::ConvexPolygon;
use geo_kernel::{ClosedPoint, Error, Kernel, Orientation, ToPoint, to_points};
use near::edges_near;

use crate::operands::blame;
use crate::{FillRule, Operands, Operation, Polygon, Region};

/// The line from one input point through another.
type Line<'a, K> = [&'a <K as Kernel>::Point; 2];

/// The parts of some segments that lie in a closed window, joined into paths wherever one starts at
/// the end of the one before. No path repeats a point in place, so some may be one point.
///
/// ```
/// use geo_polygon::{ConvexPolygon, clip_segments};
///
/// let window: ConvexPolygon = ConvexPolygon::new(&[[0, 0], [4, 0], [4, 4], [0, 4]])?;
/// let paths = clip_segments(&window, &[[[-1, 1], [2, 1]], [[2, 1], [2, 5]], [[3, 5], [5, 3]]])?;
/// assert_eq!(Vec::from_iter(paths.iter().map(Vec::len)), [3, 1]);
/// # Ok::<(), geo_polygon::Error>(())
/// ```
pub fn clip_segments<K: Kernel>(
    window: &ConvexPolygon<K>,
    segments: &[[impl ToPoint<K>; 2]],
) -> Result<Vec<Vec<ClosedPoint<K>>>, Error> {
    let same = |a: &ClosedPoint<K>, b: &ClosedPoint<K>| K::Closed::compare_xy(a, b).is_eq();
    let mut paths: Vec<Vec<_>> = Vec::new();
    for (index, segment) in segments.iter().enumerate() {
        let part = clip_segment(window, segment).map_err(|error| blame(error, index))?;
        let Some([from, to]) = part else { continue };
        let end = (!same(&from, &to)).then_some(to);
        match paths.last_mut().filter(|path| path.last().is_some_and(|last| same(last, &from))) {
            Some(path) => path.extend(end),
            None => paths.push([from].into_iter().chain(end).collect()),
        }
    }
    Ok(paths)
}

/// The part of a segment that lies in a closed window, by Cyrus and Beck's algorithm.
///
/// It runs the way of the segment, and its ends are equal if it is one point. It takes O(k + log m)
/// time for a window of m edges, of which k come into the segment's box.
///
/// ```
/// use geo_polygon::{ConvexPolygon, clip_segment};
///
/// let window: ConvexPolygon = ConvexPolygon::new(&[[0, 0], [1, 0], [1, 1], [0, 1]])?;
/// let [_, exit] = clip_segment(&window, &[[0, 0], [3, 1]])?.unwrap();
/// assert_eq!(exit.nearest(), [1.0, 1.0 / 3.0]);
/// assert!(clip_segment(&window, &[[0, 3], [3, 0]])?.is_none());
/// # Ok::<(), geo_polygon::Error>(())
/// ```
pub fn clip_segment<K: Kernel>(
    window: &ConvexPolygon<K>,
    segment: &[impl ToPoint<K>; 2],
) -> Result<Option<[ClosedPoint<K>; 2]>, Error> {
    let ends = to_points::<K>(segment)?;
    let line = [&ends[0], &ends[1]];
    let direction = K::compare_xy(line[0], line[1]);
    let precedes = |a: &ClosedPoint<K>, b: &ClosedPoint<K>| {
        direction.is_ne() && K::Closed::compare_xy(a, b) == direction
    };
    let [mut entry, mut exit] = line.map(K::lift);
    let Some(near) = edges_near::<K>(window.points(), &ends) else { return Ok(None) };
    for edge @ [a, b] in near {
        match line.map(|end| K::orientation(a, b, end) == Orientation::Clockwise) {
            [true, true] => return Ok(None),
            [false, false] => {}
            [enters, _] => match crossing::<K>(line, edge)? {
                point if enters && precedes(&entry, &point) => entry = point,
                point if !enters && precedes(&point, &exit) => exit = point,
                _ => {}
            },
        }
    }
    // The edges of a window without area leave a whole line, or the plane.
    let [least, greatest] = match window.points() {
        [] => return Ok(None),
        [only] if K::orientation(line[0], line[1], only) != Orientation::Collinear => {
            return Ok(None);
        }
        [only] => [only; 2].map(K::lift),
        [least, greatest] => [least, greatest].map(K::lift),
        _ => return Ok((!precedes(&exit, &entry)).then_some([entry, exit])),
    };
    let order = K::Closed::compare_xy;
    let [low, high] = if direction.is_gt() { [exit, entry] } else { [entry, exit] };
    let mut ends = [core::cmp::max_by(low, least, order), core::cmp::min_by(high, greatest, order)];
    let is_empty = order(&ends[0], &ends[1]).is_gt();
    ends.rotate_left(usize::from(direction.is_gt()));
    Ok((!is_empty).then_some(ends))
}

/// A ring clipped to a window by Sutherland and Hodgman's algorithm, in O(n + nk + log m) time if k
/// of the window's m edges come into the ring's box.
///
/// The result winds around each point inside the window as often as the ring does, and around no
/// other. Where the ring falls into parts, edges along the window's boundary join them;
/// [`Region::from_rings`](crate::Region::from_rings) makes valid polygons of that. It is empty if the
/// window has no area.
///
/// ```
/// use geo_polygon::{ConvexPolygon, clip_ring};
///
/// let window: ConvexPolygon = ConvexPolygon::new(&[[0, 0], [2, 0], [2, 2], [0, 2]])?;
/// assert_eq!(clip_ring(&window, &[[0, 0], [3, 0], [0, 3]])?.len(), 5);
/// # Ok::<(), geo_polygon::Error>(())
/// ```
pub fn clip_ring<K: Kernel>(
    window: &ConvexPolygon<K>,
    ring: &[impl ToPoint<K>],
) -> Result<Vec<ClosedPoint<K>>, Error> {
    let points = to_points::<K>(ring)?;
    let near = edges_near::<K>(window.points(), &points).filter(|_| window.points().len() > 2);
    let Some(near) = near else { return Ok(Vec::new()) };
    // Each vertex has the line of the edge that leaves it, so no crossing is built on another.
    let mut ring: Vec<_> = edges::<K>(&points).map(|edge| (K::lift(edge[0]), edge)).collect();
    let (mut clipped, mut sides) = (Vec::new(), Vec::new());
    for edge in near {
        let [a, b] = edge.map(K::lift);
        sides.clear();
        sides.extend(ring.iter().map(|(point, _)| K::Closed::orientation(&a, &b, point) as i8));
        for (at, (point, line)) in ring.drain(..).enumerate() {
            match (sides[at], sides[(at + 1) % sides.len()]) {
                (1, -1) => clipped.extend([(point, line), (crossing::<K>(line, edge)?, edge)]),
                (0, -1) => clipped.push((point, edge)),
                (-1, 1) => clipped.push((crossing::<K>(line, edge)?, line)),
                (-1, _) => {}
                _ => clipped.push((point, line)),
            }
        }
        core::mem::swap(&mut ring, &mut clipped);
    }
    Ok(ring.into_iter().map(|(point, _)| point).collect())
}

/// What a window holds of the union of some polygons, each what its rings enclose an odd number of
/// times. An error names the first polygon that is not finite, and more than `limit` crossings are
/// [`Error::TooLarge`].
///
/// It takes the time of [`clip_ring`] and a union, or of a set operation if that is less.
///
/// ```
/// use geo_polygon::{ConvexPolygon, Polygon, clip_polygons};
///
/// let window: ConvexPolygon = ConvexPolygon::new(&[[0, 0], [2, 0], [2, 2], [0, 2]])?;
/// let field = Polygon::from(vec![[0, 0], [3, 0], [0, 3]]);
/// assert_eq!(clip_polygons(&window, &[field], usize::MAX)?.edge_count(), 5);
/// # Ok::<(), geo_polygon::Error>(())
/// ```
pub fn clip_polygons<K: Kernel>(
    window: &ConvexPolygon<K>,
    polygons: &[Polygon<impl ToPoint<K>>],
    limit: usize,
) -> Result<Region<K::Closed>, Error> {
    let convert = |(index, polygon): (usize, &Polygon<_>)| {
        let rings = polygon.rings().map(to_points::<K>);
        rings.collect::<Result<Polygon<_>, _>>().map_err(|error| blame(error, index))
    };
    let polygons = polygons.iter().enumerate().map(convert).collect::<Result<Vec<_>, _>>()?;
    let (mut steps, mut edges) = (0_usize, window.points().len());
    for ring in polygons.iter().flatten() {
        let near = edges_near::<K>(window.points(), ring).map_or(0, Iterator::count);
        (steps, edges) =
            (steps.saturating_add(ring.len().saturating_mul(near)), edges + ring.len());
    }
    let mut operands = Operands::default();
    operands.set_limit(limit);
    // An edge costs a set operation about as much as this many steps of clipping.
    if steps / 32 <= edges {
        let clip =
            |polygon: &Polygon<_>| polygon.rings().map(|ring| clip_ring(window, ring)).collect();
        operands
            .push_polygons(&polygons.iter().map(clip).collect::<Result<Vec<Polygon<_>>, _>>()?)?;
        return operands.region(Operation::Union);
    }
    operands.push_polygons(&Vec::from_iter(polygons.iter().map(|polygon| polygon.map(K::lift))))?;
    operands
        .push_rings([Vec::from_iter(window.points().iter().map(K::lift))], FillRule::EvenOdd)?;
    operands.region(Operation::Intersection)
}

fn edges<K: Kernel>(ring: &[K::Point]) -> impl Iterator<Item = Line<'_, K>> {
    ring.iter().zip(ring.iter().cycle().skip(1)).map(<[_; 2]>::from)
}

/// The crossing of lines that are known to have one.
fn crossing<K: Kernel>([a, b]: Line<K>, [c, d]: Line<K>) -> Result<ClosedPoint<K>, Error> {
    K::crossing(a, b, c, d).ok_or(Error::Inconsistent)
}
