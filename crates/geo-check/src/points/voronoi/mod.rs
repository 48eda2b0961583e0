//! Checkers for Voronoi diagrams: the exact map, and the cells in doubles.

mod cells;
mod diagram;
mod tiling;

pub use cells::voronoi_cells;
pub use diagram::voronoi;
