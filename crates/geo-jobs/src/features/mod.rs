//! Jobs on whole features.

mod coverage;
mod simplify;

pub use coverage::{Mended, Misfits};
pub use simplify::Simplification;
