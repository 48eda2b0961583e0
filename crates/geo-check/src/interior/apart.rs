//! Whether rings are simple and apart, by a tree of boxes over runs of consecutive edges.
//!
//! That takes linear time on outlines. On a tangle of long edges it would not, so it gives up there.

use alloc::vec;
use alloc::vec::Vec;

use geo_kernel::{Kernel, batch};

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
    let mut levels = vec![Vec::from_iter(leaves.iter().map(Leaf::bounds))];
    while let Some(below) = levels.last().filter(|level| level.len() > 1) {
        levels.push(below.chunks(2).map(|pair| pair[0].union(pair[pair.len() - 1])).collect());
    }
    let mut budget = BUDGET * LEAF * leaves.len();
    // Pairs of nodes on one level, whose boxes meet. A node is also paired with itself.
    let mut pending = vec![(levels.len() - 1, 0, 0); leaves.len().min(1)];
    while let Some((level, a, b)) = pending.pop() {
        let Some(left) = budget.checked_sub(4) else { return false };
        budget = left;
        let Some(below) = level.checked_sub(1).map(|level| &levels[level]) else {
            match leaves[a].tests_against(&leaves[b], levels[0][b]) {
                Some(tests) => budget = budget.saturating_sub(tests),
                None => return false,
            }
            continue;
        };
        for [a, b] in [[0, 0], [0, 1], [1, 0], [1, 1]].map(|[i, j]| [2 * a + i, 2 * b + j]) {
            if a <= b && b < below.len() && below[a].meets(below[b]) {
                pending.push((level - 1, a, b));
            }
        }
    }
    true
}

/// A closed box around the nearest doubles of some points. Where two are apart, so are the points' hulls.
#[derive(Clone, Copy)]
struct Bounds {
    low: [f64; 2],
    high: [f64; 2],
}

impl Bounds {
    #[inline]
    fn of<K: Kernel>(point: &K::Point) -> Self {
        Self { low: K::nearest(point), high: K::nearest(point) }
    }

    #[inline]
    fn union(self, Self { low, high }: Self) -> Self {
        // Unlike `min` and `max`, each of these is one instruction.
        let least = |a: f64, b: f64| if a < b { a } else { b };
        let greatest = |a: f64, b: f64| if a > b { a } else { b };
        Self {
            low: [least(self.low[0], low[0]), least(self.low[1], low[1])],
            high: [greatest(self.high[0], high[0]), greatest(self.high[1], high[1])],
        }
    }

    #[inline]
    fn meets(self, Self { low, high }: Self) -> bool {
        let along = |axis: usize| (self.low[axis] <= high[axis]) & (low[axis] <= self.high[axis]);
        along(0) & along(1)
    }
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
    fn edge_bounds(&self, edge: usize) -> Bounds {
        let [from, to] = self.ends(edge);
        Bounds::of::<K>(from).union(Bounds::of::<K>(to))
    }

    fn bounds(&self) -> Bounds {
        (1..self.len()).fold(self.edge_bounds(0), |all, edge| all.union(self.edge_bounds(edge)))
    }

    /// The set of its edges whose boxes meet a box.
    #[inline]
    fn near(&self, bounds: Bounds) -> u64 {
        let is_near = |edge| u64::from(self.edge_bounds(edge).meets(bounds));
        (0..self.len()).fold(0, |set, edge| set | is_near(edge) << edge)
    }

    /// How many tests prove its edges apart from those of itself or a later leaf, if they are.
    fn tests_against(&self, other: &Self, other_bounds: Bounds) -> Option<usize> {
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
