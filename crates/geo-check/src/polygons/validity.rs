//! Valid polygons, and valid boundaries of regions.

use alloc::vec::Vec;
use core::slice;

use geo_kernel::{ExactKernel, Kernel, ToPoint};
use geo_support::Partition;

use super::chains::Chains;
use super::gaps::Gaps;
use super::nesting::{Nested, nest};
use super::{PolygonRule, PolygonViolation};
use crate::ensure;

/// Checks that polygons, each a shell and then its holes, are a valid multipolygon by the rules of
/// the OGC, in O(n log n) time.
///
/// Rings may wind either way and repeat a point in place. The last point need not repeat the first.
/// Empty rings count for nothing.
///
/// ```
/// use geo_check::{PolygonRule, valid_polygons};
/// use geo_check::Filtered;
///
/// let (shell, hole) = ([[0, 0], [4, 0], [4, 4], [0, 4]], [[0, 2], [2, 1], [4, 2], [2, 3]]);
/// let fault = valid_polygons::<Filtered>(&[vec![&shell, &hole]]).unwrap_err();
/// assert_eq!((fault.rule, fault.place), (PolygonRule::DisconnectedInterior, Some([4.0, 2.0])));
/// ```
pub fn valid_polygons<K: ExactKernel>(
    polygons: &[Vec<&[impl ToPoint<K>]>],
) -> Result<(), PolygonViolation> {
    valid::<K>(polygons).map(drop)
}

/// Checks the rules of the OGC that [`valid_polygons`] leaves to the format: each line has two
/// distinct points, and each ring ends where it starts. Empty ones count for nothing.
///
/// ```
/// use geo_check::{Filtered, PolygonRule, valid_paths};
///
/// let (line, ring) = ([[0, 0], [1, 1]], [[0, 0], [1, 0], [0, 1]]);
/// let fault = valid_paths::<Filtered, _>(&[&line], &[&ring]).unwrap_err();
/// assert_eq!(fault.rule, PolygonRule::OpenRing);
/// ```
pub fn valid_paths<K: ExactKernel, P: ToPoint<K>>(
    lines: &[&[P]],
    rings: &[&[P]],
) -> Result<(), PolygonViolation> {
    let same = |a: &P, b: &P| {
        a.to_point().zip(b.to_point()).is_some_and(|(a, b)| K::compare_xy(&a, &b).is_eq())
    };
    for (first, rest) in lines.iter().filter_map(|line| line.split_first()) {
        let has_length = !rest.iter().all(|point| same(first, point));
        ensure(has_length, PolygonRule::ShortLine.at(first.to_nearest()))?;
    }
    let mut ends = rings.iter().filter_map(|ring| ring.first().zip(ring.last()));
    ends.try_for_each(|(first, last)| {
        ensure(same(first, last), PolygonRule::OpenRing.at(first.to_nearest()))
    })
}

/// The same as [`valid_polygons`], with shells counter-clockwise and holes clockwise.
pub(super) fn valid_and_oriented<K: Kernel>(
    polygons: &[Vec<&[impl ToPoint<K>]>],
) -> Result<(), PolygonViolation> {
    valid::<K>(polygons)?.into_iter().try_for_each(|(ring, is_shell)| {
        ensure(ring.is_counter_clockwise == is_shell, PolygonRule::Orientation.at(ring.place))
    })
}

/// Checks that each face is such a polygon, that no two overlap, and that neighbours share their vertices.
pub(super) fn fitting_faces<K: Kernel>(
    faces: &[Vec<&[impl ToPoint<K>]>],
) -> Result<(), PolygonViolation> {
    let mut chains = Chains::<K>::default();
    for face in faces {
        valid_and_oriented::<K>(slice::from_ref(face))?;
        face.iter().try_for_each(|ring| chains.push_ring(ring, 0).map(drop))?;
    }
    let mut gaps = Gaps::new(&chains);
    while let Some(stop) = gaps.advance() {
        let overlap = gaps.opening().any(|slot| matches!(gaps.above(slot), [(_, 2..)]));
        ensure(!overlap, PolygonRule::OverlappingFaces.at(stop.nearest))?;
        ensure(!gaps.sweep.is_inside_edge(), PolygonRule::UnsharedVertex.at(stop.nearest))?;
    }
    Ok(())
}

/// Each ring, and whether it is a shell.
fn valid<K: Kernel>(
    polygons: &[Vec<&[impl ToPoint<K>]>],
) -> Result<Vec<(Nested, bool)>, PolygonViolation> {
    let mut shells = Vec::new();
    for polygon in polygons {
        let (shell, mut rings) =
            (shells.len() as u32, polygon.iter().filter(|ring| !ring.is_empty()));
        if let (Some([]), Some(hole)) = (polygon.first(), rings.clone().next()) {
            return Err(PolygonRule::HoleOutsideShell.at(hole[0].to_nearest()));
        }
        shells.extend(rings.by_ref().map(|_| shell));
    }
    // The interior is cut apart if the touches among a polygon's rings close a loop.
    let (mut touching, mut cut) = (Partition::new(shells.len() as u32), None);
    let rings = polygons.iter().flatten().copied().filter(|ring| !ring.is_empty());
    let nested = nest::<K, _>(rings, &mut |_, place, rings| {
        for &[a, b] in rings.array_windows() {
            if shells[a as usize] == shells[b as usize] && !touching.join(a, b) {
                cut.get_or_insert(PolygonRule::DisconnectedInterior.at(place));
            }
        }
    })?;
    for ((ring, &shell), index) in nested.iter().zip(&shells).zip(0..) {
        let around = ring.parent.map(|parent| (parent, shells[parent as usize]));
        let rule = match around {
            Some((parent, its_shell)) if index == shell && parent == its_shell => {
                PolygonRule::NestedShells
            }
            _ if index == shell || ring.parent == Some(shell) => continue,
            Some((_, its_shell)) if its_shell == shell => PolygonRule::NestedHoles,
            _ => PolygonRule::HoleOutsideShell,
        };
        return Err(rule.at(ring.place));
    }
    let is_shell = shells.iter().zip(0..).map(|(&shell, index)| shell == index);
    cut.map_or_else(|| Ok(nested.into_iter().zip(is_shell).collect()), Err)
}

/// Checks that cycles are the boundary of a region, which is `bounded` or not, in O(n log n) time.
///
/// Each must be simple, have the region on its left, and come after all that enclose it. Cycles may
/// meet only at vertices of both, and must not cross there.
///
/// ```
/// use geo_check::Filtered;
///
/// let (outer, inner) = ([[0, 0], [9, 0], [0, 9]], [[1, 1], [1, 2], [2, 1]]);
/// assert!(geo_check::boundary::<Filtered>(&[&outer, &inner], true).is_ok());
/// assert!(geo_check::boundary::<Filtered>(&[&inner, &outer], true).is_err());
/// assert!(geo_check::boundary::<Filtered>(&[&inner], false).is_ok());
/// ```
pub fn boundary<K: ExactKernel>(
    cycles: &[&[impl ToPoint<K>]],
    bounded: bool,
) -> Result<(), PolygonViolation> {
    let mut unshared = None;
    let nested = nest::<K, _>(cycles.iter().copied(), &mut |sweep, place, _| {
        if sweep.is_inside_edge() {
            unshared.get_or_insert(PolygonRule::UnsharedVertex.at(place));
        }
    })?;
    for (cycle, index) in nested.iter().zip(0..) {
        let is_shell = cycle.parent.map_or(bounded, |at| !nested[at as usize].is_counter_clockwise);
        ensure(cycle.parent < Some(index), PolygonRule::NestingOrder.at(cycle.place))?;
        ensure(cycle.is_counter_clockwise == is_shell, PolygonRule::Orientation.at(cycle.place))?;
    }
    unshared.map_or(Ok(()), Err)
}
