//! Checkers for what segments induce: the pairs that meet, arrangements, and roundings.
//!
//! All rest on the [`replay`], which is told the vertices and proves that none is missing.

mod boxes;
mod faces;
mod graph;
mod input;
mod map;
mod meetings;
mod pairs;
mod pieces;
mod replay;
mod rounding;
mod stars;
mod violation;

pub use graph::{Graph, arrangement_graph};
pub use map::{arrangement, edge_covers};
pub use meetings::{first_pair, shared_parts};
pub use pairs::pairs;
pub(crate) use rounding::Ruler;
pub use rounding::{rounded_constraints, rounded_paths, rounding};
pub use violation::SegmentViolation;

/// The index that stands for none.
const NONE: u32 = u32::MAX;

/// The most segments, vertices or edges that the checkers number.
const MAX_SIZE: usize = 1 << 30;
