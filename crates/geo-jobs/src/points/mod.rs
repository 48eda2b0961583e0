//! Hulls and triangulations of points.

mod constrained;
mod delaunay;
mod hull;
mod point_set;
mod terrain;

pub use constrained::{ConstrainedClaim, ConstrainedMesh};
pub(crate) use delaunay::triangulate;
pub use delaunay::{DelaunayFaces, DelaunayMesh};
pub use hull::{HullKind, Outline};
pub use point_set::{Interpolated, Probe};
pub use terrain::{Contours, Gridded, Levels, Terrain};
