//! Checkers for what an exact result becomes in doubles: shapes that must still enclose, lengths and
//! areas, coordinates on a grid, and interpolated values.

mod breaklines;
mod enclosure;
mod grid;
mod interpolation;
mod measure;
mod measures;
mod violation;
mod weights;

pub use breaklines::constrained_interpolation;
pub use enclosure::{rounded_rectangle, safe_radii};
pub use grid::on_grid;
pub use interpolation::{Surface, interpolation};
pub use measure::{Measure, measure};
pub use measures::{Measures, measures};
pub use violation::NumberViolation;
