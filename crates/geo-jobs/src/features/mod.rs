//! Jobs on whole features.

mod join;
mod relate;

pub use join::JoinBy;
pub use relate::Distances;
