//! Checkers for the overlay of points, lines and areas together.
//!
//! They build no map. Lines and points are judged at each *stop*, where something ends, bends or meets
//! something else: the [`star`] of edges there tells what the result must have along each ray, and
//! nothing changes before the next stop. Areas go to the checkers of polygons.
//!
//! A stop costs a search of a tree of boxes, and the edges that a level ray from it crosses in the
//! rings around it. On maps those are few; on a comb, or among long diagonals side by side, they are not.

mod claim;
mod cut;
mod faces;
mod figure;
mod merge;
mod sets;
mod star;
#[cfg(test)]
mod tests;
mod violation;

pub use claim::Claim;
pub use cut::{Cut, Cutter};
pub use faces::polygonization;
pub use merge::merged_lines;
pub use sets::{Combination, combination};
pub use violation::MixedViolation;

type Verdict = Result<(), MixedViolation>;
