use geo_kernel::{ClosedPoint, Filtered, Kernel};

use super::Region;

/// The input edge that an edge of a [`Region`] lies on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub struct Origin {
    /// Which list of polygons or rings it was in. Lists count from zero as they appear in the whole
    /// chain of operations, from left to right: in (A ∪ B) ∩ C, list 2 is C. The count stops at
    /// `u32::MAX`.
    pub input: u32,
    /// The position of its first point among all the points of that list, ring after ring.
    pub edge: u32,
}

impl Origin {
    /// A number in the same order.
    pub(crate) fn rank(self) -> u64 {
        u64::from(self.input) << 32 | u64::from(self.edge)
    }
}

/// A simple closed curve of the boundary of a [`Region`], which lies on its left.
#[derive(Clone, Copy, Debug)]
pub struct Cycle<'a, K: Kernel = Filtered> {
    region: &'a Region<K>,
    ring: usize,
    is_hole: bool,
}

/// An edge of a [`Cycle`].
#[derive(Clone, Copy, Debug)]
pub struct Edge<'a, K: Kernel = Filtered> {
    region: &'a Region<K>,
    segment: usize,
}

impl<K: Kernel> Region<K> {
    /// The boundary in nesting order: each cycle comes after all that enclose it, and each shell is
    /// followed at once by its holes. Cycles meet only at vertices, and never cross.
    ///
    /// ```
    /// use geo_polygon::{FillRule, Region};
    ///
    /// let square = |r: i32| [[-r, -r], [r, -r], [r, r], [-r, r]];
    /// let target: Region = Region::from_rings([1, 3, 2].map(square), FillRule::EvenOdd)?;
    /// assert!(target.cycles().map(|cycle| cycle.is_hole()).eq([false, true, false]));
    ///
    /// let outermost = target.cycles().next().unwrap();
    /// assert!(outermost.edges().all(|edge| (4..8).contains(&edge.origin().edge)));
    /// # Ok::<(), geo_polygon::Error>(())
    /// ```
    pub fn cycles(&self) -> impl Iterator<Item = Cycle<'_, K>> {
        self.tiling.holes().enumerate().map(|(ring, is_hole)| Cycle { region: self, ring, is_hole })
    }

    /// Whether every vertex is known to equal its nearest doubles. `false` claims nothing.
    #[doc(hidden)]
    pub fn is_doubles(&self) -> bool {
        self.tiling.rings().segments().is_doubles()
    }

    /// The number of edges in all the cycles, which is also that of their vertices.
    pub fn edge_count(&self) -> usize {
        self.origins.len()
    }
}

impl<'a, K: Kernel> Cycle<'a, K> {
    /// Whether it runs clockwise, around a hole in the region. If not, it is a shell.
    pub fn is_hole(&self) -> bool {
        self.is_hole
    }

    /// Its edges, in order.
    pub fn edges(&self) -> impl ExactSizeIterator<Item = Edge<'a, K>> + use<'a, K> {
        let region = self.region;
        region.tiling.rings().range(self.ring).map(move |segment| Edge { region, segment })
    }

    /// The exact start of each edge.
    pub fn points(&self) -> impl ExactSizeIterator<Item = ClosedPoint<K>> + use<'a, K> {
        self.edges().map(|edge| edge.region.tiling.rings().start(edge.segment))
    }
}

impl<'a, K: Kernel> Edge<'a, K> {
    /// Its exact start and end.
    pub fn ends(&self) -> [ClosedPoint<K>; 2] {
        self.region.tiling.rings().segments().ends(self.segment)
    }

    /// The nearest doubles of its start and end. Edges between these may cross.
    pub fn nearest_ends(&self) -> [[f64; 2]; 2] {
        self.region.tiling.rings().segments().nearest_ends(self.segment)
    }

    /// The ends of the input edge that it lies on, in its own direction.
    pub fn line(&self) -> [&'a K::Point; 2] {
        self.region.tiling.rings().segments().line(self.segment)
    }

    /// That input edge. Of several that overlap, it is the first.
    pub fn origin(&self) -> Origin {
        self.region.origins[self.segment]
    }
}
