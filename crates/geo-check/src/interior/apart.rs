//! Whether rings are simple and apart, by a tree of boxes over runs of consecutive edges.
//!
//! That takes linear time on outlines. On a tangle of long edges it would not, so it gives up there.

use alloc::vec::Vec;

use geo_kernel::{Kernel, batch};

use geo_support::box_tree::{Bounds, BoxTree};

/// The most edges in a leaf.
const LEAF: usize = 8;

/// How many tests of boxes or edges each edge pays for.
const BUDGET: usize = 24;

/// Whether it is proved that only consecutive edges meet, of rings with three points or more.
///
/// In a ring of more than three, they then share just their corner: an edge that folds back, or has no
/// length, makes two others meet.
pub(super) fn are_apart<K: Kernel>(rings: &[&[K::Point]]) -> bool {
    let mut leaves = Vec::new();
    for ring in rings {
        leaves.extend((0..ring.len()).step_by(LEAF).map(|start| Leaf::<K> { ring, start }));
    }
    let tree = BoxTree::new(leaves.iter().map(Leaf::bounds).collect());
    let test = |a: usize, b: usize| leaves[a].tests_against(&leaves[b], tree.bounds(b));
    tree.all_pairs(BUDGET * LEAF * leaves.len(), test)
}

/// Up to [`LEAF`] edges of a ring, from the one that leaves the point `start`.
struct Leaf<'a, K: Kernel> {
    ring: &'a [K::Point],
    start: usize,
}

impl<K: Kernel> Leaf<'_, K> {
    #[inline]
    fn len(&self) -> usize {
        LEAF.min(self.ring.len() - self.start)
    }

    #[inline]
    fn ends(&self, edge: usize) -> [&K::Point; 2] {
        let at = self.start + edge;
        [&self.ring[at], self.ring.get(at + 1).unwrap_or(&self.ring[0])]
    }

    #[inline]
    fn edge_bounds(&self, edge: usize) -> Bounds<2> {
        let [from, to] = self.ends(edge);
        Bounds::at(K::nearest(from)).union(Bounds::at(K::nearest(to)))
    }

    fn bounds(&self) -> Bounds<2> {
        (1..self.len()).fold(self.edge_bounds(0), |all, edge| all.union(self.edge_bounds(edge)))
    }

    /// The set of its edges whose boxes meet a box.
    #[inline]
    fn near(&self, bounds: Bounds<2>) -> u64 {
        let is_near = |edge| u64::from(self.edge_bounds(edge).meets(bounds));
        (0..self.len()).fold(0, |set, edge| set | is_near(edge) << edge)
    }

    /// How many tests prove its edges apart from those of itself or a later leaf, if they are.
    fn tests_against(&self, other: &Self, other_bounds: Bounds<2>) -> Option<usize> {
        let mut tests = 0;
        for edge in batch::rows(self.near(other_bounds)) {
            let mut near = other.near(self.edge_bounds(edge));
            if core::ptr::eq(self, other) {
                near &= !batch::first_rows(edge + 2);
            }
            let [a, b] = self.ends(edge);
            for [c, d] in batch::rows(near).map(|edge| other.ends(edge)) {
                if core::ptr::eq(b, c) || core::ptr::eq(d, a) {
                    continue;
                }
                if !(is_beside::<K>([a, b], [c, d]) || is_beside::<K>([c, d], [a, b])) {
                    return None;
                }
                tests += 1;
            }
            tests += 1;
        }
        Some(tests)
    }
}

/// Whether a segment lies strictly on one side of the line of another.
#[inline]
fn is_beside<K: Kernel>([a, b]: [&K::Point; 2], [c, d]: [&K::Point; 2]) -> bool {
    (K::orientation(a, b, c) as i8) * (K::orientation(a, b, d) as i8) > 0
}
