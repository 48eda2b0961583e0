//! Quality meshes: triangles with a least angle and a greatest area, by Delaunay refinement.
//!
//! The input is any polygons, with paths and points that the mesh must contain. They may cross, overlap
//! and repeat. The result is valid in doubles, and lists each triangle that stays thin with its reason.
//!
//! ```
//! use geo_mesh::Quality;
//! use geo_polygon::Polygon;
//!
//! let plate = Polygon::from(vec![[0, 0], [9, 0], [9, 1], [1, 1], [1, 5], [0, 5]]);
//! let mesh = geo_mesh::mesh(&plate, &Quality::default().min_angle(30.0).max_area(0.1))?;
//! assert!(mesh.triangles().len() >= 130);
//! assert!(mesh.least_angle() >= Some(30.0) && mesh.thin().is_empty());
//! # Ok::<(), geo_mesh::Error>(())
//! ```

#![cfg_attr(not(any(test, feature = "std")), no_std)]

extern crate alloc;

mod canvas;
#[cfg(feature = "check")]
mod check;
mod domain;
mod formulas;
mod gauge;
mod quality;
mod refine;
mod result;
mod start;
#[cfg(feature = "serde")]
mod stored;

pub use domain::Domain;
pub use quality::{Mode, Quality};
pub use result::{QualityMesh, Reason, Thin};
// What the signatures name, so that this crate alone is enough.
#[cfg(feature = "check")]
#[doc(no_inline)]
pub use geo_check::QualityViolation;
#[doc(no_inline)]
pub use geo_kernel::{
    self, Coordinates, Error, Exact, FillRule, Filtered, Float, Kernel, Role, Rows, ToParts,
};

/// The mesh of one geometry, or of a list of them as one region. See [`QualityMesh`].
pub fn mesh(
    geometry: &(impl ToParts<Vertex: Coordinates> + ?Sized),
    quality: &Quality,
) -> Result<QualityMesh, Error> {
    Domain::new([geometry])?.mesh(quality)
}
