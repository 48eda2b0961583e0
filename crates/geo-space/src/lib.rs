//! Convex hulls, Delaunay complexes and depth orders in three and more dimensions.
//!
//! Points may be repeated, coplanar or cospherical, and may span less than their space. Results are
//! indices into the caller's points, and depend on neither the order of insertion nor the exact
//! kernel.
//!
//! ```
//! let cube: Vec<[i32; 3]> = (0..8).map(|i| [i & 1, i >> 1 & 1, i >> 2]).collect();
//!
//! let hull = geo_space::convex_hull(&cube)?;
//! assert_eq!((hull.facets().len(), hull.boundary().len()), (6, 12));
//!
//! let mesh = geo_space::triangulate(&cube)?;
//! assert_eq!(mesh.complex().len(), 6);
//! assert_eq!(mesh.volume(), hull.volume());
//! # Ok::<(), geo_space::Error>(())
//! ```

#![cfg_attr(not(test), no_std)]

extern crate alloc;

mod complex;
mod delaunay;
mod depth;
mod hull;
mod order;
mod sites;

pub use complex::{Complex, Simplex};
pub use delaunay::{Delaunay, Location, triangulate};
pub use depth::{BspTree, Fragment, depth_sort, depth_sort_with_limit, face_triangles};
pub use hull::{Facets, Hull, convex_hull};
// What the signatures name, so that this crate alone is enough.
#[doc(no_inline)]
pub use {
    geo_kernel::space::{
        Fraction, Point, Points, Scalar, SpaceCoordinates, SpaceKernel, Sphere, ToSpacePoint,
        Viewpoint,
    },
    geo_kernel::{self, Duplicate, Error, Exact, Filtered, Float, Lazy, Rational, Side},
};

/// The most coordinates that a point may have.
///
/// A complex on n points can have n^⌈d/2⌉ simplices, and the corners of a cube have up to d!. In
/// ten dimensions that is already millions of simplices on a thousand points.
pub const MAX_DIMENSION: usize = 10;
