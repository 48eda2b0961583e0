//! Bentley's range tree, layered after Lueker and Willard in its last two dimensions.
//!
//! Each coordinate is replaced by its rank along its axis, with ties by index. Only the binary searches
//! for the sides of a box compare coordinates; all else works on distinct integers.

mod cascade;

use alloc::boxed::Box;
use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;
use core::slice;

use geo_kernel::space::{Points, Scalar, SpaceKernel, ToSpacePoint};
use geo_kernel::{Error, Filtered};

use self::cascade::Cascade;
use crate::lists::append_sorted;
use crate::query::{self, Hits, Queries};
use crate::{Lists, MAX_POINTS, batch};

/// So few points are tested one by one.
const BUCKET: usize = 32;

const MAX_DIMENSION: usize = 32;

/// The most indices in all the layers.
const MAX_ENTRIES: usize = 1 << 30;

/// A fixed set of points in d dimensions that answers for any box in polylogarithmic time.
///
/// Counting takes O(log n) time on a line and in the plane, and O(log^(d-1) n) beyond; reporting adds
/// O(1) for each point. Space is O(n log^(d-1) n). Boxes and errors are as for a
/// [`KdTree`](crate::KdTree), which is smaller, and faster on small, square boxes.
///
/// ```
/// let tree: geo_search::RangeTree = geo_search::RangeTree::new(&[[1, 5], [2, 2], [2, 7], [9, 5]])?;
/// assert_eq!(tree.count_in_box(&[[2, 0], [9, 5]])?, 2);
/// assert_eq!(tree.in_boxes(&[[[0, 5], [2, 9]]])?[0], [0, 2]);
/// # Ok::<(), geo_search::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct RangeTree<K: SpaceKernel = Filtered> {
    /// The coordinates along each axis, in increasing order.
    axes: Vec<Vec<K::Scalar>>,
    ranks: Ranks,
    root: Layer,
    /// The most indices in the lists of one batch.
    limit: usize,
}

/// The rank of each point along each axis.
#[derive(Clone, Debug)]
struct Ranks {
    dimension: usize,
    /// Point after point.
    values: Vec<u32>,
}

/// The structure for some points, along one axis and those after it.
#[derive(Clone, Debug)]
struct Layer {
    axis: usize,
    /// In order along the axis.
    members: Vec<u32>,
    rest: Rest,
}

/// What answers for the later axes.
#[derive(Clone, Debug)]
enum Rest {
    /// There are none, or the members are few.
    Nothing,
    /// There is one.
    Cascade(Cascade),
    Tree(Box<Node>),
}

/// A run of more than [`BUCKET`] members.
#[derive(Clone, Debug)]
struct Node {
    /// The run, along the next axis.
    layer: Layer,
    halves: [Option<Box<Node>>; 2],
}

/// A box as a range of ranks along each axis.
type Window<'a> = &'a [Range<u32>];

impl<K: SpaceKernel> RangeTree<K> {
    /// Indexes points of one dimension, in O(n log n) time and time linear in its size.
    ///
    /// More than 32 dimensions, or a size beyond 2³⁰ indices, is an error.
    pub fn new(points: &[impl ToSpacePoint<K>]) -> Result<Self, Error> {
        Error::check_size(points.len(), MAX_POINTS)?;
        Self::build(&Points::new(points)?)
    }

    fn build(points: &Points<K>) -> Result<Self, Error> {
        let (count, dimension) = (points.len(), points.dimension());
        if dimension > MAX_DIMENSION {
            return Err(Error::Invalid("a range tree has at most 32 dimensions"));
        }
        Error::check_size(entries(count, dimension), MAX_ENTRIES)?;
        let mut ranks = Ranks { dimension, values: vec![0; count * dimension] };
        let (mut axes, mut orders) = (Vec::new(), Vec::new());
        for axis in 0..dimension {
            let mut column: Vec<_> =
                points.iter().map(|point| point[axis].clone()).zip(0..).collect();
            column.sort_by(|a, b| a.0.compare(&b.0));
            let (values, order): (Vec<_>, Vec<u32>) = column.into_iter().unzip();
            for (&point, rank) in order.iter().zip(0..) {
                ranks.values[point as usize * dimension + axis] = rank;
            }
            axes.push(values);
            orders.push(order);
        }
        Ok(Self { axes, root: Layer::new(orders, &ranks), ranks, limit: usize::MAX })
    }

    /// Makes [`in_boxes`](Self::in_boxes) give up with [`Error::TooLarge`] as soon as its lists have
    /// more than `limit` indices in all.
    ///
    /// ```
    /// use geo_search::{Error, RangeTree};
    ///
    /// let tree: RangeTree = RangeTree::new(&[[0], [1], [2]])?.limit(2);
    /// assert_eq!(tree.in_boxes(&[[[0], [1]]])?[0], [0, 1]);
    /// assert_eq!(tree.in_boxes(&[[[0], [2]]]), Err(Error::TooLarge { limit: 2 }));
    /// # Ok::<(), Error>(())
    /// ```
    #[must_use]
    pub fn limit(self, limit: usize) -> Self {
        Self { limit, ..self }
    }

    /// The number of points.
    pub fn len(&self) -> usize {
        self.root.members.len()
    }

    /// Whether it has no points.
    pub fn is_empty(&self) -> bool {
        self.root.members.is_empty()
    }

    /// Calls `visit` on each point in a box, in no set order.
    pub fn for_each_in_box(
        &self,
        corners: &[impl ToSpacePoint<K>; 2],
        visit: impl FnMut(usize),
    ) -> Result<(), Error> {
        let query = self.boxes(slice::from_ref(corners))?;
        query::each(visit, |hits| self.search(query.get(0), hits));
        Ok(())
    }

    /// The number of points in a box, in a time that does not depend on it.
    pub fn count_in_box(&self, corners: &[impl ToSpacePoint<K>; 2]) -> Result<usize, Error> {
        let query = self.boxes(slice::from_ref(corners))?;
        Ok(query::count(|hits| self.search(query.get(0), hits)))
    }

    /// The points in each box, in increasing order.
    pub fn in_boxes(&self, boxes: &[[impl ToSpacePoint<K>; 2]]) -> Result<Lists, Error> {
        let queries = &self.boxes(boxes)?;
        Lists::collect(&queries.rows(), self.limit, || {
            |row, list: &mut Vec<u32>| {
                append_sorted(list, |hits| self.search(queries.get(row), hits))
            }
        })
    }

    /// The number of points in each box.
    pub fn count_in_boxes(&self, boxes: &[[impl ToSpacePoint<K>; 2]]) -> Result<Vec<usize>, Error> {
        let queries = self.boxes(boxes)?;
        let count = |row| query::count(|hits| self.search(queries.get(row), hits));
        Ok(batch::map(queries.len(), count).collect())
    }

    fn boxes(&self, boxes: &[[impl ToSpacePoint<K>; 2]]) -> Result<Queries<K::Scalar>, Error> {
        Queries::new::<K>(boxes.as_flattened(), 2, self.axes.len())
    }

    fn search(&self, corners: &[K::Scalar], hits: Hits) {
        let (low, high) = corners.split_at(corners.len() / 2);
        let mut window = [const { 0..0 }; MAX_DIMENSION];
        for (axis, values) in self.axes.iter().enumerate() {
            let start = values.partition_point(|value| value.compare(&low[axis]).is_lt());
            let end = values.partition_point(|value| value.compare(&high[axis]).is_le());
            window[axis] = start as u32..end as u32;
        }
        let window = &window[..self.axes.len()];
        if !self.is_empty() && !window.iter().any(Range::is_empty) {
            self.root.search(window, &self.ranks, hits);
        }
    }
}

/// A bound on the indices in a tree: with h levels, a point lies in C(h + d - 1, d - 1) lists.
fn entries(count: usize, dimension: usize) -> usize {
    let levels = count.div_ceil(BUCKET).next_power_of_two().ilog2() as u128;
    let lists = (1..dimension as u128).fold(1, |lists, axis| lists * (levels + axis) / axis);
    usize::try_from(lists * count as u128).unwrap_or(usize::MAX)
}

impl Ranks {
    #[inline]
    fn of(&self, point: u32, axis: usize) -> u32 {
        self.values[point as usize * self.dimension + axis]
    }

    /// Where the window lies in a list of points that is in order along an axis.
    #[inline]
    fn span(&self, list: &[u32], axis: usize, window: Window) -> Range<usize> {
        let position = |rank: u32| match list.len() * self.dimension == self.values.len() {
            true => rank as usize,
            false => list.partition_point(|&point| self.of(point, axis) < rank),
        };
        position(window[axis].start)..position(window[axis].end)
    }

    /// Hands out those of a few points that lie in the window.
    fn scan(&self, points: &[u32], window: Window, hits: Hits) {
        for point in points {
            if window.iter().enumerate().all(|(axis, side)| side.contains(&self.of(*point, axis))) {
                hits(slice::from_ref(point));
            }
        }
    }
}

impl Layer {
    /// `orders` holds the members in order along each of the last axes.
    fn new(mut orders: Vec<Vec<u32>>, ranks: &Ranks) -> Self {
        let axis = ranks.dimension - orders.len();
        let members = if orders.is_empty() { Vec::new() } else { orders.remove(0) };
        let rest = match orders.len() {
            1 if members.len() > BUCKET => {
                Rest::Cascade(Cascade::new(&members, &orders[0], axis, ranks))
            }
            0 | 1 => Rest::Nothing,
            _ => Node::new(&members, orders, axis, ranks).map_or(Rest::Nothing, Rest::Tree),
        };
        Self { axis, members, rest }
    }

    fn search(&self, window: Window, ranks: &Ranks, hits: Hits) {
        let span = ranks.span(&self.members, self.axis, window);
        match &self.rest {
            _ if self.axis + 1 == ranks.dimension => hits(&self.members[span]),
            Rest::Nothing => ranks.scan(&self.members[span], window, hits),
            Rest::Cascade(cascade) => cascade.search(span, window, ranks, hits),
            Rest::Tree(root) => {
                self.descend(Some(root), 0..self.members.len(), &span, window, ranks, hits)
            }
        }
    }

    /// Asks the greatest nodes whose runs lie within the span.
    fn descend(
        &self,
        node: Option<&Node>,
        run: Range<usize>,
        span: &Range<usize>,
        window: Window,
        ranks: &Ranks,
        hits: Hits,
    ) {
        let common = run.start.max(span.start)..run.end.min(span.end);
        match node {
            _ if common.is_empty() => {}
            None => ranks.scan(&self.members[common], window, hits),
            Some(node) if common == run => node.layer.search(window, ranks, hits),
            Some(Node { halves: [low, high], .. }) => {
                let middle = run.start.midpoint(run.end);
                self.descend(low.as_deref(), run.start..middle, span, window, ranks, hits);
                self.descend(high.as_deref(), middle..run.end, span, window, ranks, hits);
            }
        }
    }
}

impl Node {
    /// The tree over a run along `axis`. `orders` holds the same points along each later axis.
    fn new(run: &[u32], orders: Vec<Vec<u32>>, axis: usize, ranks: &Ranks) -> Option<Box<Self>> {
        if run.len() <= BUCKET {
            return None;
        }
        let (low, high) = run.split_at(run.len() / 2);
        let is_low = |point: &u32| ranks.of(*point, axis) < ranks.of(high[0], axis);
        let (first, second) =
            orders.iter().map(|order| order.iter().copied().partition(is_low)).unzip();
        let halves = [Self::new(low, first, axis, ranks), Self::new(high, second, axis, ranks)];
        Some(Box::new(Self { layer: Layer::new(orders, ranks), halves }))
    }
}
