//! The Voronoi diagram of points and segments, and the medial axis of polygons.
//!
//! Every decision is exact, for any doubles: segments may cross, overlap, share ends, run parallel
//! or touch one circle by the dozen. Each vertex is the nearest doubles of its true position. Edges
//! are pieces of lines and parabolas, and become polylines within a tolerance that you give.
//!
//! ```
//! use geo_medial::{Disc, Polygon};
//!
//! let axis = geo_medial::medial_axis(&[Polygon::from(vec![[0, 0], [4, 0], [0, 3]])])?;
//! assert_eq!(axis.branches().len(), 3);
//! assert_eq!(axis.largest_disc(), Some(Disc { center: [1.0, 1.0], radius: 1.0 }));
//!
//! let roads = geo_medial::voronoi(&[[[0, 0], [9, 0]], [[0, 2], [9, 5]]])?;
//! assert_eq!(roads.nearest(&[7.0, 1.5])?, Some(0));
//! # Ok::<(), geo_medial::Error>(())
//! ```

#![cfg_attr(not(any(test, feature = "std")), no_std)]

extern crate alloc;

mod axis;
mod circle;
mod conflict;
mod curve;
mod diagram;
mod insertion;
mod map;
mod nearest;
mod sites;

pub use axis::MedialAxis;
pub use curve::{Curve, Disc};
pub use diagram::SegmentVoronoi;
pub use map::EdgeKind;
// What the signatures name, so that this crate alone is enough.
#[doc(no_inline)]
pub use {
    geo_kernel::{
        self, ClosedPoint, Coordinates, Error, Exact, Filtered, Float, Kernel, Lazy, LazyPoint,
        Point, RationalPoint, ToPoint,
    },
    geo_map::{self, Dart, PlaneMap, Site},
    geo_polygon::{self, Polygon, Region},
    geo_sweep::{self, Arrangement},
};

/// The Voronoi diagram of some segments. One of zero length is a point. See [`SegmentVoronoi`].
pub fn voronoi<P: Coordinates>(segments: &[[P; 2]]) -> Result<SegmentVoronoi, Error> {
    SegmentVoronoi::new(segments)
}

/// The medial axis of the union of some polygons, which need not be valid. See [`MedialAxis`].
pub fn medial_axis<P: Coordinates>(polygons: &[Polygon<P>]) -> Result<MedialAxis, Error> {
    MedialAxis::new(&Region::new(polygons)?)
}
