//! Numbers, predicates and constructions for exact geometry in the plane and in [`space`].
//!
//! Every geox algorithm is generic over a [`Kernel`] and decides only through its predicates.
//! [`Filtered`] is exact and nearly as fast as [`Float`], which rounds; [`Exact`] is the plain
//! big-number reference. A constructed point belongs to the kernel's [`Closed`](Kernel::Closed)
//! partner, and is as good an input as any other.
//!
//! ```
//! use geo_kernel::{Filtered, Kernel, Lazy, Line, Orientation, Point};
//!
//! let [a, b, c, d] = [[0.0, 0.0], [3.0, 1.0], [1.0, 0.0], [1.0, 1.0]]
//!     .map(|xy| Point::new(xy).unwrap());
//! let first = Line::<Filtered>::new(a, b).unwrap();
//! let crossing = first.crossing(&Line::new(c, d).unwrap()).unwrap();
//! assert_eq!(crossing.nearest(), [1.0, 1.0 / 3.0]);
//!
//! // The crossing lies on the line, although its nearest doubles do not.
//! let rounded = Point::new(crossing.nearest()).unwrap();
//! assert_eq!(Lazy::orientation(&a.into(), &b.into(), &crossing), Orientation::Collinear);
//! assert_eq!(Filtered::orientation(&a, &b, &rounded), Orientation::Clockwise);
//! ```
//!
//! The supported interface is what these pages show. Items that are hidden from them serve the other
//! geox crates, and may change in any release.

#![cfg_attr(not(any(test, feature = "std")), no_std)]

extern crate alloc;

mod error;
mod fill_rule;
pub mod formula;
mod interop;
mod kernel;
mod kernels;
mod number;
mod paths;
mod point;
mod rows;
mod shape;
mod side;
pub mod space;
#[cfg(feature = "serde")]
mod stored;
#[cfg(test)]
mod tests;

// For the other geox crates alone, which depend on the exact version of this one.
#[doc(hidden)]
pub mod batch;
pub use error::Error;
pub use fill_rule::FillRule;
#[doc(inline)]
pub use geo_support::sort::Duplicate;
#[cfg(feature = "geo-traits")]
pub use interop::traits;
pub use kernel::{ClosedPoint, ExactKernel, Kernel};
pub use kernels::{Exact, Filtered, Float, Lazy};
pub use num_bigint::BigInt;
pub use number::{Rational, nearest_double};
pub use point::{Coordinates, LazyPoint, Point, RationalPoint, ToPoint, distinct, to_points};
pub use rows::{Role, Row, Rows, ToParts};
pub use shape::{Affine, Circle, Contact, Line, Place, Ray, Segment, Vector};
pub use side::{Orientation, Side};
#[doc(hidden)]
pub use {kernels::Rounded, paths::Paths};
