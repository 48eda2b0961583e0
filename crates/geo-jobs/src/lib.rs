//! Whole jobs on layers: computed under a kernel that is chosen at run time, rounded once, and checked
//! on request. Front ends parse, call one of these and print.
//!
//! Each job is a method of [`Job`]. Its input is converted at the door to the points of one of four
//! kernels, so each algorithm is compiled once for each kernel, here and nowhere else.
//!
//! ```
//! use geo_jobs::{HullKind, Job, KernelName};
//!
//! let mut job = Job::default();
//! (job.kernel, job.check) = (KernelName::Exact, true);
//! let points = [[0.0, 0.0], [4.0, 0.0], [1.0, 1.0], [0.0, 4.0]];
//! assert_eq!(job.hull(points[..].into(), HullKind::default())?.vertices, [0, 1, 3]);
//! # Ok::<(), geo_jobs::Error>(())
//! ```

#[macro_use]
mod door;

mod convex;
mod data;
mod error;
mod features;
mod heights;
mod job;
mod points;
mod polygons;
mod proximity;
mod search;
mod segments;
mod sites;
mod space;

pub use convex::*;
pub use data::{Cloud, Features, Layer, Numbers, Places, Points, Polygons};
pub use error::{Error, Witness};
pub use features::*;
pub use heights::{Origins, Relief};
pub use job::{Job, KernelName, Observer, Output, Phase};
pub use points::*;
pub use polygons::*;
pub use proximity::*;
pub use search::*;
pub use segments::*;
pub use sites::*;
pub use space::*;
// What the signatures name, so that this crate alone is enough.
#[doc(no_inline)]
pub use geo_buffer;
#[doc(no_inline)]
pub use {
    geo_check, geo_coverage, geo_delaunay, geo_hull, geo_io, geo_kernel, geo_map, geo_medial,
    geo_mesh, geo_polygon, geo_relate, geo_search, geo_space, geo_sweep, geo_terrain,
};
