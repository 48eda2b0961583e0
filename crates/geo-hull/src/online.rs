//! Preparata's online hull, with each chain in a search tree.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;
use core::cmp::Ordering;
use core::ops::Bound::{Excluded, Unbounded};

use geo_kernel::{Error, Filtered, Kernel, Side, ToPoint};

use crate::chain::Chain;

/// The convex hull of a stream of points, which are numbered from zero as they arrive.
///
/// It keeps only the h vertices. To remove points too, use a [`DynamicHull`](crate::DynamicHull).
///
/// ```
/// use geo_kernel::Side;
///
/// let mut hull: geo_hull::OnlineHull = Default::default();
/// for point in [[0, 0], [1, 1], [4, 0], [0, 4]] {
///     assert_eq!(hull.insert(&point)?, Side::Outside);
/// }
/// assert_eq!(hull.insert(&[2, 2])?, Side::On);
/// assert_eq!(hull.vertices(), [0, 2, 3]);
/// # Ok::<(), geo_hull::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct OnlineHull<K: Kernel = Filtered> {
    chains: [BTreeMap<Key<K>, usize>; 2],
    count: usize,
}

impl<K: Kernel> OnlineHull<K> {
    /// The hull of no points.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a point in amortised O(log h) time, and says where it lay: the hull grows if outside.
    ///
    /// A point that is not finite is refused, and takes no number.
    pub fn insert(&mut self, point: &impl ToPoint<K>) -> Result<Side, Error> {
        let key = Key(point.to_point().ok_or(Error::NotFinite { index: self.count })?);
        let sides = Chain::BOTH.map(|chain| self.chain_side(chain, &key));
        for chain in Chain::BOTH {
            if sides[chain as usize] == Side::Outside {
                self.extend(chain, key.clone());
            }
        }
        self.count += 1;
        Ok(Chain::locate(|chain| sides[chain as usize]))
    }

    /// Where a point lies, in O(log h) time. A hull without area has no inside.
    pub fn side(&self, point: &impl ToPoint<K>) -> Result<Side, Error> {
        let key = Key(point.to_point().ok_or(Error::NotFinite { index: 0 })?);
        Ok(Chain::locate(|chain| self.chain_side(chain, &key)))
    }

    /// What [`Hull::vertices`](crate::Hull::vertices) gives for the points so far, in O(h) time.
    pub fn vertices(&self) -> Vec<usize> {
        Chain::join(|chain| self.chains[chain as usize].values().copied().collect())
    }

    fn chain_side(&self, chain: Chain, key: &Key<K>) -> Side {
        let vertices = &self.chains[chain as usize];
        match (vertices.range(..key).next_back(), vertices.range(key..).next()) {
            (_, Some((after, _))) if after == key => Side::On,
            (Some((before, _)), Some((after, _))) => chain.side::<K>([&before.0, &after.0], &key.0),
            _ => Side::Outside,
        }
    }

    /// Adds a point that is outside a chain, and drops the vertices that it hides.
    fn extend(&mut self, chain: Chain, key: Key<K>) {
        let vertices = &mut self.chains[chain as usize];
        let is_hidden = |ends, vertex| chain.side::<K>(ends, vertex) != Side::Outside;
        let mut hidden = Vec::new();
        let before = vertices.range(..&key).rev().map(|entry| entry.0);
        for (near, far) in before.clone().zip(before.skip(1)) {
            if !is_hidden([&far.0, &key.0], &near.0) {
                break;
            }
            hidden.push(near.clone());
        }
        let after = vertices.range((Excluded(&key), Unbounded)).map(|entry| entry.0);
        for (near, far) in after.clone().zip(after.skip(1)) {
            if !is_hidden([&key.0, &far.0], &near.0) {
                break;
            }
            hidden.push(near.clone());
        }
        for vertex in &hidden {
            vertices.remove(vertex);
        }
        vertices.insert(key, self.count);
    }
}

/// A point in lexicographic order, which is total under every kernel.
#[derive(Clone, Debug)]
struct Key<K: Kernel>(K::Point);

impl<K: Kernel> Ord for Key<K> {
    fn cmp(&self, other: &Self) -> Ordering {
        K::compare_xy(&self.0, &other.0)
    }
}

impl<K: Kernel> PartialOrd for Key<K> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<K: Kernel> PartialEq for Key<K> {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl<K: Kernel> Eq for Key<K> {}
