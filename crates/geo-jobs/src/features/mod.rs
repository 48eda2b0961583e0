//! Jobs on whole features.

mod cut;
mod enclose;
mod join;
mod lines;
mod made;
mod measure;
mod regroup;
mod relate;
mod sets;

pub use cut::Clipped;
pub use enclose::{Around, Surrounds};
pub use join::JoinBy;
pub use lines::{Enclosed, MergedLines, Merging};
pub use measure::Measured;
pub use relate::Distances;
