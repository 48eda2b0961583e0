//! Exact set operations and map overlay on polygons, with output that is always valid.
//!
//! Rings may cross, touch, overlap, repeat points or have no area. The functions here take
//! [`Polygon`]s and return OGC-valid ones in doubles. A [`Region`] stays exact from one operation to
//! the next; [`Operands`] and [`Overlay`] offer the choice of kernel, fill rule and precision.
//!
//! [`area`], [`length`], [`centroid`] and [`point_inside`] measure any [`Geometry`]. [`minkowski_sum`]
//! and its relatives tell where one shape fits against or into another.
//!
//! Points and lines take part in [`clip()`], [`erase`], [`split`], [`combine`], [`polygonize`] and
//! [`merge_lines`], which take any geometry and return a [`Geometry`].
//!
//! Within a polygon, [`triangulate`] gives a [`Mesh`], which places guards and finds what a point
//! sees, and [`shortest_path`] or a [`VisibilityGraph`] finds a way. [`clip_segment`], [`clip_ring`],
//! [`clip_polygons`] and [`intersect_convex`] clip by a [`ConvexPolygon`].
//!
//! ```
//! use geo_polygon::Polygon;
//!
//! let field = [Polygon::from(vec![[0, 0], [4, 0], [4, 4], [0, 4]])];
//! let pond = [Polygon::from(vec![[1, 1], [2, 1], [1, 2]])];
//! let land = geo_polygon::difference(&field, &pond)?;
//! assert_eq!(land[0].holes, [[[1.0, 1.0], [1.0, 2.0], [2.0, 1.0]]]);
//! # Ok::<(), geo_polygon::Error>(())
//! ```

#![cfg_attr(not(test), no_std)]

extern crate alloc;

mod clip;
mod geometry;
mod interop;
mod measure;
mod mesh;
mod minkowski;
mod mixed;
mod operands;
mod operation;
mod overlay;
mod pile;
mod polygon;
mod region;
mod ring;
mod structure;
mod visibility;

pub use clip::{clip_polygons, clip_ring, clip_segment, clip_segments, intersect_convex};
pub use geo_sweep::topology::Stretch;
pub use geometry::Geometry;
#[cfg(feature = "geo-traits")]
pub use interop::MultiPolygon;
#[cfg(feature = "geo-types")]
pub use interop::{BooleanOps, unary_union};
pub use measure::{Measure, area, centroid, length, point_inside};
pub use mesh::{Mesh, Triangulator, monotone_pieces, triangulate, triangulate_monotone};
pub use minkowski::{inner_fit_polygon, minkowski_difference, minkowski_sum, no_fit_polygon};
pub use mixed::{
    Course, Merger, Mixed, Polygonized, Rounded, Unrounded, clip, combine, erase, merge_lines,
    polygonize, split,
};
pub use operands::{Operands, difference, intersection, repair, union, xor};
pub use operation::Operation;
pub use overlay::{Face, Overlay, dissolve, overlay};
pub use polygon::Polygon;
pub use region::{Cycle, Edge, Origin, Region, Relation};
pub use ring::{Meeting, Ring};
pub use structure::repair_structure;
pub use visibility::{Route, VisibilityGraph, shortest_path, star_polygon};
// What the signatures name, so that this crate alone is enough.
#[doc(no_inline)]
pub use {
    geo_hull::{self, ConvexPolygon, ConvexSet},
    geo_kernel::{
        self, Affine, ClosedPoint, Coordinates, Error, Exact, FillRule, Filtered, Float, Kernel,
        Lazy, LazyPoint, Line, Orientation, Point, Rational, RationalPoint, Role, Row, Rows,
        Segment, Side, ToParts, ToPoint,
    },
    geo_sweep::{self, Precision},
};

/// The index that stands for none.
const NONE: u32 = u32::MAX;
