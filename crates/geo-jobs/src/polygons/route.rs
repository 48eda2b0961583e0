//! The shortest path among obstacles, across a triangulation of the space between them.

use std::collections::HashMap;

use geo_delaunay::{EditableTriangulation, FillRule};
use geo_kernel::{ClosedPoint, Error, Kernel, ToPoint, to_points};
use geo_polygon::Region;

/// The search across triangles gets this many steps for each corner. It needs more where lines of
/// sight cross many long triangles, as they do around one big round obstacle.
const PATIENCE: usize = 64;

/// The points of a path, and its length.
pub(super) struct Way<P> {
    pub(super) points: Vec<P>,
    pub(super) length: f64,
}

/// What [`geo_polygon::shortest_path`] gives, which takes over where it is the faster way.
pub(super) fn among<K: Kernel>(
    obstacles: &Region<K>,
    ends: &[impl ToPoint<K>; 2],
) -> Result<Option<Way<ClosedPoint<K>>>, Error> {
    let mut rings = Vec::from_iter(obstacles.cycles().map(|cycle| Vec::from_iter(cycle.points())));
    let own = to_points::<K>(ends)?;
    let closed = [K::lift(&own[0]), K::lift(&own[1])];
    let points = rings.iter().flatten().chain(&closed);
    let frame = if obstacles.is_bounded() { frame::<K::Closed>(points) } else { Some(Vec::new()) };
    let is_enclosed = frame.is_some();
    rings.extend(frame);
    if is_enclosed && let Ok(way) = across::<K::Closed>(&rings, &closed) {
        return Ok(way);
    }
    let route = geo_polygon::shortest_path(obstacles, ends)?;
    Ok(route.map(|route| Way { points: route.points, length: route.length }))
}

/// A clockwise box well around some points, unless it is beyond the range of doubles.
fn frame<'a, K: Kernel>(points: impl Iterator<Item = &'a K::Point>) -> Option<Vec<K::Point>> {
    let (mut low, mut high) = ([f64::INFINITY; 2], [f64::NEG_INFINITY; 2]);
    for point in points.map(K::nearest) {
        low = [0, 1].map(|axis| low[axis].min(point[axis]));
        high = [0, 1].map(|axis| high[axis].max(point[axis]));
    }
    let margin = (high[0] - low[0]).max(high[1] - low[1]);
    let [left, bottom] = low.map(|value| (value - margin).next_down());
    let [right, top] = high.map(|value| (value + margin).next_up());
    [[left, bottom], [left, top], [right, top], [right, bottom]].into_iter().map(K::point).collect()
}

/// The rings have the free space on their right. Ties go to the corner that comes first in them.
fn across<K: Kernel<Closed = K>>(
    rings: &[Vec<K::Point>],
    ends: &[K::Point; 2],
) -> Result<Option<Way<K::Point>>, Error> {
    let (floor, handles) = EditableTriangulation::<(), K>::from_rings(rings)?;
    let mut ranks = HashMap::new();
    for (rank, corner) in
        handles.iter().flat_map(|&ring| floor.constraint_corners(ring)).enumerate()
    {
        ranks.entry(corner).or_insert(rank);
    }
    let by_rank = |a, b| ranks.get(&a).cmp(&ranks.get(&b));
    let route =
        floor.shortest_path_by(ends, FillRule::Negative, &by_rank, PATIENCE * floor.len())?;
    Ok(route.map(|route| Way { points: route.points, length: route.length }))
}
