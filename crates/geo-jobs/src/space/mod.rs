//! Jobs in three and more dimensions.

mod delaunay;
mod depth;
mod hull;

pub use delaunay::SpaceMesh;
pub use depth::{DepthAlgorithm, DepthOrder, Piece};
pub use hull::SpaceHull;
