//! Boxes and balls. Doubles only cull; the kernel decides.

use alloc::vec::Vec;
use core::cell::Cell;
use core::cmp::Ordering;

use geo_kernel::space::{Scalar, SpaceKernel, compare_distances, compare_points};

use super::packed::{Node, Region};

/// A closed box, by its low and high corner.
pub(super) struct Window<'a, S> {
    low: &'a [S],
    high: &'a [S],
    bounds: Vec<[f64; 2]>,
}

impl<'a, S: Scalar> Window<'a, S> {
    pub(super) fn new(low: &'a [S], high: &'a [S]) -> Self {
        let bounds = low.iter().zip(high).map(|(low, high)| [low.nearest(), high.nearest()]);
        Self { low, high, bounds: bounds.collect() }
    }
}

#[inline]
fn precedes<S: Scalar>(a: &[S], b: &[S]) -> bool {
    !a.iter().zip(b).any(|(a, b)| a.compare(b).is_gt())
}

impl<S: Scalar> Region<S> for Window<'_, S> {
    #[inline]
    fn bounds(&self) -> &[[f64; 2]] {
        &self.bounds
    }

    #[inline]
    fn holds(&self, point: &[S], _: usize) -> bool {
        precedes(self.low, point) && precedes(point, self.high)
    }

    #[inline]
    fn holds_all(&self, low: &[S], high: &[S], _: &Node) -> Option<bool> {
        match precedes(self.low, high) && precedes(low, self.high) {
            true => (self.holds(low, 0) && self.holds(high, 0)).then_some(true),
            false => Some(false),
        }
    }
}

/// The points nearer to the centre than two given points are to each other, and those just as far
/// whose index is at most `last`.
pub(super) struct Ball<'a, K: SpaceKernel> {
    center: &'a [K::Scalar],
    radius: [&'a [K::Scalar]; 2],
    last: usize,
    /// How many nodes its bounds have met.
    visits: Cell<usize>,
    /// For each axis, doubles between which the ball lies.
    bounds: Vec<[f64; 2]>,
}

impl<'a, K: SpaceKernel> Ball<'a, K> {
    pub(super) fn new(center: &'a [K::Scalar], radius: [&'a [K::Scalar]; 2], last: usize) -> Self {
        let sides = radius[0].iter().zip(radius[1]).map(|(a, b)| (a.nearest() - b.nearest()).abs());
        let guesses = [libm::sqrt(sides.clone().map(|side| side * side).sum()), sides.sum()];
        let is_enough = |&length: &f64| match [length, 0.0].map(K::Scalar::from_double) {
            [Some(a), Some(b)] => compare_distances::<K>(radius[0], radius[1], &[a], &[b]).is_le(),
            _ => false,
        };
        let reach =
            guesses.into_iter().map(|guess| guess * 1.001).find(is_enough).unwrap_or(f64::INFINITY);
        let around =
            |at: f64| [(at.next_down() - reach).next_down(), (at.next_up() + reach).next_up()];
        let bounds = center.iter().map(|value| around(value.nearest())).collect();
        Self { center, radius, last, visits: Cell::new(0), bounds }
    }

    /// Judges a box by its nearest point and its furthest corner.
    #[inline(never)]
    fn holds_box(&self, low: &[K::Scalar], high: &[K::Scalar], least_index: usize) -> Option<bool> {
        let (mut probe, axes) = (self.center.to_vec(), 0..low.len());
        for axis in axes.clone() {
            if probe[axis].compare(&low[axis]).is_lt() {
                probe[axis] = low[axis].clone();
            } else if probe[axis].compare(&high[axis]).is_gt() {
                probe[axis] = high[axis].clone();
            }
        }
        if !self.holds(&probe, least_index) {
            return Some(false);
        }
        for axis in axes {
            let [center, low, high] = [self.center, low, high].map(|point| &point[axis..=axis]);
            let is_low = compare_distances::<K>(center, low, center, high).is_gt();
            probe[axis] = if is_low { low } else { high }[0].clone();
        }
        self.holds(&probe, usize::MAX).then_some(true)
    }
}

impl<K: SpaceKernel> Region<K::Scalar> for Ball<'_, K> {
    #[inline]
    fn bounds(&self) -> &[[f64; 2]] {
        &self.bounds
    }

    #[inline(always)]
    fn holds(&self, point: &[K::Scalar], index: usize) -> bool {
        let [a, b] = self.radius;
        // The point that sets the radius would tie, and ties are slow.
        let order = match core::ptr::eq(a, self.center) && compare_points(point, b).is_eq() {
            true => Ordering::Equal,
            false => compare_distances::<K>(self.center, point, a, b),
        };
        order.then(index.cmp(&self.last)).is_le()
    }

    #[inline(always)]
    fn holds_all(&self, low: &[K::Scalar], high: &[K::Scalar], node: &Node) -> Option<bool> {
        // The exact test pays only once a search has grown long.
        self.visits.update(|visits| visits + 1);
        if self.visits.get() < 32 { None } else { self.holds_box(low, high, node.least_index) }
    }
}

/// A box of doubles, of whose points a search visits each.
pub(super) struct Bounds(pub(super) [[f64; 2]; 2]);

impl Region<f64> for Bounds {
    #[inline]
    fn bounds(&self) -> &[[f64; 2]] {
        &self.0
    }

    #[inline]
    fn holds(&self, point: &[f64], _: usize) -> bool {
        point.iter().zip(self.0).all(|(at, [low, high])| (low..=high).contains(at))
    }

    #[inline]
    fn holds_all(&self, _: &[f64], _: &[f64], _: &Node) -> Option<bool> {
        None
    }
}
