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
use geo_support::parallel;
pub use ranges::{Found, in_balls, in_boxes, k_nearest, pairs_within};
pub use violation::SearchViolation;

type Verdict = Result<(), SearchViolation>;

/// Judges some rows, and gives the witness of the first of them that fails.
fn judge_all(rows: &[u32], judge: &(dyn Fn(usize) -> Verdict + Sync)) -> Verdict {
    judge_warmed(rows, &|_| {}, judge)
}

/// The same, where `warm` first reads what the next few rows need, so that their cache misses overlap.
fn judge_warmed(
    rows: &[u32],
    warm: &(dyn Fn(&[u32]) + Sync),
    judge: &(dyn Fn(usize) -> Verdict + Sync),
) -> Verdict {
    let failures = parallel::shares(rows.len(), 1 << 10, |share| {
        let rows = rows[share].chunks(16).inspect(|rows| warm(rows)).flatten();
        rows.map(|&row| row as usize).find(|&row| judge(row).is_err())
    });
    failures.into_iter().flatten().next().map_or(Ok(()), judge)
}
