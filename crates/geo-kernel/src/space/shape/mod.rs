//! Shapes in any dimension. Each is defined by input points, so its predicates stay filtered.
//! Constructions are exact; a kernel that rounds does so once, at the end.

mod affine;
mod hyperplane;
mod line;
mod sphere;
mod vector;
mod viewpoint;

pub use affine::Affine;
pub use hyperplane::Hyperplane;
pub use line::{Line, Ray, Segment};
pub use sphere::Sphere;
pub use vector::Vector;
pub use viewpoint::Viewpoint;
