//! How two geometries lie to each other, how far apart they are, and joins of whole layers by either.
//!
//! A geometry is anything with [`ToParts`]: the union of some points, paths and polygons, perhaps none.
//! Its interior and boundary follow the OGC. A polygon is what its rings enclose an odd number of times,
//! so a spike, or a ring without area, is no part of it. Where polygons share an edge, that is interior.
//! Outside the areas, the boundary is where an odd number of paths end. Every answer is exact.
//!
//! ```
//! use geo_relate::{Condition, Geometry, Polygon, Predicate};
//!
//! let lake = Polygon::from(vec![[0, 0], [4, 0], [4, 4], [0, 4]]);
//! let river = Geometry::path(vec![[2, 2], [9, 2]]);
//! assert_eq!(geo_relate::relate(&river, &lake)?.as_str(), "1010F0212");
//! assert!(geo_relate::holds(&river, Predicate::Crosses, &lake)?);
//! assert_eq!(geo_relate::distance(&lake, &[7.0, 8.0])?.unwrap().value(), 5.0);
//!
//! let boats = [[5.0, 5.0], [1.0, 3.0]];
//! let afloat = geo_relate::join(&boats, &[lake], &Condition::Holds(Predicate::Within))?;
//! assert_eq!(afloat.pairs, [[1, 0]]);
//! # Ok::<(), geo_relate::Error>(())
//! ```

#![cfg_attr(not(any(test, feature = "std")), no_std)]

extern crate alloc;

mod distance;
mod index;
mod matrix;
mod predicate;
mod prepared;
mod relate;
mod tree;

pub use distance::Distance;
pub use index::{Condition, Index, Joined, Ties};
pub use matrix::{Matrix, Pattern};
pub use predicate::Predicate;
pub use prepared::Prepared;
// What the signatures name, so that this crate alone is enough.
#[doc(no_inline)]
pub use {
    geo_kernel::{
        self, ClosedPoint, Coordinates, Error, Exact, Filtered, Float, Kernel, Lazy, LazyPoint,
        Point, RationalPoint, Role, Rows, Side, ToParts, ToPoint,
    },
    geo_polygon::{self, Geometry, Polygon},
};

/// The DE-9IM matrix of two geometries. See [`Prepared::matrix`].
pub fn relate(
    a: &impl ToParts<Vertex: Coordinates>,
    b: &impl ToParts<Vertex: Coordinates>,
) -> Result<Matrix, Error> {
    let pair = pair(a, b)?;
    pair.row(0).matrix(&pair.row(1))
}

/// Whether a named predicate holds of two geometries. See [`Prepared::holds`].
pub fn holds(
    a: &impl ToParts<Vertex: Coordinates>,
    predicate: Predicate,
    b: &impl ToParts<Vertex: Coordinates>,
) -> Result<bool, Error> {
    let pair = pair(a, b)?;
    pair.row(0).holds(predicate, &pair.row(1))
}

/// The distance between two geometries, unless one is empty. See [`Prepared::distance`].
pub fn distance(
    a: &impl ToParts<Vertex: Coordinates>,
    b: &impl ToParts<Vertex: Coordinates>,
) -> Result<Option<Distance>, Error> {
    let pair = pair(a, b)?;
    pair.row(0).distance(&pair.row(1))
}

/// The pairs of a row of `a` and a row of `b` that meet a condition. See [`Index::join`].
pub fn join(
    a: &[impl ToParts<Vertex: Coordinates>],
    b: &[impl ToParts<Vertex: Coordinates>],
    condition: &Condition,
) -> Result<Joined, Error> {
    Index::new(a)?.join(&Index::new(b)?, condition, usize::MAX)
}

/// Two geometries, which an error numbers 0 and 1.
fn pair(
    a: &impl ToParts<Vertex: Coordinates>,
    b: &impl ToParts<Vertex: Coordinates>,
) -> Result<Index, Error> {
    let mut rows = Rows::convert::<Filtered>([a])?;
    let second = Rows::convert::<Filtered>([b]).map_err(|_| Error::NotFinite { index: 1 })?;
    rows.push(&second.row(0));
    Index::from_rows(rows)
}
