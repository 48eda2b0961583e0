//! Overmars and van Leeuwen's dynamic hull.
//!
//! The distinct points are the leaves of a balanced tree, in lexicographic order. Each branch keeps
//! only the two bridges between the hulls of its children: the tree below it is then a search tree
//! for its own hull, so no chain is ever stored, split or joined.

mod bridge;
mod tree;

use alloc::collections::{BTreeMap, BTreeSet};
use alloc::vec::Vec;

use geo_kernel::{Error, Filtered, Kernel, Side, ToPoint};

use self::tree::Tree;
use crate::chain::Chain;

/// The convex hull of points that come and go.
///
/// Points are numbered from zero as they arrive, and no number is used twice. Equal points count
/// separately; a vertex goes by the least of their numbers.
///
/// ```
/// let mut hull: geo_hull::DynamicHull = Default::default();
/// for point in [[0, 0], [4, 0], [0, 4], [1, 1]] {
///     hull.insert(&point)?;
/// }
/// assert_eq!(hull.vertices(), [0, 1, 2]);
/// assert!(hull.remove(0));
/// assert_eq!(hull.vertices(), [2, 3, 1]);
/// # Ok::<(), geo_hull::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct DynamicHull<K: Kernel = Filtered> {
    tree: Tree<K>,
    /// The leaf of each number.
    leaves: BTreeMap<usize, usize>,
    /// The same pairs, leaf first.
    numbers: BTreeSet<(usize, usize)>,
    arrivals: usize,
}

impl<K: Kernel> DynamicHull<K> {
    /// The hull of no points.
    pub fn new() -> Self {
        Self::default()
    }

    /// How many points it holds, repeats included.
    pub fn len(&self) -> usize {
        self.leaves.len()
    }

    /// Whether it holds no point.
    pub fn is_empty(&self) -> bool {
        self.leaves.is_empty()
    }

    /// Adds a point and returns its number, in O(log² n) time at worst.
    pub fn insert(&mut self, point: &impl ToPoint<K>) -> Result<usize, Error> {
        let number = self.arrivals;
        let leaf = self.tree.insert(point.to_point().ok_or(Error::NotFinite { index: number })?);
        self.leaves.insert(number, leaf);
        self.numbers.insert((leaf, number));
        self.arrivals += 1;
        Ok(number)
    }

    /// Removes the point with this number, in O(log² n) time at worst. Says whether it was there.
    pub fn remove(&mut self, number: usize) -> bool {
        let Some(leaf) = self.leaves.remove(&number) else { return false };
        self.numbers.remove(&(leaf, number));
        if self.least_number(leaf).is_none() {
            self.tree.remove(leaf);
        }
        true
    }

    /// The point with this number, unless it has been removed.
    pub fn point(&self, number: usize) -> Option<&K::Point> {
        self.leaves.get(&number).map(|&leaf| self.tree.point(leaf))
    }

    /// Where a point lies, in O(log n) time. A hull without area has no inside.
    pub fn side(&self, point: &impl ToPoint<K>) -> Result<Side, Error> {
        let point = point.to_point().ok_or(Error::NotFinite { index: 0 })?;
        Ok(Chain::locate(|chain| self.tree.side(chain, &point)))
    }

    /// The h extreme points, counter-clockwise from the smallest, in O(h log n) time.
    pub fn vertices(&self) -> Vec<usize> {
        let leaves = Chain::join(|chain| self.tree.vertices(chain));
        leaves.into_iter().filter_map(|leaf| self.least_number(leaf)).collect()
    }

    fn least_number(&self, leaf: usize) -> Option<usize> {
        self.numbers.range((leaf, 0)..(leaf + 1, 0)).next().map(|entry| entry.1)
    }
}
