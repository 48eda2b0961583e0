//! The kernels' points, and how a caller's points become them.

mod distinct;
mod double;
mod input;
mod lazy;
mod rational;

pub use distinct::distinct;
pub use double::Point;
pub use input::{Coordinates, ToPoint, to_points};
pub use lazy::LazyPoint;
pub(crate) use lazy::refine;
pub use rational::RationalPoint;
