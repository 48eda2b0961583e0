//! Segment intersection, exact arrangements, and rounding that keeps them planar.
//!
//! Segments are closed. They may have zero length, be vertical, overlap, repeat, end on each other
//! or meet many at a point. The functions here use the default kernel and algorithm; [`Segments`]
//! and [`Arrangement`] offer the choice, and more questions. Paths and areas have an engine of their
//! own, in [`topology`].
//!
//! ```
//! let segments = [[[0, 0], [4, 4]], [[0, 4], [4, 0]], [[4, 0], [4, 4]], [[5, 0], [6, 0]]];
//! assert_eq!(geo_sweep::pairs(&segments)?, [[0, 1], [0, 2], [1, 2]]);
//!
//! let arrangement = geo_sweep::arrange(&segments)?;
//! assert_eq!(arrangement.nearest_doubles(2), [2.0, 2.0]);
//! assert_eq!(arrangement.map().face_count(), 2);
//! # Ok::<(), geo_sweep::Error>(())
//! ```

#![cfg_attr(not(any(test, feature = "std")), no_std)]

extern crate alloc;

mod arrangement;
mod exact;
pub mod lines;
mod methods;
mod options;
mod queries;
mod rounding;
mod sweep;
pub mod topology;

use alloc::vec::Vec;

pub use arrangement::{Arrangement, Cover};
pub use exact::Segments;
pub use methods::Algorithm;
pub use options::Options;
pub use queries::Intersection;
pub use rounding::{Precision, Rounding};
// What the signatures name, so that this crate alone is enough.
#[doc(no_inline)]
pub use {
    geo_kernel::{
        self, ClosedPoint, Coordinates, Duplicate, Error, Exact, FillRule, Filtered, Float, Kernel,
        Lazy, LazyPoint, Line, Point, RationalPoint, Side, ToPoint,
    },
    geo_map::{self, Dart, PlaneMap, Subdivision},
};

/// The index that stands for none.
const NONE: u32 = u32::MAX;

/// Two segments that share a point, if any do. See [`Segments::any_pair`].
pub fn any_pair<P: Coordinates>(segments: &[[P; 2]]) -> Result<Option<[usize; 2]>, Error> {
    <Segments>::new(segments)?.any_pair()
}

/// Every `[i, j]` with `i < j` whose segments share a point, sorted. See [`Segments::pairs`].
pub fn pairs<P: Coordinates>(segments: &[[P; 2]]) -> Result<Vec<[usize; 2]>, Error> {
    <Segments>::new(segments)?.pairs(Options::default())
}

/// The vertices, edges and faces that segments induce. See [`Arrangement`].
pub fn arrange<P: Coordinates>(segments: &[[P; 2]]) -> Result<Arrangement, Error> {
    Arrangement::new(segments)
}
