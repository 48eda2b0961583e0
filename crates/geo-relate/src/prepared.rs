//! A geometry that is ready for many questions.

use alloc::borrow::Cow;

use geo_kernel::{Error, Filtered, Kernel, Rows, Side, ToParts, ToPoint};

use crate::relate::network::{self, Detail};
use crate::tree::{Forest, Shape};
use crate::{Distance, Matrix, Predicate, distance, relate};

/// A geometry with a tree of boxes over its edges: its own, or a row of an [`Index`](crate::Index).
///
/// The plain functions prepare both geometries and ask the same methods, so the answers agree. A
/// question about a small geometry opens only the boxes of a large one that come near it: O(log n) on
/// maps, and O(n) at worst, among long edges that lie side by side.
///
/// ```
/// use geo_relate::{Geometry, Polygon, Predicate, Prepared, Side};
///
/// let park: Prepared = Prepared::new(&Polygon::from(vec![[0, 0], [9, 0], [0, 9]]))?;
/// assert_eq!(park.locate(&[4.5, 4.5])?, Side::On);
///
/// let fence = Prepared::new(&Geometry::path(vec![[0, 1], [0, 5]]))?;
/// assert!(park.holds(Predicate::Covers, &fence)? && !park.holds(Predicate::Contains, &fence)?);
/// # Ok::<(), geo_relate::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Prepared<'a, K: Kernel = Filtered> {
    pub(crate) forest: Cow<'a, Forest<K>>,
    pub(crate) row: usize,
    pub(crate) limit: usize,
}

impl<K: Kernel> Prepared<'_, K> {
    /// Prepares a geometry with n vertices in c rings, paths and points, in O(n + c log c) time.
    pub fn new(geometry: &impl ToParts<Vertex: ToPoint<K>>) -> Result<Self, Error> {
        let forest = Forest::new(Rows::convert::<K>([geometry])?)?;
        Ok(Self { forest: Cow::Owned(forest), row: 0, limit: usize::MAX })
    }

    /// Lets its methods give up with [`Error::TooLarge`] where they would need to find more crossings
    /// of edges than this. By default there is no limit.
    #[must_use]
    pub fn limit_crossings(self, limit: usize) -> Self {
        Self { limit, ..self }
    }

    /// Whether a point is in its interior, on its boundary or in its exterior.
    #[inline]
    pub fn locate(&self, point: &impl ToPoint<K>) -> Result<Side, Error> {
        self.shape().locate(&point.to_point().ok_or(Error::NotFinite { index: 0 })?, self.limit)
    }

    /// The DE-9IM matrix, in O((n + k) log n) time for n edges with k crossings. Of a geometry that
    /// has only polygons, those edges count that are near the other's box.
    pub fn matrix(&self, other: &Prepared<K>) -> Result<Matrix, Error> {
        Ok(network::survey([self.shape(), other.shape()], Detail::All, self.limit)?.matrix)
    }

    /// Whether a predicate holds of this geometry and another, as their matrix would say.
    ///
    /// It stops as soon as it knows: by the boxes, by the first edges that meet, or by where one vertex
    /// of each ring lies. At worst it finds the matrix of the parts near the box that the two share.
    pub fn holds(&self, predicate: Predicate, other: &Prepared<K>) -> Result<bool, Error> {
        relate::holds([self.shape(), other.shape()], predicate, self.limit)
    }

    /// The least distance from one of its points to one of another geometry, unless either is empty.
    ///
    /// If they meet, the nearest points are some point of both. Otherwise, of several pairs it takes
    /// the one that comes first along this geometry, edge by edge, and then along the other. It tries
    /// each pair of edges whose boxes are no further apart: few on maps, O(n√n) for one circle in
    /// another, and O(n²) at worst.
    pub fn distance(&self, other: &Prepared<K>) -> Result<Option<Distance<K>>, Error> {
        distance::between([self.shape(), other.shape()], None, self.limit)
    }

    /// Whether neither is empty and their distance is at most `most`. It stops as soon as it knows.
    pub fn is_within(&self, most: &Distance<K>, other: &Prepared<K>) -> Result<bool, Error> {
        distance::is_within([self.shape(), other.shape()], most, self.limit)
    }

    #[inline]
    pub(crate) fn shape(&self) -> Shape<'_, K> {
        self.forest.shape(self.row)
    }
}
