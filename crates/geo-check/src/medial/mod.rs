//! Checkers for the Voronoi diagram of segments, and for the medial axis.
//!
//! Their vertices are irrational, so a result can only be right to within rounding. The structure is
//! checked exactly, and each length to 32 ulps of the largest number that it depends on.

mod axis;
mod diagram;
mod measure;
mod violation;

pub use axis::medial_axis;
pub use diagram::{SegmentDiagram, segment_voronoi};
pub use violation::MedialViolation;
