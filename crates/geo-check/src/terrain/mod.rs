//! Checkers for a surface of triangles: its filled bands, its contour lines, and the heights where its
//! breaklines cross.

mod bands;
mod crossings;
mod lines;
mod outlines;
mod violation;

pub use bands::{FilledBand, Tin, contour_bands};
pub use crossings::{BreaklineCrossing, breakline_crossings};
pub use lines::{ContourLine, contour_lines};
pub use violation::TerrainViolation;

type Place = [f64; 2];

/// Integers that sort as a point does, with both zeros equal.
fn key(point: Place) -> [u64; 2] {
    point.map(geo_support::sort::radix_key)
}

/// Twice the 4 ulps of the largest coordinate that a rounded line may stray.
fn reach<'a>(points: impl IntoIterator<Item = &'a Place>) -> f64 {
    let largest = points.into_iter().flatten().fold(0.0, |most: f64, at| most.max(at.abs()));
    let largest = largest.min(f64::MAX.next_down());
    8.0 * (largest.next_up() - largest)
}
