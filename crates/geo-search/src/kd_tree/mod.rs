//! Bentley's kd-tree, with the search for neighbours of Friedman, Bentley and Finkel.
//!
//! Each node knows the tight box and the least index of its points. So a search can dismiss a node
//! that only ties with what it has found, and repeated points cost no more than distinct ones.

mod nearest;
mod partition;
mod range;

use alloc::vec;
use alloc::vec::Vec;
use core::slice;

use geo_kernel::space::{Points, Scalar, SpaceKernel, ToSpacePoint, compare_distances};
use geo_kernel::{Error, Filtered};

use self::partition::LEAF;
use crate::distance::{Compare, Radius};
use crate::lists::append_sorted;
use crate::query::{self, Queries};
use crate::{Lists, MAX_POINTS, batch};

/// The `k` points nearest to each query: [`KdTree::k_nearest_all`] under the default kernel.
///
/// ```
/// let found = geo_search::nearest(&[[0, 0, 0], [2, 2, 2], [1, 0, 1]], &[[2, 1, 2]], 2)?;
/// assert_eq!(found[0], [1, 2]);
/// # Ok::<(), geo_search::Error>(())
/// ```
pub fn nearest(
    points: &[impl ToSpacePoint<Filtered>],
    queries: &[impl ToSpacePoint<Filtered>],
    k: usize,
) -> Result<Lists, Error> {
    KdTree::<Filtered>::new(points)?.k_nearest_all(queries, k)
}

/// A fixed set of points in any dimension d, for neighbours, boxes and balls.
///
/// Building takes O(n log n) time. A box takes about O(n^(1 - 1/d)) and its output. A search for
/// neighbours takes O(log n) on most data, and O(n) at worst: at the centre of a sphere of points.
///
/// Boxes and balls are closed. A box is its low and its high corner, and is empty if the low one is
/// higher along any axis. A query of another dimension than the points is [`Error::Invalid`], and so
/// is a radius that is negative or not finite. In a batch, [`Error::NotFinite`] names the query.
///
/// ```
/// let tree: geo_search::KdTree = geo_search::KdTree::new(&[[0, 0], [3, 4], [6, 0], [3, 4]])?;
/// assert_eq!(tree.nearest(&[3, 3])?, Some(1));
/// assert_eq!(tree.k_nearest(&[6, 1], 3)?, [2, 1, 3]);
/// assert_eq!(tree.count_in_ball(&[0, 0], 5.0)?, 3);
/// assert_eq!(tree.in_boxes(&[[[3, 0], [6, 4]]])?[0], [1, 2, 3]);
/// # Ok::<(), geo_search::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct KdTree<K: SpaceKernel = Filtered>(Tree<K::Scalar>);

#[derive(Clone, Debug)]
struct Tree<S> {
    /// Zero if there are no points.
    dimension: usize,
    /// The coordinates of the points, leaf after leaf.
    scalars: Vec<S>,
    /// The input index of each.
    indices: Vec<u32>,
    /// The root comes first, if there is one.
    nodes: Vec<Node>,
    /// The low and the high corner of each node's points.
    boxes: Vec<S>,
    are_doubles: bool,
    compare: Compare<S>,
    /// The most indices in the lists of one batch.
    limit: usize,
}

#[derive(Clone, Copy, Debug, Default)]
struct Node {
    /// The positions of its points.
    start: u32,
    end: u32,
    /// The first of two adjacent nodes, or zero in a leaf.
    children: u32,
    least_index: u32,
}

/// Indexes points in place.
impl<K: SpaceKernel> TryFrom<Points<K>> for KdTree<K> {
    type Error = Error;

    fn try_from(points: Points<K>) -> Result<Self, Error> {
        Error::check_size(points.len(), MAX_POINTS)?;
        Ok(Self(Tree::new(points.dimension(), points.into_scalars(), compare_distances::<K>)))
    }
}

impl<K: SpaceKernel> KdTree<K> {
    /// Indexes points of one dimension.
    pub fn new(points: &[impl ToSpacePoint<K>]) -> Result<Self, Error> {
        Points::new(points)?.try_into()
    }

    /// Makes a batch give up with [`Error::TooLarge`] as soon as its lists have more than `limit`
    /// indices in all. Counts have no limit.
    ///
    /// ```
    /// use geo_search::{Error, KdTree};
    ///
    /// let tree: KdTree = KdTree::new(&[[0], [1], [2]])?.limit(5);
    /// assert_eq!(tree.in_balls(&[[0], [1]], 1.0)?.len(), 2);
    /// assert_eq!(tree.in_balls(&[[0], [1]], 2.0), Err(Error::TooLarge { limit: 5 }));
    /// assert_eq!(tree.k_nearest_all(&[[0], [1]], 3), Err(Error::TooLarge { limit: 5 }));
    /// assert_eq!(tree.k_nearest_all(&[[0]], usize::MAX)?[0], [0, 1, 2]);
    /// # Ok::<(), Error>(())
    /// ```
    #[must_use]
    pub fn limit(self, limit: usize) -> Self {
        Self(Tree { limit, ..self.0 })
    }

    /// The number of points.
    pub fn len(&self) -> usize {
        self.0.indices.len()
    }

    /// Whether it has no points.
    pub fn is_empty(&self) -> bool {
        self.0.indices.is_empty()
    }

    /// The nearest point, unless there is none. Of several, it is the one with the least index.
    pub fn nearest(&self, query: &impl ToSpacePoint<K>) -> Result<Option<usize>, Error> {
        Ok(self.k_nearest(query, 1)?.pop())
    }

    /// The `k` nearest points, or all if there are fewer, in order of distance and then of index.
    pub fn k_nearest(&self, query: &impl ToSpacePoint<K>, k: usize) -> Result<Vec<usize>, Error> {
        Ok(self.0.k_nearest(self.points(slice::from_ref(query))?.get(0), k))
    }

    /// [`k_nearest`](Self::k_nearest) for each query. It is faster than a loop even on one thread,
    /// because it takes neighbouring queries in turn.
    pub fn k_nearest_all(
        &self,
        queries: &[impl ToSpacePoint<K>],
        k: usize,
    ) -> Result<Lists, Error> {
        self.0.k_nearest_all(&self.points(queries)?, k)
    }

    /// Calls `visit` on each point in a box, in no set order.
    pub fn for_each_in_box(
        &self,
        corners: &[impl ToSpacePoint<K>; 2],
        visit: impl FnMut(usize),
    ) -> Result<(), Error> {
        let query = self.boxes(slice::from_ref(corners))?;
        query::each(visit, |hits| self.0.in_box(query.get(0), hits));
        Ok(())
    }

    /// The number of points in a box. Nodes that lie within it count at once.
    pub fn count_in_box(&self, corners: &[impl ToSpacePoint<K>; 2]) -> Result<usize, Error> {
        let query = self.boxes(slice::from_ref(corners))?;
        Ok(query::count(|hits| self.0.in_box(query.get(0), hits)))
    }

    /// The points in each box, in increasing order.
    pub fn in_boxes(&self, boxes: &[[impl ToSpacePoint<K>; 2]]) -> Result<Lists, Error> {
        report(&self.boxes(boxes)?, self.0.limit, &|corners, hits| self.0.in_box(corners, hits))
    }

    /// The number of points in each box.
    pub fn count_in_boxes(&self, boxes: &[[impl ToSpacePoint<K>; 2]]) -> Result<Vec<usize>, Error> {
        Ok(count(&self.boxes(boxes)?, &|corners, hits| self.0.in_box(corners, hits)))
    }

    /// Calls `visit` on each point in a ball, in no set order.
    pub fn for_each_in_ball(
        &self,
        center: &impl ToSpacePoint<K>,
        radius: K::Scalar,
        visit: impl FnMut(usize),
    ) -> Result<(), Error> {
        let (query, radius) = self.balls(slice::from_ref(center), radius)?;
        query::each(visit, |hits| self.0.in_ball(query.get(0), &radius, hits));
        Ok(())
    }

    /// The number of points in a ball. Nodes that lie within it count at once.
    pub fn count_in_ball(
        &self,
        center: &impl ToSpacePoint<K>,
        radius: K::Scalar,
    ) -> Result<usize, Error> {
        let (query, radius) = self.balls(slice::from_ref(center), radius)?;
        Ok(query::count(|hits| self.0.in_ball(query.get(0), &radius, hits)))
    }

    /// The points in the ball around each centre, in increasing order.
    pub fn in_balls(
        &self,
        centers: &[impl ToSpacePoint<K>],
        radius: K::Scalar,
    ) -> Result<Lists, Error> {
        let (queries, radius) = self.balls(centers, radius)?;
        report(&queries, self.0.limit, &|center, hits| self.0.in_ball(center, &radius, hits))
    }

    /// The number of points in the ball around each centre.
    pub fn count_in_balls(
        &self,
        centers: &[impl ToSpacePoint<K>],
        radius: K::Scalar,
    ) -> Result<Vec<usize>, Error> {
        let (queries, radius) = self.balls(centers, radius)?;
        Ok(count(&queries, &|center, hits| self.0.in_ball(center, &radius, hits)))
    }

    fn points(&self, points: &[impl ToSpacePoint<K>]) -> Result<Queries<K::Scalar>, Error> {
        Queries::new::<K>(points, 1, self.0.dimension)
    }

    fn boxes(&self, boxes: &[[impl ToSpacePoint<K>; 2]]) -> Result<Queries<K::Scalar>, Error> {
        Queries::new::<K>(boxes.as_flattened(), 2, self.0.dimension)
    }

    fn balls(
        &self,
        centers: &[impl ToSpacePoint<K>],
        radius: K::Scalar,
    ) -> Result<Balls<K::Scalar>, Error> {
        Ok((self.points(centers)?, Radius::new(radius, self.0.compare)?))
    }
}

type Balls<S> = (Queries<S>, Radius<S>);

/// Finds the points in the range that some scalars describe.
type Search<'a, S> = &'a (dyn Fn(&[S], query::Hits) + Sync);

fn report<S: Scalar>(
    queries: &Queries<S>,
    limit: usize,
    search: Search<S>,
) -> Result<Lists, Error> {
    Lists::collect(&partition::order(queries), limit, || {
        |row, list: &mut Vec<u32>| append_sorted(list, |hits| search(queries.get(row), hits))
    })
}

fn count<S: Scalar>(queries: &Queries<S>, search: Search<S>) -> Vec<usize> {
    let rows = partition::order(queries);
    let answer = |at: usize| query::count(|hits| search(queries.get(rows[at] as usize), hits));
    let mut counts = vec![0; rows.len()];
    for (&row, count) in rows.iter().zip(batch::map(rows.len(), answer)) {
        counts[row as usize] = count;
    }
    counts
}

impl<S: Scalar> Tree<S> {
    fn new(dimension: usize, mut scalars: Vec<S>, compare: Compare<S>) -> Self {
        let count = scalars.len().checked_div(dimension).unwrap_or(0) as u32;
        scalars.shrink_to_fit();
        let mut indices: Vec<_> = (0..count).collect();
        let cuts = partition::split(dimension, &mut scalars, &mut indices);
        let (are_doubles, size) = (scalars.iter().all(S::is_double), 2 * cuts.len() + 1);
        let boxes =
            scalars.first().map_or(Vec::new(), |any| vec![any.clone(); 2 * dimension * size]);
        let nodes = Vec::with_capacity(size);
        let mut tree = Self {
            dimension,
            scalars,
            indices,
            nodes,
            boxes,
            are_doubles,
            compare,
            limit: usize::MAX,
        };
        if count > 0 {
            tree.nodes.push(Node::default());
            tree.describe(0, [0, count], &mut cuts.into_iter());
        }
        tree
    }

    /// Fills in a node, and makes those below it.
    fn describe(&mut self, node: usize, [start, end]: [u32; 2], cuts: &mut vec::IntoIter<u32>) {
        let (dimension, children) = (self.dimension, self.nodes.len());
        let width = 2 * dimension;
        if let Some(cut) = ((end - start) as usize > LEAF).then(|| cuts.next()).flatten() {
            self.nodes.extend([Node::default(); 2]);
            self.describe(children, [start, start + cut], cuts);
            self.describe(children + 1, [start + cut, end], cuts);
            let least_index =
                self.nodes[children].least_index.min(self.nodes[children + 1].least_index);
            self.nodes[node] = Node { start, end, children: children as u32, least_index };
            let (above, below) = self.boxes.split_at_mut(children * width);
            enclose(&below[..2 * width], &mut above[node * width..][..width]);
        } else {
            let [first, last] = [start as usize, end as usize];
            let least_index = self.indices[first..last].iter().copied().fold(u32::MAX, u32::min);
            self.nodes[node] = Node { start, end, children: 0, least_index };
            let points = &self.scalars[first * dimension..last * dimension];
            enclose(points, &mut self.boxes[node * width..][..width]);
        }
    }

    /// The corners of a node's box. The caller passes the dimension, which it may know as a constant.
    #[inline(always)]
    fn corners(&self, node: usize, dimension: usize) -> &[S] {
        &self.boxes[2 * dimension * node..][..2 * dimension]
    }

    /// The coordinates of a node's points.
    #[inline(always)]
    fn points(&self, node: Node, dimension: usize) -> &[S] {
        &self.scalars[node.start as usize * dimension..node.end as usize * dimension]
    }
}

/// Sets the corners to those of the box around some points, of which there is at least one.
fn enclose<S: Scalar>(points: &[S], corners: &mut [S]) {
    let dimension = corners.len() / 2;
    for axis in 0..dimension {
        let (low, high) = partition::extremes(points[axis..].iter().step_by(dimension));
        (corners[axis], corners[dimension + axis]) = (low, high);
    }
}

#[cfg(test)]
mod tests {
    use geo_generate::Points;

    use super::*;

    #[test]
    fn a_point_in_the_plane_takes_at_most_32_bytes() {
        for &kind in Points::ALL {
            let KdTree::<Filtered>(tree) = KdTree::new(&kind.generate(50_000, 1)).unwrap();
            let bytes = size_of::<f64>() * (tree.scalars.capacity() + tree.boxes.capacity())
                + size_of::<u32>() * tree.indices.capacity()
                + size_of::<Node>() * tree.nodes.capacity();
            assert!(bytes <= 32 * 50_000, "{kind}: {bytes}");
        }
    }
}
