//! Checkers for neighbours, ranges and the polygons that hold points.
//!
//! An answer about points is right if each point that it lists lies in the region in question, and
//! the region holds no more than that many. An R-tree does the counting.

mod features;
mod packed;
mod ranges;
mod regions;
mod violation;

pub use features::features_at;
use geo_kernel::parallel;
pub use ranges::{Found, in_balls, in_boxes, k_nearest, pairs_within};
pub use violation::SearchViolation;

type Verdict = Result<(), SearchViolation>;

/// Judges some rows, and gives the witness of the first of them that fails.
fn judge_all(rows: &[u32], judge: &(dyn Fn(usize) -> Verdict + Sync)) -> Verdict {
    let failures = parallel::shares(rows.len(), 1 << 10, |share| {
        rows[share].iter().map(|&row| row as usize).find(|&row| judge(row).is_err())
    });
    failures.into_iter().flatten().next().map_or(Ok(()), judge)
}
