//! Triangulations: convex subdivisions whose bounded faces have three sides.

use alloc::vec::Vec;
use core::array::from_fn;

use geo_kernel::batch::{Column, Signs, WIDTH, rows};
use geo_kernel::{ExactKernel, Kernel, Orientation, ToPoint, parallel};
use geo_map::{PlaneMap, Proximity, Triangulation};

use super::Violation;
use super::laws::{LEAST_SHARE, darts_in, ends, origin};
use super::sites::Sites;
use super::subdivision::require_outline;
use crate::bits::Bits;
use crate::ensure;

/// As [`convex_subdivision`](crate::convex_subdivision), and every bounded face is a triangle.
pub fn triangulation<K: ExactKernel>(
    points: &[impl ToPoint<K>],
    map: &(impl PlaneMap + Sync),
) -> Result<(), Violation> {
    let sites = Sites::new(points)?;
    let outer = require_outline(&sites, map, Proximity::Nearest)?;
    require_triangles(&sites, map, &outer, None)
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
const CHUNK: usize = 16 * WIDTH;

/// Judges a batch of edges between two triangles. Each comes as a dart, and as the side of its left
/// circle on which the corner on its right lies.
pub(super) type Judge<'a, Dart> = &'a (dyn Fn(&[Dart], Signs) -> Result<(), Violation> + Sync);

/// Requires a counter-clockwise triangle left of each dart that is not outer, and shows the judge each
/// edge between two triangles once.
///
/// A fault of a triangle is reported before any that the judge finds.
pub(super) fn require_triangles<K: Kernel, M: PlaneMap + Sync>(
    sites: &Sites<K, impl ToPoint<K>>,
    map: &M,
    outer: &Bits,
    judge: Option<Judge<M::Dart>>,
) -> Result<(), Violation> {
    let verdicts = parallel::shares(map.dart_bound(), LEAST_SHARE, |share| {
        let mut darts = darts_in(map, share);
        let Some(any) = map.darts().next() else { return Ok(Ok(())) };
        let (mut faces, mut edges, mut verdict) = ([any; CHUNK], [any; CHUNK], Ok(()));
        let point = sites.at(origin(map, any));
        let columns = &mut from_fn(|_| from_fn(|_| point.clone()));
        loop {
            // The least dart of a triangle or an edge stands for it. No branch could predict which.
            let (mut seen, mut face_count, mut edge_count) = (0, 0, 0);
            for dart in darts.by_ref().take(CHUNK) {
                seen += 1;
                let (next, previous) = (map.next(dart), map.previous(dart));
                let [own, reverse] = [map.dart_index(dart), map.dart_index(map.reverse(dart))];
                if outer.contains(own) {
                    continue;
                } else if map.next(next) != previous || next == dart {
                    return Err(Violation::NotATriangle(ends(map, dart)));
                }
                (faces[face_count], edges[edge_count]) = (dart, dart);
                face_count += usize::from(own < map.dart_index(next).min(map.dart_index(previous)));
                edge_count += usize::from((own < reverse) & !outer.contains(reverse));
            }
            for batch in faces[..face_count].chunks(WIDTH) {
                let [a, b, c, _] = gather(sites, columns, batch, |dart| corners(map, dart));
                let turns = K::orientations([a, b, c], batch.len());
                if let Some(row) = rows(turns.zero | turns.negative).next() {
                    return Err(Violation::NotCounterClockwise(corners(map, batch[row])));
                }
            }
            if let (Some(judge), Ok(())) = (judge, &verdict) {
                verdict = edges[..edge_count].chunks(WIDTH).try_for_each(|batch| {
                    let points = gather(sites, columns, batch, |dart| quadrilateral(map, dart));
                    judge(batch, K::in_circles(points, batch.len()))
                });
            }
            if seen < CHUNK {
                return Ok(verdict);
            }
        }
    });
    verdicts.into_iter().collect::<Result<Vec<_>, _>>()?.into_iter().collect()
}

/// Fills a row of the first `N` columns for each dart.
#[inline(always)]
fn gather<'a, K: Kernel, Dart: Copy, const N: usize>(
    sites: &Sites<K, impl ToPoint<K>>,
    columns: &'a mut [Column<K::Point>; 4],
    darts: &[Dart],
    vertices: impl Fn(Dart) -> [usize; N],
) -> [&'a Column<K::Point>; 4] {
    for (row, &dart) in (0..WIDTH).zip(darts) {
        for (column, vertex) in columns.iter_mut().zip(vertices(dart)) {
            column[row] = sites.at(vertex);
        }
    }
    columns.each_ref()
}

#[inline(always)]
fn corners<M: PlaneMap>(map: &M, dart: M::Dart) -> [usize; 3] {
    [origin(map, dart), origin(map, map.next(dart)), origin(map, map.previous(dart))]
}

/// The ends of a dart, a third vertex of the face on its left and one of the face on its right.
#[inline(always)]
pub(super) fn quadrilateral<M: PlaneMap>(map: &M, dart: M::Dart) -> [usize; 4] {
    let [a, b, c] = corners(map, dart);
    [a, b, c, origin(map, map.previous(map.reverse(dart)))]
}
