//! Checkers: each proves a geometric result right, or returns a witness that it is wrong.
//!
//! A checker takes plain data, so it can judge any library's output. It ties the result to the
//! input, decides with exact predicates, takes near-linear time and is safe on any garbage. It
//! shares no algorithm with the crates that produce results.
//!
//! ```
//! use geo_check::{Proximity, Violation};
//! use geo_check::Filtered;
//!
//! let kite = [[0, 0], [2, -1], [4, 0], [2, 1]];
//! let check = |triangles: [[usize; 3]; 2]| {
//!     geo_check::delaunay_triangles::<Filtered>(&kite, triangles, Proximity::Nearest)
//! };
//! assert_eq!(check([[0, 1, 3], [1, 2, 3]]), Ok(()));
//! assert_eq!(
//!     check([[0, 1, 2], [0, 2, 3]]),
//!     Err(Violation::NotDelaunay { triangle: [2, 0, 1], point: 3 })
//! );
//! ```

#![cfg_attr(not(test), no_std)]

extern crate alloc;

mod bits;
mod convex;
mod doubles;
mod groups;
mod interior;
mod medial;
mod mixed;
mod points;
mod polygons;
mod quality;
mod relations;
mod search;
mod segments;
pub mod space;
mod spot;
mod terrain;

pub use convex::{
    ConvexViolation, clipped_segment, convex_intersection, diameter, half_plane_conflict,
    half_plane_intersection, narrowest_strip, optimum, smallest_rectangle, unbounded_ray,
};
pub use doubles::{
    Measure, NumberViolation, Surface, constrained_interpolation, interpolation, measure, on_grid,
    rounded_rectangle, safe_radii,
};
pub use doubles::{Measures, measures};
pub use interior::{
    InteriorViolation, delaunay_tiling, guards, shortest_path, shortest_route, star_polygon,
    tiling, tiling_boundary, visibility_graph, visibility_polygon,
};
pub use medial::{MedialViolation, SegmentDiagram, medial_axis, segment_voronoi};
pub use mixed::{
    Claim, Combination, Cut, Cutter, MixedViolation, combination, merged_lines, polygonization,
};
pub use points::{Edited, edited_triangulation};
pub use points::{
    Extent, ProximityViolation, Violation, closest_pair, constrained_delaunay, constraints,
    convex_face, convex_subdivision, crust, delaunay, delaunay_diagram, delaunay_faces,
    delaunay_labels, delaunay_triangles, empty_circle, enclosing_circle, hull, hull_boundary,
    location, min_area_annulus, min_width_annulus, min_width_strip, nearest_neighbors,
    spanning_tree, triangles, triangulation, voronoi, voronoi_cells,
};
pub use points::{
    SiteViolation, alpha_shape, concave_hull, power_cells, relaxation_step, weighted_delaunay,
};
pub use polygons::{BufferViolation, Core, Reach, buffer, offset_curve};
pub use polygons::{LayerRule, LayerViolation, cleaning, coverage, simplification};
pub use polygons::{Minkowski, minkowski};
pub use polygons::{
    PolygonRule, PolygonViolation, Tolerance, boundary, overlay, set_operation, valid_paths,
    valid_polygons,
};
pub use quality::{Excuse, MeshBounds, MeshClaim, MeshDomain, QualityViolation, quality_mesh};
pub use relations::{
    RelationViolation, distances, join, join_nearest, join_within, matrices, nearest_points,
    predicates, within_distance,
};
pub use search::{
    Found, SearchViolation, features_at, in_balls, in_boxes, k_nearest, pairs_within,
};
pub use segments::{
    Graph, SegmentViolation, arrangement, arrangement_graph, edge_covers, first_pair, pairs,
    rounded_constraints, rounded_paths, rounding, shared_parts,
};
pub use terrain::{
    BreaklineCrossing, ContourLine, FilledBand, TerrainViolation, Tin, breakline_crossings,
    contour_bands, contour_lines,
};
// What the signatures name, so that this crate alone is enough.
#[doc(no_inline)]
pub use {
    geo_kernel::space::{Fraction, Scalar, SpaceCoordinates, SpaceKernel, ToSpacePoint, Viewpoint},
    geo_kernel::{
        self, ClosedPoint, Coordinates, Error, Exact, ExactKernel, Filtered, Kernel, Lazy,
        LazyPoint, Point, RationalPoint, ToPoint,
    },
    geo_map::{
        self, Dart, EdgeLabel, Location, PlaneMap, Proximity, Site, Subdivision, Triangulation,
        TriangulationError,
    },
    geo_map::{Concavity, EdgeLimit},
};

/// Fails with `witness` unless the condition holds.
#[inline(always)]
fn ensure<W>(condition: bool, witness: W) -> Result<(), W> {
    if condition { Ok(()) } else { Err(witness) }
}
