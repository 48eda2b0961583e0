//! Contour lines, against bands that are known to be right.

use alloc::vec::Vec;

use geo_kernel::{ExactKernel, Kernel};

use super::TerrainViolation::{self, BadLine, Crossing, LooseEnd, MissingEdge, StrayEdge};
use super::bands::{Edge, FilledBand, edges, numbers};
use super::{Place, key};
use crate::ensure;

/// A line at one level of a surface.
#[derive(Clone, Copy, Debug)]
pub struct ContourLine<'a> {
    /// Its height.
    pub level: f64,
    /// Its points. If it is closed, the last repeats the first.
    pub points: &'a [[f64; 2]],
}

/// Checks that lines are the borders between bands, which must have passed
/// [`contour_bands`](crate::contour_bands) with these levels. It takes O(k log k) time for k points.
///
/// Each border must be in one line for each level between its bands, with the higher band on the left.
/// A line must be closed or run from rim to rim, and pass no point twice. Lines of one level may touch,
/// but not cross. Those of different levels then bound nested regions.
///
/// ```
/// use geo_check::{ContourLine, FilledBand, Filtered, contour_lines};
///
/// let (low, high) = ([[0., 0.], [1., 0.], [1., 1.], [0., 2.]], [[1., 0.], [2., 0.], [1., 1.]]);
/// let bands = [
///     FilledBand { bounds: [f64::NEG_INFINITY, 2.0], rings: vec![&low] },
///     FilledBand { bounds: [2.0, f64::INFINITY], rings: vec![&high] },
/// ];
/// let check = |points| contour_lines::<Filtered>(&[2.0], &bands, &[ContourLine { level: 2.0, points }]);
/// assert!(check(&[[1.0, 1.0], [1.0, 0.0]]).is_ok() && check(&[[1.0, 0.0], [1.0, 1.0]]).is_err());
/// ```
pub fn contour_lines<K: ExactKernel>(
    levels: &[f64],
    bands: &[FilledBand<'_>],
    lines: &[ContourLine<'_>],
) -> Result<(), TerrainViolation> {
    let edges = edges(bands, &numbers(levels, bands)?);
    let passes = passes(levels, lines)?;
    require_borders(&edges, &passes)?;

    let rim = edges.iter().filter(|edge| edge.right.is_none());
    let mut rim = Vec::from_iter(rim.map(|edge| key(edge.ends[0])));
    rim.sort_unstable();
    for pass in passes.iter().filter(|pass| pass.from.is_none() || pass.to.is_none()) {
        ensure(rim.binary_search(&key(pass.at)).is_ok(), LooseEnd(pass.at))?;
    }
    let meetings = passes.chunk_by(|a, b| (a.at, a.level) == (b.at, b.level));
    meetings.filter(|passes| passes.len() > 1).try_for_each(|passes| {
        let is_simple = passes.array_windows().all(|[a, b]| a.line != b.line);
        ensure(is_simple && only_touch::<K>(passes) == Some(true), Crossing(passes[0].at))
    })
}

/// A line at one of its points.
struct Pass {
    at: Place,
    level: usize,
    line: usize,
    from: Option<Place>,
    to: Option<Place>,
}

/// By point, level and line.
fn passes(levels: &[f64], lines: &[ContourLine]) -> Result<Vec<Pass>, TerrainViolation> {
    let mut passes = Vec::new();
    for (line, &ContourLine { level: height, points }) in lines.iter().enumerate() {
        let level = levels.partition_point(|&level| level < height);
        let is_finite = points.as_flattened().iter().all(|value| value.is_finite());
        ensure(levels.get(level) == Some(&height) && points.len() > 1 && is_finite, BadLine(line))?;
        let is_closed = points.first() == points.last();
        let (count, wrapped) = (points.len() - usize::from(is_closed), points[points.len() - 2]);
        for (index, &at) in points[..count].iter().enumerate() {
            let from = points[..index].last().copied().or(is_closed.then_some(wrapped));
            passes.push(Pass { at, level, line, from, to: points.get(index + 1).copied() });
        }
    }
    passes.sort_unstable_by_key(|pass| (key(pass.at), pass.level, pass.line));
    Ok(passes)
}

/// Requires the steps of the lines to be just those along the borders.
fn require_borders(edges: &[Edge], passes: &[Pass]) -> Result<(), TerrainViolation> {
    let order = |&(ends, level): &([Place; 2], usize)| (ends.map(key), level);
    let mut steps =
        Vec::from_iter(passes.iter().filter_map(|pass| Some(([pass.at, pass.to?], pass.level))));
    steps.sort_unstable_by_key(order);
    let levels = |edge: &Edge| edge.right.unwrap_or(edge.left)..edge.left;
    let mut borders = Vec::from_iter(edges.iter().filter(|edge| !levels(edge).is_empty()));
    borders.sort_unstable_by_key(|edge| edge.ends.map(key));

    let mut steps = steps.iter();
    for wanted in borders.iter().flat_map(|edge| levels(edge).map(|level| (edge.ends, level))) {
        match steps.next() {
            Some(step) if *step == wanted => {}
            Some(step) if order(step) < order(&wanted) => return Err(StrayEdge(step.0[0])),
            _ => return Err(MissingEdge(wanted.0[0])),
        }
    }
    steps.next().map_or(Ok(()), |step| Err(StrayEdge(step.0[0])))
}

/// Whether the lines through one point nest like brackets, in the order of their edges around it.
fn only_touch<K: Kernel>(passes: &[Pass]) -> Option<bool> {
    let (center, mut spokes) = (K::point(passes[0].at)?, Vec::new());
    for pass in passes {
        if let (Some(from), Some(to)) = (pass.from, pass.to) {
            spokes.extend([(K::point(from)?, pass.line), (K::point(to)?, pass.line)]);
        }
    }
    spokes.sort_unstable_by(|a, b| K::compare_angles(&center, &a.0, &center, &b.0));
    let mut open = Vec::new();
    for (_, line) in spokes {
        if open.pop_if(|last| *last == line).is_none() {
            open.push(line);
        }
    }
    Some(open.is_empty())
}
