//! What follows from convexity.

mod calipers;
mod clip;
mod half_planes;
mod shape;

pub use calipers::{Diameter, Enclosure, Size};
pub use clip::{Clipped, ClippedFeature};
pub use half_planes::{Feasible, HalfPlanes, Optimum};
pub use shape::ConvexShape;
