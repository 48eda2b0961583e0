//! Queries against points and polygons.

mod locate;
mod points;

pub use points::{Ranges, Structure};
