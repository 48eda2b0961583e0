//! Voronoi diagrams, and what follows from them.

mod circles;
mod graphs;
mod voronoi;

pub use circles::{Least, Rim, Round};
pub use graphs::Links;
pub use voronoi::{Voronoi, VoronoiEdge, VoronoiGraph};
pub(crate) use voronoi::{check_cells, extent};
