//! Unbounded lines: their arrangement, and their duality with points.
//!
//! ```
//! use geo_kernel::{Line, Point};
//! use geo_sweep::lines::{LineArrangement, collinear_triple};
//!
//! let line = |from, to| <Line>::new(Point::new(from).unwrap(), Point::new(to).unwrap()).unwrap();
//! let axes = [line([0.0, 0.0], [1.0, 0.0]), line([0.0, 0.0], [0.0, 1.0])];
//! let quadrants = LineArrangement::new(&axes)?;
//! assert_eq!(quadrants.face_count(), 4);
//! assert_eq!(quadrants.zone(&line([0.0, 1.0], [1.0, 0.0]))?.len(), 3);
//!
//! let points = [[0, 0], [5, 1], [2, 4], [7, 7], [3, 6]];
//! assert_eq!(collinear_triple::<geo_kernel::Filtered>(&points)?, Some([0, 2, 4]));
//! # Ok::<(), geo_sweep::Error>(())
//! ```

mod arrangement;
mod collinear;
mod duality;
mod map;
mod zone;

pub use arrangement::LineArrangement;
pub use collinear::collinear_triple;
pub use duality::{dual_line, dual_point};
