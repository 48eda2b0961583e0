//! Checkers for Voronoi diagrams: the exact map, and the cells in doubles.

mod cells;
mod diagram;
mod tally;
mod tiling;

pub use cells::{Extent, voronoi_cells};
pub(super) use cells::{nearest_corner, require_cells};
pub use diagram::voronoi;
