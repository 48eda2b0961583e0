//! From cycles of darts to rings of points.

use alloc::vec;
use alloc::vec::Vec;

use geo_kernel::{ClosedPoint, Error, Filtered, Kernel};
use geo_map::Dart;

use super::{Head, Outline};
use crate::exact::{Corner, Cutter};
use crate::topology::graph::{StrandId, reverse};
use crate::topology::round::Sketch;
use crate::topology::{Chains, Network};
use crate::{Precision, Segments};

/// Exact polygons with labels, whose interiors are disjoint. By default there is none.
///
/// They are in nesting order: each comes before those in its holes, and only the first can be
/// unbounded. Every segment lies on the line of an input segment, so the numbers never grow.
#[derive(Clone, Debug, Default)]
pub struct Tiling<K: Kernel = Filtered> {
    rings: Chains<K>,
    heads: Vec<Head>,
}

/// An OGC-valid polygon with a label. No ring repeats its first point.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Tile<P = [f64; 2]> {
    /// The label of the faces that it is made of.
    pub label: u32,
    /// Its outer ring, counter-clockwise.
    pub shell: Vec<P>,
    /// Its inner rings, clockwise.
    pub holes: Vec<Vec<P>>,
}

impl<K: Kernel> Tiling<K> {
    /// The whole plane, with the label 0.
    pub fn plane() -> Self {
        Self { heads: vec![Head { label: 0, rings: 0, bounded: false }], ..Self::default() }
    }

    /// Whether it fits in a box.
    pub fn is_bounded(&self) -> bool {
        self.heads.first().is_none_or(|head| head.bounded)
    }

    /// The shell and then the holes of each tile in turn, with the tile on their left.
    pub fn rings(&self) -> &Chains<K> {
        &self.rings
    }

    /// The label of each tile.
    pub fn labels(&self) -> impl Iterator<Item = u32> {
        self.heads.iter().map(|head| head.label)
    }

    /// For each of those rings, whether it is a hole.
    pub fn holes(&self) -> impl Iterator<Item = bool> {
        self.heads.iter().flat_map(|head| (0..head.rings).map(|ring| ring > 0 || !head.bounded))
    }

    /// The tiles with exact vertices, or [`Error::Invalid`] if one is unbounded.
    pub fn exact(&self) -> Result<Vec<Tile<ClosedPoint<K>>>, Error> {
        Head::require_bounded(&self.heads)?;
        let mut rings =
            self.rings.ranges().map(|ring| ring.map(|at| self.rings.start(at)).collect());
        let tile = |head: &Head| {
            let mut own = rings.by_ref().take(head.rings as usize);
            Tile { label: head.label, shell: own.next().unwrap_or_default(), holes: own.collect() }
        };
        Ok(self.heads.iter().map(tile).collect())
    }

    /// The tiles with a precision, or [`Error::Invalid`] if one is unbounded. Those that shared an edge
    /// still do, and where rounding makes some overlap, the least label wins.
    ///
    /// No boundary moves further than the precision's [reach](Precision::reach); what is thinner may
    /// vanish. Each ring starts at its least point, and tiles and holes are sorted by that.
    pub fn round(&self, precision: Precision) -> Result<Vec<Tile>, Error> {
        let segments = self.rings.segments();
        let mut sketch =
            Sketch::with_capacity(self.heads.clone(), self.rings.len(), segments.len());
        for ring in self.rings.ranges() {
            let corners = ring.map(|segment| Corner::at_start(segments, segment as u32));
            corners.for_each(|corner| sketch.push(segments.resolve(corner.place, &[])));
            sketch.close();
        }
        sketch.round::<Filtered>(precision)
    }
}

impl Head {
    pub(in crate::topology) fn require_bounded(heads: &[Self]) -> Result<(), Error> {
        let bounded = heads.first().is_none_or(|head| head.bounded);
        bounded.then_some(()).ok_or(Error::Invalid("an unbounded region has no polygons"))
    }
}

impl Outline {
    /// The exact rings, and for each of their segments the one that it came from.
    pub(in crate::topology) fn cut<K: Kernel>(
        self,
        network: &Network<K>,
    ) -> Result<(Tiling<K>, Vec<u32>), Error> {
        let corners = self.corner_bound(network);
        Error::check_size(corners, Segments::<K>::MAX_LEN)?;
        let mut cutter = Cutter::new(network.segments, &network.junctions, corners);
        let mut sources = Vec::with_capacity(corners);
        for cycle in self.cycles() {
            self.for_each_corner(network, cycle, |corner| {
                cutter.push(corner);
                sources.push(corner.segment);
            });
            cutter.close();
        }
        Ok((Tiling { rings: cutter.finish(), heads: self.heads }, sources))
    }

    /// The same rings at their nearest doubles, without the cost of making them.
    pub(in crate::topology) fn sketch<K: Kernel>(mut self, network: &Network<K>) -> Sketch {
        let heads = core::mem::take(&mut self.heads);
        let mut sketch = Sketch::with_capacity(heads, self.rings.len(), self.corner_bound(network));
        for cycle in self.cycles() {
            self.for_each_corner(network, cycle, |corner| {
                sketch.push(network.segments.resolve(corner.place, &network.junctions));
            });
            sketch.close();
        }
        sketch
    }

    fn corner_bound<K: Kernel>(&self, network: &Network<K>) -> usize {
        let segments = self.darts.iter().map(|&dart| network.graph[StrandId::of(dart)].segments);
        segments.map(|[first, last]| (last - first) as usize + 1).sum()
    }

    /// Where a cycle passes a junction along one input line, it has a corner only at a fork.
    #[inline(always)]
    fn for_each_corner<K: Kernel>(
        &self,
        network: &Network<K>,
        cycle: &[Dart],
        mut visit: impl FnMut(Corner),
    ) {
        let (segments, Some(&(mut before))) = (network.segments, cycle.last()) else { return };
        for &dart in cycle {
            let (back, corner) = (network.departure(reverse(before)), network.departure(dart));
            let arriving = segments.directed_line(back.segment, !back.forward);
            let leaving = segments.directed_line(corner.segment, corner.forward);
            let origin = network.graph[dart].origin;
            if !segments.same_line(arriving, leaving) || self.degrees.is_fork(origin) {
                visit(corner);
            }
            for bend in network.bends(dart) {
                visit(bend);
            }
            before = dart;
        }
    }
}
