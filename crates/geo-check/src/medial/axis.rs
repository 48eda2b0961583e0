//! The medial axis, with the diagram of the boundary as its proof.

use alloc::vec;
use alloc::vec::Vec;
use core::mem::replace;

use geo_kernel::{ExactKernel, ToPoint};
use geo_map::{PlaneMap, Site};
use geo_support::Partition;

use super::diagram::{Course, Judge};
use super::measure::{Disc, Frame, Shape, length};
use super::{MedialViolation as Violation, SegmentDiagram};
use crate::ensure;

/// Checks a medial axis and its largest disc to within rounding, in linear time.
///
/// The `rings` are those of valid polygons, with the inside on their left. The `proof` is the diagram
/// of their edges, ring after ring, and is checked as by [`segment_voronoi`](crate::segment_voronoi).
/// Each branch is a dart of it, and a polyline of coordinates and clearances that must follow the
/// dart within `tolerance`.
pub fn medial_axis<K: ExactKernel, M: PlaneMap + Sync>(
    rings: &[impl AsRef<[K::Point]>],
    proof: &SegmentDiagram<impl ToPoint<K>, M>,
    branches: &[(M::Dart, Vec<[f64; 3]>)],
    tolerance: f64,
    largest: Option<[f64; 3]>,
) -> Result<(), Violation> {
    let (judge, map) = (Judge::<K, _, M>::new(proof)?, proof.map);
    let edges = rings
        .iter()
        .map(AsRef::as_ref)
        .flat_map(|ring| ring.iter().zip(ring.iter().cycle().skip(1)));
    let is_at = |end: u32, corner| K::compare_xy(&judge.points[end as usize], corner).is_eq();
    let mut is_corner = vec![false; judge.points.len()];
    proof.segments.as_flattened().iter().for_each(|&end| is_corner[end as usize] = true);
    let is_boundary = edges.clone().count() == proof.segments.len()
        && edges.zip(proof.segments).all(|((a, b), &[from, to])| is_at(from, a) && is_at(to, b))
        && !is_corner.contains(&false);
    ensure(is_boundary, Violation::WrongBoundary)?;

    // Bisectors of points stay clear of the boundary, so each group of them is on one side of it.
    let [origin, target] =
        [0, 1].map(|end| move |dart| map.vertex_index(map.ends(dart)[end]) as u32);
    let mut groups = Partition::new(map.vertex_bound() as u32);
    for dart in map.edges().filter(|&dart| matches!(judge.course(dart), Course::Points(_))) {
        groups.join(origin(dart), target(dart));
    }
    let (groups, mut is_inside) = (groups.into_numbers(), vec![false; map.vertex_bound()]);
    let has_left = |dart| judge.sites(dart).iter().any(|site| matches!(site, Site::Left(_)));
    for dart in map.darts().filter(|&dart| has_left(dart)) {
        is_inside[groups[origin(dart) as usize] as usize] = true;
    }
    let mut is_due = vec![false; map.dart_bound()];
    for dart in map.darts() {
        is_due[map.dart_index(dart)] = match judge.course(dart) {
            Course::Points(_) => is_inside[groups[origin(dart) as usize] as usize],
            Course::Other => has_left(dart),
            Course::Segment(_) | Course::Normal { .. } => false,
        };
    }

    for (dart, polyline) in branches {
        ensure(map.dart_index(*dart) < map.dart_bound(), Violation::BrokenMap)?;
        let sites = judge.sites(*dart);
        let was_due =
            [*dart, map.reverse(*dart)].map(|own| replace(&mut is_due[map.dart_index(own)], false));
        let ends = [polyline.first().copied(), polyline.last().copied()];
        let is_right = was_due[0] && polyline.len() > 1 && ends == judge.discs(*dart);
        ensure(is_right, Violation::WrongBranch(sites))?;
        require_close(sites.map(|site| judge.shape(site)), polyline, tolerance)?;
    }
    if let Some(missing) = map.darts().find(|&dart| is_due[map.dart_index(dart)]) {
        return Err(Violation::WrongBranch(judge.sites(missing)));
    }
    let vertices = || branches.iter().flat_map(|(dart, _)| judge.discs(*dart)).flatten();
    let is_largest = largest.map_or(branches.is_empty(), |largest| {
        vertices().any(|disc| disc == largest) && vertices().all(|disc| disc[2] <= largest[2])
    });
    ensure(is_largest, Violation::NotLargest)
}

/// The points of a polyline lie on a bisector in their order, and its chords stay near.
fn require_close(
    [left, right]: [Shape; 2],
    polyline: &[Disc],
    tolerance: f64,
) -> Result<(), Violation> {
    for [from, to] in polyline.array_windows() {
        let frame = Frame::around(&[left.ends.as_flattened(), right.ends.as_flattened(), from, to]);
        let middle = [0, 1].map(|axis| from[axis].midpoint(to[axis]));
        let mut is_close = to.iter().all(|value| value.is_finite())
            && left.allows(2, from, to)
            && right.allows(0, from, to);
        for shape in [left, right] {
            let (distance, slack) = shape.distance(&frame, to);
            is_close &= (distance - frame.scaled(to[2])).abs() <= slack + frame.slack;
        }
        // A chord of a parabola is furthest from it, along its axis, in the middle.
        if let ([Some(along), None], [side, focus]) | ([None, Some(along)], [focus, side]) =
            ([left.direction, right.direction], [left, right])
        {
            let reach = frame.scaled(tolerance.min(f64::MAX)).min(4.0);
            let (height, slack) = side.distance(&frame, &middle);
            let spoke = frame.step(&focus.ends[0], &middle);
            let lowered = &spoke - &along.perpendicular().scaled(&reach);
            is_close &= length(&lowered) >= height - reach - 2.0 * slack;
        }
        ensure(is_close, Violation::Strays(middle))?;
    }
    Ok(())
}
