//! Exact Delaunay triangulations and diagrams.
//!
//! Any points will do: none, repeated, collinear or cocircular. Where four points share a circle,
//! the diagonal avoids the lexicographically largest, so the triangles depend on neither the
//! algorithm nor the order of the input.
//!
//! ```
//! use geo_delaunay::Delaunay;
//! use geo_delaunay::Exact;
//!
//! let points = [[0.0, 0.0], [1.0, 0.0], [0.0, 1.0], [1.0, 1.0]];
//! let mesh = geo_delaunay::triangulate(&points)?;
//! for [a, b, c] in mesh.triangles() {
//!     println!("{:?} {:?} {:?}", points[a], points[b], points[c]);
//! }
//!
//! let same = Delaunay::<Exact>::new(&points)?;
//! assert_eq!(same.triangulation().sorted_triangles(), [[0, 1, 2], [1, 3, 2]]);
//! # Ok::<(), geo_delaunay::Error>(())
//! ```

#![cfg_attr(not(feature = "std"), no_std)]

extern crate alloc;

mod blocks;
mod classical;
mod constrained;
mod criterion;
mod delaunay;
mod diagram;
mod editable;
mod lloyd;
mod locator;
mod merge;
mod number;
mod point_set;
mod polygon;
mod power;
mod proximity;
mod shapes;
#[cfg(feature = "serde")]
mod stored;
mod voronoi;
mod within;

pub use classical::sweep_triangulation;
pub use constrained::Constrained;
pub use delaunay::{Algorithm, Delaunay, triangulate};
pub use diagram::Diagram;
pub use editable::{ConstraintId, EditableTriangulation, Route};
pub use lloyd::{Relaxation, relax};
pub use locator::TriangleLocator;
pub use point_set::NaturalNeighbors;
pub use power::{WeightedDelaunay, power_cells, weighted_delaunay};
pub use shapes::{Shape, alpha_shape, concave_hull};
pub use within::triangles_within;

// What the signatures name, so that this crate alone is enough.
#[cfg(feature = "check")]
#[doc(no_inline)]
pub use geo_check::Violation;
#[doc(no_inline)]
pub use geo_kernel::{FillRule, ToParts};
pub use point_set::{CellEdge, Insertion, Interpolation, PointId, PointSet};
#[cfg(feature = "check")]
pub use point_set::{CheckedPointSet, Fault, Update};
pub use proximity::{
    Annulus, Band, Crust, Disc, closest_pair, crust, largest_empty_circle, min_area_annulus,
    min_width_annulus, nearest_neighbors, safe_radii, smallest_enclosing_circle, spanning_tree,
};
pub use voronoi::{
    CellRing, Cells, Clip, Voronoi, VoronoiEdge, VoronoiVertex, voronoi, voronoi_cells,
};
#[doc(no_inline)]
pub use {
    geo_kernel::space::{Fraction, Scalar},
    geo_kernel::{
        self, Circle, ClosedPoint, Coordinates, Duplicate, Error, Exact, Filtered, Float, Kernel,
        Lazy, LazyPoint, Line, Point, RationalPoint, Ray, Segment, ToPoint,
    },
    geo_map::{self, Dart, Dimension, EdgeLabel, Location, PlaneMap, Proximity, Triangulation},
    geo_map::{Concavity, EdgeLimit},
    geo_sweep::{self, Cover},
};
