//! Rings at their nearest doubles, and a proof that rounding them broke nothing.

use alloc::vec::Vec;

use geo_kernel::Kernel;

use crate::Rings;
use crate::exact::{Corner, Node};

/// Rings whose edges meet only at their ends or coincide, with each vertex at its nearest doubles.
#[derive(Clone, Debug, Default)]
pub struct Sketch {
    points: Vec<[f64; 2]>,
    /// Zero for a point that has not moved. Others with the same number were the same point.
    names: Vec<u32>,
    /// Where each ring starts, and where the last one ends.
    bounds: Vec<u32>,
}

impl Sketch {
    /// The sketch of rings that were [cut from a network](crate::Network::cut).
    pub fn new<K: Kernel>(rings: &Rings<K>) -> Self {
        let segments = rings.segments();
        let mut sketch = Self::with_capacity(rings.len(), segments.len());
        for ring in 0..rings.len() {
            for segment in rings.ring(ring) {
                sketch
                    .push(segments.resolve(Corner::at_start(segments, segment as u32).place, &[]));
            }
            sketch.close();
        }
        sketch
    }

    pub(super) fn with_capacity(rings: usize, points: usize) -> Self {
        let mut bounds = Vec::with_capacity(rings + 1);
        bounds.push(0);
        Self { points: Vec::with_capacity(points), names: Vec::with_capacity(points), bounds }
    }

    #[inline(always)]
    pub(super) fn push(&mut self, (node, name): (Node, usize)) {
        self.points.push(node.nearest.map(|value| value + 0.0));
        self.names.push(if node.is_doubles() { 0 } else { name as u32 + 1 });
    }

    pub(super) fn close(&mut self) {
        self.bounds.push(self.points.len() as u32);
    }

    /// The points of each ring.
    pub fn rings(&self) -> impl ExactSizeIterator<Item = &[[f64; 2]]> + Clone {
        self.bounds.array_windows().map(|&[start, end]| &self.points[start as usize..end as usize])
    }

    /// Whether these rings are known to touch, nest and wind just as the exact ones do.
    pub fn is_faithful(&self) -> bool {
        self.names.iter().all(|&name| name == 0)
    }
}
