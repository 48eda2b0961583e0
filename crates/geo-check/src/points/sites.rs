//! The input points, and whether a result has them all.

use alloc::vec::Vec;
use core::cmp::Ordering;
use core::marker::PhantomData;

use geo_kernel::{Kernel, Orientation, Side, ToPoint};
use ordered_float::OrderedFloat;

use super::Violation;
use crate::bits::Bits;
use crate::ensure;

/// The caller's points, known to be finite. They are converted on use and never copied whole.
pub(super) struct Sites<'a, K, P>(&'a [P], PhantomData<K>);

impl<'a, K: Kernel, P: ToPoint<K>> Sites<'a, K, P> {
    pub(super) fn new(points: &'a [P]) -> Result<Self, Violation> {
        let sites = Self::unchecked(points);
        (0..points.len()).try_for_each(|index| sites.require_finite(index)).map(|()| sites)
    }

    /// For a caller that finds each point [finite](Self::require_finite) before it uses it.
    pub(super) fn unchecked(points: &'a [P]) -> Self {
        Self(points, PhantomData)
    }

    #[inline]
    pub(super) fn require_finite(&self, index: usize) -> Result<(), Violation> {
        let point = self.0.get(index).ok_or(Violation::OutOfRange(index))?;
        // A rational point can be finite although its nearest doubles are not.
        let is_finite = point.to_nearest().iter().all(|value| value.is_finite());
        ensure(is_finite || point.to_point().is_some(), Violation::NotFinite(index))
    }

    pub(super) fn len(&self) -> usize {
        self.0.len()
    }

    #[inline(always)]
    pub(super) fn at(&self, index: usize) -> K::Point {
        self.0[index].to_point().expect("every point was found finite")
    }

    #[inline(always)]
    pub(super) fn get(&self, index: usize) -> Option<K::Point> {
        self.0.get(index)?.to_point()
    }

    #[inline(always)]
    pub(super) fn nearest(&self, index: usize) -> [f64; 2] {
        self.0[index].to_nearest()
    }

    pub(super) fn require(&self, indices: &[usize]) -> Result<(), Violation> {
        indices.iter().try_for_each(|&at| ensure(at < self.len(), Violation::OutOfRange(at)))
    }

    #[inline]
    pub(super) fn compare(&self, a: usize, b: usize) -> Ordering {
        let [first, second] = [a, b].map(|index| OrderedFloat(self.0[index].to_nearest()[0]));
        first.cmp(&second).then_with(|| K::compare_xy(&self.at(a), &self.at(b)))
    }

    #[inline]
    pub(super) fn orientation(&self, [a, b, c]: [usize; 3]) -> Orientation {
        K::orientation(&self.at(a), &self.at(b), &self.at(c))
    }

    pub(super) fn in_circle(&self, [a, b, c, d]: [usize; 4]) -> Side {
        K::in_circle(&self.at(a), &self.at(b), &self.at(c), &self.at(d))
    }

    /// The first row of each distinct point, in lexicographic order.
    pub(super) fn distinct(&self) -> Vec<usize> {
        let mut rows: Vec<_> = (0..self.len()).collect();
        rows.sort_unstable_by(|&a, &b| self.compare(a, b).then(a.cmp(&b)));
        rows.dedup_by(|later, first| self.compare(*later, *first).is_eq());
        rows
    }

    /// Requires that every point which is not a vertex repeat an earlier one that is.
    ///
    /// Only those points are sorted, with the vertices that a hash cannot tell from them.
    pub(super) fn require_all(&self, vertices: &Bits) -> Result<(), Violation> {
        let mut rows: Vec<_> = (0..self.len()).filter(|&row| !vertices.contains(row)).collect();
        if rows.is_empty() {
            return Ok(());
        }
        let width = rows.len().ilog2() + 5;
        let hash = |row: usize| {
            const ODD: u64 = 0x9e37_79b9_7f4a_7c15;
            let [x, y] = self.0[row].to_nearest().map(|value| (value + 0.0).to_bits());
            let mix = |bits: u64| (bits ^ bits >> 32).wrapping_mul(ODD);
            (mix(mix(x) ^ y) >> (64 - width)) as usize
        };
        let mut hashes = Bits::new(1 << width);
        rows.iter().for_each(|&row| _ = hashes.insert(hash(row)));
        let is_suspect = |&row: &usize| vertices.contains(row) && hashes.contains(hash(row));
        rows.extend((0..self.len()).filter(is_suspect));
        rows.sort_unstable_by(|&a, &b| self.compare(a, b).then(a.cmp(&b)));
        for equal in rows.chunk_by(|&a, &b| self.compare(a, b).is_eq()) {
            let first = equal[0];
            if let Some(&vertex) = equal[1..].iter().find(|&&row| vertices.contains(row)) {
                return Err(Violation::NotFirstRow { vertex, first });
            }
            ensure(vertices.contains(first), Violation::MissingPoint(first))?;
        }
        Ok(())
    }
}
