//! Buffers and offset curves of any points, lines and polygons.
//!
//! With round joins and caps, a distance d and a tolerance t, a buffer holds every point within d - t
//! of its input and none beyond d + t, apart from 4 ulps of the largest coordinate. A negative
//! distance erodes polygons likewise. The result is OGC-valid, and has the same bits on every machine.
//!
//! The functions here take any geometry. A [`Style`] offers other joins, caps, tolerances and kernels.
//!
//! ```
//! use geo_buffer::{Join, Polygon, Style};
//!
//! let field = Polygon::from(vec![[0, 0], [8, 0], [8, 4], [0, 4]]);
//! assert_eq!(geo_buffer::buffer(&field, 1.0)?[0].shell.len(), 36);
//! assert_eq!(geo_buffer::buffer(&field, -2.5)?, []);
//!
//! let fenced = Style::default().join(Join::Mitre).buffer(&field, 1.0)?;
//! assert_eq!(fenced[0].shell, [[-1.0, -1.0], [9.0, -1.0], [9.0, 5.0], [-1.0, 5.0]]);
//! # Ok::<(), geo_buffer::Error>(())
//! ```

#![cfg_attr(not(test), no_std)]

extern crate alloc;

mod calls;
mod curves;
mod draft;
mod fill;
#[cfg(feature = "geo-types")]
mod interop;
mod outline;
mod star;
mod stretches;
mod style;

pub use calls::{buffer, buffer_path, closing, offset_curve, opening};
#[cfg(feature = "geo-types")]
pub use interop::Buffer;
pub use style::{Cap, Flank, Join, Style};
// What the signatures name, so that this crate alone is enough.
#[doc(no_inline)]
pub use {
    geo_kernel::{
        self, Coordinates, Error, Exact, Filtered, Float, Kernel, Lazy, ToParts, ToPoint,
    },
    geo_polygon::{self, Geometry, Polygon, Precision, Region},
};

/// A point or a vector in doubles.
type Xy = [f64; 2];
