//! A packed index of features, and joins on it.

use alloc::borrow::Cow;
use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Ordering;
use core::sync::atomic::AtomicUsize;
use core::sync::atomic::Ordering::Relaxed;

use geo_kernel::{Error, Filtered, Kernel, Rows, ToParts, ToPoint};
use geo_support::parallel;

use crate::tree::{Bounds, Forest, Node, Shape, boxes, pack};
use crate::{Distance, Predicate, Prepared, distance, relate};

/// Prepared geometries, numbered from zero, in a packed tree of their boxes.
///
/// ```
/// use geo_relate::{Condition, Geometry, Index, Prepared, Ties};
///
/// let rivers = [[[0, 0], [9, 0]], [[0, 9], [9, 9]], [[0, 4], [9, 4]]];
/// let rivers: Index = Index::new(&rivers.map(|ends| Geometry::path(ends.to_vec())))?;
/// let nearest = Condition::Nearest { ties: Ties::All, within: None };
/// assert_eq!(rivers.select(&Prepared::new(&[5.0, 2.0])?, &nearest)?, [0, 2]);
/// # Ok::<(), geo_relate::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Index<K: Kernel = Filtered> {
    forest: Forest<K>,
    /// The tree over the rows that have vertices, if any has.
    root: Option<Node>,
    nodes: Vec<Node>,
    /// Those rows in the tree's order, which keeps neighbours together.
    order: Vec<u32>,
    /// Whether every vertex is known to equal its nearest doubles.
    is_doubles: bool,
    limit: usize,
}

/// Which rows go with a geometry. An empty geometry goes with none, and an empty row with no geometry.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Condition<K: Kernel = Filtered> {
    /// Those of which the predicate holds, with the geometry first. [`Predicate::Disjoint`] is refused.
    Holds(Predicate),
    /// Those that are at most so far away.
    Within(Distance<K>),
    /// The nearest, by exact distances.
    Nearest {
        /// Which of several.
        ties: Ties,
        /// The greatest distance that counts, if any.
        within: Option<Distance<K>>,
    },
}

/// What to give of several rows that are exactly as near.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Ties {
    /// The one with the least number.
    #[default]
    First,
    /// All of them.
    All,
}

/// The result of a join.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Joined {
    /// A row of the first layer and a row of the second, in increasing order.
    pub pairs: Vec<[u32; 2]>,
    /// Under [`Condition::Nearest`], the double nearest to the distance of each pair. Else none.
    pub distances: Vec<f64>,
}

impl<K: Kernel> Index<K> {
    /// Indexes r geometries with n vertices, in O(n + r log r) time. An error names the first that is
    /// not finite.
    pub fn new(geometries: &[impl ToParts<Vertex: ToPoint<K>>]) -> Result<Self, Error> {
        Self::from_rows(Rows::convert::<K>(geometries)?)
    }

    /// The same, for rows that are on the kernel's points already.
    pub fn from_rows(rows: Rows<K::Point>) -> Result<Self, Error> {
        let (forest, mut nodes) = (Forest::<K>::new(rows)?, Vec::new());
        let rows = (0..forest.rows().len()).filter(|&row| forest.shape(row).root.size > 0);
        let mut leaves =
            Vec::from_iter(rows.map(|row| Node::bare(forest.shape(row).bounds(), row as u32)));
        nodes.reserve(leaves.len() + leaves.len() / 2);
        let root = (!leaves.is_empty()).then(|| pack(&mut leaves, &mut nodes));
        let order = leaves.iter().map(|leaf| leaf.owner).collect();
        let is_doubles = forest.rows().vertices().iter().all(K::is_doubles);
        Ok(Self { forest, root, nodes, order, is_doubles, limit: usize::MAX })
    }

    /// Does [`Prepared::limit_crossings`] for every row.
    #[must_use]
    pub fn limit_crossings(self, limit: usize) -> Self {
        Self { limit, ..self }
    }

    /// The number of rows.
    pub fn len(&self) -> usize {
        self.forest.rows().len()
    }

    /// Whether there is no row.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The row with this number, at no cost. Beyond the last, it is empty.
    pub fn row(&self, row: usize) -> Prepared<'_, K> {
        Prepared { forest: Cow::Borrowed(&self.forest), row, limit: self.limit }
    }

    /// The rows that go with a geometry, in increasing order. It asks about each row whose box is near
    /// enough to the geometry's.
    pub fn select(
        &self,
        geometry: &Prepared<K>,
        condition: &Condition<K>,
    ) -> Result<Vec<usize>, Error> {
        let mut query = Query::new(self, condition, geometry.limit)?;
        query.run(geometry.shape())?;
        Ok(query.rows.into_iter().map(|row| row as usize).collect())
    }

    /// For each of its rows, the rows of another index that [go with it](Self::select). It fails with
    /// [`Error::TooLarge`] as soon as there are more than `limit` pairs.
    pub fn join(
        &self,
        other: &Self,
        condition: &Condition<K>,
        limit: usize,
    ) -> Result<Joined, Error> {
        // Rows differ in size, so there are more parts than threads.
        let threads = parallel::parts(self.forest.rows().vertices().len() + other.len(), 1 << 11);
        let (parts, count) = (if threads > 1 { 16 * threads } else { 1 }, AtomicUsize::new(0));
        let shares = parallel::map(parts, |part| {
            let (mut query, mut found) =
                (Query::new(other, condition, self.limit)?, Joined::default());
            for &own in &self.order[parallel::share(self.order.len(), parts, part)] {
                query.run(self.forest.shape(own as usize))?;
                let more = query.rows.len();
                if more > 0 {
                    Error::check_size(count.fetch_add(more, Relaxed) + more, limit)?;
                }
                found.pairs.extend(query.rows.iter().map(|&row| [own, row]));
                if let Some(nearest) = &query.nearest {
                    found.distances.resize(found.pairs.len(), nearest.value());
                }
            }
            Ok(found)
        });
        Ok(Joined::merge(self.len(), &shares.into_iter().collect::<Result<Vec<_>, Error>>()?))
    }
}

impl Joined {
    /// Puts some shares in order, where all the pairs of each of so many `rows` are in order already.
    fn merge(rows: usize, shares: &[Self]) -> Self {
        let mut starts = vec![0; rows];
        shares.iter().flat_map(|share| &share.pairs).for_each(|pair| starts[pair[0] as usize] += 1);
        let total = starts.iter_mut().fold(0, |sum, start| sum + core::mem::replace(start, sum));
        let measured = shares.iter().map(|share| share.distances.len()).sum();
        let mut all = Self { pairs: vec![[0; 2]; total], distances: vec![0.0; measured] };
        for share in shares {
            for (at, &pair) in share.pairs.iter().enumerate() {
                let position = &mut starts[pair[0] as usize];
                all.pairs[*position] = pair;
                if let Some(&distance) = share.distances.get(at) {
                    all.distances[*position] = distance;
                }
                *position += 1;
            }
        }
        all
    }
}

/// A condition on an index, and its answer for the last geometry.
struct Query<'a, K: Kernel> {
    index: &'a Index<K>,
    condition: &'a Condition<K>,
    limit: usize,
    rows: Vec<u32>,
    nearest: Option<Distance<K>>,
}

impl<'a, K: Kernel> Query<'a, K> {
    fn new(index: &'a Index<K>, condition: &'a Condition<K>, limit: usize) -> Result<Self, Error> {
        if let Condition::Holds(Predicate::Disjoint) = condition {
            return Err(Error::Invalid("an index finds the rows that meet, not the disjoint ones"));
        }
        Ok(Self {
            index,
            condition,
            limit: limit.min(index.limit),
            rows: Vec::new(),
            nearest: None,
        })
    }

    fn run(&mut self, shape: Shape<K>) -> Result<(), Error> {
        let (Index { forest, nodes, root, .. }, limit) = (self.index, self.limit);
        let (pair, rows) = (|row: u32| [shape, forest.shape(row as usize)], &mut self.rows);
        rows.clear();
        self.nearest = None;
        let Some(root) = root.as_ref().filter(|_| shape.root.size > 0) else { return Ok(()) };
        match self.condition {
            &Condition::Holds(predicate) => {
                push_meeting(nodes, root, shape.bounds(), rows);
                // Polygons without area are empty, and equal, whether or not their boxes meet.
                if predicate == Predicate::Equals && shape.dimension().is_none() {
                    rows.clear();
                }
                keep(rows, &|row| relate::holds(pair(row), predicate, limit))?;
            }
            Condition::Within(most) => {
                push_meeting(nodes, root, boxes::widened(shape.bounds(), most.ceiling()), rows);
                keep(rows, &|row| distance::is_within(pair(row), most, limit))?;
            }
            Condition::Nearest { .. } if shape.dimension().is_none() => {}
            Condition::Nearest { ties, within } => {
                self.approach(shape, root, *ties, within.as_ref())?
            }
        }
        self.rows.sort_unstable();
        Ok(())
    }

    /// Whether all the rows under a node are later than the nearest so far, and plainly no nearer: that
    /// one is at no distance, or they are repeats of its one point.
    fn cannot_come_first(&self, node: &Node) -> bool {
        let (Some(nearest), &[first]) = (&self.nearest, &self.rows[..]) else { return false };
        let is_repeat = || {
            let Bounds { low, high } =
                node.bounds.union(self.index.forest.shape(first as usize).bounds());
            self.index.is_doubles && low == high
        };
        first < node.owner && (nearest.is_contact() || is_repeat())
    }

    /// Looks under a node for rows that are as near as those so far, and no further than `within`.
    fn approach(
        &mut self,
        shape: Shape<K>,
        node: &Node,
        ties: Ties,
        within: Option<&Distance<K>>,
    ) -> Result<(), Error> {
        for (gap, child) in node.children_toward(&self.index.nodes, shape.bounds()) {
            if self.nearest.as_ref().or(within).is_some_and(|most| gap > most.ceiling()) {
                break;
            }
            if ties == Ties::All || !self.cannot_come_first(child) {
                self.approach(shape, child, ties, within)?;
            }
        }
        if !node.is_leaf() {
            return Ok(());
        }
        let (row, most) = (node.owner, self.nearest.as_ref().or(within));
        let pair = [shape, self.index.forest.shape(row as usize)];
        let Some(distance) = distance::between(pair, most, self.limit)? else { return Ok(()) };
        match self.nearest.as_ref().map(|nearest| distance.compare(nearest)) {
            Some(Ordering::Equal) if ties == Ties::All => self.rows.push(row),
            Some(Ordering::Equal) => self.rows[0] = self.rows[0].min(row),
            _ => {
                self.rows.clear();
                self.rows.push(row);
                self.nearest = Some(distance);
            }
        }
        Ok(())
    }
}

/// Adds the rows under a node whose boxes meet a window.
fn push_meeting(nodes: &[Node], node: &Node, window: Bounds, rows: &mut Vec<u32>) {
    rows.extend(node.is_leaf().then_some(node.owner));
    for child in node.children_where(nodes, |bounds| bounds.meets(window)) {
        push_meeting(nodes, child, window, rows);
    }
}

fn keep(rows: &mut Vec<u32>, test: &dyn Fn(u32) -> Result<bool, Error>) -> Result<(), Error> {
    let mut kept = 0;
    for at in 0..rows.len() {
        rows[kept] = rows[at];
        kept += usize::from(test(rows[at])?);
    }
    rows.truncate(kept);
    Ok(())
}
