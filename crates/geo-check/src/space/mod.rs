//! Checkers for hulls and Delaunay complexes of any dimension, and for depth orders.
//!
//! Facets and simplices are lists of indices, with their corners in any order unless a checker is
//! about that order. Points that span less than their space are judged within their affine subspace.
//!
//! ```
//! use geo_check::space::{self, Violation};
//! use geo_check::Filtered;
//!
//! let points = [[0, 0, 0], [4, 0, 0], [0, 4, 0], [0, 0, 4], [1, 1, 1]];
//! let facets = [[0, 1, 2], [0, 1, 3], [0, 2, 3], [1, 2, 3]];
//! assert_eq!(space::hull::<Filtered>(&points, facets), Ok(()));
//!
//! let dented = facets.map(|facet| facet.map(|corner| if corner == 3 { 4 } else { corner }));
//! assert!(space::hull::<Filtered>(&points, dented).is_err());
//! assert_eq!(
//!     space::delaunay::<Filtered>(&points, [[0, 1, 2, 3]], Default::default()),
//!     Err(Violation::MissingPoint(4))
//! );
//! ```

mod cells;
mod cloud;
mod columns;
mod delaunay;
mod depth;
mod half_space;
mod hull;
mod inside;
mod links;
mod listing;
mod screen;
mod shadow;
mod surface;
mod violation;

pub use delaunay::{delaunay, linked_delaunay};
pub use depth::depth_order;
pub use hull::{hull, merged_hull};
pub use listing::{dimension, hull_vertices, outward_facets, positive_simplices};
pub use violation::Violation;

/// The fewest cells or points that repay a thread.
const SHARE: usize = 1 << 13;
