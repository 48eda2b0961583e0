//! Jobs on whole features.

mod enclose;
mod join;
mod measure;
mod relate;

pub use enclose::{Around, Enclosed};
pub use join::JoinBy;
pub use measure::Measured;
pub use relate::Distances;
