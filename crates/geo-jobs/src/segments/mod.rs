//! Crossings, arrangements and Voronoi diagrams of segments.

mod arrange;
mod faces;
mod intersect;
mod voronoi;

pub use arrange::{Arranged, FaceForm};
pub use faces::Faces;
pub use intersect::{Meetings, Question};
pub use voronoi::{Bisector, SegmentDiagram};
pub(crate) use voronoi::{numbers, with_claim};
