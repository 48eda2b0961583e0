//! The kernel in any number of dimensions.
//!
//! The kernels are those of the plane. A point is a slice of finite coordinates, and its dimension
//! is known only at run time. Three dimensions have tuned filters, and determinants of up to 11
//! rows a general one; larger ones start in double-doubles.
//!
//! ```
//! use geo_kernel::space::{self, Orientation};
//! use geo_kernel::{Filtered, Side};
//!
//! let e = 1e-170;
//! let corners: [&[f64]; 4] = [&[0.0; 3], &[e, 0.0, 0.0], &[0.0, e, 0.0], &[0.0, 0.0, e]];
//! assert_eq!(space::orientation::<Filtered>(&corners), Some(Orientation::Positive));
//! assert_eq!(space::side_of_sphere::<Filtered>(&corners, &[e, e, e]), Some(Side::On));
//! ```

mod flat;
mod formula;
mod kernel;
mod point;
mod predicates;
mod scalar;
mod shape;
mod sign;
#[cfg(test)]
mod tests;
mod volume;

pub use flat::Flat;
pub use formula::Formula;
pub use kernel::{ClosedPoint, SpaceKernel};
pub use point::{Point, Points, SpaceCoordinates, ToSpacePoint};
pub use predicates::{
    Orientation, affine_rank, compare_distances, compare_points, orientation, side_of_simplex,
    side_of_sphere,
};
pub use scalar::{Fraction, Scalar};
pub use shape::{Affine, Hyperplane, Line, Ray, Segment, Sphere, Vector, Viewpoint};
pub use volume::volume;
