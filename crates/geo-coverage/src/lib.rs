//! Whole layers at once: simplification that keeps their topology, and the cleaning of coverages.
//!
//! [`simplify`] drops vertices of points, lines and polygons, and leaves the way in which they meet as
//! it was. A *coverage* is a layer of polygons that do not overlap, and have the same vertices where
//! they meet. [`faults`] tells where a layer is none, and [`clean`] makes it one.
//!
//! ```
//! use geo_coverage::Polygon;
//!
//! let west = Polygon::from(vec![[0, 0], [50, 0], [52, 20], [50, 40], [0, 40]]);
//! let east = Polygon::from(vec![[50, 0], [90, 0], [90, 40], [50, 40], [51, 20]]);
//! let rows = [west, east];
//! assert_eq!(geo_coverage::faults(&rows, 0.0)?.len(), 1);
//!
//! let cleaned = geo_coverage::clean(&rows, 0.0)?;
//! let simple = geo_coverage::simplify(&cleaned, 5.0)?;
//! assert!(simple.iter().all(|row| row.polygons[0].shell.len() == 4));
//! assert!(geo_coverage::faults(&simple, 1.0)?.is_empty());
//! # Ok::<(), geo_coverage::Error>(())
//! ```

#![cfg_attr(not(any(test, feature = "std")), no_std)]

extern crate alloc;

mod chord;
mod coverage;
mod simplify;

pub use coverage::{Change, Cleaned, Coverage, Fault, FaultKind, clean, faults};
pub use simplify::{Algorithm, Simplifier, drop_collinear, simplify};
// What the signatures name, so that this crate alone is enough.
#[doc(no_inline)]
pub use {
    geo_kernel::{
        self, ClosedPoint, Coordinates, Error, Exact, Filtered, Float, Kernel, Lazy, LazyPoint,
        Point, RationalPoint, Role, Row, Rows, ToParts, ToPoint,
    },
    geo_polygon::{self, Geometry, Polygon, Precision},
};

/// The index that stands for none.
const NONE: u32 = u32::MAX;

/// The error for fractions that have no finite nearest doubles.
const BEYOND_DOUBLES: Error = Error::Invalid("a coordinate is too large for doubles");
