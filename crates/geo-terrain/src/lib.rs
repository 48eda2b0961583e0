//! Surfaces from points with heights and breaklines, and their contour lines and bands.
//!
//! A [`Surface`] is flat on each triangle of a constrained Delaunay triangulation. Levels cut it into
//! [`Bands`], which are valid polygons in doubles, and each [`Contour`] is a border between those. So
//! no two lines cross, whatever lies exactly on a level and however thin the triangles are.
//!
//! ```
//! let (points, heights) = ([[0, 0], [6, 0], [6, 2], [0, 2]], [0.5, 3.5, 3.5, 0.5]);
//! let ramp = geo_terrain::surface(&points, &heights)?;
//! let levels = ramp.levels(2.0, 0.0, 1000)?;
//! assert_eq!(levels, [0.0, 2.0, 4.0]);
//!
//! // The higher ground is on the left of a line.
//! let lines = ramp.contours(&levels)?;
//! assert_eq!((lines[0].level, lines[0].points[0]), (2.0, [3.0, 2.0]));
//! assert_eq!(ramp.bands(&levels)?.polygons().len(), 2);
//! # Ok::<(), geo_terrain::Error>(())
//! ```

#![cfg_attr(not(feature = "std"), no_std)]

extern crate alloc;

mod bands;
mod borders;
mod grid;
mod lines;
mod rings;
mod steps;
mod surface;

pub use bands::{Band, Bands};
pub use grid::Grid;
pub use lines::Contour;
pub use surface::{Breaklines, Surface, surface};
// What the signatures name, so that this crate alone is enough.
#[doc(no_inline)]
pub use {
    geo_delaunay::{self, Constrained, Interpolation},
    geo_kernel::{
        self, Coordinates, Error, Exact, Filtered, Float, Kernel, Lazy, LazyPoint, Point,
        RationalPoint, ToPoint,
    },
};

/// The most points in the lines of a surface, which are numbered in 32 bits several times over.
const MAX_POINTS: usize = 1 << 28;
