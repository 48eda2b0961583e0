//! The order in which bad triangles are mended.

use alloc::vec;
use alloc::vec::Vec;

/// When a triangle's turn comes. The least is first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Rank(u8);

impl Rank {
    pub(super) const LAST: Self = Self(u8::MAX);

    /// Of a side with this square: four ranks to each doubling of its length, from the resolution up.
    #[inline]
    pub(super) fn of_side(square: f64, resolution: f64) -> Self {
        // The exponent and the first bit of the fraction.
        let logarithm = |value: f64| value.to_bits() >> 51;
        let steps = logarithm(square).saturating_sub(logarithm(resolution * resolution));
        Self(steps.min(u64::from(u8::MAX) - 1) as u8)
    }
}

/// A stack of triangles for each rank, so that work goes on where the mesh is in the cache. A number
/// may have passed to another triangle by the time that it comes out.
pub(super) struct Queue {
    stacks: Vec<Vec<u32>>,
    /// Those before this one are empty.
    first: u8,
}

impl Queue {
    pub(super) fn new() -> Self {
        Self { stacks: vec![Vec::new(); 256], first: u8::MAX }
    }

    #[inline]
    pub(super) fn push(&mut self, triangle: usize, Rank(rank): Rank) {
        self.stacks[usize::from(rank)].push(triangle as u32);
        self.first = self.first.min(rank);
    }

    #[inline]
    pub(super) fn pop(&mut self) -> Option<(usize, Rank)> {
        loop {
            if let Some(triangle) = self.stacks[usize::from(self.first)].pop() {
                return Some((triangle as usize, Rank(self.first)));
            }
            self.first = self.first.checked_add(1)?;
        }
    }
}
