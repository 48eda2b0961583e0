//! Convex subdivisions, after Mehlhorn and others, and Devillers, Liotta, Preparata and Tamassia.
//!
//! Let every bounded face be convex and counter-clockwise. Inner edges cancel in the sum of their
//! boundaries, so the number of faces over a point is the winding number of the outer cycle. If that
//! goes once around a convex polygon, the faces tile it: no two edges cross and no two vertices
//! coincide, although no test looks beyond a face.

use alloc::vec::Vec;

use geo_kernel::{ExactKernel, Kernel, Orientation, ToPoint};
use geo_map::{PlaneMap, Proximity, face_cycles};

use super::Violation;
use super::convex::require_convex;
use super::hull::{Keep, require_hull};
use super::laws::{ends, origin, require_links};
use super::sites::Sites;
use crate::bits::Bits;
use crate::ensure;

/// Checks that the faces of a map are convex and tile the hull of the points, and that its vertices
/// are exactly the distinct points, each by its first row.
///
/// A vertex stands at the point of its [index](PlaneMap::vertex_index). Collinear points must form a
/// path. It takes O(n + r log r) time, where r points repeat others.
pub fn convex_subdivision<K: ExactKernel>(
    points: &[impl ToPoint<K>],
    map: &(impl PlaneMap + Sync),
) -> Result<(), Violation> {
    let sites = Sites::new(points)?;
    let outer = require_outline(&sites, map, Proximity::Nearest)?;
    for_each_face(map, &outer, |face| require_convex(&sites, face))
}

/// Visits the vertices of each bounded face.
pub(super) fn for_each_face(
    map: &impl PlaneMap,
    outer: &Bits,
    mut visit: impl FnMut(&[usize]) -> Result<(), Violation>,
) -> Result<(), Violation> {
    let mut face = Vec::new();
    face_cycles(map).filter(|&dart| !outer.contains(map.dart_index(dart))).try_for_each(|first| {
        face.clear();
        face.extend(map.cycle(first).map(|dart| origin(map, dart)));
        visit(&face)
    })
}

/// Checks all but the bounded faces: the links, the vertices and the outer cycle, whose darts it
/// returns.
pub(super) fn require_outline<K: Kernel, M: PlaneMap + Sync>(
    sites: &Sites<K, impl ToPoint<K>>,
    map: &M,
    proximity: Proximity,
) -> Result<Bits, Violation> {
    require_border(sites, map, require_links(map, sites.len())?, proximity)
}

/// The rest of [`require_outline`], for a map with sound links whose darts leave these vertices.
pub(super) fn require_border<K: Kernel, M: PlaneMap>(
    sites: &Sites<K, impl ToPoint<K>>,
    map: &M,
    mut vertices: Bits,
    proximity: Proximity,
) -> Result<Bits, Violation> {
    let mut outer = Bits::new(map.dart_bound());
    let has_darts = map.darts().next().is_some();
    let mut lone = Vec::new();
    for vertex in map.vertices().map(|vertex| map.vertex_index(vertex)) {
        sites.require(&[vertex])?;
        if vertices.insert(vertex) {
            ensure(!has_darts && lone.is_empty(), Violation::IsolatedVertex(vertex))?;
            lone.push(vertex);
        }
    }
    if proximity == Proximity::Nearest {
        sites.require_all(&vertices)?;
    }
    let Some(first) = first_outer_dart(sites, map, &vertices) else {
        return require_hull(sites, &lone, Keep::Extreme).map(|()| outer);
    };
    map.cycle(first).for_each(|dart| _ = outer.insert(map.dart_index(dart)));
    let mut boundary: Vec<_> = map.cycle(first).map(|dart| origin(map, dart)).collect();
    boundary[1..].reverse();

    if outer.contains(map.dart_index(map.reverse(first))) {
        require_only_path(sites, map, first, &outer)?;
        boundary.truncate(boundary.len() / 2 + 1);
        if proximity == Proximity::Nearest {
            require_hull(sites, &boundary, Keep::Boundary)?;
        }
    } else {
        require_convex(sites, &boundary)?;
    }
    for dart in map.darts() {
        if map.is_filled(dart) == Some(outer.contains(map.dart_index(dart))) {
            return Err(Violation::NotATiling(ends(map, dart)));
        }
    }
    if proximity == Proximity::Furthest {
        require_hull(sites, &boundary, Keep::Extreme)?;
        let mut extreme = Bits::new(sites.len());
        boundary.iter().for_each(|&vertex| _ = extreme.insert(vertex));
        let inner = (0..sites.len()).find(|&row| vertices.contains(row) && !extreme.contains(row));
        inner.map_or(Ok(()), |vertex| Err(Violation::NotExtreme(vertex)))?;
    }
    Ok(outer)
}

/// The leftmost dart from the least vertex. In a right map the unbounded face is on its left.
fn first_outer_dart<K: Kernel, M: PlaneMap>(
    sites: &Sites<K, impl ToPoint<K>>,
    map: &M,
    vertices: &Bits,
) -> Option<M::Dart> {
    let rows = (0..sites.len()).filter(|&row| vertices.contains(row));
    let least = rows.min_by(|&a, &b| sites.compare(a, b))?;
    let leaving = map.darts().filter(|&dart| origin(map, dart) == least);
    leaving.max_by(|&a, &b| sites.orientation([least, ends(map, b)[1], ends(map, a)[1]]).sign())
}

/// Requires that the outer cycle go straight out and back, and that there be no other.
fn require_only_path<K: Kernel, M: PlaneMap>(
    sites: &Sites<K, impl ToPoint<K>>,
    map: &M,
    first: M::Dart,
    outer: &Bits,
) -> Result<(), Violation> {
    let ([start, second], cycle) = (ends(map, first), map.cycle(first).collect::<Vec<_>>());
    for (&there, &back) in cycle.iter().zip(cycle.iter().rev()) {
        let edge = ends(map, there);
        ensure(map.reverse(there) == back, Violation::NotAPath(edge))?;
        let corner = [start, second, edge[1]];
        let is_straight = sites.orientation(corner) == Orientation::Collinear;
        ensure(is_straight, Violation::NotCollinear(corner))?;
    }
    let stray = map.darts().find(|&dart| !outer.contains(map.dart_index(dart)));
    stray.map_or(Ok(()), |dart| Err(Violation::NotAPath(ends(map, dart))))
}
