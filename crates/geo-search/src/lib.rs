//! Exact range searching, nearest neighbours and point location.
//!
//! | Question | Answer |
//! |---|---|
//! | Which points are nearest, or lie in a box or a ball? | [`nearest`], [`KdTree`] |
//! | Which lie in a box, in polylogarithmic time at worst? | [`RangeTree`] |
//! | Which lie in a box, while points come and go? | [`Quadtree`] |
//! | Which pairs lie within a distance? | [`pairs_within`], [`Grid`] |
//! | Which polygon holds a point? | [`locate`], [`Locator`] |
//! | Which face, edge or vertex of a plane map holds it? | [`TrapezoidalMap`] |
//! | In which order do segments hide each other? | [`BspTree`] |
//!
//! Results are indices into the input. Queries take `&self`, and with the feature `rayon` their
//! batches run on the current thread pool.
//!
//! ```
//! let wells = [[0.0, 0.0], [3.0, 4.0], [5.0, 0.0], [1.0, 1.0]];
//! let found = geo_search::nearest(&wells, &[[0.0, 0.0], [6.0, 0.0]], 3)?;
//! // Wells 1 and 2 are equally far from the origin, so the lower index wins.
//! assert_eq!(found[0], [0, 3, 1]);
//! assert_eq!(found[1], [2, 1, 3]);
//! # Ok::<(), geo_search::Error>(())
//! ```

#![cfg_attr(not(any(test, feature = "std")), no_std)]

extern crate alloc;

mod batch;
mod bsp;
mod distance;
mod grid;
mod kd_tree;
mod lists;
mod locator;
mod quadtree;
mod query;
mod range_tree;
mod trapezoids;

pub use bsp::{BspTree, Fragment};
pub use grid::{Grid, pairs_within};
pub use kd_tree::{KdTree, nearest};
pub use lists::Lists;
pub use locator::{Locator, locate};
pub use quadtree::{Cell, Direction, PointId, Quadtree};
pub use range_tree::RangeTree;
pub use trapezoids::{Location, Part, Trapezoid, TrapezoidalMap};
// What the signatures name, so that this crate alone is enough.
#[doc(no_inline)]
pub use {
    geo_kernel::space::{Fraction, Scalar, SpaceCoordinates, SpaceKernel, ToSpacePoint},
    geo_kernel::{
        self, ClosedPoint, Coordinates, Error, Exact, FillRule, Filtered, Float, Kernel, Lazy,
        LazyPoint, Point, RationalPoint, ToPoint,
    },
    geo_map::{self, PlaneMap},
};

/// The most points in a structure.
const MAX_POINTS: usize = 1 << 31;
