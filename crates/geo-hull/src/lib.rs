//! Exact convex hulls in the plane, and what follows from convexity.
//!
//! [`Hull`] is built at once, by any [`Algorithm`]; [`OnlineHull`] grows, and [`DynamicHull`] also
//! shrinks. A [`ConvexPolygon`] answers queries in logarithmic time and measures itself by rotating
//! calipers. [`HalfPlane`]s meet in a [`ConvexSet`], and are the constraints of [`maximize`].
//!
//! ```
//! use geo_hull::Hull;
//! use geo_hull::Exact;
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

mod algorithm;
mod chain;
mod classical;
mod convex;
mod cull;
mod dynamic;
mod formulas;
mod half_planes;
mod hull;
mod monotone_chain;
mod online;
mod search;
mod shuffle;

pub use algorithm::Algorithm;
pub use convex::{ConvexPolygon, Diameter, Rectangle, Strip};
pub use dynamic::DynamicHull;
// What the signatures name, so that this crate alone is enough.
#[doc(no_inline)]
pub use geo_kernel::{
    self, ClosedPoint, Coordinates, Duplicate, Error, Exact, Filtered, Float, Kernel, Lazy,
    LazyPoint, Point, Rational, RationalPoint, Side, ToPoint,
};
pub use half_planes::{
    ConvexSet, HalfPlane, Outcome, Shape, frame_half_planes, intersect_half_planes, maximize,
};
pub use hull::{Hull, convex_hull};
pub use online::OnlineHull;
