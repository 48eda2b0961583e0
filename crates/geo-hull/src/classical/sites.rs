//! Predicates on indices, and the steps that several algorithms share.

use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Ordering;

use geo_kernel::{Error, Kernel, Orientation};

pub(super) struct Sites<'a, K: Kernel> {
    points: &'a [K::Point],
}

impl<K: Kernel> Clone for Sites<'_, K> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<K: Kernel> Copy for Sites<'_, K> {}

/// A chord of the hull, and the points strictly on its right. They lie between its ends.
pub(super) struct Cap {
    pub(super) from: usize,
    pub(super) to: usize,
    pub(super) outside: Vec<usize>,
}

impl<'a, K: Kernel> Sites<'a, K> {
    pub(super) fn new(points: &'a [K::Point]) -> Self {
        Self { points }
    }

    pub(super) fn len(self) -> usize {
        self.points.len()
    }

    #[inline]
    pub(super) fn compare(self, a: usize, b: usize) -> Ordering {
        K::compare_xy(&self.points[a], &self.points[b])
    }

    #[inline]
    pub(super) fn orientation(self, a: usize, b: usize, c: usize) -> Orientation {
        K::orientation(&self.points[a], &self.points[b], &self.points[c])
    }

    #[inline]
    pub(super) fn turn(self, [a, b]: [usize; 2], [c, d]: [usize; 2]) -> Orientation {
        K::turn(&self.points[a], &self.points[b], &self.points[c], &self.points[d])
    }

    #[inline]
    pub(super) fn turns_left(self, a: usize, b: usize, c: usize) -> bool {
        self.orientation(a, b, c) == Orientation::CounterClockwise
    }

    #[inline]
    pub(super) fn turns_right(self, a: usize, b: usize, c: usize) -> bool {
        self.orientation(a, b, c) == Orientation::Clockwise
    }

    pub(super) fn smallest(self) -> Option<usize> {
        (0..self.len()).min_by(|&a, &b| self.compare(a, b))
    }

    /// Drops from a path each point at which it fails to turn left.
    pub(super) fn scan(self, path: impl IntoIterator<Item = usize>) -> Vec<usize> {
        let mut stack = Vec::new();
        for point in path {
            while matches!(stack[..], [.., a, b] if !self.turns_left(a, b, point)) {
                stack.pop();
            }
            stack.push(point);
        }
        stack
    }

    /// The vertex that follows the extreme point `from` on its hull with the candidates.
    pub(super) fn wrap(self, from: usize, candidates: impl Iterator<Item = usize>) -> usize {
        candidates.fold(from, |best, point| {
            let is_better = match self.orientation(from, best, point) {
                Orientation::Collinear => {
                    let heading = self.compare(from, best);
                    heading.is_eq() || heading == self.compare(best, point)
                }
                side => side == Orientation::Clockwise,
            };
            if is_better { point } else { best }
        })
    }

    /// The hull from its lower and its upper chain. `chain` appends a cap's vertices but the last.
    pub(super) fn by_chains(
        self,
        chain: fn(Self, Cap, &mut Vec<usize>) -> Result<(), Error>,
    ) -> Result<Vec<usize>, Error> {
        let Some(left) = self.smallest() else { return Ok(Vec::new()) };
        let right = (0..self.len()).max_by(|&a, &b| self.compare(a, b)).unwrap_or(left);
        if self.compare(left, right).is_eq() {
            return Ok(vec![left]);
        }
        let mut lower = Cap { from: left, to: right, outside: Vec::new() };
        let mut upper = Cap { from: right, to: left, outside: Vec::new() };
        for point in 0..self.len() {
            match self.orientation(left, right, point) {
                Orientation::Clockwise => lower.outside.push(point),
                Orientation::Collinear => {}
                Orientation::CounterClockwise => upper.outside.push(point),
            }
        }
        let mut vertices = Vec::new();
        chain(self, lower, &mut vertices)?;
        chain(self, upper, &mut vertices)?;
        Ok(vertices)
    }

    /// The order in which a cap's chain passes points.
    pub(super) fn along(self, cap: &Cap) -> impl Fn(usize, usize) -> Ordering + Copy + use<'a, K> {
        let rightwards = self.compare(cap.from, cap.to).is_lt();
        move |a, b| if rightwards { self.compare(a, b) } else { self.compare(b, a) }
    }
}
