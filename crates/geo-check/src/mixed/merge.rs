//! Paths that were joined end to end.

use alloc::vec;
use alloc::vec::Vec;
use core::mem::replace;

use geo_kernel::ExactKernel;

use super::{MixedViolation, Verdict};
use crate::ensure;

/// Checks that `lines` are some paths, joined at just the points where exactly two of their ends lie.
/// Unless they `may_turn`, one of the two must start there and the other stop.
///
/// As a proof, `courses` lists the paths of each line, and whether each is turned round. A path without
/// length has no ends. It takes O(n log n) time.
///
/// ```
/// use geo_check::geo_kernel::to_points;
/// use geo_check::{Filtered, MixedViolation, merged_lines};
///
/// let line = to_points::<Filtered>(&[[0, 0], [1, 0], [2, 1]])?;
/// let paths = [&line[..2], &line[1..]];
/// assert_eq!(merged_lines::<Filtered>(&paths, false, &[&[(0, false), (1, false)]], &[&line]), Ok(()));
/// let apart = merged_lines::<Filtered>(&paths, false, &[&[(0, false)], &[(1, false)]], &paths);
/// assert_eq!(apart, Err(MixedViolation::Broken([1.0, 0.0])));
/// # Ok::<(), geo_check::Error>(())
/// ```
pub fn merged_lines<K: ExactKernel>(
    paths: &[&[K::Point]],
    may_turn: bool,
    courses: &[&[(usize, bool)]],
    lines: &[&[K::Point]],
) -> Verdict {
    let same = |a: &K::Point, b: &K::Point| K::compare_xy(a, b).is_eq();
    let has_length = |path: &[K::Point]| path.iter().any(|point| !same(point, &path[0]));
    // Each end, with whether its path starts there.
    let mut ends = Vec::new();
    for path in paths.iter().filter(|path| has_length(path)) {
        ends.extend([(&path[0], true), (&path[path.len() - 1], false)]);
    }
    ends.sort_unstable_by(|a, b| K::compare_xy(a.0, b.0));
    let is_joint = |point: &K::Point| {
        let rest = &ends[ends.partition_point(|end| K::compare_xy(end.0, point).is_lt())..];
        let count = rest.iter().take(3).filter(|end| same(end.0, point)).count();
        count == 2 && (may_turn || rest[0].1 != rest[1].1)
    };

    ensure(lines.len() == courses.len(), MixedViolation::Line(lines.len().min(courses.len())))?;
    let mut is_used = vec![false; paths.len()];
    for (index, (course, line)) in courses.iter().zip(lines).enumerate() {
        let mut joined: Vec<&K::Point> = Vec::new();
        for &(path, is_turned) in *course {
            let is_new = is_used.get_mut(path).is_some_and(|is_used| !replace(is_used, true));
            let is_free = is_new && (course.len() == 1 || has_length(paths[path]));
            ensure(is_free && (may_turn || !is_turned), MixedViolation::Path(path))?;
            let mut points = Vec::from_iter(paths[path]);
            if is_turned {
                points.reverse();
            }
            if let Some(joint) = joined.pop() {
                ensure(same(joint, points[0]), MixedViolation::Line(index))?;
                ensure(is_joint(joint), MixedViolation::Uncut(K::nearest(joint)))?;
            }
            joined.extend(points);
        }
        let is_line =
            joined.len() == line.len() && joined.iter().zip(*line).all(|(a, b)| same(a, b));
        ensure(is_line && !course.is_empty(), MixedViolation::Line(index))?;
        if let [first, .., last] = line
            && !same(first, last)
            && let Some(end) = [first, last].into_iter().find(|end| is_joint(end))
        {
            return Err(MixedViolation::Broken(K::nearest(end)));
        }
    }
    is_used
        .iter()
        .position(|is_used| !is_used)
        .map_or(Ok(()), |path| Err(MixedViolation::Path(path)))
}
