//! Rings at their nearest doubles, and a proof that rounding them broke nothing.

use alloc::vec::Vec;
use core::ops::Range;

use crate::exact::Node;
use crate::topology::node::{Budget, Tree};
use crate::topology::trace::Head;

/// Rings whose edges meet only at their ends or coincide, with each vertex at its nearest doubles.
pub(crate) struct Sketch {
    pub(super) heads: Vec<Head>,
    /// Each ring ends with a copy of its first point.
    points: Vec<[f64; 2]>,
    /// Zero for a point that has not moved. Others with the same number were the same point.
    names: Vec<u32>,
    /// Where each ring starts, and where the last one ends.
    bounds: Vec<u32>,
}

impl Sketch {
    pub(in crate::topology) fn with_capacity(
        heads: Vec<Head>,
        rings: usize,
        points: usize,
    ) -> Self {
        let mut bounds = Vec::with_capacity(rings + 1);
        bounds.push(0);
        let length = points + rings;
        let (points, names) = (Vec::with_capacity(length), Vec::with_capacity(length));
        Self { heads, points, names, bounds }
    }

    #[inline(always)]
    pub(crate) fn push(&mut self, (node, name): (Node, usize)) {
        self.points.push(node.nearest.map(|value| value + 0.0));
        self.names.push(if node.is_doubles() { 0 } else { name as u32 + 1 });
    }

    pub(crate) fn close(&mut self) {
        let first = self.bounds[self.bounds.len() - 1] as usize;
        self.points.push(self.points.get(first).copied().unwrap_or_default());
        self.names.push(self.names.get(first).copied().unwrap_or_default());
        self.bounds.push(self.points.len() as u32);
    }

    fn ranges(&self) -> impl ExactSizeIterator<Item = Range<usize>> + Clone {
        self.bounds.array_windows().map(|&[start, end]| start as usize..end as usize - 1)
    }

    /// The points of a ring.
    #[inline]
    pub(super) fn ring(&self, ring: usize) -> &[[f64; 2]] {
        &self.points[self.bounds[ring] as usize..self.bounds[ring + 1] as usize - 1]
    }

    /// The number of points in all the rings.
    pub(super) fn point_count(&self) -> usize {
        self.points.len() - self.rings().len()
    }

    /// The points of each ring.
    pub(super) fn rings(&self) -> impl ExactSizeIterator<Item = &[[f64; 2]]> + Clone {
        self.ranges().map(|ring| &self.points[ring])
    }

    /// Whether these rings are known to touch, nest and wind just as the exact ones do. It takes
    /// O(n log n) time, and far less if few vertices have moved.
    ///
    /// Let every vertex travel straight from its exact place to its nearest doubles. The topology
    /// can change only if one meets an edge on the way. It cannot if their boxes end up apart, since
    /// rounding is monotone; nor if it ends up further from the edge's line than the three have moved.
    pub(super) fn is_faithful(&self) -> bool {
        if self.names.iter().all(|&name| name == 0) {
            return true;
        }
        if !self.points.as_flattened().iter().fold(true, |all, value| all & value.is_finite()) {
            return false;
        }
        let rings = self.ranges();
        let moved = |vertex: usize| self.names[vertex] != 0;
        for ring in rings.clone() {
            // The two edges at a vertex: each must keep clear of the far end of the other.
            let (mut a, mut b) = (ring.end - 2.min(ring.len()), ring.end - 1.min(ring.len()));
            for c in ring {
                if (moved(a) | moved(b) | moved(c))
                    && !(self.is_clear([a, b], c) & self.is_clear([b, c], a))
                {
                    return false;
                }
                (a, b) = (b, c);
            }
        }
        let (start, marks) = (|vertex| self.points[vertex], |edges| self.moved_edges(edges));
        let tree = Tree::new(self.points.len(), rings, start, |_| false, marks);
        let test = |_: &mut (), pairs: &[[u32; 2]]| {
            let is_safe = |&[first, second]: &[u32; 2]| {
                let (a, b) = (first as usize, second as usize);
                self.is_clear([a, a + 1], b) & self.is_clear([b, b + 1], a)
            };
            pairs.iter().all(is_safe).then_some(())
        };
        tree.join(&Budget::new(self.points.len()), test).is_some()
    }

    /// One bit for each of up to eight edges in a row, set if either of its ends has moved.
    #[inline]
    fn moved_edges(&self, edges: Range<usize>) -> u8 {
        let names = self.names[edges.start..=edges.end].iter();
        let vertices = names.rfold(0, |bits, &name| bits << 1 | u32::from(name != 0));
        (vertices | vertices >> 1) as u8
    }

    /// Whether a vertex is an end of an edge, or is sure to miss it.
    #[inline(always)]
    fn is_clear(&self, [from, to]: [usize; 2], vertex: usize) -> bool {
        let (a, b, p) = (self.points[from], self.points[to], self.points[vertex]);
        let apart = |axis: usize| {
            ((p[axis] < a[axis]) & (p[axis] < b[axis]))
                | ((p[axis] > a[axis]) & (p[axis] > b[axis]))
        };
        apart(0) | apart(1) || self.is_clear_within_box([from, to, vertex])
    }

    #[inline(never)]
    fn is_clear_within_box(&self, vertices: [usize; 3]) -> bool {
        let [a, b, p] = vertices.map(|vertex| self.points[vertex]);
        let [from, to, own] = vertices.map(|vertex| self.names[vertex]);
        let is_end = (p == a && own == from) || (p == b && own == to);
        (from | to | own) == 0 || is_end || keeps_orientation(a, b, p)
    }
}

/// Whether no three points that round to these are collinear.
///
/// With u = 2⁻⁵³, a coordinate is off by at most u times its size, or by 2⁻¹⁰⁷⁵. So a difference
/// along an axis, as computed, is off by at most 4u times the largest size there. The factor 5u and
/// the other terms leave room for underflow and for the roundings of the determinant and the bound.
fn keeps_orientation(a: [f64; 2], b: [f64; 2], p: [f64; 2]) -> bool {
    const U: f64 = f64::EPSILON / 2.0;
    let largest = [0, 1].map(|axis| a[axis].abs().max(b[axis].abs()).max(p[axis].abs()));
    let along = |axis: usize| {
        // Scaling an axis by a power of two changes no sign, and keeps the products in range.
        let scale = unit_scale(largest[axis]);
        let [a, b, p] = [a[axis] * scale, b[axis] * scale, p[axis] * scale];
        (b - a, p - a, 5.0 * U * (largest[axis] * scale).max(1.0))
    };
    let ((bx, px, dx), (by, py, dy)) = (along(0), along(1));
    let (left, right) = (bx * py, by * px);
    let moved = dx * (py.abs() + by.abs()) + dy * (bx.abs() + px.abs()) + 2.0 * dx * dy;
    (left - right).abs() > moved + 4.0 * U * (left.abs() + right.abs())
}

/// The normal power of two that brings a size nearest to [1, 2): it has the opposite exponent.
fn unit_scale(size: f64) -> f64 {
    let biased_exponent = (size.to_bits() >> 52).clamp(1, 2045);
    f64::from_bits((2046 - biased_exponent) << 52)
}
