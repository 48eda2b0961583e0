//! Triangulations: convex subdivisions whose bounded faces have three sides.

use alloc::vec::Vec;
use core::array::from_fn;

use geo_kernel::batch::{Column, Signs, WIDTH, rows};
use geo_kernel::{ExactKernel, Kernel, Orientation, ToPoint};
use geo_map::{PlaneMap, Proximity, Triangulation};
use geo_support::parallel;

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

/// Judges a batch of edges between two triangles. Each comes as a dart, and as the side of its left
/// circle on which the corner on its right lies. A row that has no side is to be passed over.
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
        let Some(any) = map.darts().next() else { return Ok(Ok(())) };
        let (mut darts, mut verdict) = (darts_in(map, share), Ok(()));
        let (mut sides, mut vertices) = ([[any; WIDTH]; 3], [[0; WIDTH]; 3]);
        let point = sites.at(origin(map, any));
        let [a, b, c, d] = &mut from_fn(|_| from_fn(|_| point.clone()));
        loop {
            let count = next_triangles(map, outer, &mut darts, &mut sides)?;
            if count == 0 {
                return Ok(verdict);
            }
            for (side, vertices) in sides.iter().zip(&mut vertices) {
                (0..count).for_each(|row| vertices[row] = origin(map, side[row]));
            }
            for (vertices, column) in vertices.iter().zip([&mut *a, b, c]) {
                gather(sites, &vertices[..count], column);
            }
            let turns = K::orientations([a, b, c], count);
            if let Some(row) = rows(turns.zero | turns.negative).next() {
                return Err(Violation::NotCounterClockwise(vertices.map(|corner| corner[row])));
            }
            let (Some(judge), Ok(())) = (judge, &verdict) else { continue };
            verdict = sides.iter().try_for_each(|side| {
                let (mut wanted, across) = (0, &mut vertices[0][..count]);
                for (row, (&dart, across)) in side.iter().zip(&mut *across).enumerate() {
                    let reverse = map.reverse(dart);
                    let (own, other) = (map.dart_index(dart), map.dart_index(reverse));
                    wanted |= u64::from((own < other) & !outer.contains(other)) << row;
                    *across = origin(map, map.previous(reverse));
                }
                gather(sites, across, d);
                judge(side, K::in_circles([a, b, c, d], count).within(wanted))
            });
        }
    });
    verdicts.into_iter().collect::<Result<Vec<_>, _>>()?.into_iter().collect()
}

/// Takes darts until a batch of triangles is full, and returns their number. The least dart of a
/// triangle stands for it, and is its first side.
#[inline(always)]
fn next_triangles<M: PlaneMap>(
    map: &M,
    outer: &Bits,
    darts: &mut impl Iterator<Item = M::Dart>,
    sides: &mut [Column<M::Dart>; 3],
) -> Result<usize, Violation> {
    let mut count = 0;
    for dart in darts.filter(|&dart| !outer.contains(map.dart_index(dart))) {
        let (own, next, previous) = (map.dart_index(dart), map.next(dart), map.previous(dart));
        // Every face has a least dart, so it is enough to look at those that may be.
        if own <= map.dart_index(next) && own <= map.dart_index(previous) {
            if map.next(next) != previous || next == dart {
                return Err(Violation::NotATriangle(ends(map, dart)));
            }
            [sides[0][count], sides[1][count], sides[2][count]] = [dart, next, previous];
            count += 1;
            if count == WIDTH {
                break;
            }
        }
    }
    Ok(count)
}

/// Reads points in a loop of their own, so that the cache misses overlap.
#[inline(always)]
fn gather<K: Kernel>(
    sites: &Sites<K, impl ToPoint<K>>,
    vertices: &[usize],
    column: &mut Column<K::Point>,
) {
    column.iter_mut().zip(vertices).for_each(|(point, &vertex)| *point = sites.at(vertex));
}
