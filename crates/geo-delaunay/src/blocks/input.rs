//! The caller's points behind a pointer, so that all types of point share one copy of the algorithm.

use alloc::vec::Vec;

use geo_kernel::{Error, Kernel, ToPoint, to_points};

/// Points by row. An error names a row that is not finite.
pub(crate) trait Input<K: Kernel>: Sync {
    fn len(&self) -> usize;

    fn point(&self, row: usize) -> Result<K::Point, Error>;

    fn all(&self) -> Result<Vec<K::Point>, Error>;

    /// Replaces `points` by those of some rows.
    fn gather(&self, rows: &[u32], points: &mut Vec<K::Point>) -> Result<(), Error>;

    /// Writes the nearest doubles of the rows from `first` on, while there are both rows and room.
    fn nearest(&self, first: usize, nearest: &mut [[f64; 2]]);
}

impl<K: Kernel, P: ToPoint<K>> Input<K> for &[P] {
    fn len(&self) -> usize {
        <[P]>::len(self)
    }

    fn point(&self, index: usize) -> Result<K::Point, Error> {
        self[index].to_point().ok_or(Error::NotFinite { index })
    }

    fn all(&self) -> Result<Vec<K::Point>, Error> {
        to_points::<K>(self)
    }

    fn gather(&self, rows: &[u32], points: &mut Vec<K::Point>) -> Result<(), Error> {
        points.clear();
        points.extend(rows.iter().map_while(|&row| self[row as usize].to_point()));
        rows.get(points.len()).map_or(Ok(()), |&row| Err(Error::NotFinite { index: row as usize }))
    }

    fn nearest(&self, first: usize, nearest: &mut [[f64; 2]]) {
        nearest.iter_mut().zip(&self[first..]).for_each(|(slot, point)| *slot = point.to_nearest());
    }
}
