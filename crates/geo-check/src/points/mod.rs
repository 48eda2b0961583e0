//! Checkers for structures whose vertices are input points.

mod arrays;
mod constrained;
mod convex;
mod delaunay;
mod edited;
mod hull;
pub(crate) mod laws;
mod location;
mod proximity;
mod shapes;
mod sites;
mod subdivision;
mod triangulation;
mod violation;
mod voronoi;

pub use constrained::{constrained_delaunay, constraints};
pub use convex::convex_face;
pub use delaunay::{
    delaunay, delaunay_diagram, delaunay_faces, delaunay_labels, delaunay_triangles,
};
pub use edited::{Edited, edited_triangulation};
pub use hull::{hull, hull_boundary};
pub use location::location;
pub use proximity::{
    ProximityViolation, closest_pair, crust, empty_circle, enclosing_circle, min_area_annulus,
    min_width_annulus, min_width_strip, nearest_neighbors, spanning_tree,
};
pub use shapes::{
    SiteViolation, alpha_shape, concave_hull, power_cells, relaxation_step, weighted_delaunay,
};
pub use subdivision::convex_subdivision;
pub use triangulation::{triangles, triangulation};
pub use violation::Violation;
pub use voronoi::{Extent, voronoi, voronoi_cells};
