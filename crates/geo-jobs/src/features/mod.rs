//! Jobs on whole features, row by row.

mod enclose;
mod measure;

pub use enclose::{Around, Enclosed};
pub use measure::Measured;
