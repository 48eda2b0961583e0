//! What follows from convexity.

mod calipers;
mod half_planes;
mod overlap;
mod shape;

pub use calipers::{Diameter, Enclosure, Size};
pub use half_planes::{Feasible, HalfPlanes, Optimum};
pub use shape::ConvexShape;
