//! The heights of the points that a surface gains where its breaklines cross.

use geo_kernel::{ExactKernel, Kernel};

use super::TerrainViolation::{self, WrongHeight};
use super::reach;
use crate::ensure;

/// A vertex of a surface that has its height from a breakline.
#[derive(Clone, Copy, Debug)]
pub struct BreaklineCrossing {
    /// Where it is.
    pub point: [f64; 2],
    /// How high it is.
    pub height: f64,
    /// The index of that breakline.
    pub breakline: usize,
}

/// Checks that each crossing lies on its breakline in space, to within 8 ulps of the largest coordinate
/// of the segments along x and y, and one ulp of its own height. It takes linear time.
///
/// ```
/// use geo_check::{BreaklineCrossing, Filtered, breakline_crossings};
///
/// let check = |height| {
///     let crossing = BreaklineCrossing { point: [1.0, 0.0], height, breakline: 0 };
///     breakline_crossings::<Filtered>(&[[[0.0, 0.0], [4.0, 0.0]]], &[[0.0, 8.0]], &[crossing])
/// };
/// assert!(check(2.0).is_ok() && check(2.000001).is_err());
/// ```
pub fn breakline_crossings<K: ExactKernel>(
    segments: &[[[f64; 2]; 2]],
    heights: &[[f64; 2]],
    crossings: &[BreaklineCrossing],
) -> Result<(), TerrainViolation> {
    let reach = reach(segments.as_flattened());
    let is_right = |&BreaklineCrossing { point: [x, y], height, breakline }| {
        let (segment, heights) = (segments.get(breakline)?, heights.get(breakline)?);
        let ends = [0, 1].map(|end| [segment[end][0], segment[end][1], heights[end]]);
        let low = [x - reach, y - reach, height.next_down()].map(|at| at.max(f64::MIN));
        let high = [x + reach, y + reach, height.next_up()].map(|at| at.min(f64::MAX));
        // A segment meets a box if it does so in the view along each axis.
        let view = |axes: [usize; 2]| {
            let flat = |point: [f64; 3]| axes.map(|axis| point[axis]);
            meets::<K>(ends.map(flat), flat(low), flat(high)) == Some(true)
        };
        let is_finite = x.is_finite() && y.is_finite() && height.is_finite();
        Some(is_finite && [[0, 1], [1, 2], [2, 0]].into_iter().all(view))
    };
    let mut all = crossings.iter().enumerate();
    all.try_for_each(|(at, crossing)| ensure(is_right(crossing) == Some(true), WrongHeight(at)))
}

/// Whether a segment meets a closed box.
fn meets<K: Kernel>([a, b]: [[f64; 2]; 2], low: [f64; 2], high: [f64; 2]) -> Option<bool> {
    let overlaps =
        |axis: usize| a[axis].min(b[axis]) <= high[axis] && low[axis] <= a[axis].max(b[axis]);
    let (from, to) = (K::point(a)?, K::point(b)?);
    let (mut has_left, mut has_right) = (false, false);
    for corner in [low, [high[0], low[1]], high, [low[0], high[1]]] {
        let side = K::orientation(&from, &to, &K::point(corner)?).sign();
        (has_left, has_right) = (has_left || side.is_ge(), has_right || side.is_le());
    }
    Some(overlaps(0) && overlaps(1) && has_left && has_right)
}
