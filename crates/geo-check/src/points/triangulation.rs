//! Triangulations: convex subdivisions whose bounded faces have three sides.

use alloc::vec::Vec;

use geo_kernel::{ExactKernel, Kernel, Orientation, ToPoint};
use geo_map::{PlaneMap, Proximity, Triangulation};

use super::Violation;
use super::laws::{ends, origin};
use super::sites::Sites;
use super::subdivision::require_outline;
use crate::bits::Bits;
use crate::ensure;

/// As [`convex_subdivision`](crate::convex_subdivision), and every bounded face is a triangle.
pub fn triangulation<K: ExactKernel>(
    points: &[impl ToPoint<K>],
    map: &impl PlaneMap,
) -> Result<(), Violation> {
    let sites = Sites::new(points)?;
    let outer = require_outline(&sites, map, Proximity::Nearest)?;
    require_triangles(&sites, map, &outer, |_, _| Ok(()))
}

/// As [`triangulation`], for a list of counter-clockwise corners. Collinear points have none.
pub fn triangles<K: ExactKernel>(
    points: &[impl ToPoint<K>],
    triangles: impl IntoIterator<Item = [usize; 3]>,
) -> Result<(), Violation> {
    let mesh = join(&Sites::new(points)?, triangles)?;
    mesh.map_or(Ok(()), |mesh| triangulation::<K>(points, &mesh))
}

/// The mesh of some triangles, or `None` if there are rightly none.
pub(super) fn join<K: Kernel>(
    sites: &Sites<K, impl ToPoint<K>>,
    triangles: impl IntoIterator<Item = [usize; 3]>,
) -> Result<Option<Triangulation>, Violation> {
    let mut verdict = Ok(());
    let upright = triangles.into_iter().take_while(|&corners| {
        verdict = sites.require(&corners).and_then(|()| {
            let is_upright = sites.orientation(corners) == Orientation::CounterClockwise;
            ensure(is_upright, Violation::NotCounterClockwise(corners))
        });
        verdict.is_ok()
    });
    let mesh = Triangulation::from_triangles(sites.len(), upright);
    let mesh = verdict.and(mesh.map_err(Violation::Mesh))?;
    if mesh.triangles().len() > 0 {
        return Ok(Some(mesh));
    }
    if let Some(other) = (1..sites.len()).find(|&row| sites.compare(0, row).is_ne()) {
        for corner in (other..sites.len()).map(|row| [0, other, row]) {
            let is_straight = sites.orientation(corner) == Orientation::Collinear;
            ensure(is_straight, Violation::NotCollinear(corner))?;
        }
    }
    Ok(None)
}

/// How many darts are read before their points are, so that the cache misses overlap.
const BATCH: usize = 512;

/// Requires a counter-clockwise triangle left of each dart that is not outer, and visits each edge
/// between two triangles once: a dart, its two ends, and the corners on its left and its right.
///
/// A fault of a triangle is reported before any that the visitor finds.
#[inline]
pub(super) fn require_triangles<K: Kernel, M: PlaneMap>(
    sites: &Sites<K, impl ToPoint<K>>,
    map: &M,
    outer: &Bits,
    mut visit: impl FnMut(M::Dart, &[K::Point; 4]) -> Result<(), Violation>,
) -> Result<(), Violation> {
    let mut darts = map.darts().filter(|&dart| !outer.contains(map.dart_index(dart))).peekable();
    let Some(&any) = darts.peek() else { return Ok(()) };
    let (mut faces, mut edges) = ([any; BATCH], [any; BATCH]);
    let (mut triangles, mut quadrilaterals) = (Vec::new(), Vec::new());
    let mut verdict = Ok(());
    let corners = |dart| [dart, map.next(dart), map.previous(dart)].map(|dart| origin(map, dart));
    while darts.peek().is_some() {
        // The least dart of a triangle or an edge stands for it. No branch could predict which.
        let (mut face_count, mut edge_count) = (0, 0);
        for dart in darts.by_ref().take(BATCH) {
            let (next, previous) = (map.next(dart), map.previous(dart));
            if map.next(next) != previous || next == dart {
                return Err(Violation::NotATriangle(ends(map, dart)));
            }
            let [own, next, previous, reverse] =
                [dart, next, previous, map.reverse(dart)].map(|dart| map.dart_index(dart));
            (faces[face_count], edges[edge_count]) = (dart, dart);
            face_count += usize::from((own < next) & (own < previous));
            edge_count += usize::from((own < reverse) & !outer.contains(reverse));
        }
        triangles.clear();
        triangles.extend(faces[..face_count].iter().map(|&dart| {
            let [a, b, c] = corners(dart);
            [sites.at(a), sites.at(b), sites.at(c)]
        }));
        quadrilaterals.clear();
        quadrilaterals.extend(edges[..edge_count].iter().map(|&dart| {
            let ([a, b, c], d) = (corners(dart), origin(map, map.previous(map.reverse(dart))));
            [sites.at(a), sites.at(b), sites.at(c), sites.at(d)]
        }));
        for (&dart, [a, b, c]) in faces.iter().zip(&triangles) {
            if K::orientation(a, b, c) != Orientation::CounterClockwise {
                return Err(Violation::NotCounterClockwise(corners(dart)));
            }
        }
        if verdict.is_ok() {
            let mut batch = edges.iter().zip(&quadrilaterals);
            verdict = batch.try_for_each(|(&dart, points)| visit(dart, points));
        }
    }
    verdict
}
