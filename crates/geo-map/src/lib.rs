//! Plane maps: graphs that know the order of the edges around each vertex.
//!
//! An edge is two opposite darts, and a dart's face is on its left. [`PlaneMap`] is the one
//! read-only interface to every kind of map here. Maps hold no coordinates.
//!
//! ```
//! use geo_map::{PlaneMap, Triangulation};
//!
//! let square = Triangulation::from_triangles(4, [[0, 1, 2], [0, 2, 3]])?;
//! assert_eq!(square.darts().count(), 10);
//!
//! let diagonal = square.darts().find(|&dart| square.ends(dart) == [0, 2]).unwrap();
//! let neighbors: Vec<_> = square.star(diagonal).map(|dart| square.target(dart)).collect();
//! assert_eq!(neighbors, [2, 3, 1]);
//! # Ok::<(), geo_map::TriangulationError>(())
//! ```

#![cfg_attr(not(test), no_std)]

extern crate alloc;

mod angle;
mod concavity;
mod dart;
mod editable;
mod label;
#[cfg(feature = "serde")]
mod laws;
mod location;
// For the other geox crates alone, and no part of the supported interface.
#[doc(hidden)]
pub mod mesh;
mod plane_map;
mod subdivision;
mod topology;
mod triangulation;

pub use angle::sort_by_angle;
pub use concavity::{Concavity, EdgeLimit};
pub use dart::Dart;
pub use editable::{Corner, DartId, EditError, EditableMap, FaceId, VertexId};
// What the signatures name, so that this crate alone is enough.
#[doc(no_inline)]
pub use geo_kernel::{self, Error, Exact, Filtered, Float, Kernel, Lazy, Point};
pub use label::{EdgeLabel, Proximity, Site};
pub use location::Location;
pub use plane_map::PlaneMap;
pub use subdivision::Subdivision;
// For the other geox crates alone, and no part of the supported interface.
#[doc(hidden)]
pub use subdivision::SubdivisionBuilder;
pub use topology::{components, face_cycles, genus, vertex_darts};
pub use triangulation::{Dimension, Triangulation, TriangulationError};
