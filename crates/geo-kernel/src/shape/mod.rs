//! Shapes, each kept as the points that define it so that its predicates stay of low degree.

mod affine;
mod circle;
mod line;
mod ray;
mod segment;
mod vector;

pub use affine::Affine;
pub use circle::Circle;
#[cfg(feature = "serde")]
pub(crate) use circle::Definition;
pub use line::Line;
pub use ray::Ray;
pub use segment::{Contact, Place, Segment};
pub use vector::Vector;
