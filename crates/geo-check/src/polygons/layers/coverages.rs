//! Rows of polygons that must fit together.

use alloc::vec::Vec;

use geo_kernel::{ExactKernel, Rows};

use super::{LayerRule, LayerViolation};
use crate::ensure;
use crate::polygons::chains::Chains;
use crate::polygons::gaps::Gaps;
use crate::polygons::validity::valid_and_oriented;
use crate::polygons::{PolygonRule, Tolerance, set_operation};

/// Checks that no two rows overlap, and that no edge of one has a vertex of another between its ends.
///
/// A row is the union of its polygons, each what its rings enclose an odd number of times; whether it
/// is valid is not asked. It takes O(n log n) time for n edges of valid rows.
///
/// ```
/// use geo_check::geo_kernel::{Role, Rows};
/// use geo_check::{Filtered, coverage};
///
/// let check = |corner| {
///     let mut rows = Rows::default();
///     for shell in [[[0, 0], [4, 0], [0, 4]], [[4, 0], [4, 4], corner]] {
///         rows.push_part(Role::Shell, shell);
///         rows.end_row();
///     }
///     coverage::<Filtered>(&Rows::convert::<Filtered>(rows.iter()).unwrap())
/// };
/// assert!(check([0, 4]).is_ok() && check([1, 3]).is_err());
/// ```
pub fn coverage<K: ExactKernel>(rows: &Rows<K::Point>) -> Result<(), LayerViolation> {
    let (mut chains, mut owners) = (Chains::<K>::default(), Vec::new());
    for (row, geometry) in rows.iter().enumerate() {
        for polygon in geometry.polygons() {
            polygon.iter().try_for_each(|ring| chains.push_ring(ring, owners.len()).map(drop))?;
            owners.push(row);
        }
    }
    let (row_of, mut gaps) = (|part: u32| owners[part as usize], Gaps::new(&chains));
    while let Some(stop) = gaps.advance() {
        for slot in gaps.opening() {
            let covering = gaps.above(slot).iter().filter(|(_, winding)| winding % 2 != 0);
            let overlap = are_several(covering.map(|&(part, _)| row_of(part)));
            ensure(!overlap, PolygonRule::OverlappingFaces.at(stop.nearest))?;
        }
        // If some edges pass and some end here, and they are of several rows, then two of those differ.
        let (arriving, leaving) = (&gaps.sweep.arriving, &gaps.sweep.leaving);
        let passing = arriving.iter().filter(|at| !at.has_vertex).count();
        if passing > 0 && passing < arriving.len().max(leaving.len()) {
            let tracks =
                arriving.iter().map(|at| at.track).chain(leaving.iter().map(|at| at.track));
            let is_unshared = are_several(tracks.map(|track| row_of(track.part)));
            ensure(!is_unshared, PolygonRule::UnsharedVertex.at(stop.nearest))?;
        }
    }
    Ok(())
}

fn are_several(mut rows: impl Iterator<Item = usize>) -> bool {
    rows.next().is_some_and(|first| rows.any(|row| row != first))
}

/// Checks that `result` is a [`coverage`] of valid rows, shells counter-clockwise and holes clockwise,
/// that cleaning the `input` may give.
///
/// Ground that rows of the input cover must be in one of those rows. What else the result covers must
/// lie within half the `gap` of its own boundary, along x and y. Both hold within the tolerance. Which
/// row got a sliver is not judged, nor whether narrow gaps are left. It costs two [`set_operation`]s.
///
/// ```
/// use geo_check::geo_kernel::{Role, Rows};
/// use geo_check::{Filtered, Tolerance, cleaning};
///
/// let strips = |spans: [[i32; 2]; 2]| {
///     let mut rows = Rows::default();
///     for [from, to] in spans {
///         rows.push_part(Role::Shell, [[from, 0], [to, 0], [to, 9], [from, 9]]);
///         rows.end_row();
///     }
///     Rows::convert::<Filtered>(rows.iter()).unwrap()
/// };
/// let (input, result) = (strips([[0, 3], [5, 9]]), strips([[0, 5], [5, 9]]));
/// let check = |gap| cleaning::<Filtered>(&input, &result, gap, Tolerance::Exact);
/// assert!(check(2.5).is_ok() && check(1.5).is_err());
/// ```
pub fn cleaning<K: ExactKernel>(
    input: &Rows<K::Point>,
    result: &Rows<K::Point>,
    gap: f64,
    tolerance: Tolerance,
) -> Result<(), LayerViolation> {
    let count = input.len();
    ensure(
        result.len() == count && gap.is_finite() && gap >= 0.0,
        LayerRule::Malformed.anywhere(),
    )?;
    let rows = input.iter().chain(result.iter());
    let operands = Vec::from_iter(rows.map(|row| Vec::from_iter(row.polygons())));
    operands[count..].iter().try_for_each(|polygons| valid_and_oriented::<K>(polygons))?;
    coverage::<K>(result)?;

    // Rows of the input come first, and at most one of the result follows them.
    let is_lost = |covering: &[usize]| {
        let (before, after) = covering.split_at(covering.partition_point(|&row| row < count));
        !before.is_empty() && !after.iter().any(|row| before.contains(&(row - count)))
    };
    require_none::<K>(&operands, &is_lost, tolerance, LayerRule::LostGround)?;
    // No ground is wider than twice the largest coordinate.
    let coordinates = result.vertices().iter().flat_map(K::nearest);
    if gap / 2.0 > coordinates.fold(0.0, |most, value| value.abs().max(most)) {
        return Ok(());
    }
    let tolerance = match tolerance {
        Tolerance::Distance(more) => Tolerance::Distance(gap / 2.0 + more),
        _ if gap > 0.0 => Tolerance::Distance(gap / 2.0),
        _ => tolerance,
    };
    let is_gained = |covering: &[usize]| covering.first().is_some_and(|&row| row >= count);
    require_none::<K>(&operands, &is_gained, tolerance, LayerRule::WideGap)
}

/// Requires the ground that is wrong, by the operands that cover it, to be none within a tolerance.
fn require_none<K: ExactKernel>(
    operands: &[Vec<Vec<&[K::Point]>>],
    is_wrong: &(dyn Fn(&[usize]) -> bool + Sync),
    tolerance: Tolerance,
    rule: LayerRule,
) -> Result<(), LayerViolation> {
    let nothing: &[Vec<&[[f64; 2]]>] = &[];
    let verdict =
        set_operation::<K>(operands, |winding| winding % 2 != 0, is_wrong, nothing, tolerance);
    verdict.map_err(|violation| match violation.rule {
        PolygonRule::Missing => LayerViolation { rule, place: violation.place },
        _ => violation.into(),
    })
}
