//! Puts points in the order of the leaves.
//!
//! A run is cut across its widest axis at the median of a sample, in one pass without branches. If
//! that leaves less than a quarter on one side, the true median takes over. Equal coordinates may lie
//! on both sides of a cut.

use alloc::vec::Vec;

use geo_kernel::space::Scalar;
use geo_support::parallel;

use crate::query::Queries;

/// The most points in a leaf.
pub(super) const LEAF: usize = 32;

/// The halves of a longer run go to two threads.
const SHARED: usize = 1 << 15;

/// Reorders points and their indices. It returns the size of each fork's first part, in preorder.
pub(super) fn split<S: Scalar>(
    dimension: usize,
    scalars: &mut [S],
    indices: &mut [u32],
) -> Vec<u32> {
    match dimension {
        2 => Run::<S, 2> { dimension, scalars, indices }.cuts(0),
        3 => Run::<S, 3> { dimension, scalars, indices }.cuts(0),
        _ => Run::<S, 0> { dimension, scalars, indices }.cuts(0),
    }
}

/// The rows in an order in which consecutive queries are close, and so find the same nodes cached.
pub(super) fn order<S: Scalar>(queries: &Queries<S>) -> Vec<u32> {
    let mut rows = queries.rows();
    split(queries.width, &mut queries.scalars.clone(), &mut rows);
    rows
}

/// The least and the greatest of some values, of which there is at least one.
#[inline(always)]
pub(super) fn extremes<'a, S: Scalar>(mut values: impl Iterator<Item = &'a S>) -> (S, S) {
    let first = values.next().expect("a run has points");
    values.fold((first.clone(), first.clone()), |(low, high), value| {
        let low = if value.compare(&low).is_lt() { value.clone() } else { low };
        (low, if value.compare(&high).is_gt() { value.clone() } else { high })
    })
}

/// Consecutive points. `D` is their dimension, or zero if that is not a constant.
struct Run<'a, S, const D: usize> {
    dimension: usize,
    scalars: &'a mut [S],
    indices: &'a mut [u32],
}

impl<S: Scalar, const D: usize> Run<'_, S, D> {
    #[inline(always)]
    fn dimension(&self) -> usize {
        if D == 0 { self.dimension } else { D }
    }

    fn cuts(self, depth: usize) -> Vec<u32> {
        let mut cuts = Vec::new();
        self.divide(depth, &mut cuts, &mut Vec::new());
        cuts
    }

    fn divide(mut self, depth: usize, cuts: &mut Vec<u32>, sample: &mut Vec<S>) {
        let (count, dimension) = (self.indices.len(), self.dimension());
        if count <= LEAF {
            return;
        }
        let stride = count / (count.isqrt() | 1);
        let axis = self.widest_axis(stride, depth);
        let mut cut = self.cut(axis, stride, sample);
        if cut.min(count - cut) < count / 4 {
            cut = self.cut(axis, 1, sample);
        }
        cuts.push(cut as u32);
        let (scalars, indices) =
            (self.scalars.split_at_mut(cut * dimension), self.indices.split_at_mut(cut));
        let low = Run::<S, D> { dimension, scalars: scalars.0, indices: indices.0 };
        let high = Run::<S, D> { dimension, scalars: scalars.1, indices: indices.1 };
        if count > SHARED {
            let halves = parallel::join(true, || low.cuts(depth + 1), || high.cuts(depth + 1));
            cuts.extend(halves.0.into_iter().chain(halves.1));
        } else {
            low.divide(depth + 1, cuts, sample);
            high.divide(depth + 1, cuts, sample);
        }
    }

    /// One coordinate of every `stride`-th point.
    #[inline(always)]
    fn column(&self, axis: usize, stride: usize) -> impl Iterator<Item = &S> {
        let dimension = self.dimension();
        self.scalars[stride / 2 * dimension + axis..].iter().step_by(stride * dimension)
    }

    /// Where doubles cannot tell the widths apart, the axes that have any width take turns.
    fn widest_axis(&self, stride: usize, depth: usize) -> usize {
        let (mut widest, mut greatest) = (depth % self.dimension(), -1.0);
        for axis in (0..self.dimension()).map(|step| (depth + step) % self.dimension()) {
            let (low, high) = extremes(self.column(axis, stride));
            let width = (high.nearest() - low.nearest()).max(0.0);
            if width > greatest && low.compare(&high).is_lt() {
                (widest, greatest) = (axis, width);
            }
        }
        widest
    }

    /// Partitions at the median of a sample, and returns the most even cut that this allows.
    fn cut(&mut self, axis: usize, stride: usize, sample: &mut Vec<S>) -> usize {
        sample.clear();
        sample.extend(self.column(axis, stride).cloned());
        let (middle, count) = (sample.len() / 2, self.indices.len());
        let pivot = sample.select_nth_unstable_by(middle, S::compare).1.clone();
        let below = self.gather(0, axis, |value| value.compare(&pivot).is_lt());
        if below >= count / 4 {
            return below;
        }
        self.gather(below, axis, |value| value.compare(&pivot).is_le()).min(count / 2)
    }

    /// Moves the points from `start` on that pass a test before the others, and returns their end.
    #[inline(always)]
    fn gather(&mut self, start: usize, axis: usize, passes: impl Fn(&S) -> bool) -> usize {
        let (dimension, mut end) = (self.dimension(), start);
        for at in start..self.indices.len() {
            let has_passed = passes(&self.scalars[at * dimension + axis]);
            for axis in 0..dimension {
                self.scalars.swap(at * dimension + axis, end * dimension + axis);
            }
            self.indices.swap(at, end);
            end += usize::from(has_passed);
        }
        end
    }
}
