//! Exact convex hulls in the plane.
//!
//! ```
//! use geo_hull::Hull;
//! use geo_kernel::Exact;
//!
//! let points = [[1.0, 1.0], [4.0, 0.0], [0.0, 0.0], [0.0, 4.0], [2.0, 2.0]];
//! let hull = geo_hull::convex_hull(&points)?;
//! assert_eq!(hull.vertices(), [2, 1, 3]);
//!
//! let boundary = Hull::<Exact>::with_boundary_points(&points)?;
//! assert_eq!(boundary.vertices(), [2, 1, 4, 3]);
//! # Ok::<(), geo_hull::Error>(())
//! ```

#![cfg_attr(not(feature = "std"), no_std)]

extern crate alloc;

mod cull;
mod hull;
mod monotone_chain;

pub use geo_kernel::Error;
pub use hull::{Hull, convex_hull};
