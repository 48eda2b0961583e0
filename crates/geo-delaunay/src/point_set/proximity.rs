//! What is asked of all the members at once.

use alloc::vec::Vec;

use geo_kernel::{Error, Kernel};

use super::{PointId, PointSet};
use crate::Voronoi;

impl<T, K: Kernel> PointSet<T, K> {
    /// The Voronoi diagram of the members, built anew in expected O(n log n) time.
    ///
    /// Its sites are positions in [`handles`](Self::handles). It does not follow later changes.
    ///
    /// ```
    /// use geo_delaunay::{PlaneMap, PointSet};
    ///
    /// let (mut set, handles) = <PointSet>::from_points(&[[0, 0], [4, 0], [2, 3]], |_| ())?;
    /// assert_eq!(set.voronoi()?.edges().count(), 3);
    /// set.remove(handles[1])?;
    /// assert_eq!(set.voronoi()?.edges().count(), 1);
    /// # Ok::<(), geo_delaunay::Error>(())
    /// ```
    pub fn voronoi(&self) -> Result<Voronoi<K>, Error> {
        Voronoi::new(&self.points())
    }

    /// The edges of the shortest tree that joins the members, by length, in O(n log n) time.
    ///
    /// Ties go by position in [`handles`](Self::handles).
    ///
    /// ```
    /// use geo_delaunay::PointSet;
    ///
    /// let (set, at) = <PointSet>::from_points(&[[0, 0], [9, 0], [8, 1]], |_| ())?;
    /// let tree = set.spanning_tree()?;
    /// assert!(tree.len() == 2 && tree.iter().all(|edge| edge.contains(&at[2])));
    /// # Ok::<(), geo_delaunay::Error>(())
    /// ```
    pub fn spanning_tree(&self) -> Result<Vec<[PointId; 2]>, Error> {
        let (tree, handles) = (self.delaunay()?.spanning_tree(&self.points())?, self.handles());
        Ok(tree.into_iter().map(|edge| edge.map(|member| handles[member])).collect())
    }
}
