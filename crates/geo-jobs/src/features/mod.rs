//! Work on whole features.

mod cut;
mod lines;
mod made;
mod regroup;
mod sets;

pub use cut::Clipped;
pub use lines::{Enclosed, MergedLines, Merging};
