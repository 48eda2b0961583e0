//! What all queries in any dimension share: their conversion, and the two uses of their hits.

use alloc::vec::Vec;

use geo_kernel::Error;
use geo_kernel::space::{SpaceKernel, ToSpacePoint};

use crate::MAX_POINTS;

/// Takes the indices of some of the points in a range.
pub(crate) type Hits<'a> = &'a mut dyn FnMut(&[u32]);

/// The coordinates of some queries, each of one point or of a box's two corners.
pub(crate) struct Queries<S> {
    pub(crate) scalars: Vec<S>,
    /// The scalars of one query. It is not zero.
    pub(crate) width: usize,
}

impl<S> Queries<S> {
    /// Converts queries of `arity` points each, for a structure of this dimension. An empty structure
    /// has dimension zero, and takes any.
    pub(crate) fn new<K: SpaceKernel<Scalar = S>>(
        points: &[impl ToSpacePoint<K>],
        arity: usize,
        dimension: usize,
    ) -> Result<Self, Error> {
        Error::check_size(points.len() / arity, MAX_POINTS)?;
        let own = points.first().map_or(1, |point| point.to_scalars().len().max(1));
        let dimension = if dimension == 0 { own } else { dimension };
        let mut scalars = Vec::with_capacity(points.len() * dimension.min(own));
        for (index, point) in points.iter().enumerate() {
            let coordinates = point.to_scalars();
            if coordinates.len() != dimension {
                return Err(Error::Invalid("a query must have the dimension of the points"));
            }
            for scalar in coordinates {
                scalars.push(scalar.ok_or(Error::NotFinite { index: index / arity })?);
            }
        }
        Ok(Self { scalars, width: arity * dimension })
    }

    pub(crate) fn len(&self) -> usize {
        self.scalars.len() / self.width
    }

    #[inline]
    pub(crate) fn get(&self, row: usize) -> &[S] {
        &self.scalars[row * self.width..][..self.width]
    }

    pub(crate) fn rows(&self) -> Vec<u32> {
        (0..self.len() as u32).collect()
    }
}

/// The number of indices that `search` hands out.
pub(crate) fn count(search: impl FnOnce(Hits)) -> usize {
    let mut count = 0;
    search(&mut |indices| count += indices.len());
    count
}

/// Calls `visit` on each index that `search` hands out.
pub(crate) fn each(mut visit: impl FnMut(usize), search: impl FnOnce(Hits)) {
    search(&mut |indices| indices.iter().for_each(|&index| visit(index as usize)));
}
